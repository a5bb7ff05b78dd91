import { groupBy } from '@porteo/kernel';
import type { Contract } from '../contract/contract';
import { type Inaccuracy, inaccuracyOf } from '../contract/inaccuracy';

const byContract = new WeakMap<Contract, { all: Inaccuracy[]; byMeter: Map<string, Inaccuracy[]> }>();

/** Oldest first: all of them, or those of one meter. */
export function inaccuraciesOf(contract: Contract, meter?: string): readonly Inaccuracy[] {
  let found = byContract.get(contract);
  if (!found) {
    const all = contract
      .noticesOf(['meter-inaccurate'])
      .map((each) => inaccuracyOf(each, contract.noticesOfMeter(each.meter), contract.latestTerms))
      .sort((a, b) => a.fromMs - b.fromMs);
    found = { all, byMeter: groupBy(all, ({ declaration }) => declaration.meter) };
    byContract.set(contract, found);
  }
  return meter === undefined ? found.all : (found.byMeter.get(meter) ?? []);
}
