import { Decimal, Faults, ONE, Refusal } from '@porteo/regulation';
import type { Branch, Grid } from '../grid';
import {
  type ElementEntry,
  type Scenario,
  SCENARIOS,
  type Transmission,
} from '../study-file/transmission-fields';

/** Met. 3.3. */
const LEAST_KV = 69;

/** A line or transformer of 69 kV or more (Met. 2.3), with its weight (Met. 3.8). */
export interface Element {
  name: string;
  kind: NonNullable<ElementEntry['kind']>;
  kv: Decimal;
  region: string;
  /** 1 for anything but a line. */
  km: Decimal;
  /** `w`, in pesos per MW. */
  weight: Decimal;
  /** Its position among the branches of each scenario's case that has it in service. */
  branches: Partial<Record<Scenario, number>>;
}

/** Joins the two cases' branches with what the study file says of them. */
export function elementsOf(transmission: Transmission, grids: Record<Scenario, Grid>): Element[] {
  const faults = new Faults();
  const entries = entriesByKey(transmission.elements, faults);
  const known = new Set<string>();
  const elements = new Map<string, Element | undefined>();
  for (const scenario of SCENARIOS) {
    const grid = grids[scenario];
    keysOf(grid).forEach((key, at) => {
      const branch = grid.branches[at]!;
      known.add(key);
      if (!branch.inService) return;
      if (!elements.has(key)) {
        const describe = (): Element | undefined =>
          elementOf(key, branch, grid, transmission, entries.get(key));
        elements.set(key, faults.attempt(describe, `transmission.elements, branch ${key}`));
      }
      const element = elements.get(key);
      if (element) element.branches[scenario] = at;
    });
  }
  transmission.elements.forEach(({ from, to, circuit }, at) => {
    const key = keyOf(from, to, circuit);
    if (!known.has(key)) faults.add(`transmission.elements[${at}]`, `neither case has a branch ${key}.`);
  });
  faults.throwIfAny();
  const counted = [...elements.values()].filter((element) => element !== undefined);
  if (counted.length > 0) return counted;
  throw new Refusal({
    where: 'transmission',
    message: `the cases have no element of ${LEAST_KV} kV or more in service.`,
  });
}

/** A branch is the same whichever way round it is written. */
function keyOf(from: number, to: number, circuit: number): string {
  return `${Math.min(from, to)}-${Math.max(from, to)}${circuit > 1 ? ` circuit ${circuit}` : ''}`;
}

function keysOf({ buses, branches }: Grid): string[] {
  const circuits = new Map<string, number>();
  return branches.map((branch) => {
    const [from, to] = [buses[branch.from]!.id, buses[branch.to]!.id];
    const circuit = (circuits.get(keyOf(from, to, 1)) ?? 0) + 1;
    circuits.set(keyOf(from, to, 1), circuit);
    return keyOf(from, to, circuit);
  });
}

function entriesByKey(list: readonly ElementEntry[], faults: Faults): Map<string, ElementEntry> {
  const entries = new Map<string, ElementEntry>();
  list.forEach((entry, at) => {
    const key = keyOf(entry.from, entry.to, entry.circuit);
    if (entries.has(key)) {
      faults.add(
        `transmission.elements[${at}]`,
        `branch ${key} is listed twice. Give a parallel one its "circuit".`,
      );
    }
    entries.set(key, entry);
  });
  return entries;
}

function elementOf(
  key: string,
  branch: Branch,
  { buses }: Grid,
  { costs, regions }: Transmission,
  entry: Partial<ElementEntry> = {},
): Element | undefined {
  if (entry.exclude) return undefined;
  const [from, to] = [buses[branch.from]!, buses[branch.to]!];
  const kv = entry.kv ?? new Decimal(Math.max(from.baseKv, to.baseKv));
  if (kv.lte(0)) throw new Refusal('its buses have no baseKV in the case. Give its "kv".');
  if (kv.lt(LEAST_KV)) return undefined;

  const transforms = branch.tap !== 0 || branch.shiftDegrees !== 0 || from.baseKv !== to.baseKv;
  const kind = entry.kind ?? (transforms ? 'transformer' : 'line');
  if (kind === 'line' && !entry.km) throw new Refusal('a line needs its length. List it with "km".');
  if (kind !== 'line' && entry.km) {
    throw new Refusal(`a ${kind} has no length. Remove "km", or give it "kind: line".`);
  }
  const km = entry.km ?? ONE;
  const weight = (entry.cost ?? usualCost(kind, kv, costs)).times(km);
  const region = entry.region ?? regions[from.area] ?? `area ${from.area}`;
  return { name: entry.name ? `${key} ${entry.name}` : key, kind, kv, region, km, weight, branches: {} };
}

function usualCost(kind: Element['kind'], kv: Decimal, costs: Transmission['costs']): Decimal {
  const ofLines = new Set(costs.lines.filter((line) => line.kv.eq(kv)).map(({ cost }) => cost.toString()));
  if (kind === 'line' && ofLines.size === 1) return new Decimal([...ofLines][0]!);
  if (kind === 'transformer' && costs.transformers) return costs.transformers;
  const remedy = {
    line: `, or one entry for ${kv.toString()} kV in transmission.costs.lines`,
    transformer: ', or transmission.costs.transformers',
    'series-capacitor': '',
  };
  throw new Refusal(`this ${kind} has no unit cost. Give it a "cost"${remedy[kind]}.`);
}
