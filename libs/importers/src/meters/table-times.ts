import { type Clock, Refusal } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { READING_MINUTES } from '@porteo/metering';
import { type Account, Ambiguity, assume, understand } from '../account';
import { option } from '../remedies';
import type { Table } from '../tables/table';
import { type Counting, countingOf } from '../time/counted-rows';
import { type Placed, placeStamps } from '../time/instants';
import type { StampSide } from '../time/stamp-columns';
import { agreedSide, sideShownBy } from '../time/stamp-side';
import type { Layout } from './layout';
import type { MeterContext, MeterOptions } from './options';
import type { Series } from './series';
import { spacingOf } from './spacing';
import type { Staging } from './staging';

/** A series with the name and the clock that its readings take. */
export interface NamedSeries {
  series: Series;
  meter: string;
  /** Throws a `Refusal` where the meter has none. */
  clock: () => Clock;
}

/** A meter table whose rows have all been seen. */
export interface StagedTable {
  table: Table;
  layout: Layout;
  staging: Staging;
  meters: NamedSeries[];
  options: MeterOptions & MeterContext;
  account: Account;
}

const FEW_ROWS = 6;

/** What a table's stamps mean: their instants, which end of an interval they are, and how long it lasts. */
export class TableTimes {
  readonly counting: Counting | undefined;
  private readonly statedSide: StampSide | undefined;
  private shownSide: StampSide | undefined;
  private spacings: Set<number | undefined> | undefined;

  constructor(private readonly staged: StagedTable) {
    const { table, layout, staging, meters, options, account } = staged;
    const side = options.stamps ?? layout.stamps.side;
    this.counting = countingOf(staging.stamps, { side, minutes: options.minutes }, table.where, account);
    const givesBothEnds =
      layout.stamps.until !== undefined ||
      layout.stamps.isRange ||
      (layout.minutes === undefined && meters.some(({ series }) => series.minutes.at(0) > 0));
    if (this.counting?.first === 1 || givesBothEnds) this.statedSide = 'start';
    else this.statedSide = side ?? (staging.stamps.saw2400 ? 'end' : undefined);
  }

  place({ series, clock }: NamedSeries, reject: (index: number, reason: Message) => void): Placed {
    const { counting, staged } = this;
    return placeStamps(series.timeline, {
      clock,
      counting,
      mayEnd: this.statedSide !== 'start',
      reject,
      account: staged.account,
    });
  }

  side(): StampSide {
    const { table, layout, options, account } = this.staged;
    if (this.statedSide) {
      if (this.counting?.first !== 1)
        understand(account, message('interval-side-found', { side: message(`interval-${this.statedSide}`) }));
      return this.statedSide;
    }
    const shownBy = ([{ series, clock }, placed]: [NamedSeries, Placed]): StampSide | undefined => {
      const minutes = layout.isByMinute
        ? 1
        : series.minutes.at(0) || (options.minutes ?? spacingOf(placed).minutes ?? NaN);
      return sideShownBy(series.timeline, placed, minutes, (instantMs) => clock().offsetMs(instantMs));
    };
    return (this.shownSide ??= agreedSide(Array.from(this.survey(), shownBy), table.where, account));
  }

  /** How long a meter's readings last, where their rows do not say. */
  minutes({ meter, series }: NamedSeries, placed: Placed): number | Ambiguity {
    const { table, layout, staging, options, account } = this.staged;
    const stated = options.minutes ?? this.counting?.minutes;
    if (stated) return stated;
    const spacing = spacingOf(placed);
    if (spacing.minutes !== undefined) {
      // A few scattered corrections have a spacing too, and it need not be their length.
      if (layout.revision !== undefined && placed.order.length < FEW_ROWS) {
        assume(
          account,
          message('reading-length-by-spacing', {
            meter,
            minutes: spacing.minutes,
            minutesOption: option('minutes'),
          }),
        );
      }
      return spacing.minutes;
    }
    const isSparse = spacing.index === undefined;
    const isAlone = placed.order.length === 1 && layout.minutes === undefined;
    const borrowed = isSparse
      ? (options.minutesOf?.(meter) ?? (isAlone ? this.sharedSpacing() : undefined))
      : undefined;
    if (borrowed) {
      assume(
        account,
        message('reading-length-like-others', { meter, minutes: borrowed, minutesOption: option('minutes') }),
      );
      return borrowed;
    }
    const where = isSparse
      ? table.where
      : table.placeOf(staging.lines.lineOf(series.timeline.rows.at(spacing.index!)));
    return new Ambiguity(
      where,
      message('reading-length-unknown', { meter, cause: spacing.cause, minutesOption: option('minutes') }),
      'minutes',
      READING_MINUTES.map(String),
    );
  }

  /** The spacing of the table's other meters, where they all have the same. */
  private sharedSpacing(): number | undefined {
    this.spacings ??= new Set(
      Array.from(this.survey(), ([, placed]) => spacingOf(placed).minutes).filter(Boolean),
    );
    return this.spacings.size === 1 ? [...this.spacings][0] : undefined;
  }

  /** Each meter with its stamps placed. Faults are left for when its readings are given. */
  private *survey(): Generator<[NamedSeries, Placed]> {
    for (const named of this.staged.meters) {
      try {
        yield [named, this.place(named, () => undefined)];
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
  }
}
