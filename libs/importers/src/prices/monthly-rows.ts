import { Faults, type Month, quote } from '@porteo/regulation';
import type { Account } from '../account';
import type { Cell } from '../tables/grid';
import { bareKeyOf, findColumn } from '../tables/headers';
import type { Table } from '../tables/table';
import { type Conventions, type Custom, readSettled } from '../values/conventions';
import { MonthReader } from '../values/months';
import { NumberReader } from '../values/numbers';
import { missingColumn, type PriceSink } from './price-table';

const MONTH = /^(month|mes|periodos?|period|anomes|mesano|yearmonth)$/;
const DATE = /^(fecha|date)$/;

export function namesMonth(header: Cell): boolean {
  return MONTH.test(bareKeyOf(header)) || DATE.test(bareKeyOf(header));
}

/** The month's column, after the year's where they are apart. */
export function monthColumns(table: Table): number[] {
  const month = findColumn(table, MONTH) ?? findColumn(table, DATE);
  if (month === undefined) throw missingColumn(table, 'month');
  const year = findColumn(table, /^(ano|anio|year)$/);
  const isWhole = table.sampleOf(month).some((cell) => new MonthReader().read(cell));
  return year === undefined || isWhole ? [month] : [year, month];
}

/** Reads a table whose rows each belong to a month. `rowOf` throws a `Refusal` for a bad cell. */
export async function readMonthlyRows<Row>(
  table: Table,
  given: Conventions & Custom,
  account: Account,
  sink: PriceSink<Row>,
  rowOf: (month: Month, cells: Cell[], numbers: NumberReader, faults: RowFaults) => Row,
): Promise<void> {
  const columns = monthColumns(table);
  const { rows, faults } = await readSettled(table, given, account, async ({ decimal, dateOrder }) => {
    const pass = {
      numbers: new NumberReader(decimal),
      dates: new MonthReader(dateOrder),
      faults: new Faults(),
      rows: [] as [Row, number][],
    };
    const broken = (line: number, reason: string): void => pass.faults.add(table.placeOf(line), reason);
    const row = (cells: Cell[], line: number): void => {
      const parts = columns.map((column) => String(cells[column] ?? ''));
      const written = (parts.length > 1 ? parts.map((part) => part.replace(/\.0$/, '')) : parts).join(' ');
      const month = pass.dates.read(written);
      if (month)
        pass.rows.push([
          rowOf(month, cells, pass.numbers, (work) => pass.faults.attempt(work, table.placeOf(line))),
          line,
        ]);
      else if (!table.setAside(cells, line))
        broken(line, `${quote(written)} is not a month. Write it as 2024-05.`);
    };
    await table.scan({ row, broken });
    return pass;
  });
  faults.throwIfAny();
  for (const [row, line] of rows) sink(row, () => table.placeOf(line));
}

/** Runs the reading of one cell. A `Refusal` from it is kept under the row's place, and the row goes on. */
export type RowFaults = <T>(work: () => T) => T | undefined;
