import { Decimal, groupBy, type IsoDate, pesosText, sum, ZERO } from '@porteo/kernel';
import type { Adjustment, Invoice } from '@porteo/regulation';
import { type ClosedMonth, documentsOfPayer } from '../billing/closed-month';
import { addTo, indexer } from '../streams/growing';
import { entryIndexOf } from './entry-index';
import type { AccountsState, CreditBalance } from './state';

/** A document with what has happened to it. Amounts have the document's sign: a credit's are negative. */
export interface DocumentBalance {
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

/** What the accounts need of a closed month. */
export interface MonthDocuments {
  invoices: readonly Invoice[];
  adjustments: readonly Adjustment[];
}

export function documentsOf({ invoices, adjustments }: MonthDocuments): (Invoice | Adjustment)[] {
  return [...invoices, ...adjustments];
}

/** Of some documents, in their order. With any document, give all that its payer has in that month. */
export function documentBalancesOf(
  state: AccountsState,
  documents: readonly (Invoice | Adjustment)[],
): DocumentBalance[] {
  const { byNumber } = entryIndexOf(state);
  const uses = creditUsesOf(state.credits);
  const balances = documents.map((document) => {
    const balance = untouched(document);
    const entries = byNumber.get(document.number);
    if (entries) {
      settle(balance, 'paid', entries.paid);
      settle(balance, 'offset', entries.offset);
      balance.receivedOn = entries.receipt?.data.date ?? null;
      balance.fiscalUuid = entries.stamp?.data.uuid ?? null;
    }
    for (const amount of uses.get(document.number) ?? []) settle(balance, 'paid', new Decimal(amount));
    return balance;
  });
  if (balances.some(({ outstanding }) => outstanding.isNegative()))
    for (const own of groupBy(balances, ({ document }) => `${document.month} ${document.payer}`).values())
      applyCredits(own);
  return balances;
}

/** What each document has taken from credit balances, by its number. */
export const creditUsesOf = indexer<CreditBalance, Map<string, string[]>>(
  () => new Map(),
  (index, { uses }) => uses.forEach(({ number, amount }) => addTo(index, number, amount)),
);

/** What one party still has to pay another, oldest first. */
export function openChargesOf(
  state: AccountsState & { months: readonly ClosedMonth[] },
  { from, to }: { from: string; to: string },
): DocumentBalance[] {
  const own = state.months
    .flatMap((month) => documentsOfPayer(month, from))
    .filter(({ payee }) => payee === to);
  return documentBalancesOf(state, own)
    .filter(({ outstanding }) => outstanding.gt(0))
    .sort((a, b) => dayOut(a).localeCompare(dayOut(b)));
}

/** A document is owed from its issue, or from its receipt where it first went out by other means. */
export function dayOut({ document: { issueDate }, receivedOn }: DocumentBalance): IsoDate {
  return receivedOn !== null && receivedOn < issueDate ? receivedOn : issueDate;
}

export function totalOf(balances: readonly DocumentBalance[]): Decimal {
  return sum(balances.map(({ outstanding }) => outstanding));
}

/** What is left of a document by its entries alone. Whoever pays a charge before its credit arrives pays this. */
export function unpaidOf({ outstanding, credited }: DocumentBalance): Decimal {
  return outstanding.plus(credited);
}

export function pesos(amount: Decimal): string {
  return pesosText(amount.abs());
}

function untouched(document: Invoice | Adjustment): DocumentBalance {
  const nothing = { receivedOn: null, fiscalUuid: null, paid: ZERO, offset: ZERO, credited: ZERO };
  return { document, ...nothing, outstanding: new Decimal(document.total) };
}

function settle(balance: DocumentBalance, column: 'paid' | 'offset' | 'credited', amount: Decimal): void {
  balance[column] = balance[column].plus(amount);
  balance.outstanding = balance.outstanding.minus(amount);
}

/** A credit lowers what its payer still owes for the month, oldest charge first. Only the rest is owed back. */
function applyCredits(own: readonly DocumentBalance[]): void {
  for (const credit of own.filter(({ outstanding }) => outstanding.lt(0))) {
    for (const charge of own) {
      if (charge.outstanding.lte(0)) continue;
      const amount = Decimal.min(charge.outstanding, credit.outstanding.neg());
      settle(charge, 'credited', amount);
      settle(credit, 'credited', amount.neg());
    }
  }
}
