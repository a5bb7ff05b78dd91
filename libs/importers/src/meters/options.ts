import { READING_MINUTES, Refusal, quote } from '@porteo/regulation';
import {
  oneOf,
  type OptionReaders,
  parseOptions,
  TABLE_OPTIONS,
  type TableOptions,
  text,
  timeZone,
} from '../options';
import { STAMP_SIDES, type StampSide } from '../time/stamp-columns';
import { type Unit, UNITS } from './units';

/** What a user can say about a meter file: the flags of `porteo readings`, in a folder and in an upload alike. */
export interface MeterOptions extends TableOptions {
  /** The meter of a file that has one, or the one to take from a file that has several. */
  meter?: string;
  /** The clock of times that have no offset. */
  timeZone?: string;
  stamps?: StampSide;
  /** Columns, by header or by number from 1. The last two may be `none`. */
  kwh?: string;
  received?: string;
  kvarh?: string;
  unit?: Unit;
  minutes?: number;
  values?: 'interval' | 'cumulative';
  /** The value at which a cumulative register returns to 0. */
  rollover?: number;
  /** Whether a row with no value is refused, as by default, or left as a gap. */
  blanks?: 'refuse' | 'gap';
}

export const METER_OPTIONS: OptionReaders<MeterOptions> = {
  meter: text,
  timeZone,
  stamps: oneOf(STAMP_SIDES),
  kwh: text,
  received: text,
  kvarh: text,
  unit: oneOf(UNITS),
  minutes: oneOf(READING_MINUTES),
  values: oneOf(['interval', 'cumulative'] as const),
  rollover: (value) => {
    if (!/^[1-9]\d{0,14}$/.test(text(value)))
      throw new Refusal(`${quote(value)} is not a whole number above 0.`);
    return Number(value);
  },
  blanks: oneOf(['refuse', 'gap'] as const),
  ...TABLE_OPTIONS,
};

/** Checks options that come as text, from flags or a query string. */
export function parseMeterOptions(value: unknown): MeterOptions {
  return parseOptions(METER_OPTIONS, value);
}
