import { Clock, Faults, foldName, Refusal, suggestion } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Limits } from './limits';
import type { OptionPlace } from './remedies';
import type { Conventions } from './values/conventions';
import { DATE_ORDERS } from './values/dates';
import { DECIMAL_MARKS } from './values/numbers';

/** Options that every table takes. */
export interface TableOptions extends Conventions {
  /** The one sheet of a workbook to read. */
  sheet?: string;
}

/** What a program sets, and a user cannot. */
export interface Bounded {
  /** Tighter limits, such as a service's for its uploads. */
  limits?: Partial<Limits>;
  /** Where messages tell the user to give an option. By default, in flags. */
  optionsIn?: OptionPlace;
}

/** Reads an option's value from YAML, a flag or a query string, or throws a `Refusal`. */
export type OptionReader<T> = (value: unknown) => T;
export type OptionReaders<T> = { [Name in keyof T]-?: OptionReader<NonNullable<T[Name]>> };

export const text: OptionReader<string> = (value) => {
  if ((typeof value === 'string' && value.trim() !== '') || typeof value === 'number')
    return String(value).trim();
  throw new Refusal(message('option-not-a-name', { value }));
};

export function oneOf<T extends string | number | boolean>(choices: readonly T[]): OptionReader<T> {
  return (value) => {
    const given = typeof value === 'string' ? foldName(value) : JSON.stringify(value);
    const choice = choices.find((each) => foldName(String(each)) === given);
    if (choice === undefined)
      throw new Refusal(message('not-a-choice', { value, choices: choices.map(String) }));
    return choice;
  };
}

export const timeZone: OptionReader<string> = (value) => Clock.of(text(value)).zone;

export const TABLE_OPTIONS: OptionReaders<TableOptions> = {
  sheet: text,
  decimal: oneOf(DECIMAL_MARKS),
  dateOrder: oneOf(DATE_ORDERS),
};

export function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Checks options by name. `time-zone`, `time_zone` and `timeZone` are the same. */
export function parseOptions<T>(readers: OptionReaders<T>, value: unknown): T {
  if (!isMap(value)) throw new Refusal(message('options-not-a-map', { value }));
  const names = Object.keys(readers) as (keyof T & string)[];
  const options: Partial<T> = {};
  const faults = new Faults();
  for (const [key, given] of Object.entries(value)) {
    const name = names.find((known) => known.toLowerCase() === key.replace(/[-_]/g, '').toLowerCase());
    if (!name)
      faults.add(
        undefined,
        message('file-option-unknown', {
          name: key,
          hint: suggestion(key, names) ?? message('use-one-of-options', { names }),
        }),
      );
    else if (given !== undefined) options[name] = faults.attempt(() => readers[name](given), key);
  }
  faults.throwIfAny();
  return options as T;
}
