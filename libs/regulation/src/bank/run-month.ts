import { Decimal, energyKwh, ZERO } from '@porteo/kernel';
import { type ByPeriod, byPeriod, PERIODS, totalOf } from '../calendar/periods';
import type { LoadQuantities } from '../intervals/quantities';
import { kwhOf } from '../intervals/series';
import { lossRateOf } from '../intervals/share';
import { faltanteKwhOf, type Sums } from '../intervals/sums';
import type { Timeline } from '../intervals/timeline';
import type { Bank } from './bank';
import { compensate, type Shortfall } from './compensate';
import { allowanceKwh, endYear, sellOnNotice, yearEndOf } from './sell';
import type { Valuation } from './value';

/** A load with what the bank did for it. */
export interface CompensatedLoad extends LoadQuantities {
  compensatedKwh: ByPeriod<Decimal>;
  /** Faltante that was not compensated, and complementaria, which never is (XV.3 ii.c). */
  normalSupplyKwh: ByPeriod<Decimal>;
  /** F-H IV.3: wheeled and compensated. */
  transportedKwh: Decimal;
}

export interface BankOutcome {
  /** What is left of the faltante of each load, and last of the local load. */
  shortfalls: Shortfall[];
  /** Energy that was still owed in kind when the bank year ended, and is paid for instead. */
  unreturnedKwh: Decimal;
}

/** XV.3: a month of the bank, in its five steps. */
export function runBankMonth(bank: Bank, timeline: Timeline, sums: Sums, valuation: Valuation): BankOutcome {
  const { contract, terms, month, span } = timeline;
  bank.deliveredKwh = bank.deliveredKwh.plus(totalOf(kwhOf(sums.generatedW)));

  const newLots = PERIODS.map((period) => bank.deposit(month, period, energyKwh(sums.sobranteW[period])));

  for (const lot of newLots) {
    const owedKwh = bank.owedKwh[lot.period].plus(energyKwh(sums.owedW[lot.period]));
    const repaidKwh = Decimal.min(owedKwh, lot.kwh);
    bank.withdraw(lot, repaidKwh, { kind: 'repayment' });
    bank.owedKwh[lot.period] = owedKwh.minus(repaidKwh);
  }

  const shortfalls: Shortfall[] = [
    ...terms.loads.map((load, index) => ({
      point: load.id,
      load,
      lossRate: lossRateOf(terms, load),
      kwh: faltanteKwhOf(sums.loads[index]!),
    })),
    { point: terms.source.id, lossRate: ZERO, kwh: kwhOf(sums.localFaltanteW) },
  ];
  compensate(bank, month, inAgreedOrder(shortfalls, terms.bank.order), valuation, terms.interpretations);

  for (const sale of contract.noticesOf(['sale'], span)) sellOnNotice(bank, sale);

  let unreturnedKwh = ZERO;
  // A month that is still running ends no bank year.
  if (sums.intervals === timeline.intervals && yearEndOf(terms, month) === month) {
    endYear(bank, allowanceKwh(bank.deliveredKwh, terms, month), terms.interpretations);
    unreturnedKwh = totalOf(bank.owedKwh);
    for (const period of PERIODS) bank.owedKwh[period] = ZERO;
  }
  return { shortfalls, unreturnedKwh };
}

/** ii.a.1: the permisionario's order, and after it those left out, as they came. */
function inAgreedOrder(shortfalls: readonly Shortfall[], order: readonly string[]): Shortfall[] {
  const ranks = new Map(order.map((point, rank) => [point, rank]));
  const rank = ({ point }: Shortfall): number => ranks.get(point) ?? order.length;
  return shortfalls.toSorted((a, b) => rank(a) - rank(b));
}

export function compensated(load: LoadQuantities, left: Shortfall): CompensatedLoad {
  const compensatedKwh = byPeriod((period) => load.faltanteKwh[period].minus(left.kwh[period]));
  return {
    ...load,
    compensatedKwh,
    normalSupplyKwh: byPeriod((period) => left.kwh[period].plus(load.complementariaKwh[period])),
    transportedKwh: totalOf(load.wheeledKwh).plus(totalOf(compensatedKwh)),
  };
}
