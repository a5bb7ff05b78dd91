import { INTERVAL_MS, MINUTE_MS, type Month } from '@porteo/kernel';
import { endOf, type LayerKey, type Reading, ReadingBook } from '@porteo/metering';
import type { Contract } from '@porteo/regulation';
import { runsOf } from '../readings/events';
import type { Readings } from '../readings/readings';
import { forEachReading } from '../readings/unfold';

/** Who stored something, and when. */
export interface Provenance {
  at: string;
  by: string;
}

/** Who stored the intervals `[from, to)` of a month. */
type AuthoredRange = [author: Provenance, from: number, to: number];

/**
 * A meter's readings that stand in a month, oldest first, each with who stored it. One that a correction
 * covers only in part is given whole, beside that correction.
 */
export async function readingsOnFile(
  readings: Readings,
  { id, clock }: Contract,
  month: Month,
  meter: string,
): Promise<(Reading & Provenance)[]> {
  const span = clock.spanOf(month);
  const length = (span.toMs - span.fromMs) / INTERVAL_MS;
  const placeOf = (instantMs: number): number => Math.max(0, (instantMs - span.fromMs) / INTERVAL_MS);
  const book = new ReadingBook();
  const ranges = new Map<string, AuthoredRange[]>();
  const rangesOf = ({ kind, revision }: LayerKey): AuthoredRange[] => {
    const layer = `${kind} ${revision}`;
    return ranges.get(layer) ?? ranges.set(layer, []).get(layer)!;
  };

  for await (const event of readings.history(id, month)) {
    if (event.type === 'ReadingsVoided') book.void(event.data, event.data);
    else if (event.data.meters.includes(meter)) {
      for (const run of runsOf(event).filter((each) => each.meter === meter)) {
        book.put(run);
        rangesOf(run).push([{ at: event.at, by: event.by }, placeOf(run.startMs), placeOf(endOf(run))]);
      }
    }
  }

  const covered = new Uint8Array(length);
  const standing: (Reading & Provenance)[] = [];
  const authors = new Array<Provenance>(length);
  for (const layer of book.layers().reverse()) {
    for (const range of rangesOf(layer)) authors.fill(...range);
    forEachReading(book, layer, span, (reading) => {
      const from = placeOf(reading.startMs);
      const own = covered.subarray(from, placeOf(reading.startMs + reading.minutes * MINUTE_MS));
      if (own.includes(0)) standing.push({ ...reading, ...authors[from]! });
      own.fill(1);
    });
  }
  return standing.sort((a, b) => a.startMs - b.startMs);
}
