import { message } from '@porteo/messages';
import { eventBytes } from '../append';
import { StoreUnusable } from '../errors';
import { type EventStore, MAX_APPEND_BYTES, START } from '../event-store';
import { storeKind } from '../location';
import { openBackEnd } from '../open';
import { MAX_PAGE_BYTES, MAX_PAGE_EVENTS } from '../pages';
import { readBackup } from './file';
import { BackupRefused, type BackupSummary, type SavedEvent } from './format';
import { describeUnfinished, markRestore, unfinishedRestore } from './restore-mark';

export interface Restored extends BackupSummary {
  /** It went on with a restore that had been interrupted. */
  resumed: boolean;
}

/**
 * Fills an empty store from a backup, or finishes an interrupted restore of the same one. The whole file is
 * checked before the store is opened. Events keep their order, streams, revisions, ids, times and authors.
 * @throws BackupRefused, StoreUnusable, StoreUnavailable
 */
export async function restore(
  file: string,
  location: string,
  onProgress?: (events: number, total: number) => void,
): Promise<Restored> {
  const backup = await readBackup(file);
  const store = await openBackEnd(location);
  try {
    const resumed = await begin(store, location, backup);
    let [page, bytes, done] = [[] as SavedEvent[], 0, 0];
    const flush = async (): Promise<void> => {
      await storePage(store, location, page);
      done += page.length;
      [page, bytes] = [[], 0];
      onProgress?.(done, backup.events);
    };
    const read = await readBackup(file, async (event) => {
      bytes += eventBytes(event);
      if (page.push(event) >= MAX_PAGE_EVENTS || bytes >= MAX_PAGE_BYTES) await flush();
    });
    if (read.sha256 !== backup.sha256) throw new BackupRefused(file, message('backup-changed'));
    await flush();
    await markRestore(store, 'RestoreFinished', backup);
    return { ...backup, resumed };
  } finally {
    await store.close();
  }
}

/** Answers whether it had begun before. */
async function begin(store: EventStore, location: string, backup: BackupSummary): Promise<boolean> {
  const unfinished = await unfinishedRestore(store);
  if (unfinished?.sha256 === backup.sha256) return true;
  if (unfinished) throw new StoreUnusable(location, describeUnfinished(unfinished));
  if ((await store.head()) !== START) {
    throw new StoreUnusable(location, message('restore-target-not-empty'));
  }
  await markRestore(store, 'RestoreBegun', backup);
  return false;
}

/** Stores, in order, the events that an earlier attempt did not. */
async function storePage(store: EventStore, location: string, page: readonly SavedEvent[]): Promise<void> {
  const streams = [...new Set(page.map(({ stream }) => stream))];
  const revisions = await store.revisions(streams);
  const stored = new Map(streams.map((stream, place) => [stream, revisions[place]!]));
  const appends = appendsOf(page.filter(({ stream, revision }) => revision > stored.get(stream)!));
  const send = (events: SavedEvent[]): Promise<unknown> =>
    store.append(events[0]!.stream, events[0]!.revision - 1, events);

  // The SQL stores commit what is sent together in the order sent, with one flush. EventStoreDB promises no order.
  if (storeKind(location) === 'esdb') for (const events of appends) await send(events);
  else await Promise.all(appends.map(send));
}

function appendsOf(events: readonly SavedEvent[]): SavedEvent[][] {
  const appends: SavedEvent[][] = [];
  let room = 0;
  for (const event of events) {
    const bytes = eventBytes(event);
    if (bytes > room || appends.at(-1)?.[0]?.stream !== event.stream) {
      appends.push([]);
      room = MAX_APPEND_BYTES;
    }
    appends.at(-1)!.push(event);
    room -= bytes;
  }
  return appends;
}
