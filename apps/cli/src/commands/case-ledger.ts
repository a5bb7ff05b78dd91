import { openEventStore, RevisionConflict } from '@porteo/event-store';
import { type CaseFolder, readCase } from '@porteo/importers';
import { Refusal } from '@porteo/kernel';
import { emptiedPriceNotes, eventsFileIn, importCase, type ImportReceipt, Ledger } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { say, wordsOf } from '../terminal/language';
import { endProgress, note, progress } from '../terminal/progress';
import { noteCorrectedLoads } from './loads/correction';
import { openScratchStore } from './scratch-store';

/** Who events are recorded as caused by, where no key is involved. */
export const COMMAND_LINE = 'command-line';

/** The ledger names its inputs by kind. In a case folder they are files. */
const FILE_NAMES: Record<string, string> = {
  tariffs: 'tariffs.csv',
  indices: 'indices.csv',
  ctcp: 'ctcp.csv',
  notices: 'notices.yaml',
  readings: 'readings/',
};

const MAX_RACES = 5;

export interface CaseLedger {
  folder: CaseFolder;
  ledger: Ledger;
  receipt: ImportReceipt;
  /** How many fiscal UUIDs were recorded ahead of the terms. */
  stamps: number;
  /** Nothing reaches a data folder before this, so a run that is refused leaves it as it was. Absent without one. */
  commit?: () => Promise<void>;
}

/** Reads a case folder, and says on standard error what it had to assume. */
export async function readCaseAloud(
  path: string,
  options: { withoutReadings?: boolean } = {},
): Promise<CaseFolder> {
  const folder = await readCase(path, {
    ...options,
    onProgress: ({ file, done, total }) =>
      progress(say('progress-reading-files', { file, number: done + 1, total })),
  }).finally(endProgress);
  folder.codedNotes.map(wordsOf).forEach(note);
  return folder;
}

type Work<T> = (opened: CaseLedger) => Promise<T>;

/** Turns a case folder into events, in the data folder or else in a scratch store, and works on the ledger that holds them. */
export async function withCaseLedger<T>(
  path: string,
  dataFolder: string | undefined,
  work: Work<T>,
): Promise<T> {
  return withLedgerOf(await readCaseAloud(path), dataFolder, work);
}

export async function withLedgerOf<T>(
  folder: CaseFolder,
  dataFolder: string | undefined,
  work: Work<T>,
): Promise<T> {
  const store = await (dataFolder === undefined
    ? openScratchStore(folder)
    : openEventStore(eventsFileIn(dataFolder)));
  const ledger = new Ledger(store);
  try {
    if (dataFolder !== undefined) return await workOnDraft(folder, ledger, work);
    return await work(await imported(folder, ledger));
  } catch (error) {
    throw error instanceof Refusal ? namingFiles(error) : error;
  } finally {
    endProgress();
    await store.close();
  }
}

/** Where another process writes to the same contract meanwhile, the work is done again on what that one stored. */
async function workOnDraft<T>(folder: CaseFolder, ledger: Ledger, work: Work<T>): Promise<T> {
  for (let race = 1; race <= MAX_RACES; race++) {
    const draft = ledger.draft();
    const opened = await imported(folder, draft, () => draft.journal.commit());
    if (race === 1 && folder.loadsFile !== undefined) {
      const { id } = folder.file.contract;
      const [before, after] = [await ledger.contracts.find(id), await draft.contracts.get(id)];
      noteCorrectedLoads(folder.loadsFile, before?.contract.document, after.contract.document);
    }
    if (race === 1)
      (await emptiedPriceNotes(opened.ledger, folder.file.contract.id, folder.prices))
        .map(wordsOf)
        .forEach(note);
    try {
      return await work(opened);
    } catch (error) {
      if (!(error instanceof RevisionConflict)) throw error;
    }
  }
  throw new Refusal(message('data-folder-contended'), 'conflict');
}

async function imported(
  folder: CaseFolder,
  ledger: Ledger,
  commit?: CaseLedger['commit'],
): Promise<CaseLedger> {
  const stamps = await ledger.accounts.importStamps(folder, COMMAND_LINE);
  const receipt = await importCase(ledger, folder, COMMAND_LINE, (month) =>
    progress(say('progress-storing', { month })),
  );
  if (receipt.readings.ahead) note(aheadNote(receipt.readings.ahead));
  return { folder, ledger, receipt, stamps, commit };
}

export function aheadNote(count: number): string {
  return say('readings-dated-ahead', { count });
}

function namingFiles({ faults, kind, omitted }: Refusal): Refusal {
  return new Refusal(faults.map(namingFile), kind, omitted);
}

export function namingFile<T extends { where?: string }>(fault: T): T {
  const { where = '' } = fault;
  return Object.hasOwn(FILE_NAMES, where) ? { ...fault, where: FILE_NAMES[where] } : fault;
}
