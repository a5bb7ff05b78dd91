import { type Clock, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { READING_MINUTES } from '@porteo/metering';
import {
  type Bounded,
  oneOf,
  type OptionReaders,
  parseOptions,
  TABLE_OPTIONS,
  type TableOptions,
  text,
  timeZone,
} from '../options';
import { type StampSide, STAMP_SIDES } from '../time/stamp-columns';
import type { DecimalMark } from '../values/numbers';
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
  /** How long a reading lasts. Rows of one minute are added up to this length, or to 5. */
  minutes?: number;
  values?: 'interval' | 'cumulative';
  /** The value at which a cumulative register returns to 0. */
  rollover?: number;
  /** The greatest power that the point can have. It tells a register's peak from a jump. */
  maxKw?: number;
  /** Whether a row with no value, or a register's bad step, is refused, as by default, or left as a gap. */
  blanks?: 'refuse' | 'gap';
}

export interface UnknownMeter {
  name: string;
  /** Whether only the file's name gives it. */
  isFileName: boolean;
  /** Whether the option `meter` gives it. */
  isAsked?: boolean;
  /** Whether any of its rows has a revision above 0. */
  hasCorrections: boolean;
}

/** What the caller knows of the meters. */
export interface MeterContext extends Bounded {
  /**
   * A meter's clock, for times without an offset where `timeZone` is not given. It may throw a `Refusal`
   * that says why there is none. With no `clockOf` at all, the clock is Mexico City's.
   */
  clockOf?: (meter: string, contract: string | undefined) => Clock | undefined;
  /** The id of the meter that a header, a sheet or a cell names, if it is a known one. */
  knownMeter?: (name: string) => string | undefined;
  /** Whether to leave out a meter that is not known. It may throw a `Refusal`. */
  leavesOut?: (meter: UnknownMeter) => boolean;
  /** The meter of a file that names none. By default, the file's name without its extensions. */
  defaultMeter?: string;
  /** The length of a meter's readings elsewhere, for a file too short to show it. */
  minutesOf?: (meter: string) => number | undefined;
  /** The decimal mark of other files with the same separator, for a file whose numbers do not show theirs. */
  decimalOf?: (separator: string | undefined) => DecimalMark | undefined;
}

function positiveWhole(value: unknown): number {
  if (!/^[1-9]\d{0,14}$/.test(text(value)))
    throw new Refusal(message('option-not-positive-whole', { value }));
  return Number(value);
}

export const METER_OPTIONS: OptionReaders<MeterOptions> = {
  meter: text,
  timeZone,
  stamps: oneOf(STAMP_SIDES),
  kwh: text,
  received: text,
  kvarh: text,
  unit: oneOf(UNITS),
  minutes: oneOf([1, ...READING_MINUTES]),
  values: oneOf(['interval', 'cumulative'] as const),
  rollover: positiveWhole,
  maxKw: positiveWhole,
  blanks: oneOf(['refuse', 'gap'] as const),
  ...TABLE_OPTIONS,
};

/** Checks options that come as text, from flags or a query string. */
export function parseMeterOptions(value: unknown): MeterOptions {
  return parseOptions(METER_OPTIONS, value);
}
