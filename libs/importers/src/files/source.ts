import { readFileSync, type Stats, statSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip, gunzipSync } from 'node:zlib';
import { at, Refusal, type Where } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { type Limits, sizeText, tooLarge } from '../limits';

/** A file's path, or an upload. */
export type Source = string | { name: string; bytes: Uint8Array };

type SizeLimits = Pick<Limits, 'fileBytes' | 'unpackedBytes'>;

export const ZIP_SIGNATURE = 'PK\x03\x04';

const CHUNK_BYTES = 128 * 1024;
const SMALL_FILE_BYTES = 1024 * 1024;
const SMALLEST_GZIP_CHUNK_BYTES = 16 * 1024;

const FILE_ERRORS: Record<string, Message> = {
  ENOENT: message('file-not-found'),
  ENOTDIR: message('file-not-found'),
  EISDIR: message('file-is-a-folder'),
  EACCES: message('file-not-permitted'),
  EPERM: message('file-not-permitted'),
  EBUSY: message('file-locked'),
  ELOOP: message('file-link-loops'),
  Z_BUF_ERROR: message('gzip-cut-off'),
  Z_DATA_ERROR: message('gzip-damaged'),
};

export function nameOf(source: Source): string {
  return typeof source === 'string' ? source : source.name;
}

/** A failure of the file system or of unpacking as a refusal. Any other error stays as it is. */
export function explainFileError(error: unknown, where: Where): unknown {
  const fault = FILE_ERRORS[(error as NodeJS.ErrnoException | undefined)?.code ?? ''];
  return fault ? new Refusal(at(where, fault)) : error;
}

/**
 * A table is read more than once: for its format, its header and its rows. So a small file is unpacked into
 * memory, and so is a pipe, which can be read only once. A large file stays where it is, and is streamed.
 */
export async function rereadable(source: Source, limits: Limits): Promise<Source> {
  if (typeof source !== 'string') return source;
  const stats = statsOf(source);
  if (!stats || stats.isDirectory()) return source;
  if (!stats.isFile()) return { name: source, bytes: await contentOf(source, limits.workbookBytes) };
  if (stats.size > Math.min(SMALL_FILE_BYTES, limits.fileBytes)) return source;
  try {
    const bytes = readFileSync(source);
    const maxOutputLength = Math.min(16 * SMALL_FILE_BYTES, limits.fileBytes);
    if (!isGzip(bytes)) return { name: source, bytes };
    // Its last bytes give its size, and room that is not needed brings on garbage collections.
    const size = Math.min(bytes.readUInt32LE(bytes.length - 4), maxOutputLength);
    const chunkSize = Math.max(size + 1, SMALLEST_GZIP_CHUNK_BYTES);
    return { name: source, bytes: gunzipSync(bytes, { maxOutputLength, chunkSize }) };
  } catch {
    // Streaming it will either succeed or say what is wrong.
    return source;
  }
}

/** Without a turn of the event loop, which would cost a folder of small files a fifth of its time. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

/** A source's content piece by piece, unpacked if it is gzip. */
export function chunksOf(source: Source, limits: SizeLimits): AsyncIterable<Buffer> | Iterable<Buffer> {
  const isAtHand =
    typeof source !== 'string' &&
    !isGzip(source.bytes) &&
    source.bytes.length <= Math.min(limits.fileBytes, limits.unpackedBytes);
  return isAtHand ? piecesOf(source.bytes) : streamed(source, limits);
}

async function* streamed(source: Source, { fileBytes, unpackedBytes }: SizeLimits): AsyncGenerator<Buffer> {
  const stored = storedChunks(source, fileBytes);
  try {
    const first = await stored.next();
    if (first.done) return;
    const all = resumed(first.value, stored);

    let total = 0;
    for await (const chunk of isGzip(first.value) ? gunzipped(all) : all) {
      total += chunk.length;
      if (total > unpackedBytes) {
        throw tooLarge(nameOf(source), message('file-content-too-large', { limit: sizeText(unpackedBytes) }));
      }
      yield chunk;
    }
  } catch (error) {
    throw explainFileError(error, nameOf(source));
  } finally {
    await stored.return(undefined);
  }
}

/** The first bytes of a source's content, which tell its format. */
export async function signatureOf(source: Source, limits: Limits): Promise<string> {
  for await (const chunk of chunksOf(source, limits)) return chunk.toString('latin1', 0, 64);
  return '';
}

export async function contentOf(source: Source, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of chunksOf(source, { fileBytes: maxBytes, unpackedBytes: maxBytes })) {
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A sequence whose first element has been taken already, whole again. */
async function* resumed<T>(first: T, rest: AsyncIterable<T>): AsyncGenerator<T> {
  yield first;
  yield* rest;
}

function gunzipped(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  // The reader of the last stream sees any error, so the callback has nothing to do.
  return pipeline(Readable.from(chunks), createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined);
}

function* piecesOf(bytes: Uint8Array): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    yield Buffer.from(bytes.buffer, bytes.byteOffset + at, Math.min(CHUNK_BYTES, bytes.length - at));
  }
}

async function* storedChunks(source: Source, maxBytes: number): AsyncGenerator<Buffer, undefined> {
  const size = typeof source === 'string' ? (await stat(source)).size : source.bytes.length;
  if (size > maxBytes)
    throw tooLarge(nameOf(source), message('file-too-large', { limit: sizeText(maxBytes) }));
  if (typeof source !== 'string') return void (yield* piecesOf(source.bytes));
  const file = await open(source);
  try {
    for (;;) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}
