import { addMonths, HOUR_MS, hourOf, type Month, monthRange, type Span } from '@porteo/kernel';
import { ALL_INDEX_NAMES, type PriceBook, type TariffRow } from '@porteo/regulation';
import { isProvisional } from '../history/history';
import { type ModelMonths, remembered } from '../moved/model-months';
import { ofCalendarMonth } from './flows';

/** How long before the history's end a price may have been published and still be taken. */
const LOOK_BACK_MONTHS = 24;
/** A tariff's last row may not have these yet. Any other charge that it lacks has ended. */
const PUBLISHED_APART = ['precio_medio', 'demanda_reservada'] as const;

/**
 * Published prices where there are any. Otherwise the last tariff and indices, with no inflation, and the CTCP of like
 * hours in the latest such calendar month, or else in the latest month.
 */
export function pricesAhead(models: ModelMonths): PriceBook {
  const { prices, contract, months } = models.history;
  const last = months.at(-1)!;
  const backFrom = (month: Month): Month[] =>
    monthRange(addMonths(month < last ? month : last, -LOOK_BACK_MONTHS), month).reverse();
  const found = new Map<string, Month | undefined>();
  const lastWith = (name: string, month: Month, has: (each: Month) => unknown): Month =>
    month <= last && !isProvisional(models.history, month)
      ? month
      : (remembered(found, `${month} ${name}`, () => backFrom(month).find(has)) ?? month);
  const lastCells = <Cell extends string>(
    cells: readonly Cell[],
    name: string,
    month: Month,
    row: (each: Month) => Partial<Record<Cell, string>> | undefined,
  ): Partial<Record<Cell, string>> => {
    const values: Partial<Record<Cell, string>> = {};
    for (const cell of cells) {
      const value = row(lastWith(`${name} ${cell}`, month, (each) => row(each)?.[cell]))?.[cell];
      if (value !== undefined) values[cell] = value;
    }
    return values;
  };

  const ctcpModel = (region: string, month: Month): Month | undefined =>
    remembered(found, `${month} ctcp ${region}`, () => {
      const priced = backFrom(month)
        .filter((each) => hasEveryHour(prices, region, contract.clock.spanOf(each)))
        .map((each) => ({ month: each }));
      return (ofCalendarMonth(priced, month)[0] ?? priced[0])?.month;
    });
  const ctcp = new Map<string, Map<number, string | undefined>>();
  const modelledCtcp = (region: string, hourMs: number): string | undefined => {
    const month = contract.clock.monthAt(hourMs);
    const model = ctcpModel(region, month);
    return model && prices.ctcp(region, models.hourIn(month, hourMs, model));
  };

  return {
    tariff(month, tariff, region) {
      const row = (each: Month): TariffRow['charges'] | undefined => prices.tariff(each, tariff, region);
      const name = `${tariff} ${region}`;
      const charges = row(lastWith(name, month, row));
      return charges && { ...lastCells(PUBLISHED_APART, name, month, row), ...charges };
    },
    indices: (month) => lastCells(ALL_INDEX_NAMES, 'indices', month, (each) => prices.indices(each)),
    ctcp: (region, hourMs) =>
      prices.ctcp(region, hourMs) ??
      remembered(
        remembered(ctcp, region, () => new Map()),
        hourMs,
        () => modelledCtcp(region, hourMs),
      ),
    tariffsOf: (month) => prices.tariffsOf(month < last ? month : last),
  };
}

function hasEveryHour(prices: PriceBook, region: string, { fromMs, toMs }: Span): boolean {
  for (let hourMs = hourOf(fromMs); hourMs < toMs; hourMs += HOUR_MS)
    if (prices.ctcp(region, hourMs) === undefined) return false;
  return true;
}
