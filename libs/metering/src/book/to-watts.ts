import { Decimal, mulDivRound } from '@porteo/kernel';
import { MAX_POWER_W } from './reading-checks';

const fractions = new WeakMap<Decimal, number[]>();

function fractionOf(factor: Decimal): number[] {
  if (!fractions.has(factor))
    fractions.set(
      factor,
      factor.toFraction().map((part) => part.toNumber()),
    );
  return fractions.get(factor)!;
}

/** `round(kWh × meterFactor × 60000 / minutes)`, in whole numbers. Returns the first interval above 10 GW, or -1. */
export function toWatts(
  micro: Float64Array,
  minutes: Uint8Array,
  factor: Decimal,
  watts: Float64Array,
): number {
  const [numerator, denominator] = fractionOf(factor) as [number, number];
  const scale = mulDivRound;
  const limitW = MAX_POWER_W;
  for (let i = 0; i < watts.length; i++) {
    const energy = micro[i]!;
    if (minutes[i] === 0 || !(energy > 0)) continue;
    const isSame = i > 0 && energy === micro[i - 1] && minutes[i] === minutes[i - 1];
    watts[i] = isSame ? watts[i - 1]! : scale(energy, 6 * numerator, 100 * minutes[i]! * denominator);
    if (watts[i]! > limitW) return i;
  }
  return -1;
}
