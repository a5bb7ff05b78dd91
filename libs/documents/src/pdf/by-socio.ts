import { Decimal, sum } from '@porteo/kernel';
import { addFigures, type Margin, marginOf } from '@porteo/socios';
import { betweenTheParties, namesALoad, withLines } from '../report/condensed';
import { partyLabel } from '../report/parties';
import type { MonthReport } from '../report/report';
import { hasManyLoads } from '../report/size';
import { moneyText, numberText } from '../spanish/format';
import { loadAmounts } from './annex';
import { bank } from './bank';
import { payments } from './cover';
import { energies, monthAtAGlance } from './energy';
import { deadlines, documents, estimates, findings } from './follow-up';
import { sectionsInBrief } from './in-brief';
import { lines, workings } from './lines';
import type { Pages } from './pages';
import { figure, listed, type Row, table, text, totalRow } from './table';

/** With more loads than this, the annex gives each a row, and their formulas are left to the workbook. */
const MAX_LOADS_WORKED_OUT = 12;
/** More would push who pays whom off the first two pages. */
const MAX_SOCIOS_FIRST = 40;

/** The statement of a contract with socios: the totals first, and each load in an annex. */
export function sectionsBySocio(pages: Pages, report: MonthReport): void {
  const margin = marginOf(report.statement, report.terms);
  const areSociosLast = hasManyLoads(report.terms) && Object.keys(margin.socios).length > MAX_SOCIOS_FIRST;
  if (!areSociosLast) totalsBySocio(pages, report, margin, 'Totales por socio');
  ownMonth(pages, margin);
  payments(pages, report);
  monthAtAGlance(pages, report);
  (report.terms.loads.length <= MAX_LOADS_WORKED_OUT ? inFull : sectionsInBrief)(pages, report);
  if (areSociosLast) totalsBySocio(pages, report, margin, 'Anexo: totales por socio');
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

function totalsBySocio(
  pages: Pages,
  { terms, statement: { socios = {} } }: MonthReport,
  margin: Margin,
  title: string,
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
  pages.section(title);
  table(
    pages,
    [text('Socio'), figure('MWh porteados', 45), ...headers.map((header) => figure(header, 60))],
    [
      ...listed(rows, (row) => [[partyLabel(terms, row.id), ...cellsOf(row)]]),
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
