import { type Bill, type BillLine, type Cause, CAUSES, lineKey } from '@porteo/regulation';
import type { DisputeCorrection } from '../accounts/state';
import type { InputChange } from './reasons';
import type { ClosedMonth } from './state';

const isTruedUp = ({ code }: BillLine): boolean => code === 'CMIN' || code === 'COM';

/** Of the changes that led to an adjustment, the first in `CAUSES` that can have moved its lines. */
export function causeOf(
  { payer, lines }: Bill,
  changes: readonly InputChange[],
  { month, estimatedLines }: ClosedMonth,
  corrections: readonly DisputeCorrection[],
): Cause {
  const happened = new Set(changes.map(({ cause }) => cause));
  if (!corrections.some((each) => each.month === month && each.payer === payer))
    happened.delete('upheld-dispute');
  if (!lines.some(isTruedUp)) happened.delete('true-up');

  const cause = CAUSES.find((each) => happened.has(each)) ?? 'corrected-rules';
  const isExpected = (line: BillLine): boolean =>
    estimatedLines.includes(lineKey(line)) || (happened.has('true-up') && isTruedUp(line));
  if (cause !== 'corrected-prices' || !lines.every(isExpected)) return cause;
  return happened.has('true-up') ? 'true-up' : 'estimated-price-replaced';
}
