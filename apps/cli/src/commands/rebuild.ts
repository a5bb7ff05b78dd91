import { describeLocation, openEventStore, storeKind } from '@porteo/event-store';
import { DEFAULT_DATA_FOLDER, Ledger, projectionsFileIn } from '@porteo/ledger';
import { Database, type ProjectorLog, rebuild } from '@porteo/projections';
import { Refusal } from '@porteo/regulation';
import { endProgress, plain, progress } from '../terminal/progress';
import { existingStore, type StoreFlags } from './keys';

const log: ProjectorLog = {
  info: () => undefined,
  error(fields) {
    const { contract, err } = fields as { contract: string; err: Error };
    process.stderr.write(`${contract}: ${plain(err.message)}\n`);
  },
};

export async function rebuildProjections({ data }: StoreFlags): Promise<void> {
  // The views of a new, empty store must never take the place of good ones.
  const events = existingStore(data);
  const database = new Database(databaseLocation(data));
  const ledger = new Ledger(await openEventStore(events));
  try {
    const { position, failed } = (await rebuild(ledger, database, {
      log,
      signal: new AbortController().signal,
      onProgress: (left) => progress(`Projecting: ${left} contracts to go`),
    }).finally(endProgress))!;
    const count = (await ledger.directory.all()).length - failed.length;
    const what = `${count} contract${count === 1 ? '' : 's'} in ${describeLocation(database.location)}`;
    process.stdout.write(`Rebuilt the projections of ${what}, up to position ${position}.\n`);
    if (failed.length > 0)
      throw new Refusal(`These could not be projected: ${failed.join(', ')}.`, 'conflict');
  } finally {
    await Promise.all([database.close(), ledger.store.close()]);
  }
}

function databaseLocation(data: string | undefined): string {
  const { PORTEO_DATABASE, PORTEO_DATA } = process.env;
  const url = PORTEO_DATABASE?.trim();
  if (!url) return projectionsFileIn(data ?? (PORTEO_DATA?.trim() || DEFAULT_DATA_FOLDER));
  if (storeKind(url) === 'postgres') return url;
  throw new Refusal({
    where: 'PORTEO_DATABASE',
    message: 'must begin with postgres://. Leave it out for SQLite in the data folder.',
  });
}
