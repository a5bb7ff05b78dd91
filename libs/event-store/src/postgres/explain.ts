import { DatabaseError } from 'pg';
import { message } from '@porteo/messages';
import { StoreUnavailable, StoreUnusable } from '../errors';

/**
 * SQLSTATEs that pass: connection, rollback, resources, shutdown or timeout, I/O, a lock, a standby, and
 * the server's own failures, among which it counts a quota or a limit on the size of files.
 */
const PASSING = /^(08|40|53|57|58|55P03|25006|XX000)/;
/** SQLSTATEs that need an operator: a refused login, no such database, schema or table. */
const MISCONFIGURED = /^(28|3D|3F|42P01)/;
const NO_PRIVILEGE = '42501';
/** A prepared statement is missing or is there already, so the session is not this client's alone. */
const SHARED_SESSION = /^(26000|42P05)/;

export function sharedSession(url: string): StoreUnusable {
  return new StoreUnusable(url, message('store-sessions-shared'));
}

/** What the driver threw, as one of the store's errors. A fault in our own SQL stays as it is. */
export function explain(url: string, error: unknown): unknown {
  if (error instanceof StoreUnusable || error instanceof StoreUnavailable) return error;
  const { message: cause, code = '' } = error as Error & { code?: string };
  if (!(error instanceof DatabaseError) || PASSING.test(code))
    return new StoreUnavailable(url, cause || code);
  if (SHARED_SESSION.test(code)) return sharedSession(url);
  if (code === NO_PRIVILEGE) return new StoreUnusable(url, message('store-role-lacks-rights', { cause }));
  return MISCONFIGURED.test(code) ? new StoreUnusable(url, cause) : error;
}
