import { type Message, message } from '@porteo/messages';
import { MAX_REVISION } from '@porteo/metering';
import { type Limits, sizeText, tooLarge } from '../limits';
import { option } from '../remedies';
import { type Cell, isFilled } from '../tables/grid';
import type { DataVisitor, Table } from '../tables/table';
import type { DateReader } from '../time/date-reader';
import { StampReader } from '../time/stamp-reader';
import { RowLines } from '../time/timeline';
import type { Conventions } from '../values/conventions';
import { isNumber, NumberReader } from '../values/numbers';
import { OtherChannels } from './channel-rows';
import { minutesIn } from './fields';
import type { Layout } from './layout';
import { LikeRows, type LikeRowsTarget } from './like-rows';
import { MeterRowFaults, type Reject } from './row-faults';
import { type ChannelName, CHANNEL_NAMES, Series } from './series';
import { ColumnSums } from './sums';

export interface StagingRules {
  limits: Limits;
  blanksAreGaps: boolean;
  /** Whether every rejected row is kept, or only what a message shows. */
  keepsAllRejections: boolean;
}

const NO_VALUE = /^(|-+|n\/?[ade]|#n\/[ad]|s\/d|null|nan|sin datos?)$/i;
const STAGED_BYTES = 24;
/** The lowest layer of revision 1. */
const FIRST_CORRECTION = 2;

/** One pass over a meter table: its rows as numbers, by meter. */
export class Staging implements DataVisitor, LikeRowsTarget {
  readonly series: Series[] = [];
  readonly lines = new RowLines();
  readonly stamps: StampReader;
  readonly dates: DateReader;
  readonly numbers: NumberReader;
  readonly rejections: { row: number; reason: Message }[] = [];
  readonly faults = new MeterRowFaults();
  readonly sums = new ColumnSums();
  readonly shortcut: LikeRows | undefined;
  blanks = 0;
  invalidRows = 0;
  statusCodes = 0;
  private readonly byMeter = new Map<string, Series>();
  private lastSeries: Series | undefined;
  private stagedBytes = 0;
  private fault: Message | undefined;
  private isInvalid = false;
  /** The line of the last row that was staged with nothing to note about it. */
  private plainLine = NaN;
  private lastLength: { cell: Cell; minutes: number } = { cell: '', minutes: NaN };
  private readonly otherChannels = new OtherChannels();

  constructor(
    private readonly table: Table,
    private readonly layout: Layout,
    conventions: Conventions,
    private readonly rules: StagingRules,
  ) {
    this.stamps = new StampReader(layout.stamps, conventions.dateOrder, layout.isByMinute);
    this.dates = this.stamps.dates;
    this.numbers = new NumberReader(conventions.decimal);
    if (layout.meter === undefined && layout.contract === undefined) {
      this.series = layout.groups.map((columns) => new Series(columns, columns.meter, undefined));
    }
    const { separator } = table.grid;
    this.shortcut = separator ? LikeRows.of(layout, table.header.length, separator, this) : undefined;
  }

  broken(line: number, reason: Message): void {
    this.reject(this.lines.add(line), reason);
  }

  row(cells: Cell[], line: number): void {
    const { layout, stamps } = this;
    if (!stamps.read(cells)) return this.untimedRow(cells, line);
    if (
      !layout.stamps.counts &&
      stamps.wall % 5 !== 0 &&
      !(layout.isByMinute && Number.isInteger(stamps.wall))
    ) {
      const reason = message('row-time-off-boundary', { text: stamps.written(cells) });
      return this.broken(line, reason);
    }
    if (layout.meter !== undefined && (cells[layout.meter] ?? '') === '')
      return this.broken(line, message('row-names-no-meter'));
    const row = this.lines.add(line);
    const { statusCodes } = this;
    this.fault = undefined;
    const layer = this.layerOf(cells);
    const minutes = layout.minutes === undefined ? stamps.minutes : this.lengthOf(cells, layout.minutes);
    const rowFault = this.fault as Message | undefined;
    if (rowFault) this.reject(row, rowFault);
    else if (this.isInvalid) this.invalidRows++;
    const values = rowFault || this.isInvalid ? undefined : cells;
    if (layout.rowChannels) this.addChannel(cells, values, row, layer, minutes);
    else {
      for (let group = 0; group < layout.groups.length; group++) {
        const series = this.seriesFor(cells, group);
        this.addStamp(series, row, layer, minutes);
        const kwh = this.addValues(series, values, row, series.columns.kwh.column);
        if (group === 0) this.sums.add(kwh);
      }
    }
    if (values && statusCodes === this.statusCodes) this.plainLine = line;
    this.countStaged(layout.groups.length);
  }

  seriesOfPlainRow(line: number): Series | undefined {
    return line === this.plainLine ? (this.lastSeries ?? this.series[0]) : undefined;
  }

  repeatRow(series: Series, count: number): void {
    this.lines.count += count;
    series.timeline.repeatLast(count);
    series.minutes.repeatLast(count);
    for (const name of CHANNEL_NAMES) if (!series.columns[name]) series[name].repeatLast(count);
    this.countStaged(count);
  }

  /** After the last row. */
  finish(): void {
    this.otherChannels.join(this.reject);
  }

  private countStaged(values: number): void {
    if ((this.stagedBytes += STAGED_BYTES * values) > this.rules.limits.readingBytes) {
      throw tooLarge(
        this.table.file,
        message('file-readings-exceed-memory', { limit: sizeText(this.rules.limits.readingBytes) }),
      );
    }
  }

  private untimedRow(cells: Cell[], line: number): void {
    const { stamps, table } = this;
    if (stamps.takeHeading(cells) || table.setAside(cells, line)) return;
    if (this.isSum(cells)) table.passOver(line);
    else this.broken(line, stamps.fault(cells));
  }

  /** A row with no time of day, under a column that it adds up. */
  private isSum(cells: Cell[]): boolean {
    const { stamps, groups, rowChannels } = this.layout;
    const when = stamps.time === undefined ? stamps.date : [stamps.time];
    if (when.some((column) => isFilled(cells[column]))) return false;
    const cell = cells[rowChannels?.value ?? groups[0]!.kwh.column] ?? '';
    if (isFilled(cell)) return this.sums.isSummedBy(cell);
    return this.lines.count > 1 && cells.filter(isFilled).every(isNumber);
  }

  private addStamp(series: Series, row: number, layer: number, minutes: number): void {
    series.timeline.add(this.stamps.wall, this.stamps.offset, row, layer);
    if (layer >= FIRST_CORRECTION) series.hasCorrections = true;
    series.minutes.push(minutes);
  }

  private addChannel(
    cells: Cell[],
    values: Cell[] | undefined,
    row: number,
    layer: number,
    minutes: number,
  ): void {
    const { channels, value, roles } = this.layout.rowChannels!;
    const channel = channels.indexOf(cells);
    if (channel === undefined) return this.reject(row, message('row-names-no-channel'));
    const role = roles[channel];
    const series = this.seriesFor(cells, role?.group ?? 0);
    if (!role) return;
    if (role.name === 'kwh') {
      this.addStamp(series, row, layer, minutes);
      return this.sums.add(this.addValues(series, values, row, value));
    }
    if (role.name === 'twin')
      return this.addStamp(this.otherChannels.rowsOf(series, role.name), row, layer, minutes);
    this.fault = undefined;
    const number = values ? this.value(values[value], series.columns[role.name]!.header, role.name) : NaN;
    const fault = this.fault as Message | undefined;
    if (fault) this.reject(row, fault);
    if (Number.isNaN(number)) return;
    const rows = this.otherChannels.rowsOf(series, role.name);
    this.addStamp(rows, row, layer, minutes);
    rows.kwh.push(number);
  }

  /** Returns the point's own energy, which is in `column`. */
  private addValues(series: Series, cells: Cell[] | undefined, row: number, column: number): number {
    const { kwh: own, received, kvarh } = series.columns;
    this.fault = undefined;
    const kwh = cells ? this.value(cells[column], own.header, 'kwh') : NaN;
    const beside = this.layout.rowChannels ? undefined : cells;
    series.received.push(
      beside && received ? this.value(beside[received.column], received.header, 'received') : NaN,
    );
    series.kvarh.push(beside && kvarh ? this.value(beside[kvarh.column], kvarh.header, 'kvarh') : NaN);
    if (cells && Number.isNaN(kwh) && !this.fault) {
      // Where meters share a row, one of them may well have begun later than the others.
      if (this.rules.blanksAreGaps || this.layout.groups.length > 1) this.blanks++;
      else {
        const reason = message('energy-cell-blank', {
          column: own.header,
          blanksGap: option('blanks', 'gap'),
        });
        this.fault = reason;
      }
    }
    if (this.fault) this.reject(row, this.fault);
    series.kwh.push(this.fault ? NaN : kwh);
    return kwh;
  }

  private value(cell: Cell | undefined, header: string, name: ChannelName): number {
    if (cell === undefined || cell === '') return NaN;
    const value = this.numbers.read(cell);
    if (value >= 0) return value;
    if (value < 0) {
      const reason =
        name === 'kwh'
          ? message('energy-cell-negative', { column: header, value: cell })
          : message('channel-cell-negative', { column: header, value: cell, option: option(name, 'none') });
      this.fault ??= reason;
    } else if (!NO_VALUE.test(String(cell)) || (name === 'kwh' && !this.rules.blanksAreGaps))
      this.fault ??= this.numbers.fault(header, cell);
    return NaN;
  }

  private lengthOf(cells: Cell[], column: number): number {
    const cell = cells[column] ?? '';
    if (cell === '') return this.stamps.minutes;
    if (cell !== this.lastLength.cell) this.lastLength = { cell, minutes: minutesIn(cell) };
    if (Number.isInteger(this.lastLength.minutes)) return this.lastLength.minutes;
    const reason = message('length-cell-not-minutes', { column: this.table.header[column]!, value: cell });
    this.fault ??= reason;
    return NaN;
  }

  private revisionIn(cells: Cell[], column: number): number {
    const text = String(cells[column] ?? '');
    if (text === '') return 0;
    if (/^\d{1,4}([.,]0{1,2})?$/.test(text)) return parseInt(text);
    const reason = message('revision-cell-not-whole', {
      column: this.table.header[column]!,
      value: text,
      limit: MAX_REVISION,
    });
    this.fault ??= reason;
    return 0;
  }

  private layerOf(cells: Cell[]): number {
    const { revision, flags } = this.layout;
    let isReal = true;
    this.isInvalid = false;
    for (const column of flags) {
      const cell = cells[column.column] ?? '';
      const flag = column.read(cell);
      if (flag === 'measured') continue;
      if (flag === 'estimated') isReal = false;
      else if (flag === 'invalid') this.isInvalid = true;
      else if (flag === 'code') this.statusCodes++;
      else this.fault ??= column.fault(cell);
    }
    return (revision === undefined ? 0 : this.revisionIn(cells, revision) * 2) + (isReal ? 1 : 0);
  }

  private seriesFor(cells: Cell[], group: number): Series {
    const { layout } = this;
    if (layout.meter === undefined && layout.contract === undefined) return this.series[group]!;
    const columns = layout.groups[group]!;
    const meter = layout.meter === undefined ? columns.meter : String(cells[layout.meter]);
    const contract = layout.contract === undefined ? '' : String(cells[layout.contract] ?? '');
    // A meter's rows mostly come together, and comparing two names is quicker than looking one up.
    const last = this.lastSeries;
    if (last && last.meter === meter && (last.contract ?? '') === contract) return last;
    const key = contract === '' ? (meter ?? '') : `${meter}\0${contract}`;
    let series = this.byMeter.get(key);
    if (!series) {
      const { meters } = this.rules.limits;
      if (this.series.length >= meters)
        throw tooLarge(this.table.file, message('file-too-many-meters', { limit: meters }));
      this.byMeter.set(key, (series = new Series(columns, meter, contract || undefined)));
      this.series.push(series);
    }
    return (this.lastSeries = series);
  }

  private readonly reject: Reject = (row, reason) => {
    if (this.rules.keepsAllRejections) this.rejections.push({ row, reason });
    else this.faults.add(row, reason);
  };
}
