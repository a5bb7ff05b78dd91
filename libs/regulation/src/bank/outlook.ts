import { Decimal, kwhText, type Month, pesosText, Refusal, sum } from '@porteo/kernel';
import { type Coded, distinctMessages, type SentenceList, sentenceList } from '@porteo/messages';
import type { Contract } from '../contract/contract';
import { type PriceBook, Prices } from '../prices/prices';
import type { Balances } from '../statement/balances';
import type { Figure } from '../statement/figure';
import type { LotFigures } from '../statement/statement';
import { Bank } from './bank';
import { allowanceKwh, endYear, soldLots, yearEndOf } from './sell';
import { type LotKey, saleValue, Valuation } from './value';
import { expectedGeneration, type YearGeneration } from './year-generation';

/** What a bank is worth, and what the year's end would do to it as it stands. A value is null where no price is known. */
export interface BankOutlook extends SentenceList<'assumedPrices'> {
  lots: (LotFigures & { value: string | null })[];
  totalKwh: string;
  /** At the energy charge of each lot's month and period: the normal supply that it can save. */
  value: string | null;
  yearEnd: {
    month: Month;
    /** The allowance rests on the whole year's energy, so the rest of the year's has to be assumed. */
    assumption: YearGeneration['assumption'];
    /** In the whole bank year, under that assumption. */
    expectedDeliveredKwh: string;
    allowanceKwh: string;
    carriedKwh: string;
    soldKwh: string;
    /** At 85 % of the CTCP. */
    saleValue: string | null;
    lapsedKwh: string;
  };
}

/** Each lot's mean CTCP, which costs a look at every hour of its month. It holds until a price or a term changes. */
export type KnownMeans = Map<string, Priced<Figure>>;

interface Priced<T> {
  /** Null where no price is known. */
  value: T | null;
  assumed: Coded[];
}

/** `month` is the one in progress: the first that `balances` has not seen the end of. They run up to `untilMs`. */
export function bankOutlook(
  contract: Contract,
  month: Month,
  balances: Omit<Balances, 'demands'>,
  book: PriceBook,
  means: KnownMeans = new Map(),
  untilMs = contract.clock.spanOf(month).fromMs,
): BankOutlook {
  const meanOf = ({ month, period }: LotKey): Priced<Figure> => {
    if (!means.has(month + period))
      means.set(
        month + period,
        priced(contract, book, (valuation) => valuation.meanCtcp(month, period)),
      );
    return means.get(month + period)!;
  };
  const charges = balances.lots.map(({ month, period }) =>
    priced(contract, book, (valuation) => valuation.energyCharge(period, month)),
  );
  const lots = balances.lots.map((lot, index) => {
    const charge = charges[index]!.value;
    return { ...lot, value: charge && pesosText(charge.times(lot.kwh)) };
  });
  const values = lots.flatMap(({ value }) => (value === null ? [] : [new Decimal(value)]));

  const terms = contract.termsIn(month);
  const yearEnd = yearEndOf(terms, month);
  const bank = new Bank(balances);
  const generation = expectedGeneration(contract, month, bank.deliveredKwh, untilMs);
  const allowance = allowanceKwh(generation.kwh, terms, yearEnd);
  endYear(bank, allowance, terms.interpretations);
  const sold = soldLots(bank);
  const isPriced = sold.every((lot) => meanOf(lot).value);
  return {
    lots,
    totalKwh: kwhText(sum(lots.map(({ kwh }) => new Decimal(kwh)))),
    value: values.length === lots.length ? pesosText(sum(values)) : null,
    yearEnd: {
      month: yearEnd,
      assumption: generation.assumption,
      expectedDeliveredKwh: kwhText(generation.kwh),
      allowanceKwh: kwhText(allowance),
      carriedKwh: kwhText(bank.movedKwh('carry-over')),
      soldKwh: kwhText(bank.movedKwh('sale')),
      saleValue: isPriced ? pesosText(saleValue(sold, (lot) => meanOf(lot).value!).exact()) : null,
      lapsedKwh: kwhText(bank.movedKwh('lapse')),
    },
    ...sentenceList(
      'assumedPrices',
      distinctMessages([...charges, ...(isPriced ? sold.map(meanOf) : [])].flatMap(({ assumed }) => assumed)),
    ),
  };
}

function priced<T>(contract: Contract, book: PriceBook, work: (valuation: Valuation) => T): Priced<T> {
  const prices = new Prices(book, contract.clock, true);
  try {
    const value = work(new Valuation(contract, prices));
    prices.throwIfMissing();
    return { value, assumed: prices.assumed };
  } catch (error) {
    if (error instanceof Refusal) return { value: null, assumed: [] };
    throw error;
  }
}
