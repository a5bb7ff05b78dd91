import { type Month, monthRange, Refusal, type Span } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type LayerKey, ReadingBook } from '@porteo/metering';
import type { Contract } from '@porteo/regulation';
import type { Directory } from '../contracts/directory';
import type { Recorded } from '../streams/facts';
import type { Journal } from '../streams/journal';
import { type Draft, type DryRun, Rehearsal } from '../streams/rehearsal';
import { orUnreadable } from '../streams/unreadable';
import { type BatchScope, ReadingsBatch, type Receipt } from './batch';
import { type ReadingsEvent, readingsStream } from './events';
import { heldStream, release } from './held';
import { decideImport, type ImportCounts } from './import';
import { LastImport } from './last-import';
import { Snapshotter } from './snapshotter';
import { type MonthReadings, monthReadings } from './state';
import { decideVoid, MAX_VOIDED_MONTHS, type Voided, type VoidRequest } from './voiding';
import { WriteQueue } from './write-queue';

export interface ReadingsOptions {
  maxQueuedReadings?: number;
  /** A month's snapshot is extended once in this many events. */
  snapshotEvents?: number;
}

/** Meter readings, stored as the meters gave them. */
export class Readings {
  private readonly queue: WriteQueue;

  constructor(
    private readonly journal: Journal,
    private readonly directory: Directory,
    private readonly draft: () => Draft & { readings: Readings },
    { maxQueuedReadings, snapshotEvents }: ReadingsOptions = {},
  ) {
    this.queue = new WriteQueue(journal, new Snapshotter(journal, snapshotEvents), maxQueuedReadings);
  }

  /** How many readings are waiting to be written. */
  get queued(): number {
    return this.queue.length;
  }

  /** An empty batch that knows every contract registered so far. */
  async batch(scope: BatchScope = {}): Promise<ReadingsBatch> {
    return new ReadingsBatch(
      await this.directory.listing(),
      this.queue,
      scope,
      () => this.draft().readings.queue,
    );
  }

  /** Takes readings as JSON values, and answers once they are durable. */
  async ingest(items: readonly unknown[], by: string, scope?: BatchScope): Promise<Receipt> {
    const batch = await this.batch(scope);
    items.forEach((item, index) => batch.addJson(item, index));
    return batch.commit(by);
  }

  /** Takes in the held readings that can be judged by now. Answers with a receipt for each batch of them. */
  async releaseHeld(): Promise<(Receipt & { contract: string })[]> {
    const ids = await this.directory.ids();
    const revisions = await this.journal.store.revisions(ids.map(heldStream));
    const receipts: (Receipt & { contract: string })[] = [];
    for (const contract of ids.filter((_, place) => revisions[place]! > 0)) {
      const released = release(this.journal, contract, async (readings, scope, by) => {
        const batch = await this.batch(scope);
        readings.forEach((item, index) => batch.addJson(item, index));
        const receipt = await batch.commitReadable(by);
        if (!receipt.held) receipts.push({ contract, ...receipt });
        return !receipt.held;
      });
      await orUnreadable(released);
    }
    return receipts;
  }

  /** Imports what changed in one month of a folder's readings since the last import. */
  importMonth(
    contract: Contract,
    month: Month,
    folder: ReadingBook,
    by: string,
    { dryRun, lastImport = new LastImport() }: DryRun & { lastImport?: LastImport } = {},
  ): Promise<ImportCounts> {
    if (dryRun) return this.draft().readings.importMonth(contract, month, folder, by, { lastImport });
    const { id, clock } = contract;
    const stream = readingsStream(id, month);
    return this.journal.transact(monthReadings, stream, async (stored, revision) => {
      const isKnown = folder.meters.some((meter) => stored.book.layersOf(meter).length > 0);
      const imported = isKnown ? await lastImport.at(this.journal, stream, revision) : new ReadingBook();
      const { events, counts } = decideImport(
        { contract: id, month, origin: 'folder' },
        clock,
        { folder, stored, imported },
        this.queue.nowMs,
      );
      return { entries: events.map((event) => ({ by, facts: [event] })), result: counts };
    });
  }

  /** Takes back a meter's readings of one kind and revision, so that weaker ones stand again. */
  async void({ id, clock }: Contract, key: LayerKey, span: Span, reason: string, by: string): Promise<void> {
    for (const month of monthRange(clock.monthAt(span.fromMs), clock.monthAt(span.toMs - 1))) {
      const whole = clock.spanOf(month);
      const part = { fromMs: Math.max(span.fromMs, whole.fromMs), toMs: Math.min(span.toMs, whole.toMs) };
      await this.journal.execute(monthReadings, readingsStream(id, month), by, ({ book }): ReadingsEvent[] =>
        book.standing(key.meter, part, key).minutes.some((minutes) => minutes > 0)
          ? [{ type: 'ReadingsVoided', data: { contract: id, month, ...key, ...part, reason } }]
          : [],
      );
    }
  }

  /** Takes back whole readings of a meter, and says what that left. If one month refuses, none is changed. */
  async voidAll(contract: Contract, request: VoidRequest, by: string, options?: DryRun): Promise<Voided> {
    const { clock } = contract;
    const months = monthRange(clock.monthAt(request.fromMs), clock.monthAt(request.toMs - 1));
    if (months.length > MAX_VOIDED_MONTHS)
      throw new Refusal(message('void-too-many-months', { limit: MAX_VOIDED_MONTHS }), 'too-large');
    const rehearsal = new Rehearsal<{ readings: Readings }, Voided>({ readings: this }, this.draft);
    return rehearsal.run(({ readings }) => readings.voidMonths(contract, months, request, by), options);
  }

  /** It changes in place as readings arrive: use it before the next `await`. */
  async month(contract: string, month: Month): Promise<MonthReadings> {
    return (await this.journal.load(monthReadings, readingsStream(contract, month))).state;
  }

  /** Frees the memory of a month that will not be needed soon. */
  forget(contract: string, month: Month): void {
    this.journal.forget(readingsStream(contract, month));
  }

  /** Every change to a month, oldest first, with who made it and when. */
  history(
    contract: string,
    month: Month,
    after = 0,
    through?: number,
  ): AsyncIterable<Recorded<ReadingsEvent>> {
    return this.journal.events(monthReadings, readingsStream(contract, month), { after, through });
  }

  private async voidMonths(
    contract: Contract,
    months: readonly Month[],
    request: VoidRequest,
    by: string,
  ): Promise<Voided> {
    const total: Voided = { layers: [], gapMinutes: 0 };
    for (const month of months) {
      const stream = readingsStream(contract.id, month);
      const { layers, gapMinutes } = await this.journal.transact(monthReadings, stream, ({ book }) => {
        const { events, ...result } = decideVoid(contract, month, request, book);
        return { entries: [{ by, facts: events }], result };
      });
      total.layers.push(...layers);
      total.gapMinutes += gapMinutes;
    }
    return total;
  }
}

/** The months of a contract in which a book has any reading. */
export function monthsIn(book: ReadingBook, { clock }: Contract): Month[] {
  // Most meters begin and end together.
  const extents = book.meters.flatMap((meter) => book.extent(meter) ?? []);
  const distinct = new Map(extents.map((extent) => [`${extent.fromMs} ${extent.toMs}`, extent]));
  const months = [...distinct.values()].flatMap(({ fromMs, toMs }) =>
    monthRange(clock.monthAt(fromMs), clock.monthAt(toMs - 1)),
  );
  return [...new Set(months)].sort();
}
