import { type Decimal, energyKwh, type Range } from '@porteo/kernel';
import { type ByPeriod, byPeriod } from '../calendar/periods';
import type { Schedule } from './schedule';
import { highestTotalW } from './watt-loops';

const DEMAND_INTERVALS = 3;

export function sumW(watts: Float64Array, range?: Range): number {
  let total = 0;
  for (let i = range?.from ?? 0, to = range?.to ?? watts.length; i < to; i++) total += watts[i]!;
  return total;
}

export function sumWByPeriod(watts: Float64Array, schedule: Schedule): ByPeriod<number> {
  const totals = byPeriod(() => 0);
  for (const stretch of schedule) totals[stretch.period] += sumW(watts, stretch);
  return totals;
}

export function kwhOf(sumsW: ByPeriod<number>): ByPeriod<Decimal> {
  return byPeriod((period) => energyKwh(sumsW[period]));
}

/** The highest mean of three consecutive intervals that lie wholly in `range`, rounded up to a whole kW. */
export function demandKw(watts: Float64Array, { from, to }: Range = { from: 0, to: watts.length }): number {
  return Math.ceil(highestTotalW(watts, from, to) / (DEMAND_INTERVALS * 1000));
}

export function demandKwByPeriod(watts: Float64Array, schedule: Schedule): ByPeriod<number> {
  const demands = byPeriod(() => 0);
  for (const stretch of schedule)
    demands[stretch.period] = Math.max(demands[stretch.period], demandKw(watts, stretch));
  return demands;
}
