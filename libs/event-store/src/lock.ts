import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { message } from '@porteo/messages';
import { StoreUnusable } from './errors';
import type { Lock } from './held-lock';
import { storeKind } from './location';

const RETRY_MS = 500;
const SILENCE_MS = 30_000;

/** The number by which PostgreSQL knows a lock. */
export function advisoryKeyOf(name: string): bigint {
  return createHash('sha256').update(`porteo ${name}`).digest().readBigInt64BE();
}

/**
 * Takes the lock of a singleton role in a SQLite file or a PostgreSQL database, or gives undefined while
 * another holder has it. The lock is freed when its process dies, and in PostgreSQL also once its thread has been
 * held or frozen for `silenceMs`.
 */
export async function tryLock(
  location: string,
  name: string,
  silenceMs = SILENCE_MS,
): Promise<Lock | undefined> {
  switch (storeKind(location)) {
    case 'sqlite':
      return (await import('./sqlite/sqlite-lock')).trySqliteLock(location, name);
    case 'postgres':
      return (await import('./postgres/postgres-lock')).tryPostgresLock(
        location,
        advisoryKeyOf(name),
        silenceMs,
      );
    case 'esdb':
      throw new StoreUnusable(location, message('store-has-no-locks'));
  }
}

/**
 * Waits for the lock, or gives undefined once `signal` aborts. The signal does not release a lock that is held.
 * @throws StoreUnavailable
 */
export async function acquireLock(
  location: string,
  name: string,
  signal: AbortSignal,
  silenceMs?: number,
): Promise<Lock | undefined> {
  while (!signal.aborted) {
    const lock = await tryLock(location, name, silenceMs);
    if (lock && !signal.aborted) return lock;
    await lock?.release();
    await sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
  }
  return undefined;
}
