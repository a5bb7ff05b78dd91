import { StoreWentBack } from '../errors';
import type { EventMark } from '../event-store';
import type { Connection } from './connection';
import { STREAM_PREFIX, toMark } from './events';
import type { FoundEnd } from './log-end';

/** A proxy may hide that the server has changed. No server restarts, or is elected, in so short a time. */
const CHECK_LASTS_MS = 50;

/**
 * Checks that the server still holds the newest event that this process has seen. No call can carry that condition, so it
 * takes a read. A server cuts its log only while it restarts, so one read serves all the calls on a connection for a moment.
 */
export class Continuity {
  seen?: EventMark;
  private last?: { check: Promise<void>; atMs: number; breaks: number };

  constructor(private readonly server: Connection) {}

  /** `newestIn` gives the newest event that the answer tells of. */
  async around<T>(work: () => Promise<T>, newestIn: (answer: T) => EventMark | undefined): Promise<T> {
    await this.check();
    const { breaks } = this.server;
    const answer = await work();
    if (this.server.breaks !== breaks) await this.check();
    this.note(newestIn(answer));
    return answer;
  }

  note(newest: EventMark | undefined): void {
    if (!newest || newest.position <= (this.seen?.position ?? '')) return;
    const { stream, revision, id, position } = newest;
    this.seen = { stream, revision, id, position };
  }

  /** For a read that has itself shown `seen` to be there. `breaks` is the connection's count when it began. */
  confirm(breaks: number): void {
    this.last = { check: Promise.resolve(), atMs: performance.now(), breaks };
  }

  /** For a search of the log's end, made where anything may have happened to the log. */
  atEnd(find: () => Promise<FoundEnd>): Promise<FoundEnd> {
    this.last = undefined;
    return this.around(find, ({ ours }) => ours);
  }

  private check(): Promise<void> {
    const [{ last }, { breaks }, atMs] = [this, this.server, performance.now()];
    if (last?.breaks === breaks && atMs - last.atMs < CHECK_LASTS_MS) return last.check;
    const check = this.findSeen().catch((error: unknown) => {
      this.last = undefined;
      throw error;
    });
    this.last = { check, atMs, breaks };
    return check;
  }

  private async findSeen(): Promise<void> {
    const { seen } = this;
    if (!seen) return;
    const place = { fromRevision: BigInt(seen.revision - 1), maxCount: 1 };
    for await (const logged of this.server.readStream(STREAM_PREFIX + seen.stream, place))
      if (logged.id === seen.id && toMark(logged).position === seen.position) return;
    throw new StoreWentBack(this.server.url, seen.position);
  }
}
