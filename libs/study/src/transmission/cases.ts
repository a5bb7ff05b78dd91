import type { Branch, Grid } from '../grid';
import { type Scenario, SCENARIOS, type Transmission } from '../study-file/transmission-fields';
import { type BranchId, branchIdsOf, branchKey } from './branch-ids';

/** Gives the grid of a case that the study names. */
export type CaseLoader = (name: string) => Promise<Grid>;

export type Cases = Record<Scenario, Grid>;

/** A branch of either case, as the first that has it in service gives it. */
export interface CaseBranch {
  id: BranchId;
  grid: Grid;
  branch: Branch;
  /** Its position in each case that has it in service, and whether that case writes its higher bus first. */
  inCases: Partial<Record<Scenario, { at: number; reversed: boolean }>>;
}

export async function loadCases(transmission: Transmission, loadCase: CaseLoader): Promise<Cases> {
  const [maximumCase, minimumCase] = [transmission.maximum.case, transmission.minimum.case];
  const maximum = await loadCase(maximumCase);
  return {
    maximum,
    minimum: minimumCase === maximumCase ? maximum : withStarsOf(maximum, await loadCase(minimumCase)),
  };
}

/** A star bus is numbered by its place in its file, so the same transformer may have another number in the other case. */
function withStarsOf(first: Grid, second: Grid): Grid {
  const stars = first.buses.filter(({ starOf }) => starOf);
  if (stars.length === 0) return second;
  const ids = new Map(stars.map(({ starOf, id }) => [starOf, id]));
  let lastId = stars.at(-1)!.id;
  const buses = second.buses.map((bus) => {
    if (!bus.starOf) return bus;
    const id = ids.get(bus.starOf) ?? ++lastId;
    ids.delete(bus.starOf);
    return { ...bus, id };
  });
  return { ...second, buses };
}

/** By key: those in service first, in the cases' order. */
export function branchesOf(cases: Cases): Map<string, CaseBranch> {
  const [live, open] = [new Map<string, CaseBranch>(), new Map<string, CaseBranch>()];
  for (const scenario of SCENARIOS) {
    const grid = cases[scenario];
    branchIdsOf(grid).forEach((id, at) => {
      const [key, branch] = [branchKey(id), grid.branches[at]!];
      const list = branch.inService ? live : open;
      if (!list.has(key)) list.set(key, { id, grid, branch, inCases: {} });
      if (branch.inService)
        list.get(key)!.inCases[scenario] = { at, reversed: grid.buses[branch.from]!.id !== id.from };
    });
  }
  return new Map([...live, ...[...open].filter(([key]) => !live.has(key))]);
}

/** The higher base voltage of its buses. 0 where the case gives none. */
export function caseKv({ grid: { buses }, branch }: CaseBranch): number {
  return Math.max(buses[branch.from]!.baseKv, buses[branch.to]!.baseKv);
}

export function caseKind({ grid: { buses }, branch }: CaseBranch): 'line' | 'transformer' {
  const transforms =
    branch.tap !== 0 || branch.shiftDegrees !== 0 || buses[branch.from]!.baseKv !== buses[branch.to]!.baseKv;
  return transforms ? 'transformer' : 'line';
}
