import type { Month } from '@porteo/kernel';
import type { Issued } from '@porteo/ledger';
import { adjustmentTable, invoiceTable } from '../terminal/billing-tables';
import { jsonText, say } from '../terminal/language';
import { warningsText } from '../terminal/warnings';
import { COMMAND_LINE } from './case-ledger';
import { withStoredLedger } from './existing-store';

export interface UndoOptions {
  data?: string;
  reason: string;
  dryRun?: boolean;
  approve?: string;
  json?: boolean;
}

export async function voidDocument(id: string, number: string, options: UndoOptions): Promise<void> {
  const { reason, dryRun, approve } = options;
  const answer = await withStoredLedger(options.data, ({ billing }) =>
    billing.void(id, number, reason, { by: COMMAND_LINE, dryRun, approve }),
  );
  if (options.json) return print(jsonText(answer));
  const replacements = [...answer.invoices, ...answer.adjustments].flatMap((each) =>
    each.replaces ? [say('document-replaces', { number: each.number, replaces: each.replaces })] : [],
  );
  print(
    ...tablesOf(answer),
    ...replacements,
    warningsText(answer.warnings),
    dryRun ? say('dry-run-approval', answer) : '',
  );
}

export async function reopen(id: string, month: Month, options: UndoOptions): Promise<void> {
  const { reason, dryRun } = options;
  const adjustments = await withStoredLedger(options.data, ({ billing }) =>
    billing.reopen(id, month, reason, { by: COMMAND_LINE, dryRun }),
  );
  if (options.json) return print(jsonText({ adjustments }));
  print(
    ...tablesOf({ invoices: [], adjustments }),
    dryRun ? say('dry-run-stored-nothing') : say('month-is-open-again', { month }),
  );
}

export async function archive(contract: string, options: UndoOptions): Promise<void> {
  await withStoredLedger(options.data, ({ contracts }) =>
    contracts.archive(contract, options.reason, COMMAND_LINE),
  );
  print(say('contract-now-archived', { contract }));
}

export async function unarchive(contract: string, options: Pick<UndoOptions, 'data'>): Promise<void> {
  await withStoredLedger(options.data, ({ contracts }) => contracts.restore(contract, COMMAND_LINE));
  print(say('contract-now-in-use', { contract }));
}

function tablesOf({ invoices, adjustments }: Issued): string[] {
  return [
    adjustments.length > 0 ? adjustmentTable(adjustments) : '',
    invoices.length > 0 ? invoiceTable(invoices) : '',
  ];
}

function print(...paragraphs: string[]): void {
  process.stdout.write(`${paragraphs.filter(Boolean).join('\n\n')}\n`);
}
