import { type Clock, INTERVAL_MS, type Span } from '@porteo/kernel';

export const MAX_TIMES_LISTED = 20;

/** Some stretches of time, as they are reported. */
export interface Stretches {
  /** How many there are, and their 5-minute intervals in all. */
  count: number;
  intervals: number;
  /** The first `MAX_TIMES_LISTED` of them, on the contract's clock. */
  times: { from: string; to: string }[];
}

export function stretchesOf(spans: readonly Span[], clock: Clock): Stretches {
  return {
    count: spans.length,
    intervals: spans.reduce((total, { fromMs, toMs }) => total + (toMs - fromMs) / INTERVAL_MS, 0),
    times: spans
      .slice(0, MAX_TIMES_LISTED)
      .map(({ fromMs, toMs }) => ({ from: clock.format(fromMs), to: clock.format(toMs) })),
  };
}
