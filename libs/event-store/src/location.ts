import { StoreUnusable } from './errors';

export type StoreKind = 'sqlite' | 'postgres' | 'esdb';

/** @throws StoreUnusable where the location names no kind of store. */
export function storeKind(location: string): StoreKind {
  if (location.trim() === '') throw new StoreUnusable('""', 'the location is empty.');
  if (!location.includes('://')) return 'sqlite';
  // Part of such a password would be taken for a host or a database, and show in the server's messages.
  if (/:\/\/[^/?#]*[/?#].*@/s.test(location))
    throw new StoreUnusable(location, 'in a password or an option, write / ? # @ as %2F %3F %23 %40.');
  if (/^postgres(ql)?:\/\//.test(location)) return 'postgres';
  if (/^esdb(\+discover)?:\/\//.test(location)) return 'esdb';
  throw new StoreUnusable(location, 'give postgres://…, esdb://… or the path of a SQLite file.');
}
