import { daysBetween, Decimal, groupBy, type IsoDate, type Month, pesosText, sum } from '@porteo/kernel';
import { type Contract, paymentDeadline } from '@porteo/regulation';
import type { LedgerState } from '../billing/state';
import { bookedDocuments } from './booked-documents';
import { type DocumentBalance, documentBalancesOf } from './document-balances';
import { type AccountsState, entriesOf } from './state';

export interface AgedDocument {
  number: string;
  month: Month;
  payBy: IsoDate;
  /** 0 until its day has passed, and on a credit. */
  daysLate: number;
  total: string;
  outstanding: string;
}

/** What one party owed another. The five ages less `credit` are the `balance`. */
export interface AgedAccount {
  party: string;
  payee: string;
  current: string;
  days1to30: string;
  days31to60: string;
  days61to90: string;
  over90: string;
  /** Credit notes and deposits that nothing had used yet. */
  credit: string;
  balance: string;
  /** Those that were not settled. */
  documents: AgedDocument[];
}

export interface Aging {
  asOf: IsoDate;
  accounts: AgedAccount[];
}

/** The accounts at the end of a day. Nothing that is dated after it counts: no document, payment, receipt or void. */
export function agingOf(contract: Contract, ledger: LedgerState, asOf: IsoDate): Aging {
  const booked = bookedDocuments(ledger);
  const standing = booked
    .filter(({ from, voidedOn }) => from <= asOf && (voidedOn === undefined || asOf < voidedOn))
    .map(({ document }) => document);
  const inOrder = [...groupBy(standing, ({ month }) => month).values()].flatMap((documents) => [
    ...documents.filter((document) => !('cause' in document)),
    ...documents.filter((document) => 'cause' in document),
  ]);
  const state = stateOn(ledger, asOf);
  const keyOf = ({ payer, payee }: { payer: string; payee: string }): string => `${payee} ${payer}`;
  const balances = groupBy(documentBalancesOf(state, inOrder), ({ document }) => keyOf(document));
  const credits = groupBy(state.credits, ({ from, to }) => keyOf({ payer: from, payee: to }));
  const pairs = [
    ...booked.map(({ document }) => document),
    ...ledger.credits.map(({ from, to }) => ({ payer: from, payee: to })),
  ];

  const accounts = [...groupBy(pairs, keyOf)].map(([key, [pair]]): AgedAccount => {
    const documents = (balances.get(key) ?? [])
      .filter(({ outstanding }) => !outstanding.isZero())
      .map((balance) => aged(contract, balance, asOf));
    const left = documents.map(({ outstanding }) => new Decimal(outstanding));
    const late = (least: number, most: number): string =>
      pesosText(
        sum(
          left.filter(
            (amount, at) =>
              amount.gt(0) && documents[at]!.daysLate >= least && documents[at]!.daysLate <= most,
          ),
        ),
      );
    const deposited = sum((credits.get(key) ?? []).map((credit) => credit.left));
    return {
      party: pair!.payer,
      payee: pair!.payee,
      current: late(0, 0),
      days1to30: late(1, 30),
      days31to60: late(31, 60),
      days61to90: late(61, 90),
      over90: late(91, Infinity),
      credit: pesosText(deposited.minus(sum(left.filter((amount) => amount.lt(0))))),
      balance: pesosText(sum(left).minus(deposited)),
      documents,
    };
  });
  return { asOf, accounts };
}

function aged(
  contract: Contract,
  { document, receivedOn, outstanding }: DocumentBalance,
  asOf: IsoDate,
): AgedDocument {
  const { number, month, total } = document;
  const payBy = paymentDeadline(contract.termsIn(month), document, receivedOn);
  const daysLate = outstanding.gt(0) ? Math.max(0, daysBetween(payBy, asOf)) : 0;
  return { number, month, payBy, daysLate, total, outstanding: pesosText(outstanding) };
}

function stateOn(state: AccountsState, day: IsoDate): AccountsState {
  const isLater = ({ date }: { date: IsoDate }): boolean => date > day;
  const laterRefunds = groupBy(
    entriesOf(state, 'RefundMade')
      .map(({ data }) => data)
      .filter(isLater),
    ({ deposit }) => deposit,
  );
  return {
    ...state,
    entries: state.entries.filter(({ data }) => !('date' in data && isLater(data))),
    credits: state.credits
      .filter((credit) => !isLater(credit))
      .map((credit) => ({
        ...credit,
        uses: credit.uses.filter((use) => !isLater(use)),
        left: [...credit.uses.filter(isLater), ...(laterRefunds.get(credit.deposit) ?? [])].reduce(
          (left, { amount }) => left.plus(amount),
          credit.left,
        ),
      })),
  };
}
