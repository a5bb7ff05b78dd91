import { addMonths, type Month, monthRange, Refusal } from '@porteo/kernel';
import type { Estimated, ImportedEntries, Issued, IssueOptions, Ledger, Reviewed } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { say } from '../../terminal/language';
import { endProgress, note, progress } from '../../terminal/progress';
import { withStake } from '../../terminal/warnings';
import { type CaseLedger, COMMAND_LINE } from '../case-ledger';

export interface ClosedCase {
  issued: Issued & Partial<Estimated>;
  entries: ImportedEntries;
  /** Of all its steps together. */
  review: Reviewed;
}

export type CloseOptions = Pick<
  IssueOptions,
  'dryRun' | 'hold' | 'approve' | 'issueDate' | 'withoutWarnings'
> & {
  estimate?: boolean;
};

/**
 * Closes the months that are over, checks the inputs of any others, and then enters the folder's accounts.
 * An upheld dispute is resettled before the entries that follow it, since one of them may pay its adjustment.
 * If any step is refused, none is stored.
 */
export async function closeCase(
  opened: CaseLedger,
  through: Month,
  options: CloseOptions = {},
): Promise<ClosedCase> {
  const { ledger, folder } = opened;
  const { id } = folder.file.contract;
  const closed = await closeMonths(ledger, id, through, options);
  const steps: Reviewed[] = [closed];
  const adjustments = [...closed.adjustments];
  const entries = { recorded: opened.stamps, withdrawn: 0, waiting: 0 };
  for (;;) {
    const { recorded, withdrawn, waiting } = await enterAccounts(opened);
    entries.recorded += recorded;
    entries.withdrawn += withdrawn;
    entries.waiting = waiting;
    if ((await ledger.billing.ledger(id)).corrections.length === 0) break;
    const resettled = await ledger.billing.resettlement(id, { by: COMMAND_LINE });
    adjustments.push(...resettled.adjustments);
    steps.push(resettled);
  }
  const review = {
    warnings: steps.flatMap(({ warnings }) => warnings),
    approval: steps.map(({ approval }) => approval).join(''),
  };
  checkReview(review, options);
  if (!options.dryRun) await opened.commit();
  endProgress();
  if (entries.waiting > 0)
    note(`accounts.yaml: ${say('entries-wait-for-documents', { count: entries.waiting })}`);
  return { issued: { ...closed, adjustments }, entries, review };
}

/** Nothing of a run that stops here is stored, so it leaves no hold to acknowledge. */
function checkReview({ warnings, approval }: Reviewed, { hold, approve }: CloseOptions): void {
  if (approve !== undefined && approve !== approval)
    throw new Refusal(message('not-as-approved', { approval: approve }), 'conflict');
  if (!hold || approve !== undefined || warnings.length === 0) return;
  throw new Refusal(
    [message('held-by-command', { count: warnings.length, approval }), ...warnings.map(withStake)],
    'conflict',
  );
}

async function closeMonths(
  ledger: Ledger,
  id: string,
  through: Month,
  { estimate, issueDate, withoutWarnings }: CloseOptions,
): Promise<ClosedCase['issued'] & Reviewed> {
  const options = {
    by: COMMAND_LINE,
    issueDate,
    withoutWarnings,
    onMonth: (month: Month): void => progress(say('progress-settling', { month })),
  };
  const closer = estimate ? ledger.estimation : ledger.billing;
  const last = await ledger.billing.lastClosable(id);
  if (through <= last) return closer.closeThrough(id, through, options);

  const { firstMonth } = (await ledger.contracts.get(id)).contract;
  const closed =
    last < firstMonth
      ? { invoices: [], adjustments: [], warnings: [], approval: '' }
      : await closer.closeThrough(id, last, options);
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
