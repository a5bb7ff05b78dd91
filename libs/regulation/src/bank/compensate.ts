import { type ByPeriod, type Period, PERIODS } from '../calendar/periods';
import { Decimal, kwhText, ONE, roundKwh } from '../numbers';
import type { Month } from '../time/dates';
import type { Bank, Lot } from './bank';
import type { Valuation } from './value';

/** A load's faltante, which shrinks as it is compensated. */
export interface Shortfall {
  point: string;
  lossRate: Decimal;
  kwh: ByPeriod<Decimal>;
}

const RATIO_PLACES = 12;

/** XV.3 ii: pays faltante from this month's lots, and then from each earlier month's, oldest first. */
export function compensate(
  bank: Bank,
  month: Month,
  shortfalls: readonly Shortfall[],
  valuation: Valuation,
): void {
  const lots = bank.lots();
  const pay = (shortfall: Shortfall, period: Period, lot: Lot): void => {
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
    for (const shortfall of shortfalls) {
      for (const lot of ofMonth) pay(shortfall, lot.period, lot);
      for (const period of PERIODS) for (const lot of ofMonth) pay(shortfall, period, lot);
    }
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
