import {
  type Clock,
  faultInReading,
  MINUTE_MS,
  quote,
  type Reading,
  READING_MINUTES,
  Refusal,
} from '@porteo/regulation';
import { type Account, Ambiguity, tell } from '../account';
import type { Table } from '../tables/table';
import { type Counting, countingOf } from '../time/counted-rows';
import { type Placed, placeStamps } from '../time/instants';
import type { StampSide } from '../time/stamp-columns';
import { agreedSide, sideShownBy } from '../time/stamp-side';
import { askForKwh } from './channels';
import type { Layout } from './layout';
import type { MeterOptions } from './options';
import { isCumulative, readRegisters } from './registers';
import { spacingOf } from './spacing';
import { isEstimated, revisionOf, type Series, type Staging } from './staging';
import { microConverter } from './units';

/** A series with the name and the clock that its readings take. */
export interface NamedSeries {
  series: Series;
  meter: string;
  /** Throws a `Refusal` where the meter has none. */
  clock(): Clock;
}

export interface TableSink {
  /** `reading` is reused: copy what must be kept. `offset` is the one written with its stamp, or NaN. */
  reading(reading: Reading, row: number, contract: string | undefined, offset: number): void;
  reject(row: number, reason: string): void;
  /** In a lenient reading, a fault of one meter is a fault of its rows. */
  isLenient: boolean;
  /** The length of a meter's readings in other files, for a file too short to show it. */
  minutesOf?(meter: string): number | undefined;
}

const ignore = (): void => undefined;

/** Turns a staged table into readings, a meter at a time. */
export class TableReadings {
  private readonly counting: Counting | undefined;
  private readonly statedSide: StampSide | undefined;
  private side: StampSide | undefined;

  constructor(
    private readonly table: Table,
    private readonly layout: Layout,
    private readonly staging: Staging,
    private readonly meters: NamedSeries[],
    private readonly options: MeterOptions,
    private readonly account: Account,
    private readonly sink: TableSink,
  ) {
    const { stamps } = staging;
    const given = options.stamps ?? layout.stamps.side;
    this.counting = countingOf(
      stamps,
      {
        side: (layout.stamps.counts && options.stamps) || (given === 'end' ? given : undefined),
        minutes: options.minutes,
      },
      table.where,
      account,
    );
    const givesBothEnds =
      layout.stamps.until !== undefined ||
      (layout.minutes === undefined && meters.some(({ series }) => series.minutes.at(0) > 0));
    this.statedSide =
      this.counting?.first === 1 || givesBothEnds ? 'start' : (given ?? (stamps.saw2400 ? 'end' : undefined));
  }

  emit(): void {
    for (const named of this.meters) {
      const rejected = new Set<number>();
      const reject = (index: number, reason: string): void => {
        if (Number.isNaN(named.series.kwh.at(index)) || rejected.has(index)) return;
        if (this.sink.isLenient) rejected.add(index);
        this.sink.reject(named.series.timeline.rows.at(index), reason);
      };
      try {
        this.emitSeries(named, reject);
      } catch (error) {
        if (!this.sink.isLenient || !(error instanceof Refusal) || error instanceof Ambiguity) throw error;
        for (let index = 0; index < named.series.timeline.length; index++)
          reject(index, error.faults[0]!.message);
      }
    }
  }

  private place({ series, clock }: NamedSeries, reject: (index: number, reason: string) => void): Placed {
    const { counting, account } = this;
    return placeStamps(series.timeline, {
      clock,
      counting,
      mayEnd: this.statedSide !== 'start',
      reject,
      account,
    });
  }

  private emitSeries(named: NamedSeries, reject: (index: number, reason: string) => void): void {
    const { series, meter } = named;
    const { table, options, account } = this;
    const placed = this.place(named, reject);
    if (placed.order.length === 0) return;
    const reading: Reading = {
      meter,
      startMs: 0,
      minutes: 0,
      kind: 'measured',
      revision: 0,
      microKwh: 0,
      microKwhReceived: NaN,
      microKvarh: NaN,
    };
    const send = (index: number, layer: number): void => {
      reading.kind = isEstimated(layer) ? 'estimated' : 'measured';
      reading.revision = revisionOf(layer);
      const fault = faultInReading(reading);
      if (fault) reject(index, fault);
      else
        this.sink.reading(
          reading,
          series.timeline.rows.at(index),
          series.contract,
          series.timeline.offsetAt(index),
        );
    };
    const isClean = this.layout.stamps.side === 'start' && series.columns.kwh.header.toLowerCase() === 'kwh';
    const cumulative = isCumulative(series, placed, options, isClean, table.where, account);
    this.checkDirection(series, placed, cumulative);
    if (!cumulative) return this.emitIntervals(named, placed, reading, send, reject);
    const minutes = (reading.minutes = this.minutesOf(named, placed));
    // A register is read at an instant. Only numbered hours name the interval that ends there.
    const shiftMs = this.counting?.first === 1 ? minutes * MINUTE_MS : 0;
    readRegisters(series, placed, minutes, options.rollover, {
      reading: (from, to, layer, [microKwh, microKwhReceived, microKvarh]) => {
        Object.assign(reading, {
          startMs: placed.instantsMs[from]! + shiftMs,
          microKwh,
          microKwhReceived,
          microKvarh,
        });
        send(to, layer);
      },
      reject,
      account,
    });
  }

