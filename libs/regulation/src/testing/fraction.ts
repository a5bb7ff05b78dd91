const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));

export type Exact = Fraction | string | number | bigint | { toFixed(): string };

/** An exact fraction, for checks that must share no arithmetic with the code under test. */
export class Fraction {
  readonly n: bigint;
  readonly d: bigint;

  constructor(n: bigint, d = 1n) {
    if (d === 0n) throw new Error('Division by 0.');
    const common = d === 1n ? 1n : gcd(n, d) * (d < 0n ? -1n : 1n);
    [this.n, this.d] = [n / common, d / common];
  }

  plus(other: Exact) {
    const { n, d } = exact(other);
    return new Fraction(this.n * d + n * this.d, this.d * d);
  }

  minus(other: Exact) {
    const { n, d } = exact(other);
    return new Fraction(this.n * d - n * this.d, this.d * d);
  }

  times(other: Exact) {
    const { n, d } = exact(other);
    return new Fraction(this.n * n, this.d * d);
  }

  div(other: Exact) {
    const { n, d } = exact(other);
    return new Fraction(this.n * d, this.d * n);
  }

  lt(other: Exact) {
    return this.minus(other).n < 0n;
  }

  /** Half away from zero. */
  round(places = 0) {
    const [scale, sign] = [10n ** BigInt(places), this.n < 0n ? -1n : 1n];
    return new Fraction(sign * ((2n * sign * this.n * scale + this.d) / (2n * this.d)), scale);
  }

  ceil() {
    return new Fraction(this.n / this.d + (this.n % this.d > 0n ? 1n : 0n));
  }

  /** To 30 places, by Newton's method. */
  sqrt() {
    const square = (this.n * 10n ** 60n) / this.d;
    let root = square;
    while (root > 0n && root > square / root) root = (root + square / root) / 2n;
    return new Fraction(root, 10n ** 30n);
  }

  text(places: number) {
    const units = this.round(places).times(10n ** BigInt(places)).n;
    const digits = String(units < 0n ? -units : units).padStart(places + 1, '0');
    return `${units < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
  }
}

export function exact(value: Exact): Fraction {
  if (value instanceof Fraction) return value;
  if (typeof value === 'bigint') return new Fraction(value);
  const [whole, decimals = ''] = (typeof value === 'object' ? value.toFixed() : String(value)).split('.');
  return new Fraction(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
}

export const least = (...values: Fraction[]) => values.reduce((a, b) => (b.lt(a) ? b : a));
export const greatest = (...values: Fraction[]) => values.reduce((a, b) => (a.lt(b) ? b : a));
export const total = (values: Exact[]) => values.reduce<Fraction>((a, b) => a.plus(b), exact(0));
