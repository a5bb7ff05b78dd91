import type { Shortcut } from '../tables/grid';
import type { StampReader } from '../time/stamp-reader';
import type { NumberReader } from '../values/numbers';
import type { Layout } from './layout';
import { CHANNEL_NAMES, type ChannelName, type Series } from './series';
import type { ColumnSums } from './sums';

// Nearly every row of a meter's export repeats the one above it but for its time of day and its numbers. Such rows are
// taken straight from the text, at a fraction of the cost. This only saves time: every other row, and so every fault,
// goes the usual way, and a test holds the two ways against each other.

/** What the rows are staged into. */
export interface LikeRowsTarget {
  stamps: StampReader;
  numbers: NumberReader;
  sums: ColumnSums;
  /** The series of the row on `line`, if that row was staged and nothing about it is worth a note. */
  seriesOfPlainRow(line: number): Series | undefined;
  /** Stages all but the times and numbers of `count` more rows like that one. */
  repeatRow(series: Series, count: number): void;
}

type Field = ChannelName | 'time';

/** On a 5-minute mark. */
const TIME = '(?:[01]\\d|2[0-3]):[0-5][05]';
const TIME_LENGTH = 5;
const MAX_ROWS_AT_ONCE = 300;
const MAX_COLUMNS = 20;
/** Where meters take turns row by row no row is like the last, and each try that fails makes the next wait longer. */
const MAX_ROWS_BETWEEN_TRIES = 64;
const DIGIT_0 = 48;

export class LikeRows implements Shortcut {
  rows = 0;
  private misses = 0;
  private rowsToWait = 0;
  /** The earliest and the latest of the rows just taken, as a minute and as where the row begins. */
  private readonly extremes = { firstMinute: 0, firstAt: 0, lastMinute: 0, lastAt: 0 };

  private constructor(
    private readonly pattern: RegExp,
    private readonly fields: readonly Field[],
    private readonly separator: string,
    private readonly target: LikeRowsTarget,
  ) {}

  /** Nothing for a layout in which more than the time of day tells when a row is, or that has several meters in a row. */
  static of(layout: Layout, width: number, separator: string, target: LikeRowsTarget): LikeRows | undefined {
    const { date, time, counts, isHhmm, isRange, minute, until, zone } = layout.stamps;
    const [group, second] = layout.groups;
    if (second || layout.rowChannels || layout.isByMinute || width > MAX_COLUMNS) return undefined;
    if (counts || isHhmm || isRange || (minute ?? until ?? zone) !== undefined) return undefined;
    if (time === undefined ? date.length !== 1 : date.length === 0) return undefined;
    const columns = new Map<number, Field>([[time ?? date[0]!, 'time']]);
    const channels = CHANNEL_NAMES.filter((name) => group![name]);
    for (const name of channels) columns.set(group![name]!.column, name);
    const others = [
      ...(time === undefined ? [] : date),
      layout.meter,
      layout.contract,
      layout.minutes,
      layout.revision,
    ];
    const isShared = [...others, ...layout.flags.map(({ column }) => column)].some((each) =>
      columns.has(each!),
    );
    if (isShared || columns.size <= channels.length) return undefined;
    const fields = Array.from({ length: width }, (_, column) => columns.get(column));
    const pattern = patternOf(fields, separator, time === undefined, target.numbers.plainPattern(separator));
    return new LikeRows(
      pattern,
      fields.filter((field) => field !== undefined),
      separator,
      target,
    );
  }

  follow(text: string, from: number, next: number, line: number): number {
    this.rows = 0;
    if (this.rowsToWait-- > 0) return next;
    const { pattern, target } = this;
    pattern.lastIndex = from;
    const [series, match] = [target.seriesOfPlainRow(line), pattern.exec(text)];
    const gaps = match?.slice(1).map(({ length }) => length);
    if (!series || !gaps || !this.isTimeAsRead(match!)) {
      this.rowsToWait = Math.min(this.misses++ >> 2, MAX_ROWS_BETWEEN_TRIES);
      return next;
    }
    this.misses = 0;
    const end = pattern.lastIndex;
    this.rows = this.take(text, next, end, gaps, series);
    target.repeatRow(series, this.rows);
    // Whether day or month comes first is judged by each date's first and last time.
    const { firstAt, lastAt } = this.extremes;
    for (const at of [firstAt, lastAt])
      target.stamps.read(
        text
          .slice(at, text.indexOf('\n', at))
          .split(this.separator)
          .map((cell) => cell.trim()),
      );
    return end;
  }

