import { type Message, message } from '@porteo/messages';
import type { Account } from '../account';
import type { Placed } from '../time/instants';
import { NumberList, Timeline } from '../time/timeline';
import type { MeterColumns } from './channels';

export const CHANNEL_NAMES = ['kwh', 'received', 'kvarh'] as const;
export type ChannelName = (typeof CHANNEL_NAMES)[number];

/** One meter's rows as they were written. A `kwh` of NaN is a row that gives a stamp and no reading. */
export class Series {
  readonly timeline = new Timeline();
  readonly kwh = new NumberList();
  readonly received = new NumberList();
  readonly kvarh = new NumberList();
  readonly minutes = new NumberList();
  hasCorrections = false;

  constructor(
    readonly columns: MeterColumns,
    /** As the file names it, if it does. */
    readonly meter: string | undefined,
    readonly contract: string | undefined,
  ) {}
}

/** A timeline's layer is the revision, doubled, plus 1 for a real reading. So the higher of two at one revision stands. */
export const revisionOf = (layer: number): number => layer >> 1;
export const isEstimated = (layer: number): boolean => (layer & 1) === 0;

/** A reading that is made of two rows is real only if both are, and has the later revision. */
export function jointLayer(a: number, b: number): number {
  return Math.max(revisionOf(a), revisionOf(b)) * 2 + (a & b & 1);
}

/** Takes the readings that are worked out from several rows. An index is a place in the series. */
export interface ReadingSink {
  /** `micro` is the energy of each channel, in millionths. The reading is credited to the row `index`. */
  reading(startMs: number, index: number, layer: number, micro: number[]): void;
  reject(index: number, reason: Message): void;
  /** The wall time of a row, in minutes from 1970. */
  wallOf(index: number): number;
  isByMinute: boolean;
  /** Whether the good rows go on, so that each bad one must be rejected by itself. */
  isLenient: boolean;
  account: Account;
}

/** One row for each instant, oldest first: the real one, at its highest revision. */
export function standingStamps(
  { kwh, timeline, columns }: Series,
  { instantsMs, order }: Placed,
  sink: ReadingSink,
): number[] {
  const strength = (index: number): number =>
    timeline.layers.at(index) + (isEstimated(timeline.layers.at(index)) ? 0 : 1e6);
  const stamps: number[] = [];
  for (const index of order) {
    if (Number.isNaN(kwh.at(index))) continue;
    const last = stamps.at(-1);
    if (last === undefined || instantsMs[last] !== instantsMs[index]) stamps.push(index);
    else if (strength(index) > strength(last)) stamps[stamps.length - 1] = index;
    else if (strength(index) === strength(last) && kwh.at(index) !== kwh.at(last)) {
      const reason = message('time-has-two-values', {
        column: columns.kwh.header,
        first: kwh.at(last),
        second: kwh.at(index),
      });
      sink.reject(index, reason);
    }
  }
  return stamps;
}
