/** `YYYY-MM`. Months and dates sort as text. */
export type Month = string;
/** `YYYY-MM-DD` */
export type IsoDate = string;

export const MINUTE_MS = 60_000;
export const INTERVAL_MS = 5 * MINUTE_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;
export const INTERVALS_PER_HOUR = HOUR_MS / INTERVAL_MS;

export const FIRST_YEAR = 1990;
export const LAST_YEAR = 2199;

/** A span of instants, `[fromMs, toMs)`. */
export interface Span {
  fromMs: number;
  toMs: number;
}

function daysIn(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/**
 * A wall clock's date and time, counted as if it were UTC. NaN where there is no such date or time,
 * or the year is out of range.
 */
export function wallMs(year: number, month: number, day: number, hour = 0, minute = 0, second = 0): number {
  const isDate = year >= FIRST_YEAR && year <= LAST_YEAR && month >= 1 && month <= 12 && day >= 1;
  const isTime = hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second < 60;
  return isDate && isTime && day <= daysIn(year, month)
    ? Date.UTC(year, month - 1, day, hour, minute, second)
    : NaN;
}

/** Some 25 years. */
const MAX_REMEMBERED_DAYS = 10_000;

/** `Date` is slow to read and to write, and each load's month asks it of the same few days. */
function remembering<Key, Value>(valueOf: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value !== undefined) return value;
    if (known.size >= MAX_REMEMBERED_DAYS) known.clear();
    known.set(key, (value = valueOf(key)));
    return value;
  };
}

const midnightOf = remembering((date: IsoDate) => Date.parse(`${date}T00:00:00Z`));
const dateOfDay = remembering((day: number) => new Date(day * DAY_MS).toISOString().slice(0, 10));

export function midnightWallMs(date: IsoDate): number {
  return midnightOf(date);
}

export function dateOfWall(wall: number): IsoDate {
  return dateOfDay(Math.floor(wall / DAY_MS));
}

export function isDate(text: string): boolean {
  const parts = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  return parts !== null && !Number.isNaN(wallMs(Number(parts[1]), Number(parts[2]), Number(parts[3])));
}

export function isMonth(text: string): boolean {
  return isDate(`${text}-01`);
}

export function monthOf(date: IsoDate): Month {
  return date.slice(0, 7);
}

export function firstDayOf(month: Month): IsoDate {
  return `${month}-01`;
}

export function lastDayOf(month: Month): IsoDate {
  return `${month}-${daysInMonth(month)}`;
}

export function yearOf(monthOrDate: string): number {
  return Number(monthOrDate.slice(0, 4));
}

/** 1 for January. */
export function monthNumberOf(monthOrDate: string): number {
  return Number(monthOrDate.slice(5, 7));
}

export function daysInMonth(month: Month): number {
  return daysIn(yearOf(month), monthNumberOf(month));
}

export function daysInYear(year: number): number {
  return 337 + daysIn(year, 2);
}

export function monthsBetween(from: Month, to: Month): number {
  return (yearOf(to) - yearOf(from)) * 12 + monthNumberOf(to) - monthNumberOf(from);
}

export function addMonths(month: Month, count: number): Month {
  const index = yearOf(month) * 12 + monthNumberOf(month) - 1 + count;
  return `${Math.floor(index / 12)}-${String((index % 12) + 1).padStart(2, '0')}`;
}

/** Both ends included; empty where `last` is before `first`. */
export function monthRange(first: Month, last: Month): Month[] {
  return Array.from({ length: Math.max(monthsBetween(first, last) + 1, 0) }, (_, i) => addMonths(first, i));
}

export function addDays(date: IsoDate, count: number): IsoDate {
  return dateOfWall(midnightWallMs(date) + count * DAY_MS);
}

export function daysBetween(from: IsoDate, to: IsoDate): number {
  return (midnightWallMs(to) - midnightWallMs(from)) / DAY_MS;
}

/** 0 for Sunday. */
export function weekdayOf(date: IsoDate): number {
  return new Date(midnightWallMs(date)).getUTCDay();
}

/** The same day of the month some months later, or that month's last day if it is shorter. */
export function sameDayLater(date: IsoDate, months: number): IsoDate {
  const month = addMonths(monthOf(date), months);
  return Number(date.slice(8)) > daysInMonth(month) ? lastDayOf(month) : month + date.slice(7);
}
