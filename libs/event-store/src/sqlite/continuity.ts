import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Database, Transaction } from 'better-sqlite3';
import { message } from '@porteo/messages';
import { StoreUnusable, StoreWentBack } from '../errors';
import { toPosition } from '../pages';
import type { Statements } from './statements';

type Newest = ReturnType<Statements['newest']['get']>;
type Outcome = [result: unknown, newest: Newest];

/** Runs work only on a file that still holds the newest event that this process has seen in it. */
export class Continuity {
  private seen: Newest;
  private readonly transaction: Transaction<(work: () => unknown) => Outcome>;
  private readonly opened?: { path: string; inode: number };

  constructor(
    private readonly path: string,
    db: Database,
    sql: Statements,
  ) {
    if (!db.memory) this.opened = { path: resolve(path), inode: statSync(path).ino };
    this.transaction = db.transaction((work): Outcome => {
      const { seen } = this;
      const result = work();
      const newest = sql.newest.get();
      const isHeld = (event: NonNullable<Newest>): boolean =>
        event.id === (event.position === newest?.position ? newest.id : sql.idAt.get(event.position));
      if (seen && !isHeld(seen)) throw new StoreWentBack(path, toPosition(seen.position));
      return [result, newest];
    });
  }

  read<T>(work: () => T): T {
    return this.note(this.transaction.deferred(work)) as T;
  }

  write<T>(work: () => T): T {
    this.checkFile();
    return this.note(this.transaction.immediate(work)) as T;
  }

  /** SQLite goes on using a file that has lost its name, and all that it stores there ends with the process. */
  checkFile(): void {
    if (this.opened && statSync(this.opened.path, { throwIfNoEntry: false })?.ino !== this.opened.inode)
      throw new StoreUnusable(this.path, message('store-file-replaced'));
  }

  private note([result, newest]: Outcome): unknown {
    this.seen = newest;
    return result;
  }
}
