import type { PackedSeries } from './packed-series';
import type { Reading, Run } from './run';
import { type Stretch, unpack } from './stretch-list';

/** Single readings are kept a UTC day at a time, so that a lone correction does not cost a month of memory. */
export const PAGE_INTERVALS = 288;

const CHANNEL_BYTES = PAGE_INTERVALS * Float64Array.BYTES_PER_ELEMENT;
const OVERHEAD_BYTES = 400;

/** How a reading meets what is already known at its kind and revision. */
export type Verdict = 'new' | 'repeat' | 'conflict';

/**
 * A day of one meter at one kind and revision. Each interval holds the whole reading that covers it,
 * with that reading's length; a length of 0 is an interval without one.
 */
export class Page {
  readonly minutes: Uint8Array;
  readonly microKwh: Float64Array;
  microKwhReceived: Float64Array | undefined = undefined;
  microKvarh: Float64Array | undefined = undefined;

  /** `tally` counts the memory of all the pages of a book. */
  constructor(private readonly tally: { bytes: number }) {
    const buffer = new ArrayBuffer(CHANNEL_BYTES + PAGE_INTERVALS);
    this.microKwh = new Float64Array(buffer, 0, PAGE_INTERVALS);
    this.minutes = new Uint8Array(buffer, CHANNEL_BYTES);
    tally.bytes += buffer.byteLength + OVERHEAD_BYTES;
  }

  /** Takes its memory off the tally, when it is dropped. */
  release(): void {
    const channels = [this.microKwh, this.microKwhReceived, this.microKvarh].filter(Boolean).length;
    this.tally.bytes -= channels * CHANNEL_BYTES + PAGE_INTERVALS + OVERHEAD_BYTES;
  }

  copy(tally: { bytes: number }): Page {
    const page = new Page(tally);
    page.minutes.set(this.minutes);
    page.microKwh.set(this.microKwh);
    if (this.microKwhReceived) (page.microKwhReceived = page.channel()).set(this.microKwhReceived);
    if (this.microKvarh) (page.microKvarh = page.channel()).set(this.microKvarh);
    return page;
  }

  /** Gives the intervals `[from, to)` one reading. */
  set(from: number, to: number, reading: Reading): void {
    const { minutes, microKwh: kwh, microKwhReceived: received, microKvarh: kvarh } = reading;
    for (let at = from; at < to; at++) {
      this.minutes[at] = minutes;
      this.microKwh[at] = kwh;
    }
    if (this.microKwhReceived || !Number.isNaN(received))
      fill((this.microKwhReceived ??= this.channel()), from, to, received);
    if (this.microKvarh || !Number.isNaN(kvarh)) fill((this.microKvarh ??= this.channel()), from, to, kvarh);
  }

  /** Gives the intervals `[from, to)` their part of a run. `shift` turns a place in the page into one in the run. */
  put(from: number, to: number, run: Run, shift: number): void {
    const { minutes, microKwh, microKwhReceived: received, microKvarh: kvarh } = run;
    const copy = (channel: Float64Array, values?: Float64Array): void =>
      values ? spread(channel, from, to, values, shift, minutes / 5) : fill(channel, from, to, NaN);
    this.minutes.fill(minutes, from, to);
    copy(this.microKwh, microKwh);
    if (this.microKwhReceived || received) copy((this.microKwhReceived ??= this.channel()), received);
    if (this.microKvarh || kvarh) copy((this.microKvarh ??= this.channel()), kvarh);
  }

  /** Takes a stretch that lies within its day, whose first interval is `base`. */
  take(stretch: Stretch, base: number): void {
    const [from, to] = [stretch.from - base, stretch.to - base];
    const copy = (channel: Float64Array, values?: PackedSeries): void =>
      values ? unpack(stretch, values, channel, from) : fill(channel, from, to, NaN);
    const { microKwhReceived: received, microKvarh: kvarh } = stretch;
    this.minutes.fill(stretch.minutes, from, to);
    copy(this.microKwh, stretch.microKwh);
    if (this.microKwhReceived || received) copy((this.microKwhReceived ??= this.channel()), received);
    if (this.microKvarh || kvarh) copy((this.microKvarh ??= this.channel()), kvarh);
  }

  /** A reading repeats the intervals `[from, to)` where each has its power already, on every channel. */
  judge(from: number, to: number, reading: Reading): Verdict {
    let verdict: Verdict = 'repeat';
    for (let at = from; at < to; at++) {
      if (this.minutes[at] === 0) verdict = 'new';
      else if (!this.agrees(at, reading)) return 'conflict';
    }
    return verdict;
  }

  private agrees(at: number, reading: Reading): boolean {
    const ours = this.minutes[at]!;
    const theirs = reading.minutes;
    return (
      this.microKwh[at]! * theirs === reading.microKwh * ours &&
      (this.microKwhReceived?.[at] || 0) * theirs === (reading.microKwhReceived || 0) * ours &&
      (this.microKvarh?.[at] || 0) * theirs === (reading.microKvarh || 0) * ours
    );
  }

  private channel(): Float64Array {
    this.tally.bytes += CHANNEL_BYTES;
    return new Float64Array(PAGE_INTERVALS).fill(NaN);
  }
}

/** For the few intervals of one reading, a loop is several times as fast as the built-in. */
function fill(channel: Float64Array, from: number, to: number, value: number): void {
  for (let at = from; at < to; at++) channel[at] = value;
}

/** Each value goes to the `length` intervals that it covers. */
function spread(
  channel: Float64Array,
  from: number,
  to: number,
  values: Float64Array,
  shift: number,
  length: number,
): void {
  for (let at = from; at < to; at++) channel[at] = values[((at + shift) / length) | 0]!;
}
