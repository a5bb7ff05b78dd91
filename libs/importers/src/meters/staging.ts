import { MAX_FAULTS_SHOWN, MAX_REVISION, quote } from '@porteo/regulation';
import { type Limits, sizeText, tooLarge } from '../limits';
import type { Cell } from '../tables/grid';
import type { DataVisitor, Table } from '../tables/table';
import type { DateReader } from '../time/date-reader';
import { StampReader } from '../time/stamp-reader';
import { NumberList, RowLines, Timeline } from '../time/timeline';
import type { Conventions } from '../values/conventions';
import { NumberReader } from '../values/numbers';
import type { Channel } from './channels';
import type { Layout, MeterColumns } from './layout';
import { unitIn } from './quantities';

/** One meter's rows as they were written. A `kwh` of NaN is a row that gives a stamp and no reading. */
export class Series {
  readonly timeline = new Timeline();
  readonly kwh = new NumberList();
  readonly received = new NumberList();
  readonly kvarh = new NumberList();
  readonly minutes = new NumberList();
  hasCorrections = false;

  constructor(
    readonly columns: MeterColumns,
    /** As the file names it, if it does. */
    readonly meter: string | undefined,
    readonly contract: string | undefined,
  ) {}
}

/** A timeline's layer is the revision, doubled, plus 1 for a real reading. So the higher of two at one revision stands. */
export const revisionOf = (layer: number): number => layer >> 1;
export const isEstimated = (layer: number): boolean => (layer & 1) === 0;

export interface StagingRules {
  limits: Limits;
  blanksAreGaps: boolean;
  /** Whether every rejected row is kept, or only as many as a message shows. */
  keepsAllRejections: boolean;
}

