import { join } from 'node:path';
import type { IsoDate, Month } from '@porteo/kernel';
import { EVENTS_FILE, Ledger } from '@porteo/ledger';
import { readCaseAloud, withCaseLedger } from '../case-ledger';
import { withExistingStore } from '../existing-store';
import { closeCase } from '../settle/close-case';
import { lastMonthToSettle } from '../settle/last-month';

export interface BooksOptions {
  through?: Month;
  data?: string;
  json?: boolean;
  asOf?: IsoDate;
  party?: string;
  own?: boolean;
  ics?: boolean;
  finding?: string;
}

type View = (ledger: Ledger, contract: string) => Promise<string>;

/** Prints a view of a case, settled afresh in memory or as a data folder has it. Looking never issues a document. */
export async function printFromBooks(
  path: string,
  { data, through }: BooksOptions,
  view: View,
): Promise<void> {
  const output = await (data === undefined ? fromFresh(path, through, view) : fromStored(path, data, view));
  process.stdout.write(output);
}

function fromFresh(path: string, through: Month | undefined, view: View): Promise<string> {
  return withCaseLedger(path, undefined, async (opened) => {
    const { ledger, folder } = opened;
    const { contract } = await ledger.contracts.get(folder.file.contract.id);
    await closeCase(opened, lastMonthToSettle(contract, folder.readings, through));
    return view(ledger, contract.id);
  });
}

async function fromStored(path: string, data: string, view: View): Promise<string> {
  const { id } = (await readCaseAloud(path)).file.contract;
  // Like `settle --data`, it never turns to the store that the environment names.
  return withExistingStore(join(data, EVENTS_FILE), (store) => view(new Ledger(store), id));
}
