import { addMonths, daysInYear, type Decimal, yearOf } from '@porteo/kernel';
import type { CompensatedLoad } from '../bank/run-month';
import { totalOf } from '../calendar/periods';
import { rulesOf } from '../calendar/tariffs';
import type { Load } from '../contract/terms';
import type { Timeline } from '../intervals/timeline';
import type { Prices, TariffKey } from '../prices/prices';
import type { TariffCharge } from '../prices/rows';
import { Figure } from '../statement/figure';
import type { Charge } from '../statement/lines';
import type { Escalate } from './escalate';
import type { Scale } from './plant-factor';

export interface SuppliedLoad extends CompensatedLoad {
  billingDemandKw: Decimal;
}

/** Anexo TC-H: a load below 69 kV pays for the distribution network, less the part that its normal supply pays. */
export function distributionCharges(
  { terms, month }: Timeline,
  supplied: SuppliedLoad,
  prices: Prices,
  escalate: Escalate,
  byPlantFactor: Scale,
): Charge[] {
  const { load, transportedKwh } = supplied;
  if (!load?.distribution) return [];
  const { kind, fixed, om, lossPercent } = load.distribution;
  const point = load.id;
  const charges: Charge[] = [
    { code: 'CF', point, figure: byPlantFactor(escalate('fixed', fixed).times(fixedShare(load, supplied))) },
  ];

  if (kind === 'point') {
    const hours = Figure.given('hoursInYear', 24 * daysInYear(yearOf(month)));
    const reserved = Figure.given('capacityKw', load.capacityKw, 'kW').times(hours).div(12).as('Er', 'kWh');
    const bought = Figure.given(
      'ETN',
      totalOf(supplied.faltanteKwh).minus(totalOf(supplied.compensatedKwh)),
      'kWh',
    );
    const figure = escalate('om', om!)
      .times(Figure.max(reserved.minus(bought), 0))
      .div(reserved);
    charges.push({ code: 'COM', point, figure });
  }

  if (terms.convenio.losses === 'paid' && transportedKwh.gt(0) && lossPercent.gt(0)) {
    const percent = Figure.given('lossPercent', lossPercent, '%');
    const lostKwh = Figure.given('transportedKwh', transportedKwh, 'kWh')
      .times(percent)
      .div(Figure.constant(100).minus(percent));
    const key = { month, tariff: load.tariff, region: load.region };
    const estimate = estimatedMeanPrice(key, prices);
    const price = estimate ?? Figure.given('precio_medio', prices.charge(key, 'precio_medio'), 'MXN/kWh');
    charges.push({ code: 'CP', point, figure: lostKwh.times(price), estimated: estimate !== undefined });
  }
  return charges;
}

function fixedShare(load: Load, { demandKw, billingDemandKw }: SuppliedLoad): Figure {
  const measured = Figure.given('demandKw', demandKw, 'kW');
  const billed = Figure.given('billingDemandKw', billingDemandKw, 'kW');
  const capacity = Figure.given('capacityKw', load.capacityKw, 'kW');
  // The annex's three cases in one: 1 where X − Y ≥ Z, (Z − Y)/Z where X ≤ Z, and otherwise (X − Y)/Z.
  const share = Figure.max(measured, capacity).minus(billed).div(capacity);
  return Figure.min(Figure.max(share, 0), 1).as('f');
}

/** Until `precio_medio` is published: last year's, moved as the energy charge has moved. */
function estimatedMeanPrice(key: TariffKey, prices: Prices): Figure | undefined {
  if (prices.published(key, 'precio_medio')) return undefined;
  const lastYear = { ...key, month: addMonths(key.month, -12) };
  const [charge, chargeThen] = [key, lastYear].map((each) =>
    rulesOf(key.tariff).family === 'flat' ? prices.flatEnergyColumn(each) : 'intermedio',
  ) as [TariffCharge, TariffCharge];
  const [mean, now, then] = [
    prices.published(lastYear, 'precio_medio'),
    prices.published(key, charge),
    prices.published(lastYear, chargeThen),
  ];
  if (!mean || !now || !then?.gt(0)) return undefined;
  return Figure.given(`precio_medio[${lastYear.month}]`, mean, 'MXN/kWh')
    .times(Figure.given(`${charge}[${key.month}]`, now, 'MXN/kWh'))
    .div(Figure.given(`${chargeThen}[${lastYear.month}]`, then, 'MXN/kWh'))
    .as('precio_medio', 'MXN/kWh');
}
