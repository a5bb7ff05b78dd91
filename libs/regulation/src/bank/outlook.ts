import type { Contract } from '../contract/contract';
import { Refusal } from '../input/refusal';
import { Decimal, kwhText, pesosText, sum } from '../numbers';
import { type PriceBook, Prices } from '../prices/prices';
import type { Balances } from '../statement/balances';
import type { LotFigures } from '../statement/statement';
import type { Month } from '../time/dates';
import { Bank } from './bank';
import { allowanceKwh, endYear, soldLots, yearEndOf } from './sell';
import { Valuation } from './value';

/** What a bank is worth, and what the year's end would do to it as it stands. A value is null where no price is known. */
export interface BankOutlook {
  lots: (LotFigures & { value: string | null })[];
  totalKwh: string;
  /** At the energy charge of each lot's month and period: the normal supply that it can save. */
  value: string | null;
  yearEnd: {
    month: Month;
    allowanceKwh: string;
    carriedKwh: string;
    soldKwh: string;
    /** At 85 % of the CTCP. */
    saleValue: string | null;
    lapsedKwh: string;
  };
  assumedPrices: string[];
}

/** `month` is the one in progress: the first that `balances` has not seen the end of. */
export function bankOutlook(
  contract: Contract,
  month: Month,
  balances: Balances,
  book: PriceBook,
): BankOutlook {
  const assumed = new Set<string>();
  const priced = (work: (valuation: Valuation) => Decimal): string | null => {
    const prices = new Prices(book, contract.clock, true);
    try {
      const value = work(new Valuation(contract, prices));
      prices.throwIfMissing();
      for (const note of prices.assumed) assumed.add(note);
      return pesosText(value);
    } catch (error) {
      if (error instanceof Refusal) return null;
      throw error;
    }
  };
  const lots = balances.lots.map((lot) => ({
    ...lot,
    value: priced((valuation) => valuation.energyCharge(lot.period, lot.month).times(lot.kwh)),
  }));
  const values = lots.flatMap(({ value }) => (value === null ? [] : [new Decimal(value)]));

  const terms = contract.termsIn(month);
  const yearEnd = yearEndOf(terms, month);
  const bank = new Bank(balances);
  const allowance = allowanceKwh(bank, terms, yearEnd);
  endYear(bank, allowance);
  return {
    lots,
    totalKwh: kwhText(sum(lots.map(({ kwh }) => new Decimal(kwh)))),
    value: values.length === lots.length ? pesosText(sum(values)) : null,
    yearEnd: {
      month: yearEnd,
      allowanceKwh: kwhText(allowance),
      carriedKwh: kwhText(bank.movedKwh('carry-over')),
      soldKwh: kwhText(bank.movedKwh('sale')),
      saleValue: priced((valuation) => valuation.saleValue(soldLots(bank)).exact()),
      lapsedKwh: kwhText(bank.movedKwh('lapse')),
    },
    assumedPrices: [...assumed],
  };
}
