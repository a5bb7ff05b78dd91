import { Faults, pesosText } from '@porteo/regulation';
import {
  type AmendmentBlock,
  amendmentBlock,
  type Blocks,
  convenioBlock,
  distributionBlock,
} from './contract-blocks';
import { type DistributionCharges, distributionCharges } from './distribution/charges';
import type { Grid } from './grid';
import type { Study } from './study-file/study';
import { type Scenario, SCENARIOS, type Transmission } from './study-file/transmission-fields';
import { type TransmissionCharges, transmissionCharges } from './transmission/charges';
import { studiedElement } from './transmission/element-flows';
import { elementsOf } from './transmission/elements';
import { type LossChange, lossChangesOf } from './transmission/losses';
import { type ElementUse, usesOf } from './transmission/network-use';
import { type ScenarioFlows, solveScenario } from './transmission/scenarios';
import { figure, type Section, Workings } from './workings';

/** What a study found at 69 kV or more. Figures are decimal text, and amounts are pesos a month. */
export interface NetworkFindings extends Record<'rser' | 'fad' | 'm' | 'cfur' | 'cvur' | 'cmin', string> {
  minimumApplies: boolean;
  loadFlows: { scenario: Scenario; situation: string | null; lossesMw: string; limitedBuses: number[] }[];
  elements: ElementUse[];
  losses: Record<'kv' | 'region' | 'peakKw' | 'maximumKw' | 'minimumKw' | 'cmcTrans', string>[];
}

export interface StudyResult extends Blocks {
  name?: string;
  amendment?: AmendmentBlock;
  transmission?: NetworkFindings;
  workings: Section[];
}

/** Gives the grid of a case that the study names. */
export type CaseLoader = (name: string) => Promise<Grid>;

/** The same calculation serves a new convenio, its yearly update and its five-year review. */
export async function runStudy(study: Study, loadCase: CaseLoader): Promise<StudyResult> {
  const [above, below] = [new Workings(), new Workings()];
  const loads = distributionBlocks(study, below);
  const network = study.transmission && (await studyNetwork(study, study.transmission, loadCase, above));
  const blocks = { convenio: convenioBlock(study, network?.charges), loads };
  return {
    name: study.name,
    ...blocks,
    amendment: study.review && amendmentBlock(study.review, blocks),
    transmission: network?.findings,
    workings: [...above.sections, ...below.sections],
  };
}

function distributionBlocks(study: Study, workings: Workings): Blocks['loads'] {
  const faults = new Faults();
  const blocks = study.loads.flatMap(({ id, capacityKw, distribution }) => {
    if (!distribution) return [];
    workings.begin(`Below 69 kV: ${id} (${distribution.kind})`);
    const work = (): DistributionCharges => distributionCharges(study, capacityKw, distribution, workings);
    const charges = faults.attempt(work, `loads.${id}.distribution`);
    return charges ? [[id, { distribution: distributionBlock(study, charges) }] as const] : [];
  });
  faults.throwIfAny();
  return Object.fromEntries(blocks);
}

async function studyNetwork(
  study: Study,
  transmission: Transmission,
  loadCase: CaseLoader,
  workings: Workings,
): Promise<{ charges: TransmissionCharges; findings: NetworkFindings }> {
  const [maximumCase, minimumCase] = [transmission.maximum.case, transmission.minimum.case];
  const maximum = await loadCase(maximumCase);
  const minimum = minimumCase === maximumCase ? maximum : await loadCase(minimumCase);
  const listed = elementsOf(transmission, { maximum, minimum });
  const flows = {
    maximum: await solveScenario('maximum', maximum, transmission, study.loads),
    minimum: await solveScenario('minimum', minimum, transmission, study.loads),
  };
  const elements = listed.map((element) => studiedElement(element, flows));
  const changes = lossChangesOf(elements, transmission.costs.cmcTrans);
  const charges = transmissionCharges(study, transmission, { elements, changes }, workings);
  const findings = {
    rser: figure(charges.rser),
    fad: figure(charges.fad),
    m: figure(charges.m),
    cfur: pesosText(charges.cfur),
    cvur: pesosText(charges.cvur),
    cmin: pesosText(charges.cmin),
    minimumApplies: charges.minimumApplies,
    loadFlows: SCENARIOS.flatMap((scenario) => printLoadFlows(scenario, flows[scenario])),
    elements: usesOf(elements),
    losses: changes.map(printLossChange),
  };
  return { charges, findings };
}

function printLoadFlows(scenario: Scenario, flows: ScenarioFlows): NetworkFindings['loadFlows'] {
  return [{ situation: null, flow: flows.without }, ...flows.with].map(({ situation, flow }) => ({
    scenario,
    situation,
    lossesMw: flow.lossesMw.toFixed(6),
    limitedBuses: flow.limitedBuses,
  }));
}

function printLossChange({
  kv,
  region,
  peakKw,
  scenarioKw,
  cmcTrans,
}: LossChange): NetworkFindings['losses'][number] {
  return {
    kv: figure(kv),
    region,
    peakKw: peakKw.toFixed(3),
    maximumKw: scenarioKw.maximum.toFixed(3),
    minimumKw: scenarioKw.minimum.toFixed(3),
    cmcTrans: figure(cmcTrans),
  };
}
