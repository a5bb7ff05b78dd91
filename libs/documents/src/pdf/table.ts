import { MAX_ROWS_LISTED } from '../report/size';
import { numberText } from '../spanish/format';
import { BOTTOM, COLORS, LEFT, lineHeightOf, type Pages, type TextStyle, WIDTH } from './pages';

export interface Column {
  header?: string;
  /** In points. Columns without one share what is left. */
  width?: number;
  align?: 'right';
  color?: string;
}

/** A row with fewer cells than columns gives the rest of the width to its last. */
export interface Row extends TextStyle {
  cells: string[];
  fill?: string;
  /** How many of the rows that follow must share its page. */
  keepWith?: number;
}

interface Laid {
  row: Row;
  cells: { lines: string[]; x: number; width: number; style: TextStyle }[];
  lineCount: number;
  lineHeight: number;
}

const [PAD_X, PAD_Y] = [4, 2.2];
/** A row taller than this may continue on the next page. */
const MAX_KEPT_HEIGHT = 170;

export function text(header: string, width?: number): Column {
  return { header, width };
}

export function figure(header: string, width: number): Column {
  return { header, width, align: 'right' };
}

export function groupRow(label: string, keepWith = 2): Row {
  return { cells: [label], bold: true, fill: COLORS.tint, keepWith };
}

export function totalRow(cells: string[]): Row {
  return { cells, bold: true, fill: COLORS.tint };
}

/** The rows of a list's first items, and one that says how many more the workbook has. */
export function listed<Item>(
  items: readonly Item[],
  rowsOf: (item: Item) => (Row | string[])[],
  most = MAX_ROWS_LISTED,
): (Row | string[])[] {
  const rest = items.length - most;
  const more = { cells: [`Y ${numberText(rest)} más, que están en el libro de Excel.`], color: COLORS.muted };
  return [...items.slice(0, most).flatMap(rowsOf), ...(rest > 0 ? [more] : [])];
}

/** Draws a table across as many pages as it takes, with its headers on each. */
export function table(pages: Pages, columns: Column[], rows: (Row | string[])[], size = 8): void {
  const lay = (row: Row): Laid => layOut(pages, columns, { size, ...row });
  const headers = columns.map(({ header }) => header ?? '');
  const head = headers.some(Boolean)
    ? lay({ cells: headers, bold: true, size: size - 0.5, color: '#ffffff', fill: COLORS.brand })
    : undefined;
  const drawHead = (): void => head && draw(pages, head, 0, head.lineCount);
  const laid = rows.map((row) => lay(Array.isArray(row) ? { cells: row } : row));

  laid.forEach((each, index) => {
    const kept = laid.slice(index, index + 1 + (each.row.keepWith ?? 0));
    const height = Math.min(
      kept.reduce((total, next) => total + heightOf(next), 0),
      MAX_KEPT_HEIGHT,
    );
    if (pages.keep(height + (index === 0 && head ? heightOf(head) : 0)) || index === 0) drawHead();
    for (let from = 0; from < each.lineCount;) {
      if (from > 0 && pages.keep(Infinity)) drawHead();
      const fitting = Math.max(Math.floor((BOTTOM - pages.y - 2 * PAD_Y) / each.lineHeight + 1e-6), 1);
      const to = Math.min(from + fitting, each.lineCount);
      draw(pages, each, from, to);
      from = to;
    }
  });
  pages.y += 7;
}

function heightOf({ lineCount, lineHeight }: Laid): number {
  return lineCount * lineHeight + 2 * PAD_Y;
}

function layOut(pages: Pages, columns: Column[], row: Row): Laid {
  const fixed = columns.reduce((total, { width = 0 }) => total + width, 0);
  const shared = (WIDTH - fixed) / columns.filter(({ width }) => !width).length;
  let left = LEFT;
  const cells = row.cells.map((cell, index) => {
    const { width: own = shared, align, color } = columns[index]!;
    const outer = index === row.cells.length - 1 ? LEFT + WIDTH - left : own;
    const [x, width] = [left + PAD_X, outer - 2 * PAD_X];
    left += outer;
    const style: TextStyle = { align, color, ...row };
    // A figure that is too wide is set smaller: broken over two lines it would read as two.
    const isFigure = align === 'right' && /^[−$≈\d][$\d,.]+$/.test(cell);
    if (!isFigure) return { lines: pages.wrap(cell, width, style), x, width, style };
    const size = row.size! * Math.min(width / pages.widthOf(cell, style), 1);
    return { lines: [cell], x, width, style: { ...style, size } };
  });
  return {
    row,
    cells,
    lineCount: Math.max(...cells.map(({ lines }) => lines.length)),
    lineHeight: lineHeightOf(row),
  };
}

function draw(pages: Pages, laid: Laid, from: number, to: number): void {
  const height = heightOf({ ...laid, lineCount: to - from });
  if (laid.row.fill) pages.pdf.rect(LEFT, pages.y, WIDTH, height).fill(laid.row.fill);
  for (const { lines, x, width, style } of laid.cells) {
    lines.slice(from, to).forEach((line, index) => {
      pages.line(line, x, pages.y + PAD_Y + 0.6 + index * laid.lineHeight, width, style);
    });
  }
  pages.y += height;
  pages.rule(pages.y);
}
