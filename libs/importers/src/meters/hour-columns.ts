import { type Message, message } from '@porteo/messages';
import { quotedList } from '../account';
import type { Headed } from '../tables/find-tables';
import { type Cell, type Grid, gridFrom, isFilled, type NumberedRow } from '../tables/grid';
import { keyOf } from '../tables/headers';
import { namesTime, timeKindOf } from '../time/stamp-columns';
import { DAY_MINUTES, readTime, splitRange } from '../values/times';
import { namesIdentifier, quantityOf, unitIn } from './quantities';

/** The columns of a day's hours or intervals, and the header and the cell that each becomes. */
interface Hours {
  from: number;
  header: string;
  labels: string[];
  /** How many of them an ordinary day has. */
  ordinary: number;
}

const INTERVALS_OF_A_DAY = [24, 48, 96, 144, 288];
const FEWEST_COLUMNS = 23;
const SAMPLED_ROWS = 2000;
const NUMBERED =
  /^(?:h|he|hr|hora|hour|horaending|hourending|i|int|intervalo?|p|periodo?|q|v)?(\d{1,3})(?:h|hr|hrs)?$/;
const NAMES_HOUR = /^(hora|hour|time|timestamp|start|end|intervalo?)$/;
const UNIT = /[ _]*[([]?(?<![a-z])[kmg]?wh?(?![a-z])[)\]]?[ _]*/i;

/** A table with a row for each day and a column for each hour, as one with a row for each hour. */
export function unfoldHours(grid: Grid): Headed | undefined {
  for (const [headerAt, { cells }] of grid.head.entries()) {
    // The header comes before the first date, so most tables are told by their first two rows.
    if (cells.filter(isFilled).length > 1 && /stamp|date/.test(timeKindOf(cells[0]!, false)))
      return undefined;
    const hours = cells.length > FEWEST_COLUMNS ? (numberedHours(cells) ?? clockHours(cells)) : undefined;
    if (hours) return hasTimes(grid, headerAt) ? undefined : unfolded(grid, headerAt, hours);
  }
  return undefined;
}

/** Where the rows have times of day, numbered columns are meters. */
function hasTimes({ head }: Grid, headerAt: number): boolean {
  const names = head[headerAt]!.cells;
  const isTime = (cell: Cell, column: number): boolean =>
    /stamp|clock|whole/.test(timeKindOf(cell, NAMES_HOUR.test(keyOf(names[column] ?? ''))));
  return head.slice(headerAt + 1, headerAt + 6).some(({ cells }) => cells.slice(0, 8).some(isTime));
}

function numberedHours(cells: Cell[]): Hours | undefined {
  const numbers = cells.map((cell) => Number(NUMBERED.exec(keyOf(String(cell).replace(UNIT, '')))?.[1]));
  const from = numbers.findIndex((number, at) => number >= 0 && numbers[at + 1]! >= 0);
  const to = numbers.findLastIndex((number) => number >= 0) + 1;
  const sorted = numbers.slice(from, to).sort((a, b) => a - b);
  if (from < 0 || sorted[0]! > 1 || sorted.some((number, at) => number !== sorted[0]! + at)) return undefined;
  const count = sorted.length;
  const ordinary = INTERVALS_OF_A_DAY.find((each) => Math.abs(count - each) <= each / 24);
  const labels = numbers.slice(from, to).map(String);
  return ordinary ? { from, header: ordinary === 24 ? 'hour' : 'interval', labels, ordinary } : undefined;
}

function clockHours(cells: Cell[]): Hours | undefined {
  const texts = cells.map((cell) =>
    String(cell)
      .replace(UNIT, '')
      .replace(/^(\d\d?) ?(?:-|–|a|to) ?(\d\d?)$/, '$1:00-$2:00'),
  );
  const times = texts.map((text) => readTime(splitRange(text)?.[0] ?? text));
  const from = times.findIndex((time) => time?.date === '');
  const to = times.findLastIndex((time) => time?.date === '') + 1;
  if (from < 0 || to - from < FEWEST_COLUMNS) return undefined;
  const labels = texts.slice(from, to);
  const areEnds = times[from]!.minute > 0 && times[to - 1]!.minute % DAY_MINUTES === 0;
  if (areEnds) labels[labels.length - 1] = '24:00';
  const header = areEnds ? 'end time' : times[from]!.minute === 0 ? 'start time' : 'time';
  return { from, header, labels, ordinary: labels.length };
}

