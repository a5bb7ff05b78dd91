import { type Clock, Faults, type Span, spansWhere } from '@porteo/kernel';
import { type ReadingBook, type Run, RunBuilder } from '@porteo/metering';
import { type SentBooks, splitBySending, storing } from './ahead';
import { isRefused, judge, reasonFor } from './decide';
import type { ReadingsEvent, ReadingsOf } from './events';
import { forEachReading, runsIn } from './unfold';

export interface ImportCounts {
  accepted: number;
  repeated: number;
  corrected: number;
  /** How many of the accepted and corrected ones were sent ahead of their time, if any. */
  ahead?: number;
}

export interface ImportBooks {
  folder: ReadingBook;
  stored: SentBooks;
  /** What the folder held at its last import. */
  imported: ReadingBook;
}

/** Imports what changed in a month of a folder's readings since the last import. An edited value is stored as a correction. */
export function decideImport(
  of: ReadingsOf,
  clock: Clock,
  { folder, stored, imported }: ImportBooks,
  nowMs: number,
): { events: ReadingsEvent[]; counts: ImportCounts } {
  const span = clock.spanOf(of.month);
  const counts = { accepted: 0, repeated: 0, corrected: 0 };
  const store = (runs: readonly Run[]): { events: ReadingsEvent[]; counts: ImportCounts } => {
    const ahead = countIn(splitBySending(runs, nowMs).ahead, span);
    return { events: storing(of, runs, stored, nowMs), counts: { ...counts, ...(ahead > 0 && { ahead }) } };
  };
  const storedMeters = new Set(stored.book.meters);
  if (!folder.meters.some((meter) => storedMeters.has(meter))) {
    const all = folder.layers().flatMap((key) => runsIn(folder, key, span));
    counts.accepted = countIn(all, span);
    return store(all);
  }

  const runs = new RunBuilder();
  const faults = new Faults('conflict');
  for (const key of folder.layers()) {
    forEachReading(folder, key, span, (reading) => {
      const [now, then] = [judge(reading, stored, nowMs), imported.judge(reading)];
      if (isRefused(now) && then === 'new') return faults.add('readings', reasonFor(now, reading, clock));
      const outcome =
        now === 'repeat' || then === 'repeat' ? 'repeated' : then === 'conflict' ? 'corrected' : 'accepted';
      if (reading.startMs >= span.fromMs) counts[outcome]++;
      if (outcome !== 'repeated') runs.add(reading);
    });
  }
  faults.throwIfAny();
  const decided = store(runs.finish());
  return { ...decided, events: [...decided.events, ...dropped(of, span, folder, imported)] };
}

/** A reading that crosses a month's end counts in the month in which it begins. */
function countIn(runs: readonly Run[], { fromMs }: Span): number {
  return runs.reduce((count, run) => count + run.microKwh.length - (run.startMs < fromMs ? 1 : 0), 0);
}

/**
 * A revision that has left the folder, while another reading of the same interval is still in it, was taken back.
 * Where the folder has nothing at all, its old files were merely put away, and what they said stands.
 */
function dropped(of: ReadingsOf, span: Span, folder: ReadingBook, imported: ReadingBook): ReadingsEvent[] {
  return imported.layers().flatMap((key) => {
    const had = imported.standing(key.meter, span, key).minutes;
    const has = folder.standing(key.meter, span, key).minutes;
    const hasAny = folder.standing(key.meter, span).minutes;
    return spansWhere(span, (at) => had[at]! > 0 && has[at] === 0 && hasAny[at]! > 0).map(
      (part): ReadingsEvent => ({
        type: 'ReadingsVoided',
        data: { ...of, ...key, ...part, reason: 'left-the-folder' },
      }),
    );
  });
}
