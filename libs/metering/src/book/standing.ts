import type { Page } from './page';
import { type Stretch, unpack } from './stretch-list';

const OPTIONAL_CHANNELS = ['microKwhReceived', 'microKvarh'] as const;

/** The readings that stand for a meter, one element for each 5-minute interval of a span. */
export interface IntervalReadings {
  /** The length of the reading that covers the interval; 0 in a gap. */
  minutes: Uint8Array;
  /** An index into `READING_KINDS`. */
  kind: Uint8Array;
  /** The energy of that whole reading. */
  microKwh: Float64Array;
  /** Absent where no reading has the channel; NaN in the intervals that lack it. */
  microKwhReceived?: Float64Array;
  microKvarh?: Float64Array;
}

export function noReadings(count: number): IntervalReadings {
  return {
    minutes: new Uint8Array(count),
    kind: new Uint8Array(count),
    microKwh: new Float64Array(count),
    microKwhReceived: undefined,
    microKvarh: undefined,
  };
}

/** Copies a part of a page without gaps over whatever stood there, with the channels that it lacks. */
export function overlayPage(
  standing: IntervalReadings,
  kind: number,
  page: Page,
  from: number,
  to: number,
  shift: number,
): void {
  standing.minutes.set(page.minutes.subarray(from, to), from + shift);
  standing.kind.fill(kind, from + shift, to + shift);
  standing.microKwh.set(page.microKwh.subarray(from, to), from + shift);
  for (const channel of OPTIONAL_CHANNELS) {
    const values = page[channel]?.subarray(from, to);
    if (values) channelOf(standing, channel).set(values, from + shift);
    else standing[channel]?.fill(NaN, from + shift, to + shift);
  }
}

/** The same for a stretch, which begins at the place `from`. */
export function overlayStretch(
  standing: IntervalReadings,
  kind: number,
  stretch: Stretch,
  from: number,
): void {
  const to = from + stretch.to - stretch.from;
  standing.minutes.fill(stretch.minutes, from, to);
  standing.kind.fill(kind, from, to);
  unpack(stretch, stretch.microKwh, standing.microKwh, from);
  for (const channel of OPTIONAL_CHANNELS) {
    const values = stretch[channel];
    if (values) unpack(stretch, values, channelOf(standing, channel), from);
    else standing[channel]?.fill(NaN, from, to);
  }
}

export function dropEmptyChannels(standing: IntervalReadings): IntervalReadings {
  for (const channel of OPTIONAL_CHANNELS)
    if (standing[channel]?.every(Number.isNaN)) standing[channel] = undefined;
  return standing;
}

function channelOf(standing: IntervalReadings, channel: (typeof OPTIONAL_CHANNELS)[number]): Float64Array {
  return (standing[channel] ??= new Float64Array(standing.minutes.length).fill(NaN));
}
