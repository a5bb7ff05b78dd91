import { addMonths, type Decimal, HOUR_MS, type Month, roundKwh } from '@porteo/kernel';
import type { Contract } from '../contract/contract';
import { serviceStartMs } from '../contract/service';
import { LAW } from '../law/parameters';
import { yearEndOf } from './sell';

/** A mean over less than this says more about one outage than about the year. */
const MIN_HOURS_FOR_A_MEAN = 7 * 24;

/**
 * How the rest of the bank year is taken to generate. `mean-so-far`: at the mean power of the year so far.
 * `full-capacity`: at the source's capacity, while less than a week of the year is known.
 */
export const GENERATION_ASSUMPTIONS = ['mean-so-far', 'full-capacity'] as const;

export interface YearGeneration {
  assumption: (typeof GENERATION_ASSUMPTIONS)[number];
  kwh: Decimal;
}

/** What the whole bank year of `month` will have generated, given that it has generated `soFarKwh` by `untilMs`. */
export function expectedGeneration(
  contract: Contract,
  month: Month,
  soFarKwh: Decimal,
  untilMs: number,
): YearGeneration {
  const terms = contract.termsIn(month);
  const knownHours = (untilMs - countedFromMs(contract, month)) / HOUR_MS;
  const endMs = terms.clock.spanOf(yearEndOf(terms, month)).toMs;
  const hoursLeft = Math.max(endMs - Math.max(untilMs, serviceStartMs(terms)), 0) / HOUR_MS;
  const hasMean = knownHours >= MIN_HOURS_FOR_A_MEAN;
  const meanKw = hasMean ? soFarKwh.div(knownHours) : terms.source.capacityKw;
  return {
    assumption: hasMean ? 'mean-so-far' : 'full-capacity',
    kwh: roundKwh(soFarKwh.plus(meanKw.times(hoursLeft))),
  };
}

/** Since when the year's energy has been added up. A contract taken over with no `opening.deliveredKwh` counts from its first month. */
function countedFromMs(contract: Contract, month: Month): number {
  const { clock, firstMonth } = contract;
  const terms = contract.termsIn(month);
  const yearStart = addMonths(
    yearEndOf({ ...terms, lastMonth: undefined }, month),
    1 - LAW.BANK_YEAR_MONTHS.value,
  );
  const hasEarlierEnergy = contract.termsIn(firstMonth).opening?.deliveredKwh.gt(0);
  const first = hasEarlierEnergy || yearStart > firstMonth ? yearStart : firstMonth;
  return Math.max(clock.spanOf(first).fromMs, serviceStartMs(terms));
}
