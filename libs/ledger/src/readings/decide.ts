import { endOf, type Reading, ReadingBook, type Run, RunBuilder, type Verdict } from '@porteo/regulation';
import { type ReadingsOf, type ReadingsRecorded, recorded } from './events';

export interface Judged {
  events: ReadingsRecorded[];
  /** One for each reading offered. */
  verdicts: Verdict[];
}

/**
 * Keeps what is new of each batch, in turn. The same value again is a harmless repeat; another value at the
 * same kind and revision is a conflict, and the first stands, whether it is stored or came earlier here.
 */
export function decideReadings(
  of: ReadingsOf,
  batches: readonly (readonly Reading[])[],
  stored: ReadingBook,
): Judged[] {
  // Nearly every batch only goes on from where its meters stopped, and so can be judged a run at a time.
  const offered = batches.map(joined);
  if (areAllNew(offered.flat(), stored))
    return batches.map((readings, place) => ({
      events: recorded(of, offered[place]!),
      verdicts: new Array<Verdict>(readings.length).fill('new'),
    }));

  const pending = new ReadingBook();
  return batches.map((readings) => {
    const verdicts = readings.map((reading) => {
      const verdict = stored.judge(reading);
      return verdict === 'new' ? pending.offer(reading) : verdict;
    });
    const fresh = readings.filter((_, at) => verdicts[at] === 'new').sort((a, b) => a.startMs - b.startMs);
    return { events: recorded(of, joined(fresh)), verdicts };
  });
}

function joined(readings: readonly Reading[]): Run[] {
  const runs = new RunBuilder();
  for (const reading of readings) runs.add(reading);
  return runs.finish();
}

/** Whether each run starts once the one before it of its meter has ended, and meets nothing that is stored. */
function areAllNew(runs: readonly Run[], stored: ReadingBook): boolean {
  const endsMs = new Map<string, number>();
  for (const run of runs) {
    if (run.startMs < (endsMs.get(run.meter) ?? 0) || stored.meets(run)) return false;
    endsMs.set(run.meter, endOf(run));
  }
  return true;
}
