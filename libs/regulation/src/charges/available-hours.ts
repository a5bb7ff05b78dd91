import { INTERVAL_MS, INTERVALS_PER_HOUR, lengthOf, overlap, rangeOf, yearOf } from '@porteo/kernel';
import { loadStartMs } from '../contract/service';
import type { Load } from '../contract/terms';
import { serviceOf, type Timeline } from '../intervals/timeline';
import { LAW } from '../law/parameters';

const MAINTENANCE_ALLOWANCE_INTERVALS = LAW.MAINTENANCE_ALLOWANCE_HOURS.value * INTERVALS_PER_HOUR;

/** The month's in-service intervals, less those in which the load was excused from taking energy. */
export function availableIntervals(timeline: Timeline, load: Load): number {
  const { contract, span } = timeline;
  const service = serviceOf(timeline, load);
  const outages = contract.noticesOfLoad(load.id, ['force-majeure', 'undeliverable', 'maintenance'], span);
  if (outages.length === 0) return lengthOf(service);

  const excused = new Uint8Array(timeline.intervals);
  const allowanceEnd = maintenanceAllowanceEnd(timeline, load);
  for (const notice of outages) {
    const { from, to } = overlap(rangeOf(notice, span), service);
    excused.fill(1, from, notice.kind === 'maintenance' ? Math.min(to, allowanceEnd) : to);
  }
  return lengthOf(service) - excused.reduce((count, isExcused) => count + isExcused, 0);
}

/** The interval of this month from which the load's maintenance no longer excuses it. */
function maintenanceAllowanceEnd({ contract, terms, month, span, intervals }: Timeline, load: Load): number {
  const fromMs = Math.max(terms.clock.startOfDay(`${yearOf(month)}-01-01`), loadStartMs(terms, load));
  const yearSoFar = { fromMs, toMs: span.toMs };
  const ranges = contract
    .noticesOfLoad(load.id, ['maintenance'], yearSoFar)
    .map((notice) => rangeOf(notice, yearSoFar))
    .sort((a, b) => a.from - b.from);

  let [left, counted] = [MAINTENANCE_ALLOWANCE_INTERVALS, 0];
  for (const range of ranges) {
    const from = Math.max(range.from, counted);
    if (range.to - from > left) return Math.max(from + left - (span.fromMs - fromMs) / INTERVAL_MS, 0);
    left -= Math.max(range.to - from, 0);
    counted = Math.max(counted, range.to);
  }
  return intervals;
}
