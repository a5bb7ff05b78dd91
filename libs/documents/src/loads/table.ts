import { Decimal, type Month } from '@porteo/kernel';
import { type Language, nameOf } from '@porteo/messages';
import { LOAD_COLUMNS, type LoadCell, type LoadColumn, type LoadTable } from '@porteo/regulation';
import { BOM, textCell } from '../files/csv';
import { safeFileName } from '../files/names';
import { type Cell, column as sheetColumn } from '../workbook/sheet';

const FIGURES = ['number', 'kw', 'share', 'percent'];
/** A spreadsheet keeps no more of a number, so a longer one is written as text. */
const MAX_DIGITS = 15;
const WIDTHS = { least: 14, most: 40 };

/** `rio-claro-loads-2025-07.xlsx` */
export function loadsFileName(contract: string, month: Month, extension: string): string {
  return safeFileName(`${contract}-loads-${month}`, extension);
}

/** In English the titles are the fields' names. */
export function loadsCsv({ columns, rows }: LoadTable, language: Language): string {
  const header = columns.map((column) => nameOf('loadColumn', column, language));
  const texts = rows.map((row) => columns.map((column) => loadCellText(row[column], column, language)));
  return BOM + [header, ...texts].map((cells) => `${cells.map(textCell).join(',')}\r\n`).join('');
}

/** What is not a figure is in a column of text, so that it keeps its leading zeros when it is edited. */
export async function loadsWorkbook({ columns, rows }: LoadTable, language: Language): Promise<Buffer> {
  const { xlsxOf } = await import('../workbook/xlsx');
  const cells = rows.map((row) =>
    columns.map((column): Cell => {
      const text = loadCellText(row[column], column, language);
      return isFigure(column) && text !== '' && new Decimal(text).sd() <= MAX_DIGITS ? Number(text) : text;
    }),
  );
  const headers = columns.map((column, at) => {
    const width = cells.reduce((most, row) => Math.max(most, JSON.stringify(row[at]).length), WIDTHS.least);
    const format = isFigure(column) ? 'general' : 'text';
    return sheetColumn(nameOf('loadColumn', column, language), Math.min(width, WIDTHS.most), format);
  });
  const name = language === 'es' ? 'Cargas' : 'Loads';
  return xlsxOf([{ name, columns: headers, rows: cells, frozenColumns: 1 }]);
}

export function loadCellText(cell: LoadCell | undefined, column: LoadColumn, language: Language): string {
  const { kind, words } = LOAD_COLUMNS[column];
  const textOf = (value: string | boolean): string => {
    if (isFigure(column) || kind === 'hours') return new Decimal(String(value)).toFixed();
    return (language === 'es' && words?.find(([each]) => each === value)?.[1]) || String(value);
  };
  return [cell ?? []].flat().map(textOf).join(' ');
}

function isFigure(column: LoadColumn): boolean {
  return FIGURES.includes(LOAD_COLUMNS[column].kind);
}
