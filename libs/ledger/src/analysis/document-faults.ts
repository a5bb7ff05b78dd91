import { canonicalText, HOUR_MS, type Month } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import {
  type Adjustment,
  type Bill,
  type Cause,
  type Contract,
  differencesOf,
  type Invoice,
  invoiceDueDate,
  LINE_KINDS,
  payeeOf,
} from '@porteo/regulation';
import { dueDateOfAdjustment, partiesOfDocument } from '../billing/decide';
import type { LedgerEvent, StoredAdjustment } from '../billing/events';
import { type InputChange, isSameReason } from '../billing/reasons';
import { closedMonth, type LedgerState } from '../billing/state';
import { isByOffset } from '../meters/causes';
import type { Recorded } from '../streams/facts';

export type DocumentEvent = Recorded<Extract<LedgerEvent, { type: 'InvoiceIssued' | 'AdjustmentIssued' }>>;

/** A document is dated a moment before it is stored, and midnight may fall in between. */
const DATING_SLACK_MS = HOUR_MS;

/** Checks everything in a document but its amounts against the contract and the ledger as they were when it was issued. */
export function documentFaults(event: DocumentEvent, contract: Contract, ledger: LedgerState): Message[] {
  const document = event.data;
  const { number, month, payer, issueDate } = document;
  const atMs = Date.parse(event.at);
  const days = [atMs, atMs - DATING_SLACK_MS].map((ms) => contract.clock.dateAt(ms));
  const today = days.find((day) => day === issueDate) ?? days[0]!;
  const terms = contract.termsIn(month);

  const expected: Partial<Adjustment> = {
    contract: contract.id,
    issueDate: today,
    ...(event.type === 'InvoiceIssued'
      ? { dueDate: invoiceDueDate(terms, payer, today) }
      : {
          dueDate: dueDateOfAdjustment(event.data, { contract, ledger, today }),
          corrects: invoiceOf(ledger, month, payer)?.number ?? null,
        }),
    ...('vatPercent' in document && { vatPercent: terms.vatPercent.toString() }),
    ...('parties' in document && {
      parties: partiesOfDocument(contract, ledger, { ...document, issueDate: today }),
    }),
  };
  const faults = Object.entries(expected).flatMap(([field, value]) => {
    const [recorded, given] = [document[field as keyof Invoice] ?? null, value].map((each) =>
      canonicalText(each),
    );
    return recorded === given
      ? []
      : [message('document-field-differs', { number, field, recorded: recorded!, replayed: given! })];
  });
  if (!addsUp(document)) faults.push(message('document-does-not-add-up', { number }));
  if (
    event.type === 'AdjustmentIssued' &&
    !followsFrom(event.data, closedMonth(ledger, month)?.changes ?? [])
  )
    faults.push(message('cause-not-among-changes', { number }));
  return faults;
}

function invoiceOf(ledger: LedgerState, month: Month, payer: string): Invoice | undefined {
  return closedMonth(ledger, month)?.invoices.find((invoice) => invoice.payer === payer);
}

function addsUp(bill: Bill): boolean {
  const [summed] = differencesOf([bill], []);
  // The lines say who is paid. A difference of IVA alone has none.
  const isToItsPayee = bill.lines.every(({ code }) => payeeOf(LINE_KINDS[code].payer) === bill.payee);
  return summed?.subtotal === bill.subtotal && summed.total === bill.total && isToItsPayee;
}

function followsFrom(
  { cause, codedReasons, offset }: StoredAdjustment,
  changes: readonly InputChange[],
): boolean {
  const own = changes.filter((change) => codedReasons.some((reason) => isSameReason(reason, change)));
  const recordedAs: Cause = cause === 'estimated-price-replaced' ? 'corrected-prices' : cause;
  // `corrected-rules` also stands where no change explains the difference.
  const isCaused = cause === 'corrected-rules' || own.some((change) => change.cause === recordedAs);
  return isCaused && own.length === codedReasons.length && Boolean(offset) === isByOffset(cause, own);
}
