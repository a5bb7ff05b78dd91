import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { Decompress } from 'fzstd';
import { decompressBlock } from 'lz4js';
import { uncompress } from 'snappyjs';
import { CodedError, message } from '@porteo/messages';

/** The most that one compressed batch of messages may unpack to. */
export const MAX_UNPACKED_BYTES = 32 * 2 ** 20;

const XERIAL_MAGIC = Buffer.from('\x82SNAPPY\0', 'latin1');
const XERIAL_HEADER_BYTES = 16;

const LZ4_MAGIC = 0x184d2204;
const LZ4_FLAGS = { blockChecksum: 0x10, contentSize: 0x08 };
const LZ4_STORED = 0x80000000;
/** No byte of an LZ4 block unpacks to more than this. */
const LZ4_MAX_RATIO = 255;

function tooLarge(): CodedError {
  return new CodedError(message('kafka-batch-too-large', { limit: MAX_UNPACKED_BYTES }));
}

export async function unpackGzip(packed: Buffer): Promise<Buffer> {
  try {
    return await promisify(gunzip)(packed, { maxOutputLength: MAX_UNPACKED_BYTES });
  } catch (error) {
    throw (error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge() : error;
  }
}

/** librdkafka sends one raw block. Java sends xerial's header, then blocks with their lengths before them. */
export function unpackSnappy(packed: Buffer): Buffer {
  if (!packed.subarray(0, XERIAL_MAGIC.length).equals(XERIAL_MAGIC))
    return uncompress(packed, MAX_UNPACKED_BYTES);
  const blocks: Buffer[] = [];
  let room = MAX_UNPACKED_BYTES;
  for (let at = XERIAL_HEADER_BYTES; at < packed.length;) {
    const block = take(packed, at + 4, packed.readUInt32BE(at));
    const unpacked = uncompress(block, room);
    blocks.push(unpacked);
    room -= unpacked.length;
    at += 4 + block.length;
  }
  return Buffer.concat(blocks);
}

/** Walks the frame here, because lz4js's own walk has no limit and misplaces block checksums. */
export function unpackLz4(packed: Buffer): Buffer {
  if (packed.readUInt32LE(0) !== LZ4_MAGIC) throw new CodedError(message('kafka-batch-not-lz4'));
  const flags = packed.readUInt8(4);
  const unpacked = Buffer.alloc(Math.min(packed.length * LZ4_MAX_RATIO, MAX_UNPACKED_BYTES));
  let size = 0;
  let at = flags & LZ4_FLAGS.contentSize ? 15 : 7;
  for (let header; (header = packed.readUInt32LE(at)) !== 0;) {
    const block = take(packed, at + 4, header & ~LZ4_STORED);
    if (header & LZ4_STORED) {
      block.copy(unpacked, size);
      size += block.length;
    } else size = decompressBlock(block, unpacked, 0, block.length, size);
    if (!(size <= unpacked.length)) throw tooLarge();
    at += 4 + block.length + (flags & LZ4_FLAGS.blockChecksum ? 4 : 0);
  }
  return Buffer.from(unpacked.subarray(0, size));
}

export function unpackZstd(packed: Buffer): Buffer {
  const blocks: Uint8Array[] = [];
  let size = 0;
  new Decompress((block) => {
    if ((size += block.length) > MAX_UNPACKED_BYTES) throw tooLarge();
    blocks.push(block);
  }).push(packed, true);
  return Buffer.concat(blocks);
}

function take(packed: Buffer, start: number, length: number): Buffer {
  if (start + length > packed.length) throw new CodedError(message('kafka-batch-cut-short'));
  return packed.subarray(start, start + length);
}
