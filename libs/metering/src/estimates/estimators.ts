import {
  type Clock,
  dateOfWall,
  DAY_MS,
  INTERVAL_MS,
  INTERVALS_PER_HOUR,
  type IsoDate,
} from '@porteo/kernel';
import type { Sample, Series } from '../validation/series';

export const MAX_LINE_HOURS = 2;
export const LIKE_DAYS = 4;
export const LIKE_DAYS_WITHIN = 21;

const MAX_LINE_INTERVALS = MAX_LINE_HOURS * INTERVALS_PER_HOUR;

/** The point on a line between the real readings on both sides, in steps as long as the meter's readings. */
export function straightLine(series: Series, interval: number): Sample | undefined {
  let [before, after] = [interval - 1, interval + 1];
  while (!series.has(before) && interval - before <= MAX_LINE_INTERVALS) before--;
  while (!series.has(after) && after - interval <= MAX_LINE_INTERVALS) after++;
  const [first, last, length] = [series.at(before), series.at(after), after - before - 1];
  if (!first || !last || length > MAX_LINE_INTERVALS) return undefined;
  const usual = series.minutes[before]! / 5;
  const step = length % usual === 0 ? usual : 1;
  const place = Math.floor((interval - before - 1) / step) + 1;
  return weighted([first, last], [length / step + 1 - place, place]);
}

/** Weekdays, Saturdays, and Sundays with holidays, are each alike. */
export class LikeDays {
  private readonly shiftsByDay = new Map<number, number[]>();

  constructor(
    private readonly series: Series,
    private readonly clock: Clock,
    private readonly dayTypeOf: (date: IsoDate) => string,
  ) {}

  /** The mean at the same local time of the nearest like days that have a real reading then. */
  mean(interval: number): Sample | undefined {
    const { series, clock } = this;
    const wall = clock.wallMs(series.span.fromMs + interval * INTERVAL_MS);
    const samples: Sample[] = [];
    for (const days of this.shiftsFrom(Math.floor(wall / DAY_MS))) {
      const sample = series.at((clock.instantMs(wall + days * DAY_MS) - series.span.fromMs) / INTERVAL_MS);
      if (sample && samples.push(sample) === LIKE_DAYS) break;
    }
    return samples.length > 0
      ? weighted(
          samples,
          samples.map(() => 1),
        )
      : undefined;
  }

  /** How many days off the like days are: the nearest first, and of two as near, the earlier. */
  private shiftsFrom(day: number): number[] {
    let shifts = this.shiftsByDay.get(day);
    if (!shifts) {
      const typeAt = (shift: number): string => this.dayTypeOf(dateOfWall((day + shift) * DAY_MS));
      shifts = Array.from({ length: LIKE_DAYS_WITHIN }, (_, at) => [-at - 1, at + 1])
        .flat()
        .filter((shift) => typeAt(shift) === typeAt(0));
      this.shiftsByDay.set(day, shifts);
    }
    return shifts;
  }
}

/** A channel that only some of the samples have is 0 in the others, as it is when they are billed. */
function weighted(samples: readonly Sample[], weights: readonly number[]): Sample {
  const total = weights.reduce((sum, weight) => sum + weight);
  const mean = (channel: keyof Sample): number =>
    samples.every((sample) => Number.isNaN(sample[channel]))
      ? NaN
      : samples.reduce((sum, sample, at) => sum + (sample[channel] || 0) * weights[at]!, 0) / total;
  return { watts: mean('watts'), receivedW: mean('receivedW'), vars: mean('vars') };
}
