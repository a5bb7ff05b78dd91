import { randomBytes } from 'node:crypto';
import { open, rm, stat } from 'node:fs/promises';
import { message } from '@porteo/messages';
import { StoreUnavailable } from '../errors';
import { MAX_APPEND_BYTES } from '../event-store';

/**
 * Writes as much as the largest event to a file beside the database, and removes it before it need reach the disk.
 * It writes where the log ends, so that a limit on the size of files shows as a full disk or a quota does.
 */
export async function checkRoomBeside(path: string): Promise<void> {
  const trial = `${path}.${randomBytes(4).toString('hex')}.room`;
  try {
    const log = await stat(`${path}-wal`).catch(() => undefined);
    const file = await open(trial, 'ax');
    await file
      .truncate(log?.size)
      .then(() => file.appendFile(Buffer.alloc(MAX_APPEND_BYTES)))
      .finally(() => file.close());
  } catch (error) {
    throw new StoreUnavailable(
      path,
      message('store-folder-full', { cause: (error as NodeJS.ErrnoException).code! }),
    );
  } finally {
    await rm(trial, { force: true }).catch(() => undefined);
  }
}
