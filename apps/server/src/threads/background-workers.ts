import { on } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { Registry } from 'prom-client';
import { openEventStore } from '@porteo/event-store';
import { AutoCloseModule } from '../auto-close/auto-close.module';
import { ProjectionsModule } from '../projections/projections.module';
import { ProjectorWorker } from '../projections/projector.worker';
import { Readiness } from '../runtime/readiness';
import { RuntimeModule } from '../runtime/runtime.module';
import { Workers } from '../runtime/workers';
import type { BackgroundQuestion, Reports, ThreadData } from './messages';
import { threadRuntime } from './thread-runtime';

@Module({ imports: [ProjectionsModule, AutoCloseModule] })
class BackgroundModule {}

/** The other end of `BackgroundThread`. It ends once it has been told to stop, and its workers have. */
export async function runBackgroundWorkers(data: ThreadData, port: MessagePort): Promise<void> {
  const store = await openEventStore(data.settings.eventStore);
  try {
    const runtime = threadRuntime(data, store);
    const root = { module: BackgroundModule, imports: [RuntimeModule.of(runtime)] };
    const app = await NestFactory.createApplicationContext(root, { logger: false, abortOnError: false });
    const reports: { [Kind in keyof Reports]: () => Promise<Reports[Kind]> } = {
      faults: () => app.get(Readiness).faults(),
      metrics: () => textsOf(runtime.registry),
    };
    app.get(Workers).start();
    if (data.settings.roles.includes('projector')) await app.get(ProjectorWorker).warm();
    port.postMessage({ faults: await reports.faults(), metrics: await reports.metrics() });
    for await (const [question] of on(port, 'message') as AsyncIterable<[BackgroundQuestion]>) {
      if (question === 'stop') break;
      void reports[question]().then((answer) => port.postMessage({ [question]: answer }));
    }
    await app.get(Workers).stop();
    await app.close();
  } finally {
    await store.close();
  }
}

async function textsOf(registry: Registry): Promise<Reports['metrics']> {
  const texts = registry
    .getMetricsAsArray()
    .map(async ({ name }) => [name, await registry.getSingleMetricAsString(name)] as const);
  return Object.fromEntries(await Promise.all(texts));
}
