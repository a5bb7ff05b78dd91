import { intervalsIn, type Span } from '@porteo/kernel';
import { type IntervalReadings, READING_KINDS } from '@porteo/metering';

/** The same energy in every interval, to stand in for readings that are missing. */
export function steadyReadings(span: Span, microKwh: number): IntervalReadings {
  return {
    minutes: new Uint8Array(intervalsIn(span)).fill(5),
    kind: new Uint8Array(intervalsIn(span)).fill(READING_KINDS.indexOf('measured')),
    microKwh: new Float64Array(intervalsIn(span)).fill(microKwh),
  };
}
