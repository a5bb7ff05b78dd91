import { Decimal, sum } from '@porteo/regulation';
import type { Study } from '../study-file/study';
import type { Transmission } from '../study-file/transmission-fields';
import type { Workings } from '../workings';
import type { StudiedElement } from './element-flows';
import type { LossChange } from './losses';
import { chargePerKwh, distanceFactor } from './minimum-charge';
import { shareOfNetwork } from './network-use';
import { fixedCharge, inKindPercent, type PeriodLoss, periodLosses, variableCharge } from './normal-charge';

/** Conv. OCTAVA. */
const LEAST_LOAD_FACTOR = '0.25';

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
  transmission: Transmission,
  { elements, changes }: { elements: readonly StudiedElement[]; changes: readonly LossChange[] },
  workings: Workings,
): TransmissionCharges {
  function held(symbol: 'rser' | 'fad', studied: Decimal): Decimal {
    const agreed = study.review?.[symbol];
    return agreed
      ? workings.step('Conv. SEXTA', `${symbol} = the value in force, in its place`, {}, agreed)
      : studied;
  }
  workings.begin('Use of the network');
  const rser = held('rser', shareOfNetwork(elements, workings));

  workings.begin('Fixed charge');
  const cfur = fixedCharge(study, transmission.costs, rser, changes, workings);

  workings.begin('Variable charge, for a typical month');
  const periods = periodLosses(transmission, changes, workings);
  const { loadFactor } = transmission;
  const FC = workings.step(
    'Met. 3.28',
    'FC = max(loadFactor, 0.25)',
    { loadFactor },
    Decimal.max(loadFactor, LEAST_LOAD_FACTOR),
  );
  const cvur = variableCharge(study, periods, FC, workings);
  const PC = sum(study.loads.map(({ capacityKw }) => capacityKw));
  const percent = study.losses === 'in-kind' ? inKindPercent(periods, PC, workings) : undefined;

  workings.begin('Minimum charge');
  const fad = held('fad', distanceFactor(elements, workings));
  const m = chargePerKwh(transmission.accounts, fad, workings);
  const T = sum(periods.map(({ hours }) => hours));
  const ETPR = workings.step(
    'Met. 3.28',
    'ETPR = FC × PC × Σ T',
    { FC, PC, 'Σ T': T },
    FC.times(PC).times(T),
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
    'excess = CFUR + CVUR − CMIN; the minimum applies below 0',
    { CFUR: cfur, CVUR: cvur, CMIN: cmin },
    cfur.plus(cvur).minus(cmin),
    'pesos a month',
  );
  return { rser, fad, cfur, cvur, m, cmin, periods, inKindPercent: percent, minimumApplies: excess.lt(0) };
}
