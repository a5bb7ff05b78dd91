import { addMonths, type Month, monthRange, Refusal } from '@porteo/kernel';
import type { Estimated, ImportedEntries, Issued, Ledger } from '@porteo/ledger';
import { say } from '../../terminal/language';
import { endProgress, note, progress } from '../../terminal/progress';
import { type CaseLedger, COMMAND_LINE } from '../case-ledger';

export interface ClosedCase {
  issued: Issued & Partial<Estimated>;
  entries: ImportedEntries;
}

/**
 * Closes the months that are over, checks the inputs of any others, and then enters the folder's accounts.
 * An upheld dispute is resettled before the entries that follow it, since one of them may pay its adjustment.
 * If any step is refused, none is stored.
 */
export async function closeCase(opened: CaseLedger, through: Month, estimate = false): Promise<ClosedCase> {
  const { ledger, folder } = opened;
  const { id } = folder.file.contract;
  const closed = await closeMonths(ledger, id, through, estimate);
  const adjustments = [...closed.adjustments];
  const entries = { recorded: opened.stamps, withdrawn: 0, waiting: 0 };
  for (;;) {
    const { recorded, withdrawn, waiting } = await enterAccounts(opened);
    entries.recorded += recorded;
    entries.withdrawn += withdrawn;
    entries.waiting = waiting;
    if ((await ledger.billing.ledger(id)).corrections.length === 0) break;
    adjustments.push(...(await ledger.billing.resettle(id, { by: COMMAND_LINE })));
  }
  await opened.commit();
  endProgress();
  if (entries.waiting > 0)
    note(`accounts.yaml: ${say('entries-wait-for-documents', { count: entries.waiting })}`);
  return { issued: { ...closed, adjustments }, entries };
}

async function closeMonths(
  ledger: Ledger,
  id: string,
  through: Month,
  estimate: boolean,
): Promise<ClosedCase['issued']> {
  const options = {
    by: COMMAND_LINE,
    onMonth: (month: Month): void => progress(say('progress-settling', { month })),
  };
  const closer = estimate ? ledger.estimation : ledger.billing;
  const last = await ledger.billing.lastClosable(id);
  if (through <= last) return closer.closeThrough(id, through, options);

  const { firstMonth } = (await ledger.contracts.get(id)).contract;
  const closed =
    last < firstMonth ? { invoices: [], adjustments: [] } : await closer.closeThrough(id, last, options);
  for (const month of estimate
    ? monthRange(last < firstMonth ? firstMonth : addMonths(last, 1), through)
    : [])
    await ledger.estimation.estimate(id, month, options);
  await ledger.billing.checkInputs(id, through);
  return closed;
}

/** For a command that wants only the statements. Of the accounts, nothing but a dispute's outcome can change one. */
export async function closeWithDisputes({ folder, ...opened }: CaseLedger, through: Month): Promise<void> {
  const accounts = folder.accounts.filter(({ kind }) => kind.startsWith('dispute'));
  await closeCase({ ...opened, folder: { ...folder, accounts } }, through);
}

async function enterAccounts({ ledger, folder }: CaseLedger): Promise<ImportedEntries> {
  try {
    return await ledger.accounts.importFolder(folder.file.contract.id, folder.accounts, COMMAND_LINE);
  } catch (error) {
    throw error instanceof Refusal ? error.within('accounts.yaml') : error;
  }
}
