import { type Dialect, PostgresDialect, SqliteDialect } from 'kysely';
import { storeKind, StoreUnusable } from '@porteo/event-store';

const DEADLINE_MS = 10_000;
const MAX_CONNECTIONS = 6;

/** Only the driver that is used is loaded. */
export async function dialectFor(location: string): Promise<Dialect> {
  switch (storeKind(location)) {
    case 'sqlite':
      return sqlite(location);
    case 'postgres':
      return postgres(location);
    case 'esdb':
      throw new StoreUnusable(location, 'projections are kept in PostgreSQL or SQLite.');
  }
}

async function sqlite(path: string): Promise<Dialect> {
  const { default: Sqlite } = await import('better-sqlite3');
  const database = new Sqlite(path);
  try {
    // A power cut may lose the last commits, each with its checkpoint. They are then made again.
    database.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL');
  } catch (error) {
    database.close();
    throw error;
  }
  return new SqliteDialect({ database });
}

async function postgres(url: string): Promise<Dialect> {
  const { Pool, TypeOverrides, types } = await import('pg');
  const overrides = new TypeOverrides();
  overrides.setTypeParser(types.builtins.INT8, Number);
  const pool = new Pool({
    connectionString: url,
    fallback_application_name: 'porteo-projections',
    connectionTimeoutMillis: DEADLINE_MS,
    query_timeout: DEADLINE_MS,
    keepAlive: true,
    max: MAX_CONNECTIONS,
    types: overrides,
  });
  // The pool drops a broken connection, and the query that was using it, if any, is told.
  const ignore = (): void => undefined;
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  return new PostgresDialect({ pool });
}
