#!/usr/bin/env bash
# Runs one Apache Kafka broker from Maven Central on loopback, for development and tests.
#
#   infra/kafka.sh install|start|stop|restart|kill|pause|resume [PORT] [FOLDER] [CONTROLLER_PORT]
#   infra/kafka.sh tool CLASS [ARGUMENTS]     such as org.apache.kafka.tools.ConsoleProducer
#
# PORT defaults to 19092 and CONTROLLER_PORT to the next. start installs what is missing, and prints the
# address once the broker answers. FOLDER/extra.properties, if there, overrides the broker's settings.
#
# For a cluster, give each broker the controller ports of all in QUORUM, and start them together.
# Every partition is then on every broker, and a write needs a majority:
#
#   for port in 19092 19094 19096; do QUORUM=19093,19095,19097 infra/kafka.sh start $port & done; wait
set -euo pipefail
source "$(dirname "$0")/service.sh"

POM=$(realpath "$(dirname "$0")/kafka/pom.xml")
JARS=${XDG_CACHE_HOME:-$HOME/.cache}/porteo/kafka-$(cksum <"$POM" | cut -d' ' -f1)
JAVA=(java -Xmx384m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp "$JARS/*"
  -Dorg.slf4j.simpleLogger.defaultLogLevel=warn)

install_server() {
  command -v java >/dev/null || apt_install default-jre-headless
  [[ ! -d $JARS ]] || return 0
  command -v mvn >/dev/null || apt_install maven
  mkdir -p "$(dirname "$JARS")"
  local partial
  partial=$(mktemp -d "$JARS.XXXXXX")
  mvn -B -q -f "$POM" dependency:copy-dependencies -DoutputDirectory="$partial" >&2
  mv -T "$partial" "$JARS" 2>/dev/null || rm -r "$partial"
}

pids() {
  local broker
  broker=$(cat "$DATA/broker.pid" 2>/dev/null) || true
  if is_ours "$broker"; then echo "$broker"; fi
}

configure() {
  local node= voters=() id=0 port
  for port in ${QUORUM//,/ }; do
    voters+=("$((++id))@127.0.0.1:$port")
    [[ $port != "$CONTROLLER_PORT" ]] || node=$id
  done
  [[ -n $node ]] || fail "QUORUM lacks this broker's controller port, $CONTROLLER_PORT."
  local replicas=${#voters[@]}
  cat <<PROPERTIES
process.roles=broker,controller
node.id=$node
controller.quorum.voters=$(IFS=, && echo "${voters[*]}")
controller.listener.names=CONTROLLER
listeners=PLAINTEXT://127.0.0.1:$PORT,CONTROLLER://127.0.0.1:$CONTROLLER_PORT
log.dirs=$DATA/log
log.cleaner.dedupe.buffer.size=4194304
auto.create.topics.enable=false
group.initial.rebalance.delay.ms=0
offsets.topic.num.partitions=1
offsets.topic.replication.factor=$replicas
default.replication.factor=$replicas
min.insync.replicas=$((replicas / 2 + 1))
transaction.state.log.num.partitions=1
transaction.state.log.replication.factor=$replicas
transaction.state.log.min.isr=1
broker.heartbeat.interval.ms=500
broker.session.timeout.ms=4000
PROPERTIES
  cat "$DATA/extra.properties" 2>/dev/null || true
}

start() {
  mkdir -p "$DATA"
  configure >"$DATA/server.properties"
  [[ -f $DATA/log/meta.properties ]] ||
    "${JAVA[@]}" kafka.tools.StorageTool format -c "$DATA/server.properties" \
      --cluster-id="$(md5sum <<<"$QUORUM" | head -c16 | base64 | tr '+/' 'AB' | tr -d =)" >/dev/null
  : >"$DATA/server.log"
  setsid "${JAVA[@]}" -Dorg.slf4j.simpleLogger.log.kafka.server.KafkaRaftServer=info \
    kafka.Kafka "$DATA/server.properties" </dev/null >>"$DATA/server.log" 2>&1 &
  echo $! >"$DATA/broker.pid"

  local deadline=$((SECONDS + 120))
  until grep -q 'Kafka Server started' "$DATA/server.log"; do
    sleep 0.2
    if ! is_running || ((SECONDS > deadline)); then
      crash
      fail "Kafka did not start. See $DATA/server.log."
    fi
  done
}

stop() {
  signal CONT
  signal TERM
  await_exit 30 || crash
}

address() { echo "127.0.0.1:$PORT"; }

if [[ ${1:-} == tool ]]; then
  install_server
  exec "${JAVA[@]}" "${@:2}"
fi

PORT=${2:-19092}
[[ $PORT =~ ^[0-9]+$ ]] || usage
DATA=$(realpath -m "${3:-${TMPDIR:-/tmp}/porteo-kafka-$PORT}")
CONTROLLER_PORT=${4:-$((PORT + 1))}
QUORUM=${QUORUM:-$CONTROLLER_PORT}
dispatch "${1:-}"
