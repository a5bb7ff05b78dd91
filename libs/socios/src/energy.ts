import { at, Decimal, Refusal, sum } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  type Amount,
  amountOf,
  type ByPeriod,
  type Charge,
  type Escalate,
  escalatorFor,
  Figure,
  type FixedPrice,
  normalSupply,
  PERIODS,
  type Prices,
  pricesByPeriod,
  type Socio,
  type Supply,
} from '@porteo/regulation';

/** A load's month as quantities, whether they come from its readings or from CFE's statement. */
export interface LoadMonth {
  /** Its tariff, days and kvarh. The energies and demands of its normal supply are not needed. */
  supply: Omit<Supply, 'kwh' | 'capKwh' | 'demandKw'>;
  measuredKwh: ByPeriod<Decimal>;
  measuredDemandKw: ByPeriod<number>;
  /** Wheeled plus compensated. */
  transportedKwh: ByPeriod<Decimal>;
  /** Its `NS_` lines. */
  normalSupply: readonly Pick<Amount, 'code' | 'amount'>[];
}

export interface PricedEnergy {
  /** The lines that the load would pay CFE alone, without those of 0. */
  withoutPlant: Charge[];
  /** `SOCIO_ENERGY` */
  charge: Charge;
}

/**
 * What a socio pays for one load's transported energy. A missing tariff or index is noted in `prices`, as for any line.
 * @throws Refusal where a period has energy and no price.
 */
export function priceEnergy(
  socio: Pick<Socio, 'id' | 'price'>,
  load: LoadMonth,
  prices: Prices,
  escalate: Escalate = escalatorFor(load.supply.tariff.month, prices),
): PricedEnergy {
  const { id, price } = socio;
  const alone = { ...load.supply, kwh: load.measuredKwh, capKwh: undefined, demandKw: load.measuredDemandKw };
  const withoutPlant = normalSupply(alone, prices).charges.filter((charge) => amountOf(charge) !== '0.00');
  const figure =
    price.kind === 'fixed' ? atFixedPrice(id, price, load, escalate) : atDiscount(price, withoutPlant, load);
  return { withoutPlant, charge: { code: 'SOCIO_ENERGY', point: load.supply.point, socio: id, figure } };
}

function atDiscount(
  { percent, of }: Socio['price'] & { kind: 'discount' },
  withoutPlant: readonly Charge[],
  load: LoadMonth,
): Figure {
  const alone = Figure.sum(
    withoutPlant.map(({ code, figure }) => figure.round(2).as(`withoutPlantLine[${code}]`, 'MXN')),
  ).as('withoutPlant', 'MXN');
  const paid = sum(load.normalSupply.map(({ amount }) => new Decimal(amount)));
  const now = Figure.given('normalSupply', paid, 'MXN');
  const share = Figure.constant(1).minus(Figure.given('discountPercent', percent, '%').div(100));
  return Figure.max(of === 'bill' ? alone.times(share).minus(now) : alone.minus(now).times(share), 0);
}

function atFixedPrice(
  socio: string,
  price: FixedPrice,
  { supply, transportedKwh }: LoadMonth,
  escalate: Escalate,
): Figure {
  const amounts = pricesByPeriod(price);
  const terms = PERIODS.filter((period) => transportedKwh[period].gt(0)).map((period) => {
    const amount = amounts[period];
    if (!amount) {
      const lacking = message('socio-price-lacks-period', {
        period,
        load: supply.point,
        month: supply.tariff.month,
      });
      throw new Refusal(at(`socios.${socio}.price.amount`, lacking), 'conflict');
    }
    return Figure.given(`transportedKwh[${period}]`, transportedKwh[period], 'kWh').times(
      escalate(`socioPrice[${period}]`, { ...price, amount }, 'MXN/kWh'),
    );
  });
  return Figure.sum(terms);
}
