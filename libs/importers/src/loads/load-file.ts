import { at, type Document, Faults, Refusal } from '@porteo/kernel';
import { message, nameOf as titleOf } from '@porteo/messages';
import { type LoadTable, REQUIRED_LOAD_COLUMNS } from '@porteo/regulation';
import { type Account, Ambiguity, assume, emptyAccount, quotedList } from '../account';
import { rereadable, type Source } from '../files/source';
import { LIMITS } from '../limits';
import { type Bounded, parseOptions, TABLE_OPTIONS, type TableOptions } from '../options';
import { option, withRemediesFor } from '../remedies';
import { findTables, type TableShape } from '../tables/find-tables';
import type { Table } from '../tables/table';
import { readSettled } from '../values/conventions';
import { isGiven } from './cells';
import { KnownNames } from './known';
import { LoadPlaces } from './places';
import { RowReader } from './rows';
import { columnTitled, layoutOf } from './titles';

/** A table of loads, with how it was read. */
export interface LoadFile extends Account {
  table: LoadTable;
  places: LoadPlaces;
}

export const LOADS_SHAPE: TableShape = {
  expected: message('header-like', { example: 'id,tariff,region,capacityKw,priority,selfSupplyShare' }),
  scoreHeader(cells) {
    const columns = new Set(cells.map(columnTitled).filter(Boolean));
    return columns.size > 1 || columns.has('id') ? columns.size : 0;
  },
  isData(header, cells) {
    const id = cells[header.findIndex((title) => columnTitled(title) === 'id')];
    return isGiven(id) && !/^[([]/.test(String(id));
  },
};

export function parseLoadFileOptions(value: unknown): TableOptions {
  return parseOptions(TABLE_OPTIONS, value);
}

/**
 * Reads the table of Anexo IB-H against the terms that it is for, which tell how their loads and socios are spelled.
 * Its values are judged when they are part of those terms, and `places` then finds each fault's cell.
 */
export function readLoadFile(
  source: Source,
  terms: Document,
  options: TableOptions & Bounded = {},
): Promise<LoadFile> {
  return withRemediesFor(options.optionsIn, read(source, new KnownNames(terms), options));
}

async function read(source: Source, known: KnownNames, options: TableOptions & Bounded): Promise<LoadFile> {
  const account = emptyAccount();
  const limits = { ...LIMITS, ...options.limits };
  const search = { shape: LOADS_SHAPE, sheet: options.sheet, limits, account };
  return readLoadTable(await findTables(await rereadable(source, limits), search), known, options, account);
}

/** Reads the one table of loads among those of a file. */
export async function readLoadTable(
  tables: Table[],
  known: KnownNames,
  options: TableOptions,
  account: Account,
): Promise<LoadFile> {
  const table = onlyTable(tables, account);
  const layout = layoutOf(table);
  const reader = await readSettled(table, options, account, (conventions) =>
    new RowReader(table, layout, known, conventions).scan(),
  );
  reader.faults.throwIfAny();
  const { rows, lines } = reader;
  if (rows.length === 0) throw new Refusal(at(table.file, message('loads-table-empty')));
  for (const note of reader.finish()) assume(account, note);
  if (!layout.columns.has('id')) assume(account, message('loads-named-by-rpu'));
  table.report(account, layout.unread);

  const added = rows.find(({ id }) => !known.rows.has(id));
  const faults = new Faults();
  for (const column of added ? REQUIRED_LOAD_COLUMNS.filter((each) => !layout.columns.has(each)) : []) {
    const titles = { column, spanish: titleOf('loadColumn', column, 'es') };
    faults.add(table.headerPlace, message('loads-column-missing', { ...titles, id: added!.id }));
  }
  faults.throwIfAny();
  const columns = [...layout.columns.keys()];
  return { ...account, table: { columns, rows }, places: new LoadPlaces(table, layout, lines) };
}

/** Two sheets of loads may be two versions, so they are never joined. A sheet of contacts or socios is no rival. */
function onlyTable(tables: Table[], account: Account): Table {
  const hasPowers = ({ header }: Table): boolean =>
    header.some((title) => ['capacityKw', 'selfSupplyShare'].includes(columnTitled(title) ?? ''));
  const rivals = tables.some(hasPowers) ? tables.filter(hasPowers) : tables;
  const sheetsOf = (some: Table[]): string[] => some.map(({ grid }) => grid.sheet!);
  const table = rivals[0]!;
  if (rivals.length > 1) {
    const sheets = sheetsOf(rivals);
    const question = message('loads-in-several-sheets', {
      sheets: quotedList(sheets),
      option: option('sheet'),
    });
    throw new Ambiguity(table.file, question, 'sheet', sheets);
  }
  const others = sheetsOf(tables.filter((each) => each !== table));
  if (others.length > 0) assume(account, message('sheets-not-read', { sheets: quotedList(others) }));
  return table;
}