const NO_VALUE = /^(|-+|n\/?[ade]|#n\/[ad]|s\/d|null|nan|sin datos?)$/i;
const STAGED_BYTES = 24;

/** One pass over a meter table: its rows as numbers, by meter. */
export class Staging implements DataVisitor {
  readonly series: Series[] = [];
  readonly lines = new RowLines();
  readonly stamps: StampReader;
  readonly dates: DateReader;
  readonly numbers: NumberReader;
  readonly rejections: { row: number; reason: string }[] = [];
  rejectionsOmitted = 0;
  blanks = 0;
  statusCodes = 0;
  private readonly byMeter = new Map<string, Series>();
  private stagedBytes = 0;
  private fault: string | undefined;

  constructor(
    private readonly table: Table,
    private readonly layout: Layout,
    conventions: Conventions,
    private readonly rules: StagingRules,
  ) {
    this.stamps = new StampReader(layout.stamps, conventions.dateOrder);
    this.dates = this.stamps.dates;
    this.numbers = new NumberReader(conventions.decimal);
    if (layout.meter === undefined && layout.contract === undefined) {
      this.series = layout.groups.map((columns) => new Series(columns, columns.meter, undefined));
    }
  }

  broken(line: number, reason: string): void {
    this.reject(this.lines.add(line), reason);
  }

  row(cells: Cell[], line: number): void {
    const { layout, stamps } = this;
    if (!stamps.read(cells)) {
      if (!this.table.setAside(cells, line)) this.broken(line, stamps.fault(cells));
      return;
    }
    if (!layout.stamps.counts && stamps.wall % 5 !== 0) {
      return this.broken(
        line,
        `${quote(stamps.written(cells))} is not on a 5-minute boundary, such as 19:00 or 19:05.`,
      );
    }
    if (layout.meter !== undefined && (cells[layout.meter] ?? '') === '')
      return this.broken(line, 'the row names no meter.');
    const row = this.lines.add(line);
    this.fault = undefined;
    const layer = this.layerOf(cells);
    const minutes =
      layout.minutes === undefined ? stamps.minutes : this.wholeNumber(cells, layout.minutes, stamps.minutes);
    if (layout.unit) this.checkUnit(cells[layout.unit.column] ?? '', layout.unit.unit);
    const rowFault = this.fault as string | undefined;
    if (rowFault) this.reject(row, rowFault);
    for (let group = 0; group < layout.groups.length; group++) {
      const series = this.seriesFor(cells, group);
      series.timeline.add(stamps.wall, stamps.offset, row, layer);
      if (revisionOf(layer) > 0) series.hasCorrections = true;
      series.minutes.push(minutes);
      this.addValues(series, rowFault ? undefined : cells, row);
    }
    if ((this.stagedBytes += STAGED_BYTES * layout.groups.length) > this.rules.limits.readingBytes) {
      throw tooLarge(
        this.table.file,
        `its readings are over the limit of ${sizeText(this.rules.limits.readingBytes)} in memory.`,
      );
    }
  }

  private addValues(series: Series, cells: Cell[] | undefined, row: number): void {
    const { columns } = series;
    this.fault = undefined;
    const kwh = cells ? this.value(cells, columns.kwh) : NaN;
    series.received.push(cells && columns.received ? this.value(cells, columns.received) : NaN);
    series.kvarh.push(cells && columns.kvarh ? this.value(cells, columns.kvarh) : NaN);
    if (cells && Number.isNaN(kwh) && !this.fault) {
      // Where meters share a row, one of them may well have begun later than the others.
      if (this.rules.blanksAreGaps || this.layout.groups.length > 1) this.blanks++;
      else
        this.fault = `${columns.kwh.header} has no value. A gap is never read as zero: fill it in, or leave it a gap with --blanks gap.`;
    }
    if (this.fault) this.reject(row, this.fault);
    series.kwh.push(this.fault ? NaN : kwh);
  }

  private value(cells: Cell[], { column, header }: Channel): number {
    const cell = cells[column] ?? '';
    if (cell === '') return NaN;
    const value = this.numbers.read(cell);
    if (value >= 0) return value;
    if (value < 0)
      this.fault ??= `${header} is ${quote(cell)}. Energy is never negative: each direction has its own column.`;
    else if (!this.rules.blanksAreGaps || !NO_VALUE.test(String(cell)))
      this.fault ??= this.numbers.fault(header, cell);
    return NaN;
  }

  private wholeNumber(cells: Cell[], column: number, otherwise: number): number {
    const text = String(cells[column] ?? '');
    if (text === '') return otherwise;
    if (/^\d{1,4}([.,]0{1,2})?( ?min\w*)?$/.test(text)) return parseInt(text);
    this.fault ??= `${this.table.header[column]} is ${quote(text)}. Use a whole number from 0 to ${MAX_REVISION}.`;
    return otherwise;
  }

  private layerOf(cells: Cell[]): number {
    const { revision, flags } = this.layout;
    let isReal = true;
    for (const column of flags) {
      const cell = cells[column.column] ?? '';
      const flag = column.read(cell);
      if (flag === 'estimated') isReal = false;
      else if (flag === 'code') this.statusCodes++;
      else if (flag === 'unknown') this.fault ??= column.fault(cell);
    }
    return (revision === undefined ? 0 : this.wholeNumber(cells, revision, 0) * 2) + (isReal ? 1 : 0);
  }

  private checkUnit(cell: Cell, unit: string): void {
    if (cell !== unit && unitIn(String(cell)) !== unit) {
      this.fault ??= `the unit is ${quote(cell)}, where the first row's is ${unit}. Keep one unit in a file.`;
    }
  }

  private seriesFor(cells: Cell[], group: number): Series {
    const { layout } = this;
    if (layout.meter === undefined && layout.contract === undefined) return this.series[group]!;
    const columns = layout.groups[group]!;
    const meter = layout.meter === undefined ? columns.meter : String(cells[layout.meter]);
    const contract = layout.contract === undefined ? '' : String(cells[layout.contract] ?? '');
    const key = contract === '' ? (meter ?? '') : `${meter}\0${contract}`;
    let series = this.byMeter.get(key);
    if (!series) {
      const { meters } = this.rules.limits;
      if (this.series.length >= meters)
        throw tooLarge(this.table.file, `it is over the limit of ${meters} meters.`);
      this.byMeter.set(key, (series = new Series(columns, meter, contract || undefined)));
      this.series.push(series);
    }
    return series;
  }

  private reject(row: number, reason: string): void {
    if (this.rules.keepsAllRejections || this.rejections.length < MAX_FAULTS_SHOWN)
      this.rejections.push({ row, reason });
    else this.rejectionsOmitted++;
  }
}
