import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { READING_MINUTES } from '@porteo/metering';
import { Ambiguity } from '../account';
import { option } from '../remedies';
import { type Cell, isFilled } from '../tables/grid';
import { bareKeyOf, wordsOf } from '../tables/headers';
import type { Table } from '../tables/table';
import { readDate } from '../values/dates';
import { isNumber } from '../values/numbers';
import { hhmmMinute, MAX_STAMP_LENGTH, minutesUntil, offsetOf, readTime, splitRange } from '../values/times';

export const STAMP_SIDES = ['start', 'end'] as const;
export type StampSide = (typeof STAMP_SIDES)[number];

/** Where a row's time is. */
export interface StampColumns {
  /** One column with the date and perhaps the time, or three with the year, month and day. */
  date: number[];
  /** Where no column has the date: the first one, from a title or a row. It holds until a row gives another. */
  titleDate?: string;
  time?: number;
  /** The time column counts the day's hours or intervals. */
  counts?: 'hours' | 'intervals';
  /** The time column is in digits alone, as `1230` is 12:30. */
  isHhmm: boolean;
  /** The date column holds both ends of the interval. */
  isRange: boolean;
  /** The minute, beside a column of hours. */
  minute?: number;
  /** The interval's end, where its start is given too. */
  until?: number;
  /** Each row's offset or time zone. */
  zone?: number;
  /** What the headers say that the stamps are. */
  side?: StampSide;
  /** What the headers say of the zone, in minutes ahead of UTC; else NaN. */
  offset: number;
  /** These and any other columns of dates and times. */
  all: number[];
}

type TimeKind = 'stamp' | 'date' | 'clock' | 'whole' | 'other';

interface Candidate {
  column: number;
  key: string;
  content: TimeKind;
  side?: StampSide;
  rank: number;
}

const START = /^(start|starting|inicio|inicial|desde|from|begin|beginning|comienzo)$/;
const END = /^(end|ending|fin|final|hasta|to|until|termino|he)$/;
const TIME_WORD =
  /^(fecha|date|dia|day|horas?|horario|hours?|hrs?|time|tiempo|timestamp|datetime|fechahora|ts|stamp|periodo|period|intervalo|interval|rango|range|hhmm|hhmmss)$/;
const FILLER =
  /^(y|and|de|del|la|of|local|utc|gmt|marca|estampa|lectura|read|reading|medicion|operacion|at|no|num|\d+)$/;
const HOUR = /hora|hour|^hrs?$|^he$|time|hhmm/;
export const MAX_COUNT = { hours: 25, intervals: 300 };
export const SERIAL = /^\d{5}([.,]\d+)?$/;
const DATE_LABEL = /^(?:fecha|date|d[ií]a|day):? +/i;
const STARTS_WITH_DIGIT = /^\d/;
const GROUPED = /^\d+[\s.,][\d\s.,]+$/;
export const EPOCH = /^\d{10}(000)?$/;

function headerWords(header: Cell): string[] {
  return wordsOf(
    String(header)
      .replace(/\([^()]*\)|\[[^[\]]*\]/g, '')
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' '),
  );
}

/** Whether a header is made only of words for a date or a time. */
export function namesTime(header: Cell): boolean {
  const words = headerWords(header).filter((word) => !FILLER.test(word));
  return (
    words.length > 0 && words.every((word) => TIME_WORD.test(word) || START.test(word) || END.test(word))
  );
}

/** What a cell holds. A bare number is a date only under a header that says so. */
export function timeKindOf(cell: Cell, isNamed: boolean): TimeKind {
  const text = String(cell);
  if (/^[\d.,]+$/.test(text) && !/^\d\d?\.\d\d?\.\d{4}$|^\d{4}\.\d\d\.\d\d$/.test(text)) {
    if (!isNamed) return 'other';
    if (/^\d{1,4}([.,]0+)?$|^\d{4}00$/.test(text)) return 'whole';
    if (/^0[.,]\d+$/.test(text)) return 'clock';
    if (SERIAL.test(text)) return /[.,]\d*[1-9]/.test(text) ? 'stamp' : 'date';
    if (EPOCH.test(text)) return 'stamp';
  }
  if (text.length > MAX_STAMP_LENGTH) return kindOfText(text);
  if (kinds.size >= MAX_REMEMBERED_KINDS) kinds.clear();
  if (!kinds.has(text)) kinds.set(text, kindOfText(text));
  return kinds.get(text)!;
}

