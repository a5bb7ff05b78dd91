import {
  addDays,
  type Clock,
  daysInMonth,
  firstDayOf,
  INTERVAL_MS,
  type IsoDate,
  type Month,
  type Span,
} from '@porteo/kernel';
import { READING_DELAY_MS } from '@porteo/metering';
import { type CoverageState, type MeterRuns, stretchesOf } from './coverage';

const MAX_GAPS_LISTED = 200;

/** In 5-minute intervals. One whose reading is not due yet is `upcoming`, not `missing`. */
export type Counts = Record<Exclude<CoverageState, 'idle'> | 'upcoming', number>;

export interface MeterCoverage extends Omit<MeterRuns, 'runs'> {
  total: Counts;
  days: (Counts & { date: IsoDate })[];
  /** The first 200, oldest first. */
  gaps: { from: string; to: string; intervals: number }[];
  gapCount: number;
  /** The end of its last reading, in any month. */
  lastReading: string | null;
}

type Stretch = Span & { state: keyof Counts };

/** Whether `reportCoverage` would list any. */
export function hasGap(runs: MeterRuns, span: Span, nowMs: number): boolean {
  return stretchesAt(runs, span, nowMs).some(({ state }) => state === 'missing');
}

/** A month's stored coverage by day, as it looks at `nowMs`. */
export function reportCoverage(
  coverage: readonly MeterRuns[],
  { clock, month, nowMs }: { clock: Clock; month: Month; nowMs: number },
): Omit<MeterCoverage, 'lastReading'>[] {
  const span = clock.spanOf(month);
  const days = Array.from({ length: daysInMonth(month) }, (_, day) => {
    const date = addDays(firstDayOf(month), day);
    return { date, fromMs: clock.startOfDay(date), toMs: clock.startOfDay(addDays(date, 1)) };
  });
  return coverage.map((each) => {
    const { runs, ...meter } = each;
    const stretches = stretchesAt(each, span, nowMs);
    const gaps = stretches.filter(({ state }) => state === 'missing');
    return {
      ...meter,
      total: countsIn(stretches, span),
      days: days.map((day) => ({ date: day.date, ...countsIn(stretches, day) })),
      gaps: gaps.slice(0, MAX_GAPS_LISTED).map(({ fromMs, toMs }) => ({
        from: clock.format(fromMs),
        to: clock.format(toMs),
        intervals: (toMs - fromMs) / INTERVAL_MS,
      })),
      gapCount: gaps.length,
    };
  });
}

/** A reading is due once it has had time to arrive, or once it is over and a later one has come. */
function stretchesAt(runs: MeterRuns, span: Span, atMs: number): Stretch[] {
  const nowMs = Math.floor(atMs / INTERVAL_MS) * INTERVAL_MS;
  const stretches = stretchesOf(runs, span);
  const reportedMs = stretches.findLast(({ state }) => state !== 'missing' && state !== 'idle')?.toMs ?? 0;
  const dueMs = Math.max(nowMs - READING_DELAY_MS, Math.min(reportedMs, nowMs));
  return stretches
    .flatMap(({ state, fromMs, toMs }): Stretch[] => {
      if (state !== 'missing') return state === 'idle' ? [] : [{ state, fromMs, toMs }];
      return [
        { state, fromMs, toMs: Math.min(toMs, dueMs) },
        { state: 'upcoming', fromMs: Math.max(fromMs, dueMs), toMs },
      ];
    })
    .filter(({ fromMs, toMs }) => fromMs < toMs);
}

function countsIn(stretches: readonly Stretch[], span: Span): Counts {
  const counts = { measured: 0, estimated: 0, substituted: 0, missing: 0, upcoming: 0 };
  for (const { state, fromMs, toMs } of stretches)
    counts[state] += Math.max(Math.min(toMs, span.toMs) - Math.max(fromMs, span.fromMs), 0) / INTERVAL_MS;
  return counts;
}
