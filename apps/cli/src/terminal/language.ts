import {
  type ArgumentsFor,
  type Code,
  type Coded,
  type Language,
  localized,
  message,
  worded,
} from '@porteo/messages';

let chosen: Language = 'en';

/** The language of everything that this run prints. */
export function language(): Language {
  return chosen;
}

export function chooseLanguage(next: Language): void {
  chosen = next;
}

export function say<C extends Code>(code: C, ...params: ArgumentsFor<C>): string {
  return wordsOf(message(code, ...params));
}

export function wordsOf(coded: Coded): string {
  return worded(coded, chosen);
}

/** What `--json` prints. */
export function jsonText(value: unknown): string {
  return JSON.stringify(localized(value, chosen), null, 2);
}
