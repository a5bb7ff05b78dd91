import { FIRST_YEAR, LAST_YEAR } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { type Cell, isFilled } from '../tables/grid';
import { UNIX_EPOCH_SERIAL } from '../tables/workbook-cells';
import { type DateOrder, dayNumber, readDate } from '../values/dates';
import {
  DAY_MINUTES,
  hhmmMinute,
  MAX_STAMP_LENGTH,
  minutesUntil,
  offsetIn,
  readTime,
  serialMinutes,
  splitRange,
} from '../values/times';
import { DateReader } from './date-reader';
import { EPOCH, headingDate, MAX_COUNT, SERIAL, type StampColumns, usedColumns } from './stamp-columns';

const [FIRST_DAY, LAST_DAY] = [dayNumber(FIRST_YEAR, 1, 1), dayNumber(LAST_YEAR, 12, 31)];

const [DASH, COLON, PLUS, SPACE, LETTER_T, DIGIT_0] = [45, 58, 43, 32, 84, 48];

/** Where they are not digits, a number that no part of a date or a time can be. */
function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - DIGIT_0;
  const units = text.charCodeAt(at + 1) - DIGIT_0;
  return tens >= 0 && tens <= 9 && units >= 0 && units <= 9 ? tens * 10 + units : 9999;
}

/** Reads each row's time into its own fields, so that a row costs no object. */
export class StampReader {
  /** Minutes from 1970 on the wall clock. Where rows are counted, the day's first minute plus the count. */
  wall = NaN;
  /** The time of day, which may be known where the date is not. */
  minute = NaN;
  /** Minutes ahead of UTC, or NaN. */
  offset = NaN;
  /** The interval's length where the row gives its end too, or NaN. */
  minutes = NaN;
  /** Whether some row said `24:00`, which only the end of an interval can be. */
  saw2400 = false;
  lowestCount = Infinity;
  highestCount = -Infinity;
  readonly dates: DateReader;

  private day = NaN;
  private lastDate: Cell;
  private isoDate = NaN;
  private isoDay = NaN;

  constructor(
    readonly columns: StampColumns,
    order?: DateOrder,
    /** Among rows a minute apart, 23:59 is a time like any other. Elsewhere it is the end of the day. */
    private readonly isByMinute = false,
  ) {
    this.lastDate = columns.titleDate ?? '';
    this.dates = new DateReader(order);
  }

  /** Whether the row has a real date and time. */
  read(cells: Cell[]): boolean {
    const { date, time, until, counts, zone, isRange } = this.columns;
    this.minutes = NaN;
    const range = isRange ? splitRange(String(cells[date[0]!] ?? '')) : undefined;
    if (date.length === 0 && headingDate(cells)) return false;
    if (range) this.readStamp(range[0]);
    else if (time === undefined)
      this.readStamp(date.length === 1 ? (cells[date[0]!] ?? '') : this.dateOf(cells));
    else this.readApart(cells, cells[time] ?? '');
    if (!(this.day >= FIRST_DAY && this.day <= LAST_DAY)) return false;
    if (this.minute === DAY_MINUTES - 1 && !counts && !this.isByMinute) this.minute++;
    if (this.minute === DAY_MINUTES) this.saw2400 = true;
    this.wall = this.day * DAY_MINUTES + this.minute;
    if (Number.isNaN(this.offset)) {
      const written = zone === undefined ? '' : String(cells[zone] ?? '');
      this.offset = written === '' ? this.columns.offset : offsetIn(written, this.wall);
      if (written !== '' && Number.isNaN(this.offset)) return false;
    }
    if (range) return this.readEnd(range[1]) && !Number.isNaN(this.wall);
    if (until !== undefined && isFilled(cells[until]))
      return this.readEnd(cells[until]!) && !Number.isNaN(this.wall);
    return !Number.isNaN(this.wall);
  }

  /** For a row that did not read: takes its date for the rows under it, if it holds nothing else. */
  takeHeading(cells: Cell[]): boolean {
    const { date, time } = this.columns;
    const heading = time === undefined ? undefined : headingDate(cells);
    if (!heading || (date.length > 0 && !isFilled(cells[date[0]!]))) return false;
    this.lastDate = heading;
    return true;
  }

  /** The row's time as it was written. */
  written(cells: Cell[]): string {
    return usedColumns(this.columns)
      .map((column) => cells[column] ?? '')
      .join(' ')
      .trim();
  }

  fault(cells: Cell[]): Message {
    const text = this.written(cells);
    if (text === '') return message('row-has-no-time', { text: cells.join(' ').trim() });
    const { date, counts, isHhmm } = this.columns;
    if (date.length === 1 && lacksYear(String(cells[date[0]!] ?? '')))
      return message('row-date-has-no-year', { text });
    const form = counts
      ? message('numbered-up-to', { numbered: message(`numbered-${counts}`), highest: MAX_COUNT[counts] })
      : message('write-time-as', { example: isHhmm ? '2024-05-07 1900' : '2024-05-07T19:00' });
    return message('row-time-not-real', { text, firstYear: FIRST_YEAR, lastYear: LAST_YEAR, hint: form });
  }

  private dateOf(cells: Cell[]): Cell {
    const { date } = this.columns;
    if (date.length === 3) return date.map((column) => String(cells[column]).replace(/\.0+$/, '')).join('-');
    // A date that is written once, over merged cells, holds for the rows under it.
    return date.length === 0 ? this.lastDate : (this.lastDate = cells[date[0]!] || this.lastDate);
  }

