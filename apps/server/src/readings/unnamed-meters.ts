import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Counter, Registry } from 'prom-client';
import type { ReadingsBatch } from '@porteo/ledger';
import { HOUR_MS } from '@porteo/regulation';
import { Log } from '../runtime/log';

const MAX_METERS_REMEMBERED = 10_000;
const MAX_METERS_IN_A_LINE = 20;

/**
 * Readings of a meter that their contract does not name are kept, since an amendment may yet name it. They
 * may as well be a misspelling that its sender never notices, so operations staff are told.
 */
@Injectable()
export class UnnamedMeters {
  private readonly counter: Counter<'contract'>;
  private readonly logged = new LRUCache<string, true>({ max: MAX_METERS_REMEMBERED, ttl: HOUR_MS });

  constructor(
    registry: Registry,
    private readonly log: Log,
  ) {
    this.counter = new Counter({
      name: 'porteo_unnamed_meter_readings_total',
      help: 'Readings that came for a meter which their contract does not name.',
      labelNames: ['contract'],
      registers: [registry],
    });
  }

  /** Takes a batch once it is stored. */
  report(batch: ReadingsBatch): void {
    if (batch.unnamedMeters.size === 0) return;
    for (const [contract, readings] of batch.routed()) {
      const named = contract.meterClocks();
      const strays = [...new Set(readings)].map(({ meter }) => meter).filter((meter) => !named.has(meter));
      if (strays.length === 0) continue;
      this.counter.inc({ contract: contract.id }, strays.length);
      this.warnOf(contract.id, new Set(strays));
    }
  }

  private warnOf(contract: string, all: ReadonlySet<string>): void {
    const keyOf = (meter: string): string => `${contract} ${meter}`;
    const meters = [...all].filter((meter) => !this.logged.has(keyOf(meter))).slice(0, MAX_METERS_IN_A_LINE);
    if (meters.length === 0) return;
    for (const meter of meters) this.logged.set(keyOf(meter), true);
    this.log.warn(
      { contract, meters },
      'Readings came for meters that the contract does not name. They are kept, and count only once it does.',
    );
  }
}
