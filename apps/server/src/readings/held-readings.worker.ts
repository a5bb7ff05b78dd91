import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Registry } from 'prom-client';
import { Ledger } from '@porteo/ledger';
import { addGauge } from '../runtime/gauges';
import { Log } from '../runtime/log';
import { Workers } from '../runtime/workers';

/** During an upgrade, a process of the older release may hold more readings after this one has started. */
const RETRY_MS = 60_000;
const MAX_REASONS_LOGGED = 20;

/** Tells of the contracts that this release cannot read, and takes in the readings that an earlier one held. */
@Injectable()
export class HeldReadingsWorker {
  private readonly told = new Set<string>();

  constructor(
    private readonly ledger: Ledger,
    private readonly log: Log,
    workers: Workers,
    registry: Registry,
  ) {
    const help = 'Contracts whose terms, amendments or notices this release cannot read.';
    addGauge(
      registry,
      'porteo_stopped_contracts',
      help,
      async () => (await ledger.directory.stopped()).length,
    );
    workers.add({ name: 'held-readings', role: 'ingest', run: (stopping) => this.run(stopping) });
  }

  private async run(stopping: AbortSignal): Promise<void> {
    while (!stopping.aborted) {
      await this.tellOfStopped();
      await this.release();
      await sleep(RETRY_MS, undefined, { signal: stopping }).catch(() => undefined);
    }
  }

  private async tellOfStopped(): Promise<void> {
    for (const { id, reason } of await this.ledger.directory.stopped()) {
      if (!this.told.has(id))
        this.log.error({ contract: id, reason }, 'A contract is stopped. The others go on.');
      this.told.add(id);
    }
  }

  private async release(): Promise<void> {
    for (const { rejected, ...counts } of await this.ledger.readings.releaseHeld()) {
      const reasons = rejected.slice(0, MAX_REASONS_LOGGED).map(({ reason }) => reason);
      if (rejected.length === 0) this.log.info(counts, 'Took in readings that were held');
      else
        this.log.warn(
          { ...counts, rejected: rejected.length, reasons },
          'Some readings that were held are rejected',
        );
    }
  }
}