  private readStamp(cell: Cell): void {
    const text = String(cell);
    if (this.readIso(text)) return;
    this.day = this.minute = this.offset = NaN;
    if (SERIAL.test(text)) {
      this.setMinutes(serialMinutes(Number(text.replace(',', '.')) - UNIX_EPOCH_SERIAL[1900]));
    } else if (EPOCH.test(text)) {
      this.setMinutes(Number(text.slice(0, 10)) / 60);
      this.offset = 0;
    } else if (text.length <= MAX_STAMP_LENGTH) {
      const time = readTime(text);
      this.minute = time?.minute ?? 0;
      this.offset = time?.offset ?? NaN;
      this.day = this.dates.read(time?.date ?? text, this.minute);
    }
  }

  private setMinutes(minutes: number): void {
    this.day = Math.floor(minutes / DAY_MINUTES);
    this.minute = minutes - this.day * DAY_MINUTES;
    this.dates.notePlain(this.day);
  }

  /** `2018-01-01T00:15`, with or without `:00` and `-06:00`: the clean form, read without a pattern. */
  private readIso(text: string): boolean {
    const between = text.charCodeAt(10);
    if (text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH || text.charCodeAt(13) !== COLON)
      return false;
    if (between !== LETTER_T && between !== SPACE) return false;
    const end = text.length > 16 && text.charCodeAt(16) === COLON && twoDigits(text, 17) === 0 ? 19 : 16;
    let offset = NaN;
    if (text.length !== end) {
      const sign = text.charCodeAt(end);
      if (text.length !== end + 6 || text.charCodeAt(end + 3) !== COLON || (sign !== DASH && sign !== PLUS))
        return false;
      offset = twoDigits(text, end + 1) * 60;
      if (!(offset <= 720) || twoDigits(text, end + 4) !== 0) return false;
      if (sign === DASH) offset = 0 - offset;
    }
    const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
    const month = twoDigits(text, 5);
    const day = twoDigits(text, 8);
    const hour = twoDigits(text, 11);
    const minute = twoDigits(text, 14);
    if (hour >= 24 || minute >= 60 || year > 9999 || month > 12 || day > 31) return false;
    const date = (year * 100 + month) * 100 + day;
    if (date !== this.isoDate) this.dates.notePlain((this.isoDay = dayNumber(year, month, day)));
    this.isoDate = date;
    this.day = this.isoDay;
    this.minute = hour * 60 + minute;
    this.offset = offset;
    return true;
  }

  private readApart(cells: Cell[], timeCell: Cell): void {
    const { counts } = this.columns;
    const text = String(timeCell);
    this.offset = NaN;
    this.minute =
      text.length > MAX_STAMP_LENGTH
        ? NaN
        : counts
          ? countOf(text, MAX_COUNT[counts])
          : this.clockOf(cells, text);
    this.day = NaN;
    if (Number.isNaN(this.minute)) return;
    const date = String(this.dateOf(cells));
    if (SERIAL.test(date)) this.day = Number(date.replace(',', '.')) - UNIX_EPOCH_SERIAL[1900];
    else if (date.length <= MAX_STAMP_LENGTH) {
      const midnight = date.includes(':') ? readTime(date) : undefined;
      const minute =
        counts === 'hours' ? this.minute * 60 : counts ? (this.minute > 1 ? DAY_MINUTES : 0) : this.minute;
      this.day = this.dates.read(midnight?.minute === 0 ? midnight.date : date, minute);
    }
    if (!Number.isInteger(this.day)) this.day = NaN;
    else if (counts) {
      this.lowestCount = Math.min(this.lowestCount, this.minute);
      this.highestCount = Math.max(this.highestCount, this.minute);
    }
  }

  private clockOf(cells: Cell[], text: string): number {
    const { minute, isHhmm } = this.columns;
    if (isHhmm) return hhmmMinute(text);
    if (minute !== undefined) {
      const minutes = countOf(text, 24) * 60 + countOf(String(cells[minute]), 59);
      return minutes <= DAY_MINUTES ? minutes : NaN;
    }
    if (/^(0([.,]\d+)?|1)$/.test(text)) return serialMinutes(Number(text.replace(',', '.')));
    const range = splitRange(text);
    const time = readTime(range?.[0] ?? text);
    if (this.columns.date.length === 0 && time?.date !== '' && readDate(time?.date ?? text)) {
      // The day's first row has the date too, and a spreadsheet shows no time at midnight.
      this.lastDate = time?.date ?? text;
      if (!time) return 0;
    } else if (time?.date !== '') return NaN;
    this.offset = time.offset;
    if (range) this.minutes = roundedUp(minutesUntil(time.minute, readTime(range[1])!.minute));
    return time.minute;
  }

  private readEnd(cell: Cell): boolean {
    const { wall, offset, minute } = this;
    const time = readTime(String(cell));
    if (this.columns.isHhmm) this.minutes = minutesUntil(minute, hhmmMinute(String(cell)));
    else if (time?.date === '') this.minutes = minutesUntil(minute, time.minute);
    else {
      this.readStamp(cell);
      this.minutes = this.day * DAY_MINUTES + this.minute - wall - (this.offset - offset || 0);
      this.offset = offset;
    }
    this.minutes = roundedUp(this.minutes);
    return !Number.isNaN(this.minutes);
  }
}

function countOf(text: string, most: number): number {
  const count = /^\d{1,3}([.,]0+)?$/.test(text) ? parseInt(text) : NaN;
  return count <= most ? count : NaN;
}

/** An end may be written as the interval's last minute, as in 00:00 to 00:14. */
function roundedUp(minutes: number): number {
  return minutes % 5 === 4 ? minutes + 1 : minutes;
}

function lacksYear(text: string): boolean {
  const date = readTime(text)?.date ?? text;
  return !readDate(date) && Object.values(readDate(`${date} 2024`) ?? {}).some(Number.isFinite);
}
