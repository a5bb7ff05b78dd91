import type { IncomingMessage } from 'node:http';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { KeyedRequests } from '@porteo/ledger';
import { Guard } from './access/guard';
import { AppModule } from './app.module';
import { readBodies } from './http/bodies';
import { BodyRoom } from './http/body-room';
import { limitConnections } from './http/connections';
import { sendSecurityHeaders } from './http/headers';
import { honourIdempotencyKeys } from './http/idempotency';
import { localizeAnswers } from './http/language';
import { serveOpenApi } from './http/openapi';
import { Problems, refuseUnreadable } from './http/problems';
import { observeRequests } from './http/request-metrics';
import { limitSlowClients } from './http/slow-clients';
import { validationPipe } from './http/validation';
import { readAsOfArrival } from './readings/as-of-arrival';
import { addGauge } from './runtime/gauges';
import type { Runtime } from './runtime/runtime.module';
import { forwardRequests } from './threads/forward';
import { URL_HEADER } from './threads/messages';
import type { Threads } from './threads/threads';

const REQUEST_DEADLINE_MS = 300_000;
const MAX_PATH_PARAMETER_LENGTH = 2000;

export interface AppOptions {
  /** Where the main thread sends its heavy work. Without them it does all of it itself. */
  threads?: Threads;
  /** It answers for the main thread, which has the connections and counts the requests. */
  isForwardedTo?: boolean;
}

/** The routes with their hooks, in the order in which a request meets them. No worker is started. */
export async function createApp(
  runtime: Runtime,
  { threads, isForwardedTo }: AppOptions = {},
): Promise<NestFastifyApplication> {
  const { ledger, settings, log, registry } = runtime;
  const guard = new Guard(ledger.keys, settings);
  const problems = new Problems(log);
  const adapter = new FastifyAdapter({
    skipMiddie: true,
    requestTimeout: REQUEST_DEADLINE_MS,
    return503OnClosing: false,
    clientErrorHandler: refuseUnreadable,
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: MAX_PATH_PARAMETER_LENGTH },
    rewriteUrl: isForwardedTo
      ? ({ headers }: IncomingMessage): string => String(headers[URL_HEADER])
      : undefined,
    // A path that cannot be decoded reaches no hook.
    frameworkErrors(error: FastifyError, request: FastifyRequest, reply: FastifyReply) {
      guard.admitToUnknownPath(request).then(
        () => problems.send(error, request, reply),
        (refusal: unknown) => problems.send(refusal, request, reply),
      );
    },
  });
  const fastify = adapter.getInstance();
  sendSecurityHeaders(fastify);
  localizeAnswers(fastify);
  if (!isForwardedTo) limitSlowClients(fastify);
  readAsOfArrival(fastify, ledger.store);
  guard.protect(fastify);
  limitConnections(fastify, settings.maxConnections);
  const room = new BodyRoom();
  readBodies(fastify, room);
  addGauge(registry, 'porteo_http_body_bytes', 'Request bodies in memory.', () => room.heldBytes);
  if (threads) forwardRequests(fastify, ledger, threads.requests);
  honourIdempotencyKeys(fastify, new KeyedRequests(ledger.journal), log);
  if (!isForwardedTo) observeRequests(fastify, runtime);

  const root = AppModule.of({ ...runtime, settings: threads?.mainSettings ?? settings });
  const options = { logger: false, bodyParser: false, abortOnError: false } as const;
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, options);
  app.useGlobalFilters(problems).useGlobalPipes(validationPipe());
  if (!isForwardedTo) serveOpenApi(app);
  await app.init();
  await fastify.ready();
  return app;
}