/** The thousands of files in a folder begin with the same times. */
const kinds = new Map<string, TimeKind>();
const MAX_REMEMBERED_KINDS = 500;

function kindOfText(text: string): TimeKind {
  const range = splitRange(text);
  if (range && readTime(range[0])!.date === '') return 'clock';
  if (range && !isOffset(text, range)) return readDate(readTime(range[0])!.date) ? 'stamp' : 'other';
  // 1 114,98 has three parts, as a date has.
  if (text.length > MAX_STAMP_LENGTH || (GROUPED.test(text) && isNumber(text))) return 'other';
  const time = readTime(text);
  if (time?.date === '') return 'clock';
  if (!readDate(time?.date ?? text)) return 'other';
  return time && time.minute !== 0 ? 'stamp' : 'date';
}

/** Whether what follows a time may be its offset, as in `05:00-06:00`. */
function isOffset(text: string, [from, to]: [string, string]): boolean {
  return text === `${from}-${to}` && /^\d\d?:\d\d$/.test(to);
}

/** A column's offsets stay the same from row to row, and its ends follow their starts within the hour. */
function holdsRanges(table: Table, column: number): boolean {
  const cells = [...new Set(table.sampleOf(column).slice(0, 24).map(String))];
  if (!cells.slice(0, 3).some(splitRange)) return false;
  const ranges = cells.filter((text) => {
    const range = splitRange(text);
    if (!range || !isOffset(text, range)) return range !== undefined;
    const minutes = minutesUntil(readTime(range[0])!.minute, readTime(range[1])!.minute);
    return minutes > 0 && minutes <= 60;
  });
  const ends = new Set(ranges.map((text) => splitRange(text)![1]));
  const mayBeOffset = ends.size === 1 && ranges.every((text) => isOffset(text, splitRange(text)!));
  return ranges.length * 2 > cells.length && !mayBeOffset;
}

/** The date in a row that holds nothing else, such as `Fecha: 17/06/2024` above that day's hours. */
export function headingDate(cells: Cell[]): string | undefined {
  // Most rows begin with a date and go on.
  if (isFilled(cells[1]) && STARTS_WITH_DIGIT.test(String(cells[0]))) return undefined;
  const filled = cells.filter(isFilled);
  if (filled.length > 2 || (filled.length === 2 && !DATE_LABEL.test(`${filled[0]} `))) return undefined;
  const text = filled.join(' ').replace(DATE_LABEL, '');
  return timeKindOf(text, false) === 'date' ? text : undefined;
}

/** The date with which a column of times begins, where each day gives it only once. */
function firstDateAmong(table: Table, time: number): string | undefined {
  const [first = []] = table.sample;
  // The sample leaves out a date in words, as it does any remark.
  const above = table.grid.head.find((_, at, head) => head[at + 1]?.cells === first)?.cells ?? [];
  const cell = String(first[time] ?? '');
  const date = readTime(cell)?.date ?? cell;
  return headingDate(first) ?? (readDate(date) ? date : headingDate(above));
}

