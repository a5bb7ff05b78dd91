import { Clock, INTERVAL_MS, type IsoDate, rangeOf, type Span } from '@porteo/kernel';
import type { MeterTerm } from '../book/meter-term';
import { type MeterReadings, ReadingBook } from '../book/reading-book';
import type { Reading } from '../book/run';
import { type Sample, Series } from '../validation/series';
import { LikeDays, straightLine } from './estimators';
import { type EstimateMethod, revisionOfEstimates } from './methods';

/** 1 W for 5 minutes, in millionths of a kWh. */
const MICRO_PER_WATT = 1000 / 12;

/** What a point's gaps can be estimated from. */
export interface EstimationBasis {
  /** The time that is looked through. */
  span: Span;
  counted: readonly MeterTerm[];
  backups: readonly MeterTerm[];
  /** The point's own. */
  clock: Clock;
  /** Days of one type are alike. */
  dayTypeOf: (date: IsoDate) => string;
}

/** Estimates one point's gaps. An estimate rests on real readings only, never on another estimate. */
export class Estimator {
  private readonly measured: Series;
  private readonly backup: Series;
  private readonly likeDays: LikeDays;

  constructor({ span, counted, backups, clock, dayTypeOf }: EstimationBasis, readings: MeterReadings) {
    this.measured = new Series(span, true).add(counted, readings);
    this.backup = new Series(span, true).add(backups, readings);
    this.measured.fillFrom(this.backup);
    this.likeDays = new LikeDays(this.measured, clock, dayTypeOf);
  }

  /** Answers with the method of each of the gap's intervals, where it has one. */
  fill(gap: MeterTerm, into: ReadingBook): (EstimateMethod | undefined)[] {
    const { from, to } = rangeOf(gap, this.measured.span);
    const factor = gap.factor.toNumber();
    const micro = (watts: number): number => Math.round((watts * MICRO_PER_WATT) / factor);
    return Array.from({ length: to - from }, (_, at) => {
      const found = this.estimate(from + at);
      if (!found) return undefined;
      const [method, { watts, receivedW, vars }] = found;
      const reading: Reading = {
        meter: gap.meter,
        startMs: gap.fromMs + at * INTERVAL_MS,
        minutes: 5,
        kind: 'estimated',
        revision: revisionOfEstimates(method),
        microKwh: micro(watts),
        microKwhReceived: micro(receivedW),
        microKvarh: micro(vars),
      };
      into.offer(reading);
      return method;
    });
  }

  private estimate(interval: number): [EstimateMethod, Sample] | undefined {
    const backup = this.backup.at(interval);
    if (backup) return ['backup-meter', backup];
    const line = straightLine(this.measured, interval);
    if (line) return ['straight-line', line];
    const mean = this.likeDays.mean(interval);
    return mean && ['like-days', mean];
  }
}
