import {
  dateOfWall,
  dateParts,
  DAY_MS,
  FIRST_YEAR,
  isMonth,
  type Month,
  monthNumber,
  monthOf,
  type Where,
} from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Account, Ambiguity, understand } from '../account';
import { option } from '../remedies';
import type { Cell } from '../tables/grid';
import { UNIX_EPOCH_SERIAL } from '../tables/workbook-cells';
import { type DateOrder, DATE_ORDERS, dayNumber, fullYear, readDate, type WrittenDate } from './dates';
import { readTime } from './times';

/** INEGI marks preliminary and revised months with footnotes: `2022/03 /p1`, `2022/03 p/`. */
const FOOTNOTE = /\s*(\/[a-z]\d*|\s[a-z]\d*\/|\([pr]\)|\*)$/i;

const monthOfDay = (day: number): Month | undefined =>
  Number.isNaN(day) ? undefined : monthOf(dateOfWall(day * DAY_MS));

const isFirstDay = (day: number): boolean => new Date(day * DAY_MS).getUTCDate() === 1;

/** `2025-06`, `2025/06`, `06/2025`, `202506`, `jun-25` or `Junio de 2025`. */
export function readMonth(text: string): Month | undefined {
  const parts = /^(\d{4})m?(\d\d)$/i.exec(text)?.slice(1) ?? dateParts(text);
  if (parts.length !== 2) return undefined;
  const [a, b] = parts as [string, string];
  const [year, name] = a.length === 4 && !monthNumber(a) ? [a, b] : monthNumber(b) ? [a, b] : [b, a];
  // `06/25` could as well be a day of June.
  if (!/^\d+$/.test(year) || (year.length !== 4 && !monthNumber(name))) return undefined;
  const month = `${fullYear(year)}-${String(monthNumber(name) || name).padStart(2, '0')}`;
  return isMonth(month) ? month : undefined;
}

/** In place of a month before 1990, which no contract can need. */
export const EARLY = 'early';
/** 1900 to 1989, also as a spreadsheet shortens it in `ene-85`. */
const EARLY_YEAR =
  /(?<!\d)19[0-8]\d(?=\D|$|\d\d$|\d{4}$)|(?<=^\p{L}+\.?[ /-])[5-8]\d$|(?<=^\d\d?[/-]\w+[/-])[5-8]\d$/u;
/** Stands in for an early year, so that its dates still tell whether day or month comes first. */
const LEAP_YEAR = '1992';
const FIRST_SERIAL = dayNumber(FIRST_YEAR, 1, 1) + UNIX_EPOCH_SERIAL[1900];

/** Whether a cell is a month or a date, in any order and however early. */
export function isMonthLike(cell: Cell): boolean {
  return (['dmy', 'mdy'] as const).some((order) => new MonthReader(order).read(cell) !== undefined);
}

/** Reads the months of one table. A spreadsheet turns a month into the date of its first day, in its own order. */
export class MonthReader {
  private readonly dates = new Map<string, WrittenDate>();
  private readonly months = new Map<Cell, Month | undefined>();

  constructor(private readonly order?: DateOrder) {}

  /** A month, `EARLY`, or nothing. */
  read(cell: Cell): Month | undefined {
    if (!this.months.has(cell))
      this.months.set(cell, this.monthIn(String(cell).slice(0, 60).replace(FOOTNOTE, '')));
    return this.months.get(cell);
  }

  /** The dates that were read and are not the first of their month. */
  midMonth(): string[] {
    return [...this.dates].filter(([, date]) => !isFirstDay(date[this.order ?? 'dmy'])).map(([text]) => text);
  }

  private monthIn(text: string): Month | undefined {
    if (isMonth(text)) return text;
    if (/^\d{5}$/.test(text)) {
      if (Number(text) < FIRST_SERIAL) return EARLY;
      return this.monthIn(dateOfWall((Number(text) - UNIX_EPOCH_SERIAL[1900]) * DAY_MS));
    }
    if (EARLY_YEAR.test(text)) return this.monthIn(text.replace(EARLY_YEAR, LEAP_YEAR)) && EARLY;
    const month = readMonth(text);
    const date = month ? undefined : readDate(readTime(text)?.date ?? text);
    if (!date) return month;
    this.dates.set(text, date);
    return monthOfDay(date[this.order ?? 'dmy']);
  }

  /** The order in which the table must be read again, or nothing where this reading stands. */
  settle(where: Where, account: Account): DateOrder | undefined {
    const dates = [...this.dates.values()];
    const differs = (a: DateOrder, b: DateOrder): boolean =>
      dates.some((date) => monthOfDay(date[a]) !== monthOfDay(date[b]));
    if (this.order || !DATE_ORDERS.some((order) => differs(order, 'dmy'))) return undefined;
    const possible = DATE_ORDERS.filter((order) => dates.every((date) => !Number.isNaN(date[order])));
    const firsts = possible.filter((order) => dates.every((date) => isFirstDay(date[order])));
    const [order = 'dmy', ...rivals] = firsts.length > 0 ? firsts : possible;
    if (rivals.some((rival) => differs(rival, order))) {
      throw new Ambiguity(
        where,
        message('month-order-ambiguous', {
          example: [...this.dates.keys()][0],
          dateOrderDmy: option('dateOrder', 'dmy'),
          dateOrderMdy: option('dateOrder', 'mdy'),
        }),
        'dateOrder',
        [order, ...rivals],
      );
    }
    understand(account, message('months-written-as-dates', { order }));
    return order === 'dmy' ? undefined : order;
  }
}
