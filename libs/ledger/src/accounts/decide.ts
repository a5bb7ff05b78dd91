import { canonicalText, type IsoDate, type Month, Refusal, suggestion } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { AccountEntry, AccountEntryOf } from '@porteo/regulation';
import { workbookReceiptOf } from '../cfe-statements/receipt';
import { saysTheSame } from '../contracts/filings';
import { cancelling, checkReinstatement, complementStamping, stamping } from '../fiscal/decide';
import { digestOf } from '../streams/digest';
import { sameTransfer } from './bank-references';
import { deposit, refundOfDeposit } from './deposits';
import { agreementsRestingOn, dispute, rejection, upholding } from './disputes';
import { entryIndexOf } from './entry-index';
import type { AccountEvent, EntryEvent } from './events';
import { checkAfterMonth, documentsNamed, type EntryContext, monthOnFile, refuse } from './references';
import { entriesOf, resolutionOf } from './state';
import { offset, payment, refund } from './transfers';

/** Its own id, or else a hash of its content, so that sending it again is idempotent. */
export function entryId({ id, document }: AccountEntry): string {
  return id ?? digestOf(canonicalText(document));
}

/** An entry that repeats one on file gives no event. One that contradicts the ledger is refused. */
export function recordEntry(context: EntryContext, entry: AccountEntry): AccountEvent[] {
  const id = entryId(entry);
  const onFile = entryIndexOf(context.ledger).byId.get(id);
  if (onFile && saysTheSame(onFile.data.document, entry.document)) return [];
  if (onFile) refuse('id', message('account-entry-id-taken', { id }));
  if (sameTransfer(context, entry) !== undefined) return [];
  if ('date' in entry && entry.date > context.today)
    refuse('date', message('entry-in-the-future', { date: entry.date, today: context.today }));
  // Recording CFE's workbook may only have assumed the day. One that is stated takes its place.
  const assumed = entry.kind === 'statement-received' && workbookReceiptOf(context.ledger, entry.month);
  return [...(assumed ? withdrawEntry(context, assumed) : []), eventOf(context, entry, id)];
}

/** The id under which an entry is on file once it is recorded: that of the first, if it repeats a transfer. */
export function idOnFile(context: EntryContext, entry: AccountEntry): string {
  const id = entryId(entry);
  return entryIndexOf(context.ledger).byId.has(id) ? id : (sameTransfer(context, entry) ?? id);
}

export function withdrawEntry(context: EntryContext, id: string): AccountEvent[] {
  const { contract, ledger, isHistory } = context;
  const ids = ledger.entries.map(({ data }) => data.id);
  if (!ids.includes(id))
    throw new Refusal(
      message('unknown-account-entry', { id, contract: contract.id, hint: suggestion(id, ids) }),
      'unknown',
    );
  const ended = resolutionOf(ledger, id);
  if (ended) refuse('id', message('withdraw-resolution-first', { dispute: id, entry: ended.data.id }));
  const refunded = entriesOf(ledger, 'RefundMade').find(({ data }) => data.deposit === id);
  if (refunded) refuse('id', message('withdraw-refund-first', { deposit: id, entry: refunded.data.id }));
  const later = agreementsRestingOn(ledger, id).at(-1);
  if (later) refuse('id', message('withdraw-later-agreement-first', { later, entry: id }));
  const cancellation = entriesOf(ledger, 'CfdiCancelled').find(({ data }) => data.id === id);
  if (cancellation) checkReinstatement(context, cancellation.data);
  return [
    { type: 'EntryWithdrawn', data: { contract: contract.id, id, ...(isHistory && { origin: 'folder' }) } },
  ];
}

function eventOf(context: EntryContext, entry: AccountEntry, id: string): EntryEvent {
  const entered = {
    contract: context.contract.id,
    id,
    document: entry.document,
    ...(context.isHistory && { origin: 'folder' as const }),
  };
  switch (entry.kind) {
    case 'statement-received':
      return { type: 'StatementReceived', data: { ...entered, ...statementReceipt(context, entry) } };
    case 'invoice-received':
      return { type: 'InvoiceReceived', data: { ...entered, ...invoiceReceipt(context, entry) } };
    case 'payment':
      return { type: 'PaymentMade', data: { ...entered, ...payment(context, entry) } };
    case 'deposit':
      return { type: 'DepositReceived', data: { ...entered, ...deposit(context, entry) } };
    case 'refund': {
      const paid = entry.deposit ? refundOfDeposit(context, entry, entry.deposit) : refund(context, entry);
      return { type: 'RefundMade', data: { ...entered, ...paid } };
    }
    case 'offset':
      return { type: 'OffsetMade', data: { ...entered, ...offset(context, entry) } };
    case 'dispute':
      return { type: 'DisputeRaised', data: { ...entered, ...dispute(context, entry) } };
    case 'dispute-upheld':
      return { type: 'DisputeUpheld', data: { ...entered, ...upholding(context, entry) } };
    case 'dispute-rejected':
      return { type: 'DisputeRejected', data: { ...entered, ...rejection(context, entry) } };
    case 'fiscal-uuid':
      return { type: 'FiscalUuidRecorded', data: { ...entered, ...stamping(context, entry) } };
    case 'complement-uuid':
      return { type: 'ComplementStamped', data: { ...entered, ...complementStamping(context, entry) } };
    case 'cfdi-cancellation':
      return { type: 'CfdiCancelled', data: { ...entered, ...cancelling(context, entry) } };
  }
}

function statementReceipt(
  context: EntryContext,
  { date, month }: AccountEntryOf<'statement-received'>,
): { date: IsoDate; month: Month } {
  if (workbookReceiptOf(context.ledger, month)) {
    checkAfterMonth(date, month);
    return { date, month };
  }
  monthOnFile(context, month);
  checkAfterMonth(date, month);
  const earlier = entriesOf(context.ledger, 'StatementReceived').find(
    ({ data }) => data.month === month,
  )?.data;
  if (earlier)
    throw new Refusal(
      message('statement-already-received', { month, date: earlier.date, entry: earlier.id }),
      'conflict',
    );
  return { date, month };
}

type DocumentKey = { month: Month; payer: string; number: string };

function invoiceReceipt(
  context: EntryContext,
  entry: AccountEntryOf<'invoice-received'>,
): DocumentKey & { date: IsoDate } {
  const { month, payer, number } = documentsNamed(context, entry)[0]!.document;
  checkAfterMonth(entry.date, month);
  const earlier = entryIndexOf(context.ledger).byNumber.get(number)?.receipt?.data;
  if (earlier)
    throw new Refusal(
      message('invoice-already-received', { number, date: earlier.date, entry: earlier.id }),
      'conflict',
    );
  return { date: entry.date, month, payer, number };
}
