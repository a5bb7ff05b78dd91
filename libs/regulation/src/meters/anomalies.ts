import { INTERVAL_MS, INTERVALS_PER_HOUR, type Span } from '../time/dates';
import type { Series } from './series';
import { spanAt, spansWhere } from './spans';

/** What makes a reading worth a look. They are loose on purpose: a finding should be rare on a sound meter. */
export const THRESHOLDS = {
  /** Times the source's capacity, or its link's if that is greater. */
  sourceCapacity: 1.25,
  /** Times a load's `capacityKw`. That limits what is wheeled, and a load may well take more. */
  loadCapacity: 3,
  /** Times the readings on both sides. */
  spikeOverNeighbours: 3,
  /** Times the power that the month stays under for 99 % of its time. */
  spikeOverUsual: 1.5,
  /** Of the point's capacity: less than this is no spike. */
  spikeFloor: 0.1,
  flatHours: 6,
  zeroHours: 72,
  /** Of the hour's energy. */
  backupTolerance: 0.02,
  /** Of the point's capacity: a smaller difference is none. */
  backupFloor: 0.005,
} as const;

const USUAL_QUANTILE = 0.99;
const MAX_SPIKE_READINGS = 2;

export function spansAbove({ span, watts, receivedW }: Series, limitW: number): Span[] {
  return spansWhere(
    span,
    (at) => watts[at]! > limitW || (receivedW !== undefined && receivedW[at]! > limitW),
  );
}

/** One or two readings far above those on both sides, and above all that is usual. */
export function spikesIn(series: Series, capacityW: number): Span[] {
  const { span, watts, minutes } = series;
  const floorW = capacityW * THRESHOLDS.spikeFloor;
  const spikes: Span[] = [];
  let usualW: number | undefined;
  for (let from = 1; from < watts.length; from++) {
    const lowW = watts[from]! / THRESHOLDS.spikeOverNeighbours;
    if (watts[from - 1]! >= lowW || watts[from]! < floorW || !series.has(from - 1)) continue;
    const longest = (MAX_SPIKE_READINGS * minutes[from]!) / 5;
    let to = from + 1;
    while (to < from + longest && watts[to]! >= lowW) to++;
    if (!series.has(to) || watts[to]! >= lowW) continue;
    usualW ??= quantileOf(series, USUAL_QUANTILE);
    if (watts[from]! > usualW * THRESHOLDS.spikeOverUsual) spikes.push(spanAt(span, { from, to }));
  }
  return spikes;
}

/** The very same power for hours, as from a stuck register; or none for days, as from a blown fuse. */
export function flatLinesIn({ span, watts, receivedW, minutes }: Series): Span[] {
  const flat: Span[] = [];
  const continues = (at: number): boolean =>
    watts[at] === watts[at - 1] && minutes[at]! > 0 && (receivedW?.[at] || 0) === (receivedW?.[at - 1] || 0);
  for (let from = 0, to = 1; from < watts.length; from = to++) {
    if (minutes[from] === 0) continue;
    while (continues(to)) to++;
    const hours = watts[from] === 0 ? THRESHOLDS.zeroHours : THRESHOLDS.flatHours;
    if (to - from >= hours * INTERVALS_PER_HOUR) flat.push(spanAt(span, { from, to }));
  }
  return flat;
}

/** By the whole hour, so that meters whose readings have different lengths can be compared. */
export function disagreements(main: Series, backup: Series, capacityW: number): Span[] {
  const netW = ({ watts, receivedW }: Series, at: number): number => watts[at]! - (receivedW?.[at] || 0);
  const differs = new Uint8Array(main.watts.length);
  const sinceHour = (main.span.fromMs / INTERVAL_MS) % INTERVALS_PER_HOUR;
  for (
    let from = sinceHour && INTERVALS_PER_HOUR - sinceHour;
    from < differs.length;
    from += INTERVALS_PER_HOUR
  ) {
    let [mainW, backupW, at] = [0, 0, from];
    for (; at < from + INTERVALS_PER_HOUR && main.has(at) && backup.has(at); at++) {
      mainW += netW(main, at);
      backupW += netW(backup, at);
    }
    const allowedW = Math.max(
      Math.abs(backupW) * THRESHOLDS.backupTolerance,
      capacityW * THRESHOLDS.backupFloor * INTERVALS_PER_HOUR,
    );
    if (at === from + INTERVALS_PER_HOUR && Math.abs(mainW - backupW) > allowedW) differs.fill(1, from, at);
  }
  return spansWhere(main.span, (at) => differs[at] === 1);
}

function quantileOf({ watts, minutes }: Series, quantile: number): number {
  const sorted = watts.filter((_, at) => minutes[at]! > 0).sort();
  return sorted[Math.floor((sorted.length - 1) * quantile)]!;
}
