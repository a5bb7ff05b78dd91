import { describeLocation, storeKind } from '@porteo/event-store';
import { Refusal } from '@porteo/kernel';
import { Ledger, projectionsFileIn } from '@porteo/ledger';
import { Database, type ProjectorLog, rebuild } from '@porteo/projections';
import { endProgress, plain, progress } from '../terminal/progress';
import { dataFolderOf, storeLocation, withExistingStore } from './existing-store';
import type { StoreFlags } from './keys';

const log: ProjectorLog = {
  info: () => undefined,
  error(fields) {
    const { contract, err } = fields as { contract: string; err: Error };
    process.stderr.write(`${contract}: ${plain(err.message)}\n`);
  },
};

export function rebuildProjections({ data }: StoreFlags): Promise<void> {
  // The views of a new, empty store must never take the place of good ones.
  return withExistingStore(storeLocation(data), (store) =>
    rebuildInto(new Database(databaseLocation(data)), new Ledger(store)),
  );
}

async function rebuildInto(database: Database, ledger: Ledger): Promise<void> {
  try {
    const { position, failed } = (await rebuild(ledger, database, {
      log,
      signal: new AbortController().signal,
      onProgress: (left) => progress(`Projecting: ${left} contracts to go`),
    }).finally(endProgress))!;
    const count = (await ledger.directory.ids()).length - failed.length;
    const what = `${count} contract${count === 1 ? '' : 's'} in ${describeLocation(database.location)}`;
    process.stdout.write(`Rebuilt the projections of ${what}, up to position ${position}.\n`);
    if (failed.length > 0)
      throw new Refusal(`These could not be projected: ${failed.join(', ')}.`, 'conflict');
  } finally {
    await database.close();
  }
}

function databaseLocation(data: string | undefined): string {
  const url = process.env.PORTEO_DATABASE?.trim();
  if (!url) return projectionsFileIn(dataFolderOf(data));
  if (storeKind(url) === 'postgres') return url;
  throw new Refusal({
    where: 'PORTEO_DATABASE',
    message: 'must begin with postgres://. Leave it out for SQLite in the data folder.',
  });
}
