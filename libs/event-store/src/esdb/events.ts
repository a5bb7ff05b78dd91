import type { EventData, Position as LogPosition, RecordedEvent as LogEvent } from '@eventstore/db-client';
import type { EncodedEvent } from '../append';
import { InvalidPosition } from '../errors';
import { type EventMark, type Position, type RecordedEvent, START } from '../event-store';

/** Sets our streams apart from the server's own and from other programs'. */
export const STREAM_PREFIX = 'porteo.';
export const FORMAT_STREAM = 'porteo_format';

const POSITION = /^(\d{20})-(\d{20})$/;

interface Metadata {
  version: number;
  at: string;
  by: string;
  /** In a binary event, the JSON takes this many bytes and the attachment follows it. */
  dataBytes?: number;
}

export function toPosition({ commit, prepare }: LogPosition): Position {
  return [commit, prepare].map((part) => String(part).padStart(20, '0')).join('-');
}

export function toLogPosition(position: Position): LogPosition | 'start' {
  if (position === START) return 'start';
  const [, commit, prepare] = POSITION.exec(position) ?? [];
  if (!commit || !prepare || prepare > commit) throw new InvalidPosition(position);
  return { commit: BigInt(commit), prepare: BigInt(prepare) };
}

export function toEventData({ id, type, version, at, by, json, attachment }: EncodedEvent): EventData {
  const metadata = { version, at, by };
  if (!attachment)
    return { id, type, metadata, contentType: 'application/json', data: JSON.parse(json) as never };
  return {
    id,
    type,
    metadata: { ...metadata, dataBytes: Buffer.byteLength(json) },
    contentType: 'application/octet-stream',
    data: Buffer.concat([Buffer.from(json), attachment]),
  };
}

export function toMark({ streamId, id, revision, position }: LogEvent): EventMark {
  return {
    stream: streamId.slice(STREAM_PREFIX.length),
    revision: Number(revision) + 1,
    id,
    position: toPosition(position as LogPosition),
  };
}

export function toEvent(logged: LogEvent): RecordedEvent {
  const { type, data, metadata } = logged;
  const { version, at, by, dataBytes } = metadata as unknown as Metadata;
  const event: RecordedEvent = { ...toMark(logged), type, version, at, by, data };
  // The tail gives one record to many readers.
  if (dataBytes === undefined) return { ...event, data: structuredClone(data) };
  const bytes = Buffer.from(data as Uint8Array);
  return {
    ...event,
    data: JSON.parse(bytes.toString('utf8', 0, dataBytes)),
    attachment: bytes.subarray(dataBytes),
  };
}

/** The server's filter for our streams in these categories, or in all. */
export function streamPattern(categories?: readonly string[]): string {
  const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const prefix = `^${escape(STREAM_PREFIX)}`;
  return categories ? `${prefix}(?:${categories.map(escape).join('|')})(?:-|$)` : prefix;
}
