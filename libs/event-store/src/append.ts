import { MAX_APPEND_BYTES, type NewEvent } from './event-store';

export const MAX_STREAM_NAME_BYTES = 1000;

/** Room for an event's id, its time and the framing that a store adds. */
const ENVELOPE_BYTES = 160;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
/** PostgreSQL holds no NUL, and half of a surrogate pair has no UTF-8. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

export interface EncodedEvent extends Omit<NewEvent, 'data'> {
  json: string;
  bytes: number;
}

/** An append that has been checked, with its data already as text. */
export interface Append {
  stream: string;
  expectedRevision: number;
  events: EncodedEvent[];
  bytes: number;
}

/** Events are never changed in place. */
const encodings = new WeakMap<NewEvent, EncodedEvent>();

export function categoryOf(stream: string): string {
  const hyphen = stream.indexOf('-');
  return hyphen < 0 ? stream : stream.slice(0, hyphen);
}

export function isStorable(text: string): boolean {
  return !UNSTORABLE.test(text);
}

/** What an event counts towards `MAX_APPEND_BYTES`. */
export function eventBytes(event: NewEvent): number {
  return encode(event).bytes;
}

/** `eventBytes` of an event that is about to be appended. Its text is kept, so that the append need not make it again. */
export function measured(event: NewEvent): number {
  const encoded = encode(event);
  encodings.set(event, encoded);
  return encoded.bytes;
}

/** Checks an append before it can spoil a commit that it shares. */
export function prepareAppend(
  stream: string,
  expectedRevision: number,
  facts: readonly NewEvent[],
  maxBytes = MAX_APPEND_BYTES,
  maxEventBytes = MAX_APPEND_BYTES,
): Append {
  if (!stream || stream.startsWith('$') || !isStorable(stream))
    throw new RangeError(`${JSON.stringify(stream)} cannot name a stream.`);
  if (Buffer.byteLength(stream) > MAX_STREAM_NAME_BYTES)
    throw new RangeError(`A stream's name takes at most ${MAX_STREAM_NAME_BYTES} bytes.`);
  if (!isCount(expectedRevision)) throw new RangeError(`${expectedRevision} is not a revision.`);
  if (facts.length === 0) throw new RangeError(`An append to ${stream} needs at least one event.`);

  const events = facts.map(encode);
  const bytes = events.reduce((sum, event) => sum + event.bytes, 0);
  if (bytes > maxBytes)
    throw new RangeError(`An append to ${stream} has ${bytes} bytes, and the limit is ${maxBytes}.`);
  if (events.some((event) => event.bytes > maxEventBytes))
    throw new RangeError(`An event of ${stream} has more than ${maxEventBytes} bytes.`);
  return { stream, expectedRevision, events, bytes };
}

export function encode(event: NewEvent): EncodedEvent {
  const known = encodings.get(event);
  if (known) return known;
  const { id, type, version, at, by, data, attachment } = event;
  if (!UUID.test(id)) throw new RangeError(`An event's id is a UUID in lower case, not ${id}.`);
  if (!type || type.startsWith('$') || !isCount(version) || ![type, at, by].every(isStorable))
    throw new RangeError(`Event ${id} has a type, version, time or author that cannot be stored.`);
  const json = JSON.stringify(data) ?? 'null';
  const textBytes = Buffer.byteLength(type) + Buffer.byteLength(by) + Buffer.byteLength(json);
  const bytes = ENVELOPE_BYTES + textBytes + (attachment?.length ?? 0);
  return { id, type, version, at, by, json, attachment, bytes };
}

function isCount(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < 2 ** 31;
}
