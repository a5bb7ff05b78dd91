import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Counter, Registry } from 'prom-client';
import { HOUR_MS } from '@porteo/kernel';
import type { ReadingsBatch } from '@porteo/ledger';
import { Log } from '../runtime/log';

const MAX_METERS_REMEMBERED = 10_000;
const MAX_METERS_IN_A_LINE = 20;

/**
 * Readings of a meter that their contract does not name are kept, since an amendment may yet name it. They
 * may as well be a misspelling that its sender never notices, so operations staff are told. So they are
 * of readings that are dated in the future or held, since a sender on Kafka gets no note.
 */
@Injectable()
export class UnnamedMeters {
  private readonly counter: Counter<'contract'>;
  private readonly held: Counter<'contract'>;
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
    this.held = new Counter({
      name: 'porteo_held_readings_total',
      help: 'Readings that were kept aside because this release cannot read their contract or their month.',
      labelNames: ['contract'],
      registers: [registry],
    });
  }

  /** Takes a batch once it is stored. */
  report(batch: ReadingsBatch): void {
    for (const { contract, reason, readings } of batch.held) {
      this.held.inc({ contract }, readings.length);
      if (this.untold('held', [contract]).length > 0)
        this.log.warn({ contract, reason }, 'Readings are held until their contract can be read.');
    }
    const ahead = this.untold('ahead', batch.metersAhead);
    if (ahead.length > 0)
      this.log.warn(
        { meters: ahead },
        'Readings came that are dated in the future. They give way to any that is sent after their time.',
      );
    if (batch.unnamedMeters.size === 0) return;
    for (const [contract, readings] of batch.routed()) {
      const named = contract.meterClocks();
      const strays = [...new Set(readings)].map(({ meter }) => meter).filter((meter) => !named.has(meter));
      if (strays.length === 0) continue;
      this.counter.inc({ contract: contract.id }, strays.length);
      this.warnOf(contract.id, new Set(strays));
    }
  }

  /** The names that the log has not had under a topic within the hour. They count as told from now. */
  private untold(topic: string, all: Iterable<string>): string[] {
    const names = [...all]
      .filter((name) => !this.logged.has(`${topic} ${name}`))
      .slice(0, MAX_METERS_IN_A_LINE);
    for (const name of names) this.logged.set(`${topic} ${name}`, true);
    return names;
  }

  private warnOf(contract: string, all: ReadonlySet<string>): void {
    const meters = this.untold(`unnamed ${contract}`, all);
    if (meters.length === 0) return;
    this.log.warn(
      { contract, meters },
      'Readings came for meters that the contract does not name. They are kept, and count only once it does.',
    );
  }
}
