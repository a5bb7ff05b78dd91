import { offsetMinutes } from '../language/times';

const INTERVAL_MINUTES = 5;
export const INTERVAL_MS = INTERVAL_MINUTES * 60_000;
const DAY_MINUTES = 1440;
/** An hour. */
const NARROWEST_INTERVALS = 12;
const STEPS_INTERVALS = [1, 3, 6, 12, 36];
const TICKS_MINUTES = [5, 15, 30, 60, 180, 360, 720, 1440, 2880, 7200, 14_400];

/** The part of a month that is in sight, in 5-minute intervals from its start. It may hold fractions. */
export interface View {
  from: number;
  to: number;
}

/** Kept within the month's `total`, and no narrower than an hour. */
export function fitted(from: number, width: number, total: number): View {
  const kept = Math.min(Math.max(width, NARROWEST_INTERVALS), total);
  const start = Math.min(Math.max(from, 0), total - kept);
  return { from: start, to: start + kept };
}

/** A `factor` under 1 goes closer. What is at the fraction `anchor` of the width stays in place. */
export function zoomed({ from, to }: View, factor: number, anchor: number, total: number): View {
  const width = fitted(0, (to - from) * factor, total).to;
  return fitted(from + (to - from - width) * anchor, width, total);
}

export function panned({ from, to }: View, widths: number, total: number): View {
  return fitted(from + (to - from) * widths, to - from, total);
}

/** The finest step, in intervals, that gives no more than a point for each pixel. */
export function stepFor({ from, to }: View, widthPx: number): number {
  return STEPS_INTERVALS.find((step) => (to - from) / step <= widthPx) ?? STEPS_INTERVALS.at(-1)!;
}

/** The bounds of the steps in sight, one more than the steps. They keep their places while the view moves. */
export function edgesOf({ from, to }: View, step: number, total: number): number[] {
  const edges: number[] = [];
  for (let edge = Math.floor(from / step) * step; edge < Math.min(to, total); edge += step) edges.push(edge);
  return [...edges, Math.min(edges.at(-1)! + step, total)];
}

export function meanOf(values: readonly number[], from: number, to: number): number {
  let total = 0;
  for (let place = from; place < to; place++) total += values[place]!;
  return total / (to - from);
}

/** For each interval, the minutes that the contract's clock shows since the month began. It jumps where the clock does. */
export function wallMinutesOf(startMs: number, total: number, zone: string): number[] {
  const first = offsetMinutes(startMs, zone);
  let shift = 0;
  return Array.from({ length: total + 1 }, (_, interval) => {
    if (interval % 12 === 0) shift = offsetMinutes(startMs + interval * INTERVAL_MS, zone) - first;
    return interval * INTERVAL_MINUTES + shift;
  });
}

/** The intervals to label: round times on the contract's clock, `most` of them at most. */
export function ticksOf({ from, to }: View, wallMinutes: readonly number[], most: number): number[] {
  const every =
    TICKS_MINUTES.find((minutes) => ((to - from) * INTERVAL_MINUTES) / minutes <= most) ?? 10 * DAY_MINUTES;
  const ticks: number[] = [];
  for (let interval = Math.ceil(from); interval <= to; interval++)
    if (wallMinutes[interval]! % every === 0) ticks.push(interval);
  return ticks;
}
