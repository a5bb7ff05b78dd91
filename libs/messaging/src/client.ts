import { readFileSync } from 'node:fs';
import {
  type Admin,
  type AdminConfig,
  type Consumer,
  type ConsumerConfig,
  Kafka,
  type KafkaConfig,
  logLevel,
  type Producer,
  type ProducerConfig,
  type RequestTimeoutEvent,
  type SASLOptions,
} from 'kafkajs';
import { CodedError, errorMessage, message } from '@porteo/messages';
import { likeliestOf, socketsUntil } from './connections';
import { patchKafkajs } from './patches/apply';
import type { KafkaSettings } from './settings';

/** The part of pino's logger that is used here. */
export type Log = Record<'debug' | 'info' | 'warn', (fields: object, message: string) => void>;

export const NO_LOG: Log = { debug() {}, info() {}, warn() {} };

/** Few and short, because every caller tries again by itself and meanwhile reports the failure. */
export const RETRY = { retries: 3, initialRetryTime: 100, maxRetryTime: 1000 };

const REQUEST_TIMEOUT_MS = 15_000;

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

/**
 * Ends as a whole at the first request that times out, and its user makes a new one. kafkajs would send the request
 * again on the same connection, and wait as long again at each retry, although the broker may be back on a new one.
 */
export class Client extends Kafka {
  private readonly ending: AbortController;

  constructor(config: KafkaConfig) {
    const ending = new AbortController();
    super({ ...config, socketFactory: socketsUntil(ending.signal) });
    this.ending = ending;
  }

  get ended(): AbortSignal {
    return this.ending.signal;
  }

  /** `work`, or the time-out as soon as it happens: kafkajs takes some seconds more to give up. */
  unlessSilent<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const leave = (): void => reject(this.ended.reason as Error);
      this.ended.addEventListener('abort', leave);
      void work.then(resolve, reject).finally(() => this.ended.removeEventListener('abort', leave));
    });
  }

  override admin(config?: AdminConfig): Admin {
    const admin = super.admin(config);
    admin.on(admin.events.REQUEST_TIMEOUT, (event) => this.endFor(event));
    return admin;
  }

  override consumer(config: ConsumerConfig): Consumer {
    const consumer = super.consumer(config);
    consumer.on(consumer.events.REQUEST_TIMEOUT, (event) => this.endFor(event));
    return consumer;
  }

  override producer(config?: ProducerConfig): Producer {
    const producer = super.producer(config);
    producer.on(producer.events.REQUEST_TIMEOUT, (event) => this.endFor(event));
    return producer;
  }

  /** kafkajs only half closes a socket, which a silent broker then leaves open, and may reconnect after a disconnect. */
  close(): void {
    this.ending.abort(new Error('The client is closed.'));
  }

  private endFor({ payload: { broker } }: RequestTimeoutEvent): void {
    this.ending.abort(
      new CodedError(message('broker-silent', { broker, seconds: REQUEST_TIMEOUT_MS / 1000 })),
    );
  }
}

/** Reads the TLS files anew, so that a reconnection picks up renewed certificates. */
export function createClient({ brokers, clientId = 'porteo', tls, sasl }: KafkaSettings, log: Log): Client {
  const read = (path?: string): Buffer | undefined => (path ? readFileSync(path) : undefined);
  return new Client({
    brokers: () => [likeliestOf(brokers)],
    clientId,
    ssl: tls && { ca: read(tls.caFile), cert: read(tls.certFile), key: read(tls.keyFile) },
    // A copy, because kafkajs keeps its own state in this object.
    sasl: sasl && ({ ...sasl } as SASLOptions),
    connectionTimeout: 5000,
    requestTimeout: REQUEST_TIMEOUT_MS,
    retry: RETRY,
    // kafkajs calls every retry an error. What lasts is logged by its caller.
    logLevel: logLevel.WARN,
    logCreator: () => (entry) =>
      log.debug({ kafkajs: entry.namespace, error: entry.log.error as unknown }, entry.log.message),
  });
}
