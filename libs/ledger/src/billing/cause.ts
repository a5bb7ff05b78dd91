import type { Month } from '@porteo/kernel';
import { type Bill, type BillLine, type Cause, CAUSES, kindOfPayer, lineKey } from '@porteo/regulation';
import type { DisputeCorrection } from '../accounts/state';
import type { InputChange } from './reasons';

const isTruedUp = ({ code }: BillLine): boolean => ['CMIN', 'COM', 'SOCIO_WHEELING'].includes(code);

/** Whether what one payer agreed can have moved a bill. A socio's follows from its loads' and the permisionario's. */
function canMove(disputant: string, bill: Bill): boolean {
  if (disputant === bill.payer) return true;
  return (
    kindOfPayer(bill) === 'socio' &&
    bill.lines.some(({ code, point }) => disputant === (code === 'SOCIO_WHEELING' ? 'permisionario' : point))
  );
}

/** Of the changes that led to an adjustment, the first in `CAUSES` that can have moved its lines. */
export function causeOf(
  bill: Bill,
  changes: readonly InputChange[],
  { month, estimatedLines }: { month: Month; estimatedLines: ReadonlySet<string> },
  corrections: readonly DisputeCorrection[],
): Cause {
  const { lines } = bill;
  const happened = new Set(changes.map(({ cause }) => cause));
  if (!corrections.some((each) => each.month === month && canMove(each.payer, bill)))
    happened.delete('upheld-dispute');
  if (!lines.some(isTruedUp)) happened.delete('true-up');

  const cause = CAUSES.find((each) => happened.has(each)) ?? 'corrected-rules';
  const isExpected = (line: BillLine): boolean =>
    estimatedLines.has(lineKey(line.code === 'SOCIO_WHEELING' ? { ...line, code: 'CP' } : line)) ||
    (happened.has('true-up') && isTruedUp(line));
  if (cause !== 'corrected-prices' || !lines.every(isExpected)) return cause;
  return happened.has('true-up') ? 'true-up' : 'estimated-price-replaced';
}
