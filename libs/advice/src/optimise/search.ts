import { Decimal, type Month } from '@porteo/kernel';
import { PERIODS } from '@porteo/regulation';
import { type Budget, BudgetSpent, workOfMonth } from './budget';
import { type DialOf, dialsOf } from './dials';
import { Random } from './random';
import { byEnergyPrice, permutationsOf, type Ranking, rankingsOf } from './rankings';
import type { Scope } from './scope';
import { saleKey, type Settings } from './settings';
import type { ShareAims, ShareSolver } from './shares';
import { keyOf, type Trial, type Trials } from './trials';

/** What the searches of one request share, so that the second reuses the months of the first. */
export interface SearchTools {
  trials: Trials;
  solver: ShareSolver;
  seed: number;
}

/** A dial's steps, as fractions of its scale. The far moves are tried again before each row. */
const STEP_ROWS = [3, 6, 9, 12, 15].map((power) => [0, 1, 2].map((more) => 2 ** -(power + more)));
const MAX_PLACES_TRIED = 7;
const MAX_RANKINGS_LISTED = 720;
/** Up to this many, each ranking is tried with its own best shares. */
const MAX_RANKINGS_WITH_SHARES = 36;
/** Up to this many load-months, the last shares start from the finer grid. */
const MAX_FINE_LOAD_MONTHS = 100;
const MAX_FRUITLESS_RESTARTS = 4;
const SOCIO_WEIGHTS = [0.05, 0.2, 0.5, 1, 2, 5, 20];
const SHARE_TRANSFERS = ['0.25', '0.05', '0.01', '0.001'];
const MAX_LOADS_TRADING = 6;

/**
 * Shares are solved outright. The other levers move one at a time from today's terms, and then from random ones,
 * and a move is kept only if the calculation finds it better.
 */
export class Search {
  /** False where its budget ended it while it still had moves to try. */
  isFinished = false;
  private count = 0;
  private best: Trial;
  private current: Trial;
  private readonly today: Trial;
  private readonly random: Random;
  private readonly dials: DialOf[];
  private readonly rankings: Ranking[];
  private readonly values = new Map<string, number>();
  /** The dials whose stops all gave the same, so that small steps would too. */
  private readonly idle = new Set<DialOf>();
  private readonly solved = new Set<string>();

  constructor(
    private readonly scope: Scope,
    private readonly tools: SearchTools,
    private readonly budget: Budget,
    private readonly onTrial?: (count: number, gainCentavos: number) => void,
  ) {
    this.best = this.current = this.today = tools.trials.today(scope);
    this.random = new Random(tools.seed);
    this.dials = dialsOf(scope);
    this.rankings = rankingsOf(scope);
  }

  /** `hint` is what a search of fewer months found. */
  async run(hint?: Settings): Promise<Settings> {
    await untilSpent(() => this.explore(hint));
    this.current = this.best;
    const loadMonths = this.scope.free.length * this.today.months.length;
    await untilSpent(async () => {
      await this.solveShares({ fine: loadMonths <= MAX_FINE_LOAD_MONTHS });
      await this.dropIdleChanges();
    });
    return this.best.settings;
  }

  private async explore(hint?: Settings): Promise<void> {
    await this.solveShares();
    const areAllTried = await this.tryWholeRankings();
    if (hint) {
      const { shares } = this.current.settings;
      if (!(await this.move({ ...hint, shares })))
        await this.move({ ...hint, shares, capacities: undefined });
      await this.solveShares();
    }
    await this.descend();
    const hasOtherStarts =
      this.dials.length > 1 || (this.rankings.length > 0 && (this.dials.length > 0 || !areAllTried));
    for (let fruitless = 0; hasOtherStarts && fruitless < MAX_FRUITLESS_RESTARTS;) {
      const { value } = this.best;
      await this.restart();
      await this.descend();
      fruitless = this.best.value < value ? 0 : fruitless + 1;
    }
    this.isFinished = true;
  }

