import type { Month } from '@porteo/kernel';
import type { Contract } from '@porteo/regulation';
import { Filter, type Subject } from './filter';
import { type Page, pageOf } from './page';
import type { ListQuery } from './query';

export interface KeyedSubject extends Subject {
  /** Tells the item from every other of its list. */
  key: string;
}

/** A page of one contract's list. */
export function contractPage<Item>(
  contract: Contract,
  all: readonly Item[],
  query: ListQuery,
  subjectOf: (item: Item) => KeyedSubject,
  visibleSocios?: readonly string[],
): Page<Item> {
  const filter = new Filter(query, visibleSocios).within(contract);
  return pageOf(all, query, {
    keyOf: (item) => subjectOf(item).key,
    isWanted: (item) => filter.passes(contract, subjectOf(item)),
  });
}

export interface PartyPage extends Page<string> {
  /** What belongs to none of the parties is on the first page of an unfiltered list, so the pages add up to the whole. */
  holds: (party: string | null | undefined) => boolean;
}

/** For an answer with several lists that all go by load or socio: a page of those, which then cuts each list. */
export function partyPage(
  contract: Contract,
  parties: Iterable<string>,
  query: ListQuery,
  month?: Month,
  visibleSocios?: readonly string[],
): PartyPage {
  const all = new Set(parties);
  const subjectOf = (key: string): KeyedSubject => ({ key, parties: [key], month });
  const page = contractPage(contract, [...all], query, subjectOf, visibleSocios);
  const shown = new Set(page.items);
  const hasRest = query.after === undefined && new Filter(query).passesAll;
  return { ...page, holds: (party) => (party && all.has(party) ? shown.has(party) : hasRest) };
}

export function entriesHeld<Value>(
  record: Readonly<Record<string, Value>>,
  holds: (id: string) => boolean,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([id]) => holds(id)));
}
