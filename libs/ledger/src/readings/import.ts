import { type Clock, Faults, type Span, spansWhere } from '@porteo/kernel';
import { type ReadingBook, type Run, RunBuilder } from '@porteo/metering';
import { type SentBooks, spanOfRun, splitBySending, storing } from './ahead';
import { isRefused, judge, reasonFor } from './decide';
import type { ReadingsEvent, ReadingsOf } from './events';
import { readingOf, runsIn } from './unfold';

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

/** The readings of so many meters are unpacked at a time. */
const METERS_AT_ONCE = 200;

/** Imports what changed in a month of a folder's readings since the last import. An edited value is stored as a correction. */
export function decideImport(
  of: ReadingsOf,
  clock: Clock,
  { folder, stored, imported }: ImportBooks,
  nowMs: number,
): { events: ReadingsEvent[]; counts: ImportCounts } {
  const span = clock.spanOf(of.month);
  const counts = { accepted: 0, repeated: 0, corrected: 0 };
  const faults = new Faults('conflict');

  const changesIn = (run: Run): Run[] => {
    const changes = new RunBuilder();
    const isAsImported = sameIn(imported, run);
    const isAsStored = sameIn(stored.book, run);
    const outcomeOf = (index: number): keyof typeof counts | undefined => {
      if (isAsImported(index) || (!stored.onTime && isAsStored(index))) return 'repeated';
      const reading = readingOf(run, index);
      const [now, then] = [judge(reading, stored, nowMs), imported.judge(reading)];
      if (isRefused(now) && then === 'new')
        return void faults.add('readings', reasonFor(now, reading, clock));
      if (now === 'repeat' || then === 'repeat') return 'repeated';
      changes.add(reading);
      return then === 'conflict' ? 'corrected' : 'accepted';
    };
    for (let index = 0; index < run.microKwh.length; index++) {
      const outcome = outcomeOf(index);
      if (outcome && (index > 0 || run.startMs >= span.fromMs)) counts[outcome]++;
    }
    return changes.finish();
  };
  const changesOf = (meter: string): Run[] => {
    const runs = folder.layersOf(meter).flatMap((key) => runsIn(folder, key, span));
    if (stored.book.layersOf(meter).length > 0) return runs.flatMap(changesIn);
    counts.accepted += countIn(runs, span);
    return runs;
  };

  const { meters } = folder;
  const batches: ReadingsEvent[][] = [];
  let ahead = 0;
  for (let from = 0; from < meters.length; from += METERS_AT_ONCE) {
    const runs = meters.slice(from, from + METERS_AT_ONCE).flatMap(changesOf);
    ahead += countIn(splitBySending(runs, nowMs).ahead, span);
    batches.push(storing(of, runs, stored, nowMs));
  }
  faults.throwIfAny();
  return {
    events: [...batches.flat(), ...dropped(of, span, folder, imported)],
    counts: { ...counts, ...(ahead > 0 && { ahead }) },
  };
}

/** Whether a book has the very reading that a run has at an index. Most of a folder is so, and needs no judging. */
function sameIn(book: ReadingBook, run: Run): (index: number) => boolean {
  const held = book.standing(run.meter, spanOfRun(run), run);
  const length = run.minutes / 5;
  return (index) => {
    for (let at = index * length; at < (index + 1) * length; at++) {
      const isSame =
        held.minutes[at] === run.minutes &&
        held.microKwh[at] === run.microKwh[index] &&
        (held.microKwhReceived?.[at] || 0) === (run.microKwhReceived?.[index] || 0) &&
        (held.microKvarh?.[at] || 0) === (run.microKvarh?.[index] || 0);
      if (!isSame) return false;
    }
    return true;
  };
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
  const keys = folder.meters.flatMap((meter) => imported.layersOf(meter));
  return keys.flatMap((key) => {
    // Only another layer can stand where one has left.
    if (
      folder.layersOf(key.meter).every(({ kind, revision }) => kind === key.kind && revision === key.revision)
    )
      return [];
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
