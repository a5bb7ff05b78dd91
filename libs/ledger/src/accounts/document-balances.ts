import { Decimal, type IsoDate, pesosText, sum, ZERO } from '@porteo/kernel';
import type { Adjustment, Invoice } from '@porteo/regulation';
import { type AccountsState, entriesOf } from './state';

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

/** Every document of these months, in order. */
export function documentBalancesOf(
  state: AccountsState,
  months: readonly MonthDocuments[],
): DocumentBalance[] {
  const balances = new Map(months.flatMap(documentsOf).map((each) => [each.number, untouched(each)]));
  for (const { type, data } of entriesOf(
    state,
    'PaymentMade',
    'DepositReceived',
    'RefundMade',
    'OffsetMade',
  )) {
    const column = type === 'OffsetMade' ? 'offset' : 'paid';
    for (const { number, amount } of data.applied) {
      const balance = balances.get(number);
      if (balance) settle(balance, column, new Decimal(amount));
    }
  }
  for (const { number, amount } of state.credits.flatMap(({ uses }) => uses)) {
    const balance = balances.get(number);
    if (balance) settle(balance, 'paid', new Decimal(amount));
  }
  for (const { data } of entriesOf(state, 'InvoiceReceived', 'FiscalUuidRecorded')) {
    const balance = balances.get(data.number);
    if (balance)
      Object.assign(balance, 'uuid' in data ? { fiscalUuid: data.uuid } : { receivedOn: data.date });
  }
  for (const month of months) applyCredits(documentsOf(month).map(({ number }) => balances.get(number)!));
  return [...balances.values()];
}

/** What one party still has to pay another, oldest first. */
export function openChargesOf(
  state: AccountsState & { months: readonly MonthDocuments[] },
  { from, to }: { from: string; to: string },
): DocumentBalance[] {
  const isOwn = ({ payer, payee }: Invoice): boolean => payer === from && payee === to;
  const months = state.months.map((month) => ({
    ...month,
    invoices: month.invoices.filter(isOwn),
    adjustments: month.adjustments.filter(isOwn),
  }));
  return documentBalancesOf(state, months)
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
function applyCredits(month: readonly DocumentBalance[]): void {
  for (const credit of month.filter(({ outstanding }) => outstanding.lt(0))) {
    for (const charge of month) {
      if (charge.document.payer !== credit.document.payer || charge.outstanding.lte(0)) continue;
      const amount = Decimal.min(charge.outstanding, credit.outstanding.neg());
      settle(charge, 'credited', amount);
      settle(credit, 'credited', amount.neg());
    }
  }
}
