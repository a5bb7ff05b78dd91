import { type BankStatementOptions, readBankStatement } from '@porteo/importers';
import { type ImportedStatement, parseAssignments, type StatementRow } from '@porteo/ledger';
import { grouped, sentenceList } from '@porteo/messages';
import { table, titled } from '../../terminal/columns';
import { cell, jsonText, say, wordsOf } from '../../terminal/language';
import { plain } from '../../terminal/progress';
import { COMMAND_LINE } from '../case-ledger';
import { type BooksOptions, printFromBooks } from './open-books';

export interface BankFlags extends BooksOptions, BankStatementOptions {
  dryRun?: boolean;
  assign?: string[];
}

export async function bankStatement(path: string, file: string, flags: BankFlags): Promise<void> {
  const { sheet, decimal, dateOrder, onlyCredits } = flags;
  const assignments = parseAssignments(flags.assign ?? []);
  const { rows, account } = await readBankStatement(file, { sheet, decimal, dateOrder, onlyCredits });
  const dryRun = flags.dryRun || flags.data === undefined;
  return printFromBooks(path, flags, async (ledger, id) => {
    const report = await ledger.accounts.importStatement(id, rows, { by: COMMAND_LINE, assignments, dryRun });
    if (flags.json) return `${jsonText({ ...report, ...sentenceList('assumed', account.codedAssumed) })}\n`;
    const listed = report.rows.filter(({ outcome }) => outcome === 'listed');
    const sections = [
      account.codedAssumed.length > 0 &&
        titled('assumed', account.codedAssumed.map((each) => `  ${plain(wordsOf(each))}`).join('\n')),
      depositsSection(report.rows),
      listed[0] &&
        titled(
          'to-decide',
          [...listed.map(listedText), `  ${say('bank-statement-assign-tip', { row: listed[0].row })}`].join(
            '\n',
          ),
        ),
      `${totalsText(report)}\n${dryRun ? say('bank-statement-previewed') : say('bank-statement-stored', { count: report.totals.new.rows })}`,
    ];
    return `${sections.filter(Boolean).join('\n\n')}\n`;
  });
}

function depositsSection(all: readonly StatementRow[]): string {
  const rows = all
    .filter(({ outcome }) => outcome === 'new' || outcome === 'repeat')
    .map(({ row, date, payer, amount, outcome, rule, applied, unapplied }) => [
      String(row),
      date,
      payer!,
      grouped(amount),
      unapplied === null ? '' : grouped(unapplied),
      cell(outcome === 'repeat' ? 'on-file' : `by-${rule ?? 'advance'}`),
      applied.map(({ number, amount: part }) => `${number} (${grouped(part)})`).join(', '),
    ]);
  return titled(
    'payments',
    table(['row', 'date', 'payer', 'amount', 'in-favour', 'status', 'documents'], rows),
  );
}

function listedText({ row, date, amount, concept, reason }: StatementRow): string {
  return `  ${row}  ${date}  ${grouped(amount)}  ${plain(concept)}\n    ${plain(wordsOf(reason!))}`;
}

function totalsText({ totals }: ImportedStatement): string {
  return say('bank-statement-totals', {
    fresh: totals.new.rows,
    freshAmount: totals.new.amount,
    repeats: totals.repeat.rows,
    listed: totals.listed.rows,
    listedAmount: totals.listed.amount,
    charges: totals.charge.rows,
  });
}
