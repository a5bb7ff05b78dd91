import type { CaseFolder } from '@porteo/importers';
import {
  flatRows,
  type ImportedEntries,
  type ImportReceipt,
  monthsIn,
  PRICE_KINDS,
  type PricesReceipt,
} from '@porteo/ledger';
import { grouped, Refusal } from '@porteo/regulation';
import { endProgress, note, progress } from '../terminal/progress';
import { readCaseAloud } from './case-ledger';
import { clientFor, type ServiceClient } from './import/client';
import { readingPieces, rowPieces } from './import/pieces';

type Inputs = Omit<ImportReceipt, 'papers'> & { entries: ImportedEntries };

/** Sends a folder to a running service. It closes nothing, and if it is cut short, running it again finishes it. */
export async function importFolder(path: string, { url }: { url: URL }): Promise<void> {
  const client = clientFor(url);
  const folder = await readCaseAloud(path);
  const papers = await sendPapers(folder, client).finally(endProgress);
  const { prices, readings, entries } = await sendInputs(folder, client)
    .catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(`${error.message}\nWhat was sent before this is stored. Import again to finish.`);
    })
    .finally(endProgress);

  const count = (value: number): string => grouped(String(value));
  process.stdout.write(
    `Imported ${folder.file.contract.id} into ${url.href}\n` +
      `  Terms, amendments and notices: ${count(papers)} changed\n` +
      `  Prices: ${count(prices.accepted)} new or corrected, ${count(prices.repeated)} as before\n` +
      `  Readings: ${count(readings.accepted)} new, ${count(readings.corrected)} corrected, ${count(readings.repeated)} as before\n`,
  );
  if (folder.accounts.length + entries.withdrawn === 0) return;
  process.stdout.write(
    `  Account entries: ${count(entries.recorded)} new, ${count(entries.withdrawn)} withdrawn, ` +
      `${count(entries.waiting)} waiting for their documents\n`,
  );
}

/** The service judges the accounts with them, so that a refusal of either comes before anything is stored. */
async function sendPapers({ file, notices, accounts }: CaseFolder, client: ServiceClient): Promise<number> {
  const path = `/v1/contracts/${encodeURIComponent(file.contract.id)}/folder`;
  const { papers } = await client.send<{ papers: number }>('PUT', path, {
    contract: { ...file.terms, amendments: documentsOf(file.amendments) },
    notices: documentsOf(notices),
    accounts: documentsOf(accounts),
  });
  return papers;
}

async function sendInputs(folder: CaseFolder, client: ServiceClient): Promise<Inputs> {
  const { contract } = folder.file;
  const id = encodeURIComponent(contract.id);
  const prices = { accepted: 0, repeated: 0 };
  for (const kind of PRICE_KINDS) {
    progress(`Sending ${kind}`);
    const path = `/v1/reference/${kind}?contract=${id}&origin=folder`;
    for (const rows of rowPieces(flatRows(kind, folder.prices, contract.clock))) {
      const receipt = await client.send<PricesReceipt & { assumed?: string[] }>('POST', path, rows);
      add(prices, receipt);
      receipt.assumed?.forEach(note);
    }
  }
  const readings = { accepted: 0, repeated: 0, corrected: 0 };
  for (const month of monthsIn(folder.readings, contract)) {
    progress(`Sending the readings of ${month}`);
    for (const piece of readingPieces(folder.readings, contract, month))
      add(readings, await client.send('PUT', `/v1/contracts/${id}/folder/readings/${month}`, piece));
  }
  const entries = documentsOf(folder.accounts);
  return {
    prices,
    readings,
    entries: await client.send('PUT', `/v1/contracts/${id}/folder/accounts`, entries),
  };
}

function documentsOf(papers: readonly { document: unknown }[]): unknown[] {
  return papers.map(({ document }) => document);
}

function add<Counts extends Record<string, number>>(total: Counts, part: NoInfer<Counts>): void {
  for (const name in total) (total[name] as number) += part[name]!;
}
