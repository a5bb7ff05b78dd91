import { INTERVAL_MS, type LayerKey, type Reading, type ReadingBook, type Span } from '@porteo/regulation';

/**
 * The readings of one layer that touch a span, oldest first. `visit` gets the same object each time.
 * A book keeps intervals and not readings, so where two that agree overlapped, their bounds may differ from those given.
 */
export function forEachReading(
  book: ReadingBook,
  key: LayerKey,
  span: Span,
  visit: (reading: Reading) => void,
): void {
  const { minutes, microKwh, microKwhReceived, microKvarh } = book.standing(key.meter, span, key);
  const reading: Reading = {
    ...key,
    startMs: 0,
    minutes: 0,
    microKwh: 0,
    microKwhReceived: NaN,
    microKvarh: NaN,
  };
  const continues = (at: number, first: number): boolean =>
    minutes[at] === minutes[first] &&
    microKwh[at] === microKwh[first] &&
    Object.is(microKwhReceived?.[at], microKwhReceived?.[first]) &&
    Object.is(microKvarh?.[at], microKvarh?.[first]);

  for (let from = 0, to = 1; from < minutes.length; from = to++) {
    const length = minutes[from]! / 5;
    if (length === 0) continue;
    while (to < from + length && continues(to, from)) to++;
    reading.minutes = minutes[from]!;
    reading.microKwh = microKwh[from]!;
    reading.microKwhReceived = microKwhReceived?.[from] ?? NaN;
    reading.microKvarh = microKvarh?.[from] ?? NaN;
    reading.startMs = span.fromMs + from * INTERVAL_MS;
    // Only a part of it is here: it began earlier, where the book agrees with it.
    for (let back = length - (to - from); back > 0 && book.judge(reading) !== 'repeat'; back--) {
      reading.startMs -= INTERVAL_MS;
    }
    visit(reading);
  }
}
