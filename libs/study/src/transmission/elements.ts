import { at, Decimal, Faults, ONE, Refusal, type Where } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type ElementEntry, LEAST_KV, type Transmission } from '../study-file/transmission-fields';
import { type BranchId, branchLabel } from './branch-ids';
import { branchesOf, type CaseBranch, caseKind, caseKv, type Cases } from './cases';
import { checkListed, type ListedElements } from './element-table';

/** A line or transformer of 69 kV or more (Met. 2.3), with its weight (Met. 3.8). */
export interface NetworkElement extends BranchId, Pick<CaseBranch, 'inCases'> {
  /** The name that the study gives it. */
  label?: string;
  kind: NonNullable<ElementEntry['kind']>;
  kv: Decimal;
  region: string;
  /** The case's area, where that has no name and stands for the region. */
  area?: number;
  /** 1 for anything but a line. */
  km: Decimal;
  unitCost: Decimal;
  /** `w`, in pesos per MW. */
  weight: Decimal;
}

/** Joins the two cases' branches with what the study says of them. */
export function elementsOf(
  transmission: Transmission,
  cases: Cases,
  listed: ListedElements,
): NetworkElement[] {
  const faults = new Faults();
  const branches = branchesOf(cases);
  const elements = [...branches].flatMap(([key, found]) => {
    if (!found.branch.inService) return [];
    const entry = listed.get(key);
    try {
      return elementOf(found, transmission, entry) ?? [];
    } catch (error) {
      const { elementsFile } = transmission;
      const list: Where = elementsFile ? (entry?.where ?? elementsFile) : 'transmission.elements';
      faults.absorb(error, [list, message('at-branch', { branch: branchLabel(found.id) })]);
      return [];
    }
  });
  checkListed(listed, branches, faults).throwIfAny();
  if (elements.length > 0) return elements;
  throw new Refusal(at('transmission', message('study-no-elements', { kv: LEAST_KV })));
}

function elementOf(
  found: CaseBranch,
  { costs, regions }: Transmission,
  entry: Partial<ElementEntry> = {},
): NetworkElement | undefined {
  const { id, grid, branch, inCases } = found;
  if (entry.exclude ?? branch.isSwitch) return undefined;
  const kv = entry.kv ?? new Decimal(caseKv(found));
  if (kv.lte(0)) throw new Refusal(message('study-element-needs-kv'));
  if (kv.lt(LEAST_KV)) return undefined;

  const kind = entry.kind ?? caseKind(found);
  if (kind === 'line' && !entry.km) throw new Refusal(message('study-line-needs-km'));
  const km = entry.km ?? ONE;
  if (kind !== 'line' && !km.eq(1)) throw new Refusal(message('study-element-has-no-length', { kind }));
  const unitCost = entry.cost ?? usualCost(kind, kv, costs);
  const { area } = grid.buses[branch.from]!;
  const region = entry.region ?? regions[area];
  const location =
    region === undefined ? { region: message('study-area', { area }).message, area } : { region };
  return {
    ...id,
    label: entry.name,
    kind,
    kv,
    ...location,
    km,
    unitCost,
    weight: unitCost.times(km),
    inCases,
  };
}

function usualCost(kind: NetworkElement['kind'], kv: Decimal, costs: Transmission['costs']): Decimal {
  if (kind === 'series-capacitor') throw new Refusal(message('study-capacitor-needs-cost'));
  if (kind === 'transformer') {
    if (costs.transformers) return costs.transformers;
    throw new Refusal(message('study-transformer-needs-cost'));
  }
  const ofLines = new Set(costs.lines.filter((line) => line.kv.eq(kv)).map(({ cost }) => cost.toString()));
  if (ofLines.size === 1) return new Decimal([...ofLines][0]!);
  throw new Refusal(message('study-line-needs-cost', { kv: kv.toString() }));
}
