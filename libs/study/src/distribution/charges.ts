import { type Decimal, ZERO } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { DispersedLoads, PointPath } from '../study-file/distribution-fields';
import type { Study } from '../study-file/study';
import type { Workings } from '../workings';
import { pointCosts } from './point-costs';
import { pointLossPercent } from './point-losses';

/** What one load pays for the network below 69 kV. Amounts are pesos a month. */
export interface DistributionCharges {
  kind: 'point' | 'dispersed';
  fixed: Decimal;
  om?: Decimal;
  lossPercent: Decimal;
}

/** Chapter 4 of the methodology. */
export function distributionCharges(
  study: Study,
  capacityKw: Decimal,
  distribution: PointPath | DispersedLoads,
  workings: Workings,
): DistributionCharges {
  if (distribution.kind === 'dispersed') return dispersedCharges(study, capacityKw, distribution, workings);
  return {
    kind: 'point',
    ...pointCosts(distribution, capacityKw, study.plantFactor, workings),
    lossPercent: pointLossPercent(distribution, capacityKw, workings),
  };
}

/** Met. 4.12 to 4.16. `Cp` is an estimate: the monthly bill uses the zone's loss percentage (TC-H 2.2.1). */
function dispersedCharges(
  { plantFactor: Fp, losses }: Study,
  capacityKw: Decimal,
  { demandKw: Dser = capacityKw, meanPrice: Tser, zone }: DispersedLoads,
  workings: Workings,
): DistributionCharges {
  const { demandKw: Dzona, yearlyCost: Ctot, monthlyLossKwh: Pzona, lossPercent } = zone;
  const unit = 'pesos a month';
  const PCser = workings.step(
    'Met. 4.14 III',
    'PCser = Dser / Dzona × Fp',
    { Dser, Dzona, Fp },
    Dser.times(Fp).div(Dzona),
  );
  const shareOf = (pesos: Decimal, months: number): Decimal =>
    pesos.times(Dser).times(Fp).div(Dzona.times(months)).toDecimalPlaces(2);
  const fixed = workings.step(
    'Met. 4.14 IV',
    'Cf = Ctot × PCser / 12',
    { Ctot, PCser },
    shareOf(Ctot, 12),
    unit,
  );
  if (losses === 'in-kind')
    workings.step('Met. 4.16', message('formula-in-kind', { symbol: 'Cp' }), {}, ZERO, unit);
  else {
    const estimate = shareOf(Pzona.times(Tser), 1);
    workings.step('Met. 4.15', message('formula-dispersed-losses'), { PCser, Pzona, Tser }, estimate, unit);
  }
  return { kind: 'dispersed', fixed, lossPercent };
}
