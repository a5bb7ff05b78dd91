import { randomUUID } from 'node:crypto';
import type { Database } from 'better-sqlite3';

/** Makes the identity at the first asking. Its table is no new format: a release that lacks it can still use the file. */
export function identityIn(db: Database): string {
  return storedIn(db) ?? db.transaction(() => storedIn(db) ?? create(db)).immediate();
}

function storedIn(db: Database): string | undefined {
  if (!db.prepare(`SELECT 1 FROM sqlite_schema WHERE name = 'identity'`).get()) return undefined;
  return db.prepare<[], string>('SELECT id FROM identity').pluck().get();
}

function create(db: Database): string {
  const id = randomUUID();
  db.exec('CREATE TABLE IF NOT EXISTS identity (id TEXT NOT NULL) STRICT');
  db.prepare('INSERT INTO identity VALUES (?)').run(id);
  return id;
}
