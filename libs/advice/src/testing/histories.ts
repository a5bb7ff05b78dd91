import { monthRange } from '@porteo/kernel';
import { ReadingBook } from '@porteo/metering';
import { firstOpening } from '@porteo/regulation';
import { aCase, type CaseOptions } from '../../../regulation/src/testing/builder';
import type { History } from '../history/history';

export { aLoad, steps } from '../../../regulation/src/testing/builder';

/** The builder's round figures, from June 2025 through `last`. */
export function aHistory(last: string, options: CaseOptions = {}): History {
  const { contract, prices, readingsThrough } = aCase(options);
  const readings = new ReadingBook();
  for (const reading of readingsThrough(last)) readings.offer(reading);
  const months = monthRange(contract.firstMonth, last);
  return { contract, months, readings, prices, opening: firstOpening(contract), agreed: new Map() };
}
