import { Decimal } from '@porteo/kernel';
import { type ByPeriod, byPeriod, PERIODS, totalOf } from '../calendar/periods';
import { rulesOf, type TariffRules } from '../calendar/tariffs';
import { LAW } from '../law/parameters';
import type { Prices } from '../prices/prices';
import type { TariffCharge } from '../prices/rows';
import { Figure } from '../statement/figure';
import { amountOf, type Charge, type LineCode } from '../statement/lines';
import type { Supply } from './supply';

type Priced = (charge: TariffCharge, unit: string, quantity: Figure) => Figure;

interface Bill {
  billingDemand: Figure;
  figures: Partial<Record<LineCode, Figure>>;
}

/** XV.3 iii: a load's bill under its own tariff. */
export function normalSupply(
  supply: Supply,
  prices: Prices,
): { billingDemandKw: Decimal; charges: Charge[] } {
  // A charge is needed only where it multiplies more than 0.
  const priced: Priced = (charge, unit, quantity) =>
    quantity.value.isZero()
      ? quantity
      : Figure.given(charge, prices.charge(supply.tariff, charge), unit).times(quantity);
  const rules = rulesOf(supply.tariff.tariff);
  const { billingDemand, figures } =
    rules.family === 'old'
      ? oldTariff(supply, priced)
      : rules.family === 'current'
        ? currentTariff(supply, rules, priced, prices)
        : flatTariff(supply, rules, priced, prices);

  const { point } = supply;
  const charges = Object.entries(figures).map(([code, figure]): Charge => ({
    code: code as LineCode,
    point,
    figure: code === 'NS_ENERGY' ? figure : prorated(figure, supply),
  }));
  // The meter does not see the losses of the load's own transformer.
  if (supply.lowVoltageMetering) {
    charges.push({
      code: 'NS_LOW_VOLTAGE',
      point,
      figure: Figure.constant(LAW.LOW_VOLTAGE_METERING_SHARE.value).times(billed(charges)),
    });
  }
  return {
    billingDemandKw: billingDemand.value,
    charges: [...charges, ...powerFactor(supply, charges, prices)],
  };
}

/** CFE bills a part of a month's fixed and demand charges by a factor of four decimals. */
function prorated(monthly: Figure, { partMonth }: Supply): Figure {
  if (!partMonth) return monthly;
  const part = Figure.given('daysSupplied', partMonth.daysSupplied).div(Figure.given('days', partMonth.days));
  return monthly.times(part.round(4).as('proration'));
}

/** The sum of some lines, each as it is rounded. */
function billed(charges: readonly Charge[]): Figure {
  return Figure.sum(charges.map((charge) => Figure.given(charge.code, new Decimal(amountOf(charge)), 'MXN')));
}

function demandsOf({ demandKw }: Supply): ByPeriod<Figure> {
  return byPeriod((period) => Figure.given(`D${period[0]!.toUpperCase()}`, demandKw[period], 'kW'));
}

function energyByPeriod({ kwh }: Supply, priced: Priced): Figure {
  const periods = PERIODS.filter((period) => kwh[period].gt(0));
  return Figure.sum(
    periods.map((period) => priced(period, 'MXN/kWh', Figure.given(`kwh[${period}]`, kwh[period], 'kWh'))),
  );
}

/** HM, HS, HSL, HT and HTL: demand above that of the dearer periods counts at a fraction. */
function oldTariff(supply: Supply, priced: Priced): Bill {
  const { punta, semipunta, intermedio, base } = demandsOf(supply);
  const billingDemand = Figure.sum([
    punta,
    priced('frs', '', Figure.max(semipunta.minus(punta), 0)),
    priced('fri', '', Figure.max(intermedio.minus(Figure.max(punta, semipunta)), 0)),
    priced('frb', '', Figure.max(base.minus(Figure.max(punta, semipunta, intermedio)), 0)),
  ])
    .ceil()
    .as('billingDemandKw', 'kW');
  const figures = {
    NS_ENERGY: energyByPeriod(supply, priced),
    NS_DEMAND: priced('demanda', 'MXN/kW', billingDemand),
  };
  return { billingDemand, figures };
}

/** L: the demand that the month's energy implies at the tariff's load factor. No more than this is billed. */
function impliedDemand({ kwh, capKwh, daysInService }: Supply, loadFactor: string): Figure {
  const energy = capKwh
    ? Figure.given('demandCapKwh', capKwh, 'kWh')
    : Figure.given('Q', totalOf(kwh), 'kWh');
  const hours = Figure.constant(24).times(Figure.given('daysInService', daysInService));
  return energy.div(hours.times(loadFactor)).ceil().as('L', 'kW');
}

