import { at, Refusal } from '@porteo/kernel';
import { type Coded, type Message, message, type Place, quote } from '@porteo/messages';
import { type Account, assume, shortList, understand } from '../account';
import { doubtedCodePage, unknownCodePage } from '../files/text';
import { type Cell, type Grid, isFilled, type NumberedRow, type Shortcut } from './grid';
import { keyOf, wordsOf } from './headers';

export interface DataVisitor {
  row(cells: Cell[], line: number): void;
  /** A row whose cells do not line up with the header. */
  broken(line: number, reason: Message): void;
  shortcut?: Shortcut;
}

const TOTAL = /^(gran |grand |sub ?)?(total(es|s)?|sumas?|sum|promedio|average|maximo|minimo|max|min)\b/;
const REMARK = /^(#(?![A-Z/]+[\d!?]*$)|\*|`|\/\w|\w{1,2}\/ |-{3}|={3})|:$/;
const UNIT =
  /^[([].*[)\]]$|^(\$|mxn|pesos)|^([kmg]?(wh?|varh?|vah?)|%|min|units?|unidad(es)?|hh:?mm|dd\/mm\S*|-)$/i;
/** So many rows with the same number of decimals show that the last, with fewer, was cut. */
const EVEN_ROWS = 50;

/** A header and the rows under it, without the titles, units, totals and remarks that people add. */
export class Table {
  readonly header: string[];
  /** The text of the rows above the header. */
  readonly titles: string[];
  /** The first rows of data. */
  readonly sample: Cell[][];
  readonly where: Place;
  readonly headerPlace: Place;
  private readonly headerKeys: string;
  private readonly lastHeaderLine: number;
  private readonly samples: Cell[][] = [];
  private asides: string[] = [];

  constructor(
    readonly file: string | Coded,
    readonly grid: Grid,
    headerAt: number,
    namesSheet = false,
    isData?: (header: Cell[], cells: Cell[]) => boolean,
  ) {
    const { head } = grid;
    const [above, names, below] = [head[headerAt - 1], head[headerAt]!, head[headerAt + 1]];
    const units = below && isUnitsRow(below.cells) && !isData?.(names.cells, below.cells) ? below : undefined;
    this.header = joinHeader(above, names, units);
    this.headerKeys = keyOf(names.cells.join(''));
    this.lastHeaderLine = (units ?? names).line;
    this.titles = head.slice(0, headerAt).map(({ cells }) => cells.filter(isFilled).join(' '));
    this.sample = head
      .filter(({ cells, line }) => line > this.lastHeaderLine && !this.isAside(cells))
      .map(({ cells }) => cells);
    this.where = namesSheet ? [file, message('at-sheet', { sheet: grid.sheet })] : [file];
    this.headerPlace = names.line > 0 ? this.placeOf(names.line) : this.where;
    const width = widthOf(this.sample, names.cells, grid);
    while (this.header.length < width) this.header.push('');
  }

  placeOf(line: number): Place {
    return [...this.where, message('at-row', { row: line })];
  }

  /** The file's name, which may tell what it holds. Rows that a program gave have none. */
  get fileName(): string {
    return typeof this.file === 'string' ? this.file : '';
  }

  /** The filled cells of a column in the sample. */
  sampleOf(column: number): readonly Cell[] {
    return (this.samples[column] ??= this.sample.map((cells) => cells[column] ?? '').filter(isFilled));
  }

  /** Streams the rows under the header. It may be called again. */
  async scan(visitor: DataVisitor): Promise<void> {
    this.asides = [];
    const width = this.header.length;
    await this.grid.scan((cells, line) => {
      if (line <= this.lastHeaderLine || ((cells[0] ?? '') === '' && !cells.some(isFilled))) return;
      if (cells.length > width && cells.slice(width).some(isFilled) && !this.isAside(cells)) {
        const hint = this.grid.separator === ',' ? message('comma-needs-quotes') : undefined;
        visitor.broken(
          line,
          message('row-has-extra-cells', {
            cells: cells.length,
            headers: width,
            text: cells.join(this.grid.separator),
            hint,
          }),
        );
      } else if (this.grid.endsOpen && this.looksCut(cells)) {
        visitor.broken(line, message('last-row-cut-off', { text: cells.join(this.grid.separator) }));
      } else visitor.row(cells, line);
    }, visitor.shortcut);
  }

  /** For a row that did not read as data: passes over it, and says so, if it is a total, a remark or the header again. */
  setAside(cells: Cell[], line: number): boolean {
    if (!this.isAside(cells)) return false;
    this.passOver(line);
    return true;
  }

  /** Leaves out a row that is no data, and says so in the report. */
  passOver(line: number): void {
    if (this.asides.at(-1) === `${line}`) return;
    if (this.asides.push(`${line}`) > 1e6) throw new Refusal(at(this.where, message('mostly-not-a-table')));
  }

  /** After a scan. A wrong code page is harmless in a title or a remark, and never in a name that is stored. */
  refuseGarbled(name: string): void {
    const { garbled } = this.grid;
    if (garbled?.isSure && /\P{ASCII}/u.test(name)) throw unknownCodePage(this.file, garbled.word);
  }

  /** Adds to `account` what the last scan found, and the columns that nothing read. */
  report(account: Account, unread: readonly (string | Message)[]): void {
    const { grid, asides } = this;
    const sheet = grid.sheet === undefined ? undefined : message('of-sheet', { sheet: grid.sheet });
    understand(account, message('table-found', { format: grid.describe(), row: this.lastHeaderLine, sheet }));
    if (asides.length > 0) {
      assume(account, message('rows-passed-over', { count: asides.length, rows: shortList(asides), sheet }));
    }
    if (unread.length > 0)
      assume(account, message('columns-not-read', { columns: shortList(unread.map(quotedName)) }));
    for (const note of grid.notes ?? []) assume(account, note);
    if (grid.garbled) assume(account, doubtedCodePage(grid.garbled.word));
    if (grid.endsOpen) assume(account, message('last-row-taken-whole'));
  }

  private isAside(cells: Cell[]): boolean {
    if (/^\d/.test(String(cells[0])) && !cells.some(hasWord)) return false;
    const filled = cells.filter(isFilled).map(String);
    const first = filled[0] ?? '';
    const isProse = filled.every((text) => !/^[\d$+-]/.test(text)) && first.includes(' ');
    return (
      REMARK.test(first) ||
      (isProse && (filled.length === 1 || first.includes(':') || /^\D{40}/.test(first))) ||
      filled.slice(0, 4).some((text) => TOTAL.test(wordsOf(text).join(' '))) ||
      keyOf(cells.join('')) === this.headerKeys
    );
  }

  private looksCut(cells: Cell[]): boolean {
    const rows = this.sample.slice(0, -1);
    if (rows.length === 0 || this.isAside(cells)) return false;
    if (rows.every((row) => row.length > cells.length)) return true;
    const decimals = (row: Cell[]): number =>
      /[.,](\d+)$/.exec(String(row[cells.length - 1]))?.[1]!.length ?? 0;
    const usual = decimals(rows[0]!);
    return (
      rows.length >= EVEN_ROWS && decimals(cells) < usual && rows.every((row) => decimals(row) === usual)
    );
  }
}

/** A column as a message names it: its header in quotes, or the words for one that has none. */
export function quotedName(column: string | Message): string | Message {
  return typeof column === 'string' ? quote(column) : column;
}

/** People write beside a table, under no header. But in text, a number there may be half of one that a comma split. */
function widthOf(sample: Cell[][], names: Cell[], { separator }: Grid): number {
  const named = names.findLastIndex(isFilled) + 1;
  if (separator !== undefined && sample.every(({ length }) => length <= named)) return 0;
  const width = Math.max(names.length, ...sample.map((cells) => cells.findLastIndex(isFilled) + 1));
  if (separator === undefined) return width;
  const beyond = sample.flatMap((cells) => cells.slice(named).filter(isFilled));
  return beyond.length > 0 && beyond.every((cell) => /^\p{L}{2}/u.test(String(cell))) ? width : 0;
}

function hasWord(cell: Cell): boolean {
  return /[a-z]{3}/i.test(String(cell));
}

function isUnitsRow(cells: Cell[]): boolean {
  const filled = cells.filter(isFilled).map(String);
  return filled.every((text) => !/^[$\s+-]*\d/.test(text)) && filled.some((text) => UNIT.test(text));
}

/** One name a column, from a header that may have groups above it or units below. A group spans to the next. */
function joinHeader(
  above: NumberedRow | undefined,
  names: NumberedRow,
  units: NumberedRow | undefined,
): string[] {
  const textAt = (row: NumberedRow, column: number): string => String(row.cells[column] ?? '');
  const spanning = (row: NumberedRow, column: number): string =>
    String(row.cells.slice(0, column + 1).findLast(isFilled) ?? '');
  const header = Array.from(
    { length: Math.max(names.cells.length, units?.cells.length ?? 0) },
    (_, column) => {
      const name = textAt(names, column);
      const unit = units ? textAt(units, column).replace(/^[([]|[)\]]$|^-$/g, '') : '';
      if (unit) return `${spanning(names, column)} (${unit})`;
      const isRepeated = name !== '' && names.cells.indexOf(name) !== names.cells.lastIndexOf(name);
      return isRepeated && above?.line === names.line - 1
        ? `${spanning(above, column)} ${name}`.trim()
        : name;
    },
  );
  return header.slice(0, header.findLastIndex(Boolean) + 1);
}
