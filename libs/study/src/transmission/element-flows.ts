import { Decimal, ZERO } from '@porteo/regulation';
import type { LoadFlow } from '../load-flow/solve';
import type { Scenario } from '../study-file/transmission-fields';
import type { Element } from './elements';
import type { ScenarioFlows } from './scenarios';

export interface State {
  /** At the receiving end (Met. 3.4); positive from the branch's first bus to its second. */
  flowMw: Decimal;
  lossKw: Decimal;
}

export type Comparison = Record<'without' | 'with', State>;

/** An element with its state in the four cases of Met. 3.4. */
export type StudiedElement = Element & Record<Scenario, Comparison>;

export function studiedElement(element: Element, flows: Record<Scenario, ScenarioFlows>): StudiedElement {
  return {
    ...element,
    maximum: comparisonOf(flows.maximum, element.branches.maximum),
    minimum: comparisonOf(flows.minimum, element.branches.minimum),
  };
}

/** Met. 5.1 redefines the flow as the largest of all situations. The loss stays that of the normal one. */
function comparisonOf(flows: ScenarioFlows, branch: number | undefined): Comparison {
  const states = flows.with.map(({ flow }) => stateOf(flow, branch));
  const { flowMw } = states.reduce((best, next) => (next.flowMw.abs().gt(best.flowMw.abs()) ? next : best));
  return { without: stateOf(flows.without, branch), with: { flowMw, lossKw: states[0]!.lossKw } };
}

/** Rounded to the watt, so that the solver's last digits never count as a change. */
function stateOf({ branches }: LoadFlow, branch: number | undefined): State {
  if (branch === undefined) return { flowMw: ZERO, lossKw: ZERO };
  const { pf, pt } = branches[branch]!;
  // Where both ends feed the element's own loss, neither receives anything.
  const receivedMw = pf >= pt ? Math.max(-pt, 0) : Math.min(pf, 0);
  return {
    flowMw: new Decimal(Math.round(receivedMw * 1e6)).div(1e6),
    lossKw: new Decimal(Math.round((pf + pt) * 1e6)).div(1000),
  };
}

/** Met. 3.7: the larger magnitude of the two scenarios. */
export function peakFlowMw({ maximum, minimum }: StudiedElement, service: keyof Comparison): Decimal {
  return Decimal.max(maximum[service].flowMw.abs(), minimum[service].flowMw.abs());
}

/** Met. 3.16. */
export function peakLossKw({ maximum, minimum }: StudiedElement, service: keyof Comparison): Decimal {
  return Decimal.max(maximum[service].lossKw, minimum[service].lossKw);
}
