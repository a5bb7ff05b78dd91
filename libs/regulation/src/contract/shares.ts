import { Decimal, type Month, sum } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import type { Terms } from './terms';

/** Three shares of 0.33 are thirds. Any more than that is a mistake, however few decimals were written. */
const MAX_ROUNDING = new Decimal('0.01');
/** Beside shares of more decimals, 0.3 is taken for 30.00 %, since spreadsheets drop final zeros. */
const USUAL_PLACES = 4;

/** F-H II.4: shares add up to 1 whenever they are set. Dropping a load sets none, and gives no total. */
export function totalOfSharesSet({ loads }: Terms, before: Terms | undefined): Decimal | undefined {
  const earlier = new Map(before?.loads.map((load) => [load.id, load.selfSupplyShare]));
  const areSet =
    !before || loads.some(({ id, selfSupplyShare }) => !selfSupplyShare.eq(earlier.get(id) ?? 0));
  return areSet ? sum(loads.map((load) => load.selfSupplyShare)) : undefined;
}

/** Whether shares that add up to 1 could have been rounded to these: each by half of its last decimal. */
export function addUpWithinRounding({ loads }: Terms): boolean {
  const shares = loads.map((load) => load.selfSupplyShare).filter((share) => !share.isZero());
  const places = shares.map((share) => share.decimalPlaces());
  const mostPlaces = places.reduce((most, each) => Math.max(most, each), 0);
  const leastPlaces = Math.min(mostPlaces, USUAL_PLACES);
  const rounding = sum(places.map((each) => new Decimal(`0.5e-${Math.max(each, leastPlaces)}`)));
  const difference = sum(shares).minus(1).abs();
  return difference.lt(rounding) && difference.lte(MAX_ROUNDING);
}

/** For terms that set shares which add up to 1 only within their rounding. `from` is that of their amendment. */
export function roundedSharesNote(terms: Terms, before?: Terms, from?: Month): Message | undefined {
  const total = totalOfSharesSet(terms, before);
  if (!total || total.eq(1) || !addUpWithinRounding(terms)) return undefined;
  return from
    ? message('amended-shares-rounded', { total: total.toString(), from })
    : message('shares-rounded', { total: total.toString() });
}
