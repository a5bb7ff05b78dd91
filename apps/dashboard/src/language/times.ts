// Every time is shown on a contract's clock. Nothing here knows the browser's.
import { capitalized, say } from './say';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const SPANISH_MONTHS =
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre';
const ENGLISH_MONTHS =
  'January February March April May June July August September October November December';

function nameOf(month: string): string {
  return say(SPANISH_MONTHS, ENGLISH_MONTHS).split(' ')[Number(month.slice(5, 7)) - 1] ?? '';
}

/** `julio de 2018`, within a sentence. */
export function monthText(month: string): string {
  return `${nameOf(month)}${say(' de ', ' ')}${month.slice(0, 4)}`;
}

export function monthTitle(month: string): string {
  return capitalized(monthText(month));
}

export function monthAbbreviation(month: string): string {
  return nameOf(month).slice(0, 3);
}

/** `jul 2018` */
export function shortMonth(month: string): string {
  return `${monthAbbreviation(month)}\u00a0${month.slice(0, 4)}`;
}

/** `14 jul` */
export function dayText(date: string): string {
  return `${Number(date.slice(8, 10))}\u00a0${monthAbbreviation(date)}`;
}

/** `14 jul 2018` */
export function dateText(date: string): string {
  return `${dayText(date)}\u00a0${date.slice(0, 4)}`;
}

/** `19:05`. In the hour that autumn repeats, `01:30 (verano)` and then `01:30 (invierno)`. */
export function clockText(instantMs: number, zone: string): string {
  const wall = wallTime(instantMs, zone);
  const isAlsoAt = (awayMs: number): boolean => wallTime(instantMs + awayMs, zone) === wall;
  if (isAlsoAt(HOUR_MS)) return `${wall.slice(11)} ${say('(verano)', '(summer)')}`;
  return isAlsoAt(-HOUR_MS) ? `${wall.slice(11)} ${say('(invierno)', '(winter)')}` : wall.slice(11);
}

/** `14 jul 2018, 19:05` */
export function timeText(instant: string | number, zone: string): string {
  const instantMs = new Date(instant).getTime();
  return `${dateText(wallTime(instantMs, zone))}, ${clockText(instantMs, zone)}`;
}

/** The same for a time that is already written on the right clock. */
export function writtenTime(time: string): string {
  return `${dateText(time)}, ${time.slice(11, 16)}`;
}

/** `14 jul 2018, 19:05 – 19:10` */
export function spanText(from: string | number, to: string | number, zone: string): string {
  const [start, end] = [timeText(from, zone), timeText(to, zone)];
  const [day, clock] = end.split(', ');
  return `${start} – ${start.startsWith(`${day},`) ? clock : end}`;
}

/** `2 d 3 h 5 min` */
export function durationText(minutes: number): string {
  const parts = { d: Math.floor(minutes / 1440), h: Math.floor(minutes / 60) % 24, min: minutes % 60 };
  const given = Object.entries(parts).filter(([, count]) => count > 0);
  return given.map(([unit, count]) => `${count}\u00a0${unit}`).join(' ') || '0\u00a0min';
}

/** `2018-07-14T19:05` */
export function wallTime(instantMs: number, zone: string): string {
  return new Date(instantMs + offsetMinutes(instantMs, zone) * MINUTE_MS).toISOString().slice(0, 16);
}

const formats = new Map<string, Intl.DateTimeFormat>();

export function offsetMinutes(instantMs: number, timeZone: string): number {
  if (!formats.has(timeZone))
    formats.set(timeZone, new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }));
  const [, sign, hours = 0, minutes = 0] =
    /GMT([+-])(\d\d):(\d\d)/.exec(formats.get(timeZone)!.format(instantMs)) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}
