import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import {
  type BillingDocument,
  cfdiOf,
  cfeLayoutFileName,
  cfeLayoutWorkbook,
  documentFileName,
  documentsCsv,
  socioFileName,
  socioPdf,
  socioWorkbook,
  statementFileName,
  statementPdf,
  statementWorkbook,
} from '@porteo/documents';
import { at, MAX_FAULTS_SHOWN, Refusal } from '@porteo/kernel';
import type { Ledger, StatementView } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { cfeStatementOf, type Contract, pointsOf } from '@porteo/regulation';
import { socioStatementsOf } from '@porteo/socios';
import { inLanguage, jsonText, say } from '../../terminal/language';
import { endProgress, plain, progress } from '../../terminal/progress';
import { type Format, FORMATS } from './formats';

export interface Settled {
  ledger: Ledger;
  contract: Contract;
  statements: readonly StatementView[];
}

/** `path` is within the folder. The content is made only when its turn comes. */
type Write = (path: string, content: () => string | Promise<Buffer>) => Promise<void>;

const RENDERERS = { pdf: statementPdf, xlsx: statementWorkbook };

/** Writes a folder for each month with its statement and documents, and `documents.csv` for all of them. */
export async function writeOut(
  folder: string,
  settled: Settled,
  formats: readonly Format[] = usualFormats(settled.contract),
): Promise<void> {
  const { statements } = settled;
  let count = 0;
  const write: Write = async (path, content) => {
    progress(say('progress-writing', { file: path }));
    await save(join(folder, path), await content());
    count++;
  };
  for (const statement of statements) {
    await writeStatement(statement, settled, formats, write);
    await writeSocios(statement, settled, formats, write);
  }
  const cfdiNotes = formats.includes('xml') ? await writeCfdis(settled, write) : [];
  if (formats.includes('csv'))
    await write('documents.csv', () => documentsCsv(statements.flatMap(documentsOf)));

  endProgress();
  const notes = [say('files-written', { count, folder }), ...cfdiNotes];
  for (const note of notes) process.stderr.write(`${plain(note)}\n`);
}

/** CFE's layout is for a contract whose points carry CFE's service numbers. */
function usualFormats(contract: Contract): Format[] {
  const hasRpu = contract.allTerms().some((terms) => pointsOf(terms).some(({ rpu }) => rpu));
  return FORMATS.filter((format) => format !== 'cfe' || hasRpu);
}

function documentsOf({ invoices, adjustments }: StatementView): BillingDocument[] {
  return [...invoices, ...adjustments];
}

async function writeStatement(
  statement: StatementView,
  { ledger, contract, statements }: Settled,
  formats: readonly Format[],
  write: Write,
): Promise<void> {
  const { month, version, invoices, adjustments } = statement;
  if (formats.includes('json')) {
    await write(join(month, 'statement.json'), () => `${jsonText(statement)}\n`);
  }
  const wanted = (['pdf', 'xlsx'] as const).filter((format) => formats.includes(format));
  if (wanted.length === 0 && !formats.includes('cfe')) return;
  const flows = await ledger.statements.flows(contract.id, month);
  const terms = contract.termsIn(month);
  if (formats.includes('cfe'))
    await write(join(month, cfeLayoutFileName(statement, version)), () =>
      cfeLayoutWorkbook(terms, cfeStatementOf(statement, flows)),
    );
  const meterFindings = statement.dataQuality.findings;
  const report = {
    terms,
    statement,
    flows,
    invoices,
    adjustments,
    version,
    meterFindings,
    earlier: statements,
  };
  for (const format of wanted) {
    await write(join(month, statementFileName(statement, format, version)), () => RENDERERS[format](report));
  }
}

/** Each socio's files go in a folder that has nothing of the contract's own. */
async function writeSocios(
  view: StatementView,
  { ledger, statements }: Settled,
  formats: readonly Format[],
  write: Write,
): Promise<void> {
  const { month } = view;
  const terms = await ledger.socios.termsOf(view);
  if (view.socios && formats.includes('json')) {
    const margin = await ledger.socios.marginOf(view);
    await write(join(month, 'margin.json'), () => `${jsonText(margin)}\n`);
  }
  for (const statementOf of socioStatementsOf(view, terms, statements).values()) {
    const statement = statementOf();
    const contents = {
      json: (): string => `${jsonText(statement)}\n`,
      pdf: (): Promise<Buffer> => socioPdf({ terms, statement }),
      xlsx: (): Promise<Buffer> => socioWorkbook({ terms, statement }),
    };
    for (const format of (['json', 'pdf', 'xlsx'] as const).filter((each) => formats.includes(each)))
      await write(join(month, 'socios', socioFileName(statement, format)), contents[format]);
  }
}

/** Gives what the user must know of them: that none is stamped, and what the drafts lack. */
async function writeCfdis({ ledger, contract, statements }: Settled, write: Write): Promise<string[]> {
  const documents = statements.flatMap(documentsOf);
  const remedies = new Set<string>();
  let drafts = 0;
  for (const { month } of statements) {
    for (const { document, terms, isStamped, ...options } of await ledger.fiscal.ofMonth(
      contract.id,
      month,
    )) {
      const { xml, warnings } = cfdiOf(document, terms, options);
      await write(join(month, documentFileName(document)), () => xml);
      // No remedy reaches a document that is stamped.
      if (isStamped || warnings.length === 0) continue;
      for (const warning of inLanguage(warnings)) remedies.add(`  ${warning.message}`);
      drafts++;
    }
  }
  if (documents.length === 0) return [];
  const omitted = remedies.size - MAX_FAULTS_SHOWN;
  return [
    say('cfdis-not-stamped'),
    ...(drafts > 0 ? [say('cfdis-are-drafts', { drafts, total: documents.length })] : []),
    ...[...remedies].slice(0, MAX_FAULTS_SHOWN),
    ...(omitted > 0 ? [say('more-cfdi-remedies', { count: omitted })] : []),
  ];
}

/** By way of another name, so that a run that is cut short leaves no half of a document. */
async function save(path: string, content: string | Buffer): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(`${path}.part`, content);
    await rename(`${path}.part`, path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const fault = message('out-file-unwritable', { cause: code! });
    throw new Refusal(at(path, fault));
  }
}
