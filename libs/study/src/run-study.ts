import { at, type Fault, Faults } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { compare, type Comparison, type TheirFigure } from './comparison';
import {
  type AmendmentBlock,
  amendmentBlock,
  type ContractBlocks,
  convenioBlock,
  distributionBlock,
} from './contract-blocks';
import { type DistributionCharges, distributionCharges } from './distribution/charges';
import { findingsOf, type NetworkFindings } from './findings';
import { effectsOf, type InterpretationEffect } from './interpretations';
import { doubtfulInputs } from './plausibility/inputs';
import { doubtsAgainstCases, doubtsAgainstFlows } from './plausibility/network';
import type { Study } from './study-file/study';
import type { Transmission } from './study-file/transmission-fields';
import { type CaseLoader, loadCases } from './transmission/cases';
import { type SolvedNetwork, transmissionCharges } from './transmission/charges';
import { studiedElement } from './transmission/element-flows';
import { type ElementsLoader, listedElements } from './transmission/element-table';
import { elementsOf } from './transmission/elements';
import { lossChangesOf } from './transmission/losses';
import { solveScenario } from './transmission/scenarios';
import { type Section, Workings } from './workings';

export interface StudyResult extends ContractBlocks {
  name?: string;
  amendment?: AmendmentBlock;
  /** Inputs that are allowed and unlikely, and what the cases hold that is simplified. */
  warnings: Fault[];
  transmission?: NetworkFindings;
  interpretations?: InterpretationEffect[];
  comparison?: Comparison;
  workings: Section[];
}

export interface StudyOptions {
  /** Needed by a study that has an `elementsFile`. */
  loadElements?: ElementsLoader;
  /** The other party's figures, to compare with ours. */
  theirs?: readonly TheirFigure[];
  /** Hears of each warning at once, since one may explain a refusal that follows. */
  onWarning?: (warning: Fault) => void;
}

/** The same calculation serves a new convenio, its yearly update and its five-year review. */
export async function runStudy(
  study: Study,
  loadCase: CaseLoader,
  { loadElements, theirs, onWarning }: StudyOptions = {},
): Promise<StudyResult> {
  const warnings: Fault[] = [];
  const warn = (found: readonly Fault[]): void =>
    found.forEach((warning) => {
      warnings.push(warning);
      onWarning?.(warning);
    });
  warn(doubtfulInputs(study));

  const [above, below] = [new Workings(), new Workings()];
  const loads = distributionBlocks(study, below);
  const network =
    study.transmission && (await solveNetwork(study, study.transmission, { loadCase, loadElements }, warn));
  const charges = network && transmissionCharges(study, network, above);
  const blocks = { convenio: convenioBlock(study, charges), loads };
  const result = {
    name: study.name,
    ...blocks,
    amendment: study.review && amendmentBlock(study.review, blocks),
    warnings,
    transmission: charges && findingsOf(charges, network),
    interpretations: charges && effectsOf(study, network, charges),
    workings: [...above.sections, ...below.sections],
  };
  return theirs ? { ...result, comparison: compare(theirs, study, result, network) } : result;
}

function distributionBlocks(study: Study, workings: Workings): ContractBlocks['loads'] {
  const faults = new Faults();
  const blocks = study.loads.flatMap(({ id, capacityKw, distribution }) => {
    if (!distribution) return [];
    workings.begin(message('study-section-distribution', { load: id, kind: distribution.kind }), id);
    const work = (): DistributionCharges => distributionCharges(study, capacityKw, distribution, workings);
    const charges = faults.attempt(work, `loads.${id}.distribution`);
    return charges ? [[id, { distribution: distributionBlock(study, charges) }] as const] : [];
  });
  faults.throwIfAny();
  return Object.fromEntries(blocks);
}

async function solveNetwork(
  study: Study,
  transmission: Transmission,
  { loadCase, loadElements }: { loadCase: CaseLoader; loadElements?: ElementsLoader },
  warn: (found: readonly Fault[]) => void,
): Promise<SolvedNetwork> {
  const grids = await loadCases(transmission, async (name) => {
    const grid = await loadCase(name);
    warn((grid.codedWarnings ?? []).map((warning) => at(name, warning)));
    return grid;
  });
  const listed = await listedElements(transmission, loadElements);
  warn(doubtsAgainstCases(study, transmission, grids, listed));
  const charged = elementsOf(transmission, grids, listed);
  const flows = {
    maximum: await solveScenario('maximum', grids.maximum, transmission, study.loads),
    minimum: await solveScenario('minimum', grids.minimum, transmission, study.loads),
  };
  const elements = charged.map((element) => studiedElement(element, flows));
  warn(doubtsAgainstFlows(transmission, elements, grids));
  return { transmission, flows, elements, changes: lossChangesOf(elements, transmission.costs.cmcTrans) };
}
