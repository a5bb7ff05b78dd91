import { type Month, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Discrepancy, pointsOf, reconcile, type TheirLine, type Vocabulary } from '@porteo/regulation';
import type { Ledger } from '../ledger';

export interface Reconciliation {
  /** Those that the other party's table has. */
  months: Month[];
  discrepancies: Discrepancy[];
}

export function monthsOf(theirs: readonly TheirLine[]): Month[] {
  if (theirs.length === 0) throw new Refusal(message('nothing-to-reconcile'));
  return [...new Set(theirs.map(({ month }) => month))].sort();
}

/** Compares the other party's lines with our current statements of the same months. */
export async function reconcileWith(
  ledger: Ledger,
  id: string,
  theirs: readonly TheirLine[],
  lineTitle?: Vocabulary['lineTitle'],
): Promise<Reconciliation> {
  const months = monthsOf(theirs);
  const discrepancies: Discrepancy[] = [];
  const { contract } = await ledger.contracts.get(id);
  for (const month of months) {
    const names = new Map(pointsOf(contract.termsIn(month)).map((point) => [point.id, point.name]));
    const vocabulary: Vocabulary = { lineTitle, pointName: (point) => names.get(point) };
    discrepancies.push(...reconcile(await ledger.statements.get(id, month), theirs, vocabulary));
  }
  return { months, discrepancies };
}
