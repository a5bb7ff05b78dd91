import { Decimal, groupBy, sum } from '@porteo/kernel';
import { findLoad, type Line, type LoadFigures } from '@porteo/regulation';
import { loadsOf, totalKwh } from '../report/energies';
import { partyLabel } from '../report/parties';
import { type BillingDocument, isAdjustment, type MonthReport } from '../report/report';
import { MAX_ROWS_LISTED } from '../report/size';
import { numberText, shortDateText } from '../spanish/format';
import { causeName } from '../spanish/names';
import type { Pages } from './pages';
import { figure, groupRow, listed, type Row, table, text, totalRow } from './table';

// A row for each load, under its socio.

type ListedLoad = LoadFigures & { id: string };

const SIZE = 7;

function rowsBySocio(report: MonthReport, cellsOf: (load: ListedLoad) => string[]): (Row | string[])[] {
  const { terms, statement } = report;
  const bySocio = groupBy(loadsOf(report), ({ socio }) => socio);
  return [...Object.keys(statement.socios ?? {}), undefined]
    .filter((socio) => bySocio.has(socio))
    .flatMap((socio) => [
      ...(statement.socios
        ? [groupRow(socio === undefined ? 'Sin socio' : partyLabel(terms, socio), 1)]
        : []),
      ...bySocio.get(socio)!.map((load) => [partyLabel(terms, load.id), ...cellsOf(load)]),
    ]);
}

export function loadAmounts(pages: Pages, report: MonthReport): void {
  // Without socios, only the second and the last column have figures.
  const shownOf = <Item>(columns: Item[]): Item[] =>
    report.statement.socios ? columns : [columns[1]!, columns[4]!];
  const linesOf = groupBy(report.statement.lines, ({ point }) => point);
  const amountsOf = ({ id, withoutPlant = '0' }: ListedLoad): Decimal[] => {
    const paid = (isWanted: (line: Line) => boolean): Decimal =>
      sum((linesOf.get(id) ?? []).filter(isWanted).map(({ amount }) => new Decimal(amount)));
    return shownOf([
      new Decimal(withoutPlant),
      paid(({ payer }) => payer === 'load'),
      paid(({ code }) => code === 'SOCIO_ENERGY'),
      paid(({ code }) => code === 'SOCIO_WHEELING'),
      paid(({ payer }) => payer === 'permisionario'),
    ]);
  };
  const headers = shownOf([
    'Pagaría a la CFE sin la planta',
    'Paga a la CFE',
    'Energía vendida al socio',
    'Porteo trasladado al socio',
    'Porteo propio de la carga',
  ]);
  const amounts = new Map(loadsOf(report).map((load) => [load.id, amountsOf(load)]));
  const shown = (pesos: Decimal): string => (pesos.isZero() ? '' : numberText(pesos, 2));
  const totals = headers.map((_, column) => sum([...amounts.values()].map((row) => row[column]!)));
  pages.section('Anexo: importes por carga');
  pages.note(
    'Pesos antes de IVA. El porteo propio es el que el permisionario paga por esa sola carga. El libro de Excel del mes trae cada concepto con su fórmula y sus datos.',
  );
  table(
    pages,
    [text('Carga'), ...headers.map((header) => figure(header, 64))],
    [
      ...rowsBySocio(report, ({ id }) => amounts.get(id)!.map(shown)),
      totalRow(['Total', ...totals.map(shown)]),
    ],
    SIZE,
  );
}

export function loadEnergies(pages: Pages, report: MonthReport): void {
  const { terms, statement } = report;
  const energies = ['measuredKwh', 'wheeledKwh', 'compensatedKwh', 'normalSupplyKwh'] as const;
  const cellsOf = (load: ListedLoad): string[] => [
    (findLoad(terms, load.id) ?? terms.source).tariff,
    ...energies.map((energy) => numberText(totalKwh(load[energy]), 0)),
    numberText(load.demandKw),
    numberText(load.billingDemandKw),
  ];
  const totals = energies.map((energy) =>
    numberText(sum(loadsOf(report).map((load) => totalKwh(load[energy]))), 0),
  );
  pages.section('Anexo: energías y demandas por carga');
  pages.note(
    `Al kWh entero; el libro de Excel las trae por periodo horario. Energía porteada que se factura (ETPR): ${numberText(statement.billedTransportKwh, 3)} kWh.`,
  );
  table(
    pages,
    [
      text('Carga'),
      text('Tarifa', 36),
      ...['Medida, kWh', 'Porteada, kWh', 'Compensada, kWh', 'Suministro normal, kWh'].map((header) =>
        figure(header, 52),
      ),
      ...['Medida, kW', 'Facturable, kW'].map((header) => figure(header, 44)),
    ],
    [...rowsBySocio(report, cellsOf), totalRow(['Total', '', ...totals, '', ''])],
    SIZE,
  );
}

export function loadDocuments(pages: Pages, documents: readonly BillingDocument[]): void {
  if (documents.length === 0) return;
  pages.section('Anexo: facturas y ajustes del suministrador a las cargas');
  table(
    pages,
    [text('Número', 150), text('Tipo', 90), text('Carga'), text('Vence', 48), figure('Total con IVA', 68)],
    listed(
      documents,
      (document) => [
        [
          document.number,
          isAdjustment(document) ? causeName(document.cause) : 'Factura',
          document.payer,
          shortDateText(document.dueDate),
          numberText(document.total, 2),
        ],
      ],
      3 * MAX_ROWS_LISTED,
    ),
    SIZE,
  );
}
