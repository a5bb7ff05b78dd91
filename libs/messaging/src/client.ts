import { readFileSync } from 'node:fs';
import { Kafka, logLevel, type SASLOptions } from 'kafkajs';
import { CodedError, errorMessage, message } from '@porteo/messages';
import { patchKafkajs } from './patches/apply';
import type { KafkaSettings } from './settings';

/** The part of pino's logger that is used here. */
export type Log = Record<'debug' | 'info' | 'warn', (fields: object, message: string) => void>;

export const NO_LOG: Log = { debug() {}, info() {}, warn() {} };

/** Few and short, because every caller tries again by itself and meanwhile reports the failure. */
export const RETRY = { retries: 3, initialRetryTime: 100, maxRetryTime: 1000 };

/** Try again later. What was sent may have been written, in whole or in part. */
export class BrokerUnavailable extends CodedError {
  constructor(settings: KafkaSettings, cause: unknown) {
    super(message('broker-unavailable', { brokers: settings.brokers, cause: errorMessage(cause) }), {
      cause,
    });
    this.name = 'BrokerUnavailable';
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Whether the broker refused a message for its size, which no retry cures. */
export function isTooLarge(error: unknown): boolean {
  const { type, cause } = error as { type?: string; cause?: unknown };
  return type === 'MESSAGE_TOO_LARGE' || type === 'RECORD_LIST_TOO_LARGE' || (!!cause && isTooLarge(cause));
}

patchKafkajs();

/** Reads the TLS files anew, so that a reconnection picks up renewed certificates. */
export function createClient({ brokers, clientId = 'porteo', tls, sasl }: KafkaSettings, log: Log): Kafka {
  const read = (path?: string): Buffer | undefined => (path ? readFileSync(path) : undefined);
  return new Kafka({
    brokers,
    clientId,
    ssl: tls && { ca: read(tls.caFile), cert: read(tls.certFile), key: read(tls.keyFile) },
    // A copy, because kafkajs keeps its own state in this object.
    sasl: sasl && ({ ...sasl } as SASLOptions),
    connectionTimeout: 5000,
    requestTimeout: 15_000,
    retry: RETRY,
    // kafkajs calls every retry an error. What lasts is logged by its caller.
    logLevel: logLevel.WARN,
    logCreator: () => (entry) =>
      log.debug({ kafkajs: entry.namespace, error: entry.log.error as unknown }, entry.log.message),
  });
}
