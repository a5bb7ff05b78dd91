import { addMonths, type Month, monthRange, Refusal } from '@porteo/kernel';
import {
  type Estimated,
  firstOpenMonth,
  type ImportedEntries,
  type Issued,
  type IssueOptions,
  type Ledger,
  type Reviewed,
} from '@porteo/ledger';
import { message } from '@porteo/messages';
import type { Contract } from '@porteo/regulation';
import { say } from '../../terminal/language';
import { endProgress, note, progress } from '../../terminal/progress';
import { withStake } from '../../terminal/warnings';
import { type CaseLedger, COMMAND_LINE } from '../case-ledger';

/** How many of each were made. */
interface Tally {
  invoices: number;
  adjustments: number;
  estimates: number;
}

type Step = Tally & Reviewed;

export interface ClosedCase {
  issued: Tally;
  entries: ImportedEntries;
  /** Of all its steps together. */
  review: Reviewed;
}

export interface CloseOptions extends Pick<IssueOptions, 'dryRun' | 'hold' | 'approve' | 'issueDate'> {
  estimate?: boolean;
  /** Whether the caller prints the warnings. */
  showsWarnings?: boolean;
}

/** A load's month is some 20 kB while it is being closed. */
const MAX_LOAD_MONTHS_AT_ONCE = 12_000;

/** How many of a contract's months may be in memory together. */
export function monthsAtOnce(contract: Contract): number {
  const loads = Math.max(...contract.allTerms().map((terms) => terms.loads.length), 1);
  return Math.max(Math.floor(MAX_LOAD_MONTHS_AT_ONCE / loads), 1);
}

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
  const { showsWarnings, dryRun, hold, approve } = options;
  // To find them scans every meter, so that is spared where they are not shown, heeded or stored.
  const withoutWarnings = !(showsWarnings || dryRun || hold || approve !== undefined || opened.commit);
  const steps = await closeMonths(ledger, id, through, { ...options, withoutWarnings });
  const entries = { recorded: opened.stamps, withdrawn: 0, waiting: 0 };
  for (;;) {
    const { recorded, withdrawn, waiting } = await enterAccounts(opened);
    entries.recorded += recorded;
    entries.withdrawn += withdrawn;
    entries.waiting = waiting;
    if ((await ledger.billing.ledger(id)).corrections.length === 0) break;
    steps.push(stepOf(await ledger.billing.resettlement(id, { by: COMMAND_LINE, withoutWarnings })));
  }
  const review = {
    warnings: steps.flatMap(({ warnings }) => warnings),
    approval: steps.map(({ approval }) => approval).join(''),
  };
  checkReview(review, options);
  if (!dryRun) await opened.commit?.();
  endProgress();
  if (entries.waiting > 0)
    note(`accounts.yaml: ${say('entries-wait-for-documents', { count: entries.waiting })}`);
  const total = (name: keyof Tally): number => steps.reduce((sum, step) => sum + step[name], 0);
  const issued = {
    invoices: total('invoices'),
    adjustments: total('adjustments'),
    estimates: total('estimates'),
  };
  return { issued, entries, review };
}

function stepOf({
  invoices,
  adjustments,
  estimates = [],
  warnings,
  approval,
}: Issued & Reviewed & Partial<Estimated>): Step {
  const estimated = estimates.reduce((sum, { count }) => sum + count, 0);
  return {
    invoices: invoices.length,
    adjustments: adjustments.length,
    estimates: estimated,
    warnings,
    approval,
  };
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
  { estimate, issueDate, withoutWarnings }: CloseOptions & Pick<IssueOptions, 'withoutWarnings'>,
): Promise<Step[]> {
  const options = {
    by: COMMAND_LINE,
    issueDate,
    withoutWarnings,
    onMonth: (month: Month): void => progress(say('progress-settling', { month })),
  };
  const closer = estimate ? ledger.estimation : ledger.billing;
  const { contract } = await ledger.contracts.get(id);
  const last = await ledger.billing.lastClosable(id);
  const closable = through <= last ? through : last;

  const steps: Step[] = [];
  if (through <= last || last >= contract.firstMonth) {
    const open = monthRange(firstOpenMonth(await ledger.billing.ledger(id), contract), closable);
    for (const count = monthsAtOnce(contract); open.length > count;) {
      const months = open.splice(0, count);
      steps.push(stepOf(await closer.closeThrough(id, months.at(-1)!, options)));
      for (const month of months) ledger.readings.forget(id, month);
    }
    steps.push(stepOf(await closer.closeThrough(id, closable, options)));
  }
  if (through <= last) return steps;

  const firstRunning = last < contract.firstMonth ? contract.firstMonth : addMonths(last, 1);
  for (const month of estimate ? monthRange(firstRunning, through) : [])
    await ledger.estimation.estimate(id, month, options);
  await ledger.billing.checkInputs(id, through);
  return steps;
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
