import type { Reading } from './run';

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
