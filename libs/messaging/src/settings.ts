import { accessSync, constants } from 'node:fs';
import { Faults } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';

const MECHANISMS = ['plain', 'scram-sha-256', 'scram-sha-512'] as const;
const BROKER = /^[\w.-]+:(\d{1,5})$/;
const TOPIC_PREFIX = /^[\w.-]{1,200}$/;

export interface KafkaSettings {
  /** Each as `host:port`. */
  brokers: string[];
  /** Default `porteo`. */
  clientId?: string;
  /** Ingest processes in one group share the readings. Default `<topicPrefix>.ingest`. */
  groupId?: string;
  /** Default `porteo`. */
  topicPrefix?: string;
  /** For the readings and billing topics, where they have to be created. Default 4. */
  partitions?: number;
  /** Paths of PEM files. An empty object means TLS with the system's authorities. */
  tls?: { caFile?: string; certFile?: string; keyFile?: string };
  sasl?: { mechanism: (typeof MECHANISMS)[number]; username: string; password: string };
}

export interface Topics {
  readings: string;
  deadLetters: string;
  billing: string;
}

export function topicsOf({ topicPrefix = 'porteo' }: KafkaSettings): Topics {
  const readings = `${topicPrefix}.readings`;
  return { readings, deadLetters: `${readings}.dead`, billing: `${topicPrefix}.billing` };
}

export function groupOf({ groupId, topicPrefix = 'porteo' }: KafkaSettings): string {
  return groupId ?? `${topicPrefix}.ingest`;
}

/** Its offsets say which dead letters have been replayed. */
export function replayGroupOf(settings: KafkaSettings): string {
  return `${groupOf(settings)}.replay`;
}

/**
 * The settings in the `PORTEO_KAFKA_…` variables, or undefined where they name no brokers.
 * @throws Refusal with every fault.
 */
export function kafkaSettingsFrom(env: Record<string, string | undefined>): KafkaSettings | undefined {
  const variables = new Variables(env);
  const brokers = variables
    .text('BROKERS')
    ?.split(/[\s,]+/)
    .filter(Boolean);
  if (!brokers?.length) return undefined;
  for (const broker of brokers) {
    const port = Number(BROKER.exec(broker)?.[1]);
    // Credentials do not belong here, and must not reach a log.
    const shown = broker.replace(/.*@/, '…@');
    if (!(port >= 1 && port <= 65535)) variables.fault('BROKERS', message('not-a-broker', { value: shown }));
  }
  const partitions = variables.matching('PARTITIONS', /^[1-9]\d{0,2}$/, message('a-partition-count'));
  const settings: KafkaSettings = {
    brokers,
    clientId: variables.text('CLIENT_ID'),
    groupId: variables.text('GROUP_ID'),
    topicPrefix: variables.matching('TOPIC_PREFIX', TOPIC_PREFIX, message('a-topic-prefix')),
    partitions: partitions ? Number(partitions) : undefined,
    tls: readTls(variables),
    sasl: readSasl(variables),
  };
  variables.faults.throwIfAny();
  return settings;
}

function readTls(variables: Variables): KafkaSettings['tls'] {
  const wanted = variables.matching('TLS', /^(true|false)$/i, message('a-boolean'))?.toLowerCase();
  const [caFile, certFile, keyFile] = ['CA', 'CERT', 'KEY'].map((kind) => variables.file(`TLS_${kind}_FILE`));
  const hasFiles = Boolean(caFile ?? certFile ?? keyFile);
  if (!certFile !== !keyFile)
    variables.fault(certFile ? 'TLS_KEY_FILE' : 'TLS_CERT_FILE', message('tls-pair-incomplete'));
  if (hasFiles && wanted === 'false') variables.fault('TLS', message('tls-off-with-files'));
  return hasFiles || wanted === 'true' ? { caFile, certFile, keyFile } : undefined;
}

function readSasl(variables: Variables): KafkaSettings['sasl'] {
  const names = ['SASL_MECHANISM', 'SASL_USERNAME', 'SASL_PASSWORD'];
  const [named, username, password] = names.map((name) => variables.text(name));
  if (!(named ?? username ?? password)) return undefined;
  for (const name of names) if (!variables.text(name)) variables.fault(name, message('sasl-incomplete'));
  const mechanism = MECHANISMS.find((known) => known === named?.toLowerCase());
  if (named && !mechanism)
    variables.fault('SASL_MECHANISM', message('not-a-choice', { value: named, choices: MECHANISMS }));
  return mechanism && username && password ? { mechanism, username, password } : undefined;
}

class Variables {
  readonly faults = new Faults();

  constructor(private readonly env: Record<string, string | undefined>) {}

  text(name: string): string | undefined {
    return this.env[`PORTEO_KAFKA_${name}`] || undefined;
  }

  matching(name: string, pattern: RegExp, expected: Message): string | undefined {
    const value = this.text(name);
    if (value && !pattern.test(value))
      this.fault(name, message('kafka-setting-not-valid', { value, expected }));
    return value;
  }

  file(name: string): string | undefined {
    const path = this.text(name);
    try {
      if (path) accessSync(path, constants.R_OK);
    } catch {
      // A key that was pasted in place of its path must not reach a log.
      const isPasted = path?.includes('-----');
      this.fault(name, isPasted ? message('pem-pasted') : message('pem-unreadable', { path }));
    }
    return path;
  }

  fault(name: string, fault: Message): void {
    this.faults.add(`PORTEO_KAFKA_${name}`, fault);
  }
}
