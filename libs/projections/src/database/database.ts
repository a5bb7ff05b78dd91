import { Kysely, Migrator, sql } from 'kysely';
import {
  acquireLock,
  advisoryKeyOf,
  storeKind,
  StoreUnavailable,
  StoreUnusable,
  tryLock,
} from '@porteo/event-store';
import { message } from '@porteo/messages';
import { dialectFor } from './dialect';
import { MIGRATIONS, type Tables } from './schema';

const MIGRATION_WAIT_MS = 30_000;

/**
 * The database of the projections: `postgres://…` or a SQLite file. It is opened and migrated when first used,
 * and again after a failure, so that a process starts, and takes readings, while it is down.
 */
export class Database {
  private opening?: Promise<Kysely<Tables>>;
  private closed = false;

  constructor(readonly location: string) {}

  /** @throws StoreUnavailable, StoreUnusable */
  async run<T>(work: (db: Kysely<Tables>) => Promise<T>): Promise<T> {
    try {
      if (this.closed) throw new Error('it has been closed');
      return await work(await (this.opening ??= this.open()));
    } catch (error) {
      if (error instanceof StoreUnavailable || error instanceof StoreUnusable) throw error;
      const { message: cause, code } = error as Error & { code?: string };
      throw new StoreUnavailable(this.location, cause || String(code));
    }
  }

  /** Resolves where the database answers. */
  async check(): Promise<void> {
    await this.run((db) => db.selectFrom('projection_generations').select('id').execute());
  }

  /** Runs `work` once no other process holds the lock `name`. Its signal also aborts if the lock is lost. */
  async exclusively(
    name: string,
    signal: AbortSignal,
    work: (signal: AbortSignal) => Promise<void>,
    silenceMs?: number,
  ): Promise<void> {
    const lock = await acquireLock(this.location, name, signal, silenceMs);
    if (!lock) return;
    try {
      await work(AbortSignal.any([signal, lock.lost]));
      lock.lost.throwIfAborted();
    } finally {
      await lock.release();
    }
  }

  /** Those of some locks that a process holds now. */
  async heldLocks(names: readonly string[]): Promise<Set<string>> {
    const held = new Set<string>();
    for (const name of names) if (await this.isHeld(name)) held.add(name);
    return held;
  }

  async close(): Promise<void> {
    this.closed = true;
    await (await this.opening?.catch(() => undefined))?.destroy();
  }

  private async isHeld(name: string): Promise<boolean> {
    if (storeKind(this.location) === 'postgres') {
      // Unlike `tryLock`, it needs no connection of its own.
      const probe = sql<{
        free: boolean;
      }>`SELECT pg_try_advisory_xact_lock_shared(${advisoryKeyOf(name)}) AS free`;
      return !(await this.run((db) => probe.execute(db))).rows[0]!.free;
    }
    const lock = await tryLock(this.location, name);
    await lock?.release();
    return !lock;
  }

  private async open(): Promise<Kysely<Tables>> {
    let db: Kysely<Tables> | undefined;
    try {
      const patience = AbortSignal.timeout(MIGRATION_WAIT_MS);
      await this.exclusively('migrations', patience, async () => {
        db = new Kysely<Tables>({ dialect: await dialectFor(this.location) });
        await this.migrate(db);
      });
      if (!db) throw new Error('another process is still migrating it');
      return db;
    } catch (error) {
      this.opening = undefined;
      await db?.destroy();
      throw error;
    }
  }

  private async migrate(db: Kysely<Tables>): Promise<void> {
    const { error } = await new Migrator({
      db,
      provider: { getMigrations: () => Promise.resolve(MIGRATIONS) },
      migrationTableName: 'projection_migrations',
      migrationLockTableName: 'projection_migrations_lock',
    }).migrateToLatest();
    if (!error) return;
    if (/previously executed migration/.test((error as Error).message))
      throw new StoreUnusable(this.location, message('database-migrated-by-newer'));
    throw error as Error;
  }
}
