import { pesosText } from '@porteo/kernel';
import { type Scenario, SCENARIOS } from './study-file/transmission-fields';
import type { SolvedNetwork, TransmissionCharges } from './transmission/charges';
import type { LossChange } from './transmission/losses';
import { type ElementUse, usesOf } from './transmission/network-use';
import type { ScenarioFlows } from './transmission/scenarios';
import { decimalText } from './workings';

/** What a study found at 69 kV or more. Figures are decimal text, and amounts are pesos a month. */
export interface NetworkFindings extends Record<'rser' | 'fad' | 'm' | 'cfur' | 'cvur' | 'cmin', string> {
  minimumApplies: boolean;
  loadFlows: { scenario: Scenario; situation: string | null; lossesMw: string; limitedBuses: number[] }[];
  elements: ElementUse[];
  losses: (Record<'kv' | 'region' | 'peakKw' | 'maximumKw' | 'minimumKw' | 'cmcTrans', string> &
    Pick<ElementUse, 'area'>)[];
}

export function findingsOf(
  charges: TransmissionCharges,
  { elements, changes, flows }: SolvedNetwork,
): NetworkFindings {
  return {
    rser: decimalText(charges.rser),
    fad: decimalText(charges.fad),
    m: decimalText(charges.m),
    cfur: pesosText(charges.cfur),
    cvur: pesosText(charges.cvur),
    cmin: pesosText(charges.cmin),
    minimumApplies: charges.minimumApplies,
    loadFlows: SCENARIOS.flatMap((scenario) => printLoadFlows(scenario, flows[scenario])),
    elements: usesOf(elements),
    losses: changes.map(printLossChange),
  };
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
  area,
  peakKw,
  scenarioKw,
  cmcTrans,
}: LossChange): NetworkFindings['losses'][number] {
  return {
    kv: decimalText(kv),
    region,
    area,
    peakKw: peakKw.toFixed(3),
    maximumKw: scenarioKw.maximum.toFixed(3),
    minimumKw: scenarioKw.minimum.toFixed(3),
    cmcTrans: decimalText(cmcTrans),
  };
}
