import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describeLocation, type EventStore, openEventStore, storeKind } from '@porteo/event-store';
import { at, Refusal } from '@porteo/kernel';
import { DEFAULT_DATA_FOLDER, EVENTS_FILE, Ledger } from '@porteo/ledger';
import { message } from '@porteo/messages';

/** The flag, else `PORTEO_DATA`, else the default, as `serve` has it. */
export function dataFolderOf(flag: string | undefined): string {
  return flag ?? (process.env.PORTEO_DATA?.trim() || DEFAULT_DATA_FOLDER);
}

/** Where `serve` keeps its events under the same option and environment. Nothing is made there. */
export function storeLocation(dataFolder: string | undefined): string {
  const url = process.env.PORTEO_EVENT_STORE?.trim();
  if (!url) return join(dataFolderOf(dataFolder), EVENTS_FILE);
  if (storeKind(url) !== 'sqlite') return url;
  throw new Refusal(at('PORTEO_EVENT_STORE', message('store-setting-scheme')));
}

/**
 * Works on a store that must be there already: a mistyped folder is refused, and never made and found empty.
 * `where` names the store for a message.
 */
export async function withExistingStore<T>(
  location: string,
  work: (store: EventStore, where: string) => Promise<T>,
): Promise<T> {
  if (storeKind(location) === 'sqlite' && !existsSync(location)) {
    throw new Refusal(at(dirname(location), message('data-folder-empty')));
  }
  const store = await openEventStore(location);
  return work(store, describeLocation(location)).finally(() => store.close());
}

export function withStoredLedger<T>(
  dataFolder: string | undefined,
  work: (ledger: Ledger) => Promise<T>,
): Promise<T> {
  return withExistingStore(storeLocation(dataFolder), (store) => work(new Ledger(store)));
}
