import type { Position as LogPosition, RecordedEvent as LogEvent } from '@eventstore/db-client';
import { message } from '@porteo/messages';
import { StoreUnavailable } from '../errors';
import type { EventMark } from '../event-store';
import type { Connection } from './connection';
import { FORMAT_STREAM, STREAM_PREFIX, toMark } from './events';
import type { LogRecord } from './tail';

const BACKWARD_STEP_EVENTS = 64;

export interface FoundEnd {
  /** The log's last record. */
  end: LogRecord;
  ours: EventMark | undefined;
}

/** Finds our newest event, behind those of the server and of other programs. It passes each of those only once. */
export class LogEnd {
  /** What the previous search found. */
  private known?: FoundEnd;

  constructor(private readonly server: Connection) {}

  async find(): Promise<FoundEnd> {
    const { known } = this;
    let end: LogRecord | undefined;
    const found = (ours: EventMark | undefined): FoundEnd => (this.known = { end: end!, ours });
    let from: LogPosition | 'end' = 'end';
    for (let count = 1; ; count = BACKWARD_STEP_EVENTS) {
      let last: LogEvent | undefined;
      for await (last of this.server.readAllBackwards(from, count)) {
        end ??= { id: last.id, position: last.position! };
        if (last.streamId.startsWith(STREAM_PREFIX)) return found(toMark(last));
        if (last.id === known?.end.id) return found(known.ours);
        // Nothing of ours is older than the first record of the format.
        if (last.streamId === FORMAT_STREAM && last.revision === 0n) return found(undefined);
      }
      if (!last?.position)
        throw new StoreUnavailable(this.server.url, message('store-lost-stream', { stream: FORMAT_STREAM }));
      from = last.position;
    }
  }
}
