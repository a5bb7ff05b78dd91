import { setImmediate as breathe, setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { StoreUnavailable, StoreUnusable } from '@porteo/event-store';
import { Refusal } from '@porteo/kernel';
import { Ledger, raiseAlerts } from '@porteo/ledger';
import { type ContractSummary, ReadModels } from '@porteo/projections';
import { Log } from '../runtime/log';
import { Workers } from '../runtime/workers';

const LOOK_MS = 60_000;
/** Views that are further behind would call a meter silent whose readings are stored. */
const MAX_LAG_MS = 60_000;

/** Puts findings and silent meters in the feed. They are no events of their own, so it looks for them in the views. */
@Injectable()
export class AlertWatcher {
  constructor(
    private readonly ledger: Ledger,
    private readonly readModels: ReadModels,
    workers: Workers,
    private readonly log: Log,
  ) {
    workers.add({ name: 'alerts', role: 'publisher', run: (stopping) => this.run(stopping) });
  }

  async look(stopping?: AbortSignal): Promise<void> {
    if ((await this.readModels.lagMs()) > MAX_LAG_MS) return;
    for (const summary of (await this.readModels.contracts()).contracts) {
      if (stopping?.aborted) return;
      if (summary.pending || summary.failure) continue;
      await this.lookAt(summary).catch((err: unknown) => {
        if (!(err instanceof Refusal)) throw err;
        this.log.warn({ err, contract: summary.id }, "A contract's alerts could not be raised");
      });
      await breathe();
    }
  }

  private async run(stopping: AbortSignal): Promise<void> {
    for (;;) {
      await sleep(LOOK_MS, undefined, { signal: stopping });
      await this.look(stopping).catch((error: unknown) => {
        // The store's and the database's own checks report these.
        if (!(error instanceof StoreUnavailable || error instanceof StoreUnusable)) throw error;
      });
    }
  }

  private async lookAt({ id, meters }: ContractSummary): Promise<void> {
    const { months } = await this.readModels.months(id);
    // A running month's findings come and go with its readings.
    const whole = months.filter(({ status }) => status === 'closed' || status === 'complete');
    await raiseAlerts(this.ledger.journal, id, { meters, months: whole });
  }
}
