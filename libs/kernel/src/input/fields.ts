import * as z from 'zod';
import { type Message, message, verbatim } from '@porteo/messages';
import { Decimal } from '../numbers';
import { Clock } from '../time/clock';
import { FIRST_YEAR, isDate, isMonth, LAST_YEAR } from '../time/dates';
import { readIsoTime } from '../time/iso-time';
import { MAX_ID_LENGTH } from './names';
import { Refusal } from './refusal';
import { datesMeantBy, monthMeantBy, timesMeantBy } from './written-dates';

export const DECIMAL_TEXT = /^[+-]?(\d{1,24}(\.\d{0,30})?|\.\d{1,30})(e[+-]?\d{1,2})?$/i;
const MAX_TEXT_LENGTH = 1000;
const YEARS = { firstYear: FIRST_YEAR, lastYear: LAST_YEAR };

export type Field<T> = z.ZodType<T, string | number>;

/** What each scalar expects, as in "is missing. Give a number." */
export const EXPECTATIONS = new WeakMap<object, Message>();

/** For `parseStored`: the same field without its limits. */
export const STORED_FORMS = new WeakMap<object, z.ZodType>();

/**
 * A scalar of a document. `read` gets it as the text that was typed, and refuses what it cannot take.
 * Where `read` also enforces a limit or a catalogue, `readStored` reads what is on file without it.
 */
export function scalar<T>(
  expected: Message | string,
  read: (text: string) => T,
  readStored?: (text: string) => T,
): Field<T> {
  const typed = z.union([z.string(), z.number()]);
  EXPECTATIONS.set(typed, typeof expected === 'string' ? verbatim(expected) : expected);
  const field = typed.transform((input, context) => {
    try {
      return read(String(input));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      context.issues.push(...error.faults.map((fault) => ({ ...issue(fault), input })));
      return z.NEVER;
    }
  });
  if (readStored) STORED_FORMS.set(field, scalar(expected, readStored));
  return field;
}

/** A message as an issue of zod, for a check that a schema makes itself. */
export function issue(fault: Message): { code: 'custom'; message: string; params: { fault: Message } } {
  return { code: 'custom', message: fault.message, params: { fault } };
}

export function matching(
  expected: Message,
  test: (text: string) => boolean,
  readStored?: (text: string) => string,
): Field<string> {
  return scalar(
    expected,
    (value) => {
      if (!test(value)) throw new Refusal(message('field-is-not', { value, expected }));
      return value;
    },
    readStored,
  );
}

export interface Bounds {
  min?: number;
  above?: number;
  max?: number;
  places?: number;
}

/** The decimal that was typed, quoted or not. By default it is from 0 to 10^15. */
export function decimal({ min = 0, above, max = 1e15, places }: Bounds = {}): Field<Decimal> {
  return scalar(
    message('a-number'),
    (typed) => {
      const value = readDecimal(typed);
      if (above !== undefined && value.lte(above))
        throw new Refusal(message('number-not-above', { value: typed, limit: above }));
      if (value.lt(min)) throw new Refusal(message('number-too-small', { value: typed, limit: min }));
      if (value.gt(max)) throw new Refusal(message('number-too-large', { value: typed, limit: max }));
      if (places === 0 && !value.isInteger())
        throw new Refusal(message('number-not-whole', { value: typed }));
      if (places !== undefined && value.decimalPlaces() > places)
        throw new Refusal(message('too-many-decimals', { value: typed, places }));
      return value;
    },
    readDecimal,
  );
}

function readDecimal(typed: string): Decimal {
  if (!DECIMAL_TEXT.test(typed)) throw new Refusal(message('not-a-plain-number', { value: typed }));
  return new Decimal(typed);
}

export function integer(min: number, max: number): Field<number> {
  return decimal({ min, max, places: 0 }).transform((value) => value.toNumber());
}

/** A mapping with these fields and no others. */
export function object<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape);
}

export const text = matching(
  message('a-text', { limit: MAX_TEXT_LENGTH }),
  (value) => value.trim() !== '' && value.length <= MAX_TEXT_LENGTH,
  String,
);
export const id = matching(
  message('a-name', { limit: MAX_ID_LENGTH }),
  (value) =>
    value !== '' && value === value.trim() && value.length <= MAX_ID_LENGTH && !/[\p{Cc}\p{Cs}]/u.test(value),
  String,
);
/** It goes into addresses, file names and invoice numbers. */
export const contractId = matching(message('a-contract-id'), (value) =>
  /^[\p{L}\p{N}][\p{L}\p{N}._-]{0,63}$/u.test(value),
);
export const month = matching(message('a-month', YEARS), isMonth);
export const date = matching(message('a-date', YEARS), (typed) => {
  if (isDate(typed)) return true;
  refuseAmbiguous(typed, datesMeantBy(typed));
  return false;
});
/** ISO 8601, kept as text: without an offset, only the contract's clock can place it. */
export const time = scalar(message('a-time'), (typed) => {
  if (!readIsoTime(typed)) refuseAmbiguous(typed, timesMeantBy(typed));
  return typed;
});
export const clock = scalar(message('a-time-zone'), (zone) => Clock.of(zone));

function refuseAmbiguous(typed: string, [dayFirst, monthFirst]: string[]): void {
  if (monthFirst === undefined) return;
  throw new Refusal(message('typed-date-ambiguous', { value: typed, dayFirst: dayFirst!, monthFirst }));
}

const onlyOf = (meanings: string[]): string | undefined => (meanings.length === 1 ? meanings[0] : undefined);

/** For `respelled`: each field's own spelling of a text that can mean only one thing. */
export const SPELLINGS = new Map<z.core.$ZodType, (typed: string) => string | undefined>([
  [month, (typed) => (isMonth(typed) ? typed : monthMeantBy(typed))],
  [date, (typed) => (isDate(typed) ? typed : onlyOf(datesMeantBy(typed)))],
  [time, (typed) => (readIsoTime(typed) ? typed : onlyOf(timesMeantBy(typed).filter(readIsoTime)))],
]);

const MAX_KW = 10e6;
export const kw = decimal({ max: MAX_KW });
export const positiveKw = decimal({ min: 0.001, above: 0, max: MAX_KW });
export const signedKw = decimal({ min: -MAX_KW, max: MAX_KW });
export const kwh = decimal({ max: 1e12, places: 3 });
export const pesos = decimal({ max: 1e12 });
export const signedPesos = decimal({ min: -1e12, max: 1e12 });
export const meterFactor = decimal({ above: 0, max: 1e6, places: 8 });
