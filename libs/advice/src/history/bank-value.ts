import { Decimal, groupBy, type Month, Refusal, sum } from '@porteo/kernel';
import type { Coded } from '@porteo/messages';
import { type LotFigures, Prices, saleValue, Valuation } from '@porteo/regulation';
import { type History, isProvisional } from './history';

/** A history's bank at the end of one of its months. */
export interface BankLeft {
  history: Pick<History, 'contract' | 'prices' | 'provisionalFrom'>;
  month: Month;
  lots: readonly LotFigures[];
}

/**
 * What the lots would sell for, to the centavo: the amount of the `PES` line that a sale of them all would give.
 * A carried lot may never be sold (XV.3 i), so it counts for nothing. `onAssumed` is told of each price that was stood in for.
 * @throws Refusal naming the CTCP that is missing.
 */
export function bankValue({ history, month, lots }: BankLeft, onAssumed?: (price: Coded) => void): Decimal {
  const { contract } = history;
  const prices = new Prices(history.prices, contract.clock, isProvisional(history, month));
  const valuation = new Valuation(contract, prices);
  const parts = [...groupBy(saleable(lots), keyOf).values()].map((same) => ({
    ...same[0]!,
    kwh: sum(same.map(({ kwh }) => new Decimal(kwh))),
  }));
  const value = saleValue(parts, (lot) => valuation.meanCtcp(lot.month, lot.period)).exact();
  prices.throwIfMissing();
  for (const price of prices.assumed) onAssumed?.(price);
  return value.toDecimalPlaces(2);
}

/** The second's value less the first's. A lot that both hold alike needs no price. @throws Refusal as `bankValue` does. */
export function bankValueChange(
  before: BankLeft,
  after: BankLeft,
  onAssumed?: (price: Coded) => void,
): Decimal {
  const change = (first: BankLeft, second: BankLeft): Decimal =>
    bankValue(second, onAssumed).minus(bankValue(first, onAssumed));
  try {
    return change(before, after);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return change(without(before, after), without(after, before));
  }
}

function without(bank: BankLeft, other: BankLeft): BankLeft {
  const textOf = ({ history }: BankLeft, lot: LotFigures): string =>
    [keyOf(lot), lot.kwh, history.contract.termsIn(lot.month).source.region].join();
  const shared = new Set(saleable(other.lots).map((lot) => textOf(other, lot)));
  return { ...bank, lots: bank.lots.filter((lot) => !shared.has(textOf(bank, lot))) };
}

function saleable(lots: readonly LotFigures[]): LotFigures[] {
  return lots.filter(({ carried }) => !carried);
}

function keyOf({ month, period }: LotFigures): string {
  return `${month} ${period}`;
}
