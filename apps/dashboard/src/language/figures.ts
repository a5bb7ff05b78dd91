// Mexico and English write numbers alike. Amounts go from their decimal strings to text, never through a float.
import DecimalJs from 'decimal.js';

export const Decimal = DecimalJs.clone({ precision: 40, rounding: DecimalJs.ROUND_HALF_UP });

export const NONE = '—';

/** `−1,234.50`. Without `places`, with the decimals that it has. */
export function figure(value: string | number, places?: number): string {
  const number = places === undefined ? new Decimal(value) : new Decimal(value).toDecimalPlaces(places);
  const [whole, fraction] = number.abs().toFixed(places).split('.');
  return `${number.lt(0) ? '−' : ''}${whole!.replace(/\B(?=(\d{3})+$)/g, ',')}${fraction ? `.${fraction}` : ''}`;
}

/** `−$1,234.50` */
export function pesos(amount: string | null | undefined): string {
  return amount ? figure(amount, 2).replace(/^−?/, (sign) => `${sign}$`) : NONE;
}

/** `+$1,234.50`, for a difference. */
export function signedPesos(amount: string): string {
  return `${new Decimal(amount).gt(0) ? '+' : ''}${pesos(amount)}`;
}

/** `+1,234`, for a difference. */
export function signed(value: string): string {
  return `${new Decimal(value).gt(0) ? '+' : ''}${figure(value)}`;
}

export function wholeKwh(kwh: string | null | undefined): string {
  return kwh && !isZero(kwh) ? figure(kwh, 0) : NONE;
}

export function mwh(kwh: string): string {
  return figure(new Decimal(kwh).div(1000).toFixed(), 1);
}

export function sum(values: readonly (string | undefined)[]): string {
  return values.reduce((total, value) => total.plus(value ?? 0), new Decimal(0)).toFixed();
}

export function less(value: string, taken: string): string {
  return new Decimal(value).minus(taken).toFixed();
}

export function isZero(value: string): boolean {
  return new Decimal(value).isZero();
}

/** Rounded down, so that 100 % means all of it. */
export function percent(part: string | number, whole: string | number): string {
  if (new Decimal(whole).isZero()) return NONE;
  return `${figure(new Decimal(part).times(100).div(whole).toFixed(1, Decimal.ROUND_DOWN), 1)}\u00a0%`;
}
