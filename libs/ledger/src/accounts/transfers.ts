import { Decimal, pesosText, sum } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import type { AccountEntryOf } from '@porteo/regulation';
import { type DocumentBalance, pesos, totalOf, unpaidOf } from './document-balances';
import type { AppliedAmount, Transfer } from './events';
import { checkAfterIssue, documentsNamed, type EntryContext, refuse } from './references';

type Measure = (balance: DocumentBalance) => Decimal;

const outstandingOf: Measure = ({ outstanding }) => outstanding;

/** Clause XVII. A charge may be paid at its face value although a credit has lowered it; the credit is then owed back. */
export function payment(context: EntryContext, entry: AccountEntryOf<'payment'>): Transfer {
  const named = documentsNamed(context, entry);
  const unpaid = sum(named.map(unpaidOf).filter((amount) => amount.gt(0)));
  const amount = entry.amount ?? totalOf(named);
  if (amount.lte(0) || unpaid.isZero()) {
    const hint = totalOf(named).lt(0)
      ? message('balance-is-a-credit', { credit: pesos(totalOf(named)) })
      : undefined;
    refuse('amount', message('nothing-to-pay', { documents: nameOf(named), hint }));
  }
  if (amount.gt(unpaid))
    refuse(
      'amount',
      message('overpayment', { amount: pesos(amount), documents: nameOf(named), unpaid: pesos(unpaid) }),
    );
  const { payer, payee } = named[0]!.document;
  const applied = spread(context, entry.date, named, amount, unpaidOf);
  return { date: entry.date, from: payer, to: payee, amount: pesos(amount), applied };
}

/** The payee pays a credit back. */
export function refund(context: EntryContext, entry: AccountEntryOf<'refund'>): Transfer {
  const named = documentsNamed(context, entry);
  const credit = totalOf(named).neg();
  const amount = entry.amount ?? credit;
  if (credit.lte(0)) refuse('amount', message('nothing-to-refund', { documents: nameOf(named) }));
  if (amount.gt(credit))
    refuse(
      'amount',
      message('refund-above-credit', {
        amount: pesos(amount),
        credit: pesos(credit),
        documents: nameOf(named),
      }),
    );
  const { payer, payee } = named[0]!.document;
  const applied = spread(context, entry.date, named, amount.neg(), outstandingOf);
  return { date: entry.date, from: payee, to: payer, amount: pesos(amount), applied };
}

/** Two parties cancel debts that run in opposite directions, by default as far as the smaller goes. */
export function offset(context: EntryContext, entry: AccountEntryOf<'offset'>): Transfer {
  const debts = [entry, entry.against].map((reference) => debtOf(documentsNamed(context, reference)));
  const [first, second] = debts as [Debt, Debt];
  if (first.from !== second.to || first.to !== second.from) {
    refuse(
      'against',
      message('offset-needs-opposite-debts', {
        firstDebtor: first.from,
        firstCreditor: first.to,
        secondDebtor: second.from,
        secondCreditor: second.to,
      }),
    );
  }
  const most = Decimal.min(first.left.abs(), second.left.abs());
  const amount = entry.amount ?? most;
  if (amount.gt(most))
    refuse('amount', message('offset-above-debt', { amount: pesos(amount), debt: pesos(most) }));
  const applied = debts.flatMap(({ named, left }) =>
    spread(context, entry.date, named, amount.times(Decimal.sign(left)), outstandingOf),
  );
  return { date: entry.date, from: first.from, to: first.to, amount: pesos(amount), applied };
}

interface Debt {
  named: DocumentBalance[];
  left: Decimal;
  from: string;
  to: string;
}

function debtOf(named: DocumentBalance[]): Debt {
  const left = totalOf(named);
  if (left.isZero()) refuse('amount', message('nothing-to-offset', { documents: nameOf(named) }));
  const { payer, payee } = named[0]!.document;
  return { named, left, ...(left.gt(0) ? { from: payer, to: payee } : { from: payee, to: payer }) };
}

/** Takes a signed amount off the documents that have room of that sign, oldest first. */
function spread(
  context: EntryContext,
  date: string,
  named: readonly DocumentBalance[],
  amount: Decimal,
  roomOf: Measure,
): AppliedAmount[] {
  const applied: AppliedAmount[] = [];
  let left = amount;
  for (const balance of named) {
    const room = roomOf(balance);
    if (room.times(left).lte(0)) continue;
    checkAfterIssue(context, date, balance);
    const part = room.abs().lt(left.abs()) ? room : left;
    applied.push({ number: balance.document.number, amount: pesosText(part) });
    left = left.minus(part);
  }
  return applied;
}

function nameOf(named: readonly DocumentBalance[]): Message | string {
  const { number } = named[0]!.document;
  return named.length > 1 ? message('invoice-and-adjustments', { number }) : number;
}
