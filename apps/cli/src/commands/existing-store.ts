import { existsSync } from 'node:fs';
import { type EventStore, openEventStore } from '@porteo/event-store';
import { DEFAULT_DATA_FOLDER, eventsFileIn } from '@porteo/ledger';
import { Refusal } from '@porteo/regulation';

/** Where the service keeps its events: a data folder that was named, else PORTEO_EVENT_STORE, else its default folder. */
export function storeLocation(dataFolder: string | undefined): { url: string } | { folder: string } {
  const { PORTEO_EVENT_STORE: url, PORTEO_DATA: folder } = process.env;
  return dataFolder === undefined && url
    ? { url }
    : { folder: dataFolder ?? (folder || DEFAULT_DATA_FOLDER) };
}

/** Works on a store that must be there already: a mistyped folder is refused, and never made and found empty. */
export async function withExistingStore<T>(
  dataFolder: string | undefined,
  work: (store: EventStore) => Promise<T>,
): Promise<T> {
  const location = storeLocation(dataFolder);
  if ('folder' in location && !(existsSync(location.folder) && existsSync(eventsFileIn(location.folder)))) {
    throw new Refusal({
      where: location.folder,
      message: 'holds no events. Name the data folder with --data, or set PORTEO_EVENT_STORE.',
    });
  }
  const store = await openEventStore('url' in location ? location.url : eventsFileIn(location.folder));
  return work(store).finally(() => store.close());
}
