import { Faults, MAX_FAULTS_SHOWN, Refusal } from '@porteo/regulation';
import { branchName, type Grid } from '../grid';

const MAX_NAMES_SHOWN = 10;

/** Buses that branches in service join, by position and ascending. */
export interface Island {
  buses: number[];
  /** Its first slack bus, which holds the angle. */
  slack: number;
}

/** By bus: the other buses that a branch in service joins it to, each once. */
export function neighboursOf({ buses, branches }: Grid): number[][] {
  const neighbours: number[][] = buses.map(() => []);
  for (const { from, to, inService } of branches) {
    if (!inService || from === to || neighbours[from]!.includes(to)) continue;
    neighbours[from]!.push(to);
    neighbours[to]!.push(from);
  }
  return neighbours;
}

/** The network's separate parts. Each needs a slack bus with a generator in service. */
export function islandsOf(grid: Grid, neighbours: readonly (readonly number[])[]): Island[] {
  if (!grid.buses.some(({ kind }) => kind === 'slack')) throw new Refusal(describeNoSlack(grid));
  const generating = new Set(grid.generators.filter(({ inService }) => inService).map(({ bus }) => bus));
  const faults = new Faults();
  const islands = partsOf(grid, neighbours).map((buses) => {
    const slacks = buses.filter((bus) => grid.buses[bus]!.kind === 'slack');
    const slack = slacks.find((bus) => generating.has(bus));
    if (slacks.length === 0) {
      // Describing an island reads every branch, so those that are only counted go without.
      faults.add(busNames(grid, buses), faults.count < MAX_FAULTS_SHOWN ? describeIsland(grid, buses) : '');
    } else if (slack === undefined) {
      faults.add(
        busNames(grid, slacks),
        'the slack bus has no generator in service. Put one in service, or give type 3 to a bus that has one.',
      );
    }
    return { buses, slack: slack ?? 0 };
  });
  faults.throwIfAny();
  return islands;
}

export function busNames(grid: Grid, positions: readonly number[]): string {
  return `${positions.length === 1 ? 'bus' : 'buses'} ${listOf(positions.map((at) => grid.buses[at]!.id))}`;
}

export function listOf(names: readonly (string | number)[]): string {
  const more = names.length - MAX_NAMES_SHOWN;
  return names.slice(0, MAX_NAMES_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function partsOf({ buses }: Grid, neighbours: readonly (readonly number[])[]): number[][] {
  const reached = new Uint8Array(buses.length);
  const parts: number[][] = [];
  buses.forEach(({ kind }, first) => {
    if (reached[first] || kind === 'isolated') return;
    reached[first] = 1;
    const part = [first];
    for (const bus of part) {
      for (const next of neighbours[bus]!) {
        if (!reached[next]) part.push(next);
        reached[next] = 1;
      }
    }
    parts.push(part.sort((a, b) => a - b));
  });
  return parts;
}

function describeNoSlack({ buses, generators }: Grid): string {
  const [largest] = generators.filter(({ inService }) => inService).sort((a, b) => b.maxMw - a.maxMw);
  const hint = largest ? `, such as bus ${buses[largest.bus]!.id}` : '';
  return `the case has no slack bus. In the bus matrix, give type 3 to a bus with a generator in service${hint}.`;
}

function describeIsland(grid: Grid, buses: readonly number[]): string {
  const inside = new Set(buses);
  const open = grid.branches.filter(({ from, to }) => inside.has(from) !== inside.has(to));
  const remedy =
    open.length > 0
      ? `Put a branch to it in service (${listOf(open.map((branch) => branchName(grid, branch)))})`
      : 'Add a branch to it';
  return `an island with no path to a slack bus. ${remedy}, give it a slack bus (type 3), or mark it isolated (type 4).`;
}
