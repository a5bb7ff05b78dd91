import { existsSync } from 'node:fs';
import { describeLocation, openEventStore, storeKind } from '@porteo/event-store';
import { Ledger } from '@porteo/ledger';
import { Database, type ProjectorLog, rebuild } from '@porteo/projections';
import { Refusal } from '@porteo/regulation';
import { settingsFrom } from '@porteo/server';
import { endProgress, plain, progress } from '../terminal/progress';

const log: ProjectorLog = {
  info: () => undefined,
  error(fields) {
    const { contract, err } = fields as { contract: string; err: Error };
    process.stderr.write(`${contract}: ${plain(err.message)}\n`);
  },
};

export async function rebuildProjections(flags: { data?: string }): Promise<void> {
  const settings = settingsFrom(process.env, flags);
  const { eventStore } = settings;
  // To go on would put the views of a new, empty store in the place of good ones.
  if (storeKind(eventStore) === 'sqlite' && !existsSync(eventStore)) {
    const message =
      "does not exist. Name the service's folder with --data, or its store with PORTEO_EVENT_STORE.";
    throw new Refusal({ where: eventStore, message });
  }
  const ledger = new Ledger(await openEventStore(eventStore));
  const database = new Database(settings.database);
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
