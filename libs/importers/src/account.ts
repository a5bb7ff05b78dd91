import { at, Refusal, type Where } from '@porteo/kernel';
import {
  type Coded,
  codeOnly,
  type Message,
  message,
  type SentenceList,
  sentenceList,
  verbatim,
} from '@porteo/messages';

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
    /** What the file calls each choice, where they are only numbers. */
    readonly labels?: readonly string[],
  ) {
    super(at(where, typeof question === 'string' ? verbatim(question) : question));
  }
}

export function understand({ understood, codedUnderstood }: Account, what: Message): void {
  addOnce(understood, codedUnderstood, what);
}

export function assume({ assumed, codedAssumed }: Account, what: Message): void {
  addOnce(assumed, codedAssumed, what);
}

/** What each list holds, so that a file of thousands of meters does not search it for each. */
const keysByList = new WeakMap<Coded[], Set<string>>();

function addOnce(sentences: string[], codes: Coded[], what: Message): void {
  const keys = keysByList.get(codes) ?? new Set(codes.map(identityOf));
  keysByList.set(codes, keys);
  const identity = identityOf(what);
  if (keys.has(identity)) return;
  keys.add(identity);
  sentences.push(what.message);
  codes.push(codeOnly(what));
}

export function identityOf(coded: Coded): string {
  return JSON.stringify(codeOnly(coded));
}

const MAX_LISTED = 8;

/** The first few items, and how many more there are. */
export function shortList(items: readonly (string | Coded)[]): Message {
  return withRest(message('listed-items', { items: items.slice(0, MAX_LISTED) }), items.length);
}

/** The same, for users' own values. */
export function quotedList(items: readonly unknown[]): Message {
  return withRest(message('quoted-items', { items: items.slice(0, MAX_LISTED) }), items.length);
}

function withRest(first: Message, count: number): Message {
  return count > MAX_LISTED ? message('items-and-more', { first, count: count - MAX_LISTED }) : first;
}

/** `shortList` in English. */
export function listed(items: readonly string[]): string {
  return shortList(items).message;
}
