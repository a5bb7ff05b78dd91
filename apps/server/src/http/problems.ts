import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { InvalidPosition, StoreUnavailable, StoreUnusable, StoreWentBack } from '@porteo/event-store';
import { Ambiguity } from '@porteo/importers';
import { type Fault, Refusal, type RefusalKind } from '@porteo/kernel';
import { BeyondLimit, Overloaded, Unreadable } from '@porteo/ledger';
import { quote } from '@porteo/messages';
import type { Log } from '../runtime/log';

/** A refusal that is HTTP's own business. Bad input is a `Refusal`. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    detail: string,
  ) {
    super(detail);
  }
}

/** RFC 9457. */
export interface ProblemDocument {
  type: 'about:blank';
  title: string;
  status: number;
  detail: string;
  instance?: string;
  /** Each thing that is wrong with the input, and where. */
  faults?: readonly Fault[];
  /** How many more faults there were. */
  omitted?: number;
  /** The query parameter that settles a file which can be read in more than one way. */
  option?: string;
}

type Particulars = Omit<ProblemDocument, 'type' | 'title' | 'instance'>;

const STATUS_OF: Record<RefusalKind, number> = {
  invalid: 400,
  unknown: 404,
  conflict: 409,
  'too-large': 413,
};
const RETRY_AFTER_SECONDS = 1;
const MAX_INSTANCE_LENGTH = 500;

/** Answers every error, ours or the framework's, with a problem document. */
@Catch()
export class Problems implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    this.send(error, http.getRequest(), http.getResponse());
  }

  send(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const instance = request.url.split('?')[0]!.slice(0, MAX_INSTANCE_LENGTH);
    const particulars = particularsOf(error, request);
    const { status } = particulars;
    const about = { method: request.method, path: instance, status, key: request.caller?.by };
    if (status === 500 || error instanceof StoreUnusable)
      this.log.error({ ...about, err: error }, 'A request failed');
    else if (error instanceof StoreUnavailable) this.log.warn(about, error.message);
    if (reply.raw.headersSent) return void reply.raw.destroy();

    if (status === 401) reply.header('www-authenticate', 'Bearer');
    if (status === 429 || status === 503) reply.header('retry-after', RETRY_AFTER_SECONDS);
    const document = { type: 'about:blank', title: STATUS_CODES[status], ...particulars, instance };
    reply.removeHeader('content-disposition').status(status).type('application/problem+json').send(document);
  }
}

const UNREADABLE: Record<string, Particulars> = {
  HPE_HEADER_OVERFLOW: { status: 431, detail: 'The address and the headers are over the limit of 16 KiB.' },
  ERR_HTTP_REQUEST_TIMEOUT: { status: 408, detail: 'The request took too long to arrive. Send it in parts.' },
};

/** What never became a request has no reply to answer with, only its socket. */
export function refuseUnreadable({ code = '' }: { code?: string }, socket: Socket): void {
  const { status, detail } = UNREADABLE[code] ?? { status: 400, detail: 'This is not an HTTP/1.1 request.' };
  const title = STATUS_CODES[status];
  const body = JSON.stringify({ type: 'about:blank', title, status, detail });
  const headers = `Connection: close\r\nContent-Type: application/problem+json\r\nContent-Length: ${body.length}`;
  if (socket.writable) socket.write(`HTTP/1.1 ${status} ${title}\r\n${headers}\r\n\r\n${body}`);
  socket.destroy();
}

function particularsOf(error: unknown, request: FastifyRequest): Particulars {
  if (error instanceof Unreadable) return { status: 503, detail: error.message };
  if (error instanceof BeyondLimit) return { status: 403, detail: error.message };
  if (error instanceof Refusal) {
    const { kind, message: detail, faults, omitted } = error;
    const option = error instanceof Ambiguity ? error.option : undefined;
    return { status: STATUS_OF[kind], detail, faults, omitted: omitted || undefined, option };
  }
  if (error instanceof Problem) return { status: error.status, detail: error.message };
  if (error instanceof Overloaded) return { status: 429, detail: error.message };
  if (error instanceof InvalidPosition) return { status: 400, detail: error.message };
  if (error instanceof StoreUnavailable)
    return { status: 503, detail: 'The store is unavailable. Send the same request again shortly.' };
  if (error instanceof StoreWentBack)
    return {
      status: 503,
      detail: 'The store has gone back, and lacks events that were acknowledged. It needs an operator.',
    };
  if (error instanceof StoreUnusable)
    return { status: 503, detail: "The store needs an operator. The cause is in Porteo's log." };

  const status =
    error instanceof HttpException
      ? error.getStatus()
      : (error as { statusCode?: number } | undefined)?.statusCode;
  if (status === 404)
    return { status, detail: `There is no route ${request.method} ${quote(request.url)}. See /docs.` };
  if (status && status !== 500) return { status, detail: (error as Error).message };
  return { status: 500, detail: 'Porteo failed to answer. The cause is in its log.' };
}
