import { writeFile } from 'node:fs/promises';
import { disputeDraft, spanish } from '@porteo/documents';
import { readTheirLines } from '@porteo/importers';
import { Refusal } from '@porteo/kernel';
import { monthsOf, reconcileWith, type Reconciliation } from '@porteo/ledger';
import { grouped } from '@porteo/messages';
import type { Discrepancy, LabelDoubt } from '@porteo/regulation';
import { columns } from '../terminal/columns';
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
  for (const sentence of account.assumed) note(`${theirsPath}: ${sentence}`);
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
    note(
      `${theirsPath}: Some rows were not understood, and nothing is claimed of them. Write our code and point in each, and reconcile again.`,
    );
  if (!draft && options.draft !== undefined)
    note(`No difference was established, so ${options.draft} was not written.`);
  if (draft && options.draft !== undefined) await writeDraft(options.draft, draft);
  const letter =
    draft &&
    (options.draft === undefined ? draft.trimEnd() : `The draft of the dispute is in ${options.draft}.`);
  const text = options.json
    ? JSON.stringify(result.discrepancies, null, 2)
    : [reportOf(result), letter].filter(Boolean).join('\n\n');
  process.stdout.write(`${text}\n`);
}

async function writeDraft(file: string, draft: string): Promise<void> {
  try {
    await writeFile(file, draft);
  } catch (error) {
    throw new Refusal({
      where: file,
      message: `cannot be written (${(error as NodeJS.ErrnoException).code}). Choose another.`,
    });
  }
}

function reportOf({ months, discrepancies }: Reconciliation): string {
  if (discrepancies.length === 0) return `Their figures equal ours in every line of ${months.join(', ')}.`;
  const differing = discrepancies.filter(({ doubt }) => !doubt);
  const rows = differing.map(({ month, code, point, ours, theirs, difference, clause }) => [
    month,
    code,
    point ?? '',
    ...[ours, theirs, difference].map(grouped),
    clause ?? '',
  ]);
  const table = columns(['Month', 'Line', 'Point', 'Ours', 'Theirs', 'Theirs less ours', 'Clause'], rows);
  return [
    rows.length > 0 ? `Lines that differ, pesos\n${table}` : 'No line that could be compared differs.',
    ...doubtsOf(discrepancies),
    ...differing.flatMap(workingOf),
  ].join('\n\n');
}

const DOUBTS: Record<LabelDoubt, string> = {
  'unknown-label': 'their label is not understood',
  'unknown-point': 'their point matches none of this line',
  unmatched: 'ours; theirs may have it under one of these',
};

function doubtsOf(discrepancies: readonly Discrepancy[]): string[] {
  const rows = discrepancies.flatMap(({ month, code, point, ours, theirs, doubt }) =>
    doubt
      ? [
          [
            month,
            plain(code),
            plain(point ?? ''),
            grouped(doubt === 'unmatched' ? ours : theirs),
            DOUBTS[doubt],
          ],
        ]
      : [],
  );
  return rows.length > 0
    ? [`Not compared, pesos\n${columns(['Month', 'Line', 'Point', 'Amount', 'Why'], rows)}`]
    : [];
}

function workingOf({ month, code, point, formula, inputs }: Discrepancy): string[] {
  if (formula === null) return [];
  const values = inputs.map(({ name, value, unit }) => [name, value, unit ?? '']);
  return [
    `${month} ${code}${point ? ` of ${point}` : ''} = ${formula}\n${columns(['Input', 'Value', 'Unit'], values)}`,
  ];
}
