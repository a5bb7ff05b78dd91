import { Decimal, energyKwh, kwhText } from '@porteo/kernel';
import type { IntervalReadings } from './reading-book';
import { READING_KINDS } from './run';

/** How much of a meter's month is not as it was measured, in 5-minute intervals. */
export interface MeterFigures {
  point: string;
  meter: string;
  intervals: number;
  estimatedIntervals: number;
  /** Of the intervals. */
  estimatedPercent: string;
  /** After the meter's factor. At the source, the energy delivered. */
  estimatedKwh: string;
  /** Taken from the backup meter, or agreed, because the meter was inaccurate (X.2). */
  substitutedIntervals: number;
  substitutedKwh: string;
}

/** Counts how much of a meter's month is not as the meter measured it. */
export class MeterTally {
  private readonly estimated = { intervals: 0, sumW: 0 };
  private readonly substituted = { intervals: 0, sumW: 0 };

  add({ kind, minutes }: IntervalReadings, watts: Float64Array, isSubstitute = false): void {
    const kinds = isSubstitute ? kind.map(() => READING_KINDS.indexOf('substituted')) : kind;
    for (const name of ['estimated', 'substituted'] as const) {
      const index = READING_KINDS.indexOf(name);
      for (let at = kinds.indexOf(index); at >= 0; at = kinds.indexOf(index, at + 1)) {
        if (minutes[at] === 0) {
          // A gap has the first kind. The rest of a running month is one, and too long for a search at each interval.
          while (at + 1 < minutes.length && minutes[at + 1] === 0) at++;
          continue;
        }
        this[name].intervals++;
        this[name].sumW += watts[at]!;
      }
    }
  }

  figures(intervals: number): Omit<MeterFigures, 'point' | 'meter'> {
    const { estimated, substituted } = this;
    return {
      intervals,
      estimatedIntervals: estimated.intervals,
      estimatedPercent:
        estimated.intervals === 0 ? '0.00' : new Decimal(100 * estimated.intervals).div(intervals).toFixed(2),
      estimatedKwh: kwhText(energyKwh(estimated.sumW)),
      substitutedIntervals: substituted.intervals,
      substitutedKwh: kwhText(energyKwh(substituted.sumW)),
    };
  }
}
