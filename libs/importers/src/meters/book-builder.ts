import { at, type Fault, MAX_FAULTS_SHOWN, MINUTE_MS, Refusal } from '@porteo/kernel';
import { message, type Message, type Place } from '@porteo/messages';
import { microText, type Reading, ReadingBook, type Run, type Shelf } from '@porteo/metering';
import { sizeText, tooLarge } from '../limits';
import { MOST_VALUES_LISTED } from './row-faults';
import type { MeterVisitor, WrittenRow } from './visitor';

interface PlacedReading {
  reading: Reading;
  place: Place;
}

/** A smaller book is not worth packing. */
const PACK_FROM_BYTES = 32 * 2 ** 20;

/** Gathers the readings of one or more files into a book, and refuses two values for one interval. */
export class BookBuilder implements MeterVisitor {
  readonly book: ReadingBook;
  repeats = 0;
  private readonly conflicts: PlacedReading[] = [];
  private conflictCount = 0;
  /** The meter whose readings came one at a time last. */
  private lastMeter = '';

  constructor(
    private readonly maxBytes: number,
    private readonly timeText: (reading: Reading) => string,
    shelf?: Shelf,
  ) {
    this.book = new ReadingBook(shelf);
  }

  onReading(reading: Reading, _index: number, _contract: string | undefined, row: WrittenRow): void {
    if (reading.meter !== this.lastMeter) {
      if (this.book.bytes > PACK_FROM_BYTES) this.book.pack(this.lastMeter);
      this.lastMeter = reading.meter;
    }
    const verdict = this.book.offer(reading);
    if (verdict === 'repeat') this.repeats++;
    else if (verdict === 'conflict' && ++this.conflictCount <= MAX_FAULTS_SHOWN) {
      this.conflicts.push({ reading: { ...reading }, place: row.where() });
    }
    if (this.book.bytes > this.maxBytes) {
      throw tooLarge(row.where(), message('readings-exceed-memory', { limit: sizeText(this.maxBytes) }));
    }
  }

  /** A run that meets no reading of its layer can be neither a repeat nor a conflict. */
  onRun(run: Run): boolean {
    if (this.book.meets(run) || this.book.bytes > this.maxBytes) return false;
    this.book.put(run);
    return true;
  }

  /** The book keeps no places, so `replay` reads the same files again to find where each first value was. */
  async refuseConflicts(replay: (visitor: MeterVisitor) => Promise<unknown>): Promise<void> {
    const { conflicts } = this;
    if (conflicts.length === 0) return;
    const firsts = new Map<PlacedReading, PlacedReading>();
    await replay({
      onReading: (reading, _index, _contract, row) => {
        for (const conflict of conflicts) {
          if (!firsts.has(conflict) && overlap(reading, conflict.reading))
            firsts.set(conflict, { reading: { ...reading }, place: row.where() });
        }
      },
    });
    const faults = conflicts.map((conflict) => this.faultOf(conflict, firsts.get(conflict) ?? conflict));
    if (this.conflictCount <= MOST_VALUES_LISTED)
      throw new Refusal(faults, 'invalid', this.conflictCount - conflicts.length);
    const example = faults[0]!;
    throw new Refusal(
      at(example.place, message('file-readings-have-two-values', { example, count: this.conflictCount })),
    );
  }

  private faultOf({ reading, place }: PlacedReading, first: PlacedReading): Fault {
    const values = (each: Reading): (string | Message)[] =>
      [
        `${microText(each.microKwh)} kWh`,
        !Object.is(reading.microKwhReceived, first.reading.microKwhReceived) &&
          message('energy-received', { kwh: microText(each.microKwhReceived || 0) }),
        !Object.is(reading.microKvarh, first.reading.microKvarh) &&
          `${microText(each.microKvarh || 0)} kvarh`,
        reading.minutes !== first.reading.minutes && message('over-minutes', { minutes: each.minutes }),
      ].filter((part) => part !== false);
    return at(
      place,
      message('file-reading-has-two-values', {
        meter: reading.meter,
        time: this.timeText(reading),
        values: values(reading),
        firstValues: values(first.reading),
        firstPlace: first.place,
      }),
    );
  }
}

function overlap(a: Reading, b: Reading): boolean {
  const meet = a.startMs < b.startMs + b.minutes * MINUTE_MS && b.startMs < a.startMs + a.minutes * MINUTE_MS;
  return meet && a.meter === b.meter && a.kind === b.kind && a.revision === b.revision;
}
