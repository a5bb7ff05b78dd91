import { writeFile } from 'node:fs/promises';
import { disputeDraft, quantitiesDraft, spanish } from '@porteo/documents';
import { readTheirStatement } from '@porteo/importers';
import { at, Refusal } from '@porteo/kernel';
import { monthsOf, reconcileCfeStatement, reconcileWith, type Reconciliation } from '@porteo/ledger';
import { grouped, message } from '@porteo/messages';
import type { AccountEntryOf, CfeStatement, Discrepancy, TheirLine } from '@porteo/regulation';
import { lineOfPoint } from '../terminal/billing-tables';
import { table, titled } from '../terminal/columns';
import { cell, inLanguage, jsonText, say } from '../terminal/language';
import { note, plain } from '../terminal/progress';
import { withCaseLedger } from './case-ledger';
import { checkStatement, noteAbout } from './cfe/match';
import { causesWithoutRows, reconciliationReport } from './cfe/report';
import { closeWithDisputes } from './settle/close-case';

export interface ReconcileOptions {
  json?: boolean;
  draft?: string;
  decimal?: 'point' | 'comma';
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  sheet?: string;
}

/** What either kind of statement gives. */
interface Compared {
  rows: readonly unknown[];
  report: string;
  /** Absent where no difference was established. */
  draft?: string;
}

/** Differences are a result and no failure, so they exit 0. */
export async function reconcile(path: string, theirsPath: string, options: ReconcileOptions): Promise<void> {
  const { decimal, dateOrder, sheet } = options;
  const theirs = await readTheirStatement(theirsPath, { decimal, dateOrder, sheet });
  noteAbout(theirsPath, theirs.account.codedAssumed);
  const { rows, report, draft } =
    'statement' in theirs
      ? await compareQuantities(path, theirsPath, theirs.statement, options)
      : await comparePesos(path, theirsPath, theirs.rows);

  if (!draft && options.draft !== undefined) note(say('draft-not-written', { file: options.draft }));
  if (draft && options.draft !== undefined) await writeDraft(options.draft, draft);
  const letter =
    draft && (options.draft === undefined ? draft.trimEnd() : say('draft-written', { file: options.draft }));
  process.stdout.write(`${options.json ? jsonText(rows) : [report, letter].filter(Boolean).join('\n\n')}\n`);
}

function compareQuantities(
  path: string,
  file: string,
  statement: CfeStatement,
  { json }: ReconcileOptions,
): Promise<Compared> {
  return withCaseLedger(path, undefined, async (opened) => {
    const { contract } = opened.folder.file;
    await checkStatement(opened.ledger, contract.id, statement, file);
    await closeWithDisputes(opened, statement.month).catch((error: unknown) => {
      if (error instanceof Refusal)
        noteAbout(file, [message('cfe-month-not-settled', { month: statement.month })]);
      throw error;
    });
    const result = await reconcileCfeStatement(opened.ledger, contract.id, statement);
    noteAbout(file, [...result.codedNotes, ...(json ? causesWithoutRows(result) : [])]);
    const receivedOn = opened.folder.accounts.find(
      (entry): entry is AccountEntryOf<'statement-received'> =>
        entry.kind === 'statement-received' && entry.month === statement.month,
    )?.date;
    const today = contract.clock.dateAt(Date.now());
    return {
      rows: result.differences,
      report: reconciliationReport(result),
      draft:
        result.causes.length > 0
          ? quantitiesDraft(contract.termsIn(result.month), { ...result, receivedOn }, today)
          : undefined,
    };
  });
}

function comparePesos(path: string, file: string, rows: readonly TheirLine[]): Promise<Compared> {
  const last = monthsOf(rows).at(-1)!;
  return withCaseLedger(path, undefined, async (opened) => {
    const { contract } = opened.folder.file;
    await closeWithDisputes(opened, last);
    const result = await reconcileWith(opened.ledger, contract.id, rows, spanish.lineName);
    const { discrepancies, notSupplied } = result;
    if (discrepancies.some(({ doubt }) => doubt)) note(say('their-rows-not-understood', { file }));
    if (notSupplied > 0) noteAbout(file, [message('lines-not-supplied', { count: notSupplied })]);
    const today = contract.clock.dateAt(Date.now());
    return {
      rows: discrepancies,
      report: reportOf(inLanguage(result)),
      draft: discrepancies.some(({ doubt }) => !doubt)
        ? disputeDraft(contract.termsIn(last), discrepancies, today)
        : undefined,
    };
  });
}

async function writeDraft(file: string, draft: string): Promise<void> {
  try {
    await writeFile(file, draft);
  } catch (error) {
    throw new Refusal(
      at(file, message('draft-unwritable', { cause: (error as NodeJS.ErrnoException).code! })),
    );
  }
}

function reportOf({ months, discrepancies }: Reconciliation): string {
  if (discrepancies.length === 0) return say('their-figures-agree', { months });
  const differing = discrepancies.filter(({ doubt }) => !doubt);
  const rows = differing.map(({ month, code, point, ours, theirs, difference, clause }) => [
    month,
    code,
    point ?? '',
    ...[ours, theirs, difference].map(grouped),
    clause ?? '',
  ]);
  const differences = table(['month', 'line', 'point', 'ours', 'theirs', 'theirs-less-ours', 'clause'], rows);
  return [
    rows.length > 0 ? titled('lines-that-differ', differences) : say('no-compared-line-differs'),
    ...doubtsOf(discrepancies),
    ...differing.flatMap(workingOf),
  ].join('\n\n');
}

function doubtsOf(discrepancies: readonly Discrepancy[]): string[] {
  const rows = discrepancies.flatMap(({ month, code, point, ours, theirs, doubt }) =>
    doubt
      ? [
          [
            month,
            plain(code),
            plain(point ?? ''),
            grouped(doubt === 'unmatched' ? ours : theirs),
            cell(doubt),
          ],
        ]
      : [],
  );
  return rows.length > 0
    ? [titled('not-compared', table(['month', 'line', 'point', 'amount', 'why'], rows))]
    : [];
}

function workingOf({ month, code, point, formula, inputs }: Discrepancy): string[] {
  if (formula === null) return [];
  const values = inputs.map(({ name, value, unit }) => [name, value, unit ?? '']);
  return [`${month} ${lineOfPoint(code, point)} = ${formula}\n${table(['input', 'value', 'unit'], values)}`];
}
