import { Clock } from './clock';
import { dateOfWall, DAY_MS, HOUR_MS, INTERVAL_MS, type IsoDate, MINUTE_MS, type Span } from './dates';

/** Intervals `[from, to)`, counted from the start of a span. */
export interface Range {
  from: number;
  to: number;
}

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
    if (day !== today) visit = onDate(dateOfWall(wall));
    today = day;
    visit!(from, to, minute / 60);
    from = to;
  }
}

export function overlap(a: Range, b: Range): Range {
  const to = Math.min(a.to, b.to);
  return { from: Math.min(Math.max(a.from, b.from), to), to };
}

export function lengthOf({ from, to }: Range): number {
  return to - from;
}

export function nextInterval(ms: number): number {
  return Math.ceil(ms / INTERVAL_MS) * INTERVAL_MS;
}

export function hourOf(instantMs: number): number {
  return Math.floor(instantMs / HOUR_MS) * HOUR_MS;
}
