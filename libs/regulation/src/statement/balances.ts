import { kwhText, type Month, ZERO } from '@porteo/kernel';
import { byPeriod, type KwhByPeriod, printByPeriod } from '../calendar/periods';
import type { Contract } from '../contract/contract';
import type { LotFigures } from './statement';

export interface MonthlyDemand {
  point: string;
  month: Month;
  kw: string;
}

/** All that one month hands to the next, as plain JSON. */
export interface Balances {
  lots: LotFigures[];
  /** So far in the bank year. */
  deliveredKwh: string;
  owedKwh: KwhByPeriod;
  /** The loads' demands in the last six whole months in service. */
  demands: MonthlyDemand[];
}

/** What `firstMonth` opens with: nothing, unless the contract was taken over in mid-life. */
export function firstOpening(contract: Contract): Balances {
  const { opening } = contract.termsIn(contract.firstMonth);
  return {
    lots: (opening?.lots ?? []).map(({ month, period, kwh, carried }) => ({
      month,
      period,
      kwh: kwhText(kwh),
      carried,
    })),
    deliveredKwh: kwhText(opening?.deliveredKwh ?? ZERO),
    owedKwh: printByPeriod(byPeriod((period) => opening?.owedKwh[period] ?? ZERO)),
    demands: Object.entries(opening?.demandKw ?? {}).flatMap(([point, months]) =>
      Object.entries(months).map(([month, kw]) => ({ point, month, kw: kw.toString() })),
    ),
  };
}
