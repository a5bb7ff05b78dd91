import { crc32 } from 'node:zlib';
import { StoreUnavailable } from '@porteo/event-store';
import { Refusal } from '@porteo/kernel';
import { type Journal, Overloaded } from '../streams/journal';
import { type ReadingsOf, readingsStream } from './events';
import { condense, type SnapshotEvent, snapshots, snapshotStream } from './snapshot';
import { monthReadings } from './state';

/** A thousand events are read in about 5 ms, or 30 where each is an interval of 20 loads. */
const SNAPSHOT_EVENTS = 1000;
/** The snapshot of a larger month can take seconds, so no write waits for it. */
const MAX_AWAITED_BYTES = 16 * 2 ** 20;
const BY = 'snapshot';

/** Keeps each month's snapshot within about `everyEvents` of its stream. */
export class Snapshotter {
  constructor(
    private readonly journal: Journal,
    private readonly everyEvents = SNAPSHOT_EVENTS,
  ) {}

  /** For a write that took the month's stream from one revision to another. A snapshot that fails is left to the next. */
  async afterWrite(of: ReadingsOf, before: number, after: number, monthBytes = 0): Promise<void> {
    // Each contract has its own turn, so that a fleet that sends in step does not take them all at once.
    const turn = crc32(of.contract) % this.everyEvents;
    const roundOf = (revision: number): number => Math.floor((revision + turn) / this.everyEvents);
    if (roundOf(before) === roundOf(after) || after < this.everyEvents / 2) return;
    if (monthBytes > MAX_AWAITED_BYTES) return void this.take(of).catch(() => undefined);
    try {
      await this.take(of);
    } catch (error) {
      if (![StoreUnavailable, Overloaded, Refusal].some((kind) => error instanceof kind)) throw error;
    }
  }

  private take(of: ReadingsOf): Promise<void> {
    const stream = readingsStream(of.contract, of.month);
    return this.journal.transact(snapshots, snapshotStream(stream), async (reached) => {
      const { state } = await this.journal.load(monthReadings, stream);
      const { revision } = state;
      if (revision <= reached) return { entries: [], result: undefined };
      const marks = { changedAt: [...state.changedAt], estimateReplacedAt: [...state.estimateReplacedAt] };
      const range = { after: reached, through: revision };
      const copy = await condense(of, this.journal.events(monthReadings, stream, range));
      const facts: SnapshotEvent[] = [
        ...copy,
        { type: 'SnapshotTaken', data: { events: copy.length, revision, ...marks } },
      ];
      return { entries: facts.map((fact) => ({ by: BY, facts: [fact] })), result: undefined };
    });
  }
}
