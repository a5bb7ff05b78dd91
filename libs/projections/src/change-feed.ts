import { setTimeout as sleep } from 'node:timers/promises';
import type { EventStore, Position } from '@porteo/event-store';
import { groupBy, type Month } from '@porteo/kernel';
import type { Database } from './database/database';
import { Generation } from './database/generation';
import { OriginCheck } from './database/origin';
import { shardOf } from './database/shards';
import { WHOLE } from './views/rows';

const POLL_MS = 100;

/** A contract's views have changed. It says which to read again, and carries no figures. */
export interface ViewsChange {
  contract: string;
  /** The months whose summary, bank or coverage changed. */
  months: Month[];
  position: Position;
}

export interface ChangeListener {
  /** Anything may have changed: the listener is new, or the views were rebuilt. Changes follow from here. */
  reset(position: Position): void;
  changed(change: ViewsChange): void;
}

/** Tells listeners what the projectors, in any process, have written. They share one poll, which runs only while there are any. */
export class ChangeFeed {
  private readonly listeners = new Set<ChangeListener>();
  private readonly greeted = new WeakSet<ChangeListener>();
  private isPolling = false;
  private readonly origin?: OriginCheck;

  /** Given the store, it tells nothing of another store's views. */
  constructor(
    private readonly database: Database,
    store?: EventStore,
  ) {
    this.origin = store && new OriginCheck(store);
  }

  /** Answers with the way to stop listening. */
  listen(listener: ChangeListener): () => void {
    this.listeners.add(listener);
    if (!this.isPolling) void this.poll();
    return () => this.listeners.delete(listener);
  }

  private async poll(): Promise<void> {
    this.isPolling = true;
    for (let seen: Generation | undefined; this.listeners.size > 0; await sleep(POLL_MS)) {
      // While the database is down nothing changes in it. Readiness reports that.
      seen = await this.tellSince(seen).catch(() => seen);
    }
    this.isPolling = false;
  }

  private async tellSince(seen: Generation | undefined): Promise<Generation | undefined> {
    const live = await Generation.live(this.database);
    if (!live || (await this.origin?.trusts(live.checkpoints)) === false) return undefined;
    // Fewer commits than before: the database itself has gone back.
    const isSame =
      seen?.id === live.id &&
      live.shards.every(({ commits }, shard) => commits >= seen.shards[shard]!.commits);
    const changes = isSame ? await this.changesSince(seen, live) : [];
    for (const listener of this.listeners) {
      if (isSame && this.greeted.has(listener)) for (const change of changes) listener.changed(change);
      else listener.reset(live.position);
      this.greeted.add(listener);
    }
    return live;
  }

  private async changesSince(seen: Generation, live: Generation): Promise<ViewsChange[]> {
    const moved = live.shards
      .map(({ id, commits }, shard) => ({ id, after: seen.shards[shard]!.commits, through: commits }))
      .filter(({ after, through }) => through > after);
    if (moved.length === 0 || !live.isOfThisRelease) return [];
    const rows = await this.database.run((db) =>
      db
        .selectFrom('projection_views')
        .select(['contract', 'month'])
        .distinct()
        .where((eb) =>
          eb.or(
            moved.map(({ id, after, through }) =>
              eb('generation', '=', id).and(eb.between('written', after + 1, through)),
            ),
          ),
        )
        .execute(),
    );
    return [...groupBy(rows, ({ contract }) => contract)].map(([contract, own]) => ({
      contract,
      months: own.flatMap(({ month }) => (month === WHOLE ? [] : [month])).sort(),
      position: live.checkpoints[shardOf(contract)]!.position,
    }));
  }
}
