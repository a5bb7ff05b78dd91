import { START } from '@porteo/event-store';
import { Faults, type Month } from '@porteo/kernel';
import {
  type AccountEntry,
  type AccountEntryOf,
  type DocumentReference,
  partiesOf,
  statementDueDate,
} from '@porteo/regulation';
import { documentNumbered, partsOf } from '../billing/closed-month';
import { closedMonth, firstOpenMonth } from '../billing/state';
import { saysTheSame } from '../contracts/filings';
import { collectionsOf } from '../fiscal/complements';
import { inOneGo } from '../streams/growing';
import { afterEntry } from './credit-balances';
import { entryId, recordEntry, withdrawEntry } from './decide';
import { agreementsRestingOn } from './disputes';
import type { AccountEvent } from './events';
import { documentsNamed, type EntryContext } from './references';
import type { AccountsState, RecordedEntry } from './state';
import { evolveStamps, Stamps } from './stamps';

export interface ImportedEntries {
  recorded: number;
  withdrawn: number;
  /** Those about a month that is still open, or a document that a resettlement has yet to issue. */
  waiting: number;
}

/**
 * Imports what changed since the folder's last import: what is gone or edited is withdrawn, and what is new
 * is recorded in order of date. If any is refused, all are.
 */
export function importEntries(
  opening: EntryContext,
  entries: readonly AccountEntry[],
): { events: AccountEvent[]; receipt: ImportedEntries } {
  const replaced = goneFrom(entries, opening.ledger);
  let context: EntryContext = { ...opening, replaced };
  const events: AccountEvent[] = [];
  const apply = (decided: AccountEvent[]): void => {
    for (const event of decided) {
      context = contextAfter(context, event);
      events.push(event);
    }
  };
  for (const { data } of replaced.toReversed()) apply(withdrawEntry(context, data.id));
  const withdrawn = events.length;

  const faults = new Faults('conflict');
  const onFile = new Set(context.ledger.entries.map(({ data }) => data.id));
  const waiting = new Set<string>();
  inOneGo(() => {
    for (const { entry, place } of inOrderOfDate(entries)) {
      const id = entryId(entry);
      if (isOverruled(context, entry)) continue;
      if (!onFile.has(id) && mustWait(context, entry, waiting, entries)) waiting.add(id);
      else faults.attempt(() => apply(recordEntry(context, entry)), `entries[${place}]`);
    }
  });
  faults.throwIfAny();
  return { events, receipt: { recorded: events.length - withdrawn, withdrawn, waiting: waiting.size } };
}

