import type { Month, Span } from '@porteo/kernel';
import {
  type EstimateMethod,
  type LayerKey,
  revisionOfEstimates,
  type Run,
  sliceRun,
} from '@porteo/metering';
import type { Fact, FromFolder } from '../streams/facts';
import { decodeRuns, encodeRuns } from './codec';

export const READINGS_CATEGORY = 'readings';

/** One stream for each contract and month of its own clock. */
export function readingsStream(contract: string, month: Month): string {
  return `${READINGS_CATEGORY}-${month}-${contract}`;
}

export interface ReadingsOf extends FromFolder {
  contract: string;
  month: Month;
}

export interface Sending {
  /** Whether the readings were sent ahead of their time. Without it, the event's own time tells for each. */
  ahead?: boolean;
}

/** The runs are in the attachment. They replace what their meter holds at their kind and revision. */
export type ReadingsRecorded = Fact<'ReadingsRecorded', ReadingsOf & Sending & { meters: string[] }>;

/** Our own estimates of one meter. The runs are in the attachment, and their revision follows from the method. */
export type ReadingsEstimated = Fact<
  'ReadingsEstimated',
  ReadingsRecorded['data'] & { method: EstimateMethod }
>;

export type ReadingsEvent =
  | ReadingsRecorded
  | ReadingsEstimated
  /** `reason` is the user's own text, or else `sent-ahead` or `left-the-folder`. */
  | Fact<'ReadingsVoided', ReadingsOf & LayerKey & Span & { reason: string }>;

/** Keeps an event within one append, even where each reading is a run of its own and of a new meter. */
const MAX_EVENT_READINGS = 20_000;
const MAX_EVENT_RUNS = 2000;

/** One event for a batch, or several for a large one; never one for each reading. */
export function recorded(of: ReadingsOf, runs: readonly Run[], sending?: Sending): ReadingsRecorded[] {
  const batches: Run[][] = [];
  let room = 0;
  for (const run of runs) {
    for (let from = 0; from < run.microKwh.length;) {
      if (room === 0 || batches.at(-1)!.length === MAX_EVENT_RUNS) {
        batches.push([]);
        room = MAX_EVENT_READINGS;
      }
      const count = Math.min(run.microKwh.length - from, room);
      batches.at(-1)!.push(count === run.microKwh.length ? run : sliceRun(run, from, from + count));
      [from, room] = [from + count, room - count];
    }
  }
  return batches.map(encodeRuns).map(({ meters, bytes }) => ({
    type: 'ReadingsRecorded',
    data: { ...of, ...sending, meters },
    attachment: bytes,
  }));
}

export function estimated(of: ReadingsOf, method: EstimateMethod, runs: readonly Run[]): ReadingsEstimated[] {
  const events = recorded(
    of,
    runs.map((run) => ({ ...run, revision: 0 })),
  );
  return events.map(({ data, attachment }) => ({
    type: 'ReadingsEstimated',
    data: { ...data, method },
    attachment,
  }));
}

export function runsOf({ data, attachment }: ReadingsRecorded | ReadingsEstimated): Run[] {
  const runs = decodeRuns(data.meters, attachment!);
  return 'method' in data
    ? runs.map((run) => ({ ...run, revision: revisionOfEstimates(data.method) }))
    : runs;
}
