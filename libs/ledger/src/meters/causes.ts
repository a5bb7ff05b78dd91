import { addMonths, type Month } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  type Amendment,
  type Cause,
  type Contract,
  declarationServedBy,
  isMeterNotice,
  type Notice,
  reachOfMeterNotice,
} from '@porteo/regulation';
import { type InputChange, inputChange } from '../billing/reasons';
import type { Touches } from '../contracts/events';

/** Most notices about a meter change no figure, and touch no month: their range ends before it begins. */
export function meterTouchesOf(notice: Notice, contracts: readonly Contract[]): Touches {
  const { clock } = contracts[0]!;
  const reach = reachOfMeterNotice(notice, contracts);
  const from = clock.monthAt((reach ?? notice).fromMs);
  if (!reach) return { from, through: addMonths(from, -1) };
  // An emergency that begins as the period ends takes its baseline from the period, for as many months as it lasts.
  const emergencies = contracts.some(
    (contract) =>
      contract.noticesOf(['unreceivable', 'undeliverable', 'frequency'], { ...reach, toMs: reach.toMs + 1 })
        .length > 0,
  );
  return emergencies ? { from } : { from, through: clock.monthAt(reach.toMs - 1) };
}

export function meterCauseOf(
  paper: Amendment | Notice,
  contracts: readonly Contract[],
): Partial<Pick<InputChange, 'cause' | 'offset'>> {
  const reach = 'kind' in paper && isMeterNotice(paper) ? reachOfMeterNotice(paper, contracts) : undefined;
  return reach ? { cause: 'inaccurate-meter', ...(reach.offset && { offset: true }) } : {};
}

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
