import {
  type Case,
  flatRows,
  type ImportedEntries,
  type ImportReceipt,
  monthsIn,
  PRICE_KINDS,
} from '@porteo/ledger';
import { grouped } from '@porteo/regulation';
import { endProgress, progress } from '../terminal/progress';
import { readCaseAloud } from './case-ledger';
import { clientFor, type ServiceClient } from './import/client';
import { readingPieces, rowPieces } from './import/pieces';

/** Sends a folder to a running service. It closes nothing, and if it is cut short, running it again finishes it. */
export async function importFolder(path: string, { url }: { url: URL }): Promise<void> {
  const client = clientFor(url);
  const folder = await readCaseAloud(path);
  const { papers, prices, readings } = await send(folder, client).finally(endProgress);
  const entries = await client.send<ImportedEntries>(
    'PUT',
    `/v1/contracts/${encodeURIComponent(folder.file.contract.id)}/folder/accounts`,
    folder.accounts.map(({ document }) => document),
  );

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

async function send(
  { file, notices, prices, readings }: Case,
  client: ServiceClient,
): Promise<ImportReceipt> {
  const { contract } = file;
  const id = encodeURIComponent(contract.id);
  const { papers } = await client.send<{ papers: number }>('PUT', `/v1/contracts/${id}/folder`, {
    contract: { ...file.terms, amendments: file.amendments.map(({ document }) => document) },
    notices: notices.map(({ document }) => document),
  });
  const receipt = {
    papers,
    prices: { accepted: 0, repeated: 0 },
    readings: { accepted: 0, repeated: 0, corrected: 0 },
  };

  for (const kind of PRICE_KINDS) {
    progress(`Sending ${kind}`);
    for (const rows of rowPieces(flatRows(kind, prices, contract.clock)))
      add(
        receipt.prices,
        await client.send('POST', `/v1/reference/${kind}?contract=${id}&origin=folder`, rows),
      );
  }
  for (const month of monthsIn(readings, contract)) {
    progress(`Sending the readings of ${month}`);
    for (const piece of readingPieces(readings, contract, month))
      add(receipt.readings, await client.send('PUT', `/v1/contracts/${id}/folder/readings/${month}`, piece));
  }
  return receipt;
}

function add<Counts extends Record<string, number>>(total: Counts, part: Counts): void {
  for (const name in total) (total[name] as number) += part[name]!;
}
