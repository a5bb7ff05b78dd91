import { Refusal } from '@porteo/kernel';
import { Bank } from '../bank/bank';
import { compensated, runBankMonth } from '../bank/run-month';
import { Valuation } from '../bank/value';
import type { Terms } from '../contract/terms';
import type { Flows } from '../intervals/allocate';
import { selfSuppliedShares, selfSuppliedW } from '../intervals/self-supply';
import type { Sums } from '../intervals/sums';
import type { Timeline } from '../intervals/timeline';
import { type InterpretationName, INTERPRETATIONS } from '../law/interpretations';
import { type PriceBook, Prices } from '../prices/prices';
import type { Balances } from '../statement/balances';
import { bankedKwhOf, type Outcome } from './outcome';

/** One term with another value than the contract's. */
export interface Alternative {
  /** Its path in the terms. */
  term: `interpretations.${InterpretationName}` | 'bank.order' | 'peakHourCount';
  value: string | number | boolean | string[];
}

/** All that the bank needs to go through a month again. */
export interface BankMonth {
  timeline: Timeline;
  sums: Sums;
  opening: Balances;
  prices: PriceBook;
}

const OF_THE_BANK = [
  'compensationOrder',
  'lotOrder',
  'conversionMonth',
  'faltanteTariff',
  'lossesOnCompensated',
  'carryOverLots',
] as const;
const PEAK_HOUR_COUNTS = [1, 2, 3];

/** The other interpretations of the bank, and each of `orders` as `bank.order`. */
export function bankAlternatives(terms: Terms, orders: readonly string[][]): Alternative[] {
  return [
    ...OF_THE_BANK.flatMap((name) => otherValuesOf(terms, name)),
    ...orders.map((value): Alternative => ({ term: 'bank.order', value })),
  ];
}

/** The other ways to take potencia autoabastecida. */
export function peakAlternatives(terms: Terms): Alternative[] {
  const counts = PEAK_HOUR_COUNTS.filter((count) => count !== terms.peakHourCount);
  return [
    ...otherValuesOf(terms, 'peakDays'),
    ...counts.map((value): Alternative => ({ term: 'peakHourCount', value })),
  ];
}

function otherValuesOf({ interpretations }: Terms, name: InterpretationName): Alternative[] {
  const values: readonly (string | boolean)[] = INTERPRETATIONS[name].values;
  return values
    .filter((value) => value !== interpretations[name])
    .map((value) => ({ term: `interpretations.${name}`, value }));
}

function withAlternative(timeline: Timeline, { term, value }: Alternative): Timeline {
  const { terms } = timeline;
  const [section, name] = term.split('.') as ['bank' | 'interpretations', string?];
  return { ...timeline, terms: { ...terms, [section]: name ? { ...terms[section], [name]: value } : value } };
}

/**
 * The last of `months`, had the bank followed the alternative from the first. Nothing where that needs a price
 * that is not given.
 */
export function bankOutcomeUnder(
  alternative: Alternative,
  months: readonly BankMonth[],
  { loads }: Outcome,
): Outcome | undefined {
  let [{ opening }] = months as [BankMonth];
  let outcome: Outcome | undefined;
  try {
    for (const month of months) {
      const { timeline, sums } = month;
      const { contract } = timeline;
      const [bank, prices] = [new Bank(opening), new Prices(month.prices, contract.clock, true)];
      const valuation = new Valuation(contract, prices);
      const { shortfalls } = runBankMonth(bank, withAlternative(timeline, alternative), sums, valuation);
      prices.throwIfMissing();
      opening = { ...opening, ...bank.balances() };
      if (month !== months.at(-1)) continue;
      outcome = {
        loads: loads.map((load, index) => compensated(load, shortfalls[index]!)),
        bankedKwh: bankedKwhOf(bank.figures().movements, timeline.month),
      };
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  return outcome;
}

/** The same energies, with each load's potencia autoabastecida as the alternative gives it. */
export function peakOutcomeUnder(alternative: Alternative, flows: Flows, outcome: Outcome): Outcome {
  const timeline = withAlternative(flows.timeline, alternative);
  const shareOf = selfSuppliedShares(selfSuppliedW({ ...flows, timeline }), timeline.terms);
  return {
    ...outcome,
    loads: outcome.loads.map((each) => ({ ...each, selfSuppliedW: each.load ? shareOf(each.load) : 0 })),
  };
}
