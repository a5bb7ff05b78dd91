import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { language, say } from '../../terminal/language';
import { plain, progress } from '../../terminal/progress';

const DEADLINE_MS = 120_000;
const PATIENCE_MS = 60_000;
const MAX_WAIT_MS = 5000;
const BUSY = [429, 502, 503, 504];

/** With the key in `PORTEO_TOKEN`. */
export function clientFor(url: URL): ServiceClient {
  const token = process.env.PORTEO_TOKEN?.trim();
  if (!token) throw new Refusal(message('token-not-set'));
  if (/\p{Cc}/u.test(token)) throw new Refusal(message('token-has-lines'));
  return new ServiceClient(url, token);
}

/** A file's bytes, or a value as JSON, ready to be sent. It is compressed on another thread. */
export function bodyOf(content: unknown): Promise<Buffer> {
  const bytes = Buffer.isBuffer(content) ? content : Buffer.from(JSON.stringify(content));
  return promisify(gzip)(bytes, { level: 1, chunkSize: Math.max(bytes.length >> 1, 1024) });
}

/** The service's own answer, as against its silence. */
export class ServiceRefusal extends Refusal {
  constructor(
    readonly status: number,
    detail: string,
    readonly serviceCode: unknown,
  ) {
    super(message('service-refused', { status, detail }), status === 404 ? 'unknown' : 'invalid');
  }
}

/** Calls a running service. Every write that it makes is harmless to repeat, so it sends again when told to wait. */
export class ServiceClient {
  /** Until the service has answered once, a failed connection means a wrong address and not a restart. */
  private hasAnswered = false;

  constructor(
    private readonly url: URL,
    private readonly token: string,
  ) {}

  /** `workMs` is how much longer than usual the service may take over it. */
  async send<Answer>(method: string, path: string, body?: unknown, workMs = 0): Promise<Answer> {
    return this.sendBody(method, path, body === undefined ? undefined : await bodyOf(body), workMs);
  }

  async sendBody<Answer>(method: string, path: string, bytes?: Buffer, workMs = 0): Promise<Answer> {
    let giveUpMs: number | undefined;
    for (let waitMs = 250; ; waitMs = Math.min(2 * waitMs, MAX_WAIT_MS)) {
      const answer = await this.attempt(method, path, bytes);
      // From the first failure, which may itself have taken longer than that.
      giveUpMs ??=
        Date.now() + PATIENCE_MS + (answer instanceof Error && answer.name === 'TimeoutError' ? workMs : 0);
      const mayWait =
        Date.now() < giveUpMs && (answer instanceof Error ? this.hasAnswered : BUSY.includes(answer.status));
      if (!mayWait) return this.resultOf(answer) as Answer;
      progress(say('progress-waiting-for-service'));
      await sleep(
        answer instanceof Error ? waitMs : Math.max(waitMs, Math.min(answer.retryAfterMs, PATIENCE_MS)),
      );
    }
  }

  /** One short try, for a request whose outcome changes nothing for the user. */
  async tell(method: string, path: string): Promise<void> {
    await this.attempt(method, path, undefined, MAX_WAIT_MS);
  }

  private async attempt(
    method: string,
    path: string,
    body?: Buffer,
    deadlineMs = DEADLINE_MS,
  ): Promise<Reply | Error> {
    const headers = {
      // A header is bytes, and the service reads a token as UTF-8.
      authorization: `Bearer ${Buffer.from(this.token).toString('latin1')}`,
      'accept-language': language(),
      ...(body && { 'content-type': 'application/json', 'content-encoding': 'gzip' }),
    };
    try {
      const address = this.url.href.replace(/\/$/, '') + path;
      const response = await fetch(address, {
        method,
        headers,
        body,
        redirect: 'manual',
        signal: AbortSignal.timeout(deadlineMs),
      });
      const isJson = response.headers.get('content-type')?.includes('json');
      const json = isJson ? ((await response.json()) as Reply['json']) : void (await response.body?.cancel());
      this.hasAnswered = true;
      return {
        status: response.status,
        json,
        retryAfterMs: 1000 * (Number(response.headers.get('retry-after')) || 0),
      };
    } catch (error) {
      return error as Error;
    }
  }

  private resultOf(answer: Reply | Error): unknown {
    const where = this.url.href;
    if (answer instanceof Error) {
      const { code, message: cause } = (answer.cause ?? answer) as NodeJS.ErrnoException;
      throw new Refusal(message('service-silent', { url: where, cause: code ?? cause }));
    }
    const { status, json } = answer;
    if (status < 300 && json) return json;
    if (status === 401) throw new Refusal(message('token-not-taken', { url: where }));
    if (typeof json?.detail !== 'string')
      throw new Refusal(message('service-not-porteo', { url: where, status }));
    const detail = json.detail.split('\n').map(plain).join('\n');
    throw new ServiceRefusal(status, detail, json.code);
  }
}

interface Reply {
  status: number;
  json: { detail?: unknown; code?: unknown } | undefined;
  retryAfterMs: number;
}
