import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { openEventStore } from '@porteo/event-store';
import { at, Refusal } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { ReadModels } from '@porteo/projections';
import { ensureFirstKey } from './access/first-key';
import { createApp } from './create-app';
import { warmUp } from './readings/warm-up';
import { Metrics } from './runtime/metrics';
import { Readiness } from './runtime/readiness';
import { createRuntime, type Runtime } from './runtime/runtime.module';
import type { Settings } from './runtime/settings';
import { Workers } from './runtime/workers';
import type { BackgroundThread } from './threads/background-thread';
import { Threads } from './threads/threads';

export interface ServiceOptions {
  now?: () => Date;
  /** Heavy requests, the projector and unattended closes run on other threads, unless `settings.threads` is 0. */
  useThreads?: boolean;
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

const IDLE_SWEEP_MS = 50;
const MAX_WARM_UP_MS = 4000;

const LISTEN_ERRORS: Record<string, Message> = {
  EADDRINUSE: message('port-in-use'),
  EACCES: message('port-not-allowed'),
  EADDRNOTAVAIL: message('host-not-local'),
  ENOTFOUND: message('host-not-local'),
};

/** Opens the store and starts the workers of this process's roles. It does not listen yet. */
export async function createService(
  settings: Settings,
  { now, useThreads }: ServiceOptions = {},
): Promise<Service> {
  const store = await openEventStore(settings.eventStore);
  try {
    const runtime = createRuntime(settings, store, now);
    const threads = useThreads && settings.threads > 0 ? new Threads(runtime, now) : undefined;
    const app = await createApp(runtime, { threads });
    const firstToken = await ensureFirstKey(runtime.ledger.keys, settings.adminToken, runtime.log);
    await Promise.all([startWorkers(app, threads?.background ?? []), threads && warmUpBriefly(app, runtime)]);
    let stopped: Promise<void> | undefined;
    return {
      ...runtime,
      app,
      firstToken,
      listen: (port = settings.port) => listen(app, settings.host, port),
      stop: () => (stopped ??= stop(app, threads).finally(() => store.close())),
    };
  } catch (error) {
    await store.close();
    throw error;
  }
}

async function startWorkers(
  app: NestFastifyApplication,
  threads: readonly BackgroundThread[],
): Promise<void> {
  const workers = app.get(Workers);
  for (const thread of threads) {
    workers.add({ name: thread.name, run: (stopping) => thread.run(stopping) });
    app.get(Readiness).addSource(() => thread.faults());
    app.get(Metrics).addSource(() => thread.metrics());
  }
  workers.start();
  await Promise.all(threads.map(({ started }) => started));
}

/** It only saves time, so neither its failure nor its length keeps the service from starting. */
async function warmUpBriefly(app: NestFastifyApplication, { ledger, settings, log }: Runtime): Promise<void> {
  if (!settings.roles.includes('ingest')) return;
  const warm = warmUp(ledger, app.get(ReadModels), settings.cacheBytes).catch((err: unknown) =>
    log.debug({ err }, 'The open months could not be loaded ahead'),
  );
  await Promise.race([warm, sleep(MAX_WARM_UP_MS, undefined, { ref: false })]);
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

async function stop(app: NestFastifyApplication, threads: Threads | undefined): Promise<void> {
  // A connection that is kept alive after its last answer would hold the server open.
  const sweep = setInterval(() => app.getHttpServer().closeIdleConnections(), IDLE_SWEEP_MS);
  try {
    await Promise.all([app.get(Workers).stop(), app.getHttpAdapter().getInstance().close()]);
    await threads?.stop();
    await app.close();
  } finally {
    clearInterval(sweep);
  }
}
