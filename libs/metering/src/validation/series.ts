import { intervalsIn, rangeOf, type Span } from '@porteo/kernel';
import type { MeterTerm } from '../book/meter-term';
import type { MeterReadings } from '../book/reading-book';
import { READING_KINDS } from '../book/run';

export const ESTIMATED = READING_KINDS.indexOf('estimated');
/** A millionth of a kWh in a minute. */
export const WATTS_PER_MICRO_MINUTE = 0.06;

/** Power on each channel. NaN is a channel that the reading does not have. */
export interface Sample {
  watts: number;
  receivedW: number;
  vars: number;
}

/** The power that was really measured at a point, to judge or to estimate by. No figure is billed from it. */
export class Series {
  /** The length of the real reading in each interval; 0 where there is none, or only an estimate. */
  readonly minutes: Uint8Array;
  readonly watts: Float64Array;
  receivedW?: Float64Array;
  private vars?: Float64Array;

  constructor(
    readonly span: Span,
    private readonly keepsVars = false,
  ) {
    this.minutes = new Uint8Array(intervalsIn(span));
    this.watts = new Float64Array(this.minutes.length);
  }

  /** Adds the real readings of some meters, each in its own time and by its own factor. */
  add(terms: readonly MeterTerm[], readings: MeterReadings): this {
    for (const term of terms) {
      const { minutes, kind, microKwh, microKwhReceived, microKvarh } = readings.standing(term.meter, term);
      const { from } = rangeOf(term, this.span);
      const scale = term.factor.toNumber() * WATTS_PER_MICRO_MINUTE;
      for (let at = kind.indexOf(ESTIMATED); at >= 0; at = kind.indexOf(ESTIMATED, at + 1)) minutes[at] = 0;
      this.minutes.set(minutes, from);
      const copy = (micro: Float64Array, into: Float64Array): void =>
        toWatts(micro, minutes, scale, into.subarray(from));
      copy(microKwh, this.watts);
      if (microKwhReceived) copy(microKwhReceived, (this.receivedW ??= this.blank()));
      if (microKvarh && this.keepsVars) copy(microKvarh, (this.vars ??= this.blank()));
    }
    return this;
  }

  /** Takes what another series of the same span has, where this one has nothing. */
  fillFrom(other: Series): void {
    for (let at = this.minutes.indexOf(0); at >= 0; at = this.minutes.indexOf(0, at + 1)) {
      if (!other.has(at)) continue;
      this.minutes[at] = other.minutes[at]!;
      this.watts[at] = other.watts[at]!;
      if (other.receivedW) (this.receivedW ??= this.blank())[at] = other.receivedW[at]!;
      if (other.vars) (this.vars ??= this.blank())[at] = other.vars[at]!;
    }
  }

  has(interval: number): boolean {
    return (this.minutes[interval] ?? 0) > 0;
  }

  at(interval: number): Sample | undefined {
    if (!this.has(interval)) return undefined;
    return {
      watts: this.watts[interval]!,
      receivedW: this.receivedW?.[interval] ?? NaN,
      vars: this.vars?.[interval] ?? NaN,
    };
  }

  private blank(): Float64Array {
    return new Float64Array(this.minutes.length).fill(NaN);
  }
}

function toWatts(micro: Float64Array, minutes: Uint8Array, scale: number, watts: Float64Array): void {
  const { round } = Math;
  for (let at = 0; at < minutes.length; at++) {
    const length = minutes[at]!;
    if (length > 0) watts[at] = round((micro[at]! * scale) / length);
  }
}
