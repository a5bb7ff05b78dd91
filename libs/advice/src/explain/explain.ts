import { addMonths, at, type Decimal, type Month, pesosText, Refusal, ZERO } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import type { Contract } from '@porteo/regulation';
import { billedByPayer } from '../history/cost';
import { breathe, type History, openingOf, settleHistory, settleMonthOf } from '../history/history';
import { FACTORS, type Mix, MixedMonths } from './mixed-month';
import { shapleyShares } from './shapley';

export const EXPLAINED_CAUSES = [...FACTORS, 'calendar', 'notices', 'disputes'] as const;
export type ExplainedCause = (typeof EXPLAINED_CAUSES)[number];

/** Why one payer's subtotal differs between two months. */
export interface Explanation {
  payer: string;
  before: string;
  after: string;
  /** They add up to `after − before`. The last three of `EXPLAINED_CAUSES` are listed only where they are not 0. */
  causes: { code: ExplainedCause; amount: string }[];
}

export interface MonthsToExplain {
  month: Month;
  against: Month;
  /** The same two, in order. */
  from: Month;
  through: Month;
}

/** `against` is by default the month before. @throws Refusal where either is not a month of the contract. */
export function monthsToExplain(
  { firstMonth, lastMonth }: Contract,
  month: Month,
  against?: Month,
): MonthsToExplain {
  for (const [name, each] of Object.entries({ month, against })) {
    if (each !== undefined && each < firstMonth)
      throw new Refusal(at(name, message('before-the-history', { month: each, firstMonth })));
    if (each !== undefined && lastMonth !== undefined && each > lastMonth)
      throw new Refusal(at(name, message('after-the-history', { month: each, lastMonth })));
  }
  if (against === undefined && month === firstMonth)
    throw new Refusal(at('against', message('nothing-before-first-month', { month })));
  const other = against ?? addMonths(month, -1);
  const [from, through] = [month, other].sort() as [Month, Month];
  return { month, against: other, from, through };
}

/**
 * The earlier month's inputs are laid on the later one's days, and what that alone changes is the calendar's. The later
 * month is then settled with every mix of the two months' five factors, which share the rest by their Shapley values.
 */
export async function explain(
  history: History,
  { month, against, from, through }: MonthsToExplain,
): Promise<Explanation[]> {
  const real = await settleHistory(history);
  const mixed = new MixedMonths(real);
  const mixOf = (switched: number): Mix =>
    Object.fromEntries(FACTORS.map((factor, bit) => [factor, switched & (1 << bit) ? through : from])) as Mix;
  const mixes: Map<string, Decimal>[] = [];
  for (let switched = 0; switched < 2 ** FACTORS.length; switched++) {
    mixes.push(billedByPayer(mixed.settle(through, mixOf(switched))));
    await breathe();
  }

  const undisputed = { ...history, agreed: new Map() };
  const stepsOf = (each: Month): Record<'billed' | 'calculated', Map<string, Decimal>> => ({
    billed: billedByPayer(real.statements[history.months.indexOf(each)]!),
    calculated: billedByPayer(settleMonthOf(undisputed, each, openingOf(real, each)).statement),
  });
  const earlier = { ...stepsOf(from), plain: billedByPayer(mixed.settle(from, mixOf(0))) };
  const later = { ...stepsOf(through), plain: mixes.at(-1)! };
  const [before, after] = against < month ? [earlier, later] : [later, earlier];

  return [...new Set([...after.billed.keys(), ...before.billed.keys()])].map((payer) => {
    const of = (subtotals: Map<string, Decimal>): Decimal => subtotals.get(payer) ?? ZERO;
    const change = (step: keyof typeof earlier): Decimal => of(later[step]).minus(of(earlier[step]));
    const amounts = [
      ...shapleyShares(mixes.map(of)),
      of(mixes[0]!).minus(of(earlier.plain)),
      change('calculated').minus(change('plain')),
      change('billed').minus(change('calculated')),
    ];
    const causes = EXPLAINED_CAUSES.map((code, place) => ({
      code,
      amount: pesosText(amounts[place]!.times(against < month ? 1 : -1)),
    }));
    return {
      payer,
      before: pesosText(of(before.billed)),
      after: pesosText(of(after.billed)),
      causes: causes.filter(({ amount }, place) => place < FACTORS.length || amount !== '0.00'),
    };
  });
}

/** The causes that any of these has, in order. */
export function causesAmong(explanations: readonly Explanation[]): ExplainedCause[] {
  const listed = new Set(explanations.flatMap(({ causes }) => causes.map(({ code }) => code)));
  return EXPLAINED_CAUSES.filter((cause) => listed.has(cause));
}

/** How they were worked out, and what each of their causes holds. */
export function methodOf(explanations: readonly Explanation[]): Message[] {
  return [
    message('explain-method'),
    ...causesAmong(explanations).map((cause) => message(`explained-by-${cause}`)),
  ];
}
