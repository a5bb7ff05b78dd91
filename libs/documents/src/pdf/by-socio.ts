import { Decimal, groupBy, sum } from '@porteo/kernel';
import { kindOfPayer } from '@porteo/regulation';
import { addFigures, type Margin, marginOf } from '@porteo/socios';
import {
  betweenTheParties,
  namesALoad,
  withDocuments,
  withLines,
  withLocalLoadOnly,
  withMovementsJoined,
  withoutTransportWorkings,
} from '../report/condensed';
import { partyLabel } from '../report/parties';
import { type BillingDocument, documentsOf, type MonthReport } from '../report/report';
import { moneyText, numberText } from '../spanish/format';
import { findingName, meterFindingName } from '../spanish/names';
import { loadAmounts, loadDocuments, loadEnergies } from './annex';
import { bank } from './bank';
import { payments } from './cover';
import { energies, monthAtAGlance } from './energy';
import { deadlines, documents, estimates, findings } from './follow-up';
import { lines, workings } from './lines';
import { COLORS, type Pages } from './pages';
import { figure, type Row, table, text, totalRow } from './table';

/** With more loads than this, the annex gives each a row, and their formulas are left to the workbook. */
const MAX_LOADS_IN_FULL = 12;

/** The statement of a contract with socios: the totals first, and each load in an annex. */
export function sectionsBySocio(pages: Pages, report: MonthReport): void {
  const margin = marginOf(report.statement, report.terms);
  totalsBySocio(pages, report, margin);
  ownMonth(pages, margin);
  payments(pages, report);
  monthAtAGlance(pages, report);
  (report.terms.loads.length <= MAX_LOADS_IN_FULL ? inFull : inBrief)(pages, report);
}

function inFull(pages: Pages, report: MonthReport): void {
  const all = report.statement.lines;
  findings(pages, report);
  lines(pages, betweenTheParties(report));
  for (const section of [bank, estimates, documents, deadlines]) section(pages, report);
  workings(
    pages,
    withLines(
      report,
      all.filter((line) => !namesALoad(report, line)),
    ),
  );

  pages.keep(Infinity);
  loadAmounts(pages, report);
  energies(pages, report);
  workings(
    pages,
    withLines(
      report,
      all.filter((line) => namesALoad(report, line)),
    ),
    'Anexo: memoria de cálculo de cada carga',
  );
}

function inBrief(pages: Pages, report: MonthReport): void {
  const { terms, statement } = report;
  const joined = betweenTheParties(report);
  const common = statement.lines.filter((line) => !namesALoad(report, line));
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
  workings(pages, withLines(report, common.map(withoutTransportWorkings)));

  pages.keep(Infinity);
  loadAmounts(pages, report);
  loadEnergies(pages, report);
  loadDocuments(pages, documentsOf(report).filter(isALoads));
  if (findingsOf(report).length > 0) findings(pages, report, 'Anexo: hallazgos');
}

function totalsBySocio(
  pages: Pages,
  { terms, statement: { socios = {} } }: MonthReport,
  margin: Margin,
): void {
  const rows = Object.entries(socios).map(([id, figures]) => ({ id, ...figures, ...margin.socios[id]! }));
  const all = addFigures(rows);
  const total = (name: 'transportedKwh' | 'wheeling' | 'margin'): Decimal =>
    sum(rows.map((row) => new Decimal(row[name])));
  const cellsOf = (row: Record<Exclude<keyof (typeof rows)[number], 'id'>, Decimal | string>): string[] => [
    numberText(new Decimal(row.transportedKwh).div(1000), 1),
    ...[row.withoutPlant, row.normalSupply, row.charged, row.saving, row.wheeling, row.margin].map((pesos) =>
      numberText(pesos, 2),
    ),
  ];
  const headers = [
    'Pagaría a la CFE sin la planta',
    'Paga a la CFE',
    'Paga al permisionario',
    'Ahorro del socio',
    'Porteo de sus cargas',
    'Margen del permisionario',
  ];
  pages.section('Totales por socio');
  table(
    pages,
    [text('Socio'), figure('MWh porteados', 45), ...headers.map((header) => figure(header, 60))],
    [
      ...rows.map((row) => [partyLabel(terms, row.id), ...cellsOf(row)]),
      totalRow([
        'Total',
        ...cellsOf({
          ...all,
          transportedKwh: total('transportedKwh'),
          wheeling: total('wheeling'),
          margin: total('margin'),
        }),
      ]),
    ],
    7.5,
  );
  pages.note(
    'Pesos antes de IVA. El margen es lo que paga el socio menos el porteo de sus cargas, se le traslade o no. Este documento muestra a todos los socios: a cada uno entréguele su propio estado de cuenta.',
  );
}

function ownMonth(pages: Pages, { income, costs, margin, wheelingWithoutSocio }: Margin): void {
  const item = (label: string, pesos: string): string[][] =>
    pesos === '0.00' ? [] : [[label, moneyText(pesos)]];
  const rows: (Row | string[])[] = [
    ...item('Energía vendida a los socios', income.socioEnergy),
    ...item('Porteo trasladado a los socios', income.socioWheeling),
    ...item('Ventas al suministrador', income.sales),
    { cells: ['Ingresos', moneyText(income.total)], bold: true },
    ...item('Porteo', costs.wheeling),
    ...item('Suministro normal de la carga local', costs.localSupply),
    ...item('Otros cargos del suministrador', costs.other),
    { cells: ['Cargos', moneyText(costs.total)], bold: true },
    totalRow(['Margen, antes de IVA y de los costos de la planta', moneyText(margin)]),
  ];
  pages.section('El mes del permisionario', 130);
  table(pages, [{}, { width: 110, align: 'right' }], rows, 8.5);
  if (wheelingWithoutSocio !== '0.00')
    pages.note(
      `Del porteo, ${moneyText(wheelingWithoutSocio)} no corresponden a las cargas de ningún socio.`,
    );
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
  pages.note('Cada uno se describe en el anexo.');
}
