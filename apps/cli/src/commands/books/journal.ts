import { journalCsv, type PolizasHeading, polizasXml } from '@porteo/documents';
import { readDocument } from '@porteo/importers';
import { type IsoDate, type Month, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Chart, parseChart, type Poliza } from '@porteo/regulation';
import { jsonText, language, say } from '../../terminal/language';
import { note } from '../../terminal/progress';
import { type BooksOptions, printFromBooks } from './open-books';

export interface JournalFlags extends BooksOptions, Pick<PolizasHeading, 'request' | 'requestNumber'> {
  month?: Month;
  from?: IsoDate;
  to?: IsoDate;
  chart?: string;
  xml?: boolean;
}

export async function journal(path: string, flags: JournalFlags): Promise<void> {
  const { month, from, to, request, requestNumber, xml } = flags;
  if (!xml && (request ?? requestNumber)) throw new Refusal(message('polizas-request-needs-xml'));
  const chart = flags.chart === undefined ? undefined : await readChart(flags.chart);
  return printFromBooks(path, flags, async (ledger, id) => {
    const { rfc, polizas } = await ledger.accounts.polizas(id, { month, from, to, chart });
    const output = xml
      ? polizasXml(polizas, { rfc, month, request, requestNumber })
      : flags.json
        ? `${jsonText({ rfc, polizas })}\n`
        : journalCsv(polizas, language());
    if (!chart) note(say('journal-on-sat-accounts'));
    noteUnstamped(polizas);
    return output;
  });
}

async function readChart(file: string): Promise<Chart> {
  const document = await readDocument(file);
  try {
    return parseChart(document);
  } catch (error) {
    throw error instanceof Refusal ? error.within(file) : error;
  }
}

function noteUnstamped(polizas: readonly Poliza[]): void {
  const postings = polizas.flatMap((poliza) => poliza.postings);
  const numbers = new Set(
    postings.flatMap(({ document, rfc }) => (document && !(document.uuid && rfc) ? [document.number] : [])),
  );
  const [number] = numbers;
  if (number) note(say('journal-lacks-fiscal-data', { count: numbers.size, number }));
}
