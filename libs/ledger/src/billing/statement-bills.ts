import { type Bill, billsOf, type Contract, type Statement } from '@porteo/regulation';

const known = new WeakMap<Statement, Bill[]>();

/** Remembered, because a close issues them and its review goes over them. `contract` is the one that it was settled on. */
export function billsOfStatement(statement: Statement, contract: Contract): readonly Bill[] {
  if (!known.has(statement))
    known.set(statement, billsOf(statement.lines, contract.termsIn(statement.month).vatPercent));
  return known.get(statement)!;
}
