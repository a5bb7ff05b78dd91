import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import type * as z from 'zod';
import { InvalidPosition, StoreUnavailable, StoreUnusable, StoreWentBack } from '@porteo/event-store';
import { Ambiguity } from '@porteo/importers';
import { Refusal, type RefusalKind } from '@porteo/kernel';
import { BeyondLimit, Overloaded, Unreadable } from '@porteo/ledger';
import {
  CodedError,
  codeOnly,
  errorMessage,
  hasName,
  type Language,
  localized,
  type Message,
  message,
  nameOf,
} from '@porteo/messages';
import { forSocio } from '../access/withhold';
import type { Log } from '../runtime/log';
import type { DeepReadonly } from './answer-check';
import { declareLanguage, languageOf } from './language';
import type { problem } from './schemas';

/** A refusal that is HTTP's own business. Bad input is a `Refusal`. */
export class Problem extends CodedError {
  constructor(
    readonly status: number,
    detail: Message,
  ) {
    super(detail);
  }
}

/** nginx's status for a client that has hung up. Only the metrics and the log see it. */
export const CLIENT_GONE = 499;

export type ProblemDocument = DeepReadonly<z.infer<typeof problem>>;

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
    const language = languageOf(request);
    const found = problemOf(error, request);
    const shown = found instanceof Refusal && request.caller?.socios ? forSocio(found) : found;
    const document = { ...documentOf(shown, language), instance };
    const { status } = document;
    const about = { method: request.method, path: instance, status, key: request.caller?.by };
    if (status === 500 || error instanceof StoreUnusable)
      this.log.error({ ...about, err: error }, 'A request failed');
    else if (error instanceof StoreUnavailable) this.log.warn(about, error.message);
    if (reply.raw.headersSent) return void reply.raw.destroy();

    if (status === 401) reply.header('www-authenticate', 'Bearer');
    if (status === 429 || status === 503) reply.header('retry-after', RETRY_AFTER_SECONDS);
    declareLanguage(reply, language);
    // As text, so that it is not worded a second time: its detail tells of every fault, and its code of one.
    reply
      .removeHeader('content-disposition')
      .status(status)
      .type('application/problem+json')
      .send(JSON.stringify(document));
  }
}

const UNREADABLE: Record<string, Problem> = {
  HPE_HEADER_OVERFLOW: new Problem(431, message('headers-too-large')),
  ERR_HTTP_REQUEST_TIMEOUT: new Problem(408, message('request-too-slow')),
};

/** What never became a request has no reply to answer with, only its socket, and no header to name a language. */
export function refuseUnreadable({ code = '' }: { code?: string }, socket: Socket): void {
  const document = documentOf(UNREADABLE[code] ?? new Problem(400, message('not-http')), 'en');
  const body = JSON.stringify(document);
  const headers = `Connection: close\r\nContent-Type: application/problem+json\r\nContent-Language: en\r\nContent-Length: ${body.length}`;
  if (socket.writable)
    socket.write(`HTTP/1.1 ${document.status} ${document.title}\r\n${headers}\r\n\r\n${body}`);
  socket.destroy();
}

function documentOf(error: Problem | Refusal, language: Language): ProblemDocument {
  const status = error instanceof Problem ? error.status : statusOf(error);
  const key = String(status);
  const title = hasName('httpStatus', key) ? nameOf('httpStatus', key, language) : STATUS_CODES[status]!;
  const head = {
    type: 'about:blank' as const,
    title,
    status,
    detail: error.textIn(language),
    ...codeOnly(error),
  };
  if (error instanceof Problem || error instanceof Unreadable || error instanceof BeyondLimit) return head;
  const question = error instanceof Ambiguity && {
    option: error.option,
    choices: error.choices,
    labels: error.labels,
  };
  return {
    ...head,
    faults: localized(error.faults, language),
    omitted: error.omitted || undefined,
    ...question,
  };
}

function statusOf(refusal: Refusal): number {
  if (refusal instanceof Unreadable) return 503;
  return refusal instanceof BeyondLimit ? 403 : STATUS_OF[refusal.kind];
}

function problemOf(error: unknown, request: FastifyRequest): Problem | Refusal {
  if (error instanceof Refusal || error instanceof Problem) return error;
  if (error instanceof Overloaded) return new Problem(429, errorMessage(error));
  if (error instanceof InvalidPosition) return new Problem(400, errorMessage(error));
  if (error instanceof StoreUnavailable) return new Problem(503, message('store-unavailable'));
  if (error instanceof StoreWentBack) return new Problem(503, message('store-went-back'));
  if (error instanceof StoreUnusable) return new Problem(503, message('store-needs-operator'));
  return frameworkProblem(error, request);
}

/** Nest's and Fastify's own refusals. Anything else is our defect. */
function frameworkProblem(error: unknown, { method, url, headers }: FastifyRequest): Problem {
  const { statusCode, code } = (error ?? {}) as Partial<FastifyError>;
  const status = error instanceof HttpException ? error.getStatus() : statusCode;
  if (!status || status === 500) return new Problem(500, message('internal-error'));
  if (status === 404) return new Problem(status, message('no-such-route', { method, url }));
  if (status === 414) return new Problem(status, message('address-too-long'));
  if (status === 415)
    return new Problem(status, message('not-a-media-type', { value: headers['content-type'] }));
  if (code === 'FST_ERR_BAD_URL') return new Problem(status, message('address-not-valid', { url }));
  return new Problem(status, message('request-not-taken', { cause: (error as Error).message }));
}
