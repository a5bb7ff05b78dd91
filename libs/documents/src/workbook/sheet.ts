import { DAY_MS, Decimal, groupBy, type IsoDate, midnightWallMs, sum } from '@porteo/kernel';

export const NUMBER_FORMATS = {
  general: 'General',
  whole: '#,##0',
  kwh: '#,##0.000',
  pesos: '"$"#,##0.00;-"$"#,##0.00',
  date: 'dd/mm/yyyy',
  time: 'dd/mm/yyyy hh:mm',
  text: '@',
} as const;

export interface Column {
  header: string;
  /** In characters. */
  width: number;
  format: keyof typeof NUMBER_FORMATS;
}

/** `result` is what a reader that does not calculate will show. */
export interface Formula {
  formula: string;
  result: number;
}

/** A string is always text. Only a Formula is ever calculated. */
export type Cell = string | number | Formula | { heading: string } | null;

/** A table under one row of headers. Its name is one word, so that formulas need not quote it. */
export interface Sheet {
  name: string;
  columns: Column[];
  rows: Iterable<Cell[]>;
  frozenColumns?: number;
  /** The rows begin with this many of their own titles and headings, in place of the columns' headers. */
  ownHeaderRows?: number;
}

/** A sheet that is small enough to be held whole. */
export interface Table extends Sheet {
  rows: Cell[][];
}

export const FIRST_ROW = 2;

/** 1 January 1970, counted as spreadsheets count days. */
const EPOCH_SERIAL = 25_569;

export function column(header: string, width: number, format: Column['format'] = 'general'): Column {
  return { header, width, format };
}

export function formula(text: string, result: Decimal | string | number): Formula {
  return { formula: text, result: Number(result) };
}

/** A for 0, and AA for 26. */
export function letterOf(index: number): string {
  return (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

/** `count` cells of a column of another sheet, from the row `first`. */
export function rangeOf(sheet: string, letter: string, count: number, first = FIRST_ROW): string {
  return `${sheet}!$${letter}$${first}:$${letter}$${first + Math.max(count, 1) - 1}`;
}

/**
 * For each key, the sum of a column over the rows that hold its items, naming each cell. SUMIF will not do for users'
 * text: it ignores case, and reads a name such as "=1+1" or "*" as a condition.
 */
export function sumsByKey<Item>(
  sheet: string,
  letter: string,
  items: readonly Item[],
  keyOf: (item: Item) => string,
  valueOf: (item: Item) => string,
): (key: string) => { cells: string; total: Decimal } {
  const places = groupBy(items.keys(), (place) => keyOf(items[place]!));
  return (key) => {
    const own = places.get(key) ?? [];
    return {
      cells: own.map((place) => `${sheet}!${letter}${FIRST_ROW + place}`).join('+') || '0',
      total: sum(own.map((place) => new Decimal(valueOf(items[place]!)))),
    };
  };
}

export function timeCell(wallMs: number): number {
  return EPOCH_SERIAL + wallMs / DAY_MS;
}

export function dateCell(date: IsoDate): number {
  return timeCell(midnightWallMs(date));
}
