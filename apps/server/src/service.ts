import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { Registry } from 'prom-client';
import { openEventStore } from '@porteo/event-store';
import { at, Refusal } from '@porteo/kernel';
import { KeyedRequests, Ledger } from '@porteo/ledger';
import { type Message, message } from '@porteo/messages';
import { ensureFirstKey } from './access/first-key';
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
import { addGauge } from './runtime/gauges';
import { createLog } from './runtime/log';
import type { Runtime } from './runtime/runtime.module';
import type { Settings } from './runtime/settings';
import { Workers } from './runtime/workers';

export interface ServiceOptions {
  now?: () => Date;
}

export interface Service extends Runtime {
  app: NestFastifyApplication;
  /** The admin key, where this start made one up. It cannot be had again. */
  firstToken: string | undefined;
  /** Answers with the address. */
  listen(port?: number): Promise<string>;
  /** Finishes the requests and the work in hand, takes no more, and closes the store. */
  stop(): Promise<void>;
}

const REQUEST_DEADLINE_MS = 300_000;
const MAX_PATH_PARAMETER_LENGTH = 2000;
const IDLE_SWEEP_MS = 50;

const LISTEN_ERRORS: Record<string, Message> = {
  EADDRINUSE: message('port-in-use'),
  EACCES: message('port-not-allowed'),
  EADDRNOTAVAIL: message('host-not-local'),
  ENOTFOUND: message('host-not-local'),
};

/** Opens the store and starts the workers of this process's roles. It does not listen yet. */
export async function createService(settings: Settings, { now }: ServiceOptions = {}): Promise<Service> {
  const store = await openEventStore(settings.eventStore);
  try {
    const { maxQueuedReadings, cacheBytes } = settings;
    const ledger = new Ledger(store, { now, maxQueuedReadings, cacheBytes });
    const runtime = { settings, ledger, log: createLog(settings), registry: new Registry() };
    const app = await createApp(runtime);
    const firstToken = await ensureFirstKey(ledger.keys, settings.adminToken, runtime.log);
    app.get(Workers).start();
    let stopped: Promise<void> | undefined;
    return {
      ...runtime,
      app,
      firstToken,
      listen: (port = settings.port) => listen(app, settings.host, port),
      stop: () => (stopped ??= stop(app).finally(() => store.close())),
    };
  } catch (error) {
    await store.close();
    throw error;
  }
}

async function createApp(runtime: Runtime): Promise<NestFastifyApplication> {
  const guard = new Guard(runtime.ledger.keys, runtime.settings);
  const problems = new Problems(runtime.log);
  const adapter = new FastifyAdapter({
    skipMiddie: true,
    requestTimeout: REQUEST_DEADLINE_MS,
    return503OnClosing: false,
    clientErrorHandler: refuseUnreadable,
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: MAX_PATH_PARAMETER_LENGTH },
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
  limitSlowClients(fastify);
  guard.protect(fastify);
  limitConnections(fastify, runtime.settings.maxConnections);
  const room = new BodyRoom();
  readBodies(fastify, room);
  addGauge(runtime.registry, 'porteo_http_body_bytes', 'Request bodies in memory.', () => room.heldBytes);
  honourIdempotencyKeys(fastify, new KeyedRequests(runtime.ledger.journal), runtime.log);
  observeRequests(fastify, runtime);

  const options = { logger: false, bodyParser: false, abortOnError: false } as const;
  const app = await NestFactory.create<NestFastifyApplication>(AppModule.of(runtime), adapter, options);
  app.useGlobalFilters(problems).useGlobalPipes(validationPipe());
  serveOpenApi(app);
  await app.init();
  await fastify.ready();
  return app;
}

async function listen(app: NestFastifyApplication, host: string, port: number): Promise<string> {
  try {
    await app.getHttpAdapter().getInstance().listen({ host, port });
  } catch (error) {
    const fault = LISTEN_ERRORS[(error as NodeJS.ErrnoException).code ?? ''];
    throw fault ? new Refusal(at(`${host}:${port}`, fault), 'conflict') : error;
  }
  const bound = app.getHttpServer().address() as AddressInfo;
  return `http://${host.includes(':') ? `[${host}]` : host}:${bound.port}`;
}

async function stop(app: NestFastifyApplication): Promise<void> {
  // A connection that is kept alive after its last answer would hold the server open.
  const sweep = setInterval(() => app.getHttpServer().closeIdleConnections(), IDLE_SWEEP_MS);
  try {
    await Promise.all([app.get(Workers).stop(), app.getHttpAdapter().getInstance().close()]);
    await app.close();
  } finally {
    clearInterval(sweep);
  }
}