  /** Every combination where there are few, and otherwise the loads by the price of their energy. Says which it was. */
  private async tryWholeRankings(): Promise<boolean> {
    const { scope, rankings, today } = this;
    if (rankings.length === 0) return true;
    const count = rankings
      .flatMap((each) => each.pointsIn({}).map((_, place) => place + 1))
      .reduce((a, b) => a * b);
    const work = count * today.months.length * workOfMonth(scope.free.length);
    if (count > MAX_RANKINGS_LISTED || work > this.budget.work / 2) {
      for (const { pointsIn, rankedAs } of rankings) {
        const points = byEnergyPrice(scope, pointsIn({}));
        for (const each of [points, points.toReversed()])
          await this.move(rankedAs(this.current.settings, each));
      }
      return false;
    }
    const combinations = rankings.reduce(
      (all, { pointsIn, rankedAs }) =>
        all.flatMap((each) => permutationsOf(pointsIn({})).map((points) => rankedAs(each, points))),
      [this.current.settings],
    );
    for (const settings of combinations) {
      if (count > MAX_RANKINGS_WITH_SHARES) await this.move(settings);
      else if (await this.startFrom(settings)) await this.solveShares();
    }
    this.current = this.best;
    return true;
  }

  private async descend(): Promise<void> {
    for (let before = Infinity; this.current.value < before;) {
      before = this.current.value;
      for (const fractions of STEP_ROWS) {
        await this.tryFarMoves();
        await this.solveShares();
        for (const fraction of fractions)
          for (const dial of this.random.shuffled(this.dials)) await this.nudge(dial, fraction);
      }
      if (this.scope.protectSocios) await this.tradeShares();
    }
  }

  private async tryFarMoves(): Promise<void> {
    const moves = [
      ...this.dials.map((dial) => () => this.tryStops(dial)),
      ...this.rankings.flatMap((ranking) =>
        ranking.pointsIn({}).map((point) => () => this.tryPlaces(ranking, point)),
      ),
      ...(this.scope.levers.has('sales')
        ? this.today.history.months.map((month) => () => this.trySellingAll(month))
        : []),
    ];
    for (const move of this.random.shuffled(moves)) await move();
  }

  private async tryStops(dialOf: DialOf): Promise<void> {
    const [dial, { value }] = [dialOf(this.current), this.current];
    const stops = dial.stops.filter((each) => each !== dial.value).map((each) => dial.turnedTo(each));
    for (const settings of stops) await this.move(settings);
    if (stops.every((settings) => this.values.get(keyOf(settings)) === value)) this.idle.add(dialOf);
    else this.idle.delete(dialOf);
  }

  private async tryPlaces({ pointsIn, rankedAs }: Ranking, point: string): Promise<void> {
    const { settings } = this.current;
    const others = pointsIn(settings).filter((each) => each !== point);
    const between = this.random.shuffled([...others.keys()].slice(1));
    for (const place of [0, others.length, ...between].slice(0, MAX_PLACES_TRIED))
      await this.move(rankedAs(settings, others.toSpliced(place, 0, point)));
  }

  /** One period's lots stand in for another's, so selling them one at a time may show no gain. */
  private async trySellingAll(month: Month): Promise<void> {
    const { settings, months, history } = this.current;
    const { lots } = months[history.months.indexOf(month)]!.closing;
    const banked = PERIODS.filter((period) => lots.some((lot) => lot.period === period));
    const all = Object.fromEntries(banked.map((period) => [saleKey(month, period), 'all' as const]));
    if (banked.length > 1) await this.move({ ...settings, sales: { ...settings.sales, ...all } });
  }

  private async nudge(dialOf: DialOf, fraction: number): Promise<void> {
    const { scale, isLive } = dialOf(this.current);
    const step = Math.round(scale * fraction);
    if (!isLive || step < 1 || this.idle.has(dialOf)) return;
    const turn = (by: number): Promise<boolean> => {
      const dial = dialOf(this.current);
      return this.move(dial.turnedTo(dial.value + by));
    };
    for (const by of [step, -step]) {
      if (!(await turn(by))) continue;
      while (await turn(by));
      return;
    }
  }

  /** Where a socio would lose, what it pays is given ever more weight, until it does not. */
  private async solveShares(aims: ShareAims = {}): Promise<void> {
    const { scope, budget, current: start } = this;
    const key = keyOf([{ ...start.settings, shares: undefined }, aims.fine ?? false]);
    if (!scope.levers.has('shares') || this.solved.has(key)) return;
    const losersUnder = async (more: ShareAims): Promise<string[]> => {
      const shares = await this.tools.solver.solve(scope, start, { ...aims, ...more }, budget);
      const trial = await this.settle({ ...start.settings, shares });
      this.keepIfBetter(trial);
      return trial ? this.losersIn(trial) : [];
    };
    let losers = await losersUnder({});
    if (losers.length > 0) await losersUnder({ keepSocios: true });
    const socioWeights = new Map<string, number>();
    for (const weight of SOCIO_WEIGHTS) {
      if (losers.length === 0) break;
      for (const socio of losers) socioWeights.set(socio, weight);
      losers = await losersUnder({ socioWeights });
    }
    this.solved.add(key);
  }

