import type { Contract } from '../contract/contract';
import { type Inaccuracy, inaccuracyOf } from '../contract/inaccuracy';

const byContract = new WeakMap<Contract, Inaccuracy[]>();

/** Oldest first. */
export function inaccuraciesOf(contract: Contract): readonly Inaccuracy[] {
  let found = byContract.get(contract);
  if (!found) {
    found = contract
      .noticesOf(['meter-inaccurate'])
      .map((declaration) => inaccuracyOf(declaration, contract.notices, contract.latestTerms))
      .sort((a, b) => a.fromMs - b.fromMs);
    byContract.set(contract, found);
  }
  return found;
}
