import { Decimal, kwhText, type Month, ONE, roundKwh } from '@porteo/kernel';
import { type ByPeriod, type Period, PERIODS } from '../calendar/periods';
import type { Interpretations } from '../law/interpretations';
import type { Bank, Lot } from './bank';
import type { Valuation } from './value';

/** A load's faltante, which shrinks as it is compensated. */
export interface Shortfall {
  point: string;
  lossRate: Decimal;
  kwh: ByPeriod<Decimal>;
}

/** Pays as much of one period of a shortfall as one lot can. */
type Pay = (shortfall: Shortfall, period: Period, lot: Lot) => void;

/** Spends one month's lots, which come in period order, on the shortfalls, which come in `bank.order`. */
type CompensationOrder = (lots: readonly Lot[], shortfalls: readonly Shortfall[], pay: Pay) => void;

const RATIO_PLACES = 12;
const BASE_TO_PUNTA = PERIODS.toReversed();

/** Interpretation `compensationOrder`. */
const ORDERS: Record<Interpretations['compensationOrder'], CompensationOrder> = {
  'by-period'(lots, shortfalls, pay) {
    for (const lot of lots) for (const shortfall of shortfalls) pay(shortfall, lot.period, lot);
    const baseFirst = lots.toReversed();
    for (const period of BASE_TO_PUNTA)
      for (const shortfall of shortfalls) for (const lot of baseFirst) pay(shortfall, period, lot);
  },
  'by-load'(lots, shortfalls, pay) {
    for (const shortfall of shortfalls) {
      for (const lot of lots) pay(shortfall, lot.period, lot);
      for (const period of PERIODS) for (const lot of lots) pay(shortfall, period, lot);
    }
  },
};

/** XV.3 ii: pays faltante from this month's lots, and then from each earlier month's, oldest first. */
export function compensate(
  bank: Bank,
  month: Month,
  shortfalls: readonly Shortfall[],
  valuation: Valuation,
  { compensationOrder }: Interpretations,
): void {
  const lots = bank.lots();
  const pay: Pay = (shortfall, period, lot) => {
    if (lot.kwh.isZero() || shortfall.kwh[period].isZero()) return;
    // ii.a.2: within one month and period energy is worth the same, whatever its price.
    const [lotCharge, needCharge] =
      lot.month === month && lot.period === period
        ? [ONE, ONE]
        : [valuation.energyCharge(lot.period, lot.month), valuation.energyCharge(period, month)];
    payFrom(bank, { lot, lotCharge, shortfall, period, needCharge });
  };

  for (const lotMonth of new Set([month, ...lots.map((lot) => lot.month)])) {
    const ofMonth = lots.filter((lot) => lot.month === lotMonth);
    ORDERS[compensationOrder](ofMonth, shortfalls, pay);
  }
}

interface Step {
  lot: Lot;
  lotCharge: Decimal;
  shortfall: Shortfall;
  period: Period;
  needCharge: Decimal;
}

/** ii.a and ii.b: value, not energy, carries across periods and months. Losses in kind are due on it too. */
function payFrom(bank: Bank, { lot, lotCharge, shortfall, period, needCharge }: Step): void {
  const needKwh = shortfall.kwh[period];
  const grossCharge = needCharge.times(ONE.plus(shortfall.lossRate));
  const canKwh = roundKwh(lot.kwh.times(lotCharge).div(grossCharge));
  const [compensatedKwh, usedKwh] = canKwh.lte(needKwh)
    ? [canKwh, lot.kwh]
    : [needKwh, Decimal.min(lot.kwh, roundKwh(needKwh.times(grossCharge).div(lotCharge)))];

  shortfall.kwh[period] = needKwh.minus(compensatedKwh);
  bank.withdraw(lot, usedKwh, {
    kind: 'compensation',
    point: shortfall.point,
    period,
    compensatedKwh: kwhText(compensatedKwh),
    ratio: lotCharge.div(grossCharge).toDecimalPlaces(RATIO_PLACES).toString(),
    formula: `${lotCharge.toString()} / (${needCharge.toString()} × (1 + ${shortfall.lossRate.toString()}))`,
  });
}
