import { Decimal, sum, ZERO } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Period, PERIODS } from '@porteo/regulation';
import type { Study } from '../study-file/study';
import type { Scenario, Transmission } from '../study-file/transmission-fields';
import type { Workings } from '../workings';
import type { LossChange } from './losses';

/** A time-of-use period of the study's typical month. */
export interface PeriodLoss {
  period: Period;
  hours: Decimal;
  lossKw: Decimal;
  price: Decimal;
}

function totalKw(changes: readonly LossChange[], scenario: Scenario): Decimal {
  return sum(changes.map(({ scenarioKw }) => scenarioKw[scenario]));
}

/** Met. 3.14 to 3.22: `CFUR`, in pesos a month. */
export function fixedCharge(
  { plantFactor: Fp, losses }: Study,
  { ct: CT, cmcGen: CMCgen = ZERO }: Transmission['costs'],
  rser: Decimal,
  changes: readonly LossChange[],
  workings: Workings,
): Decimal {
  const CTser = workings.step('Met. 3.14', 'CTser = CT × rser', { CT, rser }, CT.times(rser), 'pesos');
  const Ctrans = workings.step(
    'Met. 3.18',
    message('formula-transmission-losses'),
    { 'Σ ΔP': sum(changes.map(({ peakKw }) => peakKw)) },
    sum(changes.map(({ cmcTrans, peakKw }) => cmcTrans.times(peakKw))),
    'pesos',
  );
  const maximumKw = totalKw(changes, 'maximum');
  const Cgen =
    losses === 'in-kind'
      ? workings.step('Met. 3.21', message('formula-in-kind', { symbol: 'Cgen' }), {}, ZERO, 'pesos')
      : workings.step(
          'Met. 3.20',
          'Cgen = CMCgen × Σ ΔΩmax',
          { CMCgen, 'Σ ΔΩmax': maximumKw },
          CMCgen.times(maximumKw),
          'pesos',
        );
  return workings.step(
    'Met. 3.22',
    'CFUR = (CTser + Ctrans + Cgen) × Fp',
    { CTser, Ctrans, Cgen, Fp },
    sum([CTser, Ctrans, Cgen]).times(Fp).toDecimalPlaces(2),
    'pesos a month',
  );
}

/** Met. 3.25: each period has the losses of the scenario that the study assigns to it. */
export function periodLosses(
  { periods }: Transmission,
  changes: readonly LossChange[],
  workings: Workings,
): PeriodLoss[] {
  return PERIODS.flatMap((period) => {
    if (!periods[period]) return [];
    const { scenario, hours, price = ZERO } = periods[period];
    const equation = message('formula-period-loss', { period, scenario });
    return {
      period,
      hours,
      price,
      lossKw: workings.step('Met. 3.25', equation, {}, totalKw(changes, scenario), 'kW'),
    };
  });
}

/** Met. 3.26, 3.27 and 3.29: `CVUR` of the typical month. */
export function variableCharge(
  { losses }: Study,
  periods: readonly PeriodLoss[],
  FC: Decimal,
  workings: Workings,
): Decimal {
  const unit = 'pesos a month';
  if (losses === 'in-kind')
    return workings.step('Met. 3.29', message('formula-in-kind', { symbol: 'CVUR' }), {}, ZERO, unit);
  const inputs: Record<string, Decimal> = { FC };
  const costs = periods.map(({ period, hours: T, lossKw, price }) => {
    inputs[`ENER ${period}`] = price;
    return workings
      .step('Met. 3.26', message('formula-period-energy', { period }), { T, lossKw }, T.times(lossKw), 'kWh')
      .times(price);
  });
  return workings.step(
    'Met. 3.27',
    'CVUR = FC × Σ ENER × ΔES',
    inputs,
    FC.times(sum(costs)).toDecimalPlaces(2),
    unit,
  );
}

/** Conv. SEXTA: the losses as a share of the power wheeled, which is what `CVUR` would have priced. */
export function inKindPercent(periods: readonly PeriodLoss[], PC: Decimal, workings: Workings): Decimal {
  const T = sum(periods.map(({ hours }) => hours));
  const lostKwh = sum(periods.map(({ hours, lossKw }) => hours.times(lossKw)));
  return workings.step(
    'Conv. SEXTA',
    message('formula-in-kind-percent'),
    { 'Σ T × lossKw': lostKwh, PC, 'Σ T': T },
    Decimal.max(0, lostKwh.times(100).div(PC.times(T))).toDecimalPlaces(4),
    '%',
  );
}
