import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createParamDecorator } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { at, isDocument, Refusal } from '@porteo/kernel';
import { Attempt, type KeptAnswer, type KeyedRequests } from '@porteo/ledger';
import { message } from '@porteo/messages';
import type { Log } from '../runtime/log';
import { flagOf } from './validation';

const MAX_KEY_LENGTH = 255;
const KEPT_HEADER = /^(content-(type|language|disposition)|vary|location|porteo-.*)$/;
const BOUNDARY = /^multipart\/.*boundary="?([^";]+)/i;

export const IDEMPOTENCY_HEADER = {
  name: 'Idempotency-Key',
  in: 'header',
  required: false,
  schema: { type: 'string', minLength: 1, maxLength: MAX_KEY_LENGTH },
  description:
    'A value of your own for this write, such as a UUID. Sent again it gives the first answer, and with another request 409.',
} as const;

declare module 'fastify' {
  interface FastifyRequest {
    attempt: Attempt | null;
  }
}

/** `@RequestId() requestId?: string`: a name that the caller's idempotency key gives this request, if it has one. */
export const RequestId = createParamDecorator(
  (_: unknown, context) => context.switchToHttp().getRequest<FastifyRequest>().attempt?.requestId,
);

/** A POST that any reader may send only calculates. */
export function isWrite(method: string, role: string | undefined): boolean {
  return !['GET', 'HEAD'].includes(method) && role !== undefined && role !== 'read' && role !== 'any';
}

/** Answers a write's `Idempotency-Key` as it was first answered. The hooks take callbacks, to cost nothing without one. */
export function honourIdempotencyKeys(fastify: FastifyInstance, requests: KeyedRequests, log: Log): void {
  fastify.decorateRequest('attempt', null);
  fastify.addHook('preHandler', (request, reply, done) => {
    const header = request.headers['idempotency-key'];
    if (header === undefined || !storesSomething(request)) return done();
    begin(requests, request, String(header)).then((outcome) => {
      if (!(outcome instanceof Attempt)) return replay(outcome, reply);
      request.attempt = outcome;
      done();
    }, done);
  });
  fastify.addHook('onSend', (request, reply, payload, done) => {
    const { attempt } = request;
    if (!attempt) return done(null, payload);
    request.attempt = null;
    bytesOf(payload).then(
      async (body) => {
        // The write is done, so its answer goes out even if it cannot be kept.
        await end(attempt, reply, body).catch((err: unknown) =>
          log.warn({ err }, 'An answer could not be kept'),
        );
        done(null, payload instanceof Readable ? body : payload);
      },
      (error: Error) => attempt.fail().then(() => done(error), done),
    );
  });
}

export function storesSomething({ method, routeOptions, query }: FastifyRequest): boolean {
  return (
    isWrite(method, routeOptions.config.access?.role) &&
    flagOf((query as { dryRun?: unknown }).dryRun) !== true
  );
}

async function begin(
  requests: KeyedRequests,
  request: FastifyRequest,
  header: string,
): Promise<KeptAnswer | Attempt> {
  // The IETF's draft puts the key in quotes, and most clients do not.
  const idempotencyKey = header.replace(/^"(.*)"$/, '$1');
  if (idempotencyKey === '' || idempotencyKey.length > MAX_KEY_LENGTH)
    throw new Refusal(
      at(IDEMPOTENCY_HEADER.name, message('idempotency-key-not-valid', { limit: MAX_KEY_LENGTH })),
    );
  return requests.begin({
    by: request.caller!.by,
    token: tokenOf(request),
    idempotencyKey,
    content: contentOf(request),
  });
}

/** An accented token is the same whether it came in Latin-1 or in UTF-8. */
function tokenOf({ headers }: FastifyRequest): string | Buffer {
  const token = headers.authorization!.replace(/^Bearer +/i, '');
  const bytes = Buffer.from(token, 'latin1');
  return isUtf8(bytes) ? bytes : token;
}

/** Without what a client may change when it sends the same again: the order of fields, gzip, a form's boundary. */
function* contentOf({
  method,
  routeOptions,
  params,
  query,
  body,
  headers,
}: FastifyRequest): Iterable<string | Buffer> {
  yield sortedJson([method, routeOptions.url, params, query]);
  if (Buffer.isBuffer(body)) yield* withoutBoundary(body, headers['content-type']);
  else yield sortedJson(body ?? null);
}

function* withoutBoundary(body: Buffer, contentType = ''): Iterable<Buffer> {
  const boundary = BOUNDARY.exec(contentType)?.[1];
  const mark = Buffer.from(`--${boundary}`);
  let start = 0;
  for (let end; boundary && (end = body.indexOf(mark, start)) >= 0; start = end + mark.length)
    yield body.subarray(start, end);
  yield body.subarray(start);
}

function sortedJson(value: unknown): string {
  return JSON.stringify(value, (_, each: unknown) =>
    isDocument(each) ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1))) : each,
  );
}

function replay({ status, headers, body }: KeptAnswer, reply: FastifyReply): void {
  reply.status(status).headers(headers).header('idempotent-replayed', 'true').send(body);
}

async function bytesOf(payload: unknown): Promise<Buffer> {
  if (payload instanceof Readable) return buffer(payload);
  return Buffer.isBuffer(payload) ? payload : Buffer.from(typeof payload === 'string' ? payload : '');
}

function end(attempt: Attempt, reply: FastifyReply, body: Buffer): Promise<void> {
  const status = reply.statusCode;
  if (status === 429 || status >= 500) return attempt.fail();
  const kept = Object.entries(reply.getHeaders()).filter(([name]) => KEPT_HEADER.test(name));
  return attempt.answer({
    status,
    headers: Object.fromEntries(kept.map(([name, value]) => [name, String(value)])),
    body,
  });
}
