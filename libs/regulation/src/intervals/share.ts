import { Decimal, mulDivRound, ZERO } from '@porteo/kernel';
import type { Load, Terms } from '../contract/terms';

const MILLION = 1_000_000;

/** A load's claim on the source through the month. */
export interface Claim {
  committedW: Float64Array;
  /** Starts as `committedW` itself, and is copied to be cut where the source falls short. */
  wheeledW: Float64Array;
  firstLimitW: number;
  /** λ, in millionths. */
  lossMicro: number;
}

/** λ: what the source must add to each watt that reaches the load. TC-H 1.3.1. */
export function lossRateOf({ convenio }: Terms, { distribution }: Load): Decimal {
  if (convenio.losses !== 'in-kind') return ZERO;
  const percent = distribution?.lossPercent ?? ZERO;
  const below69Kv = percent.div(new Decimal(100).minus(percent));
  return convenio.inKindPercent!.div(100).plus(below69Kv).toDecimalPlaces(6);
}

/** The power at the source that delivers `watts` to a load. */
export function grossW(watts: number, lossMicro: number): number {
  return lossMicro === 0 ? watts : watts + mulDivRound(watts, lossMicro, MILLION);
}

/**
 * F-H III.2: takes each interval's deficit from the loads by ascending priority, first down to their Demanda
 * Límite and then down to 0. Intervals are independent, so each load is cut through the whole month in turn.
 */
export function shareDeficit(claims: readonly Claim[], deficitW: Float64Array): void {
  const short = new Int32Array(deficitW.length);
  let count = 0;
  for (let i = 0; i < deficitW.length; i++) if (deficitW[i]! > 0) short[count++] = i;
  for (const claim of claims) count = cut(claim, claim.firstLimitW, deficitW, short, count);
  for (const claim of claims) count = cut(claim, 0, deficitW, short, count);
}

/** Cuts one load in the first `count` intervals of `short`, keeps there those still short, and says how many. */
function cut(claim: Claim, limitW: number, deficitW: Float64Array, short: Int32Array, count: number): number {
  if (count === 0) return 0;
  const wheeledW = claim.wheeledW.slice();
  const stillShort = cutSeries(wheeledW, claim.lossMicro, limitW, deficitW, short, count);
  claim.wheeledW = wheeledW;
  return stillShort;
}

function cutSeries(
  wheeledW: Float64Array,
  lossMicro: number,
  limitW: number,
  deficitW: Float64Array,
  short: Int32Array,
  count: number,
): number {
  let stillShort = 0;
  for (let n = 0; n < count; n++) {
    const i = short[n]!;
    const floorW = Math.min(wheeledW[i]!, limitW);
    const takenW = grossW(wheeledW[i]!, lossMicro);
    const roomW = takenW - grossW(floorW, lossMicro);
    const missingW = deficitW[i]!;
    wheeledW[i] = missingW >= roomW ? floorW : mulDivRound(takenW - missingW, MILLION, MILLION + lossMicro);
    deficitW[i] = Math.max(missingW - roomW, 0);
    if (missingW > roomW) short[stillShort++] = i;
  }
  return stillShort;
}
