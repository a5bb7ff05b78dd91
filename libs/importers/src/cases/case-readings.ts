import { join } from 'node:path';
import type { ReadingBook } from '@porteo/regulation';
import { Ambiguity } from '../account';
import { LIMITS } from '../limits';
import { BookBuilder } from '../meters/book-builder';
import type { MeterOptions } from '../meters/options';
import { type MeterContext, scanMeterFile } from '../meters/scan';
import type { CaseMeters } from './case-meters';
import type { CaseReport } from './case-report';

/** Reads a folder's meter files into one book. `onFile` is told of each before it is read. */
export async function readCaseReadings(
  dir: string,
  files: ReadonlyMap<string, MeterOptions>,
  meters: CaseMeters,
  report: CaseReport,
  onFile: (path: string) => void,
): Promise<ReadingBook> {
  const builder = new BookBuilder(LIMITS.readingBytes, ({ meter, startMs }) =>
    meters.clocks.get(meter)!.format(startMs),
  );
  const tried = new Map<string, MeterOptions & MeterContext>();
  const read = async (path: string, options: MeterOptions & MeterContext): Promise<void> => {
    tried.set(path, options);
    report.note(path, await scanMeterFile(join(dir, path), options, builder));
  };
  // A file of a few corrections cannot show how long they last, so it waits for the meter's other files.
  const waiting: string[] = [];
  for (const [path, options] of files) {
    onFile(path);
    await report.attempt(path, () =>
      read(path, { ...options, ...meters.contextFor(path) }).catch((error: unknown) => {
        if (!(error instanceof Ambiguity && error.option === 'minutes')) throw error;
        waiting.push(path);
      }),
    );
  }
  const minutesOf = (meter: string): number | undefined => usualMinutes(builder.book, meter);
  for (const path of waiting) await report.attempt(path, () => read(path, { ...tried.get(path), minutesOf }));
  await report.attempt('readings', () =>
    builder.refuseConflicts(async (visitor) => {
      // Any other fault of these files has been reported already.
      for (const [path, options] of tried)
        await scanMeterFile(join(dir, path), options, visitor).catch(() => undefined);
    }),
  );
  return builder.book;
}

/** The length of a meter's readings, where they all have the same. */
function usualMinutes(book: ReadingBook, meter: string): number | undefined {
  const span = book.extent(meter);
  const lengths = new Set(span && book.standing(meter, span).minutes);
  lengths.delete(0);
  return lengths.size === 1 ? [...lengths][0] : undefined;
}
