import { INTERVAL_MS, INTERVALS_PER_HOUR, type Span, spanAt, spansWhere } from '@porteo/kernel';
import type { Series } from './series';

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

const RARE_SHARE = 0.01;
const MAX_SPIKE_READINGS = 2;

// Every statement is scanned, so each search skips ahead in a small loop of its own, which is cheap to compile.

export function spansAbove({ span, watts, receivedW }: Series, limitW: number): Span[] {
  if (!exceeds(watts, limitW) && !(receivedW && exceeds(receivedW, limitW))) return [];
  return spansWhere(span, (at) => watts[at]! > limitW || (receivedW?.[at] ?? 0) > limitW);
}

function exceeds(watts: Float64Array, limitW: number): boolean {
  for (let at = 0; at < watts.length; at++) if (watts[at]! > limitW) return true;
  return false;
}

/** One or two readings far above those on both sides, and above all that is usual. */
export function spikesIn(series: Series, capacityW: number): Span[] {
  const { span, watts, minutes } = series;
  const floorW = capacityW * THRESHOLDS.spikeFloor;
  const spikes: Span[] = [];
  for (let from = nextJump(watts, 1, floorW); from >= 0; from = nextJump(watts, from + 1, floorW)) {
    const lowW = watts[from]! / THRESHOLDS.spikeOverNeighbours;
    const longest = (MAX_SPIKE_READINGS * minutes[from]!) / 5;
    let to = from + 1;
    while (to < from + longest && watts[to]! >= lowW) to++;
    const standsAlone = series.has(from - 1) && series.has(to) && watts[to]! < lowW;
    if (standsAlone && isRare(series, watts[from]! / THRESHOLDS.spikeOverUsual))
      spikes.push(spanAt(span, { from, to }));
  }
  return spikes;
}

function nextJump(watts: Float64Array, from: number, floorW: number): number {
  const ratio = THRESHOLDS.spikeOverNeighbours;
  for (let at = from; at < watts.length; at++)
    if (watts[at]! > ratio * watts[at - 1]! && watts[at]! >= floorW) return at;
  return -1;
}

/** Whether no more than a rare share of the month reaches a power. */
function isRare({ watts }: Series, levelW: number): boolean {
  let left = watts.length * RARE_SHARE;
  for (let at = 0; at < watts.length && left >= 0; at++) if (watts[at]! >= levelW) left--;
  return left >= 0;
}

/** The very same power for hours, as from a stuck register; or none for days, as from a blown fuse. */
export function flatLinesIn({ span, watts, receivedW, minutes }: Series): Span[] {
  const shortest = THRESHOLDS.flatHours * INTERVALS_PER_HOUR;
  const isLike = (at: number, other: number): boolean =>
    watts[at] === watts[other] && minutes[at]! > 0 && (receivedW?.[at] || 0) === (receivedW?.[other] || 0);
  const flat: Span[] = [];
  // A line that is long enough cannot lie between two of these probes.
  for (let probe = 0, to = 0; probe < watts.length; probe = Math.max(probe + shortest, to)) {
    if (minutes[probe] === 0) continue;
    let from = probe;
    while (isLike(from - 1, probe)) from--;
    for (to = probe + 1; isLike(to, probe);) to++;
    const needed = watts[probe] === 0 ? THRESHOLDS.zeroHours * INTERVALS_PER_HOUR : shortest;
    if (to - from >= needed) flat.push(spanAt(span, { from, to }));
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
