import { Decimal, groupBy, sum, ZERO } from '@porteo/kernel';
import type { Bill, BillLine } from '@porteo/regulation';
import { MAX_LOADS_LISTED } from '../report/size';

const CENTAVO = new Decimal('0.01');
const GENERAL_RATE = new Decimal('0.16');

export interface ConceptLine extends BillLine {
  /** How many loads' lines it adds up. */
  loads?: number;
}

/** A Concepto. Nothing in it is negative. */
export interface Concept {
  /** The lines that it charges, and those that its discount comes from. */
  lines: ConceptLine[];
  discountedBy: ConceptLine[];
  amount: Decimal;
  discount: Decimal;
  tax?: { base: Decimal; amount: Decimal };
}

export interface Concepts {
  isCredit: boolean;
  concepts: Concept[];
  rate: Decimal;
  /** Set where the IVA is not the rate times the subtotal, as after a change of rate. */
  irregular?: 'vat-on-another-base' | 'vat-not-broken-down';
}

/**
 * A bill as concepts whose amounts, less their discounts and plus their IVA, equal its total exactly.
 * The total's sign gives the direction. Lines that run against it become discounts.
 */
export function conceptsOf(bill: Bill, vatPercent: Decimal): Concepts {
  const isCredit = new Decimal(bill.total).lt(0);
  const directed = (amount: string): Decimal => (isCredit ? ZERO.minus(amount) : new Decimal(amount));
  const [subtotal, vat, rate] = [directed(bill.subtotal), directed(bill.vat), vatPercent.div(100)];
  if (subtotal.lt(0) || vat.lt(0)) {
    const concepts = [lumpOf(joinedIfMany(bill.lines), subtotal.plus(vat))];
    return { isCredit, concepts, rate, irregular: 'vat-not-broken-down' };
  }

  const lines = joinedIfMany(bill.lines).map((line) => ({
    ...line,
    amount: directed(line.amount).toFixed(2),
  }));
  const discounted = discount(lines);
  const concepts = discounted.length > 0 ? discounted : [lumpOf([], ZERO)];
  if (spreadVat(concepts, rate, vat)) return { isCredit, concepts, rate };
  if (vat.isZero()) return { isCredit, concepts, rate, irregular: 'vat-not-broken-down' };

  const shownRate = rate.isZero() ? GENERAL_RATE : rate;
  concepts[0]!.tax = { base: Decimal.max(vat.div(shownRate).toDecimalPlaces(2), CENTAVO), amount: vat };
  return { isCredit, concepts, rate: shownRate, irregular: 'vat-on-another-base' };
}

/** A provider takes no file of tens of thousands of concepts. So the lines of a kind and a sign become one. */
function joinedIfMany(lines: readonly BillLine[]): ConceptLine[] {
  // The source is a point too.
  if (new Set(lines.flatMap(({ point }) => point ?? [])).size <= MAX_LOADS_LISTED + 1) return [...lines];
  return [...groupBy(lines, ({ code, amount }) => `${code} ${amount.startsWith('-')}`).values()].map(
    (alike) =>
      alike.length === 1
        ? alike[0]!
        : {
            code: alike[0]!.code,
            point: null,
            loads: alike.length,
            amount: sum(alike.map(({ amount }) => new Decimal(amount))).toFixed(2),
          },
  );
}

/** CFDI40166: a concept's value is above 0. One of nothing is a centavo with a centavo off. */
function lumpOf(lines: BillLine[], total: Decimal): Concept {
  const amount = Decimal.max(total, CENTAVO);
  return { lines, discountedBy: [], amount, discount: amount.minus(total) };
}

/** CFDI40169: a discount is at most its concept's amount. Each goes to the concepts with most room first. */
function discount(lines: readonly BillLine[]): Concept[] {
  const concepts = lines
    .filter(({ amount }) => ZERO.lt(amount))
    .map((line) => lumpOf([line], new Decimal(line.amount)));
  const rooms = concepts.map(({ amount }) => amount.toNumber());
  for (const line of lines.filter(({ amount }) => ZERO.gt(amount))) {
    for (let left = ZERO.minus(line.amount); left.gt(0);) {
      const most = rooms.reduce((best, room, at) => (room > rooms[best]! ? at : best), 0);
      if (!rooms[most]) break;
      const concept = concepts[most]!;
      const taken = Decimal.min(left, baseOf(concept));
      concept.discount = concept.discount.plus(taken);
      concept.discountedBy.push(line);
      rooms[most] = baseOf(concept).toNumber();
      left = left.minus(taken);
    }
  }
  return concepts;
}

function baseOf({ amount, discount }: Concept): Decimal {
  return amount.minus(discount);
}

/**
 * CFDI40180: a concept's IVA is its base times the rate, rounded down or up. The centavos go to the largest
 * remainders, so that the concepts add up to the bill's IVA. False, and nothing is set, where they cannot.
 */
function spreadVat(concepts: readonly Concept[], rate: Decimal, vat: Decimal): boolean {
  const shares = concepts
    .filter((concept) => baseOf(concept).gt(0))
    .map((concept) => {
      const exact = baseOf(concept).times(rate);
      const floor = exact.toDecimalPlaces(2, Decimal.ROUND_DOWN);
      return { concept, floor, remainder: exact.minus(floor) };
    })
    .sort((a, b) => b.remainder.cmp(a.remainder));
  const centavos = vat
    .minus(sum(shares.map(({ floor }) => floor)))
    .div(CENTAVO)
    .toNumber();
  if (centavos < 0 || centavos > shares.filter(({ remainder }) => remainder.gt(0)).length) return false;
  shares.forEach(({ concept, floor }, rank) => {
    concept.tax = { base: baseOf(concept), amount: rank < centavos ? floor.plus(CENTAVO) : floor };
  });
  return true;
}
