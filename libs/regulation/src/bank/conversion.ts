import { Decimal, type Month, ONE, ZERO } from '@porteo/kernel';
import type { Period } from '../calendar/periods';
import type { Load } from '../contract/terms';
import type { Interpretations } from '../law/interpretations';
import { type LotKey, Valuation } from './value';

/** One kWh of a lot pays `lotCharge / grossCharge` kWh of faltante. */
export interface Conversion {
  lotCharge: Decimal;
  grossCharge: Decimal;
  formula: string;
}

/** A lot, and the faltante of one period of `month` that it is to pay. */
export interface Exchange {
  lot: LotKey;
  shortfall: { load?: Load; lossRate: Decimal };
  period: Period;
  month: Month;
}

/** XV.3 ii.a and ii.b: value, not energy, carries across periods and months. */
export function conversionOf(
  exchange: Exchange,
  valuation: Valuation,
  interpretations: Interpretations,
): Conversion {
  const [over, under] = chargesOf(exchange, valuation, interpretations);
  // Interpretation `lossesOnCompensated`: compensation happens at the interconnection point, so losses in kind are due on it.
  const lossRate = interpretations.lossesOnCompensated ? exchange.shortfall.lossRate : ZERO;
  return {
    lotCharge: over.reduce((product, charge) => product.times(charge)),
    grossCharge: under.reduce((product, charge) => product.times(charge), ONE.plus(lossRate)),
    formula: `${over.join(' × ')} / (${under.join(' × ')} × (1 + ${lossRate.toString()}))`,
  };
}

/** The energy charges above and below the line. */
function chargesOf(
  { lot, shortfall, period, month }: Exchange,
  valuation: Valuation,
  { faltanteTariff, conversionMonth }: Interpretations,
): [over: Decimal[], under: Decimal[]] {
  // Interpretation `faltanteTariff`.
  const load = faltanteTariff === 'load' ? shortfall.load : undefined;
  const needChargeIn = (each: Month): Decimal =>
    load ? valuation.loadCharge(load, period, each) : valuation.energyCharge(period, each);
  const isLikeForLike = !load && lot.period === period;
  // ii.a.2: within one month and period energy is worth the same, whatever its price.
  if (isLikeForLike && lot.month === month) return [[ONE], [ONE]];

  const lotCharge = valuation.energyCharge(lot.period, lot.month);
  // Interpretation `conversionMonth`.
  if (conversionMonth === 'paying' || isLikeForLike || lot.month === month)
    return [[lotCharge], [needChargeIn(month)]];
  return [
    [lotCharge, lotCharge],
    [valuation.energyCharge(lot.period, month), needChargeIn(lot.month)],
  ];
}
