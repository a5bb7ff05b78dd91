import { Module } from '@nestjs/common';
import { Registry } from 'prom-client';
import { Ledger } from '@porteo/ledger';
import { Database } from '@porteo/projections';
import { ProjectionsModule } from '../projections/projections.module';
import { addGauge } from '../runtime/gauges';
import { Log } from '../runtime/log';
import { Settings } from '../runtime/settings';
import { Workers } from '../runtime/workers';
import { AutoCloser } from './auto-closer';

@Module({ imports: [ProjectionsModule] })
export class AutoCloseModule {
  constructor(
    { autoCloseDays, roles }: Settings,
    ledger: Ledger,
    database: Database,
    workers: Workers,
    registry: Registry,
    log: Log,
  ) {
    if (autoCloseDays === undefined || !roles.includes('settlement')) return;
    const closer = new AutoCloser(ledger, autoCloseDays, log.child({ worker: 'auto-close' }));
    workers.add({
      name: 'auto-close',
      role: 'settlement',
      run: (stopping) => database.exclusively('auto-close', stopping, (held) => closer.run(held)),
    });
    const help = 'Contracts with a month that is due, and cannot be closed or resettled.';
    addGauge(registry, 'porteo_auto_close_stuck_contracts', help, () => closer.stuck);
    const held = 'Contracts whose close or resettlement waits for a hold to be acknowledged.';
    addGauge(registry, 'porteo_auto_close_held_contracts', held, () => closer.holds.length);
    const pesos = 'The pesos at stake in the largest warning of each of those holds, added up.';
    addGauge(registry, 'porteo_auto_close_held_pesos', pesos, () =>
      closer.holds.reduce((total, { warnings }) => total + Number(warnings[0]!.atStake), 0),
    );
  }
}
