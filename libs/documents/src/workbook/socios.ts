import { findSocio, type SocioFigures } from '@porteo/regulation';
import { marginOf } from '@porteo/socios';
import { totalKwh } from '../report/energies';
import type { MonthReport } from '../report/report';
import {
  agreementText,
  billingOf,
  FIGURE_NAMES,
  FIGURES,
  type SocioReport,
  socioStatusOf,
} from '../report/socio-report';
import { lineName, monthName } from '../spanish/names';
import { documentLinesSheet, documentsSheet } from './billing';
import { lineSheets } from './lines';
import { type Cell, column, FIRST_ROW, formula, letterOf, rangeOf, type Table } from './sheet';
import { xlsxOf } from './xlsx';

const FIGURE_COLUMNS = FIGURES.map((name) => column(FIGURE_NAMES[name], 20, 'pesos'));

/** From the column `first` on, in the row at `index`. The saving is a live formula. */
function figureCells(figures: SocioFigures, first: number, index: number): Cell[] {
  const [alone, cfe, charged] = [0, 1, 2].map((step) => `${letterOf(first + step)}${FIRST_ROW + index}`);
  return [
    ...[figures.withoutPlant, figures.normalSupply, figures.charged].map(Number),
    formula(`ROUND(${alone}-${cfe}-${charged},2)`, figures.saving),
  ];
}

/** For the contract's own workbook. */
export function sociosSheet({ terms, statement }: MonthReport): Table {
  const { socios: margins } = marginOf(statement, terms);
  const rows = Object.entries(statement.socios ?? {}).map(([id, figures], index): Cell[] => {
    const { transportedKwh, wheeling, margin } = margins[id]!;
    const at = FIRST_ROW + index;
    const name = findSocio(terms, id)?.name ?? null;
    return [
      id,
      name,
      Number(transportedKwh),
      ...figureCells(figures, 3, index),
      Number(wheeling),
      formula(`ROUND(F${at}-H${at},2)`, margin),
    ];
  });
  const columns = [
    column('Socio', 18),
    column('Nombre', 34),
    column('Porteada y compensada (kWh)', 18, 'kwh'),
    ...FIGURE_COLUMNS,
    column('Porteo de sus cargas', 18, 'pesos'),
    column('Margen del permisionario', 18, 'pesos'),
  ];
  return { name: 'Socios', columns, rows };
}

/** A socio's own workbook. */
export function writeSocioWorkbook(report: SocioReport): Promise<Buffer> {
  const billing = billingOf(report);
  const { lines, inputs } = lineSheets(billing);
  const loads = loadsSheet(report);
  return xlsxOf([
    summarySheet(report, loads.rows.length),
    loads,
    historySheet(report),
    withoutPlantSheet(report),
    lines,
    ...inputs,
    documentsSheet(billing),
    documentLinesSheet(billing),
  ]);
}

const FIRST_LOAD_FIGURE = 7;

function summarySheet(report: SocioReport, loadCount: number): Table {
  const { terms, statement } = report;
  const { label, caution } = socioStatusOf(report);
  const rows: Cell[][] = [
    ...FIGURES.map((name, step): Cell[] => [
      FIGURE_NAMES[name],
      formula(
        `ROUND(SUM(${rangeOf('Cargas', letterOf(FIRST_LOAD_FIGURE + step), loadCount)}),2)`,
        statement[name],
      ),
      Number(statement.year[name]),
      Number(statement.allTime[name]),
    ]),
    [],
    ['Socio', statement.name ?? statement.socio],
    ['Permisionario', terms.name ?? terms.id],
    ['Periodo', monthName(statement.month)],
    ['Estado', label],
    ...(caution ? [['Aviso', caution]] : []),
    ['Acuerdo', agreementText(report)],
  ];
  const spans = ['En el mes', 'En el año', 'En total'].map((header) => column(header, 22, 'pesos'));
  return { name: 'Resumen', columns: [column('Pesos antes de IVA', 40), ...spans], rows };
}

function loadsSheet({ statement }: SocioReport): Table {
  const rows = Object.entries(statement.loads).map(([id, load], index): Cell[] => [
    id,
    load.name,
    load.rpu,
    load.tariff,
    totalKwh(load.measuredKwh).toNumber(),
    Number(load.transportedKwh),
    Number(load.demandKw),
    ...figureCells(load, FIRST_LOAD_FIGURE, index),
  ]);
  const columns = [
    column('Carga', 18),
    column('Nombre', 30),
    column('RPU', 15),
    column('Tarifa', 9),
    column('Consumo (kWh)', 16, 'kwh'),
    column('De la planta (kWh)', 16, 'kwh'),
    column('Demanda (kW)', 11, 'whole'),
    ...FIGURE_COLUMNS,
  ];
  return { name: 'Cargas', columns, rows };
}

function historySheet({ statement }: SocioReport): Table {
  const rows = statement.history.map((month, index) => [month.month, ...figureCells(month, 1, index)]);
  return { name: 'Historial', columns: [column('Mes', 10), ...FIGURE_COLUMNS], rows };
}

function withoutPlantSheet({ statement }: SocioReport): Table {
  const rows = Object.entries(statement.loads).flatMap(([id, { withoutPlantByLine = {} }]) =>
    Object.entries(withoutPlantByLine).map(([code, amount]) => [id, code, lineName(code), Number(amount)]),
  );
  const columns = [
    column('Carga', 18),
    column('Clave', 22),
    column('Concepto', 50),
    column(FIGURE_NAMES.withoutPlant, 20, 'pesos'),
  ];
  return { name: 'SinPlanta', columns, rows };
}
