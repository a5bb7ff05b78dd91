import { type Branch, type Grid, RADIANS_PER_DEGREE } from '../grid';
import { twoPortOf } from './admittance';
import { Generation } from './generation';
import { Newton } from './newton';
import { type Island, islandsOf, neighboursOf } from './topology';

export interface LoadFlowOptions {
  /** Lets a generator at a reactive limit give up its voltage. */
  qLimits?: boolean;
}

/** Power into a branch at its `from` and `to` ends, in MW and Mvar. */
export interface BranchFlow {
  from: number;
  to: number;
  pf: number;
  qf: number;
  pt: number;
  qt: number;
}

/** A solution, in the case's order and MATPOWER's units. Buses go by their numbers. */
export interface LoadFlow {
  buses: { id: number; vm: number; va: number }[];
  branches: BranchFlow[];
  lossesMw: number;
  generators: { bus: number; pg: number; qg: number }[];
  limitedBuses: number[];
  iterations: number;
}

/** Solves the AC load flow from the case's own voltages, or refuses with the place at fault. */
export function solveLoadFlow(grid: Grid, { qLimits = false }: LoadFlowOptions = {}): LoadFlow {
  const neighbours = neighboursOf(grid);
  const islands = islandsOf(grid, neighbours);
  const generation = new Generation(grid);
  const newton = new Newton(grid, neighbours);
  generation.applySetpoints(newton.vm);
  do {
    newton.solve(generation.kinds, generation.scheduled());
    generation.follow(newton.injections);
  } while (qLimits && generation.enforceLimits(islands));

  const idOf = (bus: number): number => grid.buses[bus]!.id;
  const branches = grid.branches.map((branch) => flowOf(grid, branch, newton));
  return {
    buses: voltagesOf(grid, islands, newton),
    branches,
    lossesMw: branches.reduce((sum, { pf, pt }) => sum + pf + pt, 0),
    generators: generation.units.map(({ bus, mw, mvar }) => ({ bus: idOf(bus), pg: mw, qg: mvar })),
    limitedBuses: generation.limitedBuses.map(idOf),
    iterations: newton.iterations,
  };
}

/** An isolated bus keeps the voltage in the file. The case's slack bus keeps its angle, even if it was replaced. */
function voltagesOf(grid: Grid, islands: readonly Island[], { vm, vaRadians }: Newton): LoadFlow['buses'] {
  const voltages = grid.buses.map(({ id, vm, vaDegrees }) => ({ id, vm, va: vaDegrees }));
  for (const { buses, slack } of islands) {
    for (const bus of buses) {
      const degrees =
        grid.buses[slack]!.vaDegrees + (vaRadians[bus]! - vaRadians[slack]!) / RADIANS_PER_DEGREE;
      voltages[bus]!.vm = vm[bus]!;
      voltages[bus]!.va = degrees - 360 * Math.ceil((degrees - 180) / 360);
    }
  }
  return voltages;
}

function flowOf({ buses, baseMva }: Grid, branch: Branch, { vm, vaRadians }: Newton): BranchFlow {
  const from = buses[branch.from]!.id;
  const to = buses[branch.to]!.id;
  if (!branch.inService) return { from, to, pf: 0, qf: 0, pt: 0, qt: 0 };
  const y = twoPortOf(branch);
  const vf = vm[branch.from]!;
  const vt = vm[branch.to]!;
  const angle = vaRadians[branch.from]! - vaRadians[branch.to]!;
  const cos = vf * vt * Math.cos(angle);
  const sin = vf * vt * Math.sin(angle);
  return {
    from,
    to,
    pf: baseMva * (y.gff * vf * vf + y.gft * cos + y.bft * sin),
    qf: baseMva * (-y.bff * vf * vf + y.gft * sin - y.bft * cos),
    pt: baseMva * (y.gtt * vt * vt + y.gtf * cos - y.btf * sin),
    qt: baseMva * (-y.btt * vt * vt - y.gtf * sin - y.btf * cos),
  };
}
