import { at, type IsoDate, lastDayOf, type Month, Refusal, suggestion } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import type { BillLine, Contract, DocumentReference } from '@porteo/regulation';
import { documentNumbered, documentsOfPayer } from '../billing/closed-month';
import { type ClosedMonth, closedMonth, type LedgerState } from '../billing/state';
import { type DocumentBalance, documentBalancesOf, documentsOf } from './document-balances';
import type { RecordedEntry } from './state';

/** The most payers or lines that a refusal offers as choices. */
export const MAX_NAMES_LISTED = 30;

/** What an entry is decided against. */
export interface EntryContext {
  contract: Contract;
  /** The revision of the contract's stream. */
  termsRevision: number;
  ledger: LedgerState;
  today: IsoDate;
  /** A folder holds history, which happened before Porteo came to issue its documents. */
  isHistory: boolean;
  /** By month, what the calculation gave for each line that was last billed at an agreed amount. */
  calculated: ReadonlyMap<Month, readonly (BillLine & { socio?: string })[]>;
  /** The entries that an import withdraws because they were edited or removed. */
  replaced?: readonly RecordedEntry[];
}

export function refuse(where: string, fault: Message): never {
  throw new Refusal(at(where, fault), 'conflict');
}

export function monthOnFile({ ledger, contract }: EntryContext, month: Month): ClosedMonth {
  const closed = closedMonth(ledger, month);
  if (closed) return closed;
  throw new Refusal(
    at('month', message('month-has-no-documents', { month, contract: contract.id })),
    'unknown',
  );
}

/** The document with a number; or a payer's invoice for a month and then its adjustments; or one of those. Never none. */
export function documentsNamed(context: EntryContext, reference: DocumentReference): DocumentBalance[] {
  const { invoice, month, payer, adjustment } = reference;
  if (invoice !== undefined) return [numbered(context, invoice)];

  const closed = monthOnFile(context, month!);
  const own = documentBalancesOf(context.ledger, documentsOfPayer(closed, payer!));
  if (own.length === 0) {
    const payers = [...new Set(documentsOf(closed).map((document) => document.payer))];
    const hint =
      suggestion(payer!, payers) ??
      (payers.length > 0
        ? message('payers-of-month', { payers: payers.slice(0, MAX_NAMES_LISTED) })
        : message('month-has-no-payers'));
    throw new Refusal(at('payer', message('no-invoice-to-payer', { month: month!, payer, hint })), 'unknown');
  }
  if (adjustment === undefined) return own;
  const adjustments = own.filter(({ document }) => 'cause' in document);
  if (adjustment <= adjustments.length) return [adjustments[adjustment - 1]!];
  const fault = message('unknown-adjustment', {
    month: month!,
    adjustment,
    payer: payer!,
    count: adjustments.length,
  });
  throw new Refusal(at('adjustment', fault), 'unknown');
}

function numbered({ ledger, contract }: EntryContext, number: string): DocumentBalance {
  const found = documentNumbered(ledger.months, number);
  if (found) {
    const own = documentsOfPayer(closedMonth(ledger, found.month)!, found.payer);
    return documentBalancesOf(ledger, own).find(({ document }) => document.number === number)!;
  }
  const voided = ledger.voided.find((each) => [each.document.number, each.reversal.number].includes(number));
  if (voided)
    refuse(
      'invoice',
      message('document-is-void', { number: voided.document.number, reversal: voided.reversal.number }),
    );
  throw new Refusal(
    at('invoice', message('unknown-document-number', { number, contract: contract.id })),
    'unknown',
  );
}

/** Nothing can be done about a month's documents while the month still runs. */
export function checkAfterMonth(date: IsoDate, month: Month): void {
  if (date <= lastDayOf(month)) refuse('date', message('date-not-after-month', { date, month }));
}

/** A document is acted on once it is out: from its issue, or from its receipt where it first went out by other means. */
export function checkAfterIssue(
  { isHistory }: EntryContext,
  date: IsoDate,
  { document: { month, number, issueDate }, receivedOn }: DocumentBalance,
): void {
  checkAfterMonth(date, month);
  if (isHistory || date >= issueDate || date >= (receivedOn ?? issueDate)) return;
  refuse('date', message('date-before-issue', { date, number, issueDate }));
}
