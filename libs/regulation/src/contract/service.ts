import { addDays } from '@porteo/kernel';
import type { Load, Point, Terms } from './terms';

export function serviceStartMs(terms: Terms): number {
  return terms.clock.startOfDay(terms.normalOperationDate);
}

/** From this instant a load is measured, and takes part. */
export function loadStartMs(terms: Terms, { supplyStart }: Pick<Load, 'supplyStart'>): number {
  return Math.max(serviceStartMs(terms), supplyStart ? terms.clock.startOfDay(supplyStart) : -Infinity);
}

/** The end of `lastDay`, or else of `lastMonth`. `Infinity` while the contract has no end. */
export function serviceEndMs({ clock, lastDay, lastMonth }: Terms): number {
  if (lastDay) return clock.startOfDay(addDays(lastDay, 1));
  return lastMonth ? clock.spanOf(lastMonth).toMs : Infinity;
}

/** From this instant a point needs no readings, and takes no part. */
export function pointEndMs(terms: Terms, point: Point): number {
  const supplyEnd = 'supplyEnd' in point ? point.supplyEnd : undefined;
  return Math.min(serviceEndMs(terms), supplyEnd ? terms.clock.startOfDay(addDays(supplyEnd, 1)) : Infinity);
}
