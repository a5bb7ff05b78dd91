import { INTERVALS_PER_HOUR } from '@porteo/kernel';
import type { IntervalReadings } from '../book/reading-book';
import { THRESHOLDS } from './anomalies';
import { ESTIMATED, WATTS_PER_MICRO_MINUTE } from './series';

/** Any flat line holds three of these probes in a row. */
const PROBE_INTERVALS = (THRESHOLDS.flatHours * INTERVALS_PER_HOUR) / 3;
/** More than rounding to whole watts can add to either side of a comparison. */
const SLACK_W = THRESHOLDS.spikeOverNeighbours + 1;

/**
 * Whether some readings certainly have no gap, spike, excess or flat line. Nearly all meters are cleared by this one
 * pass, which makes no `Series`. It may doubt a sound meter, and never clears one that the searches would not.
 */
export function areUnremarkable(
  { minutes, kind, microKwh, microKwhReceived }: IntervalReadings,
  { factor, capacityW, limitW }: { factor: number; capacityW: number; limitW: number },
): boolean {
  const length = minutes[0];
  if (!length || microKwhReceived || !isUniform(minutes) || !isUniform(kind) || kind[0] === ESTIMATED)
    return false;
  const microOf = (watts: number): number => (watts * length) / (factor * WATTS_PER_MICRO_MINUTE);
  const slack = microOf(SLACK_W);
  return (
    !mayBeFlat(microKwh, slack) &&
    !mayPeak(microKwh, microOf(capacityW * THRESHOLDS.spikeFloor) - slack, microOf(limitW) - slack, slack)
  );
}

function isUniform(bytes: Uint8Array): boolean {
  let differences = 0;
  for (let at = 1, first = bytes[0]!; at < bytes.length; at++) differences |= bytes[at]! ^ first;
  return differences === 0;
}

function mayBeFlat(values: Float64Array, slack: number): boolean {
  const isLikeLast = (at: number): boolean => Math.abs(values[at]! - values[at - PROBE_INTERVALS]!) <= slack;
  for (let at = 2 * PROBE_INTERVALS; at < values.length; at += PROBE_INTERVALS)
    if (isLikeLast(at) && isLikeLast(at - PROBE_INTERVALS)) return true;
  return false;
}

function mayPeak(values: Float64Array, floor: number, limit: number, slack: number): boolean {
  const ratio = THRESHOLDS.spikeOverNeighbours;
  for (let at = 0, before = values[0]!; at < values.length; at++) {
    const value = values[at]!;
    if (value > limit || (value > ratio * before - slack && value >= floor)) return true;
    before = value;
  }
  return false;
}
