import { at, Faults, Refusal, type Where } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { type Account, emptyAccount } from '../account';
import { nameOf, rereadable, type Source } from '../files/source';
import { LIMITS } from '../limits';
import type { TableOptions } from '../options';
import { findTables } from '../tables/find-tables';
import type { Cell } from '../tables/grid';
import { bareKeyOf, findColumn, refuseMisspelt } from '../tables/headers';
import type { Table } from '../tables/table';
import { readSettled } from '../values/conventions';
import { NumberReader } from '../values/numbers';

const MAX_ROWS = 200_000;
const NOT_GIVEN = /^(|\$? ?[-–—]+|n\/?[ade]|n\.[ade]\.)$/i;

export interface TitledColumn {
  /** Its English title and its Spanish one come first. Case, accents, spaces and what is in brackets do not count. */
  titles: readonly [string, string, ...string[]];
  required?: boolean;
  /** Its unit, and what in a title would show that the figures are in another. */
  unit?: { name: string; others: RegExp };
}

export interface TitledRow<Name extends string> {
  where: Where;
  title(name: Name): string;
  /** Nothing for a cell that is empty or says that there is none. */
  text(name: Name): string | undefined;
  /** Decimal text, with the decimals that were typed. */
  number(name: Name): string | undefined;
}

/** A table with a row for each thing, under titles in either language. */
export interface TitledTable<Name extends string, Row> {
  expected: Message;
  columns: Record<Name, TitledColumn>;
  /** False for what may be a total or a remark. */
  isData(row: TitledRow<Name>): boolean;
  read(row: TitledRow<Name>): Row | undefined;
}

export interface TitledFile<Row> {
  rows: Row[];
  account: Account;
}

export async function readTitledRows<Name extends string, Row>(
  kind: TitledTable<Name, Row>,
  source: Source,
  options: TableOptions,
): Promise<TitledFile<Row>> {
  const account = emptyAccount();
  const patterns = Object.values<TitledColumn>(kind.columns).map(patternOf);
  const scoreHeader = (cells: Cell[]): number => {
    const count = patterns.filter((pattern) => cells.some((cell) => pattern.test(bareKeyOf(cell)))).length;
    return count > 1 ? count : 0;
  };
  const shape = { expected: kind.expected, scoreHeader };
  const tables = await findTables(await rereadable(source, LIMITS), {
    shape,
    sheet: options.sheet,
    limits: LIMITS,
    account,
  });
  let rows: Row[] = [];
  for (const table of tables)
    rows = rows.concat(await rowsOf(kind, table, options, account, MAX_ROWS - rows.length));
  if (rows.length === 0) throw new Refusal(at(nameOf(source), message('study-table-empty')));
  return { rows, account };
}

function patternOf({ titles }: TitledColumn): RegExp {
  return new RegExp(`^(${titles.map(bareKeyOf).join('|')})$`);
}

async function rowsOf<Name extends string, Row>(
  kind: TitledTable<Name, Row>,
  table: Table,
  options: TableOptions,
  account: Account,
  room: number,
): Promise<Row[]> {
  const { positions, unread } = columnsOf(kind.columns, table);
  const pass = await readSettled(table, options, account, async ({ decimal }) => {
    const [numbers, faults, rows] = [new NumberReader(decimal), new Faults(), [] as Row[]];
    await table.scan({
      broken: (line, reason) => faults.add(table.placeOf(line), reason),
      row(cells, line) {
        const row = titledRow(table, positions, cells, line, numbers);
        if (!kind.isData(row) && table.setAside(cells, line)) return;
        const read = faults.attempt(() => kind.read(row), row.where);
        if (read !== undefined && rows.push(read) > room)
          throw new Refusal(
            at(table.file, message('study-table-too-long', { limit: MAX_ROWS })),
            'too-large',
          );
      },
    });
    return { numbers, dates: { settle: () => undefined }, faults, rows };
  });
  pass.faults.throwIfAny();
  table.report(account, unread);
  return pass.rows;
}

function columnsOf<Name extends string>(
  columns: Record<Name, TitledColumn>,
  table: Table,
): { positions: Map<Name, number>; unread: string[] } {
  const faults = new Faults();
  const positions = new Map<Name, number>();
  const absent: string[] = [];
  for (const [name, column] of Object.entries(columns) as [Name, TitledColumn][]) {
    const { titles, required, unit } = column;
    const position = findColumn(table, patternOf(column));
    if (position === undefined) {
      absent.push(...titles.filter((title) => title.length > 3));
      if (required)
        faults.add(
          table.headerPlace,
          message('study-column-missing', {
            column: titles[0],
            spanish: titles[1],
            header: table.header.slice(0, 20),
          }),
        );
      continue;
    }
    positions.set(name, position);
    const title = table.header[position]!;
    if (unit?.others.test(title))
      faults.add(table.headerPlace, message('study-column-unit', { column: title, unit: unit.name }));
  }
  faults.throwIfAny();
  const read = new Set(positions.values());
  const unread = table.header.filter((title, position) => title !== '' && !read.has(position));
  refuseMisspelt(table, unread, absent);
  return { positions, unread };
}

function titledRow<Name extends string>(
  table: Table,
  positions: Map<Name, number>,
  cells: Cell[],
  line: number,
  numbers: NumberReader,
): TitledRow<Name> {
  const title = (name: Name): string => table.header[positions.get(name)!]!;
  const cellOf = (name: Name): Cell | undefined => {
    const cell = cells[positions.get(name) ?? -1] ?? '';
    return NOT_GIVEN.test(String(cell)) ? undefined : cell;
  };
  return {
    where: table.placeOf(line),
    title,
    text(name) {
      const text = cellOf(name)
        ?.toString()
        .normalize()
        .replace(/[\p{Cc}\s]+/gu, ' ')
        .trim();
      if (text) table.refuseGarbled(text);
      return text;
    },
    number(name) {
      const cell = cellOf(name);
      const text = cell === undefined ? undefined : numbers.text(cell);
      if (cell !== undefined && text === undefined) throw new Refusal(numbers.fault(title(name), cell));
      return text;
    },
  };
}
