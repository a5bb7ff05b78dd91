import { Decimal, sum, ZERO } from '@porteo/kernel';
import { SCENARIOS } from '../study-file/transmission-fields';
import { decimalText, type Workings } from '../workings';
import { type BranchId, branchKey } from './branch-ids';
import { peakFlowMw, type StudiedElement } from './element-flows';
import type { NetworkElement } from './elements';

/** What the service adds to one element. Figures are decimal text. */
export interface ElementUse extends BranchId, Pick<NetworkElement, 'label' | 'kind' | 'area'> {
  name: string;
  kv: string;
  region: string;
  km: string;
  unitCost: string;
  w: string;
  withoutMw: string;
  withMw: string;
  /** `w × (F with − F without)`: its term of URTser. */
  use: string;
  /** One for each of the study's `loadFlows`. A flow is positive from `from` to `to`. */
  flowsMw: string[];
  lossesKw: string[];
}

function useOf(element: StudiedElement): Decimal {
  return element.weight.times(peakFlowMw(element, 'with').minus(peakFlowMw(element, 'without')));
}

/** Met. 3.9 to 3.12: `rser`. A service that relieves the network has no negative use. */
export function shareOfNetwork(elements: readonly StudiedElement[], workings: Workings): Decimal {
  const weighted = (service: 'with' | 'without'): Decimal =>
    sum(elements.map((element) => element.weight.times(peakFlowMw(element, service))));
  const [con, sin] = [weighted('with'), weighted('without')];
  const URTser = workings.step(
    'Met. 3.9',
    'URTser = max(0, Σ w × Fcon − Σ w × Fsin)',
    { 'Σ w × Fcon': con, 'Σ w × Fsin': sin },
    Decimal.max(0, con.minus(sin)),
    'pesos',
  );
  const URTsin = workings.step(
    'Met. 3.10',
    'URTsin = Σ w × Fsin',
    { elements: new Decimal(elements.length) },
    sin,
    'pesos',
  );
  const URT = workings.step(
    'Met. 3.11',
    'URT = URTser + URTsin',
    { URTser, URTsin },
    URTser.plus(URTsin),
    'pesos',
  );
  return workings.step(
    'Met. 3.12',
    'rser = URTser / URT',
    { URTser, URT },
    URT.isZero() ? ZERO : URTser.div(URT),
  );
}

/** Every element, those that the service uses most first. */
export function usesOf(elements: readonly StudiedElement[]): ElementUse[] {
  return elements
    .map((element) => ({ element, use: useOf(element) }))
    .sort((a, b) => b.use.comparedTo(a.use))
    .map(({ element, use }) => printUse(element, use));
}

function printUse(element: StudiedElement, use: Decimal): ElementUse {
  const { from, to, circuit, label, kind, region, area } = element;
  const states = SCENARIOS.flatMap((scenario) => [
    element[scenario].without,
    ...element[scenario].situations,
  ]);
  return {
    name: label ? `${branchKey(element)} ${label}` : branchKey(element),
    from,
    to,
    circuit,
    label,
    kind,
    kv: decimalText(element.kv),
    region,
    area,
    km: decimalText(element.km),
    unitCost: decimalText(element.unitCost),
    w: decimalText(element.weight),
    withoutMw: peakFlowMw(element, 'without').toFixed(6),
    withMw: peakFlowMw(element, 'with').toFixed(6),
    use: decimalText(use),
    flowsMw: states.map(({ flowMw }) => flowMw.toFixed(6)),
    lossesKw: states.map(({ lossKw }) => lossKw.toFixed(3)),
  };
}
