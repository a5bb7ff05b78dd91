import { groupBy } from '@porteo/kernel';
import { kindOfPayer } from '@porteo/regulation';
import {
  betweenTheParties,
  namesALoad,
  withDocuments,
  withLines,
  withLocalLoadOnly,
  withMovementsJoined,
} from '../report/condensed';
import { type BillingDocument, documentsOf, type MonthReport } from '../report/report';
import { hasManyLoads, MAX_LOADS_LISTED, MAX_ROWS_LISTED } from '../report/size';
import { TRANSPORT_FORMULA, withoutTransportWorkings } from '../report/transport';
import { numberText } from '../spanish/format';
import { findingName, meterFindingName } from '../spanish/names';
import { loadAmounts, loadDocuments, loadEnergies } from './annex';
import { bank } from './bank';
import { energies } from './energy';
import { deadlines, documents, estimates, findings } from './follow-up';
import { lines, workings } from './lines';
import { amountsByConcept, documentsByKind, energiesByTariff, transportInBrief } from './load-sums';
import { COLORS, type Pages } from './pages';
import { figure, table, text } from './table';

/** The contract's own figures, and then the loads: a row for each, or their sums. Their formulas are left to the workbook. */
export function sectionsInBrief(pages: Pages, report: MonthReport): void {
  const { terms, statement } = report;
  const joined = betweenTheParties(report);
  const transportFormula = hasManyLoads(terms) ? TRANSPORT_FORMULA : undefined;
  const common = statement.lines
    .filter((line) => !namesALoad(report, line))
    .map((line) => withoutTransportWorkings(line, transportFormula));
  const isALoads = (document: BillingDocument): boolean =>
    kindOfPayer(document) === 'load' && document.payer !== terms.source.id;
  findingsInBrief(pages, report);
  lines(pages, joined);
  energies(pages, withLocalLoadOnly(report));
  bank(pages, withMovementsJoined(report));
  estimates(pages, joined);
  documents(
    pages,
    withDocuments(report, (document) => !isALoads(document)),
  );
  deadlines(pages, report);
  workings(pages, withLines(report, common));
  if (transportFormula) transportInBrief(pages, report);

  pages.keep(Infinity);
  const ofLoads = documentsOf(report).filter(isALoads);
  if (terms.loads.length <= MAX_LOADS_LISTED) {
    loadAmounts(pages, report);
    loadEnergies(pages, report);
    loadDocuments(pages, ofLoads);
  } else {
    amountsByConcept(pages, report);
    energiesByTariff(pages, report);
    documentsByKind(pages, ofLoads);
  }
  if (findingsOf(report).length > 0) findings(pages, report, 'Anexo: hallazgos');
}

function findingsOf({ statement, meterFindings = [] }: MonthReport): string[] {
  return [
    ...statement.findings.map(({ code }) => findingName(code)),
    ...meterFindings.map(({ code }) => meterFindingName(code)),
  ];
}

function findingsInBrief(pages: Pages, report: MonthReport): void {
  const kinds = [...groupBy(findingsOf(report), (name) => name)];
  pages.section('Hallazgos', kinds.length > 0 ? 50 : 14);
  if (kinds.length === 0) return pages.paragraph('Ninguno en este mes.');
  const caution = { color: COLORS.caution, fill: COLORS.cautionTint };
  table(
    pages,
    [text('Hallazgo'), figure('Casos', 60)],
    kinds.map(([name, all]) => ({ cells: [name, numberText(all.length)], ...caution })),
  );
  pages.note(
    findingsOf(report).length > MAX_ROWS_LISTED
      ? 'El anexo describe los primeros, y el libro de Excel todos.'
      : 'Cada uno se describe en el anexo.',
  );
}
