import { at, dateParts, type Month, monthNumber, Refusal } from '@porteo/kernel';
import { message, type Place } from '@porteo/messages';
import { type Account, assume, understand } from '../account';
import { type Cell, isFilled, type NumberedRow } from '../tables/grid';
import { bareKeyOf, findColumn, wordsOf } from '../tables/headers';
import type { DataVisitor, Table } from '../tables/table';
import { isMonthLike, readMonth } from '../values/months';
import { isNumber } from '../values/numbers';
import { isPriceLike, missingColumn } from './price-table';

/** A table with one month to a row, however its file lays the months out. */
export interface MonthlyTable {
  /** The table as it was written. */
  source: Table;
  header: string[];
  headerPlace: Place;
  /** For each column, what the rows between a `Título` row and the first month say of it. */
  metadata: string[][];
  sample: Cell[][];
  scan(visitor: DataVisitor): Promise<void>;
  /** The columns of the month and of its year. */
  month?: number;
  year?: number;
  /** What the titles give in place of those columns. */
  titled?: { month?: Month; year?: string };
  /** Where the months were across: the column that holds what was under them. */
  value?: number;
}

type Rows = Omit<MonthlyTable, 'month' | 'year' | 'titled'>;

const MONTH = /^(month|mes|periodos?|period|anomes|mesano|yearmonth)$/;
const DATE = /^(fecha|date)$/;
const YEAR = /^(ano|anio|year|ejercicio)$/;
const TITLE = /^(titulo|title)$/;
const MONTH_WORD = /^(mes|month|periodo|period|fecha|date|vigencia|vigente|aplicacion|desde|inicio|from)$/;
/** Dates that do not say from when a price holds. */
const OTHER_DATE =
  /hasta|fin(al)?$|^fin|termino|until|end|publica|consulta|descarga|actualiza|captura|dof|creat|update/;

/** Titles whose dates are not those of the prices. */
const OTHER_TITLE = /consulta|descarga|publica|actualiza|cread|dof|acuerdo|=\s*100/i;
/** A sum of money by the month, as in `Fijo ($/mes)`. */
const MONEY = /\$|mxn|pesos|fijo|kw/i;

export function namesMonth(header: Cell): boolean {
  if (MONTH.test(bareKeyOf(header))) return true;
  const words = wordsOf(header);
  return words.length <= 5 && words.some((word) => MONTH_WORD.test(word)) && !MONEY.test(String(header));
}

export function namesTitle(header: Cell): boolean {
  return TITLE.test(bareKeyOf(header));
}

function isMonthName(cell: Cell): boolean {
  const parts = dateParts(String(cell).slice(0, 20));
  return parts.length === 1 && monthNumber(parts[0]!) > 0;
}

/** A bare number heads a month only as 202501, or as a spreadsheet's date of these decades. */
function headsMonth(cell: Cell): boolean {
  if (!/\d/.test(String(cell))) return isMonthName(cell);
  if (isNumber(cell) && !/^(19|20)\d{4}$|^[34]\d{4}$/.test(String(cell))) return false;
  return isMonthLike(cell);
}

function monthsIn(cells: readonly Cell[]): number[] {
  return cells.flatMap((cell, column) => (isFilled(cell) && headsMonth(cell) ? [column] : []));
}

/** A quick test for a row of data: no header has a figure such as `1.25` or `400`. */
export function holdsFigure(cells: Cell[]): boolean {
  return cells.some((cell) => /^\$?(\d{1,4}|\d+[.,]\d+)$/.test(String(cell)));
}

/** How many months a row heads, where it is the header of a table with the months across. */
export function countMonthsAcross(cells: Cell[], below: Cell[][]): number {
  if (cells.some((cell) => /\d/.test(String(cell)) && isNumber(cell) && !headsMonth(cell))) return 0;
  const months = monthsIn(cells);
  if (months.length === 0 || (months.length === 1 && months[0] === 0)) return 0;
  const under = below.slice(0, 8).map((row) => months.map((column) => row[column] ?? '').filter(isFilled));
  const next = under.find((values) => values.length > 0) ?? [];
  return next.length > 0 && next.filter(isPriceLike).length * 2 >= next.length ? months.length : 0;
}

