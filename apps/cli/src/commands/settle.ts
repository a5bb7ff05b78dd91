import { inheritedOrderFinding, type StatementView } from '@porteo/ledger';
import { type Month, monthRange } from '@porteo/regulation';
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
    const through = lastMonthToSettle(contract, folder.readings, options.through);
    const closed = await closeCase(opened, through, options.estimate);
    const order = inheritedOrderFinding(contract, await ledger.billing.ledger(contract.id));
    if (order) note(`${order.message} porteo findings, with the same --data, says what it would change.`);

    const statements: StatementView[] = [];
    for (const month of monthRange(contract.firstMonth, through)) {
      statements.push(await ledger.statements.get(contract.id, month));
    }
    if (options.out !== undefined) {
      const { writeOut } = await import('./settle/write-out');
      await writeOut(options.out, { ledger, contract, statements }, options.formats);
    }
    if (options.json) return JSON.stringify(statements, null, 2);
    return summaryOf(contract, statements, options.data === undefined ? undefined : { receipt, ...closed });
  });
  process.stdout.write(`${output}\n`);
}
