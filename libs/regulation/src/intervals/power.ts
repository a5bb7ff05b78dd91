import { message } from '@porteo/messages';
import { dayTypeOf } from '../calendar/holidays';
import { intervalsIn, type Range, rangeOf, spanAt, walkDays } from '../calendar/schedule';
import type { Contract, MeterTerm } from '../contract/contract';
import type { Load, Point, Terms } from '../contract/terms';
import { at, Refusal } from '../input/refusal';
import { voicesOf } from '../meters/substitution';
import { MeterTally } from '../meters/tally';
import { type Decimal, mulDivRound, wattsOf } from '../numbers';
import type { MeterReadings, Standing } from '../readings/reading-book';
import { MAX_POWER_W } from '../readings/validate';
import type { MeterFigures } from '../statement/statement';
import { INTERVAL_MS, type Span } from '../time/dates';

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
    const { voices, silences } = voicesOf(contract, point, term, readings);
    const tally = new MeterTally();
    const gaps = silences.map((silence) => unheard(silence, term, point));
    for (const voice of voices) {
      const standing = readings.standing(voice.meter, voice);
      const range = rangeOf(voice, span);
      addPower(power, point, voice, standing, range);
      tally.add(standing, watts.subarray(range.from, range.to), voice.substitute);
      gaps.push(...gapsIn(standing.minutes, voice, point));
    }
    power.gaps = power.gaps.concat(gaps.sort((a, b) => a.fromMs - b.fromMs));
    power.meters.push({ point: point.id, meter: term.meter, ...tally.figures(intervalsIn(term)) });
  }
  return power;
}

/** The gaps that `measurePoint` would find in a span, in no order, at a fraction of its cost. */
export function gapsOf(contract: Contract, point: Point, span: Span, readings: MeterReadings): Gap[] {
  return contract.metersOf(point, span).flatMap((term) => {
    const { voices, silences } = voicesOf(contract, point, term, readings);
    const gaps = voices.flatMap((voice) =>
      gapsIn(readings.standing(voice.meter, voice).minutes, voice, point),
    );
    return [...gaps, ...silences.map((silence) => unheard(silence, term, point))];
  });
}

function unheard(silence: Span, { meter }: MeterTerm, point: Point): Gap {
  return { ...silence, point: point.id, meter, inaccurate: true };
}

function addPower(
  power: Power,
  point: Point,
  term: MeterTerm,
  standing: Standing,
  { from, to }: Range,
): void {
  const [numerator, denominator] = fractionOf(term.factor);
  const convert = (
    micro: Float64Array,
    into: Float64Array = new Float64Array(power.watts.length),
  ): Float64Array => {
    const absurdAt = toWatts(micro, standing.minutes, numerator!, denominator!, into.subarray(from, to));
    if (absurdAt >= 0) throw absurdPower(point, term, absurdAt);
    return into;
  };
  convert(standing.microKwh, power.watts);
  if (standing.microKwhReceived) power.receivedW = convert(standing.microKwhReceived, power.receivedW);
  if (standing.microKvarh) power.vars = convert(standing.microKvarh, power.vars);
  power.intervalsWithoutVars += standing.microKvarh ? countNaN(standing.microKvarh) : to - from;
}

const fractions = new WeakMap<Decimal, number[]>();

function fractionOf(factor: Decimal): number[] {
  if (!fractions.has(factor))
    fractions.set(
      factor,
      factor.toFraction().map((part) => part.toNumber()),
    );
  return fractions.get(factor)!;
}

/** `round(kWh × meterFactor × 60000 / minutes)`, in whole numbers. Returns the first interval above 10 GW, or -1. */
function toWatts(
  micro: Float64Array,
  minutes: Uint8Array,
  numerator: number,
  denominator: number,
  watts: Float64Array,
): number {
  const scale = mulDivRound;
  const limitW = MAX_POWER_W;
  for (let i = 0; i < watts.length; i++) {
    const energy = micro[i]!;
    if (minutes[i] === 0 || !(energy > 0)) continue;
    const isSame = i > 0 && energy === micro[i - 1] && minutes[i] === minutes[i - 1];
    watts[i] = isSame ? watts[i - 1]! : scale(energy, 6 * numerator, 100 * minutes[i]! * denominator);
    if (watts[i]! > limitW) return i;
  }
  return -1;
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

function countNaN(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) count++;
  return count;
}
