import { Decimal, type IsoDate, pesosText, sum } from '@porteo/kernel';
import type { Invoice } from '@porteo/regulation';
import type { ClosedMonth } from '../billing/closed-month';
import { addTo, appended, indexer } from '../streams/growing';
import { dayOut, openChargesOf } from './document-balances';
import type { AccountEvent } from './events';
import { type AccountsState, type CreditBalance, entriesOf, evolveAccounts } from './state';

// The use of a credit balance follows from the order of the ledger's events, and is not stored. So these rules are
// part of the stored format: changing them would move money that users have already booked.

type Books = AccountsState & { months: readonly ClosedMonth[] };

/** The books once an entry is recorded or withdrawn. */
export function afterEntry<State extends Books>(
  before: State,
  event: AccountEvent & { at: string; by: string },
): State {
  const state = { ...before, ...evolveAccounts(before, event) };
  const changing = (deposit: string, change: (credit: CreditBalance) => CreditBalance): State => ({
    ...state,
    credits: state.credits.map((credit) => (credit.deposit === deposit ? change(credit) : credit)),
  });
  if (event.type === 'DepositReceived') {
    const { id: deposit, date, from, to, unapplied } = event.data;
    const credit = { deposit, date, from, to, left: new Decimal(unapplied), uses: [] };
    if (credit.left.isZero()) return state;
    return usingCredit({ ...state, credits: appended(state.credits, credit) }, credit);
  }
  if (event.type === 'RefundMade' && event.data.deposit !== undefined)
    return changing(event.data.deposit, (credit) => refunded(credit, new Decimal(event.data.amount)));
  if (event.type !== 'EntryWithdrawn') return state;

  const refund = entriesOf(before, 'RefundMade').find(({ data }) => data.id === event.data.id)?.data;
  if (refund?.deposit !== undefined)
    return changing(refund.deposit, (credit) => ({ ...credit, left: credit.left.plus(refund.amount) }));
  return { ...state, credits: state.credits.filter(({ deposit }) => deposit !== event.data.id) };
}

/** The books once a document is among them: its payer's credit balance pays what it can. A void gives back what it used. */
export function afterIssue<State extends Books>(
  state: State,
  { payer, payee, voids }: Invoice & { voids?: string },
): State {
  if (voids === undefined) return usingCredit(state, { from: payer, to: payee });
  const credits = state.credits.map((credit) => ({
    ...credit,
    left: credit.left.plus(amountOf(credit.uses.filter(({ number }) => number === voids))),
    uses: credit.uses.filter(({ number }) => number !== voids),
  }));
  return { ...state, credits };
}

/** What could be paid back on a day: documents that went out after it had not used any yet. */
export function refundableOn({ left, uses }: CreditBalance, day: IsoDate): Decimal {
  return left.plus(amountOf(uses.filter(({ date }) => date > day)));
}

function amountOf(uses: CreditBalance['uses']): Decimal {
  return sum(uses.map(({ amount }) => new Decimal(amount)));
}

const creditsByPayer = indexer<CreditBalance, Map<string, CreditBalance[]>>(
  () => new Map(),
  (index, credit) => addTo(index, credit.from, credit),
);

function usingCredit<State extends Books>(state: State, parties: { from: string; to: string }): State {
  const isUsable = ({ from, to, left }: CreditBalance): boolean =>
    from === parties.from && to === parties.to && left.gt(0);
  if (!creditsByPayer(state.credits).get(parties.from)?.some(isUsable)) return state;
  const open = openChargesOf(state, parties);
  if (open.length === 0) return state;
  const credits = state.credits.map((credit) => {
    if (!isUsable(credit)) return credit;
    let { left } = credit;
    const uses = [...credit.uses];
    for (const charge of open) {
      const amount = Decimal.min(left, charge.outstanding);
      if (amount.isZero()) continue;
      const date = dayOut(charge) > credit.date ? dayOut(charge) : credit.date;
      uses.push({ number: charge.document.number, amount: pesosText(amount), date });
      charge.outstanding = charge.outstanding.minus(amount);
      left = left.minus(amount);
    }
    return { ...credit, left, uses };
  });
  return { ...state, credits };
}

/** A refund that is recorded late takes back the latest uses, as far as it must. */
function refunded(credit: CreditBalance, amount: Decimal): CreditBalance {
  let left = credit.left.minus(amount);
  const uses = credit.uses.toSorted((a, b) => a.date.localeCompare(b.date));
  while (left.lt(0)) {
    const last = uses.pop()!;
    left = left.plus(last.amount);
    if (left.gt(0)) {
      uses.push({ ...last, amount: pesosText(left) });
      left = new Decimal(0);
    }
  }
  return { ...credit, left, uses };
}
