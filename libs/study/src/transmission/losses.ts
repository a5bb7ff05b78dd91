import { type Decimal, Faults, foldName, suggestion, sum, ZERO } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Scenario, Transmission } from '../study-file/transmission-fields';
import { peakLossKw, type StudiedElement } from './element-flows';

const COSTS_FIELD = 'transmission.costs.cmcTrans';

/** The change in the losses of one voltage level and region. It may be negative (Met. 3.15). */
export interface LossChange {
  kv: Decimal;
  region: string;
  area?: number;
  /** `ΔP` (Met. 3.17). */
  peakKw: Decimal;
  /** `ΔΩ` (Met. 3.19, 3.25). */
  scenarioKw: Record<Scenario, Decimal>;
  cmcTrans: Decimal;
}

type Costs = Transmission['costs']['cmcTrans'];

export function lossChangesOf(elements: readonly StudiedElement[], costs: Costs): LossChange[] {
  const groups = new Map<string, StudiedElement[]>();
  for (const element of elements) {
    const key = `${element.kv.toString()} ${foldName(element.region)}`;
    if (!groups.get(key)?.push(element)) groups.set(key, [element]);
  }
  const faults = new Faults();
  checkRegions(costs, new Set(elements.map(({ region }) => region)), faults);
  const changes = [...groups.values()].map((group): LossChange => {
    const { kv, region, area } = group[0]!;
    const changeAt = (scenario: Scenario): Decimal =>
      sum(group.map(({ [scenario]: state }) => state.with.lossKw.minus(state.without.lossKw)));
    return {
      kv,
      region,
      area,
      peakKw: sum(group.map((element) => peakLossKw(element, 'with').minus(peakLossKw(element, 'without')))),
      scenarioKw: { maximum: changeAt('maximum'), minimum: changeAt('minimum') },
      cmcTrans: costOf(costs, kv, region, faults),
    };
  });
  faults.throwIfAny();
  return changes.sort((a, b) => b.kv.comparedTo(a.kv) || a.region.localeCompare(b.region, 'es'));
}

/** A misspelt region would otherwise fall back to its level's cost, unnoticed. */
function checkRegions(costs: Costs, regions: ReadonlySet<string>, faults: Faults): void {
  const folded = new Set([...regions].map(foldName));
  costs.forEach(({ region }, at) => {
    if (region === undefined || folded.has(foldName(region))) return;
    faults.add(
      `${COSTS_FIELD}[${at}].region`,
      message('study-region-unknown', { region, hint: suggestion(region, regions) }),
    );
  });
}

/** A region's own entry, else the one for the whole level. */
function costOf(costs: Costs, kv: Decimal, region: string, faults: Faults): Decimal {
  const level = costs.filter((entry) => entry.kv.eq(kv));
  const own = level.filter(
    (entry) => entry.region !== undefined && foldName(entry.region) === foldName(region),
  );
  const found = own.length > 0 ? own : level.filter((entry) => entry.region === undefined);
  if (found.length !== 1) {
    faults.add(
      COSTS_FIELD,
      message('study-loss-cost-count', { count: found.length, kv: kv.toString(), region }),
    );
  }
  return found[0]?.cost ?? ZERO;
}
