import type { Message } from '@porteo/messages';
import type { Garbled } from '../files/text';

/** Trimmed text, or a number that a spreadsheet or JSON stored as one and so has no spelling to doubt. */
export type Cell = string | number;

/** Takes a row and its number as an editor shows it, and returns `false` to stop. */
export type RowVisitor = (cells: Cell[], line: number) => boolean | void;

/** Takes rows of a text file without their being split into cells. */
export interface Shortcut {
  /**
   * After the row from `from` to `next` has been visited as `line`, takes any number of the whole rows that follow it.
   * None of them may have a quote. Returns where they end.
   */
  follow(text: string, from: number, next: number, line: number): number;
  /** How many rows the last call took. */
  readonly rows: number;
}

export interface NumberedRow {
  cells: Cell[];
  line: number;
}

/** Rows of cells, before anything is known of their meaning: a text file, or one sheet of a workbook. */
export interface Grid {
  sheet?: string;
  separator?: string;
  /** The first rows that are not empty. */
  head: NumberedRow[];
  /** The form of the file, in words. */
  describe(): Message;
  /** Streams every row from the start. It may be called again. */
  scan(visit: RowVisitor, shortcut?: Shortcut): Promise<void>;
  /** Whether each row of the file has become several, one for each of its columns of hours. */
  isUnfolded?: boolean;
  /** After a scan: what its owner should know of how its rows were rearranged. */
  notes?: Message[];
  /** After a scan: whether the last row had no line end, as in a file that was cut off. */
  endsOpen?: boolean;
  /** After a scan: what shows that its code page may have been guessed wrong. */
  garbled?: Garbled;
}

/** `grid` with other rows. What a scan finds out is still asked of `grid` itself. */
export function gridFrom(grid: Grid, changes: Partial<Grid>): Grid {
  return {
    sheet: grid.sheet,
    separator: grid.separator,
    head: grid.head,
    describe: () => grid.describe(),
    scan: (visit) => grid.scan(visit),
    get endsOpen() {
      return grid.endsOpen;
    },
    get garbled() {
      return grid.garbled;
    },
    ...changes,
  };
}

/** Enough for the titles, the header and a sample of the data. */
export const HEAD_ROWS = 200;

export function isFilled(cell: Cell | undefined): boolean {
  return cell !== undefined && cell !== '';
}

/** A visitor that fills `head` and then stops. */
export function collectHead(head: NumberedRow[]): RowVisitor {
  return (cells, line) => !cells.some(isFilled) || head.push({ cells, line }) < HEAD_ROWS;
}
