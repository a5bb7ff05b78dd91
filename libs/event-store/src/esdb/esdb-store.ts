import {
  jsonEvent,
  type Position as LogPosition,
  type RecordedEvent as LogEvent,
} from '@eventstore/db-client';
import { type Append, eventBytes, isStorable, prepareAppend } from '../append';
import { newerFormat, RevisionConflict, StoreUnavailable, StoreUnusable } from '../errors';
import {
  type AllQuery,
  type EventPage,
  type EventStore,
  type NewEvent,
  type Position,
  type RecordedEvent,
  START,
} from '../event-store';
import { Followers } from '../followers';
import { MAX_PAGE_BYTES, MAX_PAGE_EVENTS, pageLimit, readStream } from '../pages';
import { Connection } from './connection';
import { STREAM_PREFIX, streamPattern, toEvent, toEventData, toLogPosition, toPosition } from './events';

const FORMAT = 1;
const FORMAT_STREAM = 'porteo_format';
const POLL_MS = 100;
const MAX_PARALLEL_READS = 50;
const BACKWARD_STEP_EVENTS = 64;

export class EsdbStore implements EventStore {
  private readonly followers = new Followers(this, POLL_MS);
  private readonly appending = new Set<Promise<Position>>();

  private constructor(private readonly server: Connection) {}

  static async open(url: string): Promise<EsdbStore> {
    const server = new Connection(url);
    try {
      await checkFormat(server, url);
      return new EsdbStore(server);
    } catch (error) {
      await server.close();
      throw error;
    }
  }

  async append(stream: string, expectedRevision: number, events: readonly NewEvent[]): Promise<Position> {
    const appended = this.store(prepareAppend(stream, expectedRevision, events));
    this.appending.add(appended);
    return appended.finally(() => this.appending.delete(appended));
  }

  async *read(
    stream: string,
    range: { after?: number; through?: number } = {},
  ): AsyncIterable<RecordedEvent[]> {
    yield* readStream(range, await this.revision(stream), async (after, through) => {
      const options = { fromRevision: BigInt(after), maxCount: through - after };
      return (await takePage(this.server.readStream(STREAM_PREFIX + stream, options), MAX_PAGE_EVENTS))
        .events;
    });
  }

  async revisions(streams: readonly string[]): Promise<number[]> {
    const revisions: number[] = [];
    for (let from = 0; from < streams.length; from += MAX_PARALLEL_READS) {
      const some = streams.slice(from, from + MAX_PARALLEL_READS);
      revisions.push(...(await Promise.all(some.map((stream) => this.revision(stream)))));
    }
    return revisions;
  }

  async readAll(query: AllQuery): Promise<EventPage> {
    const [from, limit] = [toLogPosition(query.after), pageLimit(query)];
    const head = await this.head();
    if (head <= query.after) return { events: [], position: query.after };
    if (query.categories?.length === 0) return { events: [], position: head };
    const { events, isFull } = await takePage(
      this.server.catchUp(from, streamPattern(query.categories)),
      limit,
    );
    const last = events.at(-1)?.position ?? START;
    return { events, position: isFull || last > head ? last : head };
  }

  follow(query: AllQuery, signal: AbortSignal): AsyncIterable<EventPage> {
    return this.followers.follow(query, signal);
  }

  async head(): Promise<Position> {
    let from: LogPosition | 'end' = 'end';
    for (let count = 1; ; count = BACKWARD_STEP_EVENTS) {
      let last: LogEvent | undefined;
      for await (last of this.server.readAllBackwards(from, count)) {
        if (last.streamId.startsWith(STREAM_PREFIX)) return toPosition(last.position as LogPosition);
        // Nothing of ours is older than the first record of the format.
        if (last.streamId === FORMAT_STREAM && last.revision === 0n) return START;
      }
      if (!last?.position) return START;
      from = last.position;
    }
  }

  /** The id of the event that made the store. */
  async identity(): Promise<string> {
    for await (const { id } of this.server.readStream(FORMAT_STREAM, { fromRevision: 0n, maxCount: 1 }))
      return id;
    throw new StoreUnavailable(this.server.url, `it has lost its stream ${FORMAT_STREAM}`);
  }

  async close(): Promise<void> {
    this.followers.close();
    await Promise.allSettled(this.appending);
    await this.server.close();
  }

  private async store({ stream, expectedRevision, events }: Append): Promise<Position> {
    const { success, position } = await this.server.append(
      STREAM_PREFIX + stream,
      expectedRevision,
      events.map(toEventData),
    );
    if (!success) throw new RevisionConflict(stream, expectedRevision);
    this.followers.wake();
    if (position) return toPosition(position);
    const through = expectedRevision + events.length;
    for await (const [last] of this.read(stream, { after: through - 1, through }))
      if (last) return last.position;
    throw new RevisionConflict(stream, expectedRevision);
  }

  private async revision(stream: string): Promise<number> {
    const last = isStorable(stream) ? await this.server.lastOf(STREAM_PREFIX + stream) : undefined;
    return last ? Number(last.revision) + 1 : 0;
  }
}

async function checkFormat(server: Connection, url: string): Promise<void> {
  if (!(await server.lastOf(FORMAT_STREAM)))
    await server.append(FORMAT_STREAM, 0, [jsonEvent({ type: 'FormatChosen', data: { format: FORMAT } })]);
  const format = ((await server.lastOf(FORMAT_STREAM))?.data as { format?: unknown } | undefined)?.format;
  if (typeof format !== 'number')
    throw new StoreUnusable(url, `its stream ${FORMAT_STREAM} is not Porteo's.`);
  if (format > FORMAT) throw newerFormat(url, format, FORMAT);
}

async function takePage(
  source: AsyncIterable<LogEvent>,
  limit: number,
): Promise<{ events: RecordedEvent[]; isFull: boolean }> {
  const events: RecordedEvent[] = [];
  let bytes = 0;
  for await (const logged of source) {
    const event = toEvent(logged);
    bytes += eventBytes(event);
    if (events.push(event) >= limit || bytes > MAX_PAGE_BYTES) return { events, isFull: true };
  }
  return { events, isFull: false };
}
