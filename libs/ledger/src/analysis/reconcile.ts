import { type Month, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  compareLines,
  type Discrepancy,
  pointsOf,
  type TheirLine,
  type Vocabulary,
} from '@porteo/regulation';
import type { Ledger } from '../ledger';

export interface Reconciliation {
  /** Those that the other party's table has. */
  months: Month[];
  discrepancies: Discrepancy[];
  /** How many of our lines their table leaves out, and were not compared. */
  notSupplied: number;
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
  let notSupplied = 0;
  for (const month of months) {
    const terms = contract.termsIn(month);
    const points = new Map(pointsOf(terms).map((point) => [point.id, point]));
    const vocabulary: Vocabulary = {
      lineTitle,
      pointName: (point) => points.get(point)?.name,
      pointRpu: (point) => points.get(point)?.rpu,
    };
    const compared = compareLines(
      await ledger.statements.billed(id, month),
      theirs,
      vocabulary,
      terms.vatPercent,
    );
    for (const discrepancy of compared.discrepancies) discrepancies.push(discrepancy);
    notSupplied += compared.notSupplied;
  }
  return { months, discrepancies, notSupplied };
}
