import type { Load, Terms } from '../contract/terms';
import type { Clock } from '../time/clock';
import {
  dateOfWall,
  DAY_MS,
  INTERVAL_MS,
  type IsoDate,
  MINUTE_MS,
  type Month,
  type Span,
} from '../time/dates';
import { dayTypeOf } from './holidays';
import { type ByPeriod, byPeriod, type Period } from './periods';
import { rulesOf } from './tariffs';
import { periodsOn } from './time-of-use';

/** Intervals `[from, to)`, counted from the start of a span. */
export interface Range {
  from: number;
  to: number;
}

/** A month as stretches of one period, in order. Neighbours differ in their period. */
export type Schedule = readonly (Range & { period: Period })[];

const MAX_SCHEDULES = 2000;
const schedules = new Map<string, Schedule>();

export function intervalsIn(span: Span): number {
  return (span.toMs - span.fromMs) / INTERVAL_MS;
}

/** The intervals of `span` that start in `part`. */
export function rangeOf(part: Span, span: Span): Range {
  const index = (ms: number): number =>
    Math.min(Math.max(Math.ceil((ms - span.fromMs) / INTERVAL_MS), 0), intervalsIn(span));
  const from = index(part.fromMs);
  return { from, to: Math.max(index(part.toMs), from) };
}

/** The instants of some intervals of `span`. */
export function spanAt(span: Span, { from, to }: Range): Span {
  return { fromMs: span.fromMs + from * INTERVAL_MS, toMs: span.fromMs + to * INTERVAL_MS };
}

/**
 * Walks a span on a wall clock, half an hour at a time: no period, profile or peak begins in between.
 * `onDate` is asked once a day for what to do with the intervals `[from, to)` that begin at an hour of that day.
 */
export function walkDays(
  span: Span,
  clock: Clock,
  onDate: (date: IsoDate) => (from: number, to: number, hour: number) => void,
): void {
  let today = NaN;
  let visit: ReturnType<typeof onDate> | undefined;
  for (let from = 0, count = intervalsIn(span); from < count;) {
    const wall = clock.wallMs(span.fromMs + from * INTERVAL_MS);
    const day = Math.floor(wall / DAY_MS);
    const minute = ((wall - day * DAY_MS) / MINUTE_MS) | 0;
    const to = Math.min(from + Math.ceil((30 - (minute % 30)) / 5), count);
    if (day !== today) [today, visit] = [day, onDate(dateOfWall(wall))];
    visit!(from, to, minute / 60);
    from = to;
  }
}

/** The periods of the contract's month at a load, on its own clock. The source, and a flat tariff, have the source's. */
export function scheduleOf(terms: Terms, month: Month, load?: Load): Schedule {
  const rules = rulesOf((load ?? terms.source).tariff);
  if (rules.family === 'flat') return scheduleOf(terms, month);
  const clock = load?.clock ?? terms.clock;
  const key = [month, terms.clock.zone, clock.zone, rules.table, terms.system, ...terms.extraHolidays].join();
  const known = schedules.get(key);
  if (known) return known;

  const schedule: (Range & { period: Period })[] = [];
  walkDays(terms.clock.spanOf(month), clock, (date) => {
    const periodAt = periodsOn(rules.table, terms.system, date, dayTypeOf(date, terms.extraHolidays));
    return (from, to, hour) => {
      const period = periodAt(hour);
      const last = schedule.at(-1);
      if (last?.period === period) last.to = to;
      else schedule.push({ period, from, to });
    };
  });
  if (schedules.size >= MAX_SCHEDULES) schedules.clear();
  schedules.set(key, schedule);
  return schedule;
}

export function intervalsByPeriod(schedule: Schedule): ByPeriod<number> {
  const counts = byPeriod(() => 0);
  for (const { period, from, to } of schedule) counts[period] += to - from;
  return counts;
}
