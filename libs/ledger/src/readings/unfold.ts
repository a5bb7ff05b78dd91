import { INTERVAL_MS, type Span } from '@porteo/kernel';
import type { IntervalReadings, LayerKey, Reading, ReadingBook, Run } from '@porteo/metering';

/**
 * The readings of one layer that touch a span, oldest first.
 * A book keeps intervals and not readings, so where two that agree overlapped, their bounds may differ from those given.
 */
export function runsIn(book: ReadingBook, key: LayerKey, within: Span): Run[] {
  // A lone correction must not cost a whole month's work: there may be thousands of them.
  const span = book.reachOf(key, within);
  const standing = book.standing(key.meter, span, key);
  const runs: Run[] = [];
  for (let from = 0; from < standing.minutes.length;) {
    const length = standing.minutes[from]! / 5;
    if (length === 0) {
      from++;
      continue;
    }
    const count = wholeReadingsAt(standing, from);
    const run = gather(standing, key, span, from, Math.max(count, 1));
    runs.push(run);
    const covered = count > 0 ? count * length : sameReadingAt(standing, from, length);
    // Only a part of it is here: it began earlier, where the book agrees with it.
    for (let back = length - covered; back > 0 && book.judge(readingOf(run, 0)) !== 'repeat'; back--)
      run.startMs -= INTERVAL_MS;
    from += covered;
  }
  return runs;
}

/** `runsIn`, a reading at a time. */
export function forEachReading(
  book: ReadingBook,
  key: LayerKey,
  span: Span,
  visit: (reading: Reading) => void,
): void {
  for (const run of runsIn(book, key, span))
    for (let i = 0; i < run.microKwh.length; i++) visit(readingOf(run, i));
}

export function readingOf(
  { meter, startMs, minutes, kind, revision, microKwh, microKwhReceived, microKvarh }: Run,
  index: number,
): Reading {
  return {
    meter,
    startMs: startMs + (index * minutes * INTERVAL_MS) / 5,
    minutes,
    kind,
    revision,
    microKwh: microKwh[index]!,
    microKwhReceived: microKwhReceived?.[index] ?? NaN,
    microKvarh: microKvarh?.[index] ?? NaN,
  };
}

/** How many intervals from `from`, up to `most`, hold what that one does. */
function sameReadingAt(
  { minutes, microKwh, microKwhReceived, microKvarh }: IntervalReadings,
  from: number,
  most: number,
): number {
  const end = Math.min(from + most, minutes.length);
  let at = from + 1;
  while (
    at < end &&
    minutes[at] === minutes[from] &&
    microKwh[at] === microKwh[from] &&
    (!microKwhReceived || Object.is(microKwhReceived[at], microKwhReceived[from])) &&
    (!microKvarh || Object.is(microKvarh[at], microKvarh[from]))
  ) {
    at++;
  }
  return at - from;
}

/** How many whole readings of one length, and with the same channels, follow each other from `from`. */
function wholeReadingsAt(standing: IntervalReadings, from: number): number {
  const { minutes, microKwhReceived, microKvarh } = standing;
  const length = minutes[from]! / 5;
  if (!microKwhReceived && !microKvarh) return plainReadingsAt(minutes, standing.microKwh, from, length);
  let at = from;
  while (
    at < minutes.length &&
    minutes[at] === minutes[from] &&
    has(microKwhReceived, at) === has(microKwhReceived, from) &&
    has(microKvarh, at) === has(microKvarh, from) &&
    sameReadingAt(standing, at, length) === length
  ) {
    at += length;
  }
  return (at - from) / length;
}

/** The same for a meter with one channel, in one loop: it runs over every interval of a folder. */
function plainReadingsAt(minutes: Uint8Array, microKwh: Float64Array, from: number, length: number): number {
  let count = 0;
  for (let first = from; first + length <= minutes.length; first += length, count++)
    for (let at = first; at < first + length; at++)
      if (minutes[at] !== minutes[from] || microKwh[at] !== microKwh[first]) return count;
  return count;
}

function has(channel: Float64Array | undefined, at: number): boolean {
  return channel !== undefined && !Number.isNaN(channel[at]);
}

function gather(
  standing: IntervalReadings,
  { meter, kind, revision }: LayerKey,
  span: Span,
  from: number,
  count: number,
): Run {
  const minutes = standing.minutes[from]!;
  const valuesOf = (channel?: Float64Array): Float64Array | undefined =>
    has(channel, from) ? everyNth(channel!, from, minutes / 5, count) : undefined;
  return {
    meter,
    startMs: span.fromMs + from * INTERVAL_MS,
    minutes,
    kind,
    revision,
    microKwh: valuesOf(standing.microKwh)!,
    microKwhReceived: valuesOf(standing.microKwhReceived),
    microKvarh: valuesOf(standing.microKvarh),
  };
}

function everyNth(channel: Float64Array, from: number, step: number, count: number): Float64Array {
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = channel[from + i * step]!;
  return values;
}
