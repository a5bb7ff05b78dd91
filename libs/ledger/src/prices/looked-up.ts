import { HOUR_MS, type Month, type Span } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { type Contract, type PriceBook, tariffKey } from '@porteo/regulation';
import type { Basis } from '../billing/events';

/** One charge of a tariff, or one index, in one month. */
export interface PriceCell {
  kind: 'tariff' | 'index';
  key: string;
  label: Message;
  name: string;
  month: Month;
  value: string;
  /** The same cell in another book or month. */
  valueIn: (prices: PriceBook, month: Month) => string | undefined;
  /** `prices` with another value in this cell. */
  replacedIn: (prices: PriceBook, value: string) => PriceBook;
}

/** The hours of one region's CTCP. */
export interface CtcpHours {
  region: string;
  hours: number[];
}

export function overriding(prices: PriceBook, overrides: Partial<PriceBook>): PriceBook {
  return {
    tariff: (month, tariff, region) => prices.tariff(month, tariff, region),
    indices: (month) => prices.indices(month),
    ctcp: (region, hourMs) => prices.ctcp(region, hourMs),
    tariffsOf: (month) => prices.tariffsOf(month),
    ...overrides,
  };
}

/** Every cell that `prices` has in the rows that a settlement looked up. */
export function cellsLookedUp(basis: Basis, prices: PriceBook): PriceCell[] {
  const keysOf = (kind: string): string[] => [
    ...new Set(
      Object.entries(basis.prices).flatMap(([stream, { rows = [] }]) =>
        stream.startsWith(kind) ? rows : [],
      ),
    ),
  ];
  return [
    ...keysOf('tariffs').flatMap((key) => tariffCells(key, prices)),
    ...keysOf('indices').flatMap((month) => indexCells(month, prices)),
  ];
}

type Cells = Partial<Record<string, string>> | undefined;

function tariffCells(key: string, prices: PriceBook): PriceCell[] {
  const row = prices
    .tariffsOf(key.slice(0, 7))
    .find((each) => tariffKey(each.month, each.tariff, each.region) === key);
  if (!row) return [];
  const { month, tariff, region } = row;
  return Object.entries(prices.tariff(month, tariff, region) ?? {}).map(([name, value]) => ({
    kind: 'tariff',
    key: `${key} ${name}`,
    label: message('charge-of-tariff', { charge: name, tariff, region, month }),
    name,
    month,
    value,
    valueIn: (book, other) => (book.tariff(other, tariff, region) as Cells)?.[name],
    replacedIn: (book, other) =>
      overriding(book, {
        tariff: (...asked) =>
          tariffKey(...asked) === key ? { ...book.tariff(...asked), [name]: other } : book.tariff(...asked),
      }),
  }));
}

function indexCells(month: Month, prices: PriceBook): PriceCell[] {
  return Object.entries(prices.indices(month) ?? {}).map(([name, value]) => ({
    kind: 'index',
    key: `${month} ${name}`,
    label: message('index-of-month', { index: name, month }),
    name,
    month,
    value,
    valueIn: (book, other) => (book.indices(other) as Cells)?.[name],
    replacedIn: (book, other) =>
      overriding(book, {
        indices: (asked) =>
          asked === month ? { ...book.indices(asked), [name]: other } : book.indices(asked),
      }),
  }));
}

/** The hours that a settlement looked up, for each region and month of the contract's clock. */
export function hoursLookedUp({ clock }: Contract, basis: Basis): CtcpHours[] {
  const found = new Map<string, CtcpHours>();
  for (const [stream, { hours }] of Object.entries(basis.prices)) {
    // A contract's own stream is asked for the same hours as the shared one.
    const [, name] = /^ctcp-\d{4}-\d\d-([^@]+)$/.exec(stream) ?? [];
    if (!name || !hours) continue;
    for (const hourMs of hoursIn(hours)) {
      const key = `${clock.monthAt(hourMs)} ${name}`;
      if (!found.has(key)) found.set(key, { region: decodeURIComponent(name), hours: [] });
      found.get(key)!.hours.push(hourMs);
    }
  }
  return [...found.values()];
}

export function hoursIn({ fromMs, toMs }: Span): number[] {
  return Array.from({ length: (toMs - fromMs) / HOUR_MS }, (_, hour) => fromMs + hour * HOUR_MS);
}
