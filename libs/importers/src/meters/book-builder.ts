import { verbatim } from '@porteo/messages';
import {
  endOf,
  type Fault,
  MAX_FAULTS_SHOWN,
  microText,
  MINUTE_MS,
  quote,
  type Reading,
  ReadingBook,
  Refusal,
  type Run,
  type Span,
} from '@porteo/regulation';
import { sizeText, tooLarge } from '../limits';
import { MOST_VALUES_LISTED } from './row-faults';
import type { MeterVisitor, WrittenRow } from './visitor';

interface Sighting {
  reading: Reading;
  place: string;
}

/** Gathers the readings of one or more files into a book, and refuses two values for one interval. */
export class BookBuilder implements MeterVisitor {
  readonly book = new ReadingBook();
  repeats = 0;
  private readonly conflicts: Sighting[] = [];
  private conflictCount = 0;
  /** From each meter's first reading to the end of its last. */
  private readonly spans = new Map<string, Span>();

  constructor(
    private readonly maxBytes: number,
    private readonly timeText: (reading: Reading) => string,
  ) {}

  onReading(reading: Reading, _index: number, _contract: string | undefined, row: WrittenRow): void {
    const verdict = this.book.offer(reading);
    this.widen(reading.meter, reading.startMs, reading.startMs + reading.minutes * MINUTE_MS);
    if (verdict === 'repeat') this.repeats++;
    else if (verdict === 'conflict' && ++this.conflictCount <= MAX_FAULTS_SHOWN) {
      this.conflicts.push({ reading: { ...reading }, place: row.place() });
    }
    if (this.book.bytes > this.maxBytes) {
      throw tooLarge(row.place(), `the readings are over the limit of ${sizeText(this.maxBytes)} in memory.`);
    }
  }

  /** A run that lies beyond all that its meter has can be neither a repeat nor a conflict. */
  onRun(run: Run): boolean {
    const known = this.spans.get(run.meter);
    const toMs = endOf(run);
    if ((known && run.startMs < known.toMs && known.fromMs < toMs) || this.book.bytes > this.maxBytes)
      return false;
    this.book.put(run);
    this.widen(run.meter, run.startMs, toMs);
    return true;
  }

  private widen(meter: string, fromMs: number, toMs: number): void {
    const span = this.spans.get(meter);
    if (!span) return void this.spans.set(meter, { fromMs, toMs });
    span.fromMs = Math.min(span.fromMs, fromMs);
    span.toMs = Math.max(span.toMs, toMs);
  }

  /** The book keeps no places, so `replay` reads the same files again to find where each first value was. */
  async refuseConflicts(replay: (visitor: MeterVisitor) => Promise<unknown>): Promise<void> {
    const { conflicts } = this;
    if (conflicts.length === 0) return;
    const firsts = new Map<Sighting, Sighting>();
    await replay({
      onReading: (reading, _index, _contract, row) => {
        for (const conflict of conflicts) {
          if (!firsts.has(conflict) && overlap(reading, conflict.reading))
            firsts.set(conflict, { reading: { ...reading }, place: row.place() });
        }
      },
    });
    const faults = conflicts.map((conflict) => this.faultOf(conflict, firsts.get(conflict) ?? conflict));
    if (this.conflictCount <= MOST_VALUES_LISTED)
      throw new Refusal(faults, 'invalid', this.conflictCount - conflicts.length);
    const { where, message } = faults[0]!;
    throw new Refusal({
      where,
      message: `${message} In all ${this.conflictCount} readings have two values, so look for one cause: two meters under one name, times without a. m. and p. m., or two versions of a file.`,
    });
  }

  private faultOf({ reading, place }: Sighting, first: Sighting): Fault {
    const values = (each: Reading): string =>
      [
        `${microText(each.microKwh)} kWh`,
        !Object.is(reading.microKwhReceived, first.reading.microKwhReceived) &&
          `${microText(each.microKwhReceived || 0)} received`,
        !Object.is(reading.microKvarh, first.reading.microKvarh) &&
          `${microText(each.microKvarh || 0)} kvarh`,
        reading.minutes !== first.reading.minutes && `over ${each.minutes} minutes`,
      ]
        .filter(Boolean)
        .join(', ');
    const cause = `${quote(reading.meter)} has two values for ${this.timeText(reading)}: ${values(reading)} here, and ${values(first.reading)} in ${first.place}.`;
    return { where: place, ...verbatim(`${cause} Remove one, or give the correction a higher "revision".`) };
  }
}

function overlap(a: Reading, b: Reading): boolean {
  const meet = a.startMs < b.startMs + b.minutes * MINUTE_MS && b.startMs < a.startMs + a.minutes * MINUTE_MS;
  return meet && a.meter === b.meter && a.kind === b.kind && a.revision === b.revision;
}
