import { MINUTE_MS, type Reading, ReadingBook, RunBuilder, type Verdict } from '@porteo/regulation';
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
  // Readings that are in order cannot meet each other, which saves a second book and a sort.
  const pending = areInOrder(batches) ? undefined : new ReadingBook();
  return batches.map((readings) => {
    const fresh: Reading[] = [];
    const verdicts = readings.map((reading) => {
      let verdict = stored.judge(reading);
      if (verdict === 'new' && pending) verdict = pending.offer(reading);
      if (verdict === 'new') fresh.push(reading);
      return verdict;
    });
    if (pending) fresh.sort((a, b) => a.startMs - b.startMs);
    const runs = new RunBuilder();
    for (const reading of fresh) runs.add(reading);
    return { events: recorded(of, runs.finish()), verdicts };
  });
}

/** Whether each reading starts once the one before it of its meter has ended. */
function areInOrder(batches: readonly (readonly Reading[])[]): boolean {
  const latest = new Map<string, Reading>();
  const minuteMs = MINUTE_MS;
  for (const readings of batches) {
    for (const reading of readings) {
      const before = latest.get(reading.meter);
      if (before && reading.startMs < before.startMs + before.minutes * minuteMs) return false;
      latest.set(reading.meter, reading);
    }
  }
  return true;
}
