import { CompressionTypes, Partitioners, type Producer } from 'kafkajs';
import { chunks } from './chunks';
import { BrokerUnavailable, createClient, isTooLarge, type Log, NO_LOG, RETRY } from './client';
import { type KafkaSettings, topicsOf } from './settings';
import { ensureTopics } from './topics';

/** Half of what a broker takes by default. */
export const MAX_REQUEST_BYTES = 500_000;
const RECORD_OVERHEAD_BYTES = 50;
const ALL_REPLICAS = -1;

export interface OutgoingMessage {
  /** Messages with one key stay in order. */
  key?: string | Buffer | null;
  value: string | Buffer;
  headers?: Record<string, string>;
}

/** Each value is a whole CloudEvent in JSON, and its key is the contract. */
export function billingProducer(settings: KafkaSettings, log: Log = NO_LOG): TopicProducer {
  const headers = { 'content-type': 'application/cloudevents+json; charset=UTF-8' };
  return new TopicProducer(settings, topicsOf(settings).billing, log, headers);
}

/** Each value is a reading, or an array of them, in JSON. */
export function readingsProducer(settings: KafkaSettings, log: Log = NO_LOG): TopicProducer {
  return new TopicProducer(settings, topicsOf(settings).readings, log, {
    'content-type': 'application/json',
  });
}

export function messageBytes({ key, value, headers = {} }: OutgoingMessage): number {
  const parts = [key ?? '', value, ...Object.entries(headers).flat()];
  return parts.reduce((sum, part) => sum + Buffer.byteLength(part), RECORD_OVERHEAD_BYTES);
}

/** Writes to one topic. It connects, and creates the topic, when first used and after a failure. */
export class TopicProducer {
  private producer?: Producer;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly settings: KafkaSettings,
    readonly topic: string,
    private readonly log: Log,
    private readonly headers: Record<string, string>,
  ) {}

  /**
   * Resolves once every in-sync replica has the messages, which are written in the order of the calls.
   * Without messages it only connects.
   * @throws BrokerUnavailable, after which sending them again may repeat some.
   * @throws RangeError where a message is larger than the topic takes.
   */
  send(messages: readonly OutgoingMessage[]): Promise<void> {
    return this.inTurn(async () => {
      try {
        await this.write(
          messages.map((message) => ({ ...message, headers: { ...this.headers, ...message.headers } })),
        );
      } catch (error) {
        if (isTooLarge(error))
          throw new RangeError(`A message is too large for ${this.topic}.`, { cause: error });
        await this.disconnect();
        throw new BrokerUnavailable(this.settings, error);
      }
    });
  }

  close(): Promise<void> {
    return this.inTurn(() => this.disconnect());
  }

  private async write(all: OutgoingMessage[]): Promise<void> {
    const producer = this.producer ?? (await this.connect());
    for (const messages of chunks(all, MAX_REQUEST_BYTES, messageBytes)) {
      // Every consumer reads gzip, and it may bring a large message within the broker's limit.
      const isLarge = messages.some((message) => message.value.length > MAX_REQUEST_BYTES);
      const compression = isLarge ? CompressionTypes.GZIP : CompressionTypes.None;
      await producer.send({ topic: this.topic, messages, acks: ALL_REPLICAS, compression });
    }
  }

  private async connect(): Promise<Producer> {
    const kafka = createClient(this.settings, this.log);
    const admin = kafka.admin();
    try {
      await admin.connect();
      await ensureTopics(admin, this.settings, [this.topic]);
    } finally {
      await admin.disconnect();
    }
    this.producer = kafka.producer({
      // The Java client's choice of partition for a key.
      createPartitioner: Partitioners.DefaultPartitioner,
      maxInFlightRequests: 1,
      allowAutoTopicCreation: false,
      retry: { ...RETRY, retries: 5 },
    });
    await this.producer.connect();
    return this.producer;
  }

  private async disconnect(): Promise<void> {
    await this.producer?.disconnect().catch(() => undefined);
    this.producer = undefined;
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }
}
