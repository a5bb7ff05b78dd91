import { createHash } from 'node:crypto';
import { Client } from 'pg';
import { HeldLock, type Lock } from '../held-lock';
import { connectionSettings, explain } from './connection';

const DEADLINE_MS = 10_000;

/** The server drops a holder that is frozen or cut off, well after a live one would have given up by itself. */
const TRY_LOCK = `SELECT pg_try_advisory_lock($1) AS held, set_config('idle_session_timeout', '30s', false)`;

/** An advisory lock, which lasts as long as its own connection. */
export async function tryPostgresLock(url: string, name: string): Promise<Lock | undefined> {
  const client = new Client(connectionSettings(url, DEADLINE_MS));
  const key = createHash('sha256').update(`porteo ${name}`).digest().readBigInt64BE();
  const fail = (error: unknown): never => {
    throw explain(url, error);
  };
  let lock: HeldLock | undefined;
  client.on('error', (error) => lock?.lose(explain(url, error)));
  try {
    await client.connect().catch(fail);
    const { rows } = await client.query<{ held: boolean }>(TRY_LOCK, [key]).catch(fail);
    const check = (): Promise<unknown> => client.query('SELECT').catch(fail);
    if (rows[0]?.held) lock = new HeldLock(check, () => client.end());
    return lock;
  } finally {
    if (!lock) void client.end();
  }
}
