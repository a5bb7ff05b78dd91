import { writeFile } from 'node:fs/promises';
import { disputeDraft, spanish } from '@porteo/documents';
import { readTheirLines } from '@porteo/importers';
import { at, Refusal } from '@porteo/kernel';
import { monthsOf, reconcileWith, type Reconciliation } from '@porteo/ledger';
import { grouped, message } from '@porteo/messages';
import type { Discrepancy } from '@porteo/regulation';
import { lineOfPoint } from '../terminal/billing-tables';
import { table, titled } from '../terminal/columns';
import { cell, inLanguage, jsonText, say } from '../terminal/language';
import { note, plain } from '../terminal/progress';
import { withCaseLedger } from './case-ledger';
import { closeWithDisputes } from './settle/close-case';

export interface ReconcileOptions {
  json?: boolean;
  draft?: string;
  decimal?: 'point' | 'comma';
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  sheet?: string;
}

/** Differences are a result and no failure, so they exit 0. */
export async function reconcile(path: string, theirsPath: string, options: ReconcileOptions): Promise<void> {
  const { decimal, dateOrder, sheet } = options;
  const { rows, account } = await readTheirLines(theirsPath, { decimal, dateOrder, sheet });
  for (const sentence of inLanguage(account).assumed) note(`${theirsPath}: ${sentence}`);
  const last = monthsOf(rows).at(-1)!;

  const { result, draft } = await withCaseLedger(path, undefined, async (opened) => {
    const { folder, ledger } = opened;
    const { contract } = folder.file;
    await closeWithDisputes(opened, last);
    const found = await reconcileWith(ledger, contract.id, rows, spanish.lineName);
    const today = contract.clock.dateAt(Date.now());
    return {
      result: found,
      draft:
        found.discrepancies.some(({ doubt }) => !doubt) &&
        disputeDraft(contract.termsIn(last), found.discrepancies, today),
    };
  });

  if (result.discrepancies.some(({ doubt }) => doubt))
    note(say('their-rows-not-understood', { file: theirsPath }));
  if (!draft && options.draft !== undefined) note(say('draft-not-written', { file: options.draft }));
  if (draft && options.draft !== undefined) await writeDraft(options.draft, draft);
  const letter =
    draft && (options.draft === undefined ? draft.trimEnd() : say('draft-written', { file: options.draft }));
  const text = options.json
    ? jsonText(result.discrepancies)
    : [reportOf(inLanguage(result)), letter].filter(Boolean).join('\n\n');
  process.stdout.write(`${text}\n`);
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
