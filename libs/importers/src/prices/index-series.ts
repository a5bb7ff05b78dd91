import { message } from '@porteo/messages';
import { tooLarge } from '../limits';
import type { Cell } from '../tables/grid';
import { bareKeyOf } from '../tables/headers';
import { isNumber } from '../values/numbers';
import { textAt } from './monthly-rows';
import { type MonthlyTable, mostlyHolds, sampleIn } from './monthly-table';
import { isPriceLike } from './price-table';

/** One series of a table: a column, or the rows that share their labels. */
export interface Series {
  title: string;
  /** What else the file says of it, such as its key and its unit. */
  labels: string[];
  /** From 1: its column, or its place among series that are rows. */
  number: number;
  /** Its values are in this column of the rows that have this key. */
  column: number;
  key: string;
  holdsNumbers: boolean;
}

const MAX_SERIES = 5000;
const VALUE = /^(valor|value|dato|indice|index|obsvalue)$/;
const TITLE =
  /^(titulo|title|concepto|indicador|descripcion|nombre|serie|series|indice|index|rama|subsector)$/;
const YEAR = /^(ano|anio|year)$/;

export async function seriesOf(
  table: MonthlyTable,
): Promise<{ series: Series[]; keyOf: (cells: Cell[]) => string }> {
  const keys = table.header.map(bareKeyOf);
  const free = keys
    .map((_, column) => column)
    .filter((column) => ![table.month, table.year].includes(column));
  const isText = (column: number): boolean => mostlyHolds(table, column, (cell) => !isPriceLike(cell));
  const title = free.find((column) => TITLE.test(keys[column]!) && isText(column));
  const value =
    table.value ??
    (title === undefined ? undefined : free.find((column) => VALUE.test(keys[column]!) && !isText(column)));
  if (value === undefined) {
    const series = free.map((column) => ({
      title: table.header[column]!,
      labels: table.metadata[column] ?? [],
      number: column + 1,
      column,
      key: '',
      holdsNumbers:
        sampleIn(table, column).some(isPriceLike) &&
        !/^area|^entidad/.test(keys[column]!) &&
        !YEAR.test(keys[column]!),
    }));
    return { series, keyOf: () => '' };
  }

  // A yearly mean or a month's status differs from row to row of one series, and so is no label.
  const labels = free.filter(
    (column) =>
      column !== value &&
      (isText(column) || /serie|clave|fecha|^id|codigo/.test(keys[column]!)) &&
      !/status/.test(keys[column]!),
  );
  const named = title ?? labels.find(isText);
  const keyOf = (cells: Cell[]): string => labels.map((column) => textAt(cells, column)).join('\0');
  const found = new Map<string, Series>();
  await table.scan({
    row: (cells) => {
      const key = keyOf(cells);
      if (found.has(key) || !isNumber(cells[value] ?? '')) return;
      if (found.size === MAX_SERIES)
        throw tooLarge(table.source.file, message('file-too-many-series', { limit: MAX_SERIES }));
      const series = { title: textAt(cells, named), labels: key.split('\0'), number: found.size + 1 };
      found.set(key, { ...series, column: value, key, holdsNumbers: true });
    },
    broken: () => undefined,
  });
  return { series: [...found.values()], keyOf };
}
