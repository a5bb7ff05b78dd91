import { HOUR_MS, INTERVAL_MS, MINUTE_MS, type Month, Refusal, type Span } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { LayerKey, ReadingBook, ReadingKind } from '@porteo/metering';
import type { Contract } from '@porteo/regulation';
import { spanOfReading } from './ahead';
import type { ReadingsEvent } from './events';
import { forEachReading } from './unfold';

export const MAX_VOIDED_MONTHS = 13;

/** Which readings to take back. Without a `kind` or a `revision`, those of any. */
export interface VoidRequest extends Span {
  meter: string;
  kind?: ReadingKind;
  revision?: number;
  reason: string;
}

export interface Voided {
  /** One for each month, kind and revision that had a reading. */
  layers: (LayerKey & { month: Month; readings: number })[];
  /** The time that had a reading and is left without one. */
  gapMinutes: number;
}

/** @throws Refusal where an end of the span falls inside a reading. */
export function decideVoid(
  { id, clock }: Contract,
  month: Month,
  request: VoidRequest,
  book: ReadingBook,
): Voided & { events: ReadingsEvent[] } {
  const { meter, kind, revision, reason } = request;
  const whole = clock.spanOf(month);
  const part = { fromMs: Math.max(request.fromMs, whole.fromMs), toMs: Math.min(request.toMs, whole.toMs) };
  const isMeant = (key: LayerKey): boolean =>
    key.kind === (kind ?? key.kind) && key.revision === (revision ?? key.revision);
  const stored = book.layersIn(meter, part);
  const keys = stored.filter(isMeant);

  const layers = keys.map((key) => {
    let readings = 0;
    forEachReading(book, key, { ...whole, toMs: whole.toMs + HOUR_MS }, (reading) => {
      const { fromMs, toMs } = spanOfReading(reading);
      if (toMs <= part.fromMs || fromMs >= part.toMs) return;
      const outside = [
        { fromMs, toMs: request.fromMs },
        { fromMs: request.toMs, toMs },
      ];
      if (outside.some((span) => book.layersIn(meter, span).some((each) => isSame(each, key))))
        throw new Refusal(
          message('void-splits-a-reading', { meter, from: clock.format(fromMs), to: clock.format(toMs) }),
          'conflict',
        );
      // One that crosses a month's end is in both months, and counts in the first.
      if (fromMs >= whole.fromMs || part.fromMs === request.fromMs) readings++;
    });
    return { ...key, month, readings };
  });

  const emptied = book.standing(meter, part).minutes;
  for (const key of stored.filter((each) => !isMeant(each)))
    book.standing(meter, part, key).minutes.forEach((minutes, at) => minutes > 0 && (emptied[at] = 0));
  return {
    layers,
    gapMinutes: (emptied.filter((minutes) => minutes > 0).length * INTERVAL_MS) / MINUTE_MS,
    events: keys.map((key) => ({
      type: 'ReadingsVoided',
      data: { contract: id, month, ...key, ...part, reason },
    })),
  };
}

function isSame(a: LayerKey, b: LayerKey): boolean {
  return a.kind === b.kind && a.revision === b.revision;
}
