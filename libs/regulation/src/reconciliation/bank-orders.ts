import { type ByPeriod, byPeriod, type Period, PERIODS } from '../calendar/periods';
import type { Terms } from '../contract/terms';
import type { MatchedStatement } from './match';
import type { Outcome } from './outcome';

/** How much of a load's faltante the bank paid in a period. */
export type Coverage = 'all' | 'some' | 'none';

type CoverageByPeriod = Partial<ByPeriod<Coverage>>;
type Coverages = Map<string, CoverageByPeriod>;
type Ranks = ByPeriod<number>;

/** Every way to rank the periods, with ties. */
const RANKINGS = Array.from({ length: PERIODS.length ** PERIODS.length }, (_, number) =>
  byPeriod((period) => Math.floor(number / PERIODS.length ** PERIODS.indexOf(period)) % PERIODS.length),
);

/** A load that was paid in part had its turn just as the lots ran out, and one that got nothing after that. */
const TURN = { some: 1, none: 2 };

/** Nothing where there was no faltante to pay. */
export function coverageOf(
  faltanteKwh: number,
  uncoveredKwh: number,
  toleranceKwh: number,
): Coverage | undefined {
  if (faltanteKwh <= 2 * toleranceKwh) return undefined;
  if (uncoveredKwh <= toleranceKwh) return 'all';
  return uncoveredKwh >= faltanteKwh - toleranceKwh ? 'none' : 'some';
}

/** The values of `bank.order` worth trying: the default, the local load first, and the one that their figures imply. */
export function likelyOrders(terms: Terms, { loads }: Outcome, theirs: MatchedStatement): string[][] {
  const coverages: Coverages = new Map();
  const listed = new Set(loads.map(({ point }) => point.id));
  for (const id of [...terms.bank.order.filter((each) => listed.has(each)), ...listed]) coverages.set(id, {});
  for (const { point, faltanteKwh } of loads) {
    const uncovered = theirs.loads.get(point.id)?.uncovered.kwh;
    for (const period of uncovered ? PERIODS : [])
      coverages.get(point.id)![period] = coverageOf(
        faltanteKwh[period].toNumber(),
        uncovered![period],
        theirs.toleranceKwh,
      );
  }
  const orders = [[], [terms.source.id], impliedOrder(coverages)];
  return orders.filter((order) => order.join() !== terms.bank.order.join());
}

/**
 * In each period the bank pays the loads in order until it runs out. We do not know in which period it ran out
 * first, or whether at the same load, so each ranking of the periods is tried. Their figures contradict the right one least.
 */
function impliedOrder(coverages: Coverages): string[] {
  const patterns = new Map([...coverages.values()].map((own) => [JSON.stringify(own), own]));
  const contradictionsOf = (ranks: Ranks): number =>
    [...patterns.values()].flatMap((own) => PERIODS.filter((period) => isTooLate(own, period, ranks))).length;
  const best = RANKINGS.reduce((a, b) => (contradictionsOf(b) < contradictionsOf(a) ? b : a));
  const turns = [...coverages].map(([id, own]) => ({ id, turn: turnOf(own, best) }));
  return turns.sort((a, b) => a.turn - b.turn).map(({ id }) => id);
}

/** The earliest that a load's turn can have been. */
function turnOf(own: CoverageByPeriod, ranks: Ranks): number {
  return Math.max(
    ...PERIODS.map((period) => {
      const coverage = own[period] ?? 'all';
      return coverage === 'all' ? 0 : 2 * ranks[period] + TURN[coverage];
    }),
  );
}

function isTooLate(own: CoverageByPeriod, period: Period, ranks: Ranks): boolean {
  const [coverage, lastPaid] = [own[period], 2 * ranks[period] + TURN.some];
  return (
    (coverage === 'all' || coverage === 'some') &&
    turnOf(own, ranks) > lastPaid - (coverage === 'all' ? 1 : 0)
  );
}
