import { at, Clock, INTERVAL_MS, MINUTE_MS, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type IntervalReadings, type Reading, type ReadingBook, READING_KINDS } from '@porteo/metering';
import { understand } from '../account';
import { nameOf, rereadable, type Source } from '../files/source';
import { LIMITS } from '../limits';
import { DEFAULT_ZONE } from '../time/instants';
import { BookBuilder } from './book-builder';
import type { MeterContext, MeterOptions } from './options';
import { type MeterAccount, scanMeterFile } from './scan';

export type StandingReading = Omit<Reading, 'revision'>;

export interface MeterFile {
  readings: ReadingBook;
  account: MeterAccount;
  /** `2018-01-01T00:00:00-06:00`: on the clock that was given, else with the offset that the file wrote. */
  timeText: (meter: string, instantMs: number) => string;
}

/** A whole meter file. Any bad row, and two values for one interval, refuse it. */
export async function readMeterFile(
  file: Source,
  options: MeterOptions & MeterContext = {},
): Promise<MeterFile> {
  const limits = { ...LIMITS, ...options.limits };
  const source = await rereadable(file, limits);
  /** For each meter, the offset written on each UTC hour that has one. */
  const written = new Map<string, Map<number, number>>();
  const hourOf = (instantMs: number): number => Math.floor(instantMs / (60 * MINUTE_MS));
  const timeText = (meter: string, instantMs: number): string => {
    const offset = written.get(meter)?.get(hourOf(instantMs));
    if (offset !== undefined) return withOffset(instantMs, offset);
    const clock = options.timeZone ? undefined : options.clockOf?.(meter, undefined);
    return (clock ?? Clock.of(options.timeZone ?? DEFAULT_ZONE)).format(instantMs);
  };
  const builder = new BookBuilder(limits.readingBytes, ({ meter, startMs }) => timeText(meter, startMs));
  const keepsOffsets = !options.timeZone && !options.clockOf;
  const account = await scanMeterFile(source, options, {
    onReading: (reading, index, contract, row) => {
      builder.onReading(reading, index, contract, row);
      if (!keepsOffsets || Number.isNaN(row.offset())) return;
      if (!written.has(reading.meter)) written.set(reading.meter, new Map());
      written.get(reading.meter)!.set(hourOf(reading.startMs), row.offset());
    },
  });
  if (account.rows === 0) throw new Refusal(at(nameOf(source), message('file-has-no-readings')));
  if (builder.book.meters.length === 0 && !options.leavesOut && options.blanks !== 'gap') {
    const fault = message('no-reading-left');
    throw new Refusal(at(nameOf(source), fault));
  }
  await builder.refuseConflicts((visitor) => scanMeterFile(source, options, visitor));
  if (builder.repeats > 0) understand(account, message('repeats-counted-once', { count: builder.repeats }));
  return { readings: builder.book, account, timeText };
}

function withOffset(instantMs: number, offset: number): string {
  const size = new Date(Math.abs(offset) * MINUTE_MS).toISOString().slice(11, 16);
  return `${new Date(instantMs + offset * MINUTE_MS).toISOString().slice(0, 19)}${offset < 0 ? '-' : '+'}${size}`;
}

/**
 * The readings that stand for a meter, oldest first. Where a correction covers part of a longer reading,
 * the rest of that one comes as 5-minute readings of the same power.
 */
export function* standingReadings(book: ReadingBook, meter: string): Generator<StandingReading, undefined> {
  const span = book.extent(meter);
  if (!span) return;
  const standing = book.standing(meter, span);
  for (let at = 0; at < standing.minutes.length;) {
    const intervals = standing.minutes[at]! / 5;
    let length = 1;
    while (length < intervals && isSame(standing, at, at + length)) length++;
    const parts = length < intervals ? intervals : 1;
    const share = (values: Float64Array | undefined): number => Math.round((values?.[at] ?? NaN) / parts);
    if (intervals > 0) {
      yield {
        meter,
        startMs: span.fromMs + at * INTERVAL_MS,
        minutes: standing.minutes[at]! / parts,
        kind: READING_KINDS[standing.kind[at]!]!,
        microKwh: share(standing.microKwh),
        microKwhReceived: share(standing.microKwhReceived),
        microKvarh: share(standing.microKvarh),
      };
    }
    at += parts > 1 ? 1 : length;
  }
}

function isSame(
  { minutes, kind, microKwh, microKwhReceived, microKvarh }: IntervalReadings,
  a: number,
  b: number,
): boolean {
  return [minutes, kind, microKwh, microKwhReceived, microKvarh].every((values) =>
    Object.is(values?.[a], values?.[b]),
  );
}
