import { type Decimal, sum, ZERO } from '@porteo/kernel';

/**
 * Shares `outcomes.at(-1) − outcomes[0]` among some factors: each gets the mean of what switching it adds, over every
 * order in which they could be switched. Bit `n` of an outcome's index says whether factor `n` is switched in it.
 * The shares are whole centavos and add up exactly; one that never moves the outcome is 0.
 */
export function shapleyShares(outcomes: readonly Decimal[]): Decimal[] {
  const count = Math.log2(outcomes.length);
  const exact = Array.from({ length: count }, (_, factor) => {
    const bit = 1 << factor;
    const weighted = outcomes.map((outcome, switched) => {
      if (switched & bit) return ZERO;
      const others = switched.toString(2).replaceAll('0', '').length;
      return outcomes[switched | bit]!.minus(outcome).times(
        factorial(others) * factorial(count - others - 1),
      );
    });
    return sum(weighted).div(factorial(count));
  });

  // What rounding leaves over goes to the largest share.
  const shares = exact.map((share) => share.toDecimalPlaces(2));
  const largest = exact.reduce(
    (best, share, place) => (share.abs().gt(exact[best]!.abs()) ? place : best),
    0,
  );
  const leftOver = outcomes.at(-1)!.minus(outcomes[0]!).minus(sum(shares));
  return shares.with(largest, shares[largest]!.plus(leftOver));
}

function factorial(count: number): number {
  return count <= 1 ? 1 : count * factorial(count - 1);
}
