import { Faults } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import { chunksOf, nameOf, type Source } from '../files/source';
import { type Garbled, TextReader } from '../files/text';
import type { Limits } from '../limits';
import { collectHead, type Grid, type NumberedRow, type RowVisitor, type Shortcut } from './grid';
import { RowSplitter } from './row-splitter';

/** The comma comes last, so that it loses a tie: it is also a decimal mark. */
const SEPARATORS = new Map([
  ['\t', message('separator-tabs')],
  [';', message('separator-semicolons')],
  ['|', message('separator-bars')],
  [',', message('separator-commas')],
]);

/** A text file split by each separator that it holds, the one that gives the most even rows first. */
export async function delimitedGrids(source: Source, limits: Limits): Promise<Grid[]> {
  let [start, isWhole] = ['', true];
  for await (const piece of piecesOf(source, new TextReader(nameOf(source)), limits)) {
    if (start.length > limits.rowCharacters) {
      isWhole = false;
      break;
    }
    start += piece;
  }
  const present = [...SEPARATORS.keys()].filter((separator) => start.includes(separator));
  const grids = (present.length > 0 ? present : [',']).map((mark) => new DelimitedGrid(source, mark, limits));
  const faults = new Faults();
  for (const grid of grids) {
    const splitter = new RowSplitter(nameOf(source), grid.separator, limits, collectHead(grid.head));
    if (grids.length === 1) splitter.push(start, isWhole);
    else faults.attempt(() => splitter.push(start, isWhole));
  }
  if (grids.every(({ head }) => head.length === 0)) faults.throwIfAny();
  return grids.sort((a, b) => evenRows(b.head) - evenRows(a.head));
}

/** How many rows have the commonest number of cells. */
function evenRows(rows: NumberedRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) {
    if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  }
  return Math.max(0, ...counts.values());
}

async function* piecesOf(source: Source, reader: TextReader, limits: Limits): AsyncGenerator<string> {
  for await (const chunk of chunksOf(source, limits)) yield await reader.read(chunk);
  yield await reader.read(Buffer.alloc(0), true);
}

class DelimitedGrid implements Grid {
  readonly head: NumberedRow[] = [];
  endsOpen = false;
  garbled: Garbled | undefined;
  private encoding = 'UTF-8';

  constructor(
    private readonly source: Source,
    readonly separator: string,
    private readonly limits: Limits,
  ) {}

  describe(): Message {
    return message('format-delimited', {
      encoding: this.encoding,
      separator: SEPARATORS.get(this.separator)!,
    });
  }

  async scan(visit: RowVisitor, shortcut?: Shortcut): Promise<void> {
    const reader = new TextReader(nameOf(this.source));
    const splitter = new RowSplitter(nameOf(this.source), this.separator, this.limits, visit, shortcut);
    let endsOpen = (this.endsOpen = false);
    for await (const piece of piecesOf(this.source, reader, this.limits)) {
      if (!splitter.push(piece, false)) return;
      if (piece !== '') endsOpen = !piece.endsWith('\n');
    }
    this.encoding = reader.encoding ?? this.encoding;
    this.endsOpen = endsOpen;
    this.garbled = reader.garbled;
    splitter.push('', true);
  }
}
