import { addMonths, HOUR_MS, hourOf, type Month, monthRange, type Span } from '@porteo/kernel';
import { ALL_INDEX_NAMES, indexMonthOf, type PriceBook, type TariffRow } from '@porteo/regulation';
import { type ModelMonths, remembered } from '../moved/model-months';
import { ofCalendarMonth } from './flows';

/** How long before the history's end a price may have been published and still be taken. */
const LOOK_BACK_MONTHS = 24;
/** A tariff's last row may not have these yet. Any other charge that it lacks has ended. */
const PUBLISHED_APART = ['precio_medio', 'demanda_reservada'] as const;

type Cells<Name extends string> = Partial<Record<Name, string>>;

/**
 * Published prices where there are any. Otherwise the last tariff and indices, with no inflation, and the CTCP of like
 * hours in the latest such calendar month, or else in the latest month. The real months keep their own tariffs and indices.
 */
export function pricesAhead(models: ModelMonths): PriceBook {
  const { prices, contract, months } = models.history;
  const last = months.at(-1)!;
  const backFrom = (month: Month): Month[] =>
    monthRange(addMonths(month < last ? month : last, -LOOK_BACK_MONTHS), month).reverse();

  const tariffs = new Map<string, TariffRow['charges'] | undefined>();
  const tariffAhead = (month: Month, tariff: string, region: string): TariffRow['charges'] | undefined => {
    const rows = backFrom(month).flatMap((each) => prices.tariff(each, tariff, region) ?? []);
    return rows[0] && { ...firstCells(PUBLISHED_APART, rows), ...rows[0] };
  };

  const indices = new Map<Month, ReturnType<PriceBook['indices']>>();
  const indicesAhead = (month: Month): ReturnType<PriceBook['indices']> =>
    firstCells(
      ALL_INDEX_NAMES,
      backFrom(month).flatMap((each) => prices.indices(each) ?? []),
    );

  const ctcpModels = new Map<string, Month | undefined>();
  const ctcpAhead = (region: string, hourMs: number): string | undefined => {
    const month = contract.clock.monthAt(hourMs);
    const model = remembered(ctcpModels, `${month} ${region}`, () => {
      const priced = backFrom(month)
        .filter((each) => hasEveryHour(prices, region, contract.clock.spanOf(each)))
        .map((each) => ({ month: each }));
      return (ofCalendarMonth(priced, month)[0] ?? priced[0])?.month;
    });
    return model && prices.ctcp(region, models.hourIn(month, hourMs, model));
  };
  const ctcp = new Map<string, Map<number, string | undefined>>();

  return {
    tariff: (month, tariff, region) =>
      month <= last
        ? prices.tariff(month, tariff, region)
        : remembered(tariffs, `${month} ${tariff} ${region}`, () => tariffAhead(month, tariff, region)),
    indices: (month) =>
      month <= indexMonthOf(last)
        ? prices.indices(month)
        : remembered(indices, month, () => indicesAhead(month)),
    ctcp: (region, hourMs) =>
      prices.ctcp(region, hourMs) ??
      remembered(
        remembered(ctcp, region, () => new Map<number, string | undefined>()),
        hourMs,
        () => ctcpAhead(region, hourMs),
      ),
    tariffsOf: (month) => prices.tariffsOf(month < last ? month : last),
  };
}

/** Each named cell from the first row that has it. */
function firstCells<Name extends string>(names: readonly Name[], rows: readonly Cells<Name>[]): Cells<Name> {
  const cells: Cells<Name> = {};
  for (const name of names) {
    const row = rows.find((each) => each[name] !== undefined);
    if (row) cells[name] = row[name];
  }
  return cells;
}

function hasEveryHour(prices: PriceBook, region: string, { fromMs, toMs }: Span): boolean {
  for (let hourMs = hourOf(fromMs); hourMs < toMs; hourMs += HOUR_MS)
    if (prices.ctcp(region, hourMs) === undefined) return false;
  return true;
}
