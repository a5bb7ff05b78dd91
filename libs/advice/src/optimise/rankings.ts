import type { Scope } from './scope';
import type { Settings } from './settings';

/** A lever that puts points in turn: the priorities, or the bank's order. */
export interface Ranking {
  /** The points that may trade places, as they stand under some settings. */
  pointsIn: (settings: Settings) => string[];
  rankedAs: (settings: Settings, points: readonly string[]) => Settings;
}

export function rankingsOf(scope: Scope): Ranking[] {
  const priorities: Ranking = {
    pointsIn: ({ priorities: ranked = [] }) => [...new Set([...ranked, ...scope.free])],
    rankedAs: (settings, points) => ({ ...settings, priorities: points }),
  };
  return [
    ...(scope.levers.has('priorities') ? [priorities] : []),
    ...(scope.levers.has('order') ? [bankOrder(scope)] : []),
  ].filter((ranking) => ranking.pointsIn({}).length > 1);
}

/** A fixed load keeps its place. The local load, if there is one, takes part. */
function bankOrder({ today, free }: Scope): Ranking {
  const { bank, source } = today.history.contract.termsIn(today.history.months[0]!);
  const served = new Set(today.statements.flatMap(({ loads }) => Object.keys(loads)));
  const byPriority = today.history.months.flatMap((month) =>
    today.history.contract.termsIn(month).loads.map(({ id }) => id),
  );
  const onFile = [...new Set([...bank.order, ...byPriority, source.id])].filter((id) => served.has(id));
  const movable = new Set([...free, source.id]);
  return {
    pointsIn: ({ order = [] }) => [...new Set([...order, ...onFile])].filter((id) => movable.has(id)),
    rankedAs(settings, points) {
      const waiting = [...points];
      return { ...settings, order: onFile.map((id) => (movable.has(id) ? waiting.shift()! : id)) };
    },
  };
}

/** From the cheapest energy to the dearest. Cutting the first and compensating the last is a good start for many loads. */
export function byEnergyPrice({ today }: Scope, points: readonly string[]): string[] {
  const { contract, months, prices } = today.history;
  const priceOf = new Map<string, number>();
  for (const month of months) {
    const { source, loads } = contract.termsIn(month);
    for (const { id, tariff, region } of [source, ...loads]) {
      const charges = prices.tariff(month, tariff, region);
      if (charges) priceOf.set(id, Number(charges.intermedio ?? charges.energia ?? charges.base ?? 0));
    }
  }
  return points.toSorted((a, b) => (priceOf.get(a) ?? 0) - (priceOf.get(b) ?? 0));
}

export function permutationsOf<T>(items: readonly T[]): T[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, place) =>
    permutationsOf(items.toSpliced(place, 1)).map((rest) => [item, ...rest]),
  );
}
