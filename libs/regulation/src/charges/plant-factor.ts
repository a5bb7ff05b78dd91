import { INTERVALS_PER_HOUR, lengthOf } from '@porteo/kernel';
import { totalOf } from '../calendar/periods';
import { kwhOf } from '../intervals/series';
import type { Sums } from '../intervals/sums';
import type { Timeline } from '../intervals/timeline';
import { Figure } from '../statement/figure';

export type Scale = (figure: Figure) => Figure;

/** Interpretation `plantFactor`: the study's fixed charges hold a plant factor, which may be replaced by the month's own. */
export function plantFactorScale({ terms, service }: Timeline, { generatedW }: Sums): Scale {
  if (terms.interpretations.plantFactor === 'studied') return (figure) => figure;
  const hours = Figure.given('intervalsInService', lengthOf(service)).div(INTERVALS_PER_HOUR);
  const monthly = Figure.given('deliveredKwh', totalOf(kwhOf(generatedW)), 'kWh')
    .div(Figure.given('capacityKw[source]', terms.source.capacityKw, 'kW').times(hours))
    .as('monthlyPlantFactor');
  return (figure) => figure.times(monthly).div(Figure.given('plantFactor', terms.convenio.plantFactor!));
}
