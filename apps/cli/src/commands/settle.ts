import { addMonths, type Month, monthRange, Refusal } from '@porteo/kernel';
import { inheritedOrderFinding, type Ledger, type StatementView } from '@porteo/ledger';
import { message } from '@porteo/messages';
import type { Contract } from '@porteo/regulation';
import { inLanguage, jsonText, say } from '../terminal/language';
import { note } from '../terminal/progress';
import { withCaseLedger } from './case-ledger';
import { closeCase } from './settle/close-case';
import type { Format } from './settle/formats';
import { lastMonthToSettle } from './settle/last-month';
import { summaryOf } from './settle/summary';

export interface SettleOptions {
  through?: Month;
  estimate?: boolean;
  json?: boolean;
  out?: string;
  formats?: Format[];
  data?: string;
}

/** The folder becomes events, and each month is closed by replaying them. */
export async function settle(path: string, options: SettleOptions): Promise<void> {
  const output = await withCaseLedger(path, options.data, async (opened) => {
    const { folder, ledger, receipt } = opened;
    const { contract } = await ledger.contracts.get(folder.file.contract.id);
    const wanted = lastMonthToSettle(contract, folder.readings, options.through);
    const through =
      options.data === undefined ? wanted : await lastMonthToIssue(ledger, contract, wanted, options.through);
    const recorded =
      options.data === undefined
        ? []
        : await (await import('./cfe/record')).recordFolderStatements(ledger, contract.id, path);
    const closed = await closeCase(opened, through, options.estimate);
    recorded.forEach(note);
    const order = inheritedOrderFinding(contract, await ledger.billing.ledger(contract.id));
    if (order) note(say('findings-command-tip', { finding: order }));

    const statements: StatementView[] = [];
    for (const month of monthRange(contract.firstMonth, through)) {
      statements.push(await ledger.statements.get(contract.id, month));
    }
    const preview = statements.find(({ status }) => status === 'preview');
    if (preview) note(say('statements-are-previews', { month: preview.month }));
    if (options.out !== undefined) {
      const { writeOut } = await import('./settle/write-out');
      await writeOut(options.out, { ledger, contract, statements }, options.formats);
    }
    if (options.json) return jsonText(statements);
    return summaryOf(
      contract,
      inLanguage(statements),
      options.data === undefined ? undefined : { receipt, ...closed },
    );
  });
  process.stdout.write(`${output}\n`);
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
