import type { Kysely, Migration } from 'kysely';

export interface Tables {
  /** The shards of whole sets of views. One set is live; another is there only while it is being built or removed. */
  projection_generations: {
    /** See `shardId`. */
    id: string;
    live: 0 | 1;
    /** The versions of the views and of the rules that made them. */
    format: string;
    /** A `Checkpoint`, as JSON. */
    checkpoint: string;
    /** Rises with each commit, and with each takeover. */
    commits: number;
  };
  projection_views: {
    /** The id of its contract's shard. */
    generation: string;
    contract: string;
    kind: string;
    /** Empty in a view of the whole contract. */
    month: string;
    /** While this stays the same, the row is not written again. */
    fingerprint: string;
    /** The commit that last wrote it. */
    written: number;
    body: string;
  };
  /** Of subscriptions that act on the world, such as the publisher. A rebuild leaves them alone. */
  projection_subscriptions: { name: string; checkpoint: string };
  /** The projectors that are running. See `Seat`. */
  projector_seats: {
    seat: number;
    /** Higher than that of every seat that was taken before. */
    joined: number;
    /** The release and the event store that it makes views of. */
    source: string;
    /** Rises while its process is alive. */
    beats: number;
    /** The longest that its work may hold its thread, during which it gives no beat. */
    work_ms: number;
  };
}

/** It is no migration, because a release that finds a migration that it does not know refuses the whole database. */
export async function createSeatTable({ schema }: Kysely<Tables>): Promise<void> {
  await schema
    .createTable('projector_seats')
    .ifNotExists()
    .addColumn('seat', 'integer', (column) => column.primaryKey())
    .addColumn('joined', 'bigint', (column) => column.notNull())
    .addColumn('source', 'text', (column) => column.notNull())
    .addColumn('beats', 'bigint', (column) => column.notNull())
    .addColumn('work_ms', 'bigint', (column) => column.notNull())
    .execute();
}

/** They run in the order of their names. One that is released never changes. */
export const MIGRATIONS: Record<string, Migration> = {
  '0001-views': {
    async up({ schema }) {
      await schema
        .createTable('projection_generations')
        .ifNotExists()
        .addColumn('id', 'text', (column) => column.primaryKey())
        .addColumn('live', 'integer', (column) => column.notNull())
        .addColumn('format', 'text', (column) => column.notNull())
        .addColumn('checkpoint', 'text', (column) => column.notNull())
        .addColumn('commits', 'bigint', (column) => column.notNull())
        .execute();
      await schema
        .createTable('projection_views')
        .ifNotExists()
        .addColumn('generation', 'text', (column) => column.notNull())
        .addColumn('contract', 'text', (column) => column.notNull())
        .addColumn('kind', 'text', (column) => column.notNull())
        .addColumn('month', 'text', (column) => column.notNull())
        .addColumn('fingerprint', 'text', (column) => column.notNull())
        .addColumn('written', 'bigint', (column) => column.notNull())
        .addColumn('body', 'text', (column) => column.notNull())
        .addPrimaryKeyConstraint('projection_views_key', ['generation', 'kind', 'contract', 'month'])
        .execute();
      await schema
        .createIndex('projection_views_written')
        .ifNotExists()
        .on('projection_views')
        .columns(['generation', 'written'])
        .execute();
      await schema
        .createTable('projection_subscriptions')
        .ifNotExists()
        .addColumn('name', 'text', (column) => column.primaryKey())
        .addColumn('checkpoint', 'text', (column) => column.notNull())
        .execute();
    },
  },
};
