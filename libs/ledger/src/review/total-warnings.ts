import { Decimal, groupBy, type Month, pesosText, sum, ZERO } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Bill } from '@porteo/regulation';
import { type StoredWarning, warning } from './warning';

export const MONTHS_COMPARED = 12;
/** Times the most, or the least, that the payer was billed in the months before. Seasons move a bill a long way. */
const FAR_FROM_MONTHS_BEFORE = 3;
const FAR_FROM_BILLED = 1.5;
/** Of all that the month bills. A smaller difference is not worth stopping for. */
const MATERIAL_SHARE = 0.02;

/** What each payer is billed for a month, before IVA. */
export type Subtotals = ReadonlyMap<string, Decimal>;

export function subtotalsOf(bills: readonly Bill[]): Subtotals {
  const byPayer = [...groupBy(bills, ({ payer }) => payer)];
  return new Map(
    byPayer.map(([payer, own]) => [payer, sum(own.map(({ subtotal }) => new Decimal(subtotal)))]),
  );
}

export function grossOf(subtotals: Subtotals): Decimal {
  return sum([...subtotals.values()].map((each) => each.abs()));
}

/** A payer that is new has nothing to be compared with. */
export function totalWarnings(
  month: Month,
  now: Subtotals,
  before: readonly Pick<Subtotals, 'get'>[],
): StoredWarning[] {
  if (before.length === 0) return [];
  const material = grossOf(now).times(MATERIAL_SHARE);
  return [...now].flatMap(([payer, amount]) => {
    // The last month clears nearly every payer, and the others need not be unpacked.
    if (before.findLast((each) => each.get(payer)?.minus(amount).abs().lte(material))) return [];
    const earlier = before.flatMap((each) => each.get(payer) ?? []);
    if (earlier.length === 0) return [];
    const [least, most] = [Decimal.min(...earlier), Decimal.max(...earlier)];
    const nearest = Decimal.min(Decimal.max(amount, least), most);
    if (!isFar(amount, nearest, FAR_FROM_MONTHS_BEFORE, material)) return [];
    const figures = { amount: pesosText(amount), least: pesosText(least), most: pesosText(most) };
    const what = message('total-far-from-months-before', { payer, ...figures, count: earlier.length });
    return [warning('total', month, amount.minus(nearest), what)];
  });
}

export function adjustmentWarnings(month: Month, now: Subtotals, billed: Subtotals): StoredWarning[] {
  const material = grossOf(billed).times(MATERIAL_SHARE);
  return [...new Set([...now.keys(), ...billed.keys()])].flatMap((payer) => {
    const [before, after] = [billed.get(payer) ?? ZERO, now.get(payer) ?? ZERO];
    if (!isFar(after, before, FAR_FROM_BILLED, material)) return [];
    const what = message('total-far-from-billed', {
      payer,
      before: pesosText(before),
      after: pesosText(after),
    });
    return [warning('total', month, after.minus(before), what)];
  });
}

function isFar(a: Decimal, b: Decimal, times: number, material: Decimal): boolean {
  return a.minus(b).abs().gt(material) && Decimal.max(a, b).gt(Decimal.min(a, b).times(times));
}
