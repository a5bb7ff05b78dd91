import { type Decimal, kwhText, sum } from '@porteo/kernel';

/** The time-of-use periods, dearest first. "Period order" is this order. */
export const PERIODS = ['punta', 'semipunta', 'intermedio', 'base'] as const;
export type Period = (typeof PERIODS)[number];

export type ByPeriod<T> = Record<Period, T>;

/** As a statement prints it: decimal text, with zeros left out. */
export type KwhByPeriod = Partial<ByPeriod<string>>;

export function byPeriod<T>(valueOf: (period: Period) => T): ByPeriod<T> {
  return {
    punta: valueOf('punta'),
    semipunta: valueOf('semipunta'),
    intermedio: valueOf('intermedio'),
    base: valueOf('base'),
  };
}

export function totalOf(values: ByPeriod<Decimal>): Decimal {
  return sum(Object.values(values));
}

export function printByPeriod(kwh: ByPeriod<Decimal>): KwhByPeriod {
  const periods = PERIODS.filter((period) => !kwh[period].isZero());
  return Object.fromEntries(periods.map((period) => [period, kwhText(kwh[period])]));
}
