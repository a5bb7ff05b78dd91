import { Injectable } from '@nestjs/common';
import { Registry } from 'prom-client';
import { Ledger } from '@porteo/ledger';
import { Database, Projector, ReadModels } from '@porteo/projections';
import { addGauge } from '../runtime/gauges';
import { Log } from '../runtime/log';
import { Readiness, stallIn } from '../runtime/readiness';
import { Settings } from '../runtime/settings';
import { Workers } from '../runtime/workers';

@Injectable()
export class ProjectorWorker {
  private readonly projector: Projector;

  constructor(
    ledger: Ledger,
    database: Database,
    views: ReadModels,
    { roles }: Settings,
    workers: Workers,
    readiness: Readiness,
    registry: Registry,
    log: Log,
  ) {
    const projector = (this.projector = new Projector(ledger, database, log.child({ worker: 'projector' })));
    workers.add({ name: 'projector', role: 'projector', run: (stopping) => projector.run(stopping) });
    if (!roles.includes('api') && !roles.includes('projector')) return;

    readiness.add('projections', () => database.check().then(() => undefined));
    const lag = 'The age of the oldest event that the projections lack.';
    addGauge(registry, 'porteo_projection_lag_seconds', lag, async () => (await views.lagMs()) / 1000);
    if (!roles.includes('projector')) return;

    readiness.add('projector', () => this.fault());
    const [due, failed] = [
      'Contracts that wait to be projected.',
      'Contracts that cannot be projected. See the log.',
    ];
    addGauge(registry, 'porteo_projection_due_contracts', due, () => projector.status().dueContracts);
    addGauge(registry, 'porteo_projection_failed_contracts', failed, () => projector.status().failed.length);
  }

  private fault(): string | undefined {
    const { state, failure, lagMs } = this.projector.status();
    if (state === 'rebuilding')
      return 'The projections are of another event store or release, and are being rebuilt.';
    if (state === 'following' && failure) return failure;
    return stallIn(lagMs);
  }
}
