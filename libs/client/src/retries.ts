import { setTimeout as sleep } from 'node:timers/promises';
import { CodedError, message } from '@porteo/messages';
import { NoAnswer, ServiceRefusal } from './errors';
import type { Schemas } from './types';

export interface RetryOptions {
  /** The most times that a request is sent. Default 10, which outlasts a restart of about a minute. */
  attempts?: number;
  /** For each attempt, until its JSON has arrived or its file has begun to. Default 120,000. */
  timeoutMs?: number;
  /** The first wait. Each later one doubles it, up to 30 s. Default 250. */
  backoffMs?: number;
  /** Is told before each wait, for a log. */
  onRetry?: (retry: { request: Request; attempt: number; waitMs: number; cause: Error }) => void;
}

export type Send = (request: Request, init: { signal: AbortSignal }) => Promise<Response>;

/** In Node, a request's own `signal` stops following the caller's once the request is garbage, which an open stream outlives. */
export class AbortableRequest extends Request {
  readonly callerSignal: AbortSignal | undefined;

  constructor(input: string | URL | Request, init?: RequestInit) {
    super(input, init);
    this.callerSignal = init?.signal ?? undefined;
  }
}

const KEY_HEADER = 'idempotency-key';
const MAX_BACKOFF_MS = 30_000;
/** A service that asks for a longer wait is not waited for. */
const MAX_RETRY_AFTER_MS = 300_000;

/** An attempt that is worth repeating. */
interface Setback {
  cause: Error;
  retryAfterMs: number;
}

/** Sends again what got no answer, or one that says to try later. Every attempt of a write has the same `Idempotency-Key`. */
export function withRetries(send: Send, options: RetryOptions): (request: Request) => Promise<Response> {
  const { attempts = 10, timeoutMs = 120_000, backoffMs = 250, onRetry } = options;
  return async (request) => {
    const { method, url, headers } = request;
    const signal = (request as Partial<AbortableRequest>).callerSignal ?? request.signal;
    if (!['GET', 'HEAD'].includes(method) && !headers.has(KEY_HEADER))
      headers.set(KEY_HEADER, crypto.randomUUID());
    const body = request.body && (await request.blob());

    for (let attempt = 1; ; attempt++) {
      const outcome = await attemptOnce(send, new Request(request, { body }), signal, timeoutMs);
      if (!('retryAfterMs' in outcome)) return checked(outcome, url);
      const { cause, retryAfterMs } = outcome;
      if (attempt >= attempts || retryAfterMs > MAX_RETRY_AFTER_MS) {
        const key = headers.get(KEY_HEADER) ?? undefined;
        const params = { method, url, attempts: attempt, cause: reasonOf(cause) };
        const what = key
          ? message('client-write-unanswered', { ...params, key })
          : message('client-read-unanswered', params);
        throw new NoAnswer(what, key, cause);
      }
      // Jitter keeps the clients of a restarted service from all coming back at once.
      const backoff = Math.min(backoffMs * 2 ** (attempt - 1), MAX_BACKOFF_MS) * (1 - Math.random() / 2);
      const waitMs = Math.ceil(retryAfterMs + backoff);
      onRetry?.({ request, attempt, waitMs, cause });
      await sleep(waitMs, undefined, { signal }).catch(() => signal.throwIfAborted());
    }
  };
}

async function attemptOnce(
  send: Send,
  request: Request,
  aborted: AbortSignal,
  timeoutMs: number,
): Promise<Response | Setback> {
  const deadline = new AbortController();
  const timer = setTimeout(
    () => deadline.abort(new CodedError(message('client-timed-out', { timeoutMs }))),
    timeoutMs,
  );
  try {
    const signal = AbortSignal.any([aborted, deadline.signal]);
    const response = await received(await send(request, { signal }));
    return isTransient(response, request) ? await setbackOf(response) : response;
  } catch (error) {
    aborted.throwIfAborted();
    return { cause: error as Error, retryAfterMs: 0 };
  } finally {
    clearTimeout(timer);
  }
}

/** JSON is read within the attempt, so that an answer which is cut short is asked for again. A file stays a stream. */
async function received(response: Response): Promise<Response> {
  if (response.ok && !hasType(response, 'json')) return response;
  const bytes = await response.arrayBuffer();
  return new Response(bytes.byteLength > 0 ? bytes : null, response);
}

function isTransient(response: Response, { url }: Request): boolean {
  const { status } = response;
  // Its 503 is the report that was asked for.
  if (url.endsWith('/health/ready') && hasType(response, 'application/json')) return false;
  return status === 408 || status === 429 || status >= 500;
}

async function setbackOf(response: Response): Promise<Setback> {
  const cause = hasType(response, 'problem+json')
    ? new ServiceRefusal((await response.json()) as Schemas['Problem'])
    : new Error(`HTTP ${response.status}`);
  // RFC 9110: a number of seconds, or a date.
  const header = response.headers.get('retry-after') ?? '';
  const ms = /^\d+$/.test(header) ? 1000 * Number(header) : Date.parse(header) - Date.now();
  return { cause, retryAfterMs: ms > 0 ? ms : 0 };
}

/** A redirect or a proxy's page is neither the `data` nor the `error` that the types promise. */
function checked(response: Response, url: string): Response {
  const { ok, status } = response;
  const isOurs = ok
    ? !hasType(response, 'text/html')
    : hasType(response, status === 503 ? 'json' : 'problem+json');
  if (isOurs) return response;
  void response.body?.cancel();
  throw new CodedError(message('client-not-porteo', { url, status }));
}

function hasType({ headers }: Response, type: string): boolean {
  return headers.get('content-type')?.includes(type) ?? false;
}

/** fetch says only "fetch failed", and has the reason in `cause`. */
function reasonOf(error: Error): string {
  const { code, message: sentence } = (error.cause ?? {}) as { code?: string; message?: string };
  return code ?? sentence ?? error.message;
}