function unfolded(grid: Grid, headerAt: number, { from, header, labels, ordinary }: Hours): Headed {
  const { cells: names, line: headerLine } = grid.head[headerAt]!;
  const to = from + labels.length;
  const others = [...names.keys()].filter((column) => column < from || column >= to);
  const next = grid.head[headerAt + 1];
  const units =
    next?.cells.slice(from, to).every((cell) => unitIn(String(cell)) && next.cells[from] === cell) &&
    next.cells.length >= to
      ? next
      : undefined;
  const dataAt = headerAt + (units ? 2 : 1);
  const below = grid.head[dataAt]?.cells ?? [];
  // A figure beside the hours is the day's total or its peak, and no value of any one hour.
  const isFigure = (column: number): boolean => {
    const name = String(names[column]);
    if (!/^[\d ,.]+$/.test(String(below[column] ?? '')) || namesTime(name) || namesIdentifier(name))
      return false;
    return column >= to || quantityOf(name, column).kind === 'active';
  };
  const [figures, kept] = [others.filter(isFigure), others.filter((column) => !isFigure(column))];
  const totals = figures.map((column) => String(names[column])).filter((name) => /total|sum/i.test(name));
  // A day's total has the unit of its values only where they are whole hours, in which a kW makes a kWh.
  const stating = [names[from], units?.cells[from], ...(ordinary === 24 ? totals : [])];
  const unit = stating.map((text) => unitIn(String(text))).find(Boolean);
  const valueName = unit ? `value (${unit})` : 'value';
  const dateAt = kept.findIndex((column) =>
    /stamp|date/.test(timeKindOf(below[column] ?? '', namesTime(names[column]!))),
  );
  const notes: Message[] = [];
  // Numbered columns may come in any order, as H1, H10, H11 do when a program sorts them as text.
  const order = [...labels.keys()].sort((a, b) => Number(labels[a]) - Number(labels[b]) || 0);

  let blanks = 0;
  const rowsOf = (cells: Cell[]): Cell[][] => {
    const fixed = kept.map((column) => cells[column] ?? '');
    const isShifted = cells.slice(names.length).some(isFilled);
    if (isShifted) return [cells];
    const isHeader = cells.join() === names.join();
    if (isHeader || !cells.slice(from, to).some(isFilled)) return isHeader ? [] : blankRow(cells, fixed);
    return order.flatMap((at) => {
      const label = labels[at]!;
      const value = cells[from + at] ?? '';
      if (!isFilled(value) && !(Number(label) > ordinary)) blanks++;
      return isFilled(value) ? [[...fixed, label, value]] : [];
    });
  };
  /** A day with no values is a gap. Anything else, such as a remark, is the table's to judge. */
  const blankRow = (cells: Cell[], fixed: Cell[]): Cell[][] => {
    if (timeKindOf(fixed[dateAt] ?? '', true) !== 'date') return [cells.filter(isFilled)];
    blanks += ordinary;
    return [];
  };

  const head: NumberedRow[] = [
    ...grid.head.slice(0, headerAt),
    { cells: [...kept.map((column) => names[column]!), header, valueName], line: headerLine },
    ...grid.head
      .slice(dataAt, dataAt + Math.ceil(SAMPLED_ROWS / labels.length))
      .flatMap(({ cells, line }) => rowsOf(cells).map((row) => ({ cells: row, line }))),
  ];
  const scan: Grid['scan'] = async (visit) => {
    blanks = notes.length = 0;
    await grid.scan(
      (cells, line) =>
        line <= (units?.line ?? headerLine) || rowsOf(cells).every((row) => visit(row, line) !== false),
    );
    if (figures.length > 0)
      notes.push(
        message('columns-not-read', { columns: quotedList(figures.map((column) => names[column])) }),
      );
    if (blanks > 0) notes.push(message('gaps-of-blank-cells', { count: blanks }));
  };
  return { grid: gridFrom(grid, { head, scan, notes, isUnfolded: true }), headerAt };
}
