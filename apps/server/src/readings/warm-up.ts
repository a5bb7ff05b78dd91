import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Ledger } from '@porteo/ledger';
import type { ReadModels } from '@porteo/projections';

/** Half the default cache, so that what is loaded first is not pushed out again. */
const DEFAULT_MAX_BYTES = 256 * 2 ** 20;

/** Loads the month that each contract's next readings will be checked against, so that the first ones wait for nothing. */
export async function warmUp(
  ledger: Ledger,
  views: ReadModels,
  cacheBytes: number | undefined,
): Promise<void> {
  let roomBytes = cacheBytes ? cacheBytes / 2 : DEFAULT_MAX_BYTES;
  for (const { id, bank } of (await views.contracts()).contracts) {
    if (bank) roomBytes -= (await ledger.readings.month(id, bank.month)).book.bytes;
    if (roomBytes <= 0) return;
    await nextTurn();
  }
}
