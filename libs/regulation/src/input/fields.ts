import * as z from 'zod';
import { Decimal } from '../numbers';
import { MAX_ID_LENGTH } from '../readings/validate';
import { Clock } from '../time/clock';
import { FIRST_YEAR, isDate, isMonth, LAST_YEAR } from '../time/dates';
import { readIsoTime } from '../time/iso-time';
import { didYouMean } from './names';
import { quote, Refusal } from './refusal';
import { datesMeantBy, monthMeantBy, timesMeantBy } from './written-dates';

export const DECIMAL_TEXT = /^[+-]?(\d{1,24}(\.\d{0,30})?|\.\d{1,30})(e[+-]?\d{1,2})?$/i;
const MAX_TEXT_LENGTH = 1000;
const YEARS = `from ${FIRST_YEAR} to ${LAST_YEAR}`;

export type Field<T> = z.ZodType<T, string | number>;

/** A scalar of a document. `read` gets it as the text that was typed, and refuses what it cannot take. */
export function scalar<T>(expected: string, read: (text: string) => T): Field<T> {
  const error = ({ input }: { input?: unknown }): string =>
    input === undefined ? `is missing. Give ${expected}.` : `${quote(input)} is not ${expected}.`;
  return z.union([z.string(), z.number()], { error }).transform((input, context) => {
    try {
      return read(String(input));
    } catch (fault) {
      if (!(fault instanceof Refusal)) throw fault;
      context.issues.push({ code: 'custom', message: fault.message, input });
      return z.NEVER;
    }
  });
}

function matching(expected: string, test: (text: string) => boolean): Field<string> {
  return scalar(expected, (value) => {
    if (!test(value)) throw new Refusal(`${quote(value)} is not ${expected}.`);
    return value;
  });
}

export interface Bounds {
  min?: number;
  above?: number;
  max?: number;
  places?: number;
}

/** The decimal that was typed, quoted or not. By default it is from 0 to 10^15. */
export function decimal({ min = 0, above, max = 1e15, places }: Bounds = {}): Field<Decimal> {
  return scalar('a number', (typed) => {
    if (!DECIMAL_TEXT.test(typed)) {
      throw new Refusal(`${quote(typed)} is not a number. Write it as 1234.5, with no units or separators.`);
    }
    const value = new Decimal(typed);
    if (above !== undefined && value.lte(above)) throw new Refusal(`${typed} must be above ${above}.`);
    if (value.lt(min)) throw new Refusal(`${typed} must be at least ${min}.`);
    if (value.gt(max)) throw new Refusal(`${typed} must be at most ${max}. Check the unit.`);
    if (places !== undefined && value.decimalPlaces() > places) {
      throw new Refusal(
        `${typed} must ${places === 0 ? 'be a whole number' : `have at most ${places} decimals`}.`,
      );
    }
    return value;
  });
}

export function integer(min: number, max: number): Field<number> {
  return decimal({ min, max, places: 0 }).transform((value) => value.toNumber());
}

/** A mapping with these fields and no others. */
export function object<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape);
  const unknown = (key: string): string =>
    `${quote(key)} is not a field here.${didYouMean(key, known) || ` The fields are ${known.join(', ')}.`}`;
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 5).map(unknown).join(' ') : undefined,
  });
}

export const text = matching(
  `a text of 1 to ${MAX_TEXT_LENGTH} characters`,
  (value) => value.trim() !== '' && value.length <= MAX_TEXT_LENGTH,
);
export const id = matching(
  `a name of 1 to ${MAX_ID_LENGTH} characters, on one line and without outer spaces`,
  (value) =>
    value !== '' && value === value.trim() && value.length <= MAX_ID_LENGTH && !/[\p{Cc}\p{Cs}]/u.test(value),
);
/** It goes into addresses, file names and invoice numbers. */
export const contractId = matching(
  'an id of up to 64 letters, digits, dots, hyphens and underscores',
  (value) => /^[\p{L}\p{N}][\p{L}\p{N}._-]{0,63}$/u.test(value),
);
export const month = matching(`a month ${YEARS}, written as 2024-01`, isMonth);
export const date = matching(`a date ${YEARS}, written as 2024-01-31`, (typed) => {
  if (isDate(typed)) return true;
  refuseAmbiguous(typed, datesMeantBy(typed));
  return false;
});
/** ISO 8601, kept as text: without an offset, only the contract's clock can place it. */
export const time = scalar('a date and time', (typed) => {
  if (!readIsoTime(typed)) refuseAmbiguous(typed, timesMeantBy(typed));
  return typed;
});
export const clock = scalar('a time zone', (zone) => Clock.of(zone));

function refuseAmbiguous(typed: string, [dayFirst, monthFirst]: string[]): void {
  if (monthFirst === undefined) return;
  throw new Refusal(
    `${quote(typed)} could be day first or month first. Write it as ${dayFirst} or as ${monthFirst}.`,
  );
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
