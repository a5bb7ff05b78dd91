import { type Clock, groupBy, HOUR_MS, type Month, monthOf } from '@porteo/kernel';
import { type Contract, loadStartMs, serviceStartMs } from '@porteo/regulation';
import { dutiesIn, type LastReading, type MeterDuty } from './coverage';

export const SILENT_AFTER_MS = 2 * HOUR_MS;

export interface MeterStatus {
  meter: string;
  point: string;
  role: 'main' | 'backup';
  /** The end of its last reading. */
  lastReading: string | null;
  /** A reading has been due for more than two hours. */
  silent: boolean;
}

interface Watched extends MeterDuty {
  /** Since when a reading has been due, where it has never had one. */
  firstDueMs: number;
  /** Another meter takes its place when its time ends. */
  isSucceeded: boolean;
}

/** Of the month last asked for. The list of contracts asks again with every change. */
const watchedByContract = new WeakMap<Contract, { month: Month; meters: Watched[] }>();

/** The meters in use at `nowMs`; before a contract's start or after its end, those of the nearest month in service. */
export function metersAt(
  contract: Contract,
  lastReadings: readonly LastReading[],
  nowMs: number,
): MeterStatus[] {
  const { clock, firstMonth, lastMonth, latestTerms } = contract;
  const started = [clock.monthAt(nowMs), firstMonth, monthOf(latestTerms.normalOperationDate)].sort().at(-1)!;
  const month = lastMonth && lastMonth < started ? lastMonth : started;
  if (watchedByContract.get(contract)?.month !== month)
    watchedByContract.set(contract, { month, meters: watchedIn(contract, month) });
  const endsMs = new Map(lastReadings.map(({ meter, endMs }) => [meter, endMs]));
  const format = rememberingFormat();

  return watchedByContract
    .get(contract)!
    .meters.filter(({ isSucceeded, toMs }) => !isSucceeded || nowMs < toMs)
    .map(({ meter, point, role, fromMs, toMs, firstDueMs }) => {
      const endMs = endsMs.get(meter);
      const dueSinceMs = endMs ?? firstDueMs;
      return {
        meter,
        point,
        role,
        lastReading: endMs === undefined ? null : format(clock, endMs),
        silent: fromMs <= nowMs && dueSinceMs < toMs && nowMs - dueSinceMs > SILENT_AFTER_MS,
      };
    });
}

/** `Clock.format` for a list of meters, thousands of which have their last reading in one instant. */
export function rememberingFormat(): (clock: Clock, atMs: number) => string {
  const texts = new Map<Clock, Map<number, string>>();
  return (clock, atMs) => {
    if (!texts.has(clock)) texts.set(clock, new Map());
    const known = texts.get(clock)!;
    if (!known.has(atMs)) known.set(atMs, clock.format(atMs));
    return known.get(atMs)!;
  };
}

function watchedIn(contract: Contract, month: Month): Watched[] {
  const { clock, firstMonth } = contract;
  const terms = contract.termsIn(month);
  const startsMs = new Map(terms.loads.map((load) => [load.id, loadStartMs(terms, load)]));
  const [monthMs, firstMs] = [clock.spanOf(month).fromMs, clock.spanOf(firstMonth).fromMs];
  const duties = dutiesIn(contract, month);
  const byPoint = groupBy(duties, ({ point }) => point);
  return duties.map((duty) => ({
    ...duty,
    firstDueMs:
      duty.fromMs > monthMs
        ? duty.fromMs
        : Math.max(startsMs.get(duty.point) ?? serviceStartMs(terms), firstMs),
    isSucceeded: byPoint.get(duty.point)!.some((next) => next.fromMs === duty.toMs),
  }));
}
