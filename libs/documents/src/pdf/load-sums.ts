import { Decimal, groupBy, sum } from '@porteo/kernel';
import { findLoad } from '@porteo/regulation';
import { namesALoad } from '../report/condensed';
import { loadsOf, totalKwh } from '../report/energies';
import { WHO_PAYS_WHOM } from '../report/parties';
import { type BillingDocument, isAdjustment, type MonthReport } from '../report/report';
import { transportGroupsOf, type TransportGroup } from '../report/transport';
import { numberText } from '../spanish/format';
import { causeName, clauseName, lineName } from '../spanish/names';
import type { Pages } from './pages';
import { figure, groupRow, type Row, table, text, totalRow } from './table';

// Sums over the loads, where they are too many for a row each. Each names the sheet of the workbook that it adds up.

const SIZE = 7.5;

function totalText<Item>(
  items: readonly Item[],
  valueOf: (item: Item) => Decimal | string,
  places: number,
): string {
  return numberText(sum(items.map((item) => new Decimal(valueOf(item)))), places);
}

export function amountsByConcept(pages: Pages, report: MonthReport): void {
  const ofLoads = report.statement.lines.filter((line) => namesALoad(report, line));
  const rows = [...groupBy(ofLoads, ({ payer }) => payer)].flatMap(([payer, own]): (Row | string[])[] => [
    groupRow(WHO_PAYS_WHOM[payer]),
    ...[...groupBy(own, ({ code }) => code)].map(([code, alike]) => [
      code,
      lineName(code, alike[0]!.title),
      clauseName(alike[0]!.clause),
      numberText(alike.length),
      totalText(alike, ({ amount }) => amount, 2),
    ]),
    { cells: ['', '', 'Subtotal', '', totalText(own, ({ amount }) => amount, 2)], bold: true },
  ]);
  pages.section('Anexo: importes de las cargas, sumados');
  pages.note(
    `Pesos antes de IVA. El contrato tiene ${numberText(report.terms.loads.length)} cargas: la hoja Conceptos del libro de Excel trae cada una, con su fórmula y sus datos.`,
  );
  table(
    pages,
    [text('Clave', 104), text('Concepto'), text('Cláusula', 90), figure('Cargas', 44), figure('Importe', 84)],
    rows,
    SIZE,
  );
}

export function energiesByTariff(pages: Pages, report: MonthReport): void {
  const { terms } = report;
  const all = loadsOf(report);
  const cellsOf = (loads: typeof all): string[] => [
    numberText(loads.length),
    ...(['measuredKwh', 'wheeledKwh', 'compensatedKwh', 'normalSupplyKwh'] as const).map((energy) =>
      totalText(loads, (load) => totalKwh(load[energy]), 0),
    ),
    totalText(loads, ({ billingDemandKw }) => billingDemandKw, 0),
  ];
  const byTariff = groupBy(all, ({ id }) => findLoad(terms, id)?.tariff ?? 'Carga local');
  const headers = [
    'Medida, kWh',
    'Porteada, kWh',
    'Compensada, kWh',
    'Suministro normal, kWh',
    'Demanda facturable, kW',
  ];
  pages.section('Anexo: energías y demandas por tarifa');
  pages.note(
    'Las hojas EnergíasPorCarga y Demandas del libro de Excel traen cada carga. Su detalle de 5 minutos se descarga aparte, en CSV.',
  );
  table(
    pages,
    [text('Tarifa'), figure('Cargas', 44), ...headers.map((header) => figure(header, 78))],
    [
      ...[...byTariff].map(([tariff, loads]) => [tariff, ...cellsOf(loads)]),
      totalRow(['Total', ...cellsOf(all)]),
    ],
    SIZE,
  );
}

export function documentsByKind(pages: Pages, documents: readonly BillingDocument[]): void {
  if (documents.length === 0) return;
  const cellsOf = (some: readonly BillingDocument[]): string[] => [
    numberText(some.length),
    ...(['subtotal', 'vat', 'total'] as const).map((name) => totalText(some, (each) => each[name], 2)),
  ];
  const kinds = groupBy(documents, (each) =>
    isAdjustment(each) ? `Ajustes: ${causeName(each.cause)}` : 'Facturas',
  );
  pages.section('Anexo: facturas y ajustes del suministrador a las cargas');
  pages.note('La hoja Documentos del libro de Excel trae cada uno.');
  table(
    pages,
    [
      text('Tipo'),
      figure('Documentos', 60),
      ...['Subtotal', 'IVA', 'Total'].map((header) => figure(header, 88)),
    ],
    [
      ...[...kinds].map(([kind, some]) => [kind, ...cellsOf(some)]),
      totalRow(['Total', ...cellsOf(documents)]),
    ],
    SIZE,
  );
}

/** How ETPR divides between the loads that reach the minimum of Convenio OCTAVA and those that pay it. */
export function transportInBrief(pages: Pages, { statement, terms }: MonthReport): void {
  const groups = transportGroupsOf(statement, terms);
  if (groups.length === 0) return;
  const cellsOf = (some: readonly TransportGroup[]): string[] => [
    numberText(some.reduce((count, { loads }) => count + loads.length, 0)),
    totalText(some, ({ transportedKwh }) => transportedKwh, 3),
    totalText(some, ({ billedKwh }) => billedKwh, 3),
  ];
  const paysMinimum = ({ minimumKwh, transportedKwh }: TransportGroup): boolean =>
    minimumKwh.gt(transportedKwh);
  pages.heading('ETPR, como suma sobre las cargas', 70);
  table(
    pages,
    [
      text(''),
      figure('Cargas', 50),
      figure('Porteada y compensada, kWh', 110),
      figure('Se factura, kWh', 110),
    ],
    [
      ['Pagan lo que se les porteó', ...cellsOf(groups.filter((group) => !paysMinimum(group)))],
      ['Pagan el mínimo', ...cellsOf(groups.filter(paysMinimum))],
      totalRow(['Total', ...cellsOf(groups)]),
    ],
    SIZE,
  );
}
