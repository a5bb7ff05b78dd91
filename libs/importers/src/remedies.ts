import { type Fault, Refusal } from '@porteo/kernel';
import {
  type Coded,
  isCoded,
  type Message,
  message,
  sentenceList,
  withSentence,
  codeOnly,
} from '@porteo/messages';
import { type Account, Ambiguity } from './account';

/** Where a file's owner gives its options. The readers name each as a flag, which `spelledFor` turns for the others. */
export type OptionPlace = 'flags' | 'files.yaml' | 'query';

/** An option as a remedy names it: `option('timeZone')` is `--time-zone`. */
export function option(name: string, value?: string | number): Message {
  const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return value === undefined ? message('option-flag', { flag }) : message('option-flag-set', { flag, value });
}

function isFlag(value: unknown): boolean {
  return isCoded(value) && (value.code === 'option-flag' || value.code === 'option-flag-set');
}

function flagIn(place: 'files.yaml' | 'query', { params }: Coded): Message {
  const { flag, value } = params as { flag: string; value?: string | number };
  const name = flag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  if (value === undefined) return message(place === 'query' ? 'option-in-query' : 'option-in-file', { name });
  return message(place === 'query' ? 'option-in-query-set' : 'option-in-file-set', { name, value });
}

/** `--time-zone Z` is `timeZone: Z` in a folder, and `?timeZone=Z` in a request. */
export function spelledFor<F extends Fault>(place: OptionPlace | undefined, fault: F): F {
  if (place === undefined || place === 'flags') return fault;
  const respelt = (coded: Coded): Coded => {
    if (isFlag(coded)) return codeOnly(flagIn(place, coded));
    const entries = Object.entries(coded.params);
    const params = Object.fromEntries(
      entries.map(([name, value]) => [name, isCoded(value) ? respelt(value) : value]),
    );
    // Every wording that names an option ends in `{optionsFile?}`.
    if (place === 'files.yaml' && entries.some(([, value]) => isFlag(value)))
      params.optionsFile = codeOnly(message('options-go-in-file'));
    return { code: coded.code, params };
  };
  return { ...fault, ...withSentence(respelt(fault)) };
}

/** The account of a file, or its refusal, with the options spelled for `place`. */
export async function withRemediesFor<A extends Account>(
  place: OptionPlace | undefined,
  reading: Promise<A>,
): Promise<A> {
  try {
    const account = await reading;
    const assumed = account.codedAssumed.map((each) => spelledFor(place, withSentence(each)));
    return { ...account, ...sentenceList('assumed', assumed) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const faults = error.faults.map((fault) => spelledFor(place, fault));
    throw error instanceof Ambiguity
      ? new Ambiguity(undefined, faults[0]!, error.option, error.choices, error.labels)
      : new Refusal(faults, error.kind, error.omitted);
  }
}
