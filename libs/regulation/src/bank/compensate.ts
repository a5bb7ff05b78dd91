import { Decimal, kwhText, type Month, roundKwh } from '@porteo/kernel';
import { type ByPeriod, type Period, PERIODS } from '../calendar/periods';
import type { Load } from '../contract/terms';
import type { Interpretations } from '../law/interpretations';
import type { Bank, Lot } from './bank';
import { type Conversion, conversionOf } from './conversion';
import type { Valuation } from './value';

/** A load's faltante, which shrinks as it is compensated. */
export interface Shortfall {
  point: string;
  /** Absent for the local load. */
  load?: Load;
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

/** XV.3 ii: pays faltante from this month's lots, and then from each earlier month's. */
export function compensate(
  bank: Bank,
  month: Month,
  shortfalls: readonly Shortfall[],
  valuation: Valuation,
  interpretations: Interpretations,
): void {
  // Interpretation `lotOrder`.
  const lots = bank.lots(interpretations.lotOrder === 'oldest-first' ? 'oldest' : 'newest');
  const pay: Pay = (shortfall, period, lot) => {
    if (lot.kwh.isZero() || shortfall.kwh[period].isZero()) return;
    payFrom(
      bank,
      lot,
      shortfall,
      period,
      conversionOf({ lot, shortfall, period, month }, valuation, interpretations),
    );
  };

  for (const lotMonth of new Set([month, ...lots.map((lot) => lot.month)])) {
    const ofMonth = lots.filter((lot) => lot.month === lotMonth);
    ORDERS[interpretations.compensationOrder](ofMonth, shortfalls, pay);
  }
}

function payFrom(bank: Bank, lot: Lot, shortfall: Shortfall, period: Period, conversion: Conversion): void {
  const { lotCharge, grossCharge, formula } = conversion;
  const needKwh = shortfall.kwh[period];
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
    formula,
  });
}
