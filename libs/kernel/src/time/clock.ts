import { message } from '@porteo/messages';
import { suggestion } from '../input/names';
import { Refusal } from '../input/refusal';
import {
  addMonths,
  dateOfWall,
  DAY_MS,
  firstDayOf,
  type IsoDate,
  midnightWallMs,
  MINUTE_MS,
  type Month,
  monthOf,
  type Span,
} from './dates';

interface Stretch extends Span {
  offsetMs: number;
}

/** Offsets are asked of `Intl` a block at a time. No zone changes its offset twice within one. */
const BLOCK_MS = 7 * DAY_MS;
const MAX_CLOCKS = 1000;

const clocks = new Map<string, Clock>();

/** A time zone: instants (epoch milliseconds) to wall time and back, cheap enough for every reading. */
export class Clock {
  private readonly blocks = new Map<number, Stretch[]>();
  private recent: Stretch = { fromMs: 0, toMs: 0, offsetMs: 0 };

  private constructor(
    readonly zone: string,
    private readonly formatter: Intl.DateTimeFormat,
  ) {}

  static of(zone: string): Clock {
    let clock = clocks.get(zone);
    if (!clock) {
      if (clocks.size >= MAX_CLOCKS) clocks.clear();
      clocks.set(zone, (clock = new Clock(zone, formatterFor(zone))));
    }
    return clock;
  }

  /** What the wall clock is ahead of UTC. */
  offsetMs(instantMs: number): number {
    if (instantMs < this.recent.fromMs || instantMs >= this.recent.toMs) {
      const stretches = this.block(Math.floor(instantMs / BLOCK_MS));
      this.recent = stretches.find((stretch) => instantMs < stretch.toMs)!;
    }
    return this.recent.offsetMs;
  }

  wallMs(instantMs: number): number {
    return instantMs + this.offsetMs(instantMs);
  }

  /**
   * The instant at which the clock shows `wall`, or NaN in the hour that spring skips. The hour that
   * autumn repeats has a first and a second; at any other time they are the same.
   */
  instantMs(wall: number, which: 'first' | 'second' = 'first'): number {
    const before = this.offsetMs(wall - DAY_MS);
    const after = this.offsetMs(wall + DAY_MS);
    if (before === after) return wall - before;
    const offsets = which === 'first' ? [before, after] : [after, before];
    return wall - (offsets.find((offset) => this.offsetMs(wall - offset) === offset) ?? NaN);
  }

  startOfDay(date: IsoDate): number {
    const wall = midnightWallMs(date);
    const instant = this.instantMs(wall);
    return Number.isNaN(instant) ? wall - this.offsetMs(wall - DAY_MS) : instant;
  }

  spanOf(month: Month): Span {
    return {
      fromMs: this.startOfDay(firstDayOf(month)),
      toMs: this.startOfDay(firstDayOf(addMonths(month, 1))),
    };
  }

  dateAt(instantMs: number): IsoDate {
    return dateOfWall(this.wallMs(instantMs));
  }

  monthAt(instantMs: number): Month {
    return monthOf(this.dateAt(instantMs));
  }

  /** `2018-01-01T00:00:00-06:00` */
  format(instantMs: number): string {
    const offset = this.offsetMs(instantMs);
    const size = new Date(Math.abs(offset)).toISOString().slice(11, 16);
    return `${new Date(instantMs + offset).toISOString().slice(0, 19)}${offset < 0 ? '-' : '+'}${size}`;
  }

  private block(index: number): Stretch[] {
    let stretches = this.blocks.get(index);
    if (stretches) return stretches;
    const [fromMs, toMs] = [index * BLOCK_MS, (index + 1) * BLOCK_MS];
    const [first, last] = [this.ask(fromMs), this.ask(toMs)];
    let [low, changeMs] = [fromMs, toMs];
    while (first !== last && changeMs - low > MINUTE_MS) {
      const middle = low + Math.floor((changeMs - low) / MINUTE_MS / 2) * MINUTE_MS;
      if (this.ask(middle) === first) low = middle;
      else changeMs = middle;
    }
    stretches = [
      { fromMs, toMs: changeMs, offsetMs: first },
      { fromMs: changeMs, toMs, offsetMs: last },
    ];
    this.blocks.set(index, stretches);
    return stretches;
  }

  private ask(instantMs: number): number {
    const offset = /GMT([+-])(\d\d):(\d\d)/.exec(this.formatter.format(instantMs));
    if (!offset) return 0;
    return (offset[1] === '-' ? -1 : 1) * (Number(offset[2]) * 60 + Number(offset[3])) * MINUTE_MS;
  }
}

function formatterFor(zone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' });
  } catch {
    const hint = suggestion(zone, Intl.supportedValuesOf('timeZone')) ?? message('time-zone-example');
    throw new Refusal(message('unknown-time-zone', { zone, hint }));
  }
}
