import { Decimal as DecimalJs } from 'decimal.js';

/** Money, prices and factors. Every rounding is half away from zero, and nothing prints as an exponent. */
export const Decimal = DecimalJs.clone({
  precision: 40,
  rounding: DecimalJs.ROUND_HALF_UP,
  toExpNeg: -60,
  toExpPos: 60,
});
export type Decimal = DecimalJs;

export const ZERO: Decimal = new Decimal(0);
export const ONE: Decimal = new Decimal(1);

export function sum(values: Iterable<Decimal>): Decimal {
  let total = ZERO;
  for (const value of values) total = total.plus(value);
  return total;
}

export function roundKwh(kwh: Decimal): Decimal {
  return kwh.toDecimalPlaces(3);
}

export function kwhText(kwh: Decimal): string {
  return fixedText(kwh, 3);
}

export function pesosText(pesos: Decimal): string {
  return fixedText(pesos, 2);
}

/** Rounds a negative value before it prints, so that a tiny credit is "0.00" and never "-0.00". */
function fixedText(value: Decimal, places: number): string {
  return (value.isNegative() ? value.toDecimalPlaces(places) : value).toFixed(places);
}

/** `round(a × b / divisor)` for whole numbers of 0 or more, exact even where the product passes 2^53. */
export function mulDivRound(a: number, b: number, divisor: number): number {
  const twice = 2 * a * b + divisor;
  if (twice <= Number.MAX_SAFE_INTEGER) return Math.floor(twice / (2 * divisor));
  return Number((2n * BigInt(a) * BigInt(b) + BigInt(divisor)) / (2n * BigInt(divisor)));
}

/** The energy of 5-minute intervals whose watts add up to `sumW`, rounded to 0.001 kWh. */
export function energyKwh(sumW: number): Decimal {
  return sumW === 0 ? ZERO : new Decimal(`${mulDivRound(sumW, 1, 12)}e-3`);
}

export function wattsOf(kw: Decimal): number {
  return kw.times(1000).round().toNumber();
}

export function kwOf(watts: number): Decimal {
  return new Decimal(watts).div(1000);
}
