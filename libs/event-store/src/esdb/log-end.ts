import type { Position as LogPosition, RecordedEvent as LogEvent } from '@eventstore/db-client';
import type { EventMark } from '../event-store';
import type { Connection } from './connection';
import { FORMAT_STREAM, STREAM_PREFIX, toMark } from './events';

const BACKWARD_STEP_EVENTS = 64;

/** Finds our newest event, behind those of the server and of other programs. It passes each of those only once. */
export class LogEnd {
  /** The log's last event at the previous search, and what was found behind it. */
  private known?: { id: string; ours: EventMark | undefined };

  constructor(private readonly server: Connection) {}

  async find(): Promise<EventMark | undefined> {
    const { known } = this;
    let endId: string | undefined;
    const found = (ours: EventMark | undefined): EventMark | undefined =>
      (this.known = { id: endId!, ours }).ours;
    let from: LogPosition | 'end' = 'end';
    for (let count = 1; ; count = BACKWARD_STEP_EVENTS) {
      let last: LogEvent | undefined;
      for await (last of this.server.readAllBackwards(from, count)) {
        endId ??= last.id;
        if (last.streamId.startsWith(STREAM_PREFIX)) return found(toMark(last));
        if (last.id === known?.id) return found(known.ours);
        // Nothing of ours is older than the first record of the format.
        if (last.streamId === FORMAT_STREAM && last.revision === 0n) return found(undefined);
      }
      if (!last?.position) return undefined;
      from = last.position;
    }
  }
}
