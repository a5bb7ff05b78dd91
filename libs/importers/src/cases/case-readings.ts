import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { ReadingBook } from '@porteo/metering';
import { Ambiguity } from '../account';
import { TemporaryShelf } from '../files/temporary-shelf';
import { LIMITS } from '../limits';
import { BookBuilder } from '../meters/book-builder';
import type { MeterContext, MeterOptions } from '../meters/options';
import { type MeterAccount, scanMeterFile } from '../meters/scan';
import type { CaseMeters } from './case-meters';
import type { CaseReport } from './case-report';
import type { OpenFile } from './folder';

/** What a file may be too short or too even to show, and the folder's other files can. */
const SHOWN_BY_OTHERS = ['minutes', 'decimal'];

/** Reads a folder's meter files into one book. `onFile` is told of each before it is read. */
export async function readCaseReadings(
  open: OpenFile,
  files: ReadonlyMap<string, MeterOptions>,
  meters: CaseMeters,
  report: CaseReport,
  onFile: (path: string) => void,
): Promise<ReadingBook> {
  const builder = new BookBuilder(
    LIMITS.readingBytes,
    ({ meter, startMs }) => meters.clocks.get(meter)!.format(startMs),
    new TemporaryShelf(),
  );
  const tried = new Map<string, MeterOptions & MeterContext>();
  const dialects: MeterAccount['dialect'][] = [];
  const read = async (path: string, options: MeterOptions & MeterContext): Promise<void> => {
    tried.set(path, options);
    const account = await scanMeterFile(await open(path), options, builder);
    report.note(path, ...account.codedAssumed);
    if (account.rows === 0) report.note(path, message('case-file-has-no-readings'));
    dialects.push(account.dialect);
  };
  const waiting: string[] = [];
  for (const [path, options] of files) {
    onFile(path);
    await report.attempt(path, () =>
      read(path, { ...options, ...meters.contextFor(path) }).catch((error: unknown) => {
        if (!(error instanceof Ambiguity && SHOWN_BY_OTHERS.includes(error.option))) throw error;
        waiting.push(path);
      }),
    );
  }
  const shown: MeterContext = {
    minutesOf: (meter) => {
      const span = builder.book.extent(meter);
      return unanimous(span ? builder.book.standing(meter, span).minutes : []);
    },
    decimalOf: (separator) =>
      unanimous(dialects.map((each) => (each?.separator === separator ? each?.decimal : undefined))),
  };
  for (const path of waiting) await report.attempt(path, () => read(path, { ...tried.get(path), ...shown }));
  // A file that was refused may be the one that a meter lacks.
  if (!report.hasFaults)
    for (const { path, fault } of meters.mistakes(builder.book.meters)) report.keep(path, new Refusal(fault));
  await report.attempt('readings', () =>
    builder.refuseConflicts(async (visitor) => {
      // Any other fault of these files has been reported already.
      for (const [path, options] of tried)
        await open(path)
          .then((source) => scanMeterFile(source, options, visitor))
          .catch(() => undefined);
    }),
  );
  return builder.book;
}

/** The one value that all who have one agree on. */
function unanimous<T>(values: Iterable<T>): T | undefined {
  const [only, other] = [...new Set(values)].filter(Boolean);
  return other === undefined ? only : undefined;
}
