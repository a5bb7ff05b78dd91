import {
  type Clock,
  Faults,
  INTERVAL_MS,
  lengthOf,
  type Month,
  overlap,
  rangeOf,
  spanAt,
} from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import type { MeterReadings } from '@porteo/metering';
import type { Load, Point } from '../contract/terms';
import { emergenciesOf, type Emergency } from './emergencies';
import { keeperFor } from './packed';
import { type Gap, gapsOf, measurePoint, type Power } from './power';
import { cutShort, dueRangesOf, type Timeline } from './timeline';

export interface MeasuredEmergency extends Emergency {
  generatedBeforeW: number;
  measuredBeforeW: Map<Load, number>;
}

/** Everything that the month needs from the meters. */
export interface Measured {
  timeline: Timeline;
  source: Power;
  /** In the order of `terms.loads`. */
  loads: Power[];
  emergencies: MeasuredEmergency[];
  gaps: Gap[];
  /** The first interval that a gap leaves undecided; the month's length where there is none. */
  completeUntil: number;
}

export function measure(timeline: Timeline, readings: MeterReadings): Measured {
  const { terms, span } = timeline;
  const keep = keeperFor(timeline);
  const powers = dueRangesOf(timeline).map(({ point, range }) => {
    const power = measurePoint(timeline, point, range, readings);
    return point === terms.source ? power : keep(power, ['watts', 'receivedW', 'vars']);
  });
  const gaps = powers.flatMap((power) => power.gaps);
  let completeUntil = gaps.reduce(
    (first, gap) => Math.min(first, rangeOf(gap, span).from),
    timeline.intervals,
  );

  const emergencies = emergenciesOf(timeline).map((emergency) => {
    const netBeforeW = (point: Point): number => {
      const power = measurePoint(
        { ...timeline, span: emergency.before },
        point,
        { from: 0, to: 1 },
        readings,
      );
      if (power.gaps.length > 0) completeUntil = Math.min(completeUntil, emergency.range.from);
      gaps.push(...power.gaps);
      return power.watts[0]! - (point === terms.source ? (power.receivedW?.[0] ?? 0) : 0);
    };
    return {
      ...emergency,
      generatedBeforeW: emergency.needsSource ? Math.max(netBeforeW(terms.source), 0) : 0,
      measuredBeforeW: new Map(emergency.neededLoads.map((load) => [load, netBeforeW(load)])),
    };
  });
  return { timeline, source: powers[0]!, loads: powers.slice(1), emergencies, gaps, completeUntil };
}

/** The month up to its first gap, as if nothing came after. */
export function measureSoFar(timeline: Timeline, readings: MeterReadings): Measured {
  const { contract, span } = timeline;
  let firstGap = timeline.intervals;
  for (const { point, range } of dueRangesOf(timeline)) {
    const soFar = spanAt(span, overlap(range, { from: 0, to: firstGap }));
    for (const gap of gapsOf(contract, point, soFar, readings))
      firstGap = Math.min(firstGap, rangeOf(gap, span).from);
  }
  const measured = measure(cutShort(timeline, firstGap), readings);
  // Any gap that is left is in the interval ahead of an emergency.
  const completeUntil = Math.min(firstGap, measured.completeUntil);
  return {
    ...(measured.gaps.length === 0 ? measured : measure(cutShort(timeline, completeUntil), readings)),
    completeUntil,
  };
}

/** The whole month. A gap is never read as zero. */
export function measureWhole(timeline: Timeline, readings: MeterReadings): Measured {
  const measured = measure(timeline, readings);
  const faults = new Faults('conflict');
  for (const gap of measured.gaps) {
    const remedy = message(gap.inaccurate ? 'supply-or-withdraw' : 'supply-or-estimate');
    faults.add('readings', gapMessage(gap, timeline.terms.clock, remedy));
  }
  faults.throwIfAny();
  return measured;
}

export function gapMessage(
  { meter, fromMs, toMs, inaccurate }: Gap,
  clock: Clock,
  remedy?: Message,
): Message {
  const when = {
    from: clock.format(fromMs),
    to: clock.format(toMs),
    intervals: (toMs - fromMs) / INTERVAL_MS,
  };
  return message(inaccurate ? 'no-substitute-reading' : 'no-reading', { meter, ...when, remedy });
}

/** `gapMessage` in English. */
export function describeGap(gap: Gap, clock: Clock): string {
  return gapMessage(gap, clock).message;
}

/** The months whose readings a month is settled from: itself, and any in which one of its emergencies began. */
export function readingMonthsOf(timeline: Timeline): Month[] {
  const { terms, month, test, service } = timeline;
  if (lengthOf(test) + lengthOf(service) === 0) return [];
  const earlier = emergenciesOf(timeline)
    .filter(({ needsSource, neededLoads }) => needsSource || neededLoads.length > 0)
    .map(({ before }) => terms.clock.monthAt(before.fromMs));
  return [...new Set([...earlier, month])];
}
