import { message } from '@porteo/messages';
import type { Headed } from '../tables/find-tables';
import { type Cell, type Grid, gridFrom, isFilled } from '../tables/grid';
import { timeKindOf } from '../time/stamp-columns';
import { isNumber } from '../values/numbers';

/** Names the columns of a table that begins with its data. Those that no content explains go by their numbers. */
export function supplyHeader(grid: Grid): Headed | undefined {
  const isDate = (cell: Cell, column: number): boolean =>
    /stamp|date/.test(timeKindOf(cell, column === 0 && String(cell).length >= 10));
  const headerAt = grid.head.findIndex(({ cells }) => cells.some(isDate) && cells.some(isNumber));
  const first = grid.head[headerAt];
  if (!first) return undefined;
  const dateAt = first.cells.findIndex(isDate);
  const rows = grid.head.slice(headerAt).map(({ cells }) => cells);
  const hasTimes = rows.some((cells) => timeKindOf(cells[dateAt] ?? '', true) === 'stamp');
  const names = first.cells.map((cell, column) => {
    if (column === dateAt) return 'date';
    if (column === dateAt + 1 && hasTimes && isDate(cell, column)) return 'end';
    if (column === dateAt + 1 && !hasTimes) return 'time';
    return column === 0 && isFilled(cell) && !isNumber(cell) ? 'meter' : `column ${column + 1}`;
  });
  if (names.includes('end')) names[dateAt] = 'start';
  const values = names.filter((name, column) => name.startsWith('column') && isNumber(first.cells[column]!));
  if (values.length === 1) names[names.indexOf(values[0]!)] = 'value';
  const head = [...grid.head];
  head.splice(headerAt, 0, { cells: names, line: first.line - 1 });
  const notes = [message('header-supplied')];
  return { grid: gridFrom(grid, { head, notes }), headerAt };
}
