// Floats serve here, since they only place marks. Every amount that is read comes from its decimal string.

export interface Range {
  low: number;
  high: number;
}

/** It always holds 0. */
export function rangeOf(values: readonly (string | number)[]): Range {
  const low = values.reduce<number>((least, value) => Math.min(least, Number(value)), 0);
  const high = values.reduce<number>((most, value) => Math.max(most, Number(value)), 0);
  return { low, high: high > low ? high : 1 };
}

/** From 0 to 100. */
export function placeIn({ low, high }: Range, value: string | number): number {
  return ((Number(value) - low) / (high - low)) * 100;
}

/** Round values that enclose a range, in about four steps. */
export function ticksAround({ low, high }: Range): number[] {
  const unit = 10 ** Math.floor(Math.log10((high - low) / 4));
  const step = unit * [1, 2, 2.5, 5, 10].find((times) => (high - low) / (unit * times) <= 5)!;
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  return Array.from({ length: last - first + 1 }, (_, place) =>
    Number(((first + place) * step).toPrecision(12)),
  );
}
