import { INTERVAL_MS, INTERVALS_PER_HOUR } from '@porteo/kernel';
import type { ContractSummary } from '@porteo/projections';
import { type Contract, pointsOf } from '@porteo/regulation';
import { chance, powerKw } from './power';

const LONGEST_DELAY_INTERVALS = 6;

export interface Habits {
  seed: number;
  /** The percentage of readings that are sent late, and of those sent twice. */
  late: number;
  repeat: number;
}

export interface SentReading {
  contract: string;
  meter: string;
  start: string;
  minutes: 5;
  kwh: number;
}

/** One contract's meters, read an interval at a time from where each of them stopped. */
export class Concentrator {
  /** The start of the next interval. */
  nextMs: number;
  private readonly meters: (ContractSummary['meters'][number] & { fromMs: number })[];
  private delayed: { dueMs: number; reading: SentReading }[] = [];

  constructor(
    readonly contract: Contract,
    { meters, bank }: Pick<ContractSummary, 'meters' | 'bank'>,
    private readonly habits: Habits,
  ) {
    const openingMs = bank ? Date.parse(bank.until) : contract.clock.spanOf(contract.firstMonth).fromMs;
    this.meters = meters.map((meter) => ({
      ...meter,
      fromMs: Math.max(openingMs, meter.lastReading ? Date.parse(meter.lastReading) : 0),
    }));
    this.nextMs = Math.min(...this.meters.filter(({ role }) => role === 'main').map(({ fromMs }) => fromMs));
  }

  /** What it sends as the next interval ends. */
  tick(): SentReading[] {
    const { seed, late, repeat } = this.habits;
    const atMs = this.nextMs;
    this.nextMs += INTERVAL_MS;
    for (const reading of this.readingsAt(atMs)) {
      const roll = (what: string): number => chance(seed, what, reading.meter, atMs);
      const laterMs = atMs + (1 + Math.floor(roll('delay') * LONGEST_DELAY_INTERVALS)) * INTERVAL_MS;
      this.delayed.push({ reading, dueMs: 100 * roll('late') < late ? laterMs : atMs });
      if (100 * roll('repeat') < repeat) this.delayed.push({ reading, dueMs: laterMs });
    }
    return this.release(atMs);
  }

  /** What it has held back until `atMs`; by default all, so that it leaves no gap. */
  release(atMs = Infinity): SentReading[] {
    const due = this.delayed.filter(({ dueMs }) => dueMs <= atMs);
    this.delayed = this.delayed.filter(({ dueMs }) => dueMs > atMs);
    return due.map(({ reading }) => reading);
  }

  private readingsAt(atMs: number): SentReading[] {
    const { id, clock } = this.contract;
    const terms = this.contract.termsIn(clock.monthAt(atMs));
    return this.meters.flatMap(({ meter, role, fromMs, point: pointId }) => {
      const point = pointsOf(terms).find((each) => each.id === pointId);
      if (!point || atMs < fromMs) return [];
      const factor = (role === 'backup' && point.backupMeterFactor) || point.meterFactor;
      const kwh = powerKw(terms, point, atMs, this.habits.seed) / INTERVALS_PER_HOUR / factor.toNumber();
      return [{ contract: id, meter, start: clock.format(atMs), minutes: 5, kwh: Number(kwh.toFixed(6)) }];
    });
  }
}
