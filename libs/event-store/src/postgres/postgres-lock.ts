import { HeldLock, type Lock } from '../held-lock';
import { explain } from './explain';
import { PostgresPool } from './pool';

const DEADLINE_MS = 10_000;

/** The server drops a holder that is frozen or cut off, well after a live one would have given up by itself. */
const TRY_LOCK = `SELECT pg_try_advisory_lock($1) AS held, set_config('idle_session_timeout', $2, false)`;

/** An advisory lock, which lasts as long as its own connection. */
export async function tryPostgresLock(
  url: string,
  key: bigint,
  silenceMs: number,
): Promise<Lock | undefined> {
  const client = await new PostgresPool(url, { deadlineMs: DEADLINE_MS, max: 1 }).connect();
  const fail = (error: unknown): never => {
    throw explain(url, error);
  };
  const ended = new Promise((resolve) => client.once('end', resolve));
  const end = (): Promise<unknown> => (client.release(true), ended);
  let lock: HeldLock | undefined;
  client.on('error', (error) => lock?.lose(explain(url, error)));
  try {
    const { rows } = await client.query<{ held: boolean }>(TRY_LOCK, [key, String(silenceMs)]).catch(fail);
    const check = (): Promise<unknown> => client.query('SELECT').catch(fail);
    if (rows[0]?.held) lock = new HeldLock(check, end);
    return lock;
  } finally {
    if (!lock) void end();
  }
}
