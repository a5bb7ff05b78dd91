import { type DynamicModule, Module } from '@nestjs/common';
import { Registry } from 'prom-client';
import { Ledger } from '@porteo/ledger';
import { Log } from './log';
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

/** What every module may inject without importing anything. */
@Module({})
export class RuntimeModule {
  static of({ settings, log, ledger, registry }: Runtime): DynamicModule {
    const providers = [
      { provide: Settings, useValue: settings },
      { provide: Log, useValue: log },
      { provide: Ledger, useValue: ledger },
      { provide: Registry, useValue: registry },
      Readiness,
      Workers,
    ];
    return { module: RuntimeModule, global: true, providers, exports: providers };
  }
}
