import { type Reading, ReadingBook, RunBuilder, type Verdict } from '@porteo/regulation';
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
  const pending = new ReadingBook();
  return batches.map((readings) => {
    const fresh: Reading[] = [];
    const verdicts = readings.map((reading) => {
      let verdict = stored.judge(reading);
      if (verdict === 'new') verdict = pending.offer(reading);
      if (verdict === 'new') fresh.push(reading);
      return verdict;
    });
    const runs = new RunBuilder();
    for (const reading of fresh.sort((a, b) => a.startMs - b.startMs)) runs.add(reading);
    return { events: recorded(of, runs.finish()), verdicts };
  });
}
