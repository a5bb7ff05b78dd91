import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { branchName, type Grid } from '../grid';
import { type LoadFlow, type LoadFlowOptions, solveLoadFlow } from '../load-flow/solve';
import { type Island, shortList } from '../load-flow/topology';
import { DcNetwork } from './dc-network';
import { minimumMw, type Offer, offersOf } from './offers';
import { type Constraint, loadSolver, type Solver } from './solver';

const MAX_LOSS_PASSES = 20;
/** One watt. */
const TOLERANCE_MW = 1e-6;
const MAX_RATINGS_A_ROUND = 25;

/**
 * The Modelo de Producción (Met. 2.8, 3.24) and the load flow on it. The dispatch covers the losses too, so
 * the two take turns until the slack bus has nothing left to make up.
 */
export async function solveAtLeastCost(grid: Grid, options: LoadFlowOptions = {}): Promise<LoadFlow> {
  const dispatch = new Dispatch(grid, await loadSolver());
  let drawnMw = drawnAt(grid, dispatch.estimateLossesMw());
  for (let pass = 1; ; pass++) {
    const outputsMw = dispatch.outputsMw(drawnMw);
    const generators = grid.generators.map((unit, at) => ({ ...unit, mw: outputsMw[at]! }));
    const flow = solveLoadFlow({ ...grid, generators }, options);
    const balanced = flow.generators.every(({ pg }, at) => Math.abs(pg - outputsMw[at]!) < TOLERANCE_MW);
    if (balanced || pass === MAX_LOSS_PASSES) return flow;
    const lossesMw = flow.branches.map(({ pf, pt }) => pf + pt);
    drawnMw = drawnAt(grid, lossesMw, flow);
  }
}

/** What each bus draws: its demand, its shunt, and half the loss of each of its branches. */
function drawnAt({ buses, branches }: Grid, lossesMw: readonly number[], flow?: LoadFlow): number[] {
  const drawnMw = buses.map((bus, at) => bus.demandMw + bus.shuntMw * (flow?.buses[at]!.vm ?? 1) ** 2);
  lossesMw.forEach((lossMw, at) => {
    drawnMw[branches[at]!.from]! += lossMw / 2;
    drawnMw[branches[at]!.to]! += lossMw / 2;
  });
  return drawnMw;
}

/** A DC optimal power flow. Few ratings ever bind, so each joins the problem only once it is exceeded. */
class Dispatch {
  private readonly network: DcNetwork;
  private readonly offers: Offer[];
  /** By branch: the share of each offer that flows through it. */
  private readonly watched = new Map<number, number[]>();

  constructor(
    private readonly grid: Grid,
    private readonly solver: Solver,
  ) {
    this.network = new DcNetwork(grid);
    this.offers = offersOf(grid);
  }

  /** A start for the first load flow, whose slack bus could not carry a large system's losses alone. */
  estimateLossesMw(): number[] {
    const { branches, baseMva } = this.grid;
    const drawnMw = drawnAt(this.grid, []);
    const outputsMw = this.outputsMw(drawnMw);
    return this.flowsMw(outputsMw, drawnMw).map((mw, at) => (branches[at]!.r * mw * mw) / baseMva);
  }

  outputsMw(drawnMw: readonly number[]): number[] {
    const balances = this.network.islands.map((island) => this.balance(island, drawnMw));
    const minimumsMw = this.grid.generators.map(minimumMw);
    const atMinimumMw = this.flowsMw(minimumsMw, drawnMw);
    for (;;) {
      const ratings = [...this.watched].map(([at, weights]) => {
        const { ratingMva } = this.grid.branches[at]!;
        return { weights, lowMw: -ratingMva - atMinimumMw[at]!, highMw: ratingMva - atMinimumMw[at]! };
      });
      const takenMw = this.solver(this.offers, [...balances, ...ratings]) ?? this.refuseCongestion();
      const outputsMw = [...minimumsMw];
      this.offers.forEach(({ generator }, at) => (outputsMw[generator]! += takenMw[at]!));
      if (!this.watchOverloads(this.flowsMw(outputsMw, drawnMw))) return outputsMw;
    }
  }

  private flowsMw(outputsMw: readonly number[], drawnMw: readonly number[]): number[] {
    const injectionsMw = drawnMw.map((mw) => -mw);
    this.grid.generators.forEach(({ bus }, at) => (injectionsMw[bus]! += outputsMw[at]!));
    return this.network.flowsMw(injectionsMw);
  }

  private balance({ buses, slack }: Island, drawnMw: readonly number[]): Constraint {
    const inside = new Set(buses);
    const { generators } = this.grid;
    const weights = this.offers.map(({ generator }) => Number(inside.has(generators[generator]!.bus)));
    const needMw = buses.reduce((sum, bus) => sum + drawnMw[bus]!, 0);
    const leastMw = generators.reduce((sum, unit) => sum + (inside.has(unit.bus) ? minimumMw(unit) : 0), 0);
    const mostMw = this.offers.reduce((sum, { widthMw }, at) => sum + weights[at]! * widthMw, leastMw);
    if (needMw < leastMw || needMw > mostMw) {
      throw new Refusal(
        message('dispatch-out-of-range', {
          bus: this.grid.buses[slack]!.id,
          needMw: needMw.toFixed(1),
          leastMw: leastMw.toFixed(1),
          mostMw: mostMw.toFixed(1),
        }),
      );
    }
    return { weights, lowMw: needMw - leastMw, highMw: needMw - leastMw };
  }

  /** True if a branch that was not yet watched is over its rating. */
  private watchOverloads(flowsMw: readonly number[]): boolean {
    const { branches, generators } = this.grid;
    const worst = branches
      .map(({ ratingMva }, at) => ({ at, loading: ratingMva > 0 ? Math.abs(flowsMw[at]!) / ratingMva : 0 }))
      .filter(({ at, loading }) => loading > 1 && !this.watched.has(at))
      .sort((a, b) => b.loading - a.loading)
      .slice(0, MAX_RATINGS_A_ROUND);
    for (const { at } of worst) {
      const shares = this.network.sharesOf(branches[at]!);
      this.watched.set(
        at,
        this.offers.map(({ generator }) => shares[generators[generator]!.bus]!),
      );
    }
    return worst.length > 0;
  }

  private refuseCongestion(): never {
    const names = [...this.watched.keys()].map((at) => branchName(this.grid, this.grid.branches[at]!));
    throw new Refusal(message('dispatch-congested', { branches: shortList(names) }));
  }
}
