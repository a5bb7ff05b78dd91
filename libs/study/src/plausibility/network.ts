import { closestName, type Fault, foldName, sum, type Where } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Study } from '../study-file/study';
import { LEAST_KV, type Scenario, SCENARIOS, type Transmission } from '../study-file/transmission-fields';
import { type BranchId, branchLabel } from '../transmission/branch-ids';
import { branchesOf, type CaseBranch, caseKind, caseKv, type Cases } from '../transmission/cases';
import type { StudiedElement } from '../transmission/element-flows';
import type { ListedElement, ListedElements } from '../transmission/element-table';
import { Doubts } from './doubts';

/** A level's name may differ a little from its buses' base voltage, as 220 kV does from 230. */
const KV_TOLERANCE = 0.1;
/** The dispatch holds ratings in a linear model, so a flow may pass one slightly. */
const OVERLOAD = 1.05;

/** Where the study and its cases do not seem to describe the same network. */
export function doubtsAgainstCases(
  study: Study,
  transmission: Transmission,
  cases: Cases,
  listed: ListedElements,
): Fault[] {
  const doubts = new Doubts();
  checkDemand(study, transmission, cases, doubts);
  const baseKvs = new Map(cases.maximum.buses.map(({ id, baseKv }) => [id, baseKv]));
  for (const { id, bus, distribution } of study.loads) {
    const kv = baseKvs.get(bus!) ?? 0;
    if (!distribution && kv > 0 && kv < LEAST_KV)
      doubts.add(`loads.${id}`, message('study-load-below-69-kv', { bus: bus!, kv }));
  }
  for (const [key, found] of branchesOf(cases)) {
    const entry = listed.get(key);
    if (entry && !entry.exclude && found.branch.inService) checkEntry(entry, found, doubts);
  }
  return doubts.list();
}

function checkDemand({ loads }: Study, transmission: Transmission, cases: Cases, doubts: Doubts): void {
  const demandMw = (scenario: Scenario): number =>
    cases[scenario].buses.reduce((mw, bus) => mw + (bus.kind === 'isolated' ? 0 : bus.demandMw), 0) *
    transmission[scenario].scale.toNumber();
  const [maximumMw, minimumMw] = [demandMw('maximum'), demandMw('minimum')];
  const shown = { maximumMw: maximumMw.toFixed(1), minimumMw: minimumMw.toFixed(1) };
  if (shown.maximumMw === shown.minimumMw)
    doubts.add('transmission', message('study-scenarios-alike', { mw: shown.maximumMw }));
  else if (maximumMw < minimumMw) doubts.add('transmission', message('study-scenarios-swapped', shown));

  const peakMw = Math.max(maximumMw, minimumMw);
  if (peakMw <= 0) return;
  doubts.check('transmission.costs.ct', 'networkCostPerKw', transmission.costs.ct.div(peakMw * 1000));
  const serviceMw = sum(loads.map(({ capacityKw }) => capacityKw)).div(1000);
  if (serviceMw.gt(peakMw))
    doubts.add(
      'loads',
      message('study-service-above-demand', { serviceMw: serviceMw.toFixed(), peakMw: peakMw.toFixed(1) }),
    );
}

function checkEntry(entry: ListedElement, found: CaseBranch, doubts: Doubts): void {
  const { grid, branch, id } = found;
  const where = [entry.where, placeOf(id)];
  const baseKv = caseKv(found);
  const kv = entry.kv?.toNumber() ?? baseKv;
  const isNear = (bus: number): boolean => Math.abs(grid.buses[bus]!.baseKv - kv) <= KV_TOLERANCE * kv;
  const isLeftOut = kv > 0 && kv < LEAST_KV;
  if (isLeftOut && baseKv >= LEAST_KV) doubts.add(where, message('study-kv-drops-element', { kv, baseKv }));
  else if (baseKv > 0 && !isNear(branch.from) && !isNear(branch.to))
    doubts.add(where, message('study-kv-differs', { kv, baseKv }));
  else if (isLeftOut && (entry.km ?? entry.cost))
    doubts.add(where, message('study-element-below-69-kv', { kv }));

  if (!entry.km || isLeftOut || (entry.kind ?? caseKind(found)) !== 'line') return;
  const ohms = (Math.hypot(branch.r, branch.x) * (baseKv || kv) ** 2) / grid.baseMva;
  doubts.check(where, 'lineOhmsPerKm', ohms / entry.km.toNumber());
}

/** What shows only once the elements are weighed and the flows are solved. */
export function doubtsAgainstFlows(
  { costs }: Transmission,
  elements: readonly StudiedElement[],
  cases: Cases,
): Fault[] {
  const doubts = new Doubts();
  checkUnitCosts(elements, doubts);
  checkRegions(
    elements,
    costs.cmcTrans.flatMap(({ region }) => region ?? []),
    doubts,
  );
  for (const element of elements) {
    for (const scenario of SCENARIOS) {
      const ratingMva = cases[scenario].branches[element.inCases[scenario]?.at ?? -1]?.ratingMva ?? 0;
      const { without, with: served } = element[scenario];
      if (
        ratingMva <= 0 ||
        without.flowMw.abs().gt(ratingMva) ||
        served.flowMw.abs().lte(ratingMva * OVERLOAD)
      )
        continue;
      doubts.add(
        placeOf(element),
        message('study-element-overloaded', { scenario, mw: served.flowMw.abs().toFixed(1), ratingMva }),
      );
      break;
    }
  }
  return doubts.list();
}

/** Unit costs only weigh the elements against each other, so only their ratios can be wrong. */
function checkUnitCosts(elements: readonly StudiedElement[], doubts: Doubts): void {
  const [line, transformer] = (['line', 'transformer'] as const).map((kind) => {
    const priced = elements.filter((element) => element.kind === kind && element.unitCost.gt(0));
    const median = priced.map(({ unitCost }) => unitCost.toNumber()).sort((a, b) => a - b)[
      priced.length >> 1
    ];
    for (const element of priced)
      doubts.check(placeOf(element), 'costAgainstOthers', element.unitCost.toNumber() / median!);
    return median;
  });
  if (line && transformer) doubts.check('transmission.costs', 'transformerCostInKm', transformer / line);
}

function checkRegions(elements: readonly StudiedElement[], priced: readonly string[], doubts: Doubts): void {
  for (const region of new Set(elements.flatMap(({ region, area }) => (area === undefined ? region : [])))) {
    const other = closestName(region, priced);
    if (other !== undefined && foldName(other) !== foldName(region))
      doubts.add('transmission.costs.cmcTrans', message('study-region-like-another', { region, other }));
  }
}

function placeOf(id: BranchId): Where {
  return message('at-branch', { branch: branchLabel(id) });
}
