import type { Clock } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { endOf, type Reading, ReadingBook, type Run, RunBuilder, type Verdict } from '@porteo/metering';
import {
  isAhead,
  onTimeOf,
  type SentBooks,
  spanOfReading,
  spanOfRun,
  splitBySending,
  storing,
} from './ahead';
import type { ReadingsEvent, ReadingsOf } from './events';

/** `early`: it is sent ahead of its time, for which a reading has come that was not. */
export type ReadingOutcome = Verdict | 'early';

export interface BatchDecision {
  events: ReadingsEvent[];
  /** One for each reading offered. */
  verdicts: ReadingOutcome[];
}

/**
 * Keeps what is new of each batch, in turn. The same value again is a harmless repeat; another value at the
 * same kind and revision is a conflict, and the first stands, whether it is stored or came earlier here.
 * A reading that is sent after its time never meets one that was sent ahead.
 */
export function decideReadings(
  of: ReadingsOf,
  batches: readonly (readonly Reading[])[],
  stored: SentBooks,
  nowMs: number,
): BatchDecision[] {
  // Nearly every batch only goes on from where its meters stopped, and so can be judged a run at a time.
  const offered = batches.map(joined);
  if (areAllNew(offered.flat(), stored, nowMs))
    return batches.map((readings, place) => ({
      events: storing(of, offered[place]!, stored, nowMs),
      verdicts: new Array<ReadingOutcome>(readings.length).fill('new'),
    }));

  return judgeEach(batches, stored, nowMs).map((verdicts, place) => {
    const fresh = batches[place]!.filter((_, at) => verdicts[at] === 'new');
    return {
      events: storing(of, joined(fresh.sort((a, b) => a.startMs - b.startMs)), stored, nowMs),
      verdicts,
    };
  });
}

export function isRefused(outcome: ReadingOutcome): outcome is 'conflict' | 'early' {
  return outcome === 'conflict' || outcome === 'early';
}

export function reasonFor(
  outcome: 'conflict' | 'early',
  { meter, startMs, revision }: Reading,
  clock: Clock,
): Message {
  const time = clock.format(startMs);
  return outcome === 'conflict'
    ? message('reading-conflicts', { meter, time, revision })
    : message('reading-not-over-yet', { meter, time });
}

/** How a reading meets those that are stored. */
export function judge(reading: Reading, stored: SentBooks, nowMs: number): ReadingOutcome {
  const onTime = onTimeOf(stored);
  if (!isAhead(reading, nowMs)) return onTime.judge(reading);
  const verdict = stored.book.judge(reading);
  return verdict !== 'repeat' && onTime.holds(reading.meter, spanOfReading(reading)) ? 'early' : verdict;
}

/** Those that are sent after their time go first, wherever they are in the batches. */
function judgeEach(
  batches: readonly (readonly Reading[])[],
  stored: SentBooks,
  nowMs: number,
): ReadingOutcome[][] {
  const [pending, pendingAhead] = [new ReadingBook(), new ReadingBook()];
  const outcomes = batches.map((readings) =>
    readings.map((reading) => {
      const outcome = judge(reading, stored, nowMs);
      return outcome === 'new' && !isAhead(reading, nowMs) ? pending.offer(reading) : outcome;
    }),
  );
  return batches.map((readings, place) =>
    readings.map((reading, at) => {
      const outcome = outcomes[place]![at]!;
      if (outcome !== 'new' || !isAhead(reading, nowMs)) return outcome;
      return pending.holds(reading.meter, spanOfReading(reading)) ? 'early' : pendingAhead.offer(reading);
    }),
  );
}

function joined(readings: readonly Reading[]): Run[] {
  const runs = new RunBuilder();
  for (const reading of readings) runs.add(reading);
  return runs.finish();
}

/** Whether each run starts once the one before it of its meter has ended, and meets nothing that is stored. */
function areAllNew(runs: readonly Run[], stored: SentBooks, nowMs: number): boolean {
  const endsMs = new Map<string, number>();
  const onTime = onTimeOf(stored);
  for (const run of runs) {
    if (run.startMs < (endsMs.get(run.meter) ?? 0) || onTime.meets(run)) return false;
    endsMs.set(run.meter, endOf(run));
  }
  return splitBySending(runs, nowMs).ahead.every((run) => !stored.book.holds(run.meter, spanOfRun(run)));
}
