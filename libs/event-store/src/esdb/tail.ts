import type { Position as LogPosition, RecordedEvent as LogEvent } from '@eventstore/db-client';
import { LRUCache } from 'lru-cache';
import { type EventMark, type Position, START } from '../event-store';
import { STREAM_PREFIX, toMark, toPosition } from './events';

const MAX_EVENTS = 2000;
const MAX_BYTES = 8_000_000;
/** Some 30 MB. */
const MAX_STREAMS = 200_000;

/** A record of any stream: ours, the server's or another program's. */
export interface LogRecord {
  id: string;
  position: LogPosition;
}

interface Kept extends EventMark {
  logged: LogEvent;
  bytes: number;
}

/** The log from some point on, without a gap. What it has seen of a stream need not be asked of the server. */
export class Tail {
  private readonly kept: Kept[] = [];
  private readonly revisions = new LRUCache<string, number>({ max: MAX_STREAMS });
  private bytes = 0;
  /** `kept` has all our events after this one. */
  private start: Position;

  constructor(
    public end: LogRecord,
    /** Our last event up to `end`. */
    public newest: EventMark | undefined,
  ) {
    this.start = this.head;
  }

  get head(): Position {
    return this.newest?.position ?? START;
  }

  /** Takes the next record of the log, or the next of ours. One that it has passed changes nothing. */
  add(logged: LogEvent): void {
    const position = logged.position!;
    if (toPosition(position) <= toPosition(this.end.position)) return;
    this.end = { id: logged.id, position };
    if (!logged.streamId.startsWith(STREAM_PREFIX)) return;
    const mark = (this.newest = toMark(logged));
    const bytes = bytesOf(logged);
    this.noteRevision(mark.stream, mark.revision);
    this.kept.push({ ...mark, logged, bytes });
    for (this.bytes += bytes; this.kept.length > MAX_EVENTS || this.bytes > MAX_BYTES;) {
      const dropped = this.kept.shift()!;
      this.bytes -= dropped.bytes;
      this.start = dropped.position;
    }
  }

  revisionOf(stream: string): number | undefined {
    return this.revisions.get(stream);
  }

  /** `revision` must have been asked for after this tail began. */
  noteRevision(stream: string, revision: number): void {
    this.revisions.set(stream, Math.max(revision, this.revisions.get(stream) ?? 0));
  }

  /** Our events after a position whose streams match. Undefined where the position is not within the tail. */
  after(position: Position, pattern: string): LogEvent[] | undefined {
    const place = this.kept.findLastIndex((event) => event.position === position);
    if (place < 0 && position !== this.start) return undefined;
    const matcher = new RegExp(pattern);
    return this.kept
      .slice(place + 1)
      .flatMap(({ logged }) => (matcher.test(logged.streamId) ? [logged] : []));
  }

  /** A stream's events after a revision, as far as it has them. Undefined where it lacks the first. */
  ofStream(stream: string, after: number, through: number): LogEvent[] | undefined {
    const own = this.kept.filter(
      (event) => event.stream === stream && event.revision > after && event.revision <= through,
    );
    return own[0]?.revision === after + 1 ? own.map(({ logged }) => logged) : undefined;
  }
}

export function bytesOf({ data }: LogEvent): number {
  return data instanceof Uint8Array ? data.length : (JSON.stringify(data)?.length ?? 0);
}
