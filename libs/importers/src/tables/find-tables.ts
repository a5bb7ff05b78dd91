import { didYouMean, foldName, quote, Refusal } from '@porteo/regulation';
import { type Account, listed, tell } from '../account';
import { contentOf, nameOf, signatureOf, type Source, ZIP_SIGNATURE } from '../files/source';
import type { Limits } from '../limits';
import { delimitedGrids } from './delimited';
import { type Cell, type Grid, isFilled } from './grid';
import { Table } from './table';

export interface Headed {
  grid: Grid;
  /** The header's place in the grid's head. */
  headerAt: number;
}

/** What kind of table a reader looks for. */
export interface TableShape {
  /** Completes "no header was found: …". */
  expected: string;
  /** 0 where `cells` is not its header. The highest score wins, and the first row among equals. */
  scoreHeader(cells: Cell[], below: Cell[][]): number;
  /** A grid in another layout as one with a header and a row for each value, and the place of that header. */
  rearrange?(grid: Grid): Headed | undefined;
  /** The same, for a grid in which no header was found. */
  supplyHeader?(grid: Grid): Headed | undefined;
}

interface Search {
  shape: TableShape;
  sheet?: string;
  limits: Limits;
  account: Account;
}

const OTHER_FORMATS: [RegExp, string][] = [
  [/^\xd0\xcf.\xe0/, 'an XLS workbook, or one with a password. Save it as XLSX or CSV, without a password'],
  [/^%PDF/, 'a PDF. Export the table as XLSX or CSV'],
  [
    /^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i,
    'a web page or XML. Open it and save it as XLSX or CSV',
  ],
];

/** The table of a text file, or those of a workbook's sheets. The content tells the format, never the name. */
export async function findTables(source: Source, search: Search): Promise<Table[]> {
  const name = nameOf(source);
  const signature = await signatureOf(source, search.limits);
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(signature));
  if (other) throw new Refusal({ where: name, message: `this is ${other[1]}.` });
  if (signature.startsWith(ZIP_SIGNATURE)) return workbookTables(source, search);
  const grids = await delimitedGrids(source, search.limits);
  if (search.sheet)
    tell(
      search.account.assumed,
      `The sheet ${quote(search.sheet)} is not looked for, since this is a text file.`,
    );
  for (const find of [headed, supplied]) {
    for (const grid of grids) {
      const found = find(grid, search);
      if (found) return [new Table(name, found.grid, found.headerAt)];
    }
  }
  throw noHeader(name, grids, search.shape);
}

async function workbookTables(source: Source, search: Search): Promise<Table[]> {
  const { limits, sheet: wanted } = search;
  const name = nameOf(source);
  const { workbookSheets } = await import('./workbook');
  const sheets = await workbookSheets(name, await contentOf(source, limits.workbookBytes), limits);
  const chosen = sheets.filter(({ sheet, hidden }) =>
    wanted ? foldName(sheet) === foldName(wanted) : !hidden,
  );
  if (wanted && chosen.length === 0) {
    const names = sheets.map(({ sheet }) => sheet);
    const message = `it has no sheet ${quote(wanted)}, only ${listed(names.map(quote))}.${didYouMean(wanted, names)}`;
    throw new Refusal({ where: name, message });
  }
  const tables = chosen.flatMap((sheet) => {
    const found = headed(sheet, search) ?? supplied(sheet, search);
    return found ? [new Table(name, found.grid, found.headerAt, sheets.length > 1)] : [];
  });
  if (tables.length === 0) throw noHeader(name, chosen, search.shape);
  const unread = sheets.filter(
    (sheet) => sheet.head.length > 0 && !tables.some(({ grid }) => grid.sheet === sheet.sheet),
  );
  if (!wanted && unread.length > 0) {
    const names = listed(unread.map(({ sheet }) => quote(sheet)));
    tell(search.account.assumed, `Sheets not read, being hidden or without such a table: ${names}.`);
  }
  return tables;
}

function headed(grid: Grid, search: Search): Headed | undefined {
  const rearranged = search.shape.rearrange?.(grid);
  if (rearranged) return rearranged;
  const headerAt = findHeader(grid, search);
  return headerAt < 0 ? undefined : { grid, headerAt };
}

function supplied(grid: Grid, { shape }: Search): Headed | undefined {
  return shape.supplyHeader?.(grid);
}

function findHeader({ head }: Grid, { shape, limits }: Search): number {
  const rows = head.map(({ cells }) => cells);
  const scores = rows
    .slice(0, limits.titleRows + 1)
    .map((cells, at) =>
      cells.some(isFilled) && cells.length > 1 ? shape.scoreHeader(cells, rows.slice(at + 1)) : 0,
    );
  const best = Math.max(0, ...scores);
  return best > 0 ? scores.indexOf(best) : -1;
}

function noHeader(where: string, [grid]: Grid[], { expected }: TableShape): Refusal {
  const first = grid?.head[0]?.cells.join(grid.separator);
  if (first === undefined) return new Refusal({ where, message: `the file is empty. It needs ${expected}.` });
  return new Refusal({
    where,
    message: `no header was found. It needs ${expected}, and it begins ${quote(first)}.`,
  });
}