/** Editing a dispute also withdraws its resolution, and the agreements that build on that. They are recorded again. */
function goneFrom(entries: readonly AccountEntry[], state: AccountsState): RecordedEntry[] {
  const documents = new Map(entries.map((entry) => [entryId(entry), entry.document]));
  const own = state.entries.filter(({ data }) => data.origin === 'folder');
  const gone = new Set(
    own.filter(({ data }) => !saysTheSame(documents.get(data.id), data.document)).map(({ data }) => data.id),
  );
  for (const { data } of own) if ('dispute' in data && gone.has(data.dispute)) gone.add(data.id);
  for (const { data } of own) if ('deposit' in data && gone.has(data.deposit!)) gone.add(data.id);
  // A cancellation is withdrawn only after the UUID that took its place.
  for (const { type, data } of own)
    if (type === 'CfdiCancelled' && gone.has(data.id))
      for (const later of own.slice(own.findIndex((each) => each.data === data)))
        if ('uuid' in later.data && later.data.number === data.number) gone.add(later.data.id);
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

function mustWait(
  context: EntryContext,
  entry: AccountEntry,
  waiting: ReadonlySet<string>,
  all: readonly AccountEntry[],
): boolean {
  if ('dispute' in entry) return waiting.has(entry.dispute);
  if (entry.kind === 'deposit') return depositWaits(context, entry);
  if (entry.kind === 'refund' && entry.deposit) return waiting.has(entry.deposit);
  if (entry.kind === 'cfdi-cancellation')
    return waiting.size > 0 && !new Stamps(context.ledger).withUuid(entry.uuid);
  if (entry.kind === 'complement-uuid') {
    // A folder keeps the cancelled complement of a payment that bounced, which new books never see.
    const isCancelled = (): boolean =>
      all.some((each) => each.kind === 'cfdi-cancellation' && each.uuid === entry.uuid);
    return (
      !collectionsOf(context.contract.id, context.ledger).has(entry.complement) &&
      (waiting.size > 0 || isCancelled())
    );
  }
  if (entry.kind === 'statement-received') return isToCome(context, entry.month);
  return (entry.kind === 'offset' ? [entry, entry.against] : [entry]).some((each) =>
    awaitsIssue(context, each),
  );
}

/** What a deposit pays depends on what is open. So it waits for the documents that were due to be issued before it. */
function depositWaits(context: EntryContext, { date, payer }: AccountEntryOf<'deposit'>): boolean {
  const { ledger, contract } = context;
  const firstOpen = firstOpenMonth(ledger, contract);
  return (
    (isToCome(context, firstOpen) && statementDueDate(contract.termsIn(firstOpen), firstOpen) < date) ||
    ledger.corrections.some((each) => !each.withdrawn && each.payer === payer)
  );
}

function isToCome({ ledger, contract }: EntryContext, month: Month): boolean {
  return month >= firstOpenMonth(ledger, contract) && month <= (contract.lastMonth ?? month);
}

function awaitsIssue(
  context: EntryContext,
  { invoice, month, payer, adjustment }: DocumentReference,
): boolean {
  const { ledger } = context;
  const corrections = ledger.corrections.filter(({ withdrawn }) => !withdrawn);
  if (month === undefined) {
    if (corrections.length === 0) return false;
    const document = documentNumbered(ledger.months, invoice!);
    return !document || awaitsIssue(context, { month: document.month, payer: document.payer });
  }
  if (isToCome(context, month) || corrections.some((each) => each.month === month && each.payer === payer))
    return true;
  const closed = closedMonth(ledger, month);
  const issued = closed && partsOf(closed).adjustments.ofPayer(payer!);
  return issued !== undefined && (adjustment ?? 0) > issued.length;
}

/**
 * The new UUIDs of documents that were issued with both parties' tax data. The file that was stamped came from an
 * earlier run, so it has the terms on file, and not those that the folder has now. Any fault is left to the import.
 */
export function stampsOfEarlierFiles(
  opening: EntryContext,
  entries: readonly AccountEntry[],
): AccountEvent[] {
  let context = opening;
  const events: AccountEvent[] = [];
  inOneGo(() => {
    for (const entry of entries) {
      if (entry.kind !== 'fiscal-uuid' || isOverruled(context, entry)) continue;
      new Faults().attempt(() => {
        const [event] = recordEntry(context, entry);
        if (!event) return;
        const { issuer, receiver } = partiesOf(context.contract, documentsNamed(context, entry)[0]!.document);
        if (!issuer || !receiver) return;
        context = contextAfter(context, event);
        events.push(event);
      });
    }
  });
  return events;
}

export function contextAfter(context: EntryContext, event: AccountEvent): EntryContext {
  const { ledger } = context;
  // It is not stored yet, so it has no place in the ledger: only the order of the stamps matters.
  const place = { revision: (ledger.stamps.at(-1)?.revision ?? 0) + 1, position: START, at: '' };
  const stamps = evolveStamps(ledger.stamps, { ...event, ...place });
  return { ...context, ledger: { ...afterEntry(ledger, { ...event, at: '', by: '' }), stamps } };
}

function isOverruled({ ledger }: EntryContext, entry: AccountEntry): boolean {
  const id = entryId(entry);
  return ledger.overruled.some(({ data }) => data.id === id && saysTheSame(data.document, entry.document));
}
