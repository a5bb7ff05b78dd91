import { isUtf8 } from 'node:buffer';
import { type Coded, type Message, message, verbatim } from '@porteo/messages';
import { chunks } from '../chunks';
import type { Log } from '../client';
import { MAX_UNPACKED_BYTES } from '../codecs/unpack';
import { MAX_REQUEST_BYTES, messageBytes, type OutgoingMessage, TopicProducer } from '../producer';
import { type KafkaSettings, topicsOf } from '../settings';

const MAX_REASON_LENGTH = 2000;
const MAX_KEY_BYTES = 1000;
/** A topic takes far more once it is compressed, but a replay could not unpack it. The rest is for its key and headers. */
const MAX_VALUE_BYTES = MAX_UNPACKED_BYTES - 2 ** 16;

/** The JSON value of a message in the dead-letter topic. Its headers repeat the reason and the origin. */
export interface DeadLetter extends Partial<Coded> {
  /** In English. `code` and `params` are absent from the letters of earlier releases. */
  reason: string;
  /** `index` is the refused reading's place in its message's array. */
  origin: { topic: string; partition: number; offset: string; index?: number };
  /** What was refused. Absent where it could not be read, or was too large for the topic. */
  message?: string;
  /** Set where the message is not UTF-8. */
  encoding?: 'base64';
}

export interface Refused extends Pick<DeadLetter, 'reason' | 'code' | 'params' | 'origin'> {
  key?: Buffer | null;
  content?: string | Buffer;
}

/** A message as the fields of a letter or a rejection. */
export function reasonFields({ message: reason, code, params }: Message): Coded & { reason: string } {
  return { reason, code, params };
}

/** A handler may give a reason without a code. */
export function codedReasonOf({
  reason,
  code,
  params = {},
}: Pick<Refused, 'reason' | 'code' | 'params'>): Coded {
  return code ? { code, params } : verbatim(reason);
}

export class DeadLetterBox {
  private readonly producer: TopicProducer;

  constructor(settings: KafkaSettings, log: Log) {
    const headers = { 'content-type': 'application/json' };
    this.producer = new TopicProducer(settings, topicsOf(settings).deadLetters, log, headers);
  }

  async post(all: readonly Refused[]): Promise<void> {
    for (const some of chunks(seal(all), MAX_REQUEST_BYTES, ({ letter }) => messageBytes(letter))) {
      if (await this.fits(some.map(({ letter }) => letter))) continue;
      for (const { letter, refused } of some) {
        const reason = message('letter-too-large', { reason: codedReasonOf(refused) });
        if (!(await this.fits([letter])))
          await this.producer.send([toLetter({ ...reasonFields(reason), origin: refused.origin })]);
      }
    }
  }

  close(): Promise<void> {
    return this.producer.close();
  }

  private async fits(letters: OutgoingMessage[]): Promise<boolean> {
    if (letters.some(({ value }) => Buffer.byteLength(value) > MAX_VALUE_BYTES)) return false;
    return sendIfItFits(this.producer, letters);
  }
}

export async function sendIfItFits(producer: TopicProducer, messages: OutgoingMessage[]): Promise<boolean> {
  try {
    await producer.send(messages);
    return true;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

/** The message that a letter holds, or undefined where it holds none or is no letter. */
export function openLetter(value: Buffer | null): Buffer | undefined {
  try {
    const { message, encoding } = JSON.parse(String(value)) as DeadLetter;
    return typeof message === 'string'
      ? Buffer.from(message, encoding === 'base64' ? encoding : 'utf8')
      : undefined;
  } catch {
    return undefined;
  }
}

function* seal(all: readonly Refused[]): Iterable<{ refused: Refused; letter: OutgoingMessage }> {
  for (const refused of all) yield { refused, letter: toLetter(refused) };
}

function toLetter({ reason: wholeReason, code, params, origin, key, content }: Refused): OutgoingMessage {
  const reason = wholeReason.slice(0, MAX_REASON_LENGTH);
  const encoding = Buffer.isBuffer(content) && !isUtf8(content) ? 'base64' : undefined;
  const letter: DeadLetter = { reason, code, params, origin, message: content?.toString(encoding), encoding };
  const headers: Record<string, string> = { reason, ...(code && { code }) };
  for (const [name, value] of Object.entries(origin))
    if (value !== undefined) headers[`origin-${name}`] = `${value}`;
  return { key: key?.subarray(0, MAX_KEY_BYTES), value: JSON.stringify(letter), headers };
}