  /** Weights overshoot. Among a few loads, handing part of a share to another finds what a socio can still spare. */
  private async tradeShares(): Promise<void> {
    const { free, levers, sharePeriods, today } = this.scope;
    if (!levers.has('shares') || free.length > MAX_LOADS_TRADING) return;
    const trade = async (from: Month, giver: string, taker: string, part: string): Promise<boolean> => {
      const { settings } = this.current;
      const loads = today.history.contract.termsIn(from).loads.filter(({ id }) => free.includes(id));
      const held =
        settings.shares?.[from] ??
        Object.fromEntries(loads.map((load) => [load.id, Number(load.selfSupplyShare)]));
      if (!held[giver] || held[taker] === undefined) return false;
      const given = Decimal.min(part, held[giver]);
      const traded = {
        ...held,
        [giver]: given.neg().plus(held[giver]).toNumber(),
        [taker]: given.plus(held[taker]).toNumber(),
      };
      return this.move({ ...settings, shares: { ...settings.shares, [from]: traded } });
    };
    for (const part of SHARE_TRANSFERS)
      for (const { from } of sharePeriods.filter(({ months }) => months.length > 0))
        for (const giver of free)
          for (const taker of free.filter((id) => id !== giver))
            while (await trade(from, giver, taker, part));
  }

  private async restart(): Promise<void> {
    let { settings } = this.best;
    for (const { pointsIn, rankedAs } of this.rankings)
      settings = rankedAs(settings, this.random.shuffled(pointsIn({})));
    for (const dialOf of this.dials) {
      const dial = dialOf({ ...this.best, settings });
      if (this.random.next() < 0.5) settings = dial.turnedTo(this.random.shuffled(dial.stops)[0]!);
    }
    await this.startFrom(settings);
  }

  /** Nobody should have to notify a change that gains nothing. */
  private async dropIdleChanges(): Promise<void> {
    const without = async (settings: Settings): Promise<void> => {
      const trial = await this.settle(settings);
      if (trial && this.losersIn(trial).length === 0 && trial.value <= this.best.value) this.best = trial;
    };
    for (const lever of ['order', 'priorities'] as const)
      if (this.best.settings[lever]) await without({ ...this.best.settings, [lever]: undefined });
    for (const lever of ['sales', 'limits', 'capacities'] as const) {
      for (const key of Object.keys(this.best.settings[lever] ?? {})) {
        const rest = Object.entries(this.best.settings[lever]!).filter(([each]) => each !== key);
        await without({ ...this.best.settings, [lever]: Object.fromEntries(rest) });
      }
    }
  }

  /** Goes there even if it is worse, as long as it is allowed. */
  private async startFrom(settings: Settings): Promise<boolean> {
    this.budget.allowMove();
    const trial = await this.settle(settings);
    if (!trial || this.losersIn(trial).length > 0) return false;
    this.current = trial;
    if (trial.value < this.best.value) this.best = trial;
    return true;
  }

  private async move(settings: Settings): Promise<boolean> {
    this.budget.allowMove();
    const known = this.values.get(keyOf(settings));
    if (known !== undefined && known >= this.current.value) return false;
    return this.keepIfBetter(await this.settle(settings));
  }

  private async settle(settings: Settings): Promise<Trial | undefined> {
    this.onTrial?.(++this.count, this.today.value - this.best.value);
    await this.budget.spend(1);
    const trial = await this.tools.trials.run(this.scope, settings, this.budget);
    this.values.set(keyOf(settings), trial && this.losersIn(trial).length === 0 ? trial.value : Infinity);
    return trial;
  }

  private keepIfBetter(trial: Trial | undefined): boolean {
    if (!trial || trial.value >= this.current.value || this.losersIn(trial).length > 0) return false;
    this.current = trial;
    if (trial.value < this.best.value) this.best = trial;
    return true;
  }

  /** The socios that were to be protected, and would save less than today. */
  private losersIn({ savingBySocio }: Trial): string[] {
    if (!this.scope.protectSocios) return [];
    return [...this.today.savingBySocio]
      .filter(([id, saving]) => savingBySocio.get(id)! < saving)
      .map(([id]) => id);
  }
}

async function untilSpent(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof BudgetSpent)) throw error;
  }
}
