import { MINUTE_MS } from '@porteo/kernel';
import { codedFaultInReading, type Reading, type Run } from '@porteo/metering';
import type { StampSide } from '../time/stamp-columns';
import type { NumberList } from '../time/timeline';
import type { Channel } from './channels';
import { isEstimated, revisionOf, type Series } from './series';
import { MicroScale } from './units';

/** One meter's rows as readings, an element for each row. A NaN start, length or energy is no reading. */
export interface Intervals {
  startsMs: Float64Array;
  minutes: Float64Array;
  layers: ArrayLike<number>;
  microKwh: Float64Array;
  microKwhReceived?: Float64Array;
  microKvarh?: Float64Array;
}

export function toIntervals(
  series: Series,
  stampsMs: Float64Array,
  minutes: Float64Array,
  side: StampSide,
): Intervals {
  const { kwh, received, kvarh } = series.columns;
  return {
    startsMs:
      side === 'start' ? stampsMs : stampsMs.map((endMs, index) => endMs - minutes[index]! * MINUTE_MS),
    minutes,
    layers: series.timeline.layers.toArray(),
    microKwh: toMicro(series.kwh, kwh, minutes),
    microKwhReceived:
      received && !series.received.isBlank ? toMicro(series.received, received, minutes) : undefined,
    microKvarh: kvarh && !series.kvarh.isBlank ? toMicro(series.kvarh, kvarh, minutes) : undefined,
  };
}

function toMicro(values: NumberList, { unit }: Channel, minutes: Float64Array): Float64Array {
  const scale = new MicroScale(unit);
  const micro = new Float64Array(values.toArray());
  for (let index = 0; index < micro.length; index++) micro[index] = scale.of(micro[index]!, minutes[index]);
  return micro;
}

/** Puts a row's times and values into `reading`, and tells whether the row is a reading at all. */
export function load(reading: Reading, intervals: Intervals, index: number): boolean {
  reading.startMs = intervals.startsMs[index]!;
  reading.minutes = intervals.minutes[index]! | 0;
  reading.microKwh = intervals.microKwh[index]!;
  reading.microKwhReceived = intervals.microKwhReceived?.[index] ?? NaN;
  reading.microKvarh = intervals.microKvarh?.[index] ?? NaN;
  return !Number.isNaN(reading.startMs + intervals.minutes[index]! + reading.microKwh);
}

/** Where the rows from `from` stop following each other at one length, kind and revision. */
export function endOfStretch({ startsMs, minutes, layers }: Intervals, from: number): number {
  const length = minutes[from]!;
  const stepMs = length * MINUTE_MS;
  let to = from + 1;
  while (
    to < minutes.length &&
    startsMs[to]! - startsMs[to - 1]! === stepMs &&
    minutes[to] === length &&
    layers[to] === layers[from]
  )
    to++;
  return to;
}

export function runOf(meter: string, intervals: Intervals, from: number, to: number): Run {
  const layer = intervals.layers[from]!;
  return {
    meter,
    startMs: intervals.startsMs[from]!,
    minutes: intervals.minutes[from]! | 0,
    kind: isEstimated(layer) ? 'estimated' : 'measured',
    revision: revisionOf(layer),
    microKwh: intervals.microKwh.subarray(from, to),
    microKwhReceived: intervals.microKwhReceived?.subarray(from, to),
    microKvarh: intervals.microKvarh?.subarray(from, to),
  };
}

/** Whether every reading of a run is whole and sound. None is negative, so the largest speaks for them all. */
export function isSound(run: Run): boolean {
  const [microKwh = NaN, microKwhReceived = 0, microKvarh = 0] = [
    run.microKwh,
    run.microKwhReceived,
    run.microKvarh,
  ].map((values) => values && largest(values));
  const isWhole = !Number.isNaN(microKwh + microKwhReceived + microKvarh);
  return isWhole && codedFaultInReading({ ...run, microKwh, microKwhReceived, microKvarh }) === undefined;
}

/** NaN where any value is. */
function largest(values: Float64Array): number {
  let most = 0;
  for (let index = 0; index < values.length; index++) most = Math.max(most, values[index]!);
  return most;
}
