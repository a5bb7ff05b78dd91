import { type Decimal, type Month, ONE, sum } from '@porteo/kernel';
import type { Load } from '@porteo/regulation';
import { type Budget, workOfMonth } from './budget';
import type { Scope, SharePeriod } from './scope';
import type { Settings } from './settings';
import { curvesOf, type MonthCurves } from './share-curves';
import { type Claimant, splitExactly, splitGreedily } from './split';
import { keysOf, type Trial } from './trials';

/** With more free loads than this, shares are split greedily, and have six decimals in place of four. */
const MAX_LOADS_SPLIT_EXACTLY = 25;
/** Of working out one load's bill, in load-months. */
const BILL_WORK = 0.25;
/** Load-months. */
const MAX_REMEMBERED = 30_000;
/** Centavos: outweighs any saving. */
const FORBIDDEN = 1e13;

export interface ShareAims {
  /** Starts from steps of 0.1 % in place of 1 %. */
  fine?: boolean;
  /** How much a centavo that each socio pays counts beside the objective. */
  socioWeights?: ReadonlyMap<string, number>;
  /** No socio's load may pay more, in any period, than with the share on file. */
  keepSocios?: boolean;
}

/** Finds each period's best shares while the other levers stay as they are. */
export class ShareSolver {
  private readonly curves = new Map<string, MonthCurves>();

  async solve(scope: Scope, trial: Trial, aims: ShareAims, budget: Budget): Promise<Settings['shares']> {
    const shares: Record<Month, Record<string, number>> = {};
    for (const period of scope.sharePeriods.filter(({ months }) => months.length > 0)) {
      const months: MonthCurves[] = [];
      for (const month of period.months) months.push(await this.curvesIn(scope, trial, month, budget));
      const best = await bestShares(scope, period, months, aims, budget);
      if (best) shares[period.from] = best;
    }
    return shares;
  }

  private async curvesIn(
    scope: Scope,
    { history, months }: Trial,
    month: Month,
    budget: Budget,
  ): Promise<MonthCurves> {
    const opening = months[history.months.indexOf(month) - 1]?.closing ?? history.opening;
    const key = keysOf(history.contract, month, opening).withoutShares;
    if (!this.curves.has(key)) {
      const work = workOfMonth(history.contract.termsIn(month).loads.length);
      await budget.spend(work);
      if (this.curves.size * work > MAX_REMEMBERED) this.curves.clear();
      this.curves.set(key, curvesOf(history, month, opening, scope));
    }
    return this.curves.get(key)!;
  }
}

/** Undefined where those on file are as good. */
async function bestShares(
  scope: Scope,
  period: SharePeriod,
  months: readonly MonthCurves[],
  aims: ShareAims,
  budget: Budget,
): Promise<Record<string, number> | undefined> {
  const { contract } = scope.today.history;
  const { loads } = contract.termsIn(period.from);
  const free = new Set(scope.free);
  const sharing = loads.filter(({ id }) => free.has(id));
  if (sharing.length < 2) return undefined;
  const isFew = sharing.length <= MAX_LOADS_SPLIT_EXACTLY;
  const unitsInOne = isFew ? 1e4 : 1e6;
  const room = ONE.minus(totalShareOf(loads.filter(({ id }) => !free.has(id))));
  const total = room.times(unitsInOne).floor().toNumber();
  if (total <= 0) return undefined;

  const onFile = period.months.map((month) => sharesOf(contract.termsIn(month).loads));
  const claimants = sharing.map(({ id }) => claimantOf(id, months, onFile, unitsInOne, aims));
  const billsSoFar = (): number => months.reduce((count, { bills }) => count + bills, 0);
  let charged = billsSoFar();
  const pause = (): Promise<void> => {
    const bills = billsSoFar() - charged;
    charged += bills;
    return budget.spend(bills * BILL_WORK);
  };
  const units = isFew
    ? await splitExactly(claimants, total, aims.fine ? 10 : 100, pause)
    : await splitGreedily(claimants, total, pause);

  const gain = claimants.reduce((all, each, place) => all - each.costAt(units[place]!), 0);
  // Shares that a load's leaving left short of 1 may stay, but cannot be set again after a period with others.
  if (gain <= 0 && totalShareOf(loads).eq(1)) return undefined;
  const shares = units.map((each) => ONE.times(each).div(unitsInOne));
  const largest = units.indexOf(Math.max(...units));
  shares[largest] = shares[largest]!.plus(room.minus(sum(shares)));
  return Object.fromEntries(sharing.map(({ id }, place) => [id, shares[place]!.toNumber()]));
}

/** Its costs are counted from that of the share on file. */
function claimantOf(
  id: string,
  months: readonly MonthCurves[],
  onFile: readonly Map<string, number>[],
  unitsInOne: number,
  { socioWeights, keepSocios }: ShareAims,
): Claimant {
  const billOf = (shareIn: (place: number) => number): { cost: number; socioPays: number } => {
    let [cost, socioPays] = [0, 0];
    for (const [place, { totalW, byLoad }] of months.entries()) {
      const curve = byLoad.get(id);
      if (!curve) continue;
      const bill = curve.billAt(Math.round(totalW * shareIn(place)));
      cost += bill.value + bill.socioPays * (socioWeights?.get(curve.socio ?? '') ?? 0);
      socioPays += bill.socioPays;
    }
    return { cost, socioPays };
  };
  const today = billOf((place) => onFile[place]!.get(id) ?? 0);
  const usefulShares = months.map(({ totalW, byLoad }) =>
    totalW > 0 ? (byLoad.get(id)?.usefulW ?? 0) / totalW : 0,
  );
  return {
    costAt(units) {
      const { cost, socioPays } = billOf(() => units / unitsInOne);
      return cost - today.cost + (keepSocios && socioPays > today.socioPays ? FORBIDDEN : 0);
    },
    useful: Math.ceil(Math.min(Math.max(...usefulShares), 1) * unitsInOne),
    held: onFile[0]!.get(id)! * unitsInOne,
  };
}

function totalShareOf(loads: readonly Load[]): Decimal {
  return sum(loads.map(({ selfSupplyShare }) => selfSupplyShare));
}

function sharesOf(loads: readonly Load[]): Map<string, number> {
  const total = totalShareOf(loads).toNumber() || 1;
  return new Map(loads.map(({ id, selfSupplyShare }) => [id, selfSupplyShare.toNumber() / total]));
}
