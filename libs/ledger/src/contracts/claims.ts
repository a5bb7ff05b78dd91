import { foldMeter, Refusal, type Span, without } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import type { Contract } from '@porteo/regulation';
import type { Listing } from './listing';
import { overlaps, tenureOf } from './tenure';

/** A contract before a change, unless it is new, and after it. */
export interface ContractRevision {
  before?: Contract;
  after: Contract;
}

/** The change is valid, and needs a key that is not limited to some contracts. */
export class BeyondLimit extends Refusal {
  constructor(fault: Message) {
    super(fault, 'conflict');
  }
}

/**
 * Refuses a change that gives a contract a meter for a time in which it belongs to one outside `allowed`. It looks at
 * the outcome, so it holds for terms, amendments, notices, withdrawals and folders alike. It never names the other contract.
 */
export function checkClaims(
  { before, after }: ContractRevision,
  listing: Listing,
  allowed: readonly string[],
): void {
  const isForeign = (id: string): boolean => id !== after.id && !allowed.includes(id);
  for (const meter of after.meterClocks().keys()) {
    const folded = foldMeter(meter);
    const rivals = (listing.alike.get(folded) ?? []).filter(({ contract }) => isForeign(contract.id));
    // Nothing tells for how long a contract that cannot be read has a meter.
    const isInDoubt = [...listing.stopped.values()].some(
      ({ id, words }) => isForeign(id) && words.has(folded),
    );
    if (rivals.length === 0 && !isInDoubt) continue;
    const gained = tenureOf(after, meter).flatMap((span) =>
      without(span, before ? tenureOf(before, meter) : []),
    );
    const isTaken = (span: Span): boolean =>
      isInDoubt || rivals.some((rival) => overlaps(tenureOf(rival.contract, rival.meter), span));
    if (gained.some(isTaken))
      throw new BeyondLimit(message('meter-belongs-to-other-contract', { meter, contract: after.id }));
  }
}

/** The times in which a meter is not this contract's, and belongs to one outside `allowed`. */
export function foreignTimesOf(
  contract: Contract,
  meter: string,
  listing: Listing,
  allowed: readonly string[],
): readonly Span[] {
  const theirs = (listing.alike.get(foldMeter(meter)) ?? [])
    .filter((owner) => !allowed.includes(owner.contract.id))
    .flatMap((owner) => tenureOf(owner.contract, owner.meter));
  return theirs.flatMap((span) => without(span, tenureOf(contract, meter)));
}
