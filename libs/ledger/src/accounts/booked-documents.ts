import type { IsoDate } from '@porteo/kernel';
import type { Adjustment, Invoice } from '@porteo/regulation';
import { type ClosedMonth, documentsOfPayer } from '../billing/closed-month';
import { closedMonth, type LedgerState } from '../billing/state';
import { documentsOf } from './document-balances';
import { appliedPayments } from './payments';
import { entriesOf } from './state';

export interface BookedDocument {
  document: Invoice | Adjustment;
  /** Its day of issue; or that of its receipt or first payment, where it first went out by other means. */
  from: IsoDate;
  /** On a voided document and on its reversal: the day from which the two cancel out. */
  voidedOn?: IsoDate;
}

const byNumber = new Intl.Collator().compare;

/** Every document that was ever issued, with the days on which it counts. `standingIn` may leave out some of each month's. */
export function bookedDocuments(
  ledger: LedgerState,
  standingIn: (month: ClosedMonth) => (Invoice | Adjustment)[] = documentsOf,
): BookedDocument[] {
  const firstSeen = new Map<string, IsoDate>();
  for (const { number, date } of [
    ...entriesOf(ledger, 'InvoiceReceived').map(({ data }) => data),
    ...appliedPayments(ledger).flatMap(({ applied }) => applied),
  ])
    if (date <= (firstSeen.get(number) ?? date)) firstSeen.set(number, date);
  const booked = (document: Invoice | Adjustment): BookedDocument => {
    const seen = firstSeen.get(document.number);
    return { document, from: seen !== undefined && seen < document.issueDate ? seen : document.issueDate };
  };
  const replacements = replacementsOf(ledger);
  return [
    ...ledger.months.flatMap((month) => standingIn(month)).map(booked),
    ...ledger.voided.flatMap(({ document, reversal }) => {
      const own = booked(document);
      // A month that is closed again may be dated before its reopening. No day may count both invoices.
      const replacement = replacements.get(reversal.corrects ?? '') ?? replacements.get(document.number);
      const until = [reversal.issueDate, booked(replacement ?? reversal).from].sort()[0]!;
      const voidedOn = until > own.from ? until : own.from;
      return [
        { ...own, voidedOn },
        { document: reversal, from: voidedOn, voidedOn },
      ];
    }),
  ].sort((a, b) => byNumber(a.document.number, b.document.number));
}

/** By the number of the voided document whose place each took. */
function replacementsOf(ledger: LedgerState): Map<string, Invoice> {
  const candidates = ledger.voided.flatMap(({ document }) => {
    const month = closedMonth(ledger, document.month);
    return [document, ...(month ? documentsOfPayer(month, document.payer) : [])];
  });
  return new Map(candidates.flatMap((each) => (each.replaces === undefined ? [] : [[each.replaces, each]])));
}
