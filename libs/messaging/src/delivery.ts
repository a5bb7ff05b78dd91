import type { Batch, EachBatchPayload, KafkaMessage } from 'kafkajs';
import { type Coded, errorMessage, type Message } from '@porteo/messages';
import { backOff } from './backoff';
import { chunks } from './chunks';
import { type Log, messageOf } from './client';
import { isStandIn, standInReason } from './codecs/unreadable';
import { type DeadLetterBox, reasonFields, type Refused } from './dead-letters/letter';
import { HEARTBEAT_MS } from './group';

/** The most that a handler is given at once, unless one message is larger. */
const MAX_HANDLED_BYTES = 4 * 2 ** 20;
const EMPTY = Buffer.alloc(0);

export interface Rejection extends Partial<Coded> {
  /** The message's place among those that the handler was given. */
  message: number;
  reason: string;
  /** Where only one reading of an array is refused: its place, and the reading as JSON. */
  part?: { index: number; value: string | Buffer };
}

/**
 * Takes the values of one partition's next messages, one call at a time for each partition, and resolves once all that it does
 * not reject is durable. If it throws, it gets them again later: so it never throws for bad content.
 */
export type ReadingsHandler = (messages: Buffer[]) => Promise<readonly Rejection[]>;

/** Takes batches to the handler, and what it refuses to the dead letters. */
export class Delivery {
  deadLetters = 0;
  /** By partition. */
  private readonly failures = new Map<number, Message>();

  constructor(
    private readonly handler: ReadingsHandler,
    private readonly box: DeadLetterBox,
    private readonly log: Log,
    private readonly stopping: AbortSignal,
  ) {}

  /** Why a batch is waiting, if any is. */
  get failure(): Message | undefined {
    return this.failures.values().next().value;
  }

  async deliver(payload: EachBatchPayload): Promise<void> {
    // A failed heartbeat means that the partition may be another's. kafkajs finds out why by its own next one.
    const evicted = new AbortController();
    const beat = (): void => void payload.heartbeat().catch(() => evicted.abort());
    const heart = setInterval(beat, HEARTBEAT_MS);
    const leave = (): void => evicted.abort();
    this.stopping.addEventListener('abort', leave);
    try {
      for (const messages of chunks(
        payload.batch.messages,
        MAX_HANDLED_BYTES,
        ({ value }) => value?.length ?? 0,
      )) {
        if (this.stopping.aborted || !(await this.handle(payload.batch, messages, evicted.signal))) return;
        payload.resolveOffset((messages.at(-1) as KafkaMessage).offset);
      }
    } finally {
      clearInterval(heart);
      this.stopping.removeEventListener('abort', leave);
      this.failures.delete(payload.batch.partition);
    }
  }

  /** Writes a letter that stands for messages which cannot be delivered. */
  async report(letter: Refused): Promise<void> {
    await this.box.post([letter]);
    this.deadLetters++;
    this.log.warn(letter.origin, letter.reason);
  }

  /** Tries until the messages are done with, or `signal` aborts. Nothing more is fetched meanwhile. */
  private async handle(batch: Batch, messages: KafkaMessage[], signal: AbortSignal): Promise<boolean> {
    let refused: Refused[] | undefined;
    for (let failures = 0; !signal.aborted; failures++) {
      try {
        refused ??= await this.judge(batch, messages);
        await this.box.post(refused);
        this.deadLetters += refused.length;
        this.failures.delete(batch.partition);
        return true;
      } catch (error) {
        const where = { partition: batch.partition, offset: messages[0]?.offset };
        if (![...this.failures.values()].some(({ message }) => message === messageOf(error)))
          this.log.warn({ ...where, err: error }, 'Readings from Kafka must wait');
        this.failures.set(batch.partition, errorMessage(error));
        await backOff(failures, signal);
      }
    }
    return false;
  }

  private async judge({ topic, partition }: Batch, messages: KafkaMessage[]): Promise<Refused[]> {
    const readable = messages.filter((message) => !isStandIn(message));
    const rejections =
      readable.length > 0 ? await this.handler(readable.map(({ value }) => value ?? EMPTY)) : [];
    const rejected = rejections.map(({ message, reason, code, params, part }): Refused => {
      const source = readable[message];
      if (!source) throw new Error(`The handler rejected message ${message} of ${readable.length}.`);
      const origin = { topic, partition, offset: source.offset, index: part?.index };
      return { reason, code, params, origin, key: source.key, content: part?.value ?? source.value ?? EMPTY };
    });
    const unreadable = messages.filter(isStandIn).flatMap((message) => {
      const reason = standInReason(message);
      return reason
        ? [{ ...reasonFields(reason), origin: { topic, partition, offset: message.offset } }]
        : [];
    });
    return [...rejected, ...unreadable];
  }
}
