import { canonicalText, HOUR_MS, lastDayOf, type Month } from '@porteo/kernel';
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
import { documentNumbered, invoiceOfPayer } from '../billing/closed-month';
import { dueDateOfAdjustment, partiesOfDocument } from '../billing/decide';
import type { LedgerEvent, StatementVersion, StoredAdjustment } from '../billing/events';
import { type InputChange, isSameReason } from '../billing/reasons';
import { closedMonth, type LedgerState } from '../billing/state';
import { isSameAccount, reversed, voidedOfPayer } from '../billing/voids';
import { isByOffset } from '../meters/causes';
import type { Recorded } from '../streams/facts';

export type DocumentEvent = Recorded<Extract<LedgerEvent, { type: 'InvoiceIssued' | 'AdjustmentIssued' }>>;

/** A document is dated a moment before it is stored, and midnight may fall in between. */
const DATING_SLACK_MS = HOUR_MS;

/** Checks everything in a document but its amounts against the contract and the ledger as they were when it was issued. */
export function documentFaults(
  event: DocumentEvent,
  contract: Contract,
  ledger: LedgerState,
  { issueDate: named }: Pick<StatementVersion, 'issueDate'> = {},
): Message[] {
  const document = event.data;
  const { number, month, payer, issueDate } = document;
  const atMs = Date.parse(event.at);
  const days = [atMs, atMs - DATING_SLACK_MS].map((ms) => contract.clock.dateAt(ms));
  const isNamedWell = named !== undefined && named >= lastDayOf(month) && named <= days[0]!;
  const today = isNamedWell ? named : (days.find((day) => day === issueDate) ?? days[0]!);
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
  const replaced = document.replaces
    ? (voidedOfPayer(ledger, payer).find((each) => each.number === document.replaces) ??
      documentNumbered(ledger.months, document.replaces))
    : undefined;
  if (document.replaces && !(replaced?.month === month && isSameAccount(replaced, document)))
    faults.push(message('replaces-another-account', { number, replaces: document.replaces }));
  if (event.type !== 'AdjustmentIssued') return faults;
  const isCaused = replaced
    ? 'cause' in replaced && replaced.cause === event.data.cause
    : followsFrom(event.data, closedMonth(ledger, month)?.changes ?? []);
  return isCaused ? faults : [...faults, message('cause-not-among-changes', { number })];
}

export function voidedBy({ month, voids }: StoredAdjustment, ledger: LedgerState): Invoice | undefined {
  const closed = closedMonth(ledger, month);
  return closed && documentNumbered([closed], voids!);
}

/** `ledger` is as it was before the reversal. */
export function reversalFaults(reversal: StoredAdjustment, ledger: LedgerState): Message[] {
  const voided = voidedBy(reversal, ledger);
  const isExact =
    voided &&
    differencesOf([voided, reversal], []).length === 0 &&
    reversed(voided).total === reversal.total &&
    reversed(voided).subtotal === reversal.subtotal;
  return isExact
    ? []
    : [message('reversal-is-not-exact', { number: reversal.number, voids: reversal.voids! })];
}

function invoiceOf(ledger: LedgerState, month: Month, payer: string): Invoice | undefined {
  const closed = closedMonth(ledger, month);
  return closed && invoiceOfPayer(closed, payer);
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
