import {
  type ArgumentsFor,
  type Code,
  type Coded,
  type Language,
  localized,
  message,
  type NameIn,
  nameOf,
  worded,
} from '@porteo/messages';
import { callers } from './caller';

let chosen: Language = 'en';

/** The language of everything that this run prints. */
export function language(): Language {
  return callers.getStore()?.language ?? chosen;
}

export function chooseLanguage(next: Language): void {
  chosen = next;
}

export function say<C extends Code>(code: C, ...params: ArgumentsFor<C>): string {
  return wordsOf(message(code, ...params));
}

export function wordsOf(coded: Coded): string {
  return worded(coded, language());
}

export type Heading = NameIn<'terminalHeading'>;

export function heading(key: Heading): string {
  return nameOf('terminalHeading', key, language());
}

export function cell(key: NameIn<'terminalCell'>): string {
  return nameOf('terminalCell', key, language());
}

/** A library's answer, with the sentences in it reworded. */
export function inLanguage<T>(value: T): T {
  return localized(value, language());
}

/** What `--json` prints. */
export function jsonText(value: unknown): string {
  return JSON.stringify(inLanguage(value), null, 2);
}
