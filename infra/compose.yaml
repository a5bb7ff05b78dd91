# Porteo on one machine, with Kafka, EventStoreDB for its events and PostgreSQL for its projections.
# Kafka and EventStoreDB run without TLS or logins, so ports are published on loopback only.
name: porteo

services:
  porteo:
    build: { context: .., dockerfile: infra/Dockerfile }
    init: true
    restart: unless-stopped
    stop_grace_period: 45s
    ports: ['127.0.0.1:${PORTEO_PORT:-8080}:8080']
    environment:
      PORTEO_EVENT_STORE: ${PORTEO_EVENT_STORE:-esdb://eventstore:2113?tls=false}
      PORTEO_DATABASE: postgres://porteo@postgres/porteo
      PGPASSWORD: ${POSTGRES_PASSWORD:?choose a password for PostgreSQL}
      PORTEO_KAFKA_BROKERS: kafka:19092
      # Passed on only where they are set.
      PORTEO_ADMIN_TOKEN:
      PORTEO_AUTO_CLOSE:
    volumes: ['porteo:/data']
    depends_on:
      eventstore: { condition: service_healthy }
      postgres: { condition: service_healthy }
      kafka: { condition: service_started }

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: porteo
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password for PostgreSQL}
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=porteo]
      interval: 2s
      retries: 30

  eventstore:
    image: kurrentplatform/kurrentdb:26.1.1
    restart: unless-stopped
    ports: ['127.0.0.1:2113:2113']
    environment:
      KURRENTDB_INSECURE: 'true'
      KURRENTDB_TELEMETRY_OPTOUT: 'true'
    volumes: ['eventstore:/var/lib/kurrentdb']
    healthcheck:
      test: [CMD, curl, --fail, --silent, 'http://127.0.0.1:2113/health/live']
      interval: 2s
      retries: 60

  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    ports: ['127.0.0.1:9092:9092']
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    volumes: ['kafka:/var/lib/kafka/data']

volumes:
  porteo:
  postgres:
  eventstore:
  kafka:
