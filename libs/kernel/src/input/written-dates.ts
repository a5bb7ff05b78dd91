import { isDate, isMonth, type IsoDate, type Month } from '../time/dates';
import { foldName } from './names';

const MONTH_NAMES = [
  'enero january',
  'febrero february',
  'marzo march',
  'abril april',
  'mayo may',
  'junio june',
  'julio july',
  'agosto august',
  'septiembre setiembre september',
  'octubre october',
  'noviembre november',
  'diciembre december',
].map((names) => names.split(' '));

const WEEKDAY = /^(lun|mar(?=tes)|mie|jue|vie|sab|dom|mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const DATE_AND_TIME =
  /^(.*?)(?:T|,? +(?:a las? +|at +)?)(\d\d?)(:\d\d(?::\d\d)?)(?: ?([ap])\.? ?m\.?)?(.*)$/i;
const MAX_LENGTH = 80;

/** 1 to 12 for a month's name in Spanish or English, whole or cut to three letters or more; else 0. */
export function monthNumber(word: string): number {
  if (word.length < 3) return 0;
  return MONTH_NAMES.findIndex((names) => names.some((name) => name.startsWith(word))) + 1;
}

/** The words and numbers of a date, without its weekday, its "de" and its marks. */
export function dateParts(text: string): string[] {
  return foldName(text.normalize('NFKC'))
    .replace(WEEKDAY, '')
    .replace(/(?<=\d)(st|nd|rd|th)\b|\b(del?|of)\b/g, ' ')
    .replace(/(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d)/g, ' ')
    .split(/[\s/.,-]+/)
    .filter(Boolean);
}

const twoDigits = (part: string): string => String(monthNumber(part) || part).padStart(2, '0');

/** Every date that a text can mean on its own: two for `01/06/2025`, and none where the year has two digits. */
export function datesMeantBy(text: string): IsoDate[] {
  if (text.length > MAX_LENGTH) return [];
  const parts = /^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1) ?? dateParts(text.replace(/(?<=\d)[º°]/, ''));
  if (parts.length !== 3) return [];
  const [a, b, c] = parts as [string, string, string];
  const dateOf = (year: string, month: string, day: string): string =>
    `${year}-${twoDigits(month)}-${day.padStart(2, '0')}`;
  return [...new Set([dateOf(a, b, c), dateOf(c, b, a), dateOf(c, a, b)])].filter(isDate);
}

/** The month of `2025/06`, `06/2025`, `202506` or `junio de 2025`. */
export function monthMeantBy(text: string): Month | undefined {
  // As a number, October's 2025.10 loses its zero.
  if (text.length > MAX_LENGTH || /^\d{4}\.1$/.test(text)) return undefined;
  const parts = /^(\d{4})(\d\d)$/.exec(text)?.slice(1) ?? dateParts(text);
  if (parts.length !== 2) return undefined;
  const [a, b] = parts as [string, string];
  return [`${a}-${twoDigits(b)}`, `${b}-${twoDigits(a)}`].find(isMonth);
}

/** Every time, in ISO 8601, that a date with or without its hour can mean. An offset is kept as it was typed. */
export function timesMeantBy(text: string): string[] {
  const parts = text.length > MAX_LENGTH ? null : DATE_AND_TIME.exec(text.trim());
  if (!parts) return datesMeantBy(text);
  const [, date = '', hour = '', minutes = '', half, offset = ''] = parts;
  if (half && (Number(hour) < 1 || Number(hour) > 12)) return [];
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
  return datesMeantBy(date).map((day) => `${day}T${twoDigits(String(hours))}${minutes}${offset}`);
}
