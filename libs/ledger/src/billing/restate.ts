import { setImmediate as breathe } from 'node:timers/promises';
import type { Month } from '@porteo/kernel';
import { type Balances, firstOpening } from '@porteo/regulation';
import { agreedIn } from '../accounts/state';
import type { ContractOnFile, Contracts } from '../contracts/contracts';
import type { Journal } from '../streams/journal';
import { withValues } from './changed-values';
import { changesSinceClosing, distinct } from './changes';
import { closingDigestOf } from './closed-month';
import type { Settlement } from './decide';
import { effectsOf, movingBalances } from './effects';
import { carried, type InputChange } from './reasons';
import { digestOfBalances, type Replay } from './replay';
import type { LedgerState } from './state';

export interface Restated {
  /** The closed months that had to be replayed. */
  settlements: Settlement[];
  /** What the first open month then opens with. */
  closing: Balances;
}

/**
 * Replays each closed month whose inputs changed, and each later one for as long as the bank carries the change.
 * Given `contracts`, it also finds each change's values and what it moved, which only the issuing of adjustments needs.
 * `also` is replayed whether or not it changed.
 */
export async function restate(
  journal: Journal,
  replay: Replay,
  onFile: ContractOnFile,
  ledger: LedgerState,
  contracts?: Contracts,
  also?: Month,
): Promise<Restated> {
  const changed = await changesSinceClosing(journal, onFile, ledger);
  const settlements: Settlement[] = [];
  let before: { closing: Balances; changes: readonly InputChange[] } = {
    closing: firstOpening(onFile.contract),
    changes: [],
  };
  // By their digests, so that the balances of a month that is not replayed stay packed.
  let digestBefore = digestOfBalances(before.closing);

  for (const closed of ledger.months) {
    const { month } = closed;
    const opensAsBefore = digestBefore === closed.basis.opening;
    if (opensAsBefore && !changed.has(month) && month !== also) {
      [before, digestBefore] = [closed, closingDigestOf(closed)];
      continue;
    }
    const agreed = agreedIn(ledger, month);
    const bare = changed.get(month) ?? [];
    const own = contracts ? await withValues(bare, { journal, contracts, onFile, closed, agreed }) : bare;
    const changes = distinct([...own, ...(opensAsBefore ? [] : before.changes.map(carried))]);
    const request = { ...onFile, month, opening: before.closing, agreed };
    const settlement = { ...(await replay.summary(request)), changes };
    const effects =
      contracts && (await effectsOf({ contracts, replay }, request, closed, { ...settlement, own }));
    settlements.push({ ...settlement, effects });
    before = { closing: settlement.closing, changes: movingBalances(changes, effects) };
    digestBefore = digestOfBalances(settlement.closing);
    await breathe();
  }
  return { settlements, closing: before.closing };
}
