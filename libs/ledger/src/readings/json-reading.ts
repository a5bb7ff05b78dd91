import {
  addDays,
  type Clock,
  type Document,
  instantOf,
  INTERVAL_MS,
  isDate,
  isDocument,
  MINUTE_MS,
  Refusal,
  suggestion,
} from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { microText, parseMicro, type Reading } from '@porteo/metering';

const FIELDS = new Set([
  'meter',
  'start',
  'end',
  'minutes',
  'kwh',
  'kwhReceived',
  'kvarh',
  'revision',
  'estimated',
  'contract',
]);

const EXPECTED = {
  boolean: message('a-boolean'),
  text: message('reading-expects-text'),
  whole: message('reading-expects-whole-number'),
  number: message('reading-expects-number'),
};

/** Finds the clock of a meter's point, or throws a Refusal. */
export type ClockOf = (meter: string, contract?: string) => Clock;

/**
 * Reads `{meter, start, minutes, kwh, kwhReceived?, kvarh?, revision?, estimated?, contract?}`, where `end` may
 * take the place of `start` or of `minutes`. It is plain code and no schema, because it runs for every reading.
 * An unknown field is refused: it may be a misspelt channel.
 */
export function readJsonReading(item: unknown, clockOf: ClockOf): { reading: Reading; contract?: string } {
  if (!isDocument(item)) throw new Refusal(message('not-a-reading', { value: item }));
  for (const name in item) {
    if (!FIELDS.has(name))
      throw new Refusal(message('reading-field-unknown', { name, hint: suggestion(name, FIELDS) }));
  }
  // A meter is often known by its serial number, which a contract may give unquoted too.
  const meter = Number.isSafeInteger(item.meter) ? String(item.meter) : text('meter', item.meter);
  const contract = isGiven(item.contract) ? text('contract', item.contract) : undefined;
  const estimated = item.estimated ?? false;
  if (typeof estimated !== 'boolean') throw wrong('estimated', estimated, EXPECTED.boolean);
  const clock = clockOf(meter, contract);
  const timed = isGiven(item.end) ? timeByEnd(item, clock) : undefined;
  const reading: Reading = {
    meter,
    startMs: timed?.startMs ?? stampMsOf(text('start', item.start), clock),
    minutes: timed?.minutes ?? whole('minutes', item.minutes),
    kind: estimated ? 'estimated' : 'measured',
    revision: whole('revision', item.revision ?? 0),
    microKwh: micro('kwh', item.kwh),
    microKwhReceived: optionalMicro('kwhReceived', item.kwhReceived),
    microKvarh: optionalMicro('kvarh', item.kvarh),
  };
  return { reading, contract };
}

function timeByEnd({ start, end, minutes }: Document, clock: Clock): Pick<Reading, 'startMs' | 'minutes'> {
  const endMs = endMsOf(text('end', end), clock);
  if (endMs % INTERVAL_MS !== 0) throw new Refusal(message('reading-end-off-boundary'));
  if (!isGiven(start)) {
    const length = whole('minutes', minutes);
    return { startMs: endMs - length * MINUTE_MS, minutes: length };
  }
  const startMs = instantOf(text('start', start), clock);
  const between = (endMs - startMs) / MINUTE_MS;
  if (isGiven(minutes) && whole('minutes', minutes) !== between)
    throw new Refusal(message('reading-times-disagree', { minutes, between }));
  return { startMs, minutes: between };
}

const END_OF_DAY = /^(\d{4}-\d\d-\d\d)([T ])24(:00(?::00(?:\.0+)?)?(?![:.\d]).*)$/i;

/** A day's last reading often ends at 24:00. */
function endMsOf(text: string, clock: Clock): number {
  const [, date, mark, rest] = END_OF_DAY.exec(text) ?? [];
  return stampMsOf(date && isDate(date) ? `${addDays(date, 1)}${mark}00${rest}` : text, clock);
}

let lastStamp: { text: string; clock: Clock; ms: number } | undefined;

/** A concentrator sends every meter's reading of an interval together, so most stamps are the one before. */
function stampMsOf(text: string, clock: Clock): number {
  if (lastStamp?.text !== text || lastStamp.clock !== clock)
    lastStamp = { text, clock, ms: instantOf(text, clock) };
  return lastStamp.ms;
}

export interface JsonReading {
  meter: string;
  start: string;
  minutes: number;
  kwh: string;
  kwhReceived?: string;
  kvarh?: string;
  revision: number;
  estimated?: true;
}

/** The other way: what `readJsonReading` takes. */
export function jsonOfReading(reading: Reading, clock: Clock): JsonReading {
  const { meter, startMs, minutes, revision, kind, microKwh, microKwhReceived, microKvarh } = reading;
  return {
    meter,
    start: clock.format(startMs),
    minutes,
    kwh: microText(microKwh),
    kwhReceived: Number.isNaN(microKwhReceived) ? undefined : microText(microKwhReceived),
    kvarh: Number.isNaN(microKvarh) ? undefined : microText(microKvarh),
    revision,
    estimated: kind === 'estimated' || undefined,
  };
}

function wrong(field: string, value: unknown, expected: Message): Refusal {
  return new Refusal(
    value === undefined
      ? message('reading-field-missing', { field, expected })
      : message('reading-field-not-valid', { field, value, expected }),
  );
}

function text(name: string, value: unknown): string {
  if (typeof value !== 'string') throw wrong(name, value, EXPECTED.text);
  return value;
}

function whole(name: string, value: unknown): number {
  const number = typeof value === 'string' && /^\d{1,9}$/.test(value) ? Number(value) : value;
  if (!Number.isInteger(number)) throw wrong(name, value, EXPECTED.whole);
  return number as number;
}

function micro(name: string, value: unknown): number {
  if (typeof value === 'number') {
    // With six decimals or fewer, the scaled double names the same decimal that was typed.
    const scaled = Math.round(value * 1e6);
    if (scaled / 1e6 === value) return scaled + 0;
  }
  const scaled = typeof value === 'number' || typeof value === 'string' ? parseMicro(String(value)) : NaN;
  if (Number.isNaN(scaled)) throw wrong(name, value, EXPECTED.number);
  return scaled;
}

function optionalMicro(name: string, value: unknown): number {
  return isGiven(value) ? micro(name, value) : NaN;
}

function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null;
}
