import { at, INTERVAL_MS, type Month, Refusal } from '@porteo/kernel';
import { monthsIn } from '@porteo/ledger';
import { message } from '@porteo/messages';
import type { ReadingBook } from '@porteo/metering';
import { type Contract, serviceEndMs } from '@porteo/regulation';

/** The month asked for, or else the last whose final interval has a source reading; never past the contract's end. */
export function lastMonthToSettle(contract: Contract, readings: ReadingBook, asked?: Month): Month {
  const month =
    asked ?? monthsIn(readings, contract).findLast((each) => sourceReaches(each, contract, readings));
  if (month === undefined || (asked === undefined && month < contract.firstMonth)) {
    const { meter } = contract.termsIn(contract.firstMonth).source;
    const fault = message('no-complete-month', { meter, month: contract.firstMonth });
    throw new Refusal(at('readings', fault));
  }
  return contract.lastMonth !== undefined && month > contract.lastMonth ? contract.lastMonth : month;
}

function sourceReaches(month: Month, contract: Contract, readings: ReadingBook): boolean {
  const { fromMs, toMs: monthEndMs } = contract.clock.spanOf(month);
  const endMs = serviceEndMs(contract.termsIn(month));
  const toMs = endMs > fromMs ? Math.min(endMs, monthEndMs) : monthEndMs;
  const finalInterval = { fromMs: toMs - INTERVAL_MS, toMs };
  const meters = contract.metersOf(contract.termsIn(month).source, finalInterval);
  return meters.some(({ meter }) => readings.standing(meter, finalInterval).minutes[0]! > 0);
}
