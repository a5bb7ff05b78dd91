import { canonicalText, didYouMean, type IsoDate, type Month, Refusal } from '@porteo/kernel';
import { quote } from '@porteo/messages';
import type { AccountEntry, AccountEntryOf } from '@porteo/regulation';
import { saysTheSame } from '../contracts/papers';
import { digestOf } from '../streams/digest';
import { agreementsRestingOn, dispute, rejection, upholding } from './disputes';
import type { AccountEvent, EntryEvent } from './events';
import { type Books, checkAfterMonth, documentsNamed, monthOnFile, refuse } from './references';
import { entriesOf, resolutionOf } from './state';
import { offset, payment, refund } from './transfers';

/** Its own id, or else a hash of what it says, so that a repeat is known for one. */
export function entryId({ id, document }: AccountEntry): string {
  return id ?? digestOf(canonicalText(document));
}

/** An entry that repeats one on file gives no event. One that makes no sense against the books is refused. */
export function recordEntry(books: Books, entry: AccountEntry): EntryEvent[] {
  const id = entryId(entry);
  const onFile = books.ledger.entries.find(({ data }) => data.id === id);
  if (onFile && saysTheSame(onFile.data.document, entry.document)) return [];
  if (onFile)
    refuse('id', `${quote(id)} is on file with other content. Withdraw it first, or use another id.`);
  if ('date' in entry && entry.date > books.today)
    refuse('date', `${entry.date} is in the future. Today is ${books.today} on the contract's clock.`);
  return [eventOf(books, entry, id)];
}

export function withdrawEntry({ contract, ledger, isHistory }: Books, id: string): AccountEvent[] {
  const ids = ledger.entries.map(({ data }) => data.id);
  if (!ids.includes(id))
    throw new Refusal(
      `${quote(id)} is not among the entries of ${contract.id}.${didYouMean(id, ids)}`,
      'unknown',
    );
  const ended = resolutionOf(ledger, id);
  if (ended)
    refuse('id', `Dispute ${quote(id)} was resolved by entry ${quote(ended.data.id)}. Withdraw that first.`);
  const later = agreementsRestingOn(ledger, id).at(-1);
  if (later)
    refuse(
      'id',
      `The amount agreed in entry ${quote(later)} builds on entry ${quote(id)}. Withdraw that first.`,
    );
  return [
    { type: 'EntryWithdrawn', data: { contract: contract.id, id, ...(isHistory && { origin: 'folder' }) } },
  ];
}

function eventOf(books: Books, entry: AccountEntry, id: string): EntryEvent {
  const entered = {
    contract: books.contract.id,
    id,
    document: entry.document,
    ...(books.isHistory && { origin: 'folder' as const }),
  };
  switch (entry.kind) {
    case 'statement-received':
      return { type: 'StatementReceived', data: { ...entered, ...statementReceipt(books, entry) } };
    case 'invoice-received':
      return { type: 'InvoiceReceived', data: { ...entered, ...invoiceReceipt(books, entry) } };
    case 'payment':
      return { type: 'PaymentMade', data: { ...entered, ...payment(books, entry) } };
    case 'refund':
      return { type: 'RefundMade', data: { ...entered, ...refund(books, entry) } };
    case 'offset':
      return { type: 'OffsetMade', data: { ...entered, ...offset(books, entry) } };
    case 'dispute':
      return { type: 'DisputeRaised', data: { ...entered, ...dispute(books, entry) } };
    case 'dispute-upheld':
      return { type: 'DisputeUpheld', data: { ...entered, ...upholding(books, entry) } };
    case 'dispute-rejected':
      return { type: 'DisputeRejected', data: { ...entered, ...rejection(books, entry) } };
    case 'fiscal-uuid':
      return { type: 'FiscalUuidRecorded', data: { ...entered, ...stamping(books, entry) } };
  }
}

function statementReceipt(
  books: Books,
  { date, month }: AccountEntryOf<'statement-received'>,
): { date: IsoDate; month: Month } {
  monthOnFile(books, month);
  checkAfterMonth(date, month);
  const earlier = entriesOf(books.ledger, 'StatementReceived').find(({ data }) => data.month === month)?.data;
  if (earlier) refuseSecond(`The statement of ${month} was received on ${earlier.date}`, earlier.id);
  return { date, month };
}

type About = { month: Month; payer: string; number: string };

function invoiceReceipt(books: Books, entry: AccountEntryOf<'invoice-received'>): About & { date: IsoDate } {
  const { month, payer, number } = documentsNamed(books, entry)[0]!.document;
  checkAfterMonth(entry.date, month);
  const earlier = entriesOf(books.ledger, 'InvoiceReceived').find(({ data }) => data.number === number)?.data;
  if (earlier) refuseSecond(`${number} was received on ${earlier.date}`, earlier.id);
  return { date: entry.date, month, payer, number };
}

function stamping(
  books: Books,
  entry: AccountEntryOf<'fiscal-uuid'>,
): About & { uuid: string; termsRevision: number } {
  const { month, payer, number } = documentsNamed(books, entry)[0]!.document;
  const earlier = entriesOf(books.ledger, 'FiscalUuidRecorded').find(
    ({ data }) => data.number === number || data.uuid === entry.uuid,
  )?.data;
  if (earlier) refuseSecond(`${earlier.number} has the fiscal UUID ${earlier.uuid}`, earlier.id);
  return { month, payer, number, uuid: entry.uuid, termsRevision: books.termsRevision };
}

function refuseSecond(fact: string, id: string): never {
  throw new Refusal(`${fact}. To change that, withdraw entry ${quote(id)}.`, 'conflict');
}
