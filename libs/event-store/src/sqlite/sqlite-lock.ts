import { statSync } from 'node:fs';
import { message } from '@porteo/messages';
import { StoreUnavailable } from '../errors';
import { HeldLock, type Lock } from '../held-lock';
import { openFile, sqliteCode } from './database';

/** The operating system's lock on an empty file beside the database, taken through SQLite. */
export function trySqliteLock(path: string, name: string): Lock | undefined {
  // Nobody else can open a database in memory.
  if (path === ':memory:') return { lost: new AbortController().signal, release: () => Promise.resolve() };

  const lockPath = `${path}.${encodeURIComponent(name)}.lock`;
  const db = openFile(lockPath);
  const inode = (): bigint | undefined => statSync(lockPath, { bigint: true, throwIfNoEntry: false })?.ino;
  try {
    db.exec('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
  } catch (error) {
    db.close();
    if (sqliteCode(error) === 'SQLITE_BUSY') return undefined;
    throw new StoreUnavailable(lockPath, (error as Error).message);
  }
  const lockedInode = inode();
  const check = (): void => {
    if (inode() !== lockedInode) throw new StoreUnavailable(lockPath, message('store-lock-removed'));
  };
  return new HeldLock(check, () => db.close());
}
