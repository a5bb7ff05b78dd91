import { StoreUnusable } from './errors';
import type { EventStore } from './event-store';

/** Opens a SQLite file, or `:memory:`, and creates what is absent. */
export async function openEventStore(location: string): Promise<EventStore> {
  if (!location || location.includes('://')) throw new StoreUnusable(location, 'name a SQLite file.');
  const { SqliteStore } = await import('./sqlite/sqlite-store');
  return SqliteStore.open(location);
}
