import { CompressionTypes, Partitioners, type Producer, type ProducerRecord } from 'kafkajs';
import { backOff } from './backoff';
import { chunks } from './chunks';
import { BrokerUnavailable, type Client, createClient, isTooLarge, type Log, NO_LOG } from './client';
import { type KafkaSettings, topicsOf } from './settings';
import { ensureTopics } from './topics';

/** Half of what a broker takes by default. */
export const MAX_REQUEST_BYTES = 500_000;
const RECORD_OVERHEAD_BYTES = 50;
const ALL_REPLICAS = -1;
/** Enough for a new topic to get its leaders. */
const RETRIES = 5;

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
  private client?: Client;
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
        const client = (this.client ??= createClient(this.settings, this.log));
        const withHeaders = messages.map((message) => ({
          ...message,
          headers: { ...this.headers, ...message.headers },
        }));
        await client.unlessSilent(this.write(client, withHeaders));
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

  private async write(client: Client, all: OutgoingMessage[]): Promise<void> {
    const producer = this.producer ?? (await this.connect(client));
    for (const messages of chunks(all, MAX_REQUEST_BYTES, messageBytes)) {
      // Every consumer reads gzip, and it may bring a large message within the broker's limit.
      const isLarge = messages.some((message) => message.value.length > MAX_REQUEST_BYTES);
      const compression = isLarge ? CompressionTypes.GZIP : CompressionTypes.None;
      await sendWhole(producer, client.ended, {
        topic: this.topic,
        messages,
        acks: ALL_REPLICAS,
        compression,
      });
    }
  }

  private async connect(kafka: Client): Promise<Producer> {
    const admin = kafka.admin();
    try {
      await admin.connect();
      await ensureTopics(admin, this.settings, [this.topic]);
    } finally {
      await admin.disconnect();
    }
    const producer = kafka.producer({
      // The Java client's choice of partition for a key.
      createPartitioner: Partitioners.DefaultPartitioner,
      maxInFlightRequests: 1,
      allowAutoTopicCreation: false,
      // `sendWhole` says why.
      retry: { retries: 0 },
    });
    await producer.connect();
    kafka.ended.throwIfAborted();
    return (this.producer = producer);
  }

  private async disconnect(): Promise<void> {
    this.client?.close();
    await this.producer?.disconnect().catch(() => undefined);
    this.client = this.producer = undefined;
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }
}

/**
 * Tries again with all the messages, which may repeat some. kafkajs 2.2.4's own retry passes over each broker that has
 * answered. Where a partition has moved to one of those, it reports success without having sent that partition's messages.
 */
async function sendWhole(producer: Producer, ended: AbortSignal, record: ProducerRecord): Promise<void> {
  for (let failures = 0; ; failures++) {
    try {
      await producer.send(record);
      return;
    } catch (error) {
      if (failures >= RETRIES || isTooLarge(error)) throw error;
      await backOff(failures + 1, ended);
      ended.throwIfAborted();
    }
  }
}
