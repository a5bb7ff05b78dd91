import { at, Refusal, type Where } from '@porteo/kernel';
import { type Message, type SentenceList, sentenceList, verbatim } from '@porteo/messages';

/**
 * How a file was read, for its owner. `understood` is what the file or the options said. `assumed` is what was
 * inferred or left out, and is worth a look.
 */
export interface Account extends SentenceList<'understood'>, SentenceList<'assumed'> {}

export function emptyAccount(): Account {
  return { ...sentenceList('understood', []), ...sentenceList('assumed', []) };
}

/** A file that can be read in more than one way. `option` settles it, with one of `choices` where they are known. */
export class Ambiguity extends Refusal {
  constructor(
    where: Where,
    question: Message | string,
    readonly option: string,
    readonly choices?: readonly string[],
  ) {
    super(at(where, typeof question === 'string' ? verbatim(question) : question));
  }
}

/** Where a file's owner gives its options. The readers word each remedy as a flag, which `reworded` turns for the others. */
export type OptionPlace = 'flags' | 'files.yaml' | 'query';

/** A flag, perhaps with its value. What is in quotes is the user's own text, and is matched only to be passed over. */
const FLAG = /"(?:[^"\\]|\\.)*"|(?<=^|[ (])--([a-z-]+)( (?!(?:if|names|the|or)\b)(?=\w))?/g;

/** `--time-zone Z` is `timeZone: Z` in a folder, and `?timeZone=Z` in a request. */
export function reworded(sentence: string, place: OptionPlace = 'flags'): string {
  if (place === 'flags' || !sentence.includes('--')) return sentence;
  const text = sentence.replace(FLAG, (quoted, flag?: string, hasValue?: string) => {
    if (!flag) return quoted;
    const name = flag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    if (place === 'query') return hasValue ? `?${name}=` : `the parameter "${name}"`;
    return hasValue ? `${name}: ` : `the option "${name}"`;
  });
  return place === 'files.yaml' && text !== sentence ? `${text} Options go in files.yaml.` : text;
}

/** The account of a reading, or its refusal, with the remedies worded for `place`. */
export async function withRemediesFor<A extends Account>(
  place: OptionPlace | undefined,
  reading: Promise<A>,
): Promise<A> {
  try {
    const account = await reading;
    return {
      ...account,
      ...sentenceList('understood', account.understood.map(verbatim)),
      ...sentenceList(
        'assumed',
        account.assumed.map((sentence) => verbatim(reworded(sentence, place))),
      ),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const faults = error.faults.map((fault) => ({ ...fault, message: reworded(fault.message, place) }));
    throw error instanceof Ambiguity
      ? new Ambiguity(faults[0]!.where!, faults[0]!.message, error.option)
      : new Refusal(faults, error.kind, error.omitted);
  }
}

export function tell(sentences: string[], sentence: string): void {
  if (!sentences.includes(sentence)) sentences.push(sentence);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

const MAX_LISTED = 8;

export function listed(items: readonly string[]): string {
  const more = items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : '';
  return items.slice(0, MAX_LISTED).join(', ') + more;
}