export function sampleIn({ sample }: Pick<MonthlyTable, 'sample'>, column: number): Cell[] {
  return [...new Set(sample.map((cells) => cells[column] ?? ''))].filter(isFilled);
}

/** Whether at least half of a column's first values pass a test. */
export function mostlyHolds(
  table: Pick<MonthlyTable, 'sample'>,
  column: number,
  test: (cell: Cell) => boolean,
): boolean {
  const cells = sampleIn(table, column).slice(0, 6);
  return cells.length > 0 && cells.filter(test).length * 2 >= cells.length;
}

export function monthlyTable(source: Table, account: Account): MonthlyTable {
  const { header, headerPlace, sample } = source;
  const plain: Rows = {
    source,
    header,
    headerPlace,
    sample,
    metadata: [],
    scan: (visitor) => source.scan(visitor),
  };
  const [names, ...below] = source.grid.head.slice(source.titles.length) as [NumberedRow, ...NumberedRow[]];
  if (
    countMonthsAcross(
      names.cells,
      below.map(({ cells }) => cells),
    ) > 0
  ) {
    understand(account, message('months-are-columns'));
    const rows = monthsDown(plain, names);
    return withYear(rows, rows.value! - 1, account);
  }
  const titleAt = names.cells.findIndex(namesTitle);
  // No label of the metadata has a digit, so a first month that is mistyped is still a fault.
  const first = below.findIndex(({ cells }) => /\d/.test(String(cells[titleAt] ?? '')));
  if (first >= 0 && below.some(({ cells }) => isMonthLike(cells[titleAt] ?? '')))
    return { ...underTitles(plain, names, below.slice(0, first)), month: titleAt };
  const month = monthColumn(plain, account);
  if (month !== undefined) return withYear(plain, month, account);
  const titled = onlyOneIn(source, /\p{L}{3,10}\.?(?: del? |[ /-])\d{4}\b|\b\d{4}-\d\d\b(?!-)/gu, readMonth);
  if (!titled) throw missingColumn(source, 'month');
  assume(account, message('month-from-title', { month: titled }));
  return { ...plain, titled: { month: titled } };
}

function monthColumn(rows: Rows, account: Account): number | undefined {
  const holdsMonths = (column: number, takesNumbers: boolean): boolean =>
    mostlyHolds(rows, column, (cell) =>
      isNumber(cell)
        ? takesNumbers && (isMonthLike(cell) || Number(cell) <= 12)
        : isMonthName(cell) || isMonthLike(cell),
    );
  const keys = rows.header.map(bareKeyOf);
  const where = (test: (key: string, column: number) => boolean): number[] =>
    keys.flatMap((key, column) => (test(key, column) ? [column] : []));
  const usual = [MONTH, DATE].map((name) => where((key) => name.test(key)));
  const searches = [
    ...usual.map((columns) => () => columns.filter((column) => holdsMonths(column, true))),
    () =>
      where(
        (key, column) =>
          namesMonth(rows.header[column]!) && !OTHER_DATE.test(key) && holdsMonths(column, true),
      ),
    () => where((key, column) => !OTHER_DATE.test(key) && holdsMonths(column, false)),
  ];
  const [column, other] = searches.reduce<number[]>(
    (found, search) => (found.length > 0 ? found : search()),
    [],
  );
  // A column that is named for months is read all the same, to show its faults, unless its `Periodo` is punta or base.
  if (column === undefined)
    return usual
      .flat()
      .find((each) => !mostlyHolds(rows, each, (cell) => /^(base|inter|(semi)?punta)/i.test(String(cell))));
  if (other !== undefined) {
    throw new Refusal(
      at(
        rows.headerPlace,
        message('month-column-ambiguous', { first: rows.header[column], second: rows.header[other] }),
      ),
    );
  }
  if (!usual.flat().includes(column))
    assume(account, message('month-column-assumed', { number: column + 1, column: rows.header[column] }));
  return column;
}

