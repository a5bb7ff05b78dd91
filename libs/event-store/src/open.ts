import { describeUnfinished, unfinishedRestore } from './backup/restore-mark';
import { StoreUnusable } from './errors';
import type { EventStore } from './event-store';
import { storeKind } from './location';
import { PiecedStore } from './pieces/pieced-store';
import type { PoolOptions, PostgresPool } from './postgres/pool';

/**
 * Opens `postgres://…`, `esdb://…`, a SQLite file or `:memory:`, and creates or migrates what it needs there.
 * `:temporary:` is like `:memory:`, but overflows to a temporary file. Only that back end's driver is loaded.
 * @throws StoreUnavailable, StoreUnusable
 */
export async function openEventStore(location: string): Promise<EventStore> {
  const store = await openBackEnd(location);
  try {
    const unfinished = await unfinishedRestore(store);
    if (unfinished) throw new StoreUnusable(location, describeUnfinished(unfinished));
    return new PiecedStore(store);
  } catch (error) {
    await store.close();
    throw error;
  }
}

/** For other tables than the events', with the same TLS and the same checks. It connects when it is first used. */
export async function openPostgresPool(url: string, options: PoolOptions): Promise<PostgresPool> {
  return new (await import('./postgres/pool')).PostgresPool(url, options);
}

/** Also opens a store that is half restored. */
export async function openBackEnd(location: string): Promise<EventStore> {
  switch (storeKind(location)) {
    case 'sqlite':
      return (await import('./sqlite/sqlite-store')).SqliteStore.open(location);
    case 'postgres':
      return (await import('./postgres/postgres-store')).PostgresStore.open(location);
    case 'esdb':
      return (await import('./esdb/esdb-store')).EsdbStore.open(location);
  }
}
