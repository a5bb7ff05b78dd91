import { message } from '@porteo/messages';
import { StoreUnusable } from './errors';

export type StoreKind = 'sqlite' | 'postgres' | 'esdb';

/** @throws StoreUnusable where the location names no kind of store. */
export function storeKind(location: string): StoreKind {
  if (location.trim() === '') throw new StoreUnusable('""', message('store-location-empty'));
  if (!location.includes('://')) return 'sqlite';
  // Part of such a password would be taken for a host or a database, and show in the server's messages.
  if (/:\/\/[^/?#]*[/?#].*@/s.test(location))
    throw new StoreUnusable(location, message('store-url-unescaped'));
  if (/^postgres(ql)?:\/\//.test(location)) return 'postgres';
  if (/^esdb(\+discover)?:\/\//.test(location)) return 'esdb';
  throw new StoreUnusable(location, message('store-kind-unknown'));
}
