import { Decimal, type IsoDate, pesosText, sum, ZERO } from '@porteo/kernel';
import type { Adjustment, Invoice } from '@porteo/regulation';
import type { ClosedMonth } from '../billing/state';
import { type AccountsState, entriesOf } from './state';

/** A document with what has happened to it. Amounts have the document's sign: a credit's are negative. */
export interface DocumentStanding {
  document: Invoice | Adjustment;
  receivedOn: IsoDate | null;
  fiscalUuid: string | null;
  /** Paid, or on a credit refunded. */
  paid: Decimal;
  offset: Decimal;
  /** What a credit took off a charge of the same month and payer, which needs no entry. */
  credited: Decimal;
  outstanding: Decimal;
}

export function documentsOf({ invoices, adjustments }: ClosedMonth): (Invoice | Adjustment)[] {
  return [...invoices, ...adjustments];
}

/** Every document of these months, in order. */
export function standingsOf(state: AccountsState, months: readonly ClosedMonth[]): DocumentStanding[] {
  const standings = new Map(months.flatMap(documentsOf).map((each) => [each.number, untouched(each)]));
  for (const { type, data } of entriesOf(state, 'PaymentMade', 'RefundMade', 'OffsetMade')) {
    const column = type === 'OffsetMade' ? 'offset' : 'paid';
    for (const { number, amount } of data.applied) {
      const standing = standings.get(number);
      if (standing) settle(standing, column, new Decimal(amount));
    }
  }
  for (const { data } of entriesOf(state, 'InvoiceReceived', 'FiscalUuidRecorded')) {
    const standing = standings.get(data.number);
    if (standing)
      Object.assign(standing, 'uuid' in data ? { fiscalUuid: data.uuid } : { receivedOn: data.date });
  }
  for (const month of months) applyCredits(documentsOf(month).map(({ number }) => standings.get(number)!));
  return [...standings.values()];
}

export function totalOf(standings: readonly DocumentStanding[]): Decimal {
  return sum(standings.map(({ outstanding }) => outstanding));
}

/** What is left of a document by its entries alone. Whoever pays a charge before its credit arrives pays this. */
export function unpaidOf({ outstanding, credited }: DocumentStanding): Decimal {
  return outstanding.plus(credited);
}

export function pesos(amount: Decimal): string {
  return pesosText(amount.abs());
}

function untouched(document: Invoice | Adjustment): DocumentStanding {
  const nothing = { receivedOn: null, fiscalUuid: null, paid: ZERO, offset: ZERO, credited: ZERO };
  return { document, ...nothing, outstanding: new Decimal(document.total) };
}

function settle(standing: DocumentStanding, column: 'paid' | 'offset' | 'credited', amount: Decimal): void {
  standing[column] = standing[column].plus(amount);
  standing.outstanding = standing.outstanding.minus(amount);
}

/** A credit lowers what its payer still owes for the month, oldest charge first. Only the rest is owed back. */
function applyCredits(month: readonly DocumentStanding[]): void {
  for (const credit of month.filter(({ outstanding }) => outstanding.lt(0))) {
    for (const charge of month) {
      if (charge.document.payer !== credit.document.payer || charge.outstanding.lte(0)) continue;
      const amount = Decimal.min(charge.outstanding, credit.outstanding.neg());
      settle(charge, 'credited', amount);
      settle(credit, 'credited', amount.neg());
    }
  }
}
