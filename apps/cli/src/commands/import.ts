import type { CaseFolder } from '@porteo/importers';
import {
  type ImportedEntries,
  type ImportReceipt,
  monthsIn,
  PRICE_KINDS,
  type PricesReceipt,
} from '@porteo/ledger';
import { message } from '@porteo/messages';
import { Refusal } from '@porteo/regulation';
import { language, say } from '../terminal/language';
import { endProgress, note, progress } from '../terminal/progress';
import { aheadNote, readCaseAloud } from './case-ledger';
import { clientFor, type ServiceClient } from './import/client';
import { pricePieces, readingPieces } from './import/pieces';

type Inputs = Omit<ImportReceipt, 'papers'> & { entries: ImportedEntries };

const DRY_RUN = '?dryRun=true';

/** Sends a folder to a running service. It closes nothing, and if it is cut short, running it again finishes it. */
export async function importFolder(path: string, { url }: { url: URL }): Promise<void> {
  const client = clientFor(url);
  const folder = await readCaseAloud(path);
  await rehearse(folder, client).finally(endProgress);
  const { papers, stamps = 0 } = await sendPapers(folder, client).finally(endProgress);
  const { prices, readings, entries } = await sendInputs(folder, client)
    .catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(message('import-cut-short', { refusal: error.textIn(language()) }));
    })
    .finally(endProgress);

  if (readings.ahead) note(aheadNote(readings.ahead));
  process.stdout.write(
    `${say('folder-imported', { contract: folder.file.contract.id, url: url.href, papers, newPrices: prices.accepted, samePrices: prices.repeated, accepted: readings.accepted, corrected: readings.corrected, repeated: readings.repeated })}\n`,
  );
  if (folder.accounts.length + entries.withdrawn === 0) return;
  process.stdout.write(
    `${say('entries-imported', { recorded: stamps + entries.recorded, withdrawn: entries.withdrawn, waiting: entries.waiting })}\n`,
  );
}

/** Has the service judge the folder against what it holds, so that a refusal comes before anything is stored. */
async function rehearse(folder: CaseFolder, client: ServiceClient): Promise<void> {
  await sendPapers(folder, client, DRY_RUN);
  await sendReadings(folder, client, DRY_RUN).catch((error: unknown) => {
    // A contract that is not on file yet has no readings to conflict with.
    if (!(error instanceof Refusal && error.kind === 'unknown')) throw error;
  });
}

/** The accounts go with them to be judged, and so that a new fiscal UUID is recorded before the terms change. */
function sendPapers(
  { file, notices, accounts }: CaseFolder,
  client: ServiceClient,
  query = '',
): Promise<{ papers: number; stamps?: number }> {
  const path = `/v1/contracts/${encodeURIComponent(file.contract.id)}/folder${query}`;
  return client.send('PUT', path, {
    contract: { ...file.terms, amendments: documentsOf(file.amendments) },
    notices: documentsOf(notices),
    accounts: documentsOf(accounts),
  });
}

async function sendInputs(folder: CaseFolder, client: ServiceClient): Promise<Inputs> {
  const { contract } = folder.file;
  const id = encodeURIComponent(contract.id);
  const prices = { accepted: 0, repeated: 0 };
  for (const kind of PRICE_KINDS) {
    progress(say('progress-sending', { file: `${kind}.csv` }));
    const path = `/v1/reference/${kind}?contract=${id}&origin=folder`;
    for (const rows of pricePieces(kind, folder.prices, contract)) {
      const receipt = await client.send<PricesReceipt & { assumed?: string[] }>('POST', path, rows);
      add(prices, receipt);
      receipt.assumed?.forEach(note);
    }
  }
  const readings = await sendReadings(folder, client);
  const entries = documentsOf(folder.accounts);
  return {
    prices,
    readings,
    entries: await client.send('PUT', `/v1/contracts/${id}/folder/accounts`, entries),
  };
}

async function sendReadings(
  { file: { contract }, readings }: CaseFolder,
  client: ServiceClient,
  query = '',
): Promise<Inputs['readings']> {
  const counts = { accepted: 0, repeated: 0, corrected: 0, ahead: 0 };
  for (const month of monthsIn(readings, contract)) {
    progress(say(query === DRY_RUN ? 'progress-checking-readings' : 'progress-sending-readings', { month }));
    const path = `/v1/contracts/${encodeURIComponent(contract.id)}/folder/readings/${month}${query}`;
    for (const piece of readingPieces(readings, contract, month))
      add(counts, await client.send('PUT', path, piece));
  }
  return counts;
}

function documentsOf(papers: readonly { document: unknown }[]): unknown[] {
  return papers.map(({ document }) => document);
}

function add<Counts extends Record<string, number>>(total: Counts, part: NoInfer<Counts>): void {
  for (const name in total) (total[name] as number) += part[name] ?? 0;
}
