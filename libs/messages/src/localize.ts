import type { Language } from './language';
import { codeOnly, isCoded, isKnownCode, worded } from './message';
import { hasName, nameOrKey } from './names';
import type { Coded } from './template';

/** Where something is: a file, a row, a field. Text is the user's own, and stays as it is in any language. */
export type Place = readonly (string | Coded)[];

/** A list of English sentences, and beside it their codes: `notes` and `codedNotes`. */
export type SentenceList<Name extends string> = Record<Name, string[]> &
  Record<`coded${Capitalize<Name>}`, Coded[]>;

/** The fields in which answers give the sentence of the `code` and `params` beside them. */
const SENTENCE_FIELDS = ['message', 'reason', 'description', 'detail'];
/** `codedNotes` holds the codes of the sentences in `notes`, and `codedFailure` that of `failure`. */
const CODED_TWIN = /^coded([A-Z])(\w*)$/;

export function placeText(place: Place, language: Language): string {
  return place.map((step) => (typeof step === 'string' ? step : worded(step, language))).join(', ');
}

/** For a field that has always been a list of sentences: `...sentenceList('notes', notes)`. */
export function sentenceList<Name extends string>(name: Name, list: readonly Coded[]): SentenceList<Name> {
  const codedName = `coded${name[0]!.toUpperCase()}${name.slice(1)}`;
  const sentences = list.map((each) => worded(each, 'en'));
  return { [name]: sentences, [codedName]: list.map(codeOnly) } as SentenceList<Name>;
}

/**
 * An answer with its sentences in a language. Everything inside Porteo is English, so the API and the command call this
 * last. It rewords only what has a code beside it, and so never touches users' own text. `value` is left as it is.
 */
export function localized<T>(value: T, language: Language): T {
  return language === 'en' ? value : (reworded(value, language) as T);
}

function reworded(value: unknown, language: Language): unknown {
  if (Array.isArray(value)) return value.map((each) => reworded(each, language));
  if (!isPlainObject(value)) return value;
  const copy = Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, reworded(each, language)]),
  );

  if (isCoded(value) && isKnownCode(value.code)) {
    const field = SENTENCE_FIELDS.find((name) => typeof value[name] === 'string');
    if (field) copy[field] = worded(value, language);
    if (Array.isArray(value.place)) copy.where = placeText(value.place as Place, language);
  }
  for (const [key, twin] of Object.entries(value)) {
    const [, initial, rest] = (typeof twin === 'object' && CODED_TWIN.exec(key)) || [];
    if (!initial) continue;
    const name = initial.toLowerCase() + rest;
    if (isCoded(twin)) copy[name] = worded(twin, language);
    else if (Array.isArray(twin) && twin.every(isCoded))
      copy[name] = twin.map((each) => worded(each, language));
  }
  const { code, title, clause } = value;
  if (typeof code === 'string' && typeof title === 'string' && hasName('line', code))
    copy.title = nameOrKey('line', code, language);
  if (typeof clause === 'string') copy.clause = nameOrKey('clause', clause, language);
  return copy;
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' && value !== null && !('toJSON' in value && typeof value.toJSON === 'function')
  );
}
