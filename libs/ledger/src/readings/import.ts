import { type Clock, Faults, INTERVAL_MS, type ReadingBook, RunBuilder, type Span } from '@porteo/regulation';
import { conflictIn } from './batch';
import { type ReadingsEvent, type ReadingsOf, recorded } from './events';
import { forEachReading, runsIn } from './unfold';

export interface ImportCounts {
  accepted: number;
  repeated: number;
  corrected: number;
}

export interface Books {
  folder: ReadingBook;
  stored: ReadingBook;
  /** What the folder held at its last import. */
  imported: ReadingBook;
}

/** Holds a month of a folder's readings against its last import. An edited value is stored as a correction. */
export function decideImport(
  of: ReadingsOf,
  clock: Clock,
  { folder, stored, imported }: Books,
): { events: ReadingsEvent[]; counts: ImportCounts } {
  const span = clock.spanOf(of.month);
  const counts = { accepted: 0, repeated: 0, corrected: 0 };
  if (stored.meters.length === 0) {
    const all = folder.layers().flatMap((key) => runsIn(folder, key, span));
    for (const run of all) counts.accepted += run.microKwh.length - (run.startMs < span.fromMs ? 1 : 0);
    return { events: recorded(of, all), counts };
  }

  const runs = new RunBuilder();
  const faults = new Faults('conflict');
  for (const key of folder.layers()) {
    forEachReading(folder, key, span, (reading) => {
      const [now, then] = [stored.judge(reading), imported.judge(reading)];
      if (now === 'conflict' && then === 'new') return faults.add('readings', conflictIn(reading, clock));
      const outcome =
        now === 'repeat' || then === 'repeat' ? 'repeated' : then === 'conflict' ? 'corrected' : 'accepted';
      if (reading.startMs >= span.fromMs) counts[outcome]++;
      if (outcome !== 'repeated') runs.add(reading);
    });
  }
  faults.throwIfAny();
  return { events: [...recorded(of, runs.finish()), ...dropped(of, span, folder, imported)], counts };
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
    const isDropped = (at: number): boolean => had[at]! > 0 && has[at] === 0 && hasAny[at]! > 0;
    const events: ReadingsEvent[] = [];
    for (let from = 0, to = 1; from < had.length; from = to++) {
      if (!isDropped(from)) continue;
      while (isDropped(to)) to++;
      const [fromMs, toMs] = [span.fromMs + from * INTERVAL_MS, span.fromMs + to * INTERVAL_MS];
      events.push({
        type: 'ReadingsVoided',
        data: { ...of, ...key, fromMs, toMs, reason: 'No longer in the folder' },
      });
    }
    return events;
  });
}
