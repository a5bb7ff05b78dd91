import { addMonths, type Month } from '@porteo/kernel';
import type { Indexed } from '../contract/terms';
import { LAW } from '../law/parameters';
import type { Prices } from '../prices/prices';
import { type IndexName, INDEX_NAMES } from '../prices/rows';
import { Figure } from '../statement/figure';

/** Indices are published two months late. */
export function indexMonthOf(month: Month): Month {
  return addMonths(month, -LAW.INDEX_LAG_MONTHS.value);
}

export type Escalate = (name: string, indexed: Indexed, unit?: string) => Figure;

/** Anexo TB: brings amounts to the prices of `month`, by the mean change of three producer price indices, or as they say. */
export function escalatorFor(month: Month, prices: Prices): Escalate {
  const factors = new Map<string, Figure>();
  const changeOf = (name: IndexName, pricesOf: Month): Figure => {
    const index = (each: Month): Figure => Figure.given(`${name}[${each}]`, prices.index(each, name));
    return index(indexMonthOf(month)).div(index(indexMonthOf(pricesOf)));
  };
  const factorOf = (index: Indexed['index'], pricesOf: Month): Figure =>
    index === 'inpc'
      ? changeOf('inpc', pricesOf).as(`inflation[inpc ${pricesOf}]`)
      : Figure.sum(INDEX_NAMES.map((name) => changeOf(name, pricesOf)))
          .div(INDEX_NAMES.length)
          .as(`inflation[${pricesOf}]`);
  return (name, { amount, pricesOf, index }, unit = 'MXN') => {
    const given = Figure.given(name, amount, unit);
    if (amount.isZero() || index === 'none') return given;
    if (!factors.has(index + pricesOf!)) factors.set(index + pricesOf!, factorOf(index, pricesOf!));
    return given.times(factors.get(index + pricesOf!)!);
  };
}
