import { Decimal } from '@porteo/kernel';

/**
 * Splits pesos by weight into whole centavos that add up to them. A tie goes to the earlier weight, and a negative
 * sum is split by its size. Some weight must be above 0.
 */
export function splitByLargestRemainder(pesos: Decimal, weights: readonly Decimal[]): Decimal[] {
  // Whole numbers, so that equal remainders are found equal.
  const places = weights.reduce((most, weight) => Math.max(most, weight.decimalPlaces()), 0);
  const whole = weights.map((weight) => wholeNumber(weight, places));
  const total = whole.reduce((sum, weight) => sum + weight, 0n);
  const centavos = wholeNumber(pesos.abs(), 2);

  const parts = whole.map((weight) => ({
    centavos: (centavos * weight) / total,
    remainder: (centavos * weight) % total,
  }));
  const left = parts.reduce((rest, part) => rest - part.centavos, centavos);
  const largestFirst = parts.toSorted((a, b) => Number(b.remainder - a.remainder));
  for (const part of largestFirst.slice(0, Number(left))) part.centavos++;
  return parts.map((part) => new Decimal(`${pesos.isNegative() ? -part.centavos : part.centavos}e-2`));
}

function wholeNumber(value: Decimal, places: number): bigint {
  return BigInt(value.toFixed(places).replace('.', ''));
}
