import { stat } from 'node:fs/promises';
import { type Message, message } from '@porteo/messages';
import { type EventStore, START } from '../event-store';
import { PiecedStore } from '../pieces/pieced-store';
import { readBackup, writeWhole } from './file';
import { BackupRefused, type BackupSummary, encode, type SavedEvent } from './format';
import { RESTORE_STREAM } from './restore-mark';

/**
 * Saves every event that was acknowledged before the call, while others go on writing. Large ones stay in their pieces.
 * @throws BackupRefused, StoreUnavailable. `file` is then as it was.
 */
export async function backUp(
  store: EventStore,
  file: string,
  onProgress?: (events: number) => void,
): Promise<BackupSummary> {
  await checkReplaceable(store, file);
  const summary = { takenAt: new Date().toISOString(), events: 0, sha256: '' };
  const pages = pagesToHead(store instanceof PiecedStore ? store.backEnd : store, () =>
    onProgress?.(summary.events),
  );
  await writeWhole(file, encode(pages, summary));
  return summary;
}

/** An append becomes visible all at once, so the head is the end of one. The end of a page need not be. */
async function* pagesToHead(store: EventStore, onPage: () => void): AsyncIterable<SavedEvent[]> {
  const head = await store.head();
  for (let after = START; after < head; onPage()) {
    const page = await store.readAll({ after });
    if (page.events.length === 0) throw new Error(`The store has lost its events after ${after}.`);
    yield page.events.filter(({ position, stream }) => position <= head && stream !== RESTORE_STREAM);
    after = page.position;
  }
}

/** Only an earlier backup of the same events gives way: `backup` typed for `restore` must not destroy the last copy. */
async function checkReplaceable(store: EventStore, file: string): Promise<void> {
  const found = await stat(file).catch(() => undefined);
  if (!found || (found.isFile() && found.size === 0)) return;
  const refusal = (reason: Message): BackupRefused => new BackupRefused(file, reason);

  let last: SavedEvent | undefined;
  await readBackup(file, (event) => void (last = event)).catch(() => {
    throw refusal(message('backup-target-not-a-backup'));
  });
  if (!last) return;
  for await (const [event] of store.read(last.stream, { after: last.revision - 1, through: last.revision }))
    if (event?.id === last.id) return;
  throw refusal(message('backup-target-of-another-store'));
}
