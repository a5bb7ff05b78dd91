import { type DynamicModule, Module } from '@nestjs/common';
import { Registry } from 'prom-client';
import type { EventStore } from '@porteo/event-store';
import { Ledger } from '@porteo/ledger';
import { createLog, Log } from './log';
import { Metrics } from './metrics';
import { Readiness } from './readiness';
import { Settings } from './settings';
import { Workers } from './workers';

export interface Runtime {
  settings: Settings;
  log: Log;
  ledger: Ledger;
  /** Every metric names it in `registers`: nothing goes in prom-client's global one. */
  registry: Registry;
}

export function createRuntime(settings: Settings, store: EventStore, now?: () => Date): Runtime {
  const { maxQueuedReadings, cacheBytes } = settings;
  const ledger = new Ledger(store, { now, maxQueuedReadings, cacheBytes });
  return { settings, ledger, log: createLog(settings), registry: new Registry() };
}

/** What every module may inject without importing anything. */
@Module({})
export class RuntimeModule {
  static of({ settings, log, ledger, registry }: Runtime): DynamicModule {
    const providers = [
      { provide: Settings, useValue: settings },
      { provide: Log, useValue: log },
      { provide: Ledger, useValue: ledger },
      { provide: Registry, useValue: registry },
      Metrics,
      Readiness,
      Workers,
    ];
    return { module: RuntimeModule, global: true, providers, exports: providers };
  }
}
