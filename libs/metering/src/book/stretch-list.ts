import type { Range } from '@porteo/kernel';
import type { PackedSeries } from './packed-series';

/** Intervals, counted from 1970, without a gap and with readings of one length. It never changes. */
export interface Stretch extends Range {
  minutes: number;
  microKwh: PackedSeries;
  microKwhReceived?: PackedSeries;
  microKvarh?: PackedSeries;
  /** The interval of the series' first value. It is before `from` where the stretch's start was cut off. */
  origin: number;
}

/** Writes one of a stretch's channels into `target`, from its place `at` on. */
export function unpack(
  { from, to, origin }: Stretch,
  channel: PackedSeries,
  target: Float64Array,
  at: number,
): void {
  channel.unpackInto(target, at, from - origin, to - origin);
}

/** A layer's long runs, in order of time. No two overlap. */
export class StretchList {
  constructor(private readonly list: Stretch[] = []) {}

  get extent(): Range | undefined {
    const { list } = this;
    return list.length > 0 ? { from: list[0]!.from, to: list.at(-1)!.to } : undefined;
  }

  copy(): StretchList {
    return new StretchList([...this.list]);
  }

  /** The parts of them that lie in a range. */
  within({ from, to }: Range): Stretch[] {
    const found: Stretch[] = [];
    for (let place = this.firstEndingAfter(from); from < to && place < this.list.length; place++) {
      const stretch = this.list[place]!;
      if (stretch.from >= to) break;
      found.push({ ...stretch, from: Math.max(stretch.from, from), to: Math.min(stretch.to, to) });
    }
    return found;
  }

  /** Takes a range out of them, and puts `stretch` there if one is given. */
  replace({ from, to }: Range, stretch?: Stretch): void {
    if (from >= to) return;
    const first = this.firstEndingAfter(from);
    const met = this.list.slice(first, first + this.within({ from, to }).length);
    const [head, tail] = [met[0], met.at(-1)];
    const left = [
      head && head.from < from && { ...head, to: from },
      stretch,
      tail && tail.to > to && { ...tail, from: to },
    ];
    this.list.splice(first, met.length, ...left.filter((each) => !!each));
  }

  private firstEndingAfter(interval: number): number {
    let low = 0;
    for (let high = this.list.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.list[middle]!.to <= interval) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
