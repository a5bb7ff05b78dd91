import type { Reading, Run } from './run';

/** Readings are kept a UTC day at a time, so that a lone correction does not cost a month of memory. */
export const PAGE_INTERVALS = 288;

/**
 * A day of one meter at one kind and revision. Each interval holds the whole reading that covers it,
 * with that reading's length; a length of 0 is an interval without one.
 */
export class Page {
  readonly minutes = new Uint8Array(PAGE_INTERVALS);
  readonly microKwh = new Float64Array(PAGE_INTERVALS);
  microKwhReceived: Float64Array | undefined;
  microKvarh: Float64Array | undefined;

  get bytes(): number {
    const channels = 1 + (this.microKwhReceived ? 1 : 0) + (this.microKvarh ? 1 : 0);
    return 400 + PAGE_INTERVALS * (1 + 8 * channels);
  }

  set(at: number, minutes: number, kwh: number, received: number, kvarh: number): void {
    this.minutes[at] = minutes;
    this.microKwh[at] = kwh;
    if (!Number.isNaN(received)) this.microKwhReceived ??= new Float64Array(PAGE_INTERVALS).fill(NaN);
    if (!Number.isNaN(kvarh)) this.microKvarh ??= new Float64Array(PAGE_INTERVALS).fill(NaN);
    if (this.microKwhReceived) this.microKwhReceived[at] = received;
    if (this.microKvarh) this.microKvarh[at] = kvarh;
  }

  /** Sets `count` intervals from `at` to those of `run` that follow its first `skipped`. */
  setRun(at: number, count: number, run: Run, skipped: number): void {
    const spread = (
      values: Float64Array | undefined,
      into: Float64Array | undefined,
    ): Float64Array | undefined =>
      values
        ? copyIntervals(
            values,
            run.minutes / 5,
            skipped,
            into ?? new Float64Array(PAGE_INTERVALS).fill(NaN),
            at,
            count,
          )
        : into?.fill(NaN, at, at + count);
    this.minutes.fill(run.minutes, at, at + count);
    spread(run.microKwh, this.microKwh);
    this.microKwhReceived = spread(run.microKwhReceived, this.microKwhReceived);
    this.microKvarh = spread(run.microKvarh, this.microKvarh);
  }

  /** Whether the interval has the same power as `reading`, on every channel. */
  agrees(at: number, reading: Reading): boolean {
    const [ours, theirs] = [this.minutes[at]!, reading.minutes];
    return (
      this.microKwh[at]! * theirs === reading.microKwh * ours &&
      (this.microKwhReceived?.[at] || 0) * theirs === (reading.microKwhReceived || 0) * ours &&
      (this.microKvarh?.[at] || 0) * theirs === (reading.microKvarh || 0) * ours
    );
  }
}

/** Each of `values` covers `width` intervals. */
function copyIntervals(
  values: Float64Array,
  width: number,
  skipped: number,
  into: Float64Array,
  at: number,
  count: number,
): Float64Array {
  for (let i = 0; i < count; i++) into[at + i] = values[((skipped + i) / width) | 0]!;
  return into;
}
