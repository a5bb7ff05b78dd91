import { type Kysely, sql } from 'kysely';
import { FAILED, type ProjectionFailure } from '../views/failure';
import type { Row, ViewKind, Writes } from '../views/rows';
import type { Checkpoint } from './checkpoint';
import type { Database } from './database';
import type { Generation } from './generation';
import type { Tables } from './schema';
import { type Shard, shardId, shardOf } from './shards';

const MAX_ROWS_AT_ONCE = 200;

export type Checkpoints = ReadonlyMap<Shard, Checkpoint>;

/**
 * The one writer of some shards of a generation. All of them count the same number of commits, which only this writer
 * knows. Whoever takes one over raises its number, so a writer that has been replaced stores nothing more.
 */
export class ShardWriter {
  private constructor(
    private readonly database: Database,
    private readonly generation: { id: string; live: 0 | 1 },
    private commits: number,
    /** As last stored. */
    public checkpoints: Checkpoints,
  ) {}

  /** Takes shards from whoever has them. Undefined where a rebuild has replaced the generation. */
  static async takeOver(
    database: Database,
    { id, shards: rows }: Generation,
    shards: readonly Shard[],
  ): Promise<ShardWriter | undefined> {
    const { live } = rows[0]!;
    const ids = shards.map((shard) => shardId(id, shard));
    return database.run((db) =>
      db.transaction().execute(async (transaction) => {
        const update = transaction
          .updateTable('projection_generations')
          .where('id', 'in', ids)
          .where('live', '=', live);
        const taken = await update
          .set((eb) => ({ commits: eb('commits', '+', 1) }))
          .returning(['id', 'checkpoint', 'commits'])
          .execute();
        if (taken.length < shards.length) return undefined;
        const commits = Math.max(...taken.map((row) => row.commits));
        await update.set({ commits }).execute();
        const stored = new Map(taken.map((row) => [row.id, JSON.parse(row.checkpoint) as Checkpoint]));
        const checkpoints = new Map(shards.map((shard) => [shard, stored.get(shardId(id, shard))!]));
        return new ShardWriter(database, { id, live }, commits, checkpoints);
      }),
    );
  }

  /** False after a takeover or a rebuild, and where the database has gone back to before the last commit. */
  async isStillOurs(): Promise<boolean> {
    const rows = await this.database.run((db) =>
      db
        .selectFrom('projection_generations')
        .select('id')
        .where('id', 'in', this.ids)
        .where((eb) => eb.and({ live: this.generation.live, commits: this.commits }))
        .execute(),
    );
    return rows.length === this.checkpoints.size;
  }

  /** A contract's rows of some kinds. */
  rows(contract: string, kinds: readonly ViewKind[]): Promise<Row[]> {
    return this.database.run((db) =>
      db
        .selectFrom('projection_views')
        .select(['contract', 'kind', 'month', 'fingerprint', 'body'])
        .where('generation', '=', this.idOf(contract))
        .where('kind', 'in', kinds)
        .where('contract', '=', contract)
        .$narrowType<{ kind: ViewKind }>()
        .execute(),
    );
  }

  /** The contracts whose last projection failed. */
  async failures(): Promise<(ProjectionFailure & { contract: string })[]> {
    const rows = await this.database.run((db) =>
      db
        .selectFrom('projection_views')
        .select(['contract', 'body'])
        .where('generation', 'in', this.ids)
        .where((eb) => eb.and({ kind: 'standing', fingerprint: FAILED }))
        .execute(),
    );
    return rows.map(({ contract, body }) => ({ contract, ...(JSON.parse(body) as ProjectionFailure) }));
  }

  /** Stores rows and checkpoints together. False, with nothing stored, where any of the shards is no longer ours. */
  async commit(writes: Writes, reached: Checkpoints): Promise<boolean> {
    const isOurs = await this.database.run((db) =>
      db
        .transaction()
        .execute(async (transaction) => {
          if ((await this.advance(transaction, reached)) < this.checkpoints.size) throw new TakenOver();
          await this.write(transaction, writes);
          return true;
        })
        .catch((error: unknown) => {
          if (error instanceof TakenOver) return false;
          throw error;
        }),
    );
    if (isOurs) [this.commits, this.checkpoints] = [this.commits + 1, reached];
    return isOurs;
  }

  private get ids(): string[] {
    return [...this.checkpoints.keys()].map((shard) => shardId(this.generation.id, shard));
  }

  private idOf(contract: string): string {
    return shardId(this.generation.id, shardOf(contract));
  }

  /** Answers with how many of the shards it moved. */
  private async advance(db: Kysely<Tables>, reached: Checkpoints): Promise<number> {
    const { id, live } = this.generation;
    const cases = [...reached].map(
      ([shard, checkpoint]) => sql`WHEN ${shardId(id, shard)} THEN ${JSON.stringify(checkpoint)}`,
    );
    const { numUpdatedRows } = await db
      .updateTable('projection_generations')
      .set({ checkpoint: sql`CASE id ${sql.join(cases, sql` `)} END`, commits: this.commits + 1 })
      .where('id', 'in', this.ids)
      .where((eb) => eb.and({ live, commits: this.commits }))
      .executeTakeFirstOrThrow();
    return Number(numUpdatedRows);
  }

  private async write(db: Kysely<Tables>, { put, remove }: Writes): Promise<void> {
    const written = this.commits + 1;
    for (const key of remove)
      await db
        .deleteFrom('projection_views')
        .where((eb) => eb.and({ generation: this.idOf(key.contract), ...key }))
        .execute();
    for (let from = 0; from < put.length; from += MAX_ROWS_AT_ONCE) {
      const rows = put.slice(from, from + MAX_ROWS_AT_ONCE);
      await db
        .insertInto('projection_views')
        .values(rows.map((row) => ({ ...row, generation: this.idOf(row.contract), written })))
        .onConflict((conflict) =>
          conflict.columns(['generation', 'kind', 'contract', 'month']).doUpdateSet((eb) => ({
            fingerprint: eb.ref('excluded.fingerprint'),
            written,
            body: eb.ref('excluded.body'),
          })),
        )
        .execute();
    }
  }
}

/** Rolls a commit back. */
class TakenOver extends Error {}
