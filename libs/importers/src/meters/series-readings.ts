import { HOUR_MS, MINUTE_MS, Refusal } from '@porteo/kernel';
import { type Message, message, type Place, placeText, withSentence } from '@porteo/messages';
import { codedFaultInReading, type Reading, READING_MINUTES } from '@porteo/metering';
import { Ambiguity, assume } from '../account';
import { option } from '../remedies';
import { type Placed, wallText } from '../time/instants';
import type { NumberList } from '../time/timeline';
import { DAY_MINUTES } from '../values/times';
import { askForKwh } from './channels';
import { isCumulative } from './cumulative';
import { endOfStretch, type Intervals, isSound, load, runOf, toIntervals } from './intervals';
import { addUpMinutes } from './minute-rows';
import { readRegisters } from './registers';
import { repeatsOfAnotherClock } from './repeated-hour';
import { isEstimated, type ReadingSink, revisionOf } from './series';
import type { NamedSeries, StagedTable, TableTimes } from './table-times';
import { MicroScale } from './units';
import type { MeterVisitor, WrittenRow } from './visitor';

/** Where a table's readings and faults go. A row is counted within the table, from 0. */
export interface Outlet {
  visitor: MeterVisitor;
  /** The rows of the sheets before this one. */
  firstIndex: number;
  reject(row: number, reason: Message): void;
}

const SHORTEST_RUN = 12;
const SHORTEST_READING = 5;

/** Turns one meter's staged rows into readings. It is also the `WrittenRow` of the one that it is giving. */
export class SeriesReadings implements WrittenRow {
  private readonly reading: Reading;
  private readonly rejected = new Set<number>();
  private readonly isLenient: boolean;
  private index = 0;
  private layer = -1;

  constructor(
    private readonly named: NamedSeries,
    private readonly staged: StagedTable,
    private readonly times: TableTimes,
    private readonly outlet: Outlet,
  ) {
    this.isLenient = outlet.visitor.onRejected !== undefined;
    const values = { microKwh: NaN, microKwhReceived: NaN, microKvarh: NaN };
    this.reading = { meter: named.meter, startMs: NaN, minutes: 0, kind: 'measured', revision: 0, ...values };
  }

  place(): string {
    return placeText(this.where(), 'en');
  }

  where(index = this.index): Place {
    const { table, staging } = this.staged;
    return table.placeOf(staging.lines.lineOf(this.named.series.timeline.rows.at(index)));
  }

  offset(): number {
    return this.named.series.timeline.offsetAt(this.index);
  }

  give(): void {
    const { series } = this.named;
    const { table, layout, options, account } = this.staged;
    try {
      const placed = this.times.place(this.named, (index, reason) => {
        // A column for each hour has zeros under the hours that a day lacks.
        if (!table.grid.isUnfolded || series.kwh.at(index) !== 0) this.reject(index, reason);
      });
      if (placed.order.length === 0) return;
      this.checkClock(placed);
      const isClean = layout.stamps.side === 'start' && series.columns.kwh.header.toLowerCase() === 'kwh';
      const cumulative = isCumulative(series, placed, options, isClean, table.where, account);
      this.checkDirection(placed, cumulative);
      if (cumulative) this.giveDifferences(placed);
      else if (layout.isByMinute) this.giveSums(placed);
      else this.giveIntervals(placed);
    } catch (error) {
      // In a lenient reading, a meter without a clock spoils only its own rows.
      if (!this.isLenient || !(error instanceof Refusal) || error instanceof Ambiguity) throw error;
      if (this.layer >= 0) throw error;
      for (let index = 0; index < series.timeline.length; index++) this.reject(index, withSentence(error));
    }
  }

  private readonly reject = (index: number, reason: Message): void => {
    const { kwh, timeline } = this.named.series;
    if (Number.isNaN(kwh.at(index)) || this.rejected.has(index)) return;
    if (this.isLenient) this.rejected.add(index);
    this.outlet.reject(timeline.rows.at(index), reason);
  };

  private send(index: number, layer: number): void {
    const { reading, outlet } = this;
    const { timeline, contract } = this.named.series;
    if (layer !== this.layer) {
      reading.kind = isEstimated(layer) ? 'estimated' : 'measured';
      reading.revision = revisionOf(layer);
    }
    this.layer = layer;
    this.index = index;
    const fault = codedFaultInReading(reading) ?? this.excessIn(reading);
    if (fault) this.reject(index, fault);
    else outlet.visitor.onReading(reading, outlet.firstIndex + timeline.rows.at(index), contract, this);
  }

  private excessIn({ microKwh, microKwhReceived, minutes }: Reading): Message | undefined {
    const { maxKw } = this.staged.options;
    if (maxKw === undefined) return undefined;
    const kw = (Math.max(microKwh, microKwhReceived || 0) * 60) / minutes / 1e6;
    return kw > maxKw ? message('reading-above-max-kw', { kw, option: option('maxKw', maxKw) }) : undefined;
  }

  private giveIntervals(placed: Placed): void {
    const intervals = this.intervalsOf(placed);
    const { layers } = intervals;
    for (let from = 0; from < layers.length;) {
      const to = endOfStretch(intervals, from);
      if (!this.giveRun(intervals, from, to)) {
        for (let index = from; index < to; index++) {
          if (load(this.reading, intervals, index)) this.send(index, layers[index]!);
        }
      }
      from = to;
    }
  }

