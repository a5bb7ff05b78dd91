import { setTimeout as sleep } from 'node:timers/promises';
import { type Lock, tryLock } from '@porteo/event-store';
import type { Database } from '../database/database';
import { createSeatTable, type Tables } from '../database/schema';
import { type Shard, SHARD_COUNT } from '../database/shards';
import { LOCK_SILENCE_MS } from './pause';
import { shareOf } from './share';

const LOOK_MS = 500;
const BEAT_MS = 3000;
/** A process that is frozen or cut off keeps its lock. */
const SILENCE_MS = 30_000;
/** Twice as many as can work, so that a new release can start beside the old. Any more wait. */
const MAX_SEATS = 2 * SHARD_COUNT;

type SeatRow = Tables['projector_seats'];

export interface Share {
  shards: readonly Shard[];
  /** Aborts when the seat is due other shards. */
  ended: AbortSignal;
}

const lockOf = (seat: number): string => `projector-${seat}`;

/**
 * A projector's place among those of one database: a lock, which is freed when its process dies, and a row, which tells
 * the others of it. The shards are shared among the seats that have the same `source` as the one that has sat longest.
 */
export class Seat {
  private current = { shards: [] as Shard[], ending: new AbortController() };
  private beatMs = -Infinity;
  /** When each other seat's row was first seen as it is now, by this process's clock. */
  private seenMs = new Map<string, number>();

  private constructor(
    private readonly database: Database,
    private readonly lock: Lock,
    private readonly row: SeatRow,
    private readonly silenceMs: number,
  ) {}

  /** Undefined once `signal` aborts. `source` names the release and the store that this process makes views of. */
  static async take(
    database: Database,
    source: string,
    signal: AbortSignal,
    silenceMs = SILENCE_MS,
  ): Promise<Seat | undefined> {
    await database.check();
    await database.exclusively('migrations', signal, () => database.run(createSeatTable));
    while (!signal.aborted) {
      const joined = Math.max(0, ...(await seatsIn(database)).map((row) => row.joined)) + 1;
      for (let seat = 0; seat < MAX_SEATS; seat++) {
        const lock = await tryLock(database.location, lockOf(seat), LOCK_SILENCE_MS);
        if (lock) return new Seat(database, lock, { seat, joined, source, beats: 0, work_ms: 0 }, silenceMs);
      }
      await sleep(BEAT_MS, undefined, { signal }).catch(() => undefined);
    }
    return undefined;
  }

  /** As of the last `look`. */
  get share(): Share {
    return { shards: this.current.shards, ended: this.current.ending.signal };
  }

  /** Looks again and again, until `signal` aborts. It throws where the lock is lost. */
  async keep(signal: AbortSignal): Promise<void> {
    for (;;) {
      await sleep(LOOK_MS, undefined, { signal }).catch(() => undefined);
      if (signal.aborted) return;
      await this.look();
    }
  }

  /** Shows that this process is alive, unseats those that are not, and brings `share` up to date. */
  async look(): Promise<void> {
    this.lock.lost.throwIfAborted();
    const { seat, joined, source } = this.row;
    const rows = await seatsIn(this.database);
    const isListed = rows.some((row) => row.seat === seat && row.joined === joined);
    const isBeatDue = performance.now() - this.beatMs >= Math.min(BEAT_MS, this.silenceMs / 10);
    // Alone and idle it writes nothing: a PostgreSQL with a full disk answers reads until its first write.
    if (!isListed || (rows.length > 1 && isBeatDue)) await this.beat();

    const others = await this.living(rows.filter((row) => row.seat !== seat));
    const seated = [this.row, ...others].sort((a, b) => a.joined - b.joined || a.seat - b.seat);
    const working = seated.filter((row) => row.source === seated[0]!.source).map((row) => row.seat);
    const shards = source === seated[0]!.source ? shareOf(seat, working) : [];
    if (shards.join() === this.current.shards.join()) return;
    this.current.ending.abort();
    this.current = { shards, ending: new AbortController() };
  }

  /** From now on the others allow it this much more silence. Or two would take a large contract from each other for ever. */
  async announceWork(workMs: number): Promise<void> {
    if (workMs <= this.row.work_ms) return;
    this.row.work_ms = workMs;
    await this.beat();
  }

  /** The others find the lock free, and remove the row. */
  leave(): Promise<void> {
    return this.lock.release();
  }

  private async beat(): Promise<void> {
    this.beatMs = performance.now();
    this.row.beats++;
    await this.database.run((db) =>
      db
        .insertInto('projector_seats')
        .values(this.row)
        .onConflict((conflict) => conflict.column('seat').doUpdateSet(this.row))
        .execute(),
    );
  }

  /** The rows of the others are removed, so that every process comes to the same shares. */
  private async living(rows: readonly SeatRow[]): Promise<SeatRow[]> {
    const nowMs = performance.now();
    const keyOf = ({ seat, joined, beats }: SeatRow): string => `${seat} ${joined} ${beats}`;
    const seenMs = new Map(rows.map(keyOf).map((key) => [key, this.seenMs.get(key) ?? nowMs]));
    this.seenMs = seenMs;
    const held = await this.database.heldLocks(rows.map(({ seat }) => lockOf(seat)));
    const isAlive = (row: SeatRow): boolean =>
      held.has(lockOf(row.seat)) && nowMs - seenMs.get(keyOf(row))! < this.silenceMs + row.work_ms;
    for (const row of rows.filter((each) => !isAlive(each)))
      await this.database.run((db) =>
        db
          .deleteFrom('projector_seats')
          .where((eb) => eb.and(row))
          .execute(),
      );
    return rows.filter(isAlive);
  }
}

function seatsIn(database: Database): Promise<SeatRow[]> {
  return database.run((db) => db.selectFrom('projector_seats').selectAll().execute());
}
