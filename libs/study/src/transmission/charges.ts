import { Decimal, sum } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { interpretationsOf } from '../study-file/interpretation-fields';
import type { Study } from '../study-file/study';
import type { Scenario, Transmission } from '../study-file/transmission-fields';
import type { Workings } from '../workings';
import type { StudiedElement } from './element-flows';
import type { LossChange } from './losses';
import { chargePerKwh, distanceFactor } from './minimum-charge';
import { shareOfNetwork } from './network-use';
import { fixedCharge, inKindPercent, type PeriodLoss, periodLosses, variableCharge } from './normal-charge';
import type { ScenarioFlows } from './scenarios';

/** Conv. OCTAVA. */
const LEAST_LOAD_FACTOR = '0.25';

/** The network with its load flows solved. No interpretation changes it. */
export interface SolvedNetwork {
  transmission: Transmission;
  flows: Record<Scenario, ScenarioFlows>;
  elements: readonly StudiedElement[];
  changes: readonly LossChange[];
}

export interface TransmissionCharges {
  rser: Decimal;
  fad: Decimal;
  cfur: Decimal;
  cvur: Decimal;
  m: Decimal;
  cmin: Decimal;
  periods: PeriodLoss[];
  inKindPercent?: Decimal;
  /** Met. 3.32: `CFUR + CVUR < CMIN`. */
  minimumApplies: boolean;
}

/** Chapter 3 of the methodology and Anexo TM-H, from flows that are already solved. */
export function transmissionCharges(
  study: Study,
  { transmission, elements, changes }: SolvedNetwork,
  workings: Workings,
): TransmissionCharges {
  const interpretations = interpretationsOf(study);
  function inForceOr(symbol: 'rser' | 'fad', studied: Decimal): Decimal {
    const agreed = study.review?.[symbol];
    return agreed
      ? workings.step('Conv. SEXTA', message('formula-in-force', { symbol }), {}, agreed)
      : studied;
  }
  workings.begin(message('study-section-use'));
  const rser = inForceOr('rser', shareOfNetwork(elements, workings));

  workings.begin(message('study-section-fixed'));
  const cfur = fixedCharge(study, transmission.costs, rser, changes, workings);

  workings.begin(message('study-section-variable'));
  const periods = periodLosses(transmission, changes, workings);
  const { loadFactor } = transmission;
  const FC = workings.step(
    'Met. 3.28',
    message('formula-load-factor'),
    { loadFactor },
    Decimal.max(loadFactor, LEAST_LOAD_FACTOR),
  );
  const cvur = variableCharge(study, periods, FC, workings);
  const PC = sum(study.loads.map(({ capacityKw }) => capacityKw));
  const percent = study.losses === 'in-kind' ? inKindPercent(periods, PC, workings) : undefined;

  workings.begin(message('study-section-minimum'));
  const fad = inForceOr('fad', distanceFactor(elements, interpretations, workings));
  const m = chargePerKwh(transmission.accounts, fad, workings);
  const T = sum(periods.map(({ hours }) => hours));
  // Interpretation etprLoads.
  const countsAll = interpretations.etprLoads === 'all';
  const counted = study.loads.filter(({ distribution }) => countsAll || !distribution);
  const [symbol, countedKw] = [countsAll ? 'PC' : 'PC≥69', sum(counted.map(({ capacityKw }) => capacityKw))];
  const ETPR = workings.step(
    'Met. 3.28',
    `ETPR = FC × ${symbol} × Σ T`,
    { FC, [symbol]: countedKw, 'Σ T': T },
    FC.times(countedKw).times(T),
    'kWh',
  );
  const cmin = workings.step(
    'Met. 3.30',
    'CMIN = m × ETPR',
    { m, ETPR },
    m.times(ETPR).toDecimalPlaces(2),
    'pesos a month',
  );
  const excess = workings.step(
    'Met. 3.32',
    message('formula-excess'),
    { CFUR: cfur, CVUR: cvur, CMIN: cmin },
    cfur.plus(cvur).minus(cmin),
    'pesos a month',
  );
  return { rser, fad, cfur, cvur, m, cmin, periods, inKindPercent: percent, minimumApplies: excess.lt(0) };
}
