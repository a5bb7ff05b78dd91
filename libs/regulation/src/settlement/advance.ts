import { lengthOf } from '@porteo/kernel';
import { type SentenceList, sentenceList } from '@porteo/messages';
import { Bank } from '../bank/bank';
import { runBankMonth } from '../bank/run-month';
import { Valuation } from '../bank/value';
import type { Contract } from '../contract/contract';
import { allocate } from '../intervals/allocate';
import { measureSoFar } from '../intervals/measure';
import { type Sums, sumsOf } from '../intervals/sums';
import { cutShort, partOf, timelineOf } from '../intervals/timeline';
import { Prices } from '../prices/prices';
import type { Balances } from '../statement/balances';
import type { MonthInputs } from './settle-month';

/** Two hours. More than that comes from a backlog, and is settled whole. */
const MAX_ADVANCE_INTERVALS = 24;

export interface AdvancedBank extends SentenceList<'assumedPrices'> {
  sums: Sums;
  balances: Omit<Balances, 'demands'>;
}

/**
 * The bank of a running month, taken on to the next gap from the `sums` of an earlier `settleMonth`. It takes the
 * same steps as that does, over the new intervals alone, so the readings of the earlier ones must not have changed.
 * Without `earlier`, it begins at the month's start. Undefined where no gap is near; with `toEnd`, the month's end counts as one.
 * @throws Refusal naming the prices that are missing.
 */
export function advanceBank(
  contract: Contract,
  { month, readings, prices: book }: Pick<MonthInputs, 'month' | 'readings' | 'prices'>,
  opening: Balances,
  earlier?: Sums,
  { toEnd = false } = {},
): AdvancedBank | undefined {
  const timeline = timelineOf(contract, month);
  const from = earlier?.intervals ?? 0;
  const part = partOf(timeline, { from, to: Math.min(from + MAX_ADVANCE_INTERVALS + 1, timeline.intervals) });
  const measured = measureSoFar(part, readings);
  const isAtEnd = from + part.intervals === timeline.intervals;
  if (measured.completeUntil === part.intervals && !(toEnd && isAtEnd)) return undefined;

  const sums = sumsOf(allocate(measured), measured.completeUntil, earlier);
  const prices = new Prices(book, contract.clock, true);
  const bank = new Bank(opening);
  if (lengthOf(cutShort(timeline, sums.intervals).service) > 0)
    runBankMonth(bank, timeline, sums, new Valuation(contract, prices));
  prices.throwIfMissing();
  return { sums, balances: bank.balances(), ...sentenceList('assumedPrices', prices.assumed) };
}
