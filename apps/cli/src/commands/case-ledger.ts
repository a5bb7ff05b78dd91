import { openEventStore } from '@porteo/event-store';
import { type CaseFolder, readCase } from '@porteo/importers';
import { eventsFileIn, importCase, type ImportReceipt, Ledger } from '@porteo/ledger';
import { Refusal } from '@porteo/regulation';
import { endProgress, plain, progress } from '../terminal/progress';

/** Who events are recorded as caused by, where no key is involved. */
export const COMMAND_LINE = 'command-line';

/** The ledger names its inputs by kind. In a case folder they are files. */
export const FILE_NAMES: Record<string, string> = {
  tariffs: 'tariffs.csv',
  indices: 'indices.csv',
  ctcp: 'ctcp.csv',
  notices: 'notices.yaml',
  readings: 'readings/',
};

export interface CaseLedger {
  folder: CaseFolder;
  ledger: Ledger;
  receipt: ImportReceipt;
}

/** Reads a case folder, and says on standard error what it had to assume. */
export async function readCaseAloud(path: string): Promise<CaseFolder> {
  const folder = await readCase(path, {
    onProgress: ({ file, done, total }) => progress(`Reading ${file} (${done + 1} of ${total})`),
  }).finally(endProgress);
  for (const note of folder.notes) process.stderr.write(`note: ${plain(note)}\n`);
  return folder;
}

/** Turns a case folder into events, in the data folder or else in memory, and works on the ledger that holds them. */
export async function withCaseLedger<T>(
  path: string,
  dataFolder: string | undefined,
  work: (opened: CaseLedger) => Promise<T>,
): Promise<T> {
  const folder = await readCaseAloud(path);
  const store = await openEventStore(dataFolder === undefined ? ':memory:' : eventsFileIn(dataFolder));
  try {
    const ledger = new Ledger(store);
    const receipt = await importCase(ledger, folder, COMMAND_LINE, (month) => progress(`Storing ${month}`));
    if (dataFolder !== undefined) await noteEmptiedCharges(ledger, folder);
    return await work({ folder, ledger, receipt });
  } catch (error) {
    throw error instanceof Refusal ? namingFiles(error) : error;
  } finally {
    endProgress();
    await store.close();
  }
}

/** A charge that a tariff may do without would else be billed unseen, where a fresh settlement leaves it out. */
async function noteEmptiedCharges(ledger: Ledger, { file, prices }: CaseFolder): Promise<void> {
  for (const { month, tariff, region, charges } of await ledger.prices.leftEmpty(
    file.contract.id,
    prices.tariffs,
  )) {
    const values = Object.entries(charges)
      .map(([charge, value]) => `${charge} ${value}`)
      .join(', ');
    const row = plain(`${month}, tariff ${tariff}, region ${region}`);
    process.stderr.write(
      `note: tariffs.csv: An empty cell erases nothing, so ${row} keeps ${values} from an earlier import.\n`,
    );
  }
}

function namingFiles({ faults, kind, omitted }: Refusal): Refusal {
  const named = faults.map((fault) => ({ ...fault, where: FILE_NAMES[fault.where ?? ''] ?? fault.where }));
  return new Refusal(named, kind, omitted);
}
