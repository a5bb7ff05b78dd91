import type { IsoDate } from '@porteo/kernel';
import type { Adjustment, Invoice } from '@porteo/regulation';
import type { ClosedMonth } from '../billing/closed-month';
import type { LedgerState } from '../billing/state';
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
  return [
    ...ledger.months.flatMap((month) => standingIn(month)).map(booked),
    ...ledger.voided.flatMap(({ document, reversal }) =>
      [document, reversal].map((each) => ({ ...booked(each), voidedOn: reversal.issueDate })),
    ),
  ].sort((a, b) => byNumber(a.document.number, b.document.number));
}
