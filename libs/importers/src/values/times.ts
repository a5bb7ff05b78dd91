import { Clock, Faults, MINUTE_MS } from '@porteo/kernel';
import { readDate } from './dates';

/** A time of day. `minute` runs to 1440 for `24:00`, has a fraction where there are seconds, and is NaN where impossible. */
export interface WrittenTime {
  /** What stood before the time: a date, or nothing. */
  date: string;
  minute: number;
  /** Minutes ahead of UTC; NaN where none is written. */
  offset: number;
}

export const DAY_MINUTES = 1440;
export const MAX_STAMP_LENGTH = 60;

const CLOCK = String.raw`(\d{1,2})(?:[:h](\d\d)(?::(\d\d(?:[.,]\d+)?))?|(?= ?[ap]\.? ?m))`;
const HALF_DAY = String.raw`(?: ?(?:([ap])\.? ?m\.?|h(?:rs?|oras)?\.?))?`;
const ZONE = String.raw`(?: ?(z|[cmpe][sd]t|(?:utc|gmt)? ?[+-]\d\d?(?::?[0-5]\d)?|utc|gmt))?`;
const TIME_AT_END = new RegExp(`(?:^|[ ,_]+|(?<=\\d)t)${CLOCK}${HALF_DAY}${ZONE}$`);
const WHOLE_ZONE = new RegExp(`^${ZONE}$`);
const COMPACT = /^((?:19|20|21)\d{6}|\d+[-/.]\w+[-/.]\d+(?=[t ]))[t ]?(\d\d)(\d\d)(\d\d)?(z|[+-]\d{4})?$/;
const ZONE_HOURS: Record<string, number> = {
  z: 0,
  utc: 0,
  gmt: 0,
  est: -5,
  edt: -4,
  cst: -6,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
};
const MAX_OFFSET_MINUTES = 14 * 60;

/** The time at the end of a text, in 24 or 12 hours. Nothing where there is none. */
export function readTime(cell: string): WrittenTime | undefined {
  if (cell.length > MAX_STAMP_LENGTH) return undefined;
  const plain = (/[^ -~]/.test(cell) ? cell.normalize('NFKC').replace(/\s/g, ' ') : cell).toLowerCase();
  const text = plain.replace(
    COMPACT,
    (_, date, h, m, s = '00', zone = '') => `${date} ${h}:${m}:${s}${zone}`,
  );
  const parts = TIME_AT_END.exec(text);
  if (!parts) return undefined;
  const [, hours, minutes = '0', seconds = '0', half, zone] = parts;
  const [hour, second] = [Number(hours), Number(seconds.replace(',', '.'))];
  const hour24 = half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour;
  // A stamp one second short, as in 00:14:59, is the end of its interval.
  const minute = hour24 * 60 + Number(minutes) + (second >= 59 ? 1 : second < 1 ? 0 : second / 60);
  const offset = zone ? offsetOf(zone) : NaN;
  const fitsHalf = !half || (half === 'a' ? hour <= 12 : hour >= 1 && hour < 24);
  const isReal = fitsHalf && Number(minutes) < 60 && second < 60 && minute <= DAY_MINUTES;
  const date = text.slice(0, parts.index);
  return { date, minute: isReal && !(Math.abs(offset) > MAX_OFFSET_MINUTES) ? minute : NaN, offset };
}

/** The minute of the day in `1230`, `0005`, `123000`, or the `5` that a spreadsheet makes of `0005`. Else NaN. */
export function hhmmMinute(text: string): number {
  const parts = /^(?:(\d{4})00|(\d{1,4})(?:[.,]0+)?)$/.exec(text);
  const hhmm = Number(parts?.[1] ?? parts?.[2]);
  return hhmm % 100 < 60 && hhmm <= 2400 ? Math.floor(hhmm / 100) * 60 + (hhmm % 100) : NaN;
}

/** Minutes ahead of UTC, for `Z`, `CST`, `-06:00` or `UTC-6` in lower case. */
export function offsetOf(zone: string): number {
  const parts = /([+-])(\d\d?):?(\d\d)?$/.exec(zone);
  if (!parts) return (ZONE_HOURS[zone] ?? NaN) * 60;
  return (parts[1] === '-' ? -1 : 1) * (Number(parts[2]) * 60 + Number(parts[3] ?? 0));
}

/** The offset at a wall time that a cell gives, as `-06:00`, `-6`, `CST` or `America/Tijuana`. Else NaN. */
export function offsetIn(cell: string, wallMinutes: number): number {
  if (!cell.includes('/')) {
    const zone = cell === '0' ? 'z' : cell.toLowerCase();
    return WHOLE_ZONE.test(zone) && Math.abs(offsetOf(zone)) <= MAX_OFFSET_MINUTES ? offsetOf(zone) : NaN;
  }
  const clock = new Faults().attempt(() => Clock.of(cell));
  return clock && !Number.isNaN(wallMinutes)
    ? wallMinutes - clock.instantMs(wallMinutes * MINUTE_MS) / MINUTE_MS
    : NaN;
}

const RANGE_MARK = / (?:to|al?|hasta|until) | ?(?:->|[-–—~→/]) ?/gi;

/** The two ends of `00:00 - 00:15`, `17/06/2024 0:00 a 0:15` or `2024-06-17T00:00/2024-06-17T00:15`. */
export function splitRange(cell: string): [string, string] | undefined {
  if (cell.length > 2 * MAX_STAMP_LENGTH || cell.indexOf(':') === cell.lastIndexOf(':')) return undefined;
  const text = cell.replace(/\s+/g, ' ').replace(/^(?:del?|desde|from) /i, '');
  for (const { 0: mark, index } of text.matchAll(RANGE_MARK)) {
    const [from, to] = [text.slice(0, index), text.slice(index + mark.length)];
    if (!from.includes(':')) continue;
    const [start, end] = [readTime(from), readTime(to)];
    if (start && end && (end.date === '' || readDate(end.date))) return [from, to];
  }
  return undefined;
}

/** From one time of day to another, over midnight if need be. The repeated hour makes it negative. */
export function minutesUntil(from: number, to: number): number {
  return to - from < -60 ? to - from + DAY_MINUTES : to - from;
}

/** A spreadsheet's count of days as minutes. What its few decimals lose is rounded away. */
export function serialMinutes(days: number): number {
  const minutes = days * DAY_MINUTES;
  return Math.abs(minutes - Math.round(minutes)) < 0.08 ? Math.round(minutes) : minutes;
}
