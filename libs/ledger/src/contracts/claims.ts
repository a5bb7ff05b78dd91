import { foldMeter, Refusal, type Span, without } from '@porteo/kernel';
import { quote } from '@porteo/messages';
import type { Contract } from '@porteo/regulation';
import type { Revision } from './contracts';
import type { Listing } from './directory';
import { overlaps, tenureOf } from './tenure';

/** The change is sound, and takes a key that is not limited to some contracts. */
export class BeyondLimit extends Refusal {
  constructor(message: string) {
    super(message, 'conflict');
  }
}

/**
 * Refuses a change that gives a contract a meter for a time in which it belongs to one outside `allowed`. It looks at
 * the outcome, so it holds for terms, amendments, notices, withdrawals and folders alike. It never names the other contract.
 */
export function checkClaims({ before, after }: Revision, listing: Listing, allowed: readonly string[]): void {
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
      throw new BeyondLimit(
        `Meter ${quote(meter)} belongs to a contract that this key is not for, in a time that this change would give it to ${after.id}. Name another meter, or have a key for both contracts make the change.`,
      );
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
