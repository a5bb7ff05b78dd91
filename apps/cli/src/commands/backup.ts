import { backUp, describeLocation, restore } from '@porteo/event-store';
import { endProgress, progress } from '../terminal/progress';
import { storeLocation, withExistingStore } from './existing-store';

export interface BackupOptions {
  data?: string;
}

const LOSSES = `\
- If invoices or adjustments were issued since, THEIR NUMBERS WILL BE GIVEN AGAIN. Close and resettle
  nothing, and leave PORTEO_AUTO_CLOSE off, until finance has reconciled them.
- Send again the readings, prices, papers and payments since, and revoke again any key revoked since.
`;

export async function backUpStore(file: string, { data }: BackupOptions): Promise<void> {
  await withExistingStore(storeLocation(data), async (store, where) => {
    const onProgress = (done: number): void => progress(`Saving: ${done} events`);
    const { events } = await backUp(store, file, onProgress).finally(endProgress);
    process.stdout.write(`Saved ${counted(events)} from ${where} to ${file}.\n`);
  });
}

export async function restoreStore(file: string, { data }: BackupOptions): Promise<void> {
  const location = storeLocation(data);
  progress(`Checking ${file}`);
  const { events, takenAt, resumed } = await restore(file, location, (done, total) =>
    progress(`Restoring: ${done} of ${total} events`),
  ).finally(endProgress);
  const what = `${counted(events)}, as of ${takenAt}, into ${describeLocation(location)}`;
  process.stdout.write(
    `${resumed ? 'Finished restoring' : 'Restored'} ${what}. Check them with porteo verify.\n`,
  );
  process.stderr.write(`Whatever the earlier store took after ${takenAt} is not in this one:\n${LOSSES}`);
}

function counted(events: number): string {
  return `${events} event${events === 1 ? '' : 's'}`;
}
