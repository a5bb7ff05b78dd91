import { setImmediate as breathe } from 'node:timers/promises';
import { type EventStore, type RecordedEvent, START } from '@porteo/event-store';
import { BEGINNING, type Checkpoint, checkpointAfter, locate } from './database/checkpoint';
import type { Database } from './database/database';

const PAGE_EVENTS = 500;

/**
 * Hands the events of some categories to a handler: in order, at least once, and in one process at a time.
 * Its checkpoint is its own. Where that belongs to another event store, it begins again.
 */
export class Subscription {
  constructor(
    private readonly store: EventStore,
    private readonly database: Database,
    private readonly name: string,
    private readonly categories: readonly string[],
  ) {}

  /** How old the oldest event is that no process has handled. `now` is by the clock that stamps the events. */
  async lagMs(now = new Date()): Promise<number> {
    const after = (await locate(this.store, await this.load())) ?? START;
    const [next] = (await this.store.readAll({ after, categories: this.categories, limit: 1 })).events;
    return next ? Math.max(now.getTime() - Date.parse(next.at), 0) : 0;
  }

  /** Runs until `signal` aborts. After it has thrown, it may be run again, and repeats the page that failed. */
  run(handle: (events: RecordedEvent[]) => Promise<void>, signal: AbortSignal): Promise<void> {
    return this.database.exclusively(this.name, signal, async (held) => {
      let checkpoint = await this.load();
      const after = (await locate(this.store, checkpoint)) ?? START;
      for await (const page of this.store.follow(
        { after, categories: this.categories, limit: PAGE_EVENTS },
        held,
      )) {
        if (page.events.length > 0) {
          await handle(page.events);
          await this.save((checkpoint = checkpointAfter(page, checkpoint)));
        }
        await breathe();
      }
    });
  }

  private async load(): Promise<Checkpoint> {
    const row = await this.database.run((db) =>
      db
        .selectFrom('projection_subscriptions')
        .select('checkpoint')
        .where('name', '=', this.name)
        .executeTakeFirst(),
    );
    return row ? (JSON.parse(row.checkpoint) as Checkpoint) : BEGINNING;
  }

  private async save(reached: Checkpoint): Promise<void> {
    const checkpoint = JSON.stringify(reached);
    await this.database.run((db) =>
      db
        .insertInto('projection_subscriptions')
        .values({ name: this.name, checkpoint })
        .onConflict((conflict) => conflict.column('name').doUpdateSet({ checkpoint }))
        .execute(),
    );
  }
}