  private emitIntervals(
    named: NamedSeries,
    placed: Placed,
    reading: Reading,
    send: (index: number, layer: number) => void,
    reject: (index: number, reason: string) => void,
  ): void {
    const { series } = named;
    const { kwh, received = kwh, kvarh = kwh } = series.columns;
    const [toKwh, toReceived, toKvarh] = [
      microConverter(kwh.unit),
      microConverter(received.unit),
      microConverter(kvarh.unit),
    ];
    const isEnd = this.settleSide() === 'end';
    let spacing: number | Refusal | undefined;
    for (let index = 0; index < series.timeline.length; index++) {
      const stampMs = placed.instantsMs[index]!;
      const value = series.kwh.at(index);
      if (Number.isNaN(stampMs) || Number.isNaN(value)) continue;
      let minutes = series.minutes.at(index);
      if (Number.isNaN(minutes)) {
        spacing ??= this.spacingOrFault(named, placed);
        if (typeof spacing !== 'number') {
          reject(index, spacing.faults[0]!.message);
          continue;
        }
        minutes = spacing;
      } else if (this.layout.minutes === undefined && !READING_MINUTES.includes(minutes)) {
        minutes -= clockChangeMinutes(named.clock(), stampMs);
      }
      reading.startMs = isEnd ? stampMs - minutes * MINUTE_MS : stampMs;
      reading.minutes = minutes;
      reading.microKwh = toKwh(value, minutes);
      reading.microKwhReceived = toReceived(series.received.at(index), minutes);
      reading.microKvarh = toKvarh(series.kvarh.at(index), minutes);
      send(index, series.timeline.layers.at(index));
    }
  }

  private spacingOrFault(named: NamedSeries, placed: Placed): number | Refusal {
    try {
      return this.minutesOf(named, placed);
    } catch (error) {
      if (this.sink.isLenient && error instanceof Refusal) return error;
      throw error;
    }
  }

  private minutesOf(named: NamedSeries, placed: Placed): number {
    const stated = this.options.minutes ?? this.counting?.minutes;
    if (stated) return stated;
    const spacing = spacingOf(placed);
    if (spacing.minutes !== undefined) return spacing.minutes;
    const { meter, series } = named;
    const borrowed =
      spacing.index === undefined
        ? (this.sink.minutesOf?.(meter) ?? (placed.order.length === 1 ? this.sharedSpacing() : undefined))
        : undefined;
    if (borrowed) {
      tell(
        this.account.assumed,
        `The readings of ${quote(meter)} last ${borrowed} minutes, like the others (--minutes if not).`,
      );
      return borrowed;
    }
    const { table, staging } = this;
    const where =
      spacing.index === undefined
        ? table.where
        : table.placeOf(staging.lines.lineOf(series.timeline.rows.at(spacing.index)));
    throw new Ambiguity(
      where,
      `for ${quote(meter)}, ${spacing.cause} Add a column "minutes", or give the length with --minutes.`,
      'minutes',
    );
  }

  /** Each meter with its stamps placed, passing over those that have no clock. */
  private *surveyed(): Generator<[NamedSeries, Placed]> {
    for (const named of this.meters) {
      try {
        yield [named, this.place(named, ignore)];
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
  }

  private spacings: Set<number | undefined> | undefined;

  /** The spacing of the table's other meters, where they all have the same. */
  private sharedSpacing(): number | undefined {
    this.spacings ??= new Set(
      Array.from(this.surveyed(), ([, placed]) => spacingOf(placed).minutes).filter(Boolean),
    );
    return this.spacings.size === 1 ? [...this.spacings][0] : undefined;
  }

  private settleSide(): StampSide {
    if (this.statedSide && this.counting?.first !== 1)
      tell(this.account.understood, `Each time is the ${this.statedSide} of its interval.`);
    this.side ??=
      this.statedSide ??
      agreedSide(
        Array.from(this.surveyed(), ([named, placed]) => {
          const minutes =
            named.series.minutes.at(0) || (this.options.minutes ?? spacingOf(placed).minutes ?? NaN);
          return sideShownBy(named.series.timeline, placed, minutes, (instantMs) =>
            named.clock().offsetMs(instantMs),
          );
        }),
        this.table.where,
        this.account,
      );
    return this.side;
  }

  /** "Delivered" is the point's own energy, unless most of the energy is in the other column. */
  private checkDirection({ columns, kwh, received }: Series, { order }: Placed, cumulative: boolean): void {
    if (!columns.isDirectionAssumed || !columns.received) return;
    const totalOf = (values: Series['kwh']): number =>
      cumulative
        ? Math.abs(values.at(order.at(-1)!) - values.at(order[0]!)) || 0
        : order.reduce((sum, index) => sum + (values.at(index) || 0), 0);
    if (
      microConverter(columns.received.unit)(totalOf(received), 60) <=
      microConverter(columns.kwh.unit)(totalOf(kwh), 60)
    )
      return;
    const cause = `${quote(columns.received.header)} holds more energy than ${quote(columns.kwh.header)}, so the file may name the directions from the other side.`;
    throw askForKwh(this.table.headerPlace, cause);
  }
}

/** What the wall clock jumps in the hour after an instant. An interval's written end is off by as much. */
function clockChangeMinutes(clock: Clock, instantMs: number): number {
  return (clock.offsetMs(instantMs + 60 * MINUTE_MS) - clock.offsetMs(instantMs)) / MINUTE_MS;
}
