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

/** Where each row of one call begins, and the value of each of its fields. */
const STARTS = new Int32Array(MAX_ROWS_AT_ONCE);
const VALUES = ['time', ...CHANNEL_NAMES].map(() => new Float64Array(MAX_ROWS_AT_ONCE));

export class LikeRows implements Shortcut {
  rows = 0;
  private misses = 0;
  private rowsToWait = 0;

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
    const series = target.seriesOfPlainRow(line);
    const match = series && pattern.exec(text);
    if (!match || !this.isTimeAsRead(text, from)) {
      this.rowsToWait = Math.min(this.misses++ >> 2, MAX_ROWS_BETWEEN_TRIES);
      return next;
    }
    this.misses = 0;
    const end = pattern.lastIndex;
    const gaps = match.slice(1).map(({ length }) => length);
    this.stage(text, series, this.scan(text, next, end, gaps));
    return end;
  }

  /** Whether the first row's time was read as the plain time that the pattern found in it. */
  private isTimeAsRead(text: string, from: number): boolean {
    const { minute, minutes, columns } = this.target.stamps;
    for (let column = columns.time ?? columns.date[0]!; column > 0; column--)
      from = text.indexOf(this.separator, from) + 1;
    return Number.isNaN(minutes) && minuteAt(text, text.indexOf(':', from) - 2) === minute;
  }

  /** Fills `STARTS` and `VALUES`, and counts the rows. `gaps` are the lengths of the text before each field, and after the last. */
  private scan(text: string, at: number, end: number, gaps: readonly number[]): number {
    const { numbers } = this.target;
    const count = this.fields.length;
    const timePlace = this.fields.indexOf('time');
    const separatorCode = this.separator.charCodeAt(0);
    let row = 0;
    for (; at < end; at += gaps[count]! + 1, row++) {
      STARTS[row] = at;
      for (let place = 0; place < count; place++) {
        at += gaps[place]!;
        const isTime = place === timePlace;
        VALUES[place]![row] = isTime ? minuteAt(text, at) : numbers.readPlain(text, at, separatorCode);
        at = isTime ? at + TIME_LENGTH : numbers.plainEnd;
      }
    }
    return row;
  }

  private stage(text: string, series: Series, rows: number): void {
    const { fields, target } = this;
    const { stamps } = target;
    const valuesOf = (field: Field): Float64Array => VALUES[fields.indexOf(field)]!.subarray(0, rows);
    const minutes = valuesOf('time');
    // Whether day or month comes first is judged by each date's first and last time.
    const extremes = stamps.dates.hasWrittenDates ? extremesOf(minutes) : [];
    series.timeline.walls.pushAll(raised(minutes, stamps.wall - stamps.minute));
    for (const field of fields) if (field !== 'time') series[field].pushAll(valuesOf(field));
    target.sums.addAll(valuesOf('kwh'));
    target.repeatRow(series, (this.rows = rows));
    for (const row of extremes) stamps.read(this.cellsAt(text, STARTS[row]!));
  }

  private cellsAt(text: string, from: number): string[] {
    const cells = text.slice(from, text.indexOf('\n', from)).split(this.separator);
    return cells.map((cell) => cell.trim());
  }
}

/** The places of the least and of the greatest. */
function extremesOf(values: Float64Array): [number, number] {
  let [least, greatest] = [0, 0];
  for (let at = 1; at < values.length; at++) {
    if (values[at]! > values[greatest]!) greatest = at;
    else if (values[at]! < values[least]!) least = at;
  }
  return [least, greatest];
}

function raised(values: Float64Array, by: number): Float64Array {
  for (let at = 0; at < values.length; at++) values[at]! += by;
  return values;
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