/** GDMTH, DIST and DIT. */
function currentTariff(
  supply: Supply,
  rules: TariffRules & { family: 'current' },
  priced: Priced,
  prices: Prices,
): Bill {
  const demands = demandsOf(supply);
  const implied = impliedDemand(supply, rules.loadFactor);
  const billingDemand = (supply.hasPunta ? Figure.min(demands.punta, implied) : implied).as(
    'billingDemandKw',
    'kW',
  );
  const figures: Bill['figures'] = {
    NS_ENERGY: energyByPeriod(supply, priced),
    NS_FIXED: Figure.given('fijo', prices.charge(supply.tariff, 'fijo'), 'MXN'),
    NS_DEMAND: priced('capacidad', 'MXN/kW', billingDemand),
  };
  if (rules.chargesDistribution) {
    figures.NS_DISTRIBUTION = priced(
      'distribucion',
      'MXN/kW',
      Figure.min(Figure.max(...Object.values(demands)), implied),
    );
  }
  return { billingDemand, figures };
}

/** A flat tariff bills each charge other than its energy only if the row gives it. */
function flatTariff(
  supply: Supply,
  rules: TariffRules & { family: 'flat' },
  priced: Priced,
  prices: Prices,
): Bill {
  const given = (charge: TariffCharge, unit: string): Figure | undefined => {
    const value = prices.chargeIfGiven(supply.tariff, charge);
    return value && Figure.given(charge, value, unit);
  };
  const highest = Figure.max(...Object.values(demandsOf(supply)));
  const implied = rules.loadFactor ? impliedDemand(supply, rules.loadFactor) : undefined;
  const capacity = rules.chargesCapacity ? given('capacidad', 'MXN/kW') : undefined;
  const billingDemand = (capacity ? implied! : highest).as('billingDemandKw', 'kW');
  const figures = {
    NS_ENERGY: priced(
      prices.flatEnergyColumn(supply.tariff),
      'MXN/kWh',
      Figure.given('Q', totalOf(supply.kwh), 'kWh'),
    ),
    NS_FIXED: given('fijo', 'MXN'),
    NS_DEMAND: (capacity ?? given('demanda', 'MXN/kW'))?.times(billingDemand),
    NS_DISTRIBUTION: implied && given('distribucion', 'MXN/kW')?.times(Figure.min(highest, implied)),
  };
  return {
    billingDemand,
    figures: Object.fromEntries(Object.entries(figures).filter(([, figure]) => figure)),
  };
}

/** A surcharge of up to 120 % below the minimum power factor, and a bonus of up to 2.5 % from it upward. */
function powerFactor(
  { point, tariff, reactive }: Supply,
  others: readonly Charge[],
  prices: Prices,
): Charge[] {
  if (!reactive || reactive.kwh.isZero()) return [];
  const [kwh, kvarh] = [
    Figure.given('measuredKwh', reactive.kwh, 'kWh'),
    Figure.given('kvarh', reactive.kvarh, 'kvarh'),
  ];
  const apparent = kwh.times(kwh).plus(kvarh.times(kvarh)).sqrt();
  const factor = Figure.constant(100).times(kwh).div(apparent).round(2).as('FP', '%');
  if (factor.value.isZero()) return [];

  const minimum = Figure.given(
    'fp_minimo',
    prices.chargeIfGiven(tariff, 'fp_minimo') ?? LAW.MINIMUM_POWER_FACTOR_PERCENT.value,
    '%',
  );
  const ratio = minimum.div(factor);
  const percent = factor.value.lt(minimum.value)
    ? Figure.min(
        Figure.constant(LAW.POWER_FACTOR_SURCHARGE_SLOPE.value).times(ratio.minus(1)),
        LAW.POWER_FACTOR_SURCHARGE_MAX_PERCENT.value,
      )
    : Figure.max(
        Figure.constant(LAW.POWER_FACTOR_BONUS_SLOPE.value).times(Figure.constant(1).minus(ratio)),
        LAW.POWER_FACTOR_BONUS_MAX_PERCENT.value,
      );
  return [
    {
      code: 'NS_POWER_FACTOR',
      point,
      figure: percent.round(1).as('percent', '%').div(100).times(billed(others)),
    },
  ];
}
