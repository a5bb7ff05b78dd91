import { Decimal, ZERO } from '@porteo/kernel';
import type { LoadFlow } from '../load-flow/solve';
import type { Scenario } from '../study-file/transmission-fields';
import type { NetworkElement } from './elements';
import type { ScenarioFlows } from './scenarios';

export interface ElementState {
  /** At the receiving end (Met. 3.4); positive from the element's lower bus to its higher. */
  flowMw: Decimal;
  lossKw: Decimal;
}

export interface ScenarioStates extends Record<'without' | 'with', ElementState> {
  /** With the service in each situation, the normal one first. */
  situations: ElementState[];
}

type Service = 'without' | 'with';

type InCase = NetworkElement['inCases'][Scenario];

/** An element with its state in the four cases of Met. 3.4. */
export type StudiedElement = NetworkElement & Record<Scenario, ScenarioStates>;

export function studiedElement(
  element: NetworkElement,
  flows: Record<Scenario, ScenarioFlows>,
): StudiedElement {
  return {
    ...element,
    maximum: statesOf(flows.maximum, element.inCases.maximum),
    minimum: statesOf(flows.minimum, element.inCases.minimum),
  };
}

/** Met. 5.1 redefines the flow as the largest of all situations. The loss stays that of the normal one. */
function statesOf(flows: ScenarioFlows, branch: InCase): ScenarioStates {
  const states = flows.with.map(({ flow }) => stateOf(flow, branch));
  const { flowMw } = states.reduce((best, next) => (next.flowMw.abs().gt(best.flowMw.abs()) ? next : best));
  return {
    without: stateOf(flows.without, branch),
    with: { flowMw, lossKw: states[0]!.lossKw },
    situations: states,
  };
}

/** Rounded to the watt, so that the solver's last digits never count as a change. */
function stateOf({ branches }: LoadFlow, branch: InCase): ElementState {
  if (branch === undefined) return { flowMw: ZERO, lossKw: ZERO };
  const { pf, pt } = branches[branch.at]!;
  // Where both ends feed the element's own loss, neither receives anything.
  const receivedMw = pf >= pt ? Math.max(-pt, 0) : Math.min(pf, 0);
  return {
    flowMw: new Decimal(Math.round(receivedMw * 1e6)).div(branch.reversed ? -1e6 : 1e6),
    lossKw: new Decimal(Math.round((pf + pt) * 1e6)).div(1000),
  };
}

/** Met. 3.7: the larger magnitude of the two scenarios. */
export function peakFlowMw({ maximum, minimum }: StudiedElement, service: Service): Decimal {
  return Decimal.max(maximum[service].flowMw.abs(), minimum[service].flowMw.abs());
}

/** Met. 3.16. */
export function peakLossKw({ maximum, minimum }: StudiedElement, service: Service): Decimal {
  return Decimal.max(maximum[service].lossKw, minimum[service].lossKw);
}
