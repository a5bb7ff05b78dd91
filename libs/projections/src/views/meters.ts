import { HOUR_MS, monthOf } from '@porteo/kernel';
import { type Contract, loadStartMs, serviceStartMs } from '@porteo/regulation';
import type { MeterStatus } from './answers';
import { dutiesIn, type LastReading } from './coverage';

export const SILENT_AFTER_MS = 2 * HOUR_MS;

/** The meters in use at `nowMs`; before a contract's start or after its end, those of the nearest month in service. */
export function metersAt(
  contract: Contract,
  lastReadings: readonly LastReading[],
  nowMs: number,
): MeterStatus[] {
  const { clock, firstMonth, lastMonth, latestTerms } = contract;
  const started = [clock.monthAt(nowMs), firstMonth, monthOf(latestTerms.normalOperationDate)].sort().at(-1)!;
  const month = lastMonth && lastMonth < started ? lastMonth : started;
  const terms = contract.termsIn(month);
  const endsMs = new Map(lastReadings.map(({ meter, endMs }) => [meter, endMs]));
  const duties = dutiesIn(contract, month);

  return duties
    .filter(
      (duty) =>
        !duties.some(
          (next) => next.point === duty.point && next.fromMs === duty.toMs && next.fromMs <= nowMs,
        ),
    )
    .map(({ meter, point, role, fromMs, toMs }) => {
      const load = terms.loads.find(({ id }) => id === point);
      const startMs = Math.max(
        load ? loadStartMs(terms, load) : serviceStartMs(terms),
        clock.spanOf(firstMonth).fromMs,
      );
      const endMs = endsMs.get(meter);
      const dueSinceMs = endMs ?? (fromMs > clock.spanOf(month).fromMs ? fromMs : startMs);
      return {
        meter,
        point,
        role,
        lastReading: endMs === undefined ? null : clock.format(endMs),
        silent: fromMs <= nowMs && dueSinceMs < toMs && nowMs - dueSinceMs > SILENT_AFTER_MS,
      };
    });
}
