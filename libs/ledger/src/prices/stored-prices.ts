import { DAY_MS, HOUR_MS, type Month, monthRange, type Span } from '@porteo/kernel';
import { type IndexRow, type Needs, type PriceBook, tariffKey, type TariffRow } from '@porteo/regulation';
import { ctcpStream, utcMonthOf, yearStream } from './events';
import type { PriceSheet } from './state';

/** What a settlement looked up in a stream of prices, whether it was there or not. */
export interface PriceLookups {
  rows?: string[];
  hours?: Span;
}

/** The streams, shared and the contract's own, that hold the prices which a month may need. */
export function priceStreamsFor({ tariffs, indices, ctcp }: Needs, contract: string): string[] {
  const streams = [null, contract].flatMap((owner) => [
    ...tariffs.map((month) => yearStream('tariffs', month, owner)),
    ...indices.map((month) => yearStream('indices', month, owner)),
    ...ctcp.flatMap(({ region, fromMs, toMs }) =>
      monthRange(utcMonthOf(fromMs), utcMonthOf(toMs - 1)).map((month) => ctcpStream(region, month, owner)),
    ),
  ]);
  return [...new Set(streams)];
}

/** Whether any price that was asked for has changed since a revision. */
export function hasChanged(
  { changedAt }: PriceSheet,
  since: number,
  { rows = [], hours }: PriceLookups,
): boolean {
  const isNewer = (key: string | number): boolean => (changedAt.get(key) ?? 0) > since;
  for (let hourMs = hours?.fromMs ?? 0; hours && hourMs < hours.toMs; hourMs += HOUR_MS)
    if (isNewer(hourMs)) return true;
  return rows.some(isNewer);
}

/**
 * A contract's view of the stored prices: its own cells over the shared ones. It notes what is asked of it,
 * so that a later correction marks only the months that rest on it.
 */
export class StoredPrices implements PriceBook {
  readonly asked = new Map<string, PriceLookups>();
  private ctcpDay: { region: string; day: number; streams: string[] } | undefined;

  constructor(
    private readonly contract: string,
    private readonly sheets: ReadonlyMap<string, PriceSheet>,
  ) {}

  tariff(month: Month, tariff: string, region: string): TariffRow['charges'] | undefined {
    const sheets = this.ask('tariffs', month, tariffKey(month, tariff, region));
    return merge(sheets.map(({ table }) => table.tariff(month, tariff, region)));
  }

  indices(month: Month): IndexRow['indices'] | undefined {
    return merge(this.ask('indices', month, month).map(({ table }) => table.indices(month)));
  }

  ctcp(region: string, hourMs: number): string | undefined {
    const day = Math.floor(hourMs / DAY_MS);
    if (this.ctcpDay?.day !== day || this.ctcpDay.region !== region) {
      const streams = [null, this.contract].map((owner) => ctcpStream(region, utcMonthOf(hourMs), owner));
      this.ctcpDay = { region, day, streams };
    }
    let price: string | undefined;
    for (const stream of this.ctcpDay.streams) {
      const hours = (this.askedOf(stream).hours ??= { fromMs: hourMs, toMs: hourMs });
      hours.fromMs = Math.min(hours.fromMs, hourMs);
      hours.toMs = Math.max(hours.toMs, hourMs + HOUR_MS);
      price = this.sheet(stream).table.ctcp(region, hourMs) ?? price;
    }
    return price;
  }

  tariffsOf(month: Month): TariffRow[] {
    return [null, this.contract].flatMap((owner) =>
      this.sheet(yearStream('tariffs', month, owner)).table.tariffsOf(month),
    );
  }

  private ask(kind: 'tariffs' | 'indices', month: Month, key: string): PriceSheet[] {
    return [null, this.contract].map((owner) => {
      const stream = yearStream(kind, month, owner);
      const rows = (this.askedOf(stream).rows ??= []);
      if (!rows.includes(key)) rows.push(key);
      return this.sheet(stream);
    });
  }

  private askedOf(stream: string): PriceLookups {
    if (!this.asked.has(stream)) this.asked.set(stream, {});
    return this.asked.get(stream)!;
  }

  private sheet(stream: string): PriceSheet {
    const sheet = this.sheets.get(stream);
    if (!sheet) throw new Error(`A settlement asked for ${stream}, which is not among its needs.`);
    return sheet;
  }
}

function merge<Cells extends object>([shared, own]: (Cells | undefined)[]): Cells | undefined {
  return shared && own ? { ...shared, ...own } : (own ?? shared);
}
