import { Decimal, pesosText, sum } from '@porteo/kernel';
import type { AccountEntryOf } from '@porteo/regulation';
import type { Applied, Transfer } from './events';
import { type Books, checkAfterIssue, documentsNamed, refuse } from './references';
import { type DocumentStanding, pesos, totalOf, unpaidOf } from './standing';

type Measure = (standing: DocumentStanding) => Decimal;

const outstandingOf: Measure = ({ outstanding }) => outstanding;

/** Clause XVII. A charge may be paid at its face value although a credit has lowered it; the credit is then owed back. */
export function payment(books: Books, entry: AccountEntryOf<'payment'>): Transfer {
  const named = documentsNamed(books, entry);
  const unpaid = sum(named.map(unpaidOf).filter((amount) => amount.gt(0)));
  const amount = entry.amount ?? totalOf(named);
  if (amount.lte(0) || unpaid.isZero()) {
    const credit = totalOf(named).lt(0)
      ? ` It is a credit of ${pesos(totalOf(named))}: record a refund or an offset.`
      : '';
    refuse('amount', `Nothing is left to pay of ${nameOf(named)}.${credit}`);
  }
  if (amount.gt(unpaid))
    refuse('amount', `${pesos(amount)} overpays ${nameOf(named)}, of which ${pesos(unpaid)} is left to pay.`);
  const { payer, payee } = named[0]!.document;
  const applied = spread(books, entry.date, named, amount, unpaidOf);
  return { date: entry.date, from: payer, to: payee, amount: pesos(amount), applied };
}

/** The payee pays a credit back. */
export function refund(books: Books, entry: AccountEntryOf<'refund'>): Transfer {
  const named = documentsNamed(books, entry);
  const credit = totalOf(named).neg();
  const amount = entry.amount ?? credit;
  if (credit.lte(0)) refuse('amount', `No credit is left to refund of ${nameOf(named)}.`);
  if (amount.gt(credit))
    refuse(
      'amount',
      `${pesos(amount)} is more than the credit of ${pesos(credit)} that is left of ${nameOf(named)}.`,
    );
  const { payer, payee } = named[0]!.document;
  const applied = spread(books, entry.date, named, amount.neg(), outstandingOf);
  return { date: entry.date, from: payee, to: payer, amount: pesos(amount), applied };
}

/** Two parties cancel debts that run in opposite directions, by default as far as the smaller goes. */
export function offset(books: Books, entry: AccountEntryOf<'offset'>): Transfer {
  const debts = [entry, entry.against].map((reference) => debtOf(documentsNamed(books, reference)));
  const [first, second] = debts as [Debt, Debt];
  if (first.from !== second.to || first.to !== second.from) {
    refuse(
      'against',
      `${first.from} owes ${first.to} the first, and ${second.from} owes ${second.to} the second. ` +
        'An offset needs two parties that owe each other.',
    );
  }
  const most = Decimal.min(first.left.abs(), second.left.abs());
  const amount = entry.amount ?? most;
  if (amount.gt(most)) refuse('amount', `${pesos(amount)} is more than the smaller debt, of ${pesos(most)}.`);
  const applied = debts.flatMap(({ named, left }) =>
    spread(books, entry.date, named, amount.times(Decimal.sign(left)), outstandingOf),
  );
  return { date: entry.date, from: first.from, to: first.to, amount: pesos(amount), applied };
}

interface Debt {
  named: DocumentStanding[];
  left: Decimal;
  from: string;
  to: string;
}

function debtOf(named: DocumentStanding[]): Debt {
  const left = totalOf(named);
  if (left.isZero()) refuse('amount', `Nothing is left to offset of ${nameOf(named)}.`);
  const { payer, payee } = named[0]!.document;
  return { named, left, ...(left.gt(0) ? { from: payer, to: payee } : { from: payee, to: payer }) };
}

/** Takes a signed amount off the documents that have room of that sign, oldest first. */
function spread(
  books: Books,
  date: string,
  named: readonly DocumentStanding[],
  amount: Decimal,
  roomOf: Measure,
): Applied[] {
  const applied: Applied[] = [];
  let left = amount;
  for (const standing of named) {
    const room = roomOf(standing);
    if (room.times(left).lte(0)) continue;
    checkAfterIssue(books, date, standing);
    const part = room.abs().lt(left.abs()) ? room : left;
    applied.push({ number: standing.document.number, amount: pesosText(part) });
    left = left.minus(part);
  }
  return applied;
}

function nameOf(named: readonly DocumentStanding[]): string {
  const { number } = named[0]!.document;
  return named.length > 1 ? `${number} and its adjustments` : number;
}
