import { addMonths, type Month, monthRange, Refusal } from '@porteo/kernel';
import { inheritedOrderFinding, type Ledger, type StatementView } from '@porteo/ledger';
import type { Contract } from '@porteo/regulation';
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
    const closed = await closeCase(opened, through, options.estimate);
    const order = inheritedOrderFinding(contract, await ledger.billing.ledger(contract.id));
    if (order) note(`${order.message} porteo findings, with the same --data, says what it would change.`);

    const statements: StatementView[] = [];
    for (const month of monthRange(contract.firstMonth, through)) {
      statements.push(await ledger.statements.get(contract.id, month));
    }
    const preview = statements.find(({ status }) => status === 'preview');
    if (preview)
      note(
        `${preview.month} is not over. From that month on, the statements are previews, with no invoices.`,
      );
    if (options.out !== undefined) {
      const { writeOut } = await import('./settle/write-out');
      await writeOut(options.out, { ledger, contract, statements }, options.formats);
    }
    if (options.json) return JSON.stringify(statements, null, 2);
    return summaryOf(contract, statements, options.data === undefined ? undefined : { receipt, ...closed });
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
    throw new Refusal(
      `${wanted} is not over, so it cannot be invoiced yet. To see it as a preview, leave out --data.`,
      'conflict',
    );
  }
  note(`${addMonths(last, 1)} is not over, so no month after ${last} was closed. Run this again when it is.`);
  return last;
}
