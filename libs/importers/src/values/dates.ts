import { dateParts, DAY_MS, monthNumber, wallMs } from '@porteo/kernel';

export { monthNumber };

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** The day that a date names under each order, counted from 1970. NaN under an order that cannot explain it. */
export type WrittenDate = Record<DateOrder, number>;

const FIRST_TWO_DIGIT_YEAR = 90;

export function fullYear(digits: string): number {
  if (digits.length === 4) return Number(digits);
  if (digits.length !== 2) return NaN;
  return Number(digits) + (Number(digits) < FIRST_TWO_DIGIT_YEAR ? 2000 : 1900);
}

export function dayNumber(year: number, month: number, day: number): number {
  return wallMs(year, month, day) / DAY_MS;
}

/** Nothing where the text does not have the form of a date. An impossible date has the form, and no day. */
export function readDate(text: string): WrittenDate | undefined {
  const parts = /^((?:19|20|21)\d\d)(\d\d)(\d\d)$/.exec(text)?.slice(1) ?? dateParts(text);
  if (parts.length !== 3 || !parts.every((part) => /^\d{1,4}$/.test(part) || monthNumber(part)))
    return undefined;
  const [a, b, c] = parts as [string, string, string];
  const dayOf = (year: string, month: string, day: string): number =>
    dayNumber(fullYear(year), monthNumber(month) || Number(month), day.length <= 2 ? Number(day) : NaN);
  const always = (day: number): WrittenDate => ({ dmy: day, mdy: day, ymd: day });
  if (monthNumber(a)) return always(dayOf(c, a, b));
  if (a.length === 4) return always(dayOf(a, b, c));
  if (monthNumber(b)) return always(dayOf(c, b, a));
  if (c.length !== 2 && c.length !== 4) return undefined;
  return { dmy: dayOf(c, b, a), mdy: dayOf(c, a, b), ymd: dayOf(a, b, c) };
}
