import {
  at,
  INTERVAL_MS,
  intervalsIn,
  type Range,
  rangeOf,
  Refusal,
  type Span,
  spanAt,
  walkDays,
  wattsOf,
} from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  type IntervalReadings,
  type MeterFigures,
  type MeterReadings,
  MeterTally,
  type MeterTerm,
  toWatts,
} from '@porteo/metering';
import { dayTypeOf } from '../calendar/holidays';
import type { Contract } from '../contract/contract';
import type { Load, Point, Terms } from '../contract/terms';
import { countedMetersOf } from '../meters/substitution';
import { countNaN } from './watt-loops';

export interface Gap extends Span {
  point: string;
  meter: string;
  /** The meter is declared inaccurate here, and nothing stands in for it. */
  inaccurate?: true;
}

/** A point's power in whole watts, an element for each interval. It is 0 in a gap, which `gaps` then names. */
export interface Power {
  watts: Float64Array;
  receivedW?: Float64Array;
  vars?: Float64Array;
  /** The intervals whose reading has no kvarh. */
  intervalsWithoutVars: number;
  gaps: Gap[];
  meters: MeterFigures[];
}

/** Measures a point in the intervals `needed` of `span`, and leaves the others at 0. */
export function measurePoint(
  { contract, terms, span }: { contract: Contract; terms: Terms; span: Span },
  point: Point,
  needed: Range,
  readings: MeterReadings,
): Power {
  const watts = new Float64Array(intervalsIn(span));
  const power: Power = { watts, intervalsWithoutVars: 0, gaps: [], meters: [] };
  const neededSpan = spanAt(span, needed);
  if ('profile' in point && point.profile)
    followProfile(point, terms, neededSpan, watts.subarray(needed.from));

  for (const term of contract.metersOf(point, neededSpan)) {
    const { counted, uncovered } = countedMetersOf(contract, point, term, readings);
    const tally = new MeterTally();
    const gaps = uncovered.map((stretch) => uncoveredGap(stretch, term, point));
    for (const each of counted) {
      const standing = readings.standing(each.meter, each);
      const range = rangeOf(each, span);
      addPower(power, point, each, standing, range);
      tally.add(standing, watts.subarray(range.from, range.to), each.substitute);
      gaps.push(...gapsIn(standing.minutes, each, point));
    }
    power.gaps = power.gaps.concat(gaps.sort((a, b) => a.fromMs - b.fromMs));
    power.meters.push({ point: point.id, meter: term.meter, ...tally.figures(intervalsIn(term)) });
  }
  return power;
}

/** The gaps that `measurePoint` would find in a span, in no order, at a fraction of its cost. */
export function gapsOf(contract: Contract, point: Point, span: Span, readings: MeterReadings): Gap[] {
  return contract.metersOf(point, span).flatMap((term) => {
    const { counted, uncovered } = countedMetersOf(contract, point, term, readings);
    const gaps = counted.flatMap((each) => gapsIn(readings.standing(each.meter, each).minutes, each, point));
    return [...gaps, ...uncovered.map((stretch) => uncoveredGap(stretch, term, point))];
  });
}

function uncoveredGap(stretch: Span, { meter }: MeterTerm, point: Point): Gap {
  return { ...stretch, point: point.id, meter, inaccurate: true };
}

function addPower(
  power: Power,
  point: Point,
  term: MeterTerm,
  standing: IntervalReadings,
  { from, to }: Range,
): void {
  const convert = (
    micro: Float64Array,
    into: Float64Array = new Float64Array(power.watts.length),
  ): Float64Array => {
    const absurdAt = toWatts(micro, standing.minutes, term.factor, into.subarray(from, to));
    if (absurdAt >= 0) throw absurdPower(point, term, absurdAt);
    return into;
  };
  convert(standing.microKwh, power.watts);
  if (standing.microKwhReceived) power.receivedW = convert(standing.microKwhReceived, power.receivedW);
  if (standing.microKvarh) power.vars = convert(standing.microKvarh, power.vars);
  power.intervalsWithoutVars += standing.microKvarh ? countNaN(standing.microKvarh) : to - from;
}

function absurdPower(point: Point, { meter, factor, fromMs }: MeterTerm, interval: number): Refusal {
  const time = point.clock.format(fromMs + interval * INTERVAL_MS);
  const fault = message('absurd-power', { meter, time, factor: factor.toString() });
  return new Refusal(at('readings', fault), 'conflict');
}

/** F-H I: an agreed profile counts as measured. */
function followProfile({ profile, clock }: Load, terms: Terms, span: Span, watts: Float64Array): void {
  const hourlyW = {
    weekday: profile!.weekday.map(wattsOf),
    saturday: profile!.saturday.map(wattsOf),
    sunday: profile!.sunday.map(wattsOf),
  };
  walkDays(span, clock, (date) => {
    const today = hourlyW[dayTypeOf(date, terms.extraHolidays)];
    return (from, to, hour) => watts.fill(today[Math.floor(hour)]!, from, to);
  });
}

function gapsIn(minutes: Uint8Array, { meter, fromMs }: MeterTerm, point: Point): Gap[] {
  const gaps: Gap[] = [];
  for (let from = minutes.indexOf(0), to = from; from >= 0; from = to = minutes.indexOf(0, to)) {
    while (minutes[to] === 0) to++;
    gaps.push({
      point: point.id,
      meter,
      fromMs: fromMs + from * INTERVAL_MS,
      toMs: fromMs + to * INTERVAL_MS,
    });
  }
  return gaps;
}
