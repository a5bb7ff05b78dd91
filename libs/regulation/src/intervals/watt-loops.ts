import { hourOf, INTERVAL_MS, type Range } from '@porteo/kernel';

// The loops that run for every interval of every load. They hold no rule of their own, and are shaped for V8: each is a
// small function with nothing after its loop, because V8 compiles a loop in mid-run and bails out at what follows it.

/** `watts` itself where it never passes the limit: fresh memory costs more than all the arithmetic. */
export function limitedTo(limitW: number, watts: Float64Array): Float64Array {
  let limited = watts;
  for (let i = 0; i < watts.length; i++) {
    if (watts[i]! <= limitW) continue;
    if (limited === watts) limited = watts.slice();
    limited[i] = limitW;
  }
  return limited;
}

export function addTo(totalW: Float64Array, watts: Float64Array): void {
  for (let i = 0; i < watts.length; i++) totalW[i]! += watts[i]!;
}

/** The highest sum of three consecutive intervals. */
export function highestTotalW(watts: Float64Array, from: number, to: number): number {
  let highest = 0;
  for (let i = from; i + 3 <= to; i++) {
    const total = watts[i]! + watts[i + 1]! + watts[i + 2]!;
    if (total > highest) highest = total;
  }
  return highest;
}

export function sumServedW(
  wheeledW: Float64Array,
  unreceivableW: Float64Array,
  localW: number,
  idle: Uint8Array,
  { from, to }: Range,
): number {
  let totalW = 0;
  for (let i = from; i < to; i++)
    if (idle[i] === 0) totalW += Math.max(wheeledW[i]! - unreceivableW[i]!, 0) + localW;
  return totalW;
}

export function sumWByHour(watts: Float64Array, fromMs: number): Map<number, number> {
  const sums = new Map<number, number>();
  for (let i = 0; i < watts.length; i++) {
    if (watts[i] === 0) continue;
    const hourMs = hourOf(fromMs + i * INTERVAL_MS);
    sums.set(hourMs, (sums.get(hourMs) ?? 0) + watts[i]!);
  }
  return sums;
}

export function countNaN(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) count++;
  return count;
}
