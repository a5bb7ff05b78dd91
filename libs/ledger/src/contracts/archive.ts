import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type LedgerEvent, ledgerStream } from '../billing/events';
import { ledgers } from '../billing/state';
import type { Journal } from '../streams/journal';
import type { ContractState } from './state';

export function isArchived({ edits }: ContractState): boolean {
  // Nothing but a restoring can follow an archiving.
  return edits.at(-1)?.archives === true;
}

export function checkNotArchived(contract: string, state: ContractState): void {
  if (isArchived(state)) throw new Refusal(message('contract-is-archived', { contract }), 'conflict');
}

/** To archive is to bill no month at all, so it is announced like any change of the bounds, and cannot cross a close. */
export async function announceArchiving(
  journal: Journal,
  contract: string,
  termsRevision: number,
  by: string,
): Promise<void> {
  await journal.execute(
    ledgers,
    ledgerStream(contract),
    by,
    ({ months, holds, boundsChangingAt }): LedgerEvent[] => {
      const last = months.at(-1);
      if (last)
        throw new Refusal(message('archive-with-closed-months', { contract, month: last.month }), 'conflict');
      const lifted = holds.map(({ id, month }): LedgerEvent => ({
        type: 'HoldLifted',
        data: { contract, id, month },
      }));
      return boundsChangingAt === termsRevision
        ? lifted
        : [...lifted, { type: 'BoundsChangeAnnounced', data: { contract, termsRevision } }];
    },
  );
}
