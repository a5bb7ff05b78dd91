import { type IsoDate, lengthOf, monthNumberOf, mulDivRound, overlap, sum, walkDays } from '@porteo/kernel';
import { dayTypeOf } from '../calendar/holidays';
import type { System } from '../calendar/time-of-use';
import type { Load, Terms } from '../contract/terms';
import type { Flows, LoadFlows } from './allocate';
import { sumW } from './series';

/** F-H II.4: the first hour of the peak, January to December. The annex gives none for BCS. */
const PEAK_STARTS: Partial<Record<System, readonly number[]>> = {
  SIN: [19, 19, 19, 20, 20, 20, 20, 20, 20, 20, 19, 19],
  BC: [18, 18, 19, 19, 20, 20, 20, 20, 20, 19, 18, 18],
};

/** Potencia autoabastecida: the source's mean power in the peak hours of the days in service. */
export function selfSuppliedW({ timeline, generatedW }: Flows): number {
  const { terms, month, span, service } = timeline;
  const startHour = (terms.peakHours ?? PEAK_STARTS[terms.system]!)[monthNumberOf(month) - 1]!;
  let [totalW, count] = [0, 0];
  const visit = (from: number, to: number, hour: number): void => {
    if ((hour < startHour ? hour + 24 : hour) >= startHour + terms.peakHourCount) return;
    const peak = overlap({ from, to }, service);
    totalW += sumW(generatedW, peak);
    count += lengthOf(peak);
  };
  // Interpretation `peakDays`.
  const counts = (date: IsoDate): boolean =>
    terms.interpretations.peakDays === 'all' || dayTypeOf(date, terms.extraHolidays) === 'weekday';
  walkDays(span, terms.clock, (date) => (counts(date) ? visit : () => undefined));
  return count === 0 ? 0 : mulDivRound(totalW, 1, count);
}

/** Each load's part. Dividing by the sum of the shares covers a load that has left since they were set. */
export function selfSuppliedShares(totalW: number, terms: Terms): (load: Load) => number {
  const shares = sum(terms.loads.map((load) => load.selfSupplyShare));
  return (load) => (shares.isZero() ? 0 : load.selfSupplyShare.times(totalW).div(shares).round().toNumber());
}

/** XV.4: the power from which a load's billing demand is taken. Writes it into `profileW`. */
export function billingProfile(
  { measuredW, committedW }: LoadFlows,
  ownW: number,
  profileW: Float64Array,
): Float64Array {
  // max(committed − PA, 0) + complementaria
  for (let i = 0; i < profileW.length; i++)
    profileW[i] = measuredW[i]! - (committedW[i]! < ownW ? committedW[i]! : ownW);
  return profileW;
}
