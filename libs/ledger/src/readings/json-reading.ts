import {
  type Clock,
  didYouMean,
  instantOf,
  isDocument,
  microText,
  parseMicro,
  quote,
  type Reading,
  Refusal,
} from '@porteo/regulation';

const FIELDS = new Set([
  'meter',
  'start',
  'minutes',
  'kwh',
  'kwhReceived',
  'kvarh',
  'revision',
  'estimated',
  'contract',
]);

/** Finds the clock of a meter's point, or throws a Refusal. */
export type ClockOf = (meter: string, contract?: string) => Clock;

/**
 * Reads `{meter, start, minutes, kwh, kwhReceived?, kvarh?, revision?, estimated?, contract?}`. It is plain
 * code and no schema, because it runs for every reading. An unknown field is refused: it may be a misspelt channel.
 */
export function readJsonReading(item: unknown, clockOf: ClockOf): { reading: Reading; contract?: string } {
  if (!isDocument(item))
    throw new Refusal(`${quote(item)} is not a reading: give meter, start, minutes and kwh.`);
  for (const name in item) {
    if (!FIELDS.has(name))
      throw new Refusal(`${quote(name)} is not a field of a reading.${didYouMean(name, FIELDS)}`);
  }
  // A meter is often known by its serial number, which a contract may give unquoted too.
  const meter = Number.isSafeInteger(item.meter) ? String(item.meter) : text('meter', item.meter);
  const contract =
    item.contract === undefined || item.contract === null ? undefined : text('contract', item.contract);
  const estimated = item.estimated ?? false;
  if (typeof estimated !== 'boolean') throw wrong('estimated', estimated, 'true or false');
  const reading: Reading = {
    meter,
    startMs: startMsOf(text('start', item.start), clockOf(meter, contract)),
    minutes: whole('minutes', item.minutes),
    kind: estimated ? 'estimated' : 'measured',
    revision: whole('revision', item.revision ?? 0),
    microKwh: micro('kwh', item.kwh),
    microKwhReceived: optionalMicro('kwhReceived', item.kwhReceived),
    microKvarh: optionalMicro('kvarh', item.kvarh),
  };
  return { reading, contract };
}

let lastStart: { text: string; clock: Clock; ms: number } | undefined;

/** A concentrator sends every meter's reading of an interval together, so most starts are the one before. */
function startMsOf(text: string, clock: Clock): number {
  if (lastStart?.text !== text || lastStart.clock !== clock)
    lastStart = { text, clock, ms: instantOf(text, clock) };
  return lastStart.ms;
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

function wrong(name: string, value: unknown, expected: string): Refusal {
  return new Refusal(
    value === undefined
      ? `${name} is missing. Give ${expected}.`
      : `${name} is ${quote(value)}. Give ${expected}.`,
  );
}

function text(name: string, value: unknown): string {
  if (typeof value !== 'string') throw wrong(name, value, 'a text');
  return value;
}

function whole(name: string, value: unknown): number {
  const number = typeof value === 'string' && /^\d{1,9}$/.test(value) ? Number(value) : value;
  if (!Number.isInteger(number)) throw wrong(name, value, 'a whole number');
  return number as number;
}

function micro(name: string, value: unknown): number {
  if (typeof value === 'number') {
    // With six decimals or fewer, the scaled double names the same decimal that was typed.
    const scaled = Math.round(value * 1e6);
    if (scaled / 1e6 === value) return scaled + 0;
  }
  const scaled = typeof value === 'number' || typeof value === 'string' ? parseMicro(String(value)) : NaN;
  if (Number.isNaN(scaled)) throw wrong(name, value, 'a number, such as 12.5');
  return scaled;
}

function optionalMicro(name: string, value: unknown): number {
  return value === undefined || value === null ? NaN : micro(name, value);
}
