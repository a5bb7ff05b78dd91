import { randomUUID } from 'node:crypto';
import type { Position } from '@porteo/event-store';
import { RULES_VERSION } from '@porteo/regulation';
import { VIEWS_VERSION } from '../views/rows';
import { BEGINNING, type Checkpoint, earliestOf } from './checkpoint';
import type { Database } from './database';
import type { Tables } from './schema';
import { ALL_SHARDS, SHARD_COUNT, shardId } from './shards';

export const FORMAT = `views ${VIEWS_VERSION}, rules ${RULES_VERSION}, ${SHARD_COUNT} shards`;

type ShardRow = Tables['projection_generations'];

/** One whole set of views, as it stood when it was read. */
export class Generation {
  /** By shard. The views of a release without shards have one. */
  readonly checkpoints: readonly Checkpoint[];

  private constructor(
    private readonly database: Database,
    /** By shard. */
    public shards: readonly ShardRow[],
  ) {
    this.checkpoints = shards.map(({ checkpoint }) => JSON.parse(checkpoint) as Checkpoint);
  }

  static async live(database: Database): Promise<Generation | undefined> {
    const rows = await database.run((db) =>
      db.selectFrom('projection_generations').selectAll().where('live', '=', 1).orderBy('id').execute(),
    );
    return rows.length > 0 ? new Generation(database, rows) : undefined;
  }

  /** An empty one, which nobody reads until it goes live. */
  static async begin(database: Database): Promise<Generation> {
    const id = randomUUID();
    const empty = { live: 0 as const, format: FORMAT, checkpoint: JSON.stringify(BEGINNING), commits: 0 };
    const rows = ALL_SHARDS.map((shard) => ({ id: shardId(id, shard), ...empty }));
    await database.run((db) => db.insertInto('projection_generations').values(rows).execute());
    return new Generation(database, rows);
  }

  /** Removes those that are not live: replaced ones, and what an interrupted rebuild left. */
  static async sweep(database: Database): Promise<void> {
    await database.run(async (db) => {
      const dead = db.selectFrom('projection_generations').select('id').where('live', '=', 0);
      const views = db.selectFrom('projection_views').where('generation', 'in', dead);
      // A contract at a time, so that the live projectors are never kept waiting for long.
      for (const { generation, contract } of await views
        .select(['generation', 'contract'])
        .distinct()
        .execute()) {
        const rows = db.deleteFrom('projection_views').where('generation', '=', generation);
        await rows.where('contract', '=', contract).execute();
      }
      await db.deleteFrom('projection_generations').where('live', '=', 0).execute();
    });
  }

  get id(): string {
    return this.shards[0]!.id.split('/')[0]!;
  }

  /** Whether this release can read and continue it. */
  get isOfThisRelease(): boolean {
    return this.shards[0]!.format === FORMAT && this.shards.length === SHARD_COUNT;
  }

  /** Every shard has every event up to this one. */
  get position(): Position {
    return earliestOf(this.checkpoints).position;
  }

  /** Readers pass from the old views to these in one step. */
  async goLive(): Promise<void> {
    const ids = this.shards.map(({ id }) => id);
    await this.database.run((db) =>
      db
        .updateTable('projection_generations')
        .set((eb) => ({
          live: eb
            .case()
            .when('id', 'in', ids)
            .then(eb.lit(1 as const))
            .else(eb.lit(0 as const))
            .end(),
        }))
        .where((eb) =>
          eb.exists(
            eb.selectFrom('projection_generations as own').select('own.id').where('own.id', 'in', ids),
          ),
        )
        .execute(),
    );
    this.shards = this.shards.map((row) => ({ ...row, live: 1 }));
  }
}
