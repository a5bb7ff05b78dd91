import { randomBytes } from 'node:crypto';
import type { KafkaMessage } from 'kafkajs';
import { type Message, message } from '@porteo/messages';

// kafkajs fails a whole fetch, for ever, on one batch that its codec cannot unpack. So the codec answers with
// stand-in records, as many as the batch declares: the first carries the reason, and the consumer drops the rest.

/** A key that no producer can know. */
const MARK = randomBytes(8);

/** A record batch's header, in version 2 of Kafka's format. */
export const HEADER = {
  bytes: 61,
  length: 8,
  magic: 16,
  attributes: 21,
  lastOffsetDelta: 23,
  recordCount: 57,
};
export const UNCOUNTED_BYTES = 12;
const COMPRESSION_BITS = 0b111;

/** By this name kafkajs keeps the batches that it has, and fetches the rest again. */
export function enoughForOneFetch(): Error {
  return Object.assign(new Error('Enough for one fetch.'), { name: 'KafkaJSPartialMessageError' });
}

/** An uncompressed batch with one stand-in, at the last offset of `batch`. kafkajs wants it no shorter than that was. */
export function standInBatch(batch: Buffer, reason: Message): Buffer {
  const standIn = record(batch.readInt32BE(HEADER.lastOffsetDelta), JSON.stringify(reason));
  const length = Math.max(batch.length, HEADER.bytes + standIn.length);
  const copy = Buffer.concat([batch.subarray(0, HEADER.bytes), standIn], length);
  copy.writeInt16BE(copy.readInt16BE(HEADER.attributes) & ~COMPRESSION_BITS, HEADER.attributes);
  copy.writeInt32BE(1, HEADER.recordCount);
  return copy;
}

/** Stand-ins for the records in `packed`, or undefined where it is not the body of a record batch. */
export function standInRecords(packed: Buffer, reason: Message): Buffer | undefined {
  if (packed.byteOffset < HEADER.bytes) return undefined;
  // kafkajs hands over a view of its response, so the header lies just before it.
  const header = Buffer.from(packed.buffer, packed.byteOffset - HEADER.bytes, HEADER.bytes);
  const isWhole = header.readInt32BE(HEADER.length) + UNCOUNTED_BYTES === HEADER.bytes + packed.length;
  if (header[HEADER.magic] !== 2 || !isWhole) return undefined;

  const offsetDelta = header.readInt32BE(HEADER.lastOffsetDelta);
  const count = header.readInt32BE(HEADER.recordCount);
  const filler = record(offsetDelta, '');
  const first = record(offsetDelta, JSON.stringify(message('kafka-batch-unreadable', { count, reason })));
  return Buffer.concat([first, Buffer.alloc(filler.length * (count - 1), filler)]);
}

export function isStandIn(message: KafkaMessage): boolean {
  return message.key?.equals(MARK) ?? false;
}

/** Why a batch could not be read, on its first stand-in. Undefined on the others. */
export function standInReason({ value }: KafkaMessage): Message | undefined {
  return value?.length ? (JSON.parse(value.toString()) as Message) : undefined;
}

function record(offsetDelta: number, value: string): Buffer {
  const [attributes, timestampDelta, headerCount] = [varint(0), varint(0), varint(0)];
  const fields = [
    attributes,
    timestampDelta,
    varint(offsetDelta),
    sized(MARK),
    sized(Buffer.from(value)),
    headerCount,
  ];
  return sized(Buffer.concat(fields));
}

function sized(bytes: Buffer): Buffer {
  return Buffer.concat([varint(bytes.length), bytes]);
}

/** Kafka's zigzag varint, for numbers that are not negative. */
function varint(value: number): Buffer {
  const bytes: number[] = [];
  let rest = value * 2;
  for (; rest >= 0x80; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  return Buffer.from([...bytes, rest]);
}
