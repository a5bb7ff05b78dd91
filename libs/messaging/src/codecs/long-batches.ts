// @ts-expect-error -- an inner module of kafkajs 2.2, which has no types
import Decoder from 'kafkajs/src/protocol/decoder';
import { message } from '@porteo/messages';
import { enoughForOneFetch, HEADER, standInBatch, UNCOUNTED_BYTES } from './unreadable';

const MAX_BATCH_MESSAGES = 100_000;
/** Each takes some hundreds of bytes of the heap, however short it is. */
const ENOUGH_FETCHED_MESSAGES = 200_000;

interface Reader {
  buffer: Buffer;
  offset: number;
  slice: (this: Reader, size: number) => Reader;
}

/** How many messages have been taken from each of the broker's responses. */
const fetched = new WeakMap<ArrayBufferLike, number>();

/**
 * kafkajs 2.2.4 passes a batch's records as the arguments of one call, so a long batch overflows the stack at every
 * fetch. It slices each batch out of the response before it decodes it, and that is where the count is checked.
 */
export function limitBatches(): void {
  const { prototype } = Decoder as { prototype: Reader };
  const { slice } = prototype;
  prototype.slice = function (size) {
    const body = slice.call(this, size);
    const batch = batchAt(this, size);
    if (!batch) return body;
    const soFar = fetched.get(batch.buffer) ?? 0;
    if (soFar >= ENOUGH_FETCHED_MESSAGES) throw enoughForOneFetch();
    const count = batch.readInt32BE(HEADER.recordCount);
    if (count <= MAX_BATCH_MESSAGES) fetched.set(batch.buffer, soFar + count);
    else {
      const reason = message('kafka-batch-too-long', { count, limit: MAX_BATCH_MESSAGES });
      body.buffer = standInBatch(batch, reason).subarray(UNCOUNTED_BYTES);
    }
    return body;
  };
}

/** The record batch whose length was just read, unless it is cut short or of an older format. */
function batchAt({ buffer, offset }: Reader, size: number): Buffer | undefined {
  if (offset < UNCOUNTED_BYTES || offset + size > buffer.length) return undefined;
  const batch = buffer.subarray(offset - UNCOUNTED_BYTES, offset + size);
  return batch.length >= HEADER.bytes && batch[HEADER.magic] === 2 ? batch : undefined;
}
