import { Faults, type Month } from '@porteo/kernel';
import { type AccountEntry, type DocumentReference, partiesOf } from '@porteo/regulation';
import { closedMonth, firstOpenMonth } from '../billing/state';
import { saysTheSame } from '../contracts/papers';
import { entryId, recordEntry, withdrawEntry } from './decide';
import { agreementsRestingOn } from './disputes';
import type { AccountEvent } from './events';
import { type Books, documentsNamed } from './references';
import { documentsOf } from './standing';
import { type AccountsState, evolveAccounts, type Standing } from './state';

export interface ImportedEntries {
  recorded: number;
  withdrawn: number;
  /** Those about a month that is still open, or a document that a resettlement has yet to issue. */
  waiting: number;
}

/**
 * Holds a folder's entries against those that it gave before: what is gone or edited is withdrawn, and what is new
 * is recorded in order of date. If any is refused, all are.
 */
export function importEntries(
  opening: Books,
  entries: readonly AccountEntry[],
): { events: AccountEvent[]; receipt: ImportedEntries } {
  const replaced = goneFrom(entries, opening.ledger);
  let books: Books = { ...opening, replaced };
  const events: AccountEvent[] = [];
  const apply = (decided: AccountEvent[]): void => {
    for (const event of decided) {
      books = booksAfter(books, event);
      events.push(event);
    }
  };
  for (const { data } of replaced.toReversed()) apply(withdrawEntry(books, data.id));
  const withdrawn = events.length;

  const faults = new Faults('conflict');
  const onFile = new Set(books.ledger.entries.map(({ data }) => data.id));
  const waiting = new Set<string>();
  for (const { entry, place } of inOrderOfDate(entries)) {
    const id = entryId(entry);
    if (isOverruled(books, entry)) continue;
    if (!onFile.has(id) && mustWait(books, entry, waiting)) waiting.add(id);
    else faults.attempt(() => apply(recordEntry(books, entry)), `entries[${place}]`);
  }
  faults.throwIfAny();
  return { events, receipt: { recorded: events.length - withdrawn, withdrawn, waiting: waiting.size } };
}

/** An edited dispute takes its resolution with it, and that the agreements that build on it. They are recorded again. */
function goneFrom(entries: readonly AccountEntry[], state: AccountsState): Standing[] {
  const documents = new Map(entries.map((entry) => [entryId(entry), entry.document]));
  const own = state.entries.filter(({ data }) => data.origin === 'folder');
  const gone = new Set(
    own.filter(({ data }) => !saysTheSame(documents.get(data.id), data.document)).map(({ data }) => data.id),
  );
  for (const { data } of own) if ('dispute' in data && gone.has(data.dispute)) gone.add(data.id);
  for (const id of gone) for (const later of agreementsRestingOn(state, id)) gone.add(later);
  return own.filter(({ data }) => gone.has(data.id));
}

/** Within a day the file's order holds, except that nothing ends a dispute before it is raised. */
function inOrderOfDate(entries: readonly AccountEntry[]): { entry: AccountEntry; place: number }[] {
  const keyOf = (entry: AccountEntry): string =>
    'date' in entry ? `${entry.date}${entry.kind === 'dispute' ? 0 : 1}` : '9999';
  return entries
    .map((entry, place) => ({ entry, place }))
    .sort((a, b) => keyOf(a.entry).localeCompare(keyOf(b.entry)));
}

function mustWait(books: Books, entry: AccountEntry, waiting: ReadonlySet<string>): boolean {
  if ('dispute' in entry) return waiting.has(entry.dispute);
  if (entry.kind === 'statement-received') return isToCome(books, entry.month);
  return (entry.kind === 'offset' ? [entry, entry.against] : [entry]).some((each) =>
    awaitsIssue(books, each),
  );
}

function isToCome({ ledger, contract }: Books, month: Month): boolean {
  return month >= firstOpenMonth(ledger, contract) && month <= (contract.lastMonth ?? month);
}

function awaitsIssue(books: Books, { invoice, month, payer, adjustment }: DocumentReference): boolean {
  const { ledger } = books;
  const corrections = ledger.corrections.filter(({ withdrawn }) => !withdrawn);
  if (month === undefined) {
    if (corrections.length === 0) return false;
    const document = ledger.months.flatMap(documentsOf).find(({ number }) => number === invoice);
    return !document || awaitsIssue(books, { month: document.month, payer: document.payer });
  }
  if (isToCome(books, month) || corrections.some((each) => each.month === month && each.payer === payer))
    return true;
  const issued = closedMonth(ledger, month)?.adjustments.filter((each) => each.payer === payer);
  return issued !== undefined && (adjustment ?? 0) > issued.length;
}

/**
 * The new UUIDs of documents that were issued with both parties' tax data. The file that was stamped came from an
 * earlier run, so it has the terms on file, and not those that the folder has now. Any fault is left to the import.
 */
export function stampsOfEarlierFiles(opening: Books, entries: readonly AccountEntry[]): AccountEvent[] {
  let books = opening;
  const events: AccountEvent[] = [];
  for (const entry of entries) {
    if (entry.kind !== 'fiscal-uuid' || isOverruled(books, entry)) continue;
    new Faults().attempt(() => {
      const [event] = recordEntry(books, entry);
      if (!event) return;
      const { issuer, receiver } = partiesOf(books.contract, documentsNamed(books, entry)[0]!.document);
      if (!issuer || !receiver) return;
      books = booksAfter(books, event);
      events.push(event);
    });
  }
  return events;
}

function booksAfter(books: Books, event: AccountEvent): Books {
  const accounts = evolveAccounts(books.ledger, { ...event, at: '', by: '' });
  return { ...books, ledger: { ...books.ledger, ...accounts } };
}

function isOverruled({ ledger }: Books, entry: AccountEntry): boolean {
  const id = entryId(entry);
  return ledger.overruled.some(({ data }) => data.id === id && saysTheSame(data.document, entry.document));
}
