import { at, foldName, Refusal, suggestion, type Where } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { type Account, assume, quotedList } from '../account';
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
  /** The header that it needs, for the refusal of a file that has none. */
  expected: Message;
  /** 0 where `cells` is not its header. The highest score wins, and the first row among equals. */
  scoreHeader(cells: Cell[], below: Cell[][]): number;
  /** For a table whose rows may have no figure: whether the first is data, although it looks like a row of units. */
  isData?: (header: Cell[], cells: Cell[]) => boolean;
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

const OTHER_FORMATS: [RegExp, Message][] = [
  [/^\xd0\xcf.\xe0/, message('file-is-xls')],
  [/^%PDF/, message('file-is-pdf')],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, message('file-is-web-page')],
];

/** The table of a text file, or those of a workbook's sheets. The content tells the format, never the name. */
export async function findTables(source: Source, search: Search): Promise<Table[]> {
  const name = nameOf(source);
  const signature = await signatureOf(source, search.limits);
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(signature));
  if (other) throw new Refusal(at(name, other[1]));
  if (signature.startsWith(ZIP_SIGNATURE)) return workbookTables(source, search);
  const grids = await delimitedGrids(source, search.limits);
  if (search.sheet) assume(search.account, message('sheet-of-text-file', { sheet: search.sheet }));
  for (const find of [headed, supplied]) {
    for (const grid of grids) {
      const found = find(grid, search);
      if (found) return [new Table(name, found.grid, found.headerAt, false, search.shape.isData)];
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
    const fault = message('sheet-not-found', {
      sheet: wanted,
      sheets: quotedList(names),
      hint: suggestion(wanted, names),
    });
    throw new Refusal(at(name, fault));
  }
  const tables = chosen.flatMap((sheet) => {
    const found = headed(sheet, search) ?? supplied(sheet, search);
    return found ? [new Table(name, found.grid, found.headerAt, sheets.length > 1, search.shape.isData)] : [];
  });
  if (tables.length === 0) throw noHeader(name, chosen, search.shape);
  const unread = sheets.filter(
    (sheet) => sheet.head.length > 0 && !tables.some(({ grid }) => grid.sheet === sheet.sheet),
  );
  if (!wanted && unread.length > 0) {
    const names = quotedList(unread.map(({ sheet }) => sheet));
    assume(search.account, message('sheets-not-read', { sheets: names }));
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

function noHeader(where: Where, [grid]: Grid[], { expected }: TableShape): Refusal {
  const first = grid?.head[0]?.cells.join(grid.separator);
  if (first === undefined) return new Refusal(at(where, message('table-file-empty', { expected })));
  return new Refusal(at(where, message('table-header-not-found', { expected, first })));
}
