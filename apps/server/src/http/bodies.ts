import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { constants, gunzip, gunzipSync } from 'node:zlib';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { parseDocument } from '@porteo/importers';
import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type BodyRoom, MIB, Share } from './body-room';
import { Problem } from './problems';
import { refuseBody } from './validation';

const MAX_DOCUMENT_BYTES = 4 * MIB;
/** Room for 20,000 loads, each with its tax data. */
const MAX_TERMS_BYTES = 32 * MIB;
/** Of any document but terms. Each takes some 200 bytes while it is parsed. */
const MAX_YAML_TOKENS = 1_000_000;
export const MAX_UPLOAD_BYTES = 64 * MIB;
const SEARCHED_BYTES = 64 * 1024;
const SILENCE_MS = 60_000;

const GZIP = Buffer.from([0x1f, 0x8b]);
const ZIP = Buffer.from('PK');

declare module 'fastify' {
  interface FastifyRequest {
    share: Share | null;
  }
}

/** A body that another thread is to read, as it was sent. */
export class Unread {
  constructor(
    readonly bytes: Buffer,
    /** Its size once unpacked, or Infinity where that is not known. */
    readonly mostBytes: number,
  ) {}
}

/**
 * A body is known by its content and not by its declared type, which clients seldom get right. It is JSON or
 * YAML, with each number as the text that was typed; an upload stays a Buffer. An empty body is undefined.
 */
export function readBodies(fastify: FastifyInstance, room: BodyRoom, silenceMs = SILENCE_MS): void {
  fastify.decorateRequest('share', null);
  // Not when the connection closes: the work goes on, and takes its memory, although the client has gone.
  fastify.addHook('onSend', ({ share }, _, payload, done) => {
    share?.release();
    done(null, payload);
  });
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', async (request: FastifyRequest, stream: Readable) => {
    const { access } = request.routeOptions.config;
    if (!access) return undefined;
    const limit = access.upload ? MAX_UPLOAD_BYTES : access.terms ? MAX_TERMS_BYTES : MAX_DOCUMENT_BYTES;
    if (Number(request.headers['content-length']) > limit) throw tooLarge(limit);
    const share = (request.share = new Share(room));
    const sent = await receive(stream, share, limit, silenceMs);
    if (sent.length === 0) return undefined;

    checkEncoding(request);
    const unread = request.placement && unreadPast(request.placement.mainThreadBytes, sent, request);
    if (unread) return unread;
    const bytes = startsWith(sent, GZIP) ? await unpacked(sent, share, limit) : sent;
    const mayGrow = access.upload && holdsArchive(bytes, request);
    if (mayGrow && bytes !== sent && !share.hold(bytes.length)) throw noRoom();
    await share.takeTurn(mayGrow ? limit : bytes.length);
    if (access.upload) return bytes;
    const document = await parseDocument(bytes, 'body', access.terms ? undefined : MAX_YAML_TOKENS);
    if (request.method === 'DELETE') refuseBody(document);
    return document;
  });
}

/** A body that finds no room is still read to its end, because few clients hear an answer while they send. */
function receive(stream: Readable, share: Share, limit: number, silenceMs: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    let chunks: Buffer[] | undefined = [];
    let length = 0;
    const end = (error?: Error): void => {
      clearTimeout(silence);
      stream.off('data', take).off('end', end).off('error', abort);
      if (error || !chunks) reject(error ?? noRoom());
      else resolve(chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks));
      chunks = undefined;
    };
    const take = (chunk: Buffer): void => {
      silence.refresh();
      if ((length += chunk.length) > limit) return end(tooLarge(limit));
      if (chunks && share.hold(chunk.length)) return void chunks.push(chunk);
      chunks = undefined;
      share.release();
    };
    const abort = (): void => end(new Problem(400, message('body-cut-off')));
    const silence = setTimeout(() => {
      end(new Problem(408, message('body-stalled', { seconds: silenceMs / 1000 })));
    }, silenceMs).unref();
    stream.on('data', take).on('end', end).on('error', abort);
  });
}

/** Undefined where the body is at most `bytes`, also once it is unpacked. */
function unreadPast(bytes: number, sent: Buffer, request: FastifyRequest): Unread | undefined {
  const isPacked = startsWith(sent, GZIP);
  // Searching a large form would itself take long.
  if (sent.length > Math.max(bytes, SEARCHED_BYTES)) return new Unread(sent, Infinity);
  try {
    const plain = isPacked ? gunzipSync(sent, { maxOutputLength: Math.max(bytes, SEARCHED_BYTES) }) : sent;
    if (holdsArchive(plain, request)) return new Unread(sent, Infinity);
    return plain.length > bytes ? new Unread(sent, plain.length) : undefined;
  } catch {
    return new Unread(sent, Infinity);
  }
}

function checkEncoding({ headers }: FastifyRequest): void {
  const encoding = headers['content-encoding']?.toLowerCase() ?? 'identity';
  if (!['identity', 'gzip', 'x-gzip'].includes(encoding))
    throw new Refusal(at('Content-Encoding', message('content-encoding-not-taken', { encoding })));
}

/** Gzip ends with its unpacked size. That is too little where several were joined, or it lies. */
async function unpacked(bytes: Buffer, share: Share, limit: number): Promise<Buffer> {
  const declared = bytes.length < 4 ? 0 : bytes.readUInt32LE(bytes.length - 4);
  for (const maxOutputLength of declared > 0 && declared < limit ? [declared, limit] : [limit]) {
    await share.takeTurn(maxOutputLength);
    // Each chunk waits for the thread, and on a busy one zlib's own 16 KiB would keep the turn for seconds.
    const chunkSize = Math.min(maxOutputLength + constants.Z_MIN_CHUNK, MIB);
    try {
      return await promisify(gunzip)(bytes, { maxOutputLength, chunkSize });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_BUFFER_TOO_LARGE')
        throw new Refusal(message('body-damaged'));
    }
  }
  throw new Refusal(message('unpacked-body-too-large', { limitMib: limit / MIB }), 'too-large');
}

/** A workbook, or a form's gzipped file, is unpacked by its reader, to a size that is not known here. */
function holdsArchive(bytes: Buffer, { headers }: FastifyRequest): boolean {
  const isForm = headers['content-type']?.startsWith('multipart/form-data');
  return [GZIP, ZIP].some((mark) =>
    isForm ? bytes.includes(Buffer.concat([Buffer.from('\r\n\r\n'), mark])) : startsWith(bytes, mark),
  );
}

function startsWith(bytes: Buffer, mark: Buffer): boolean {
  return bytes[0] === mark[0] && bytes[1] === mark[1];
}

function tooLarge(limit: number): Problem {
  return new Problem(413, message('body-too-large', { limitMib: limit / MIB }));
}

function noRoom(): Problem {
  return new Problem(503, message('no-room-for-upload'));
}
