import { Decimal, type Month, pesosText, Refusal, sum } from '@porteo/kernel';
import { distinctMessages, type Message, message, type SentenceList, sentenceList } from '@porteo/messages';
import type { Period } from '../calendar/periods';
import type { Flows } from '../intervals/allocate';
import { sumsOf } from '../intervals/sums';
import { type PriceBook, Prices } from '../prices/prices';
import type { Balances } from '../statement/balances';
import type { Statement } from '../statement/statement';
import {
  type Alternative,
  bankAlternatives,
  type BankMonth,
  bankOutcomeUnder,
  peakAlternatives,
  peakOutcomeUnder,
} from './alternatives';
import { likelyOrders } from './bank-orders';
import type { MonthRows } from './cfe-statement';
import { type Difference, differencesOf, excessOf, keyOf, type QuantityCode } from './differences';
import type { MatchedStatement } from './match';
import { ourRows, withOutcome } from './our-rows';
import { type Outcome, outcomeOf } from './outcome';
import { type Price, Pricing } from './pricing';
import { ofAlternatives, ofOtherTerms } from './sentences';
import { type CauseKind, trace, type Traced } from './trace';
import { energyTotalsOf, type QuantityTotal } from './totals';

export interface QuantityDifference {
  month: Month;
  code: QuantityCode;
  /** Null for a quantity of the whole contract. */
  point: string | null;
  period: Period;
  /** Whole kWh and kW, as CFE gives them. */
  ours: string;
  theirs: string;
  /** Theirs less ours. */
  difference: string;
  cause: CauseKind;
  /** The `number` of its cause, and what that whole cause costs. */
  causeNumber: number;
  causePesos: string;
  explainedBy?: Alternative['term'][];
}

export interface LikelyCause extends Message, Price {
  /** From 1, the dearest first. */
  number: number;
  kind: CauseKind;
  points: string[];
  /** Each of these terms would give CFE's figures. */
  explainedBy: Alternative[];
  explanation?: Message;
}

export interface QuantityReconciliation extends SentenceList<'notes'> {
  month: Month;
  causes: LikelyCause[];
  /** Of all the causes. */
  pesos: string;
  differences: QuantityDifference[];
  totals: QuantityTotal[];
}

export interface OurMonth {
  statement: Statement;
  flows: Flows;
  opening: Balances;
  prices: PriceBook;
  /** The months before it, oldest first. Asked for only where the month alone does not explain the bank. */
  earlier: () => Promise<BankMonth[]>;
}

/** Our month under some terms, and where CFE's still differs from it. */
interface Attempt {
  outcome: Outcome;
  rows: MonthRows;
  differences: Difference[];
}

type Explained = Attempt & { alternatives: Alternative[] };

const OF_THE_BANK: Difference['code'][] = ['uncoveredKwh', 'bankedKwh'];
const OF_THE_PEAK: Difference['code'][] = ['supplyDemandKw'];

/** Clause XVI: compares CFE's quantities with ours, traces each difference to its likely cause, and prices the causes. */
export async function reconcileQuantities(
  ours: OurMonth,
  theirs: MatchedStatement,
): Promise<QuantityReconciliation> {
  const { statement, flows } = ours;
  const { month, provisional } = statement;
  if (provisional?.complete === false) {
    const lacking = message('readings-end-at', { until: provisional.until });
    throw new Refusal(message('reconciling-provisional', { month, lacking }), 'conflict');
  }
  const { timeline } = flows;
  const { terms } = timeline;
  const sourceId = terms.source.id;
  const sums = sumsOf(flows, timeline.intervals);
  const outcome = outcomeOf(statement, flows, sums);
  const metered = ourRows(flows, outcome);
  const attemptWith = (other: Outcome, base = metered): Attempt => {
    const rows = withOutcome(base, other);
    return { outcome: other, rows, differences: differencesOf(rows, theirs, sourceId, theirs.toleranceKwh) };
  };
  const own = attemptWith(outcome);

  const thisMonth = { timeline, sums, opening: ours.opening, prices: ours.prices };
  const underBank = (months: BankMonth[]): Explained | undefined =>
    bestOf(own, OF_THE_BANK, bankAlternatives(terms, likelyOrders(terms, outcome, theirs)), (alternative) => {
      const other = bankOutcomeUnder(alternative, months, outcome);
      return other && attemptWith(other);
    });
  let bank = countOf(own, OF_THE_BANK) > 0 ? underBank([thisMonth]) : undefined;
  if (countOf(bank ?? own, OF_THE_BANK) > 0) {
    const earlier = await ours.earlier();
    const always = earlier.length > 0 ? underBank([...earlier, thisMonth]) : undefined;
    if (always && always.differences.length < (bank ?? own).differences.length) bank = always;
  }
  const afterBank = bank ?? own;
  const peak = bestOf(afterBank, OF_THE_PEAK, peakAlternatives(terms), (alternative) => {
    const other = peakOutcomeUnder(alternative, flows, afterBank.outcome);
    return attemptWith(other, ourRows(flows, other));
  });
  const last = peak ?? afterBank;

  const byOtherTerms = (kind: 'bank' | 'shares', from: Attempt, to?: Explained): Found[] => {
    if (!to) return [];
    const differences = differencesOf(from.rows, to.rows, sourceId, 0);
    return [{ kind, what: ofOtherTerms(kind, differences), differences, explainedBy: to.alternatives }];
  };
  const settled = new Map(last.outcome.loads.map((load) => [load.point.id, load]));
  const found: Found[] = [
    ...byOtherTerms('bank', own, bank),
    ...byOtherTerms('shares', afterBank, peak),
    ...trace(last.differences, { ours: last.rows, theirs, settled, sourceId }),
  ];

  const prices = new Prices(ours.prices, terms.clock, true);
  const pricing = new Pricing(flows, sums, settled, prices, own.rows);
  const priced = found.map((cause) => ({ ...cause, price: pricing.accept(cause.differences) }));
  prices.throwIfMissing();

  const notes = distinctMessages([
    ...theirs.notes,
    ...sumNotes(theirs, sourceId),
    ...(provisional?.codedAssumedPrices ?? []),
    ...prices.assumed,
  ]);
  return {
    month,
    ...listed(month, priced, own.differences),
    totals: energyTotalsOf(own.rows, theirs),
    ...sentenceList('notes', notes),
  };
}

