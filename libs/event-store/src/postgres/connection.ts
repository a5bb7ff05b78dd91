import { Client, type ClientConfig, DatabaseError } from 'pg';
import { StoreUnavailable, StoreUnusable } from '../errors';

/**
 * SQLSTATEs that pass: connection, rollback, resources, shutdown or timeout, I/O, a lock, a standby, and
 * the server's own failures, among which it counts a quota or a limit on the size of files.
 */
const PASSING = /^(08|40|53|57|58|55P03|25006|XX000)/;
/** SQLSTATEs that need an operator: a refused login, no such database, no privilege. */
const MISCONFIGURED = /^(28|3D|42501)/;

export function connectionSettings(url: string, deadlineMs: number): ClientConfig {
  const settings: ClientConfig = {
    connectionString: url,
    fallback_application_name: 'porteo',
    connectionTimeoutMillis: deadlineMs,
    // Kept by the client, because a server that is frozen or cut off keeps no deadline.
    query_timeout: deadlineMs,
    keepAlive: true,
  };
  try {
    new Client(settings);
  } catch {
    const remedy = 'Write postgres://user:password@host:port/database.';
    throw new StoreUnusable(url, `the URL, or a file that it names, cannot be read. ${remedy}`);
  }
  return settings;
}

/** What the driver threw, as one of the store's errors. A fault in our own SQL stays as it is. */
export function explain(url: string, error: unknown): unknown {
  if (error instanceof StoreUnusable) return error;
  const { message, code = '' } = error as Error & { code?: string };
  if (!(error instanceof DatabaseError) || PASSING.test(code))
    return new StoreUnavailable(url, message || code);
  return MISCONFIGURED.test(code) ? new StoreUnusable(url, message) : error;
}
