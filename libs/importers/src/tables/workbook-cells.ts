import { DAY_MS } from '@porteo/kernel';
import type { Cell } from './grid';

/** What a cell's number format makes of its number. */
export type NumberStyle = 'date' | 'time' | 'percent' | 'plain' | { digits: number };

/** 1 January 1970 in each of a spreadsheet's two counts of days. */
export const UNIX_EPOCH_SERIAL = { 1900: 25_569, 1904: 24_107 };

const LAST_SERIAL = 2_958_465;
const DAY_SECONDS = DAY_MS / 1000;

/** ECMA-376 18.8.30 fixes the formats with low ids, which a workbook does not spell out. */
export function styleOf(formatId: number, code: string | undefined): NumberStyle {
  if (code === undefined) {
    if ((formatId >= 14 && formatId <= 17) || formatId === 22) return 'date';
    if ((formatId >= 18 && formatId <= 21) || (formatId >= 45 && formatId <= 47)) return 'time';
    return formatId === 9 || formatId === 10 ? 'percent' : 'plain';
  }
  if (/^0{3,20}$/.test(code)) return { digits: code.length };
  const symbols = code
    .slice(0, 255)
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|est[aá]ndar/gi, '');
  if (/[dy]|mmm/i.test(symbols)) return 'date';
  if (/[hs]/i.test(symbols)) return 'time';
  return symbols.includes('%') ? 'percent' : 'plain';
}

/** A stored number as its owner sees it: 15 digits, and dates and times as ISO 8601 text. */
export function numberCell(stored: string, style: NumberStyle, epochSerial: number): Cell {
  const value = Number(stored);
  if (stored === '' || !Number.isFinite(value)) return stored;
  // Such a format shows the leading zeros of a code.
  if (typeof style === 'object' && /^\d+$/.test(stored) && stored.length < style.digits)
    return stored.padStart(style.digits, '0');
  if (style === 'percent') return `${Number((value * 100).toPrecision(15))}%`;
  if (style === 'plain' || typeof style === 'object' || value < 0 || value > LAST_SERIAL) {
    return stored.length > 15 ? Number(value.toPrecision(15)) : value;
  }
  const seconds = Math.round(value * DAY_SECONDS);
  const text = new Date((seconds - epochSerial * DAY_SECONDS) * 1000).toISOString();
  if (seconds === DAY_SECONDS) return '24:00:00';
  if (seconds < DAY_SECONDS) return text.slice(11, 19);
  return text.slice(0, seconds % DAY_SECONDS === 0 ? 10 : 19);
}

/** 0 for `A7`, 27 for `AB7`. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** Undoes the `_x000D_` escapes of control characters. */
export function textCell(stored: string): string {
  const unescape = (_: string, code: string): string => String.fromCharCode(parseInt(code, 16));
  return (stored.includes('_x') ? stored.replace(/_x([\dA-F]{4})_/g, unescape) : stored).trim();
}
