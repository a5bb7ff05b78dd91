import { foldName, type Month } from '@porteo/kernel';
import type { PriceBook } from './prices';
import type { CtcpRow, IndexRow, PriceRows, TariffRow } from './rows';

const MAX_FOLDED = 10_000;
const folded = new Map<string, string>();

/** `foldName`, remembered: a month asks for the same region some thousand times. */
export function priceName(name: string): string {
  let result = folded.get(name);
  if (result === undefined) {
    if (folded.size >= MAX_FOLDED) folded.clear();
    folded.set(name, (result = foldName(name)));
  }
  return result;
}

export function tariffKey(month: Month, tariff: string, region: string): string {
  return `${month}\t${priceName(tariff)}\t${priceName(region)}`;
}

/** Prices in memory. Rows merge by cell: a later value replaces an earlier one, and an empty cell erases nothing. */
export class PriceTable implements PriceBook {
  private readonly tariffRows = new Map<string, TariffRow>();
  private readonly indexRows = new Map<Month, IndexRow>();
  private readonly ctcpRows = new Map<string, { region: string; byHour: Map<number, string> }>();

  add({ tariffs = [], indices = [], ctcp = [] }: Partial<PriceRows>): this {
    for (const row of tariffs) {
      const key = tariffKey(row.month, row.tariff, row.region);
      this.tariffRows.set(key, { ...row, charges: { ...this.tariffRows.get(key)?.charges, ...row.charges } });
    }
    for (const { month, indices: values } of indices) {
      this.indexRows.set(month, { month, indices: { ...this.indices(month), ...values } });
    }
    for (const { region, startMs, price } of ctcp) {
      let prices = this.ctcpRows.get(priceName(region));
      if (!prices) this.ctcpRows.set(priceName(region), (prices = { region, byHour: new Map() }));
      prices.byHour.set(startMs, price);
    }
    return this;
  }

  tariff(month: Month, tariff: string, region: string): TariffRow['charges'] | undefined {
    return this.tariffRows.get(tariffKey(month, tariff, region))?.charges;
  }

  indices(month: Month): IndexRow['indices'] | undefined {
    return this.indexRows.get(month)?.indices;
  }

  ctcp(region: string, hourMs: number): string | undefined {
    return this.ctcpRows.get(priceName(region))?.byHour.get(hourMs);
  }

  tariffsOf(month: Month): TariffRow[] {
    return [...this.tariffRows.values()].filter((row) => row.month === month);
  }

  rows(): PriceRows {
    const ctcp = [...this.ctcpRows.values()].flatMap(({ region, byHour }) =>
      [...byHour].map(([startMs, price]): CtcpRow => ({ region, startMs, price })),
    );
    return { tariffs: [...this.tariffRows.values()], indices: [...this.indexRows.values()], ctcp };
  }
}