  /** Whether the first row's time was read as the plain time that the pattern found in it. */
  private isTimeAsRead([rows]: RegExpExecArray): boolean {
    const { minute, minutes, columns } = this.target.stamps;
    const cell = rows.slice(0, rows.indexOf('\n')).split(this.separator)[columns.time ?? columns.date[0]!]!;
    return Number.isNaN(minutes) && minuteAt(cell, cell.indexOf(':') - 2) === minute;
  }

  /** `gaps` are the lengths of the text before each field, and after the last. */
  private take(text: string, at: number, end: number, gaps: readonly number[], series: Series): number {
    const { fields, extremes } = this;
    const { stamps, numbers, sums } = this.target;
    const midnight = stamps.wall - stamps.minute;
    const lists = fields.map((field) => (field === 'time' ? undefined : series[field]));
    const separatorCode = this.separator.charCodeAt(0);
    const { walls } = series.timeline;
    [extremes.firstMinute, extremes.lastMinute] = [Infinity, -Infinity];
    let rows = 0;
    for (; at < end; at += gaps[lists.length]! + 1, rows++) {
      const rowAt = at;
      for (let place = 0; place < lists.length; place++) {
        at += gaps[place]!;
        const list = lists[place];
        if (list) {
          const value = numbers.readPlain(text, at, separatorCode);
          list.push(value);
          if (list === series.kwh) sums.add(value);
          at = numbers.plainEnd;
          continue;
        }
        const minute = minuteAt(text, at);
        walls.push(midnight + minute);
        if (minute < extremes.firstMinute) [extremes.firstMinute, extremes.firstAt] = [minute, rowAt];
        if (minute > extremes.lastMinute) {
          extremes.lastMinute = minute;
          extremes.lastAt = rowAt;
        }
        at += TIME_LENGTH;
      }
    }
    return rows;
  }
}

function minuteAt(text: string, at: number): number {
  const hour = (text.charCodeAt(at) - DIGIT_0) * 10 + text.charCodeAt(at + 1) - DIGIT_0;
  return hour * 60 + (text.charCodeAt(at + 3) - DIGIT_0) * 10 + text.charCodeAt(at + 4) - DIGIT_0;
}

/** A row, with a group for the text around each field, and then the rows that have the same text around theirs. */
function patternOf(
  columns: readonly (Field | undefined)[],
  separator: string,
  isDated: boolean,
  number: string,
): RegExp {
  const mark = `[${separator}]`;
  const [gaps, fields] = [[''], [] as string[]];
  const add = (text: string): string => (gaps[gaps.length - 1] += text);
  for (const [column, field] of columns.entries()) {
    if (column > 0) add(mark);
    if (!field) {
      add(`[^${separator}"\\n]{0,200}`);
      continue;
    }
    if (field === 'time' && isDated) add('[\\d/.-]{6,10}[T ]');
    fields.push(field === 'time' ? TIME : number);
    gaps.push(field !== 'time' ? '' : isDated ? '(?::00)?(?:Z|[+-]\\d\\d:\\d\\d)?' : '(?::00)?');
  }
  const rowOf = (around: string[]): string =>
    `${around.map((gap, at) => gap + (fields[at] ?? '')).join('')}\\n`;
  const [first, next] = [rowOf(gaps.map((gap) => `(${gap})`)), rowOf(gaps.map((_, at) => `(?:\\${at + 1})`))];
  return new RegExp(`${first}(?:${next}){1,${MAX_ROWS_AT_ONCE}}`, 'y');
}
