import { monthText } from '@porteo/messages';
import {
  type ByPeriod,
  CFE_TITLE,
  type CfePart,
  type CfeRow,
  type CfeStatement,
  emptyRow,
  LOAD_BLOCKS,
  type LoadBlock,
  PLANT_ROWS,
  type PlantRow,
  type Terms,
} from '@porteo/regulation';
import { type Cell, type Column, column, type Sheet } from '../workbook/sheet';
import { xlsxOf } from '../workbook/xlsx';

const PERIODS = ['base', 'intermedio', 'punta', 'semipunta'] as const;
const PERIOD_TITLES = ['Base', 'Intermedia', 'Punta', 'SemiPunta'];
const PEAK_GROUPS = ['KW Base', 'KW Inter', 'KW Punta', 'KW SemiPunta'];
const PEAK_TITLES = ['Fecha', 'Hora', 'Minutos'];
const TITLE_ROWS = 6;

interface Group {
  title: string;
  columns: Column[];
  /** Nothing for the dates of the peaks, which we leave empty so that the columns after them stay in place. */
  cellsOf?: (row: CfeRow) => Cell[];
}

const inOrder = (values?: ByPeriod<number>): Cell[] => PERIODS.map((period) => values?.[period] ?? null);
const whole = (titles: string[], width: number): Column[] =>
  titles.map((title) => column(title, width, 'whole'));

const QUANTITIES: Group[] = [
  {
    title: 'KWH',
    columns: whole([...PERIOD_TITLES, 'TOTALES'], 13),
    cellsOf: (row) => [...inOrder(row.kwh), row.totalKwh],
  },
  { title: 'KW', columns: whole(PERIOD_TITLES, 11), cellsOf: (row) => inOrder(row.kw) },
  { title: 'KVARH', columns: whole([''], 11), cellsOf: (row) => [row.kvarh] },
];
const DETAILS: Group[] = [
  { title: '%FP', columns: [column('', 8)], cellsOf: (row) => [powerFactorOf(row)] },
  ...PEAK_GROUPS.map((title) => ({ title, columns: whole(PEAK_TITLES, 8) })),
  {
    title: 'Horas del período',
    columns: PERIOD_TITLES.map((title) => column(title, 11)),
    cellsOf: (row) => inOrder(row.hours),
  },
  { title: 'Factor de carga', columns: whole(PERIOD_TITLES, 11), cellsOf: loadFactorsOf },
];

/** Each figure is in the cell that CFE's workbook has it in, if CFE lists the loads by priority too. */
export function writeCfeLayout(terms: Terms, statement: CfeStatement): Promise<Buffer> {
  const { month, parts, sum } = statement;
  const sheet = (name: string, own: CfePart[], groups: Group[]): Sheet => ({
    name,
    columns: [column('', 7), column('', 52), ...groups.flatMap(({ columns }) => columns)],
    rows: rowsOf(terms, month, own, groups),
    ownHeaderRows: TITLE_ROWS,
    frozenColumns: 2,
  });
  return xlsxOf([
    sheet(`Porteo${month.replace('-', '')}`, parts, [...QUANTITIES, ...DETAILS]),
    ...(sum ? [sheet('TOTAL', [sum], QUANTITIES)] : []),
  ]);
}

function* rowsOf(
  terms: Terms,
  month: string,
  parts: readonly CfePart[],
  groups: readonly Group[],
): Generator<Cell[]> {
  const { capacityKw, localLoadKw } = terms.source;
  const figures = (row: CfeRow): Cell[] =>
    groups.flatMap(({ columns, cellsOf }) => cellsOf?.(row) ?? columns.map(() => null));
  const headings = (titles: string[]): Cell[] => titles.map((heading) => ({ heading }));
  const monthName = monthText(month, 'es')
    .replace(' de ', ' del ')
    .replace(/^./, (letter) => letter.toUpperCase());

  for (const [place, { plant, loads }] of parts.entries()) {
    yield ['Cálculo propio del Permisionario, hecho con Porteo. No es un documento de CFE.'];
    yield [CFE_TITLE];
    yield [`Proceso del Permisionario: ${terms.name ?? terms.id}`];
    yield [
      `${monthName} Período: ${place + 1} | Carga Local : ${localLoadKw.toString()} | CapacidadFuente : ${capacityKw.toString()}`,
    ];
    yield headings([
      '',
      '',
      ...groups.flatMap(({ title, columns }) => columns.map((_, at) => (at === 0 ? title : ''))),
    ]);
    yield headings(['', '', ...groups.flatMap(({ columns }) => columns.map(({ header }) => header))]);
    for (const [name, title] of Object.entries(PLANT_ROWS))
      yield [null, title, ...figures(plant[name as PlantRow] ?? emptyRow(plant.sent.hours))];
    for (const [name, title] of Object.entries(LOAD_BLOCKS)) {
      yield headings(['', title]);
      for (const [at, { label, rows }] of loads.entries())
        yield [at + 1, label, ...figures(rows[name as LoadBlock] ?? emptyRow(rows.measured.hours))];
    }
  }
}

function powerFactorOf({ totalKwh, kvarh }: CfeRow): Cell {
  return totalKwh > 0 ? Number((totalKwh / Math.hypot(totalKwh, kvarh)).toFixed(4)) : null;
}

function loadFactorsOf({ kwh, kw, hours }: CfeRow): Cell[] {
  return PERIODS.map((period) => {
    const mostKwh = kw[period] * (hours?.[period] ?? 0);
    // Compensated energy has no demand, so it can pass what the demand allows.
    return mostKwh > 0 ? Math.min(Math.round((100 * kwh[period]) / mostKwh), 100) : 0;
  });
}
