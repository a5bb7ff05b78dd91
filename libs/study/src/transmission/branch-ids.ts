import { type Message, message } from '@porteo/messages';
import type { Branch, Grid } from '../grid';
import { MAX_CIRCUIT } from '../study-file/transmission-fields';

/** What names a branch in every case: its buses' numbers, either way round, and its circuit among those that join them. */
export interface BranchId {
  from: number;
  to: number;
  circuit: number;
}

export function branchLabel({ from, to, circuit }: BranchId): string | Message {
  const buses = `${Math.min(from, to)}-${Math.max(from, to)}`;
  return circuit > 1 ? message('study-circuit', { buses, circuit }) : buses;
}

export function branchKey(id: BranchId): string {
  const label = branchLabel(id);
  return typeof label === 'string' ? label : label.message;
}

/** By branch, with the lower bus first. */
export function branchIdsOf({ buses, branches }: Grid): BranchId[] {
  const parallels = new Map<string, number[]>();
  const ids = branches.map((branch, at) => {
    const [from, to] = [buses[branch.from]!.id, buses[branch.to]!.id];
    const id = { from: Math.min(from, to), to: Math.max(from, to), circuit: 1 };
    if (!parallels.get(branchKey(id))?.push(at)) parallels.set(branchKey(id), [at]);
    return id;
  });
  for (const group of parallels.values()) {
    circuitsOf(group.map((at) => branches[at]!)).forEach(
      (circuit, index) => (ids[group[index]!]!.circuit = circuit),
    );
  }
  return ids;
}

/** The case's own circuit numbers, where each has a different one. Otherwise they are counted in the case's order. */
function circuitsOf(parallels: readonly Branch[]): number[] {
  const own = parallels.map(({ circuitId }) => Number(circuitId));
  const usable = new Set(
    own.filter((circuit) => Number.isInteger(circuit) && circuit >= 1 && circuit <= MAX_CIRCUIT),
  );
  return usable.size === own.length ? own : own.map((_, at) => at + 1);
}
