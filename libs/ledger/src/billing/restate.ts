import { setImmediate as breathe } from 'node:timers/promises';
import { type Balances, firstOpening } from '@porteo/regulation';
import { agreedIn } from '../accounts/state';
import type { ContractOnFile, Contracts } from '../contracts/contracts';
import type { Journal } from '../streams/journal';
import { changesSinceClosing, distinct } from './changes';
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
 * Given `contracts`, it also finds what each change moved, which only the issuing of adjustments needs.
 */
export async function restate(
  journal: Journal,
  replay: Replay,
  onFile: ContractOnFile,
  ledger: LedgerState,
  contracts?: Contracts,
): Promise<Restated> {
  const changed = await changesSinceClosing(journal, onFile, ledger);
  const settlements: Settlement[] = [];
  let before = { closing: firstOpening(onFile.contract), changes: [] as readonly InputChange[] };

  for (const closed of ledger.months) {
    const { month } = closed;
    const opensAsBefore = digestOfBalances(before.closing) === closed.basis.opening;
    if (opensAsBefore && !changed.has(month)) {
      before = closed;
      continue;
    }
    const own = changed.get(month) ?? [];
    const changes = distinct([...own, ...(opensAsBefore ? [] : before.changes.map(carried))]);
    const request = { ...onFile, month, opening: before.closing, agreed: agreedIn(ledger, month) };
    const settlement = { ...(await replay.summary(request)), changes };
    const effects =
      contracts && (await effectsOf({ contracts, replay }, request, closed, { ...settlement, own }));
    settlements.push({ ...settlement, effects });
    before = { closing: settlement.closing, changes: movingBalances(changes, effects) };
    await breathe();
  }
  return { settlements, closing: before.closing };
}
