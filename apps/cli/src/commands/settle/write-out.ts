import { join } from 'node:path';
import {
  type BillingDocument,
  cfdiFileOf,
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
import { MAX_FAULTS_SHOWN } from '@porteo/kernel';
import type { Ledger, StatementView } from '@porteo/ledger';
import { cfeStatementOf, type Contract, pointsOf } from '@porteo/regulation';
import { socioStatementsOf } from '@porteo/socios';
import { inLanguage, jsonText, say } from '../../terminal/language';
import { endProgress, plain, progress } from '../../terminal/progress';
import { save } from '../save';
import { type Format, FORMATS } from './formats';

export interface Settled {
  ledger: Ledger;
  contract: Contract;
  statements: readonly StatementView[];
}

/** `path` is within the folder. The content is made only when its turn comes. */
type Write = (path: string, content: () => string | Promise<Buffer>) => Promise<void>;

const COMPLEMENTS_FOLDER = 'complements';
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
  const months = new Set(statements.map(({ month }) => month));
  const remedies = new Set<string>();
  let [total, drafts] = [0, 0];
  for await (const found of ledger.fiscal.files(contract.id)) {
    const { cfdi, source } = found;
    const isComplement = cfdi.kind === 'complement';
    // The suministrador writes its own complements.
    if (cfdi.cancellation || !(isComplement ? cfdi.payee === 'permisionario' : months.has(cfdi.month)))
      continue;
    const { xml, warnings } = cfdiFileOf(found);
    await write(join(isComplement ? COMPLEMENTS_FOLDER : cfdi.month, documentFileName(cfdi)), () => xml);
    total++;
    // No remedy reaches a document that is stamped.
    if (source.isStamped || warnings.length === 0) continue;
    for (const warning of inLanguage(warnings)) remedies.add(`  ${warning.message}`);
    drafts++;
  }
  if (total === 0) return [];
  const omitted = remedies.size - MAX_FAULTS_SHOWN;
  return [
    say('cfdis-not-stamped'),
    ...(drafts > 0 ? [say('cfdis-are-drafts', { drafts, total })] : []),
    ...[...remedies].slice(0, MAX_FAULTS_SHOWN),
    ...(omitted > 0 ? [say('more-cfdi-remedies', { count: omitted })] : []),
  ];
}
