import { describeLocation, storeKind } from '@porteo/event-store';
import { at, Refusal } from '@porteo/kernel';
import { Ledger, projectionsFileIn } from '@porteo/ledger';
import { errorText, message } from '@porteo/messages';
import { Database, type ProjectorLog, rebuild } from '@porteo/projections';
import { language, say } from '../terminal/language';
import { endProgress, plain, progress } from '../terminal/progress';
import { dataFolderOf, storeLocation, withExistingStore } from './existing-store';
import type { StoreFlags } from './keys';

const log: ProjectorLog = {
  info: () => undefined,
  error(fields) {
    const { contract, err } = fields as { contract: string; err: Error };
    process.stderr.write(`${contract}: ${plain(errorText(err, language()))}\n`);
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
      onProgress: (left) => progress(say('progress-projecting', { count: left })),
    }).finally(endProgress))!;
    const count = (await ledger.directory.ids()).length - failed.length;
    process.stdout.write(
      `${say('projections-rebuilt', { count, database: describeLocation(database.location), position })}\n`,
    );
    if (failed.length > 0)
      throw new Refusal(message('contracts-not-projected', { contracts: failed }), 'conflict');
  } finally {
    await database.close();
  }
}

function databaseLocation(data: string | undefined): string {
  const url = process.env.PORTEO_DATABASE?.trim();
  if (!url) return projectionsFileIn(dataFolderOf(data));
  if (storeKind(url) === 'postgres') return url;
  throw new Refusal(at('PORTEO_DATABASE', message('database-setting-scheme')));
}