function candidateAt(table: Table, rows: Cell[][], column: number): Candidate {
  const header = table.header[column]!;
  const isNamed = namesTime(header);
  const distinct = new Set<Cell>();
  for (const row of rows) if (isFilled(row[column])) distinct.add(row[column]!);
  const cells = [...distinct];
  const spread = cells.filter((_, at) => at < 4 || at % 16 === 5);
  const contents = spread.map((cell) => timeKindOf(cell, isNamed));
  const share = (...kinds: TimeKind[]): number =>
    contents.filter((kind) => kinds.includes(kind)).length / contents.length;
  let content: TimeKind = 'other';
  if (share('stamp', 'date') >= 0.5 && share('clock') < 0.3) content = share('stamp') > 0 ? 'stamp' : 'date';
  else if (share('clock', 'whole') >= 0.5 || share('clock') >= 0.3)
    content = share('clock') > 0 ? 'clock' : 'whole';
  const words = isNamed || content !== 'other' ? wordsOf(header.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')) : [];
  const side = words.some((word) => START.test(word))
    ? 'start'
    : words.some((word) => END.test(word))
      ? 'end'
      : undefined;
  const rank = (isNamed ? 8 : 0) + (cells.length > 1 ? 1 : 0) + (side === 'start' ? 4 : side ? 2 : 0);
  return { column, key: bareKeyOf(header), content, side, rank };
}

/** `minutes` is how long a row lasts, where that is known. */
export function findStampColumns(table: Table, minutes?: number): StampColumns {
  const rows = table.sample.filter((cells) => !headingDate(cells));
  const columns = table.header
    .map((_, column) => candidateAt(table, rows, column))
    .sort((a, b) => b.rank - a.rank);
  const holding = (content: TimeKind): Candidate[] => columns.filter((column) => column.content === content);
  const named = (key: RegExp): Candidate | undefined => columns.find((column) => key.test(column.key));
  const ymd = [/^(ano|anio|year)$/, /^(mes|month)$/, /^(dia|day)$/].flatMap((key) => named(key) ?? []);
  const time =
    holding('clock')[0] ??
    holding('whole').find(({ key }) => HOUR.test(key)) ??
    holding('whole').find(({ key }) => /interval|period/.test(key)) ??
    holding('whole').find((column) => column.side && isHhmm(table, column, minutes));
  const [stamp, day] = [holding('stamp')[0], holding('date')[0]];
  const isWhole = stamp && !(day && time && Math.min(day.rank, time.rank) >= 8 && stamp.rank < 8);
  const titleDate = time && (firstDateAmong(table, time.column) ?? dateInTitles(table.titles));
  // With no date in sight, the column named for one is read all the same, so that each row shows its fault.
  const fallback = titleDate ? undefined : columns.find((column) => column.rank >= 8 && column !== time);
  const date = isWhole ? [stamp] : day ? [day] : ymd.length === 3 ? ymd : fallback ? [fallback] : [];
  if (date.length === 0 && !titleDate) {
    throw new Refusal(
      at(table.headerPlace, message('date-column-missing', { header: table.header.join(', ') })),
    );
  }
  const clock = isWhole ? undefined : time;
  const main = clock ?? date[0]!;
  const isRange = !clock && date.length === 1 && holdsRanges(table, main.column);
  const side = isRange ? 'start' : (main.side ?? date[0]?.side);
  const minute =
    clock?.content === 'whole' ? columns.find((column) => isMinuteOfHour(table, column)) : undefined;
  const hhmm = clock?.content === 'whole' && !minute && isHhmm(table, clock, minutes);
  const isCount = clock?.content === 'whole' && !minute && !hhmm;
  const zone = named(/^((utc|gmt|tz)?offset|timezone|tz|zonahoraria|huso(horario)?)$/);
  const isEnd = (other: Candidate): boolean =>
    other.side === 'end' &&
    (clock ? other.content === clock.content : /stamp|date|clock/.test(other.content));
  const until = side === 'start' && !isCount && !minute && !isRange ? columns.find(isEnd) : undefined;
  const others = columns.filter((column) => column.rank >= 8 || column.content !== 'other');
  return {
    date: date.map(({ column }) => column),
    titleDate: date.length === 0 ? titleDate : undefined,
    time: clock?.column,
    counts: isCount ? countedBy(clock) : undefined,
    isHhmm: hhmm,
    isRange,
    minute: minute?.column,
    zone: isCount ? undefined : zone?.column,
    until: until?.column,
    side,
    offset: offsetInHeader([main, ...date].map(({ column }) => table.header[column]).join(' ')),
    all: [...new Set([...others, ...ymd, minute, zone].flatMap((each) => each?.column ?? []))],
  };
}

function countedBy({ key }: Candidate): 'hours' | 'intervals' {
  return HOUR.test(key) ? 'hours' : 'intervals';
}

/** Times fall on 5-minute marks, and counts do not. A few of them, such as 0, 5 and 10, could be either. */
function isHhmm(table: Table, candidate: Candidate, minutes: number | undefined): boolean {
  const header = table.header[candidate.column]!;
  if (/hhmm/i.test(header)) return true;
  const cells = [...new Set(table.sampleOf(candidate.column).map(String))];
  const times = cells.filter((cell) => hhmmMinute(cell) % 5 === 0);
  // One bad cell is its own row's fault.
  if (times.length * 4 <= cells.length * 3) return false;
  const counts = countedBy(candidate);
  if (times.some((cell) => /^\d{4}/.test(cell) || parseInt(cell) > MAX_COUNT[counts])) return true;
  if (counts === 'intervals' || times.length < Math.max(cells.length, 2)) return false;
  if (minutes !== undefined) return minutes < 60;
  throw new Ambiguity(
    table.headerPlace,
    message('hours-or-hhmm', { column: header, values: times, minutesOption: option('minutes') }),
    'minutes',
    READING_MINUTES.map(String),
  );
}

/** In the plural it is a reading's length, unless it holds a 0. */
function isMinuteOfHour(table: Table, { column, key }: Candidate): boolean {
  return (
    /^(minuto|minute|min)$/.test(key) ||
    (/^minut[oe]s$/.test(key) && table.sampleOf(column).map(Number).includes(0))
  );
}

export function usedColumns({ date, time, minute, until, zone }: StampColumns): number[] {
  return [...date, time, minute, until, zone].filter((column) => column !== undefined);
}

function offsetInHeader(header: string): number {
  const zone = /(?<![a-z])(?:utc|gmt)(?: ?[+-]\d\d?(?::?\d\d)?)?(?![a-z])/.exec(
    header.toLowerCase().replace('−', '-'),
  );
  return zone ? offsetOf(zone[0]) : NaN;
}

function dateInTitles(titles: string[]): string | undefined {
  const labelled = titles.flatMap(
    (title) => /^(?:fecha|date|d[ií]a)(?: de operaci[oó]n)?:? +(.{6,40})$/i.exec(title)?.[1] ?? [],
  );
  const date = labelled.flatMap((text) => [text, text.split(' ')[0]!]).find(readDate);
  return date ?? headingDate(titles.slice(-1));
}

/** How well a row heads a table of times: by the dates under it, and by its own names. 0 for a row of data. */
export function scoreTimeHeader(cells: Cell[], below: Cell[][]): number {
  const isData = (cell: Cell): boolean => /\d/.test(String(cell)) && timeKindOf(cell, false) !== 'other';
  if (cells.some((cell, column) => column < 12 && isData(cell))) return 0;
  if (!cells.some((cell) => /\p{L}/u.test(String(cell)))) return 0;
  const named = cells.map(namesTime);
  const holdsTime = (row: Cell[]): boolean =>
    row
      .slice(0, 12)
      .some((cell, column) => isFilled(cell) && timeKindOf(cell, named[column] ?? false) !== 'other');
  const next = below.slice(0, 4);
  const isDense = next.length > 0 && cells.filter(isFilled).length * 2 >= next[0]!.filter(isFilled).length;
  const rows = next.filter(holdsTime).length;
  if (named.includes(true)) return 5 + rows + (isDense && rows > 0 ? 1 : 0);
  return isDense && holdsTime(next[0]!) && cells.every((cell) => !/^[\d.,]+$/.test(String(cell))) ? rows : 0;
}
