import { addMonths, type Month, monthRange, Refusal } from '@porteo/kernel';
import { inheritedOrderFinding, type Ledger, type StatementView } from '@porteo/ledger';
import { message } from '@porteo/messages';
import type { Contract } from '@porteo/regulation';
import { inLanguage, jsonText, say } from '../terminal/language';
import { note } from '../terminal/progress';
import { warningsText } from '../terminal/warnings';
import { type CaseLedger, withCaseLedger } from './case-ledger';
import { closeCase, type ClosedCase, type CloseOptions } from './settle/close-case';
import type { Format } from './settle/formats';
import { lastMonthToSettle } from './settle/last-month';
import { summaryOf } from './settle/summary';

export interface SettleOptions extends CloseOptions {
  through?: Month;
  json?: boolean;
  out?: string;
  formats?: Format[];
  data?: string;
}

interface SettledCase extends CaseLedger {
  contract: Contract;
  closed: ClosedCase;
  statements: StatementView[];
}

/** The folder becomes events, and each month is closed by replaying them. The package's `settle` calls this too. */
export function withSettledCase<T>(
  path: string,
  options: SettleOptions,
  work: (settled: SettledCase) => T | Promise<T>,
): Promise<T> {
  return withCaseLedger(path, options.data, async (opened) => {
    const { folder, ledger } = opened;
    const { contract } = await ledger.contracts.get(folder.file.contract.id);
    const wanted = lastMonthToSettle(contract, folder.readings, options.through);
    const through =
      options.data === undefined ? wanted : await lastMonthToIssue(ledger, contract, wanted, options.through);
    const recorded =
      options.data === undefined
        ? []
        : await (await import('./cfe/record')).recordFolderStatements(ledger, contract.id, path);
    const { json, data, dryRun, hold, approve } = options;
    const withoutWarnings = json && !dryRun && !hold && data === undefined && approve === undefined;
    const closed = await closeCase(opened, through, { ...options, withoutWarnings });
    recorded.forEach(note);
    const order = inheritedOrderFinding(contract, await ledger.billing.ledger(contract.id));
    if (order) note(say('findings-command-tip', { finding: order }));

    const statements: StatementView[] = [];
    for (const month of monthRange(contract.firstMonth, through)) {
      statements.push(await ledger.statements.get(contract.id, month));
    }
    const preview = statements.find(({ status }) => status === 'preview');
    if (preview) note(say('statements-are-previews', { month: preview.month }));
    return work({ ...opened, contract, closed, statements });
  });
}

export async function settle(path: string, options: SettleOptions): Promise<void> {
  const output = await withSettledCase(
    path,
    options,
    async ({ ledger, receipt, contract, closed, statements }) => {
      if (options.out !== undefined) {
        const { writeOut } = await import('./settle/write-out');
        await writeOut(options.out, { ledger, contract, statements }, options.formats);
      }
      const review = await reviewText(ledger, contract.id, closed, options);
      if (options.json && options.dryRun) process.stderr.write(`${review}\n`);
      if (options.json) return jsonText(statements);
      const summary = summaryOf(
        contract,
        inLanguage(statements),
        options.data === undefined || options.dryRun ? undefined : { receipt, ...closed },
      );
      return [summary, review].filter(Boolean).join('\n\n');
    },
  );
  process.stdout.write(`${output}\n`);
}

/** The warnings, and then a dry run's approval, or the digest of a close that was stored. */
async function reviewText(
  ledger: Ledger,
  id: string,
  { review, issued }: ClosedCase,
  { data, dryRun }: SettleOptions,
): Promise<string> {
  const isKept = data !== undefined && issued.invoices.length > 0;
  const seal = isKept && (await ledger.billing.ledger(id)).lastSeal;
  const last = dryRun ? say('dry-run-approval', review) : seal && say('ledger-digest-to-keep', seal);
  return [warningsText(review.warnings), last].filter(Boolean).join('\n\n');
}

/** A data folder is for issuing. A month that is not over waits for a later run, unless it was asked for or is the first. */
async function lastMonthToIssue(
  ledger: Ledger,
  { id, firstMonth }: Contract,
  wanted: Month,
  asked?: Month,
): Promise<Month> {
  const last = await ledger.billing.lastClosable(id);
  if (wanted <= last) return wanted;
  if (asked !== undefined || last < firstMonth) {
    throw new Refusal(message('running-month-not-invoiced', { month: wanted }), 'conflict');
  }
  note(say('running-month-left-open', { month: addMonths(last, 1), last }));
  return last;
}
