import { at, Decimal, Faults, field, Refusal, sum } from '@porteo/kernel';
import { message, type Message, type Place } from '@porteo/messages';
import type { LoadCell, LoadColumn, LoadRow } from '@porteo/regulation';
import { quotedList } from '../account';
import { type Cell, isFilled } from '../tables/grid';
import type { Table } from '../tables/table';
import type { Conventions } from '../values/conventions';
import { CellReader, isGiven } from './cells';
import type { KnownNames } from './known';
import type { Layout } from './titles';

/** The terms have their own, lower limit on loads. */
const MAX_ROWS = 100_000;
/** A row of totals has none of these. */
const DESCRIBING: readonly LoadColumn[] = ['tariff', 'region'];
const SUMMED: readonly LoadColumn[] = ['capacityKw', 'firstLimitKw', 'selfSupplyShare'];
const TOTAL_LABEL = /^(gran |sub ?)?(total(es)?|sumas?)( general)?:?$/i;

/** One pass over a table of loads. */
export class RowReader extends CellReader {
  readonly faults = new Faults();
  readonly rows: LoadRow[] = [];
  /** The row of each load, as its editor numbers it. */
  readonly lines = new Map<string, number>();

  constructor(
    private readonly table: Table,
    private readonly layout: Layout,
    private readonly known: KnownNames,
    conventions: Conventions,
  ) {
    super(conventions);
  }

  async scan(): Promise<this> {
    await this.table.scan({
      broken: (line, reason) => this.faults.add(this.table.placeOf(line), reason),
      row: (cells, line) => this.isAside(cells, line) || this.add(cells, line),
    });
    return this;
  }

  /** Once every row is read: settles what only a whole column tells, and answers with what that assumed. */
  finish(): Message[] {
    const padded =
      this.padded.length > 0 && message('loads-zeros-restored', { codes: quotedList(this.padded) });
    return [padded, this.respellIds(), this.scaleShares()].filter((note) => note !== false);
  }

  private cellOf(cells: Cell[], column: LoadColumn): Cell {
    return cells[this.layout.columns.get(column)?.position ?? -1] ?? '';
  }

  private get idColumn(): LoadColumn {
    return this.layout.columns.has('id') ? 'id' : 'rpu';
  }

  /** A load may well be called "Total Gas", so the rest of its row decides. */
  private isAside(cells: Cell[], line: number): boolean {
    const id = String(this.cellOf(cells, this.idColumn));
    if (this.known.loads.ids.has(id)) return false;
    const isDescribed = DESCRIBING.some((column) => isGiven(this.cellOf(cells, column)));
    const isHeader = cells.every((cell, position) => this.table.header[position]?.startsWith(String(cell)));
    const isTotal = id === '' && cells.some((cell) => TOTAL_LABEL.test(String(cell)));
    if (isDescribed && !isHeader && !isTotal) return false;
    if (this.table.setAside(cells, line)) return true;
    if (id !== '' || !this.isUnlabelledTotal(cells)) return false;
    this.table.passOver(line);
    return true;
  }

  /** It has nothing but figures that add up, and the first is the sum of those above it. */
  private isUnlabelledTotal(cells: Cell[]): boolean {
    const summed = SUMMED.filter((column) => isFilled(this.cellOf(cells, column)));
    if (summed.length < cells.filter(isFilled).length || this.faults.count > 0) return false;
    const figureOf = (value: LoadCell | undefined): number => Number.parseFloat(String(value ?? 0));
    const column = summed[0]!;
    const total = this.rows.reduce((all, row) => all + figureOf(row[column]), 0);
    const value = new Faults().attempt(() =>
      this.read(this.cellOf(cells, column), column, this.layout.columns.get(column)!),
    );
    return Math.abs(figureOf(value) - total) <= total / 1000;
  }

  private add(cells: Cell[], line: number): void {
    const { table, known, faults } = this;
    const placeOf = (column: LoadColumn): Place => [
      ...table.placeOf(line),
      message('at-column-titled', { title: this.layout.columns.get(column)!.title }),
    ];
    const valueOf = (column: LoadColumn, onFile?: LoadCell): LoadCell | undefined => {
      try {
        const value = this.read(this.cellOf(cells, column), column, this.layout.columns.get(column)!, onFile);
        if (typeof value !== 'string') return value;
        table.refuseGarbled(value);
        return column === 'socio' ? known.socio(value) : value;
      } catch (error) {
        faults.absorb(error, placeOf(column));
        return undefined;
      }
    };

    const typed = String(this.cellOf(cells, this.idColumn));
    if (!isGiven(typed) && !known.rows.has(typed))
      return faults.add(placeOf(this.idColumn), message('loads-row-has-no-id'));
    const named = known.rows.has(typed) ? typed : (valueOf(this.idColumn) as string | undefined);
    if (named === undefined) return;
    const id = (this.idColumn === 'rpu' && known.loadWithRpu(named)) || named;
    if (id === '__proto__' || !field.id.safeParse(id).success)
      return faults.add(placeOf(this.idColumn), message('loads-id-not-valid', { id }));
    const first = this.lines.get(id);
    if (first) return faults.add(placeOf(this.idColumn), message('loads-id-repeated', { id, row: first }));

    const onFile = known.rows.get(known.loads.find(id) ?? id);
    const row: Partial<Record<LoadColumn, LoadCell>> = { id };
    for (const column of this.layout.columns.keys()) {
      const value = column === 'id' ? id : valueOf(column, onFile?.[column]);
      if (value !== undefined) row[column] = value;
    }
    this.lines.set(id, line);
    if (this.rows.push(row as LoadRow) > MAX_ROWS)
      throw new Refusal(at(table.file, message('table-too-many-rows', { limit: MAX_ROWS })), 'too-large');
  }

  /** `7` is the load `007`, unless the table has both. */
  private respellIds(): Message | false {
    const respelled: string[] = [];
    for (const row of this.rows) {
      const id = this.known.loads.find(row.id);
      if (id === undefined || this.lines.has(id)) continue;
      this.lines.set(id, this.lines.get(row.id)!);
      respelled.push((row.id = id));
    }
    return respelled.length > 0 && message('loads-ids-respelled', { ids: quotedList(respelled) });
  }

  /** Shares that add up to 100 are percentages, and those that add up to 1 are not, whatever their title. */
  private scaleShares(): Message | false {
    const title = this.layout.columns.get('selfSupplyShare')?.title;
    if (title === undefined) return false;
    const shares = this.rows.flatMap(({ selfSupplyShare }) => (selfSupplyShare as string | undefined) ?? []);
    const total = sum(shares.filter((share) => !share.endsWith('%')).map((share) => new Decimal(share)));
    const isNear = (whole: number): boolean =>
      total
        .minus(whole)
        .abs()
        .lte(whole / 10);
    const saysPercent = /%|porc|percent/i.test(title);
    const hasSigns = shares.some((share) => share.endsWith('%'));
    const isPercent = hasSigns ? saysPercent : isNear(100) || (saysPercent && !isNear(1));
    for (const row of this.rows) {
      const share = row.selfSupplyShare as string | undefined;
      if (share !== undefined && (isPercent || share.endsWith('%')))
        row.selfSupplyShare = new Decimal(share.replace('%', '')).div(100).toFixed();
    }
    if (isPercent === saysPercent) return false;
    return message(isPercent ? 'loads-shares-are-percent' : 'loads-shares-are-fractions', { column: title });
  }
}
