import { Faults, MAX_FAULTS_SHOWN, Refusal } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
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
      const open = faults.count < MAX_FAULTS_SHOWN ? openBranchesTo(grid, buses) : [];
      faults.add(
        busNames(grid, buses),
        open.length > 0
          ? message('island-behind-open-branches', { branches: shortList(open) })
          : message('island-without-branch'),
      );
    } else if (slack === undefined) {
      faults.add(busNames(grid, slacks), message('slack-without-generator'));
    }
    return { buses, slack: slack ?? 0 };
  });
  faults.throwIfAny();
  return islands;
}

export function busNames(grid: Grid, positions: readonly number[]): Message {
  const ids = positions.map((at) => grid.buses[at]!.id);
  return message('at-buses', { count: ids.length, buses: shortList(ids) });
}

export function shortList(names: readonly (string | number)[]): string | Message {
  const count = names.length - MAX_NAMES_SHOWN;
  return count > 0
    ? message('network-names-and-more', { names: names.slice(0, MAX_NAMES_SHOWN), count })
    : names.join(', ');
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

function describeNoSlack({ buses, generators }: Grid): Message {
  const [largest] = generators.filter(({ inService }) => inService).sort((a, b) => b.maxMw - a.maxMw);
  return largest
    ? message('network-needs-slack', { bus: buses[largest.bus]!.id })
    : message('network-without-slack');
}

function openBranchesTo(grid: Grid, buses: readonly number[]): string[] {
  const inside = new Set(buses);
  return grid.branches
    .filter(({ from, to }) => inside.has(from) !== inside.has(to))
    .map((branch) => branchName(grid, branch));
}
