import { addMonths, Decimal, type Month, monthRange } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import type { Needs, PriceBook } from '@porteo/regulation';
import {
  cellsLookedUp,
  type CtcpHours,
  hoursIn,
  hoursLookedUp,
  overriding,
  type PriceCell,
} from '../prices/looked-up';
import { type MonthUnderReview, pesosMovedBy } from './month-under-review';
import { type StoredWarning, warning } from './warning';

const NEIGHBOUR_MONTHS = 3;
/** How many times larger or smaller than its neighbours a price may be. The market's hours swing the most. */
const FAR = { tariff: 2, index: 1.5, alike: 8, ctcpHour: 8, ctcpMonth: 4 };
/** Each takes a settlement of the month. Those furthest out are priced one by one, and the rest together. */
const MAX_PRICED_ALONE = 10;
export const ENERGY_CHARGES = ['base', 'intermedio', 'semipunta', 'punta', 'energia', 'precio_medio'];

interface Outlier {
  what: Message;
  times: number;
  atUsualIn: (prices: PriceBook) => PriceBook;
}

/** Which prices to look at: a resettlement asks only about those that changed. */
export interface PriceScope {
  hasCell: (cell: PriceCell) => boolean;
  hasHour: (region: string, hourMs: number) => boolean;
}

function around(month: Month): Month[] {
  return monthRange(addMonths(month, -NEIGHBOUR_MONTHS), addMonths(month, NEIGHBOUR_MONTHS));
}

/** What a month needs, and the prices that those are compared with. */
export function withNeighbours({ clock }: MonthUnderReview['contract'], needs: Needs): Needs {
  const widened = (months: Month[]): Month[] => [...new Set(months.flatMap(around))];
  const ctcp = needs.ctcp.map((span) => ({
    ...span,
    fromMs: clock.spanOf(addMonths(clock.monthAt(span.fromMs), -1)).fromMs,
  }));
  return { ...needs, tariffs: widened(needs.tariffs), indices: widened(needs.indices), ctcp };
}

/** Prices that are far from their neighbours, with what the bills would move if they were like them. */
export function priceWarnings(reviewed: MonthUnderReview, scope?: PriceScope): StoredWarning[] {
  const { contract, month, basis, prices } = reviewed;
  const cells = cellsLookedUp(basis, prices);
  const outliers = [
    ...cells
      .filter((cell) => scope?.hasCell(cell) ?? true)
      .flatMap((cell) => cellOutlier(cell, cells, prices)),
    ...hoursLookedUp(contract, basis).flatMap((hours) => ctcpOutlier(reviewed, hours, scope)),
  ].sort((a, b) => b.times - a.times);

  const rest = outliers.splice(MAX_PRICED_ALONE);
  if (rest.length > 0) {
    const atUsualIn = (book: PriceBook): PriceBook => rest.reduce((each, one) => one.atUsualIn(each), book);
    outliers.push({ what: message('more-prices-far-out', { count: rest.length }), times: 0, atUsualIn });
  }
  return outliers.flatMap(({ what, atUsualIn }) => {
    const pesos = pesosMovedBy(reviewed, { prices: atUsualIn(prices) });
    // A row is looked up whole, and some of its cells price nothing.
    return pesos?.isZero() ? [] : [warning('price', month, pesos ?? new Decimal(0), what)];
  });
}

function cellOutlier(cell: PriceCell, all: readonly PriceCell[], prices: PriceBook): Outlier[] {
  const inTime = around(cell.month).flatMap((month) =>
    month === cell.month ? [] : (cell.valueIn(prices, month) ?? []),
  );
  const neighbours =
    inTime.length > 0 ? inTime : all.filter((other) => isAlike(cell, other)).map(({ value }) => value);
  if (neighbours.length === 0) return [];
  const usual = medianNearest(cell.value, neighbours);
  const times = timesApart(cell.value, usual);
  if (times <= FAR[inTime.length > 0 ? cell.kind : 'alike']) return [];
  const what = message('price-far-from-neighbours', { price: cell.label, value: cell.value, usual });
  return [{ what, times, atUsualIn: (book) => cell.replacedIn(book, usual) }];
}

/** For a price that no month around it has: the other prices of a kWh, or the same charge of other tariffs. */
function isAlike(cell: PriceCell, other: PriceCell): boolean {
  if (other === cell || other.kind !== cell.kind) return false;
  return other.name === cell.name || [cell, other].every(({ name }) => ENERGY_CHARGES.includes(name));
}

/** A month's hours against the month before, or else its dear hours against the rest. A cheap hour is ordinary. */
function ctcpOutlier(
  { contract, prices }: MonthUnderReview,
  { region, hours }: CtcpHours,
  scope?: PriceScope,
): Outlier[] {
  const { clock } = contract;
  const month = clock.monthAt(hours[0]!);
  const pricesOf = (list: number[]): string[] => list.flatMap((hourMs) => prices.ctcp(region, hourMs) ?? []);
  const inScope = hours.filter((hourMs) => scope?.hasHour(region, hourMs) ?? true);
  const own = pricesOf(hours);
  if (inScope.length === 0 || own.length === 0) return [];
  const value = medianNearest('0', own);
  const outlier = (what: Message, times: number, far: number[], usual: string): Outlier[] => {
    const replaced = new Set(far);
    const atUsualIn = (book: PriceBook): PriceBook =>
      overriding(book, {
        ctcp: (asked, hourMs) => (replaced.has(hourMs) ? usual : book.ctcp(asked, hourMs)),
      });
    return [{ what, times, atUsualIn }];
  };

  const before = pricesOf(hoursIn(clock.spanOf(addMonths(month, -1))));
  const usual = before.length > 0 ? medianNearest(value, before) : value;
  if (timesApart(value, usual) > FAR.ctcpMonth)
    return outlier(
      message('ctcp-far-from-month-before', { month, value, usual }),
      timesApart(value, usual),
      hours,
      usual,
    );

  const priceAt = (hourMs: number): number => Number(prices.ctcp(region, hourMs) ?? 0);
  const dear = inScope.filter(
    (hourMs) => Number(value) > 0 && priceAt(hourMs) > FAR.ctcpHour * Number(value),
  );
  if (dear.length === 0) return [];
  const dearest = dear.reduce((a, b) => (priceAt(b) > priceAt(a) ? b : a));
  const params = {
    count: dear.length,
    hour: clock.format(dearest),
    value: prices.ctcp(region, dearest)!,
    usual: value,
  };
  return outlier(message('ctcp-hours-far-out', params), priceAt(dearest) / Number(value), dear, value);
}

/** Of two in the middle, the nearer: one wrong neighbour must not make a right price look wrong. */
function medianNearest(value: string, values: readonly string[]): string {
  const sorted = values.toSorted((a, b) => Number(a) - Number(b));
  const [low, high] = [sorted[(sorted.length - 1) >> 1]!, sorted[sorted.length >> 1]!];
  return timesApart(value, low) <= timesApart(value, high) ? low : high;
}

function timesApart(first: string, second: string): number {
  const [a, b] = [Math.abs(Number(first)), Math.abs(Number(second))];
  return a === b ? 1 : Math.min(Math.max(a / b, b / a), Number.MAX_SAFE_INTEGER);
}
