import type { Month } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Cause, type Contract, declarationServedBy } from '@porteo/regulation';
import { type InputChange, inputChange } from '../billing/reasons';

/** What it means for a closed month that a meter's readings changed. */
export function readingChange(
  contract: Contract,
  meter: string,
  month: Month,
  replacedEstimates: boolean,
): InputChange {
  const change = message(replacedEstimates ? 'estimates-replaced' : 'readings-changed', { meter, month });
  const served = declarationServedBy(contract, meter, month);
  if (!served) return inputChange('corrected-readings', change);
  const reason = message('substitute-readings-changed', { change, meter: served.meter });
  return inputChange('inaccurate-meter', reason, served.settle === 'offset');
}

/** Only where every change of its cause is to be settled so. Otherwise it is paid, which needs no agreement. */
export function isByOffset(cause: Cause, changes: readonly InputChange[]): boolean {
  const ofCause = changes.filter((change) => change.cause === cause);
  return ofCause.length > 0 && ofCause.every(({ offset }) => offset);
}
