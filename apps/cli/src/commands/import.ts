import { setTimeout as sleep } from 'node:timers/promises';
import type { CaseFolder } from '@porteo/importers';
import { type Document, Refusal } from '@porteo/kernel';
import { type FolderReceipt, PRICE_KINDS } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { language, say } from '../terminal/language';
import { endProgress, note, progress } from '../terminal/progress';
import { aheadNote, readCaseAloud } from './case-ledger';
import { checkedWorkbooks, sendWorkbooks } from './cfe/send';
import { bodyOf, clientFor, type ServiceClient, ServiceRefusal } from './import/client';
import { pricePieces, readingPieces } from './import/pieces';
import { noteCorrectedLoads } from './loads/correction';

/** A service that restarts forgets its open imports. */
const MAX_ATTEMPTS = 3;
/** Many times what a part takes to store. */
const COMMIT_MS_PER_PART = 2000;
/** For a part to leave, before the making of the next takes up the thread. */
const SEND_OFF_MS = 5;

/** Sends a folder to a running service, which stores all of it or none. It closes nothing. */
export async function importFolder(path: string, { url }: { url: URL }): Promise<void> {
  const client = clientFor(url);
  const folder = await readCaseAloud(path);
  const workbooks = await checkedWorkbooks(folder.file.contract, path);
  const before = folder.loadsFile === undefined ? undefined : await termsOnFile(folder, client);
  const { papers, prices, readings, entries, notes } = await sendUntilStored(folder, client).finally(
    endProgress,
  );

  notes.forEach(note);
  await sendWorkbooks(client, folder.file.contract.id, workbooks);
  if (before) noteCorrectedLoads(folder.loadsFile!, before, await termsOnFile(folder, client));
  if (readings.ahead) note(aheadNote(readings.ahead));
  process.stdout.write(
    `${say('folder-imported', { contract: folder.file.contract.id, url: url.href, papers, newPrices: prices.accepted, samePrices: prices.repeated, accepted: readings.accepted, corrected: readings.corrected, repeated: readings.repeated })}\n`,
  );
  if (folder.accounts.length + entries.withdrawn > 0)
    process.stdout.write(`${say('entries-imported', entries)}\n`);
}

/** Nothing for a contract that is not registered yet. */
async function termsOnFile({ file }: CaseFolder, client: ServiceClient): Promise<Document | undefined> {
  try {
    const path = `/v1/contracts/${encodeURIComponent(file.contract.id)}`;
    return (await client.send<{ terms: Document }>('GET', path)).terms;
  } catch (error) {
    if (error instanceof ServiceRefusal && error.status === 404) return undefined;
    throw error;
  }
}

async function sendUntilStored(folder: CaseFolder, client: ServiceClient): Promise<FolderReceipt> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await send(folder, client);
    } catch (error) {
      const isForgotten = error instanceof ServiceRefusal && error.serviceCode === 'import-not-open';
      if (!isForgotten || attempt === MAX_ATTEMPTS) throw error;
      note(say('import-begins-again'));
    }
  }
}

async function send(folder: CaseFolder, client: ServiceClient): Promise<FolderReceipt> {
  const { file, notices, accounts } = folder;
  const imports = `/v1/contracts/${encodeURIComponent(file.contract.id)}/imports`;
  progress(say('progress-sending', { file: 'contract.yaml' }));
  const { id } = await client.send<{ id: string }>('POST', imports, {
    contract: { ...file.terms, amendments: documentsOf(file.amendments) },
    notices: documentsOf(notices),
    accounts: documentsOf(accounts),
  });
  const address = `${imports}/${encodeURIComponent(id)}`;
  let parts: number;
  try {
    parts = await sendParts(folder, client, address);
  } catch (error) {
    await client.tell('DELETE', address);
    throw error;
  }

  progress(say('progress-storing-folder'));
  try {
    return await client.send('POST', `${address}/commit`, { parts }, parts * COMMIT_MS_PER_PART);
  } catch (error) {
    await client.tell('DELETE', address);
    // A service that refuses says what it stored. One that fails or falls silent may have stored any of it.
    if (!(error instanceof Refusal) || (error instanceof ServiceRefusal && error.status < 500)) throw error;
    throw new Refusal(message('import-cut-short', { refusal: error.textIn(language()) }));
  }
}

/** Answers how many parts it sent. */
async function sendParts(
  { file: { contract }, prices, readings }: CaseFolder,
  client: ServiceClient,
  address: string,
): Promise<number> {
  let parts = 0;
  for (const kind of PRICE_KINDS) {
    progress(say('progress-sending', { file: `${kind}.csv` }));
    for (const rows of pricePieces(kind, prices, contract)) {
      const path = `${address}/prices/${kind}/${++parts}`;
      (await client.send<{ assumed?: string[] }>('PUT', path, rows)).assumed?.forEach(note);
    }
  }
  // Each part is made while the service judges the one before.
  let sending: Promise<unknown> | undefined;
  for (const { month, runs, percentBefore } of readingPieces(readings, contract)) {
    const [body] = await Promise.all([bodyOf(runs), sending]);
    progress(say('progress-sending-readings', { month, percent: percentBefore }));
    sending = client.sendBody('PUT', `${address}/readings/${month}/${++parts}`, body);
    await Promise.race([sending, sleep(SEND_OFF_MS)]);
  }
  await sending;
  return parts;
}

function documentsOf(papers: readonly { document: unknown }[]): unknown[] {
  return papers.map(({ document }) => document);
}
