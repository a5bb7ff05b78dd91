import { Faults, type Month, type Where } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  type CfePart,
  type CfeRow,
  CHECKED_BLOCKS,
  CHECKED_PLANT_ROWS,
  isEmptyRow,
  LOAD_BLOCKS,
  type LoadBlock,
  type LoadRows,
  PLANT_ROWS,
  type PlantRow,
  type PlantRows,
} from '@porteo/regulation';
import { type Cell, isFilled } from '../tables/grid';
import { bareKeyOf } from '../tables/headers';
import { Columns, isGroupHeader, isPeriodHeader } from './columns';

const MAX_LABEL_LENGTH = 300;
const SUBTOTAL = /^(sub)?total(es)?$/i;

function byKey<Name extends string>(titles: Record<Name, string>): Map<string, Name> {
  return new Map(Object.entries<string>(titles).map(([name, title]) => [bareKeyOf(title), name as Name]));
}

const PLANT_ROW_KEYS = byKey(PLANT_ROWS).set('totalporteado', 'transported');
const BLOCK_KEYS = byKey(LOAD_BLOCKS);

type Rows<Name> = Map<Name, { row: CfeRow; line: number }>;

/** The rows under one title: a part of the month, or the sum of the parts. */
export class Section {
  /** The titles of rows and blocks that have figures, and that we do not know. */
  readonly unknown = new Set<string>();
  private groups?: Cell[];
  private columns?: Columns;
  private readonly plant: Rows<PlantRow> = new Map();
  private readonly blocks = new Map<LoadBlock, Rows<string>>();
  /** A title that we do not know stands as text. */
  private block?: { name: LoadBlock } | string;
  private readonly rowFaults = new Faults();

  constructor(
    readonly month: Month,
    readonly part: number,
    /** The file, the sheet and the row of its title. */
    readonly where: Where,
    private readonly placeOf: (line: number) => Where,
  ) {}

  get hasHours(): boolean {
    return this.columns?.hasHours ?? false;
  }

  add(cells: Cell[], line: number): void {
    if (this.columns) {
      try {
        this.addRow(this.columns, cells, line);
      } catch (error) {
        this.rowFaults.absorb(error, this.placeOf(line));
      }
    } else if (this.groups && isPeriodHeader(cells)) {
      this.columns = this.rowFaults.attempt(() => new Columns(this.groups!, cells), this.placeOf(line));
      this.rowFaults.throwIfAny();
    } else if (isGroupHeader(cells)) this.groups = cells;
  }

  /** @throws Refusal naming what is missing or unreadable. */
  finish(): CfePart {
    const faults = new Faults();
    if (!this.columns) faults.add(this.where, message('cfe-column-missing', { column: 'KWH Base' }));
    faults.throwIfAny();
    // A block that has lost its title repeats the loads of the one above, so this comes before the rows' faults.
    for (const [name, block] of Object.entries(LOAD_BLOCKS))
      if (!this.blocks.has(name as LoadBlock))
        faults.add(this.where, message('cfe-block-missing', { block }));
    faults.throwIfAny();
    this.rowFaults.throwIfAny();

    for (const name of CHECKED_PLANT_ROWS.filter((each) => !this.plant.has(each)))
      faults.add(this.where, message('cfe-row-missing', { row: PLANT_ROWS[name] }));
    const labels = new Set([...this.blocks.values()].flatMap((rows) => [...rows.keys()]));
    for (const name of CHECKED_BLOCKS) {
      const [rows, block] = [this.blocks.get(name)!, LOAD_BLOCKS[name]];
      if (rows.size === 0) faults.add(this.where, message('cfe-block-missing', { block }));
      else
        for (const label of labels)
          if (!rows.has(label)) faults.add(this.where, message('cfe-block-lacks-load', { block, label }));
    }
    faults.throwIfAny();

    const rowsOf = (label: string): LoadRows => {
      const rows = [...this.blocks].map(([name, block]) => [name, block.get(label)?.row] as const);
      return Object.fromEntries(
        rows.filter(([name, row]) => row && (name !== 'backup' || !isEmptyRow(row))),
      ) as LoadRows;
    };
    return {
      plant: Object.fromEntries([...this.plant].map(([name, { row }]) => [name, row])) as PlantRows,
      loads: [...labels].map((label) => ({ label, rows: rowsOf(label) })),
    };
  }

  private addRow(columns: Columns, cells: Cell[], line: number): void {
    const label = String(cells.slice(0, columns.first).findLast(isFilled) ?? '').replace(
      /[\s\p{Cc}]+/gu,
      ' ',
    );
    if (!columns.hasFigures(cells)) return this.beginBlock(label);
    const { block } = this;
    if (label === '') return this.rowFaults.add(this.placeOf(line), message('cfe-row-has-no-label'));
    if (label.length > MAX_LABEL_LENGTH)
      return this.rowFaults.add(
        this.placeOf(line),
        message('cfe-label-too-long', { label, limit: MAX_LABEL_LENGTH }),
      );
    const keep = <Name>(rows: Rows<Name>, name: Name, isLenient: boolean): void => {
      const first = rows.get(name);
      if (first) this.rowFaults.add(this.placeOf(line), message('cfe-row-twice', { label, row: first.line }));
      else rows.set(name, { row: columns.row(cells, isLenient), line });
    };

    if (typeof block === 'object') {
      if (!SUBTOTAL.test(label)) keep(this.blocks.get(block.name)!, label, block.name === 'backup');
      return;
    }
    const name = PLANT_ROW_KEYS.get(bareKeyOf(label));
    if (name) keep(this.plant, name, !(CHECKED_PLANT_ROWS as readonly PlantRow[]).includes(name));
    else this.unknown.add(block ?? label);
  }

  private beginBlock(title: string): void {
    if (title === '') return;
    const name = BLOCK_KEYS.get(bareKeyOf(title));
    if (name && !this.blocks.has(name)) this.blocks.set(name, new Map());
    if (name) this.block = { name };
    else if (this.blocks.size > 0) this.block = title;
  }
}
