import { at, type Document, groupBy, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { loadOf } from '@porteo/regulation';
import { type Account, Ambiguity, emptyAccount, quotedList } from '../account';
import { nameOf, rereadable, type Source } from '../files/source';
import { LIMITS } from '../limits';
import type { Bounded, TableOptions } from '../options';
import { option, withRemediesFor } from '../remedies';
import { findTables, type TableShape } from '../tables/find-tables';
import type { Cell } from '../tables/grid';
import type { Table } from '../tables/table';
import { isGiven } from './cells';
import { KnownNames } from './known';
import { LOADS_SHAPE, readLoadTable } from './load-file';
import { readSocioTable, socioColumnTitled } from './socio-rows';
import { columnTitled } from './titles';

/** The `loads` and `socios` of terms that are being written. */
export interface TermsTables extends Account {
  /** Null where the file has only socios. */
  loads: Record<string, Document> | null;
  /** With `loads` where the table of loads has a column for the socio. One that is named only there has no price. */
  socios: Record<string, Document>;
}

function isOfSocios(header: readonly Cell[]): boolean {
  const columns = header.map(socioColumnTitled);
  const isOfLoads = header.some((title) =>
    ['capacityKw', 'tariff', 'rpu'].includes(columnTitled(title) ?? ''),
  );
  return !isOfLoads && columns.includes('id') && columns.filter(Boolean).length > 1;
}

const SHAPE: TableShape = {
  expected: LOADS_SHAPE.expected,
  scoreHeader: (cells, below) =>
    isOfSocios(cells) ? cells.filter(socioColumnTitled).length : LOADS_SHAPE.scoreHeader(cells, below),
  isData: (header, cells) =>
    isOfSocios(header)
      ? isGiven(cells[0]) && !/^[([]/.test(String(cells[0]))
      : LOADS_SHAPE.isData!(header, cells),
};

/** Reads a table of loads, one of socios, or a workbook with a sheet of each. The terms judge the values later. */
export function readTermsTables(source: Source, options: TableOptions & Bounded = {}): Promise<TermsTables> {
  return withRemediesFor(options.optionsIn, read(source, options));
}

async function read(source: Source, options: TableOptions & Bounded): Promise<TermsTables> {
  const account = emptyAccount();
  const limits = { ...LIMITS, ...options.limits };
  const search = { shape: SHAPE, sheet: options.sheet, limits, account };
  const tables = await findTables(await rereadable(source, limits), search);
  const socioTable = onlyOne(tables.filter(({ header }) => isOfSocios(header)));
  const socios = socioTable
    ? await readSocioTable(socioTable, options, account)
    : new Map<string, Document>();
  // A template's sheet may be left empty.
  const ofLoads = tables.filter(
    (table) => table !== socioTable && (socios.size === 0 || table.sample.length > 0),
  );
  if (ofLoads.length === 0) {
    if (socios.size === 0) throw new Refusal(at(nameOf(source), message('socios-table-empty')));
    return { ...account, loads: null, socios: Object.fromEntries(socios) };
  }

  const known = new KnownNames({ socios: Object.fromEntries(socios) }, true);
  const { rows, columns } = (await readLoadTable(ofLoads, known, options, account)).table;
  if (columns.includes('socio')) {
    const owned = groupBy(rows, ({ socio }) => socio ?? '');
    for (const id of new Set([...socios.keys(), ...owned.keys()]))
      if (id !== '') socios.set(id, { ...socios.get(id), loads: (owned.get(id) ?? []).map((row) => row.id) });
  }
  const loads = Object.fromEntries(rows.map((row) => [row.id, loadOf(row)]));
  return { ...account, loads, socios: Object.fromEntries(socios) };
}

function onlyOne(tables: Table[]): Table | undefined {
  if (tables.length < 2) return tables[0];
  const sheets = tables.map(({ grid }) => grid.sheet!);
  const question = message('socios-in-several-sheets', {
    sheets: quotedList(sheets),
    option: option('sheet'),
  });
  throw new Ambiguity(tables[0]!.file, question, 'sheet', sheets);
}