type Found = Traced & { explainedBy?: Alternative[] };

function countOf({ differences }: Attempt, codes: readonly Difference['code'][]): number {
  return differences.filter(({ code }) => codes.includes(code)).length;
}

/** The alternatives that leave the fewest differences. One must end at least half of those of `codes`, and add none. */
function bestOf(
  from: Attempt,
  codes: readonly Difference['code'][],
  alternatives: readonly Alternative[],
  attemptUnder: (alternative: Alternative) => Attempt | undefined,
): Explained | undefined {
  const count = countOf(from, codes);
  if (count === 0) return undefined;
  const known = new Set(from.differences.map(keyOf));
  let best: Explained | undefined;
  for (const alternative of alternatives) {
    const attempt = attemptUnder(alternative);
    if (!attempt || countOf(attempt, codes) > count / 2) continue;
    if (!attempt.differences.every((each) => known.has(keyOf(each)))) continue;
    const gain = (best?.differences.length ?? Infinity) - attempt.differences.length;
    if (gain > 0) best = { ...attempt, alternatives: [alternative] };
    // An order that is made to fit adds nothing to a plainer explanation.
    else if (gain === 0 && alternative.term !== 'bank.order') best!.alternatives.push(alternative);
  }
  return best;
}

function sumNotes(theirs: MatchedStatement, sourceId: string): Message[] {
  const { sum: repeated, toleranceKwh } = theirs;
  const count = repeated ? differencesOf(theirs, repeated, sourceId, toleranceKwh).length : 0;
  return count > 0 ? [message('cfe-sum-sheet-differs', { count })] : [];
}

function listed(
  month: Month,
  found: readonly (Found & { price: Price })[],
  differences: readonly Difference[],
): Pick<QuantityReconciliation, 'causes' | 'pesos' | 'differences'> {
  const ranked = found.toSorted((a, b) => Math.abs(Number(b.price.pesos)) - Math.abs(Number(a.price.pesos)));
  const causes = new Map(
    ranked.map((each, index) => {
      const { kind, what, price, explainedBy = [] } = each;
      const points = [...new Set(each.differences.flatMap(({ point }) => point ?? []))];
      const explanation = explainedBy.length > 0 && { explanation: ofAlternatives(explainedBy) };
      return [each, { number: index + 1, kind, ...what, points, ...price, explainedBy, ...explanation }];
    }),
  );
  // A figure that two causes moved belongs to the later one.
  const causeOf = new Map(
    found.flatMap((each) => each.differences.map((row) => [keyOf(row), causes.get(each)!] as const)),
  );
  const rows = differences.flatMap((difference): QuantityDifference[] => {
    const { code, point, period } = difference;
    if (code === 'kvarh') return [];
    // A total that other terms bring within the rounding of its rows has not itself moved.
    const { kind, number, pesos, explainedBy } = causeOf.get(keyOf(difference)) ?? causes.get(found[0]!)!;
    const text = (value: number): string => new Decimal(value).toDecimalPlaces(3).toFixed();
    return [
      {
        month,
        code,
        point,
        period: period!,
        ours: text(difference.ours),
        theirs: text(difference.theirs),
        difference: text(excessOf(difference)),
        cause: kind,
        causeNumber: number,
        causePesos: pesos,
        ...(explainedBy.length > 0 && { explainedBy: explainedBy.map(({ term }) => term) }),
      },
    ];
  });
  return {
    causes: [...causes.values()],
    pesos: pesosText(sum(found.map(({ price }) => new Decimal(price.pesos)))),
    differences: rows.sort((a, b) => a.causeNumber - b.causeNumber),
  };
}