/** Finds the year of months that are written without one. */
function withYear(rows: Rows, month: number, account: Account): MonthlyTable {
  const cells = sampleIn(rows, month);
  if (cells.some(isMonthLike)) return { ...rows, month };
  const year = findColumn(rows, YEAR);
  if (year !== undefined || !cells.some((cell) => isMonthName(cell) || /^\d\d?$/.test(String(cell))))
    return { ...rows, month, year };
  const titled = onlyOneIn(rows.source, /\b(19|20)\d\d\b(?! ?=)/g, String);
  if (!titled) {
    throw new Refusal(at(rows.headerPlace, message('months-have-no-year', { example: cells[0] })));
  }
  assume(account, message('year-from-title', { year: titled }));
  return { ...rows, month, titled: { year: titled } };
}

/** What the sheet's name says or else the titles do, unless they say several things. */
function onlyOneIn(
  source: Table,
  pattern: RegExp,
  read: (text: string) => string | undefined,
): string | undefined {
  const titles = source.titles.filter((title) => !OTHER_TITLE.test(title));
  const texts = [source.grid.sheet ?? '', ...titles].flatMap((text) => text.match(pattern) ?? []);
  const [only, other] = new Set(texts.flatMap((text) => read(text) ?? []));
  return other === undefined ? only : undefined;
}

/** INEGI and Banxico put a series' period, unit and key in rows between its title and its first month. */
function underTitles(rows: Rows, names: NumberedRow, between: NumberedRow[]): Rows {
  const header = names.cells.map(String);
  const lastLine = (between.at(-1) ?? names).line;
  return {
    ...rows,
    header,
    metadata: header.map((_, column) =>
      between.map(({ cells }) => String(cells[column] ?? '')).filter(Boolean),
    ),
    sample: rows.source.grid.head.filter(({ line }) => line > lastLine).map(({ cells }) => cells),
    scan: (visitor) =>
      rows.scan({
        row: (cells, line) => void (line > lastLine && visitor.row(cells, line)),
        broken: (line, reason) => void (line > lastLine && visitor.broken(line, reason)),
      }),
  };
}

/** A row for each cell under a month: the cells that are under no month, then the month and the value. */
function monthsDown(rows: Rows, names: NumberedRow): Rows {
  const { head } = rows.source.grid;
  const columns = monthsIn(names.cells);
  const labels = names.cells.map((_, column) => column).filter((column) => !columns.includes(column));
  const above = head[rows.source.titles.length - 1]?.cells ?? [];
  const yearAbove = (column: number): string =>
    /^(19|20)\d\d$/.exec(String(above.slice(0, column + 1).findLast(isFilled)))?.[0] ?? '';
  const firstMonths = columns.map((column) => {
    const cell = names.cells[column]!;
    return isMonthName(cell) ? `${cell} ${yearAbove(column)}`.trim() : cell;
  });
  const unfolding = (): ((cells: Cell[]) => Cell[][]) => {
    let months = firstMonths;
    return (cells) => {
      const values = columns.map((column) => cells[column] ?? '');
      // Another block of months may follow, under a header of its own.
      if (
        values.some(isFilled) &&
        values.every((cell) => cell === '' || (!isNumber(cell) && headsMonth(cell)))
      ) {
        if (values.some((cell, at) => cell !== names.cells[columns[at]!]) || months !== firstMonths)
          months = values;
        return [];
      }
      const own = labels.map((column) => cells[column] ?? '');
      return months.flatMap((month, at) =>
        month === '' && values[at] === '' ? [] : [[...own, month, values[at]!]],
      );
    };
  };
  const unfoldSample = unfolding();
  return {
    ...rows,
    header: [...labels.map((column) => String(names.cells[column])), 'month', 'value'],
    value: labels.length + 1,
    sample: head.filter(({ line }) => line > names.line).flatMap(({ cells }) => unfoldSample(cells)),
    scan: (visitor) => {
      const unfold = unfolding();
      return rows.scan({
        row: (cells, line) => unfold(cells).forEach((each) => visitor.row(each, line)),
        broken: (line, reason) => visitor.broken(line, reason),
      });
    },
  };
}
