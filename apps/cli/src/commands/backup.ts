import { backUp, describeLocation, restore } from '@porteo/event-store';
import { say } from '../terminal/language';
import { endProgress, progress } from '../terminal/progress';
import { storeLocation, withExistingStore } from './existing-store';

export interface BackupOptions {
  data?: string;
}

export async function backUpStore(file: string, { data }: BackupOptions): Promise<void> {
  await withExistingStore(storeLocation(data), async (store, where) => {
    const onProgress = (done: number): void => progress(say('progress-saving', { count: done }));
    const { events } = await backUp(store, file, onProgress).finally(endProgress);
    process.stdout.write(`${say('backed-up', { events, store: where, file })}\n`);
  });
}

export async function restoreStore(file: string, { data }: BackupOptions): Promise<void> {
  const location = storeLocation(data);
  progress(say('progress-checking', { file }));
  const { events, takenAt, resumed } = await restore(file, location, (done, total) =>
    progress(say('progress-restoring', { done, total })),
  ).finally(endProgress);
  const what = { events, takenAt, store: describeLocation(location) };
  process.stdout.write(`${say(resumed ? 'restore-finished' : 'restored', what)}\n`);
  process.stderr.write(`${say('restore-losses', { takenAt })}\n`);
}
