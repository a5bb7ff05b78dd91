import { MINUTE_MS, type Span, spansWhere } from '@porteo/kernel';
import { endOf, type LayerKey, type Reading, type ReadingBook, type Run, sliceRun } from '@porteo/metering';
import type { Recorded } from '../streams/facts';
import {
  type ReadingsEstimated,
  type ReadingsEvent,
  type ReadingsOf,
  type ReadingsRecorded,
  recorded,
  runsOf,
} from './events';

// A reading that is sent before its time is over cannot have been measured. It is kept, and stands only
// until one that was sent after its time comes, of whatever kind and revision.

/** How far a meter's clock may run ahead of ours. */
export const CLOCK_DRIFT_MS = 15 * MINUTE_MS;

/** A month's readings, told apart by when they were sent. */
export interface SentBooks {
  book: ReadingBook;
  /** The same without those that were sent ahead. Absent while none was, which is nearly always. */
  onTime?: ReadingBook;
}

export function onTimeOf({ book, onTime }: SentBooks): ReadingBook {
  return onTime ?? book;
}

export function spanOfReading({ startMs, minutes }: Reading): Span {
  return { fromMs: startMs, toMs: startMs + minutes * MINUTE_MS };
}

export function spanOfRun(run: Run): Span {
  return { fromMs: run.startMs, toMs: endOf(run) };
}

export function isAhead({ startMs, minutes }: Reading, sentMs: number): boolean {
  return startMs + minutes * MINUTE_MS > sentMs + CLOCK_DRIFT_MS;
}

export interface SentRuns {
  onTime: Run[];
  ahead: Run[];
}

export function sentRunsOf(event: Recorded<ReadingsRecorded | ReadingsEstimated>): SentRuns {
  const runs = runsOf(event);
  if (event.data.ahead) return { onTime: [], ahead: runs };
  if (event.data.ahead === false || event.type === 'ReadingsEstimated') return { onTime: runs, ahead: [] };
  return splitBySending(runs, Date.parse(event.at));
}

export function splitBySending(runs: readonly Run[], sentMs: number): SentRuns {
  const [onTime, ahead]: [Run[], Run[]] = [[], []];
  for (const run of runs) {
    const { length } = run.microKwh;
    const ended = Math.floor((sentMs + CLOCK_DRIFT_MS - run.startMs) / (run.minutes * MINUTE_MS));
    if (ended > 0) onTime.push(ended >= length ? run : sliceRun(run, 0, ended));
    if (ended < length) ahead.push(ended <= 0 ? run : sliceRun(run, ended, length));
  }
  return { onTime, ahead };
}

/**
 * The events that store new runs. What gives way to them is voided first, so that a write which is
 * cut off is made whole by sending it again.
 */
export function storing(
  of: ReadingsOf,
  runs: readonly Run[],
  books: SentBooks,
  nowMs: number,
): ReadingsEvent[] {
  const { onTime, ahead } = splitBySending(runs, nowMs);
  return [...givingWay(of, onTime, books), ...recorded(of, onTime), ...recorded(of, ahead, { ahead: true })];
}

/** A run replaces what its own layer holds, so only the meter's other layers need voiding. */
function givingWay(
  { contract, month }: ReadingsOf,
  runs: readonly Run[],
  { book, onTime }: SentBooks,
): ReadingsEvent[] {
  if (!onTime) return [];
  const isOwn = (key: LayerKey, run: Run): boolean => key.kind === run.kind && key.revision === run.revision;
  return runs.flatMap((run) => {
    const span = spanOfRun(run);
    const others = book.layersIn(run.meter, span).filter((key) => !isOwn(key, run));
    return others.flatMap((key) => {
      const [all, timely] = [book, onTime].map((each) => each.standing(key.meter, span, key).minutes);
      return spansWhere(span, (at) => all![at]! > 0 && timely![at] === 0).map((part): ReadingsEvent => ({
        type: 'ReadingsVoided',
        data: { contract, month, ...key, ...part, reason: 'sent-ahead' },
      }));
    });
  });
}