  private giveRun(intervals: Intervals, from: number, to: number): boolean {
    const { visitor } = this.outlet;
    if (!visitor.onRun || this.staged.options.maxKw || to - from < SHORTEST_RUN) return false;
    const run = runOf(this.named.meter, intervals, from, to);
    return isSound(run) && visitor.onRun(run);
  }

  private intervalsOf(placed: Placed): Intervals {
    const { series } = this.named;
    const written = series.minutes.toArray();
    const spacing = written.includes(NaN) ? this.times.minutes(this.named, placed) : NaN;
    if (typeof spacing !== 'number' && !this.isLenient) throw spacing;
    const minutes = new Float64Array(written.length).fill(typeof spacing === 'number' ? spacing : NaN);
    if (typeof spacing !== 'number' || !series.minutes.isBlank) {
      for (const index of placed.order) {
        if (!Number.isNaN(written[index]))
          minutes[index] = this.elapsedMinutes(written[index]!, placed.instantsMs[index]!);
        else if (typeof spacing !== 'number') this.reject(index, withSentence(spacing));
      }
    }
    return toIntervals(series, placed.instantsMs, minutes, this.times.side());
  }

  /** The wall clock may jump between an interval's written start and end. */
  private elapsedMinutes(written: number, startMs: number): number {
    if (this.staged.layout.minutes !== undefined || READING_MINUTES.includes(written)) return written;
    const clock = this.named.clock();
    return written - (clock.offsetMs(startMs + HOUR_MS) - clock.offsetMs(startMs)) / MINUTE_MS;
  }

  private giveDifferences(placed: Placed): void {
    const { layout, options } = this.staged;
    const minutes = layout.isByMinute ? this.summedMinutes() : this.times.minutes(this.named, placed);
    if (typeof minutes !== 'number') throw minutes;
    readRegisters(this.named.series, placed, minutes, options, this.sinkFor(minutes));
  }

  private giveSums(placed: Placed): void {
    const minutes = this.summedMinutes();
    addUpMinutes(this.named.series, placed, this.times.side(), minutes, this.sinkFor(minutes));
  }

  private summedMinutes(): number {
    return Math.max(this.staged.options.minutes ?? 0, SHORTEST_READING);
  }

  /** A numbered row is staged as its day and its number, and has the wall time of its end where they run from 1. */
  private readonly wallOf = (index: number): number => {
    const wall = this.named.series.timeline.walls.at(index);
    return wall + (wall % DAY_MINUTES) * ((this.times.counting?.minutes ?? 1) - 1);
  };

  private sinkFor(minutes: number): ReadingSink {
    const { counting } = this.times;
    // A register is read at an instant. A numbered hour has the value at its end.
    const shiftMs = counting?.first === 1 ? minutes * MINUTE_MS : 0;
    return {
      reading: (startMs, index, layer, micro) => {
        const { reading } = this;
        reading.startMs = startMs + shiftMs;
        reading.minutes = minutes;
        reading.microKwh = micro[0]!;
        reading.microKwhReceived = micro[1]!;
        reading.microKvarh = micro[2]!;
        this.send(index, layer);
      },
      reject: this.reject,
      wallOf: this.wallOf,
      isLenient: this.isLenient,
      isByMinute: this.staged.layout.isByMinute,
      account: this.staged.account,
    };
  }

  /** An hour that comes twice in autumn, on a clock that does not go back then, puts every later row an hour out. */
  private checkClock(placed: Placed): void {
    const { series, clock } = this.named;
    const repeats = repeatsOfAnotherClock(series, placed, clock, this.wallOf);
    if (repeats.length === 0) return;
    const differing = repeats.find((pair) => Math.abs(series.kwh.at(pair[0]) - series.kwh.at(pair[1])) > 0);
    const [, second] = differing ?? repeats[0]!;
    const [time, { zone }] = [wallText(this.wallOf(second)), clock()];
    if (differing) {
      const fault = message('hour-repeats-on-other-clock', {
        time,
        zone,
        timeZoneExample: option('timeZone', 'America/Tijuana'),
      });
      throw new Ambiguity(this.where(second), fault, 'timeZone');
    }
    assume(
      this.staged.account,
      message('repeated-hour-counted-once', { time, zone, timeZoneOption: option('timeZone') }),
    );
  }

  /** "Delivered" is the point's own energy, unless most of the energy is in the other column. */
  private checkDirection({ order }: Placed, cumulative: boolean): void {
    const { columns, kwh, received } = this.named.series;
    if (!columns.isDirectionAssumed || !columns.received) return;
    const totalOf = (values: NumberList): number =>
      cumulative
        ? Math.abs(values.at(order.at(-1)!) - values.at(order[0]!)) || 0
        : order.reduce((sum, index) => sum + (values.at(index) || 0), 0);
    const own = new MicroScale(columns.kwh.unit).of(totalOf(kwh));
    if (new MicroScale(columns.received.unit).of(totalOf(received)) <= own) return;
    throw askForKwh(
      this.staged.table.headerPlace,
      message('energy-directions-reversed', { received: columns.received.header, own: columns.kwh.header }),
      [columns.kwh.header, columns.received.header],
    );
  }
}
