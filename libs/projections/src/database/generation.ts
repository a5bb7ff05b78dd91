import { randomUUID } from 'node:crypto';
import type { Kysely } from 'kysely';
import { RULES_VERSION } from '@porteo/regulation';
import { FAILED, type ProjectionFailure } from '../views/failure';
import { type ViewKind, type Row, VIEWS_VERSION, type Writes } from '../views/rows';
import { BEGINNING, type Checkpoint } from './checkpoint';
import type { Database } from './database';
import type { Tables } from './schema';

export const FORMAT = `views ${VIEWS_VERSION}, rules ${RULES_VERSION}`;

const MAX_ROWS_AT_ONCE = 200;

/** One whole set of views, as its one writer sees it. */
export class Generation {
  private constructor(
    private readonly database: Database,
    private readonly row: Tables['projection_generations'],
  ) {}

  static async live(database: Database): Promise<Generation | undefined> {
    const row = await database.run((db) =>
      db.selectFrom('projection_generations').selectAll().where('live', '=', 1).executeTakeFirst(),
    );
    return row && new Generation(database, row);
  }

  /** An empty one, which nobody reads until it goes live. */
  static async begin(database: Database): Promise<Generation> {
    const checkpoint = JSON.stringify(BEGINNING);
    const row = { id: randomUUID(), live: 0 as const, format: FORMAT, checkpoint, commits: 0 };
    await database.run((db) => db.insertInto('projection_generations').values(row).execute());
    return new Generation(database, row);
  }

  /** Removes those that are not live: replaced ones, and what an interrupted rebuild left. */
  static async sweep(database: Database): Promise<void> {
    await database.run(async (db) => {
      const dead = db.selectFrom('projection_generations').select('id').where('live', '=', 0);
      const views = db.selectFrom('projection_views').where('generation', 'in', dead);
      // A contract at a time, so that the live projector is never kept waiting for long.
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
    return this.row.id;
  }

  get format(): string {
    return this.row.format;
  }

  get commits(): number {
    return this.row.commits;
  }

  get checkpoint(): Checkpoint {
    return JSON.parse(this.row.checkpoint) as Checkpoint;
  }

  /** False after a rebuild, and where the database has gone back to before the last commit. */
  async isStillLive(): Promise<boolean> {
    const live = await Generation.live(this.database);
    return live?.id === this.id && live.commits === this.commits;
  }

  /** Readers pass from the old views to these in one step. */
  async goLive(): Promise<void> {
    await this.database.run((db) =>
      db
        .updateTable('projection_generations')
        .set((eb) => ({
          live: eb
            .case()
            .when('id', '=', this.id)
            .then(eb.lit(1 as const))
            .else(eb.lit(0 as const))
            .end(),
        }))
        .where((eb) =>
          eb.exists(
            eb.selectFrom('projection_generations as own').select('own.id').where('own.id', '=', this.id),
          ),
        )
        .execute(),
    );
    this.row.live = 1;
  }

  /** A contract's rows of some kinds. */
  rows(contract: string, kinds: readonly ViewKind[]): Promise<Row[]> {
    return this.database.run((db) =>
      db
        .selectFrom('projection_views')
        .select(['contract', 'kind', 'month', 'fingerprint', 'body'])
        .where('generation', '=', this.id)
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
        .where((eb) => eb.and({ generation: this.id, kind: 'standing', fingerprint: FAILED }))
        .execute(),
    );
    return rows.map(({ contract, body }) => ({ contract, ...(JSON.parse(body) as ProjectionFailure) }));
  }

  /** Stores rows and checkpoint together. False, with nothing stored, where a rebuild or another writer has taken over. */
  async commit(writes: Writes, reached: Checkpoint): Promise<boolean> {
    const { id, live, commits } = this.row;
    const next = { checkpoint: JSON.stringify(reached), commits: commits + 1 };
    const isOurs = await this.database.run((db) =>
      db.transaction().execute(async (transaction) => {
        const { numUpdatedRows } = await transaction
          .updateTable('projection_generations')
          .set(next)
          .where((eb) => eb.and({ id, live, commits }))
          .executeTakeFirstOrThrow();
        if (numUpdatedRows > 0) await this.write(transaction, writes, next.commits);
        return numUpdatedRows > 0;
      }),
    );
    if (isOurs) Object.assign(this.row, next);
    return isOurs;
  }

  private async write(db: Kysely<Tables>, { put, remove }: Writes, written: number): Promise<void> {
    const generation = this.id;
    for (const key of remove)
      await db
        .deleteFrom('projection_views')
        .where((eb) => eb.and({ generation, ...key }))
        .execute();
    for (let from = 0; from < put.length; from += MAX_ROWS_AT_ONCE) {
      await db
        .insertInto('projection_views')
        .values(put.slice(from, from + MAX_ROWS_AT_ONCE).map((row) => ({ ...row, generation, written })))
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
