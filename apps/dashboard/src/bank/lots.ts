import type { Period } from '../api/types';
import { sum } from '../language/figures';

type Lot = { period: Period; kwh: string };

const CHEAPEST_FIRST: Period[] = ['base', 'intermedio', 'semipunta', 'punta'];

export function periodsIn(lots: readonly Lot[]): Period[] {
  return CHEAPEST_FIRST.filter((period) => lots.some((lot) => lot.period === period));
}

export function kwhIn(lots: readonly Lot[], period?: Period): string {
  return sum(lots.filter((lot) => lot.period === (period ?? lot.period)).map(({ kwh }) => kwh));
}
