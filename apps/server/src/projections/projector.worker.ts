import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Registry } from 'prom-client';
import { Ledger } from '@porteo/ledger';
import { type Message, message } from '@porteo/messages';
import { Database, type Origin, Projector, ReadModels } from '@porteo/projections';
import { addGauge } from '../runtime/gauges';
import { Log } from '../runtime/log';
import { Readiness, stallIn } from '../runtime/readiness';
import { Settings } from '../runtime/settings';
import { Workers } from '../runtime/workers';

const MAX_WARM_UP_MS = 4000;

const FAULT_OF: Record<Origin, Message | undefined> = {
  'this-store': undefined,
  'lost-events': message('projections-ahead-of-store'),
  'another-store': message('projections-of-another-store'),
};

@Injectable()
export class ProjectorWorker {
  private readonly projector: Projector;

  constructor(
    ledger: Ledger,
    database: Database,
    views: ReadModels,
    { roles, kafka }: Settings,
    workers: Workers,
    readiness: Readiness,
    registry: Registry,
    log: Log,
  ) {
    const projector = (this.projector = new Projector(ledger, database, log.child({ worker: 'projector' })));
    workers.add({ name: 'projector', role: 'projector', run: (stopping) => projector.run(stopping) });
    const hasViews = roles.includes('api') || roles.includes('projector');
    // The publisher keeps its checkpoint and its lock in the same database.
    if (hasViews || (kafka && roles.includes('publisher')))
      readiness.add('projections', async () => FAULT_OF[await views.origin()]);
    if (!hasViews) return;

    const lag = 'The age of the oldest event that the projections lack.';
    addGauge(registry, 'porteo_projection_lag_seconds', lag, async () => (await views.lagMs()) / 1000);
    if (!roles.includes('projector')) return;

    readiness.add('projector', () => this.fault());
    const [due, failed] = [
      'Contracts that wait to be projected.',
      'Contracts that cannot be projected. See the log.',
    ];
    const shards = 'The shards that this process projects.';
    addGauge(registry, 'porteo_projection_shards', shards, () => projector.status().shards.length);
    addGauge(registry, 'porteo_projection_due_contracts', due, () => projector.status().dueContracts);
    addGauge(registry, 'porteo_projection_failed_contracts', failed, () => projector.status().failed.length);
  }

  /** For a thread that runs the projector, so that the service takes no readings before the banks are in memory. */
  async warm(): Promise<void> {
    await Promise.race([this.projector.warm, sleep(MAX_WARM_UP_MS, undefined, { ref: false })]);
  }

  private fault(): Message | undefined {
    const { state, codedFailure, lagMs } = this.projector.status();
    if (state === 'rebuilding') return message('projections-rebuilding');
    if (state === 'following' && codedFailure) return codedFailure;
    return stallIn(lagMs);
  }
}
