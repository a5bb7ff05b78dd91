import { at, type Month, monthRange, Refusal } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import type { Contract } from '@porteo/regulation';
import { documentsOf } from '../accounts/document-balances';
import type { Journal } from '../streams/journal';
import { type LedgerEvent, ledgerStream } from './events';
import { isBilledElsewhere, ledgers, type LedgerState } from './state';

// A contract's bounds are the terms that say which months are Porteo's to bill: firstMonth, lastMonth and billedThrough.
// They are in the contract's stream and the closes are in the ledger's, and no append covers two streams. So a change
// of bounds is first announced in the ledger: a close that read the ledger earlier loses its append, and one that reads
// it later issues nothing until the contract's stream has moved on.

export interface BoundsChange {
  before: Contract;
  after: Contract;
  /** The revision of the contract's stream at which the change is about to be appended. */
  termsRevision: number;
}

/** Refuses a change that would leave a closed month outside the bounds, and otherwise announces it. */
export async function announceBounds(journal: Journal, change: BoundsChange, by: string): Promise<void> {
  const { before, after, termsRevision } = change;
  if (boundsOf(before).join() === boundsOf(after).join()) return;
  const decide = (ledger: LedgerState): LedgerEvent[] => {
    checkClosedMonths(change, ledger);
    if (ledger.boundsChangingAt === termsRevision) return [];
    return [{ type: 'BoundsChangeAnnounced', data: { contract: after.id, termsRevision } }];
  };
  await journal.execute(ledgers, ledgerStream(after.id), by, decide);
}

export function checkNoBoundsChanging({ boundsChangingAt }: LedgerState, termsRevision: number): void {
  if (boundsChangingAt !== termsRevision) return;
  throw new Refusal(message('billed-months-changing'), 'conflict');
}

function boundsOf(contract: Contract): (Month | undefined)[] {
  const { firstMonth, lastMonth } = contract;
  const latest = contract
    .allTerms()
    .flatMap(({ billedThrough }) => billedThrough ?? [])
    .sort()
    .at(-1);
  const elsewhere = latest
    ? monthRange(firstMonth, latest).filter((month) => isBilledElsewhere(contract, month))
    : [];
  return [firstMonth, lastMonth, ...elsewhere];
}

/** Only what this change does is judged, so terms that were stored with such a fault can still be corrected. */
function checkClosedMonths({ before, after }: BoundsChange, { months }: LedgerState): void {
  const refuse = (where: string, fault: Message): never => {
    throw new Refusal(at(where, fault), 'conflict');
  };
  const [first, last] = [months[0]?.month, months.at(-1)?.month];
  if (!first || !last) return;
  if (after.firstMonth !== before.firstMonth && after.firstMonth !== first)
    refuse(
      'firstMonth',
      message('first-month-is-closed', { before: before.firstMonth, after: after.firstMonth }),
    );
  const { lastMonth = last } = after;
  if (lastMonth < last && lastMonth < (before.lastMonth ?? last))
    refuse('lastMonth', message('last-month-before-closed', { lastMonth, closed: last }));
  const invoiced = months.find(
    (closed) =>
      isBilledElsewhere(after, closed.month) &&
      !isBilledElsewhere(before, closed.month) &&
      documentsOf(closed).length > 0,
  );
  if (invoiced) refuse('billedThrough', message('billed-through-covers-invoice', { month: invoiced.month }));
}
