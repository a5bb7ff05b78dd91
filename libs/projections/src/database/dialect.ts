import { type Dialect, PostgresDialect, SqliteDialect } from 'kysely';
import { openPostgresPool, storeKind, StoreUnusable } from '@porteo/event-store';
import { message } from '@porteo/messages';

const DEADLINE_MS = 10_000;
const MAX_CONNECTIONS = 6;

/** A projector that freezes within a commit would keep its shards' rows locked against the one that takes over. */
const END_IDLE_TRANSACTIONS = `SET idle_in_transaction_session_timeout = '30s'`;

/**
 * The tables are in the role's default schema. From PostgreSQL 15 on, most roles may create nothing in `public`, and
 * the tables then get a schema of their own. The first connection is made under the lock of the migrations.
 */
const CHOOSE_SCHEMA = `
  DO $$
  DECLARE
    has_own boolean := to_regnamespace('porteo_projections') IS NOT NULL;
  BEGIN
    IF to_regclass('projection_migrations') IS NOT NULL THEN RETURN; END IF;
    IF NOT has_own AND has_schema_privilege(current_schema()::text, 'CREATE') THEN RETURN; END IF;
    IF NOT has_own THEN CREATE SCHEMA porteo_projections; END IF;
    SET search_path = porteo_projections;
  END $$`;

/** Only the driver that is used is loaded. */
export async function dialectFor(location: string): Promise<Dialect> {
  switch (storeKind(location)) {
    case 'sqlite':
      return sqlite(location);
    case 'postgres':
      return postgres(location);
    case 'esdb':
      throw new StoreUnusable(location, message('database-kind-unknown'));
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
  const { TypeOverrides, types } = await import('pg');
  const overrides = new TypeOverrides();
  overrides.setTypeParser(types.builtins.INT8, Number);
  const pool = await openPostgresPool(url, {
    fallback_application_name: 'porteo-projections',
    deadlineMs: DEADLINE_MS,
    max: MAX_CONNECTIONS,
    types: overrides,
    session: `${END_IDLE_TRANSACTIONS}; ${CHOOSE_SCHEMA}`,
  });
  return new PostgresDialect({ pool });
}
