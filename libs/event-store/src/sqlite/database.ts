import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { message } from '@porteo/messages';
import { newerFormat, StoreUnavailable, StoreUnusable } from '../errors';

/** "PRTO", in the file's header. */
const APPLICATION_ID = 0x5052544f;
const BUSY_DEADLINE_MS = 30_000;
const BUSY_RETRY_MS = 2;
const MAX_IDLE_WAL_BYTES = 16 * 2 ** 20;
const NOT_A_STORE = message('store-file-foreign');

/** The format's number is the count of these that have run. Add to the end, and never edit one. */
const MIGRATIONS = [
  `CREATE TABLE streams (
     id INTEGER PRIMARY KEY,
     name TEXT NOT NULL UNIQUE
   ) STRICT;
   CREATE TABLE events (
     position INTEGER PRIMARY KEY,
     stream INTEGER NOT NULL,
     revision INTEGER NOT NULL,
     category TEXT NOT NULL,
     id TEXT NOT NULL,
     type TEXT NOT NULL,
     version INTEGER NOT NULL,
     at TEXT NOT NULL,
     author TEXT NOT NULL,
     data TEXT NOT NULL,
     attachment BLOB
   ) STRICT;
   CREATE UNIQUE INDEX events_by_stream ON events (stream, revision);
   CREATE INDEX events_by_category ON events (category);`,
];

export async function openDatabase(path: string): Promise<Database.Database> {
  const db = openFile(path);
  try {
    await attempt(path, () => prepare(db, path));
    return db;
  } catch (error) {
    db.close();
    if (sqliteCode(error) === 'SQLITE_NOTADB') throw new StoreUnusable(path, NOT_A_STORE);
    if (sqliteCode(error) === 'SQLITE_CORRUPT') throw new StoreUnusable(path, message('store-file-damaged'));
    throw error;
  }
}

/** Opens without SQLite's own wait for locks, which would stop the whole process. */
export function openFile(path: string): Database.Database {
  try {
    // For an empty name SQLite makes a file that has none, so nothing is left of it however the process ends.
    if (path === ':temporary:') return new Database('', { timeout: 0 });
    if (path !== ':memory:') mkdirSync(dirname(path), { recursive: true });
    return new Database(path, { timeout: 0 });
  } catch (error) {
    throw new StoreUnusable(path, message('store-file-unwritable', { cause: (error as Error).message }));
  }
}

/** Runs `work`, again while another process has the file, and names the failures that pass. */
export async function attempt<T>(path: string, work: () => T): Promise<T> {
  const deadline = performance.now() + BUSY_DEADLINE_MS;
  for (;;) {
    try {
      return work();
    } catch (error) {
      const code = sqliteCode(error);
      if (code === 'SQLITE_BUSY' && performance.now() < deadline) await sleep(BUSY_RETRY_MS);
      else if (/^SQLITE_(BUSY|FULL|IOERR|NOMEM|CANTOPEN|READONLY|PROTOCOL)$/.test(code))
        throw new StoreUnavailable(path, (error as Error).message);
      else throw error;
    }
  }
}

/** The primary result code: SQLITE_IOERR for SQLITE_IOERR_WRITE. */
export function sqliteCode(error: unknown): string {
  return /^SQLITE_[A-Z]+/.exec(String((error as { code?: unknown }).code))?.[0] ?? '';
}

function prepare(db: Database.Database, path: string): void {
  // Checked first, so that somebody else's file is left exactly as it was.
  const format = db.transaction(() => readFormat(db, path))();
  db.pragma('journal_mode = WAL');
  db.pragma('synchronous = FULL');
  db.pragma(`journal_size_limit = ${MAX_IDLE_WAL_BYTES}`);
  if (format < MIGRATIONS.length) db.transaction(() => migrate(db, path)).immediate();
}

function migrate(db: Database.Database, path: string): void {
  for (const migration of MIGRATIONS.slice(readFormat(db, path))) db.exec(migration);
  db.pragma(`application_id = ${APPLICATION_ID}`);
  db.pragma(`user_version = ${MIGRATIONS.length}`);
}

function readFormat(db: Database.Database, path: string): number {
  const application = db.pragma('application_id', { simple: true });
  if (application === 0 && !db.prepare('SELECT 1 FROM sqlite_schema').get()) return 0;
  if (application !== APPLICATION_ID) throw new StoreUnusable(path, NOT_A_STORE);
  const format = db.pragma('user_version', { simple: true }) as number;
  if (format > MIGRATIONS.length) throw newerFormat(path, format, MIGRATIONS.length);
  return format;
}
