import { addMonths, type Month } from '@porteo/kernel';
import type { Indexed } from '../contract/terms';
import { LAW } from '../law/parameters';
import type { Prices } from '../prices/prices';
import { INDEX_NAMES } from '../prices/rows';
import { Figure } from '../statement/figure';

/** Indices are published two months late. */
export function indexMonthOf(month: Month): Month {
  return addMonths(month, -LAW.INDEX_LAG_MONTHS.value);
}

export type Escalate = (name: string, indexed: Indexed, unit?: string) => Figure;

/** Anexo TB: brings amounts to the prices of `month`, by the mean change of three producer price indices. */
export function escalatorFor(month: Month, prices: Prices): Escalate {
  const factors = new Map<Month, Figure>();
  const factorSince = (pricesOf: Month): Figure => {
    const ratios = INDEX_NAMES.map((name) => {
      const index = (at: Month): Figure => Figure.given(`${name}[${at}]`, prices.index(at, name));
      return index(indexMonthOf(month)).div(index(indexMonthOf(pricesOf)));
    });
    return Figure.sum(ratios).div(3).as(`inflation[${pricesOf}]`);
  };
  return (name, { amount, pricesOf }, unit = 'MXN') => {
    const given = Figure.given(name, amount, unit);
    if (amount.isZero()) return given;
    if (!factors.has(pricesOf)) factors.set(pricesOf, factorSince(pricesOf));
    return given.times(factors.get(pricesOf)!);
  };
}
