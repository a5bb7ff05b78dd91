import type { Month } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Reading } from '@porteo/metering';
import { type Journal, Overloaded } from '../streams/journal';
import { orUnreadable, type Unreadable } from '../streams/unreadable';
import { decideReadings, type ReadingOutcome } from './decide';
import { type ReadingsOf, readingsStream } from './events';
import { type HeldReadings, hold } from './held';
import type { BatchScope } from './router';
import type { Snapshotter } from './snapshotter';
import { monthReadings } from './state';

/** Readings for one contract's month. */
export interface Parcel {
  contract: string;
  month: Month;
  readings: Reading[];
}

interface QueuedWrite {
  readings: Reading[];
  by: string;
}

/** Parcels that wait for the same stream, and the one decision that they will share. */
interface WriteGroup {
  waiting: QueuedWrite[];
  verdicts: Promise<ReadingOutcome[][]>;
}

export const MAX_QUEUED_READINGS = 500_000;
const MAX_STREAMS_AT_ONCE = 64;

/** Writes readings. What arrives for a stream while it is being written goes into its next append together. */
export class WriteQueue {
  private readonly groups = new Map<string, WriteGroup>();
  private queuedReadings = 0;

  constructor(
    private readonly journal: Journal,
    private readonly snapshotter: Snapshotter,
    private readonly maxQueued = MAX_QUEUED_READINGS,
  ) {}

  get length(): number {
    return this.queuedReadings;
  }

  get nowMs(): number {
    return this.journal.now().getTime();
  }

  /**
   * Resolves once every parcel is durable, with a verdict for each reading, or why its month cannot be read.
   * @throws Overloaded, before it stores anything, where the queue is full.
   */
  async write(parcels: readonly Parcel[], by: string): Promise<(ReadingOutcome[] | Unreadable)[]> {
    const count = parcels.reduce((total, { readings }) => total + readings.length, 0);
    if (this.queuedReadings > 0 && this.queuedReadings + count > this.maxQueued) {
      throw new Overloaded(message('readings-queue-full', { count: this.queuedReadings }));
    }
    this.queuedReadings += count;
    try {
      const verdicts: (ReadingOutcome[] | Unreadable)[] = [];
      for (let from = 0; from < parcels.length; from += MAX_STREAMS_AT_ONCE) {
        const some = parcels.slice(from, from + MAX_STREAMS_AT_ONCE);
        verdicts.push(...(await Promise.all(some.map((parcel) => orUnreadable(this.enqueue(parcel, by))))));
      }
      return verdicts;
    } finally {
      this.queuedReadings -= count;
    }
  }

  hold(held: HeldReadings, scope: BatchScope, by: string): Promise<void> {
    return hold(this.journal, held, scope, by);
  }

  private async enqueue({ contract, month, readings }: Parcel, by: string): Promise<ReadingOutcome[]> {
    const stream = readingsStream(contract, month);
    const group = this.groups.get(stream) ?? this.open(stream, contract, month);
    const place = group.waiting.push({ readings, by }) - 1;
    return (await group.verdicts)[place]!;
  }

  /** A group takes parcels until its turn to decide comes. */
  private open(stream: string, contract: string, month: Month): WriteGroup {
    const waiting: QueuedWrite[] = [];
    const seal = (): void => {
      if (this.groups.get(stream)?.waiting === waiting) this.groups.delete(stream);
    };
    const verdicts = this.store({ contract, month }, waiting, seal);
    const group = { waiting, verdicts: verdicts.finally(seal) };
    this.groups.set(stream, group);
    return group;
  }

  private async store(
    of: ReadingsOf,
    waiting: readonly QueuedWrite[],
    onTurn: () => void,
  ): Promise<ReadingOutcome[][]> {
    const stream = readingsStream(of.contract, of.month);
    const written = await this.journal.transact(monthReadings, stream, (state, revision) => {
      onTurn();
      const judged = decideReadings(
        of,
        waiting.map(({ readings }) => readings),
        state,
        this.nowMs,
      );
      const entries = judged.flatMap(({ events }, place) =>
        events.map((event) => ({ by: waiting[place]!.by, facts: [event] })),
      );
      const after = revision + entries.length;
      return { entries, result: { judged, before: revision, after, bytes: state.book.bytes } };
    });
    await this.snapshotter.afterWrite(of, written.before, written.after, written.bytes);
    return written.judged.map(({ verdicts }) => verdicts);
  }
}
