import { FIRST_YEAR, type Month, monthsBetween } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Account, assume } from '../account';
import { LIMITS, tooLarge } from '../limits';
import type { Bounded } from '../options';
import type { Cell } from '../tables/grid';
import { type Conventions, type Custom, readSettled } from '../values/conventions';
import { EARLY, MonthReader } from '../values/months';
import { NumberReader } from '../values/numbers';
import type { MonthlyTable } from './monthly-table';
import { RowFaults } from './row-faults';

/** One row of a table, as its reader gets it. */
export interface MonthlyRow {
  month: Month;
  cells: Cell[];
  line: number;
  numbers: NumberReader;
  /** Reads one cell. A `Refusal` is kept under the row's place, and the row goes on. */
  attempt: <T>(work: () => T) => T | undefined;
}

export interface MonthlyRows<Row> {
  rows: { row: Row; line: number }[];
  /** Dates that stand for a month and are not its first day, as they were written. */
  midMonth: string[];
}

interface Reading extends Conventions, Custom, Bounded {
  /** A month that is written once, over merged cells, holds for the rows under it. A year always does. */
  fillsDown?: boolean;
}

/** Reads a table whose rows each belong to a month. `begin` is called for each pass, and gives the reader of a row. */
export async function readMonthlyRows<Row>(
  table: MonthlyTable,
  given: Reading,
  account: Account,
  begin: () => (row: MonthlyRow) => Row | undefined,
): Promise<MonthlyRows<Row>> {
  const { source } = table;
  const maxRows = given.limits?.priceRows ?? LIMITS.priceRows;
  const pass = await readSettled(source, given, account, async ({ decimal, dateOrder }) => {
    const [numbers, dates, faults] = [new NumberReader(decimal), new MonthReader(dateOrder), new RowFaults()];
    const rows: MonthlyRows<Row>['rows'] = [];
    const [rowOf, seen] = [begin(), new Set<Month>()];
    let [year, previous, hasEarly] = [table.titled?.year ?? '', '', false];
    const row = (cells: Cell[], line: number): void => {
      const ownYear = textAt(cells, table.year).replace(/\.0$/, '');
      const name = table.titled?.month ?? textAt(cells, table.month);
      const isApart = table.year !== undefined || year !== '';
      const written = isApart ? `${ownYear || year} ${name.replace(/\.0$/, '')}`.trim() : name;
      const own = dates.read(written);
      if (!own && source.setAside(cells, line)) return;
      const month = own ?? (name === '' && ownYear === '' && given.fillsDown ? previous : '');
      if (!month) return faults.add(source.placeOf(line), message('cell-not-a-month', { value: written }));
      if (ownYear) year = ownYear;
      if (month === EARLY) {
        [previous, hasEarly] = ['', true];
        return;
      }
      if (isApart && !ownYear && previous && !seen.has(month) && monthsBetween(month, previous) > 1)
        faults.add(source.placeOf(line), message('month-may-be-next-year', { value: name, previous }));
      seen.add((previous = month));
      const attempt: MonthlyRow['attempt'] = (work) => {
        try {
          return work();
        } catch (error) {
          return void faults.absorb(source.placeOf(line), error);
        }
      };
      const read = rowOf({ month, cells, line, numbers, attempt });
      if (read !== undefined && rows.push({ row: read, line }) > maxRows)
        throw tooLarge(source.file, message('price-file-too-many-rows', { limit: maxRows }));
    };
    await table.scan({ row, broken: (line, reason) => faults.add(source.placeOf(line), reason) });
    return { numbers, dates, faults, rows, hasEarly };
  });
  pass.faults.throwIfAny();
  if (pass.hasEarly) assume(account, message('early-months-left-out', { year: FIRST_YEAR }));
  return { rows: pass.rows, midMonth: pass.dates.midMonth() };
}

export function textAt(cells: Cell[], column: number | undefined): string {
  return column === undefined ? '' : String(cells[column] ?? '');
}
