import { jsonEvent, type RecordedEvent as LogEvent } from '@eventstore/db-client';
import { message } from '@porteo/messages';
import { type Append, eventBytes, isStorable, prepareAppend } from '../append';
import { newerFormat, RevisionConflict, StoreUnavailable, StoreUnusable } from '../errors';
import {
  type AllQuery,
  type EventMark,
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
import { Continuity } from './continuity';
import {
  FORMAT_STREAM,
  streamPattern,
  STREAM_PREFIX,
  toEvent,
  toEventData,
  toLogPosition,
  toMark,
  toPosition,
} from './events';
import { Gaps } from './gaps';
import type { Tail } from './tail';
import { TailKeeper } from './tail-keeper';

const FORMAT = 1;
const POLL_MS = 100;
const MAX_PARALLEL_READS = 50;

export class EsdbStore implements EventStore {
  private readonly followers = new Followers(
    { readAll: (query): Promise<EventPage> => this.readFollowed(query) },
    POLL_MS,
  );
  private readonly appending = new Set<Promise<Position>>();
  private readonly gaps = new Gaps();
  private readonly continuity: Continuity;
  private readonly keeper: TailKeeper;
  private following = 0;

  private constructor(private readonly server: Connection) {
    this.continuity = new Continuity(server);
    this.keeper = new TailKeeper(server, this.continuity, () => this.followers.wake());
  }

  static async open(url: string): Promise<EsdbStore> {
    const server = new Connection(url);
    try {
      await server.atLeader(() => checkFormat(server, url));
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
    const tail = await this.keeper.current();
    yield* readStream(range, await this.revision(tail, stream), (after, through) =>
      this.readPage(stream, after, through, tail),
    );
  }

  async revisions(streams: readonly string[]): Promise<number[]> {
    const [tail, revisions] = [await this.keeper.current(), [] as number[]];
    for (let from = 0; from < streams.length; from += MAX_PARALLEL_READS) {
      const some = streams.slice(from, from + MAX_PARALLEL_READS);
      revisions.push(...(await Promise.all(some.map((stream) => this.revision(tail, stream)))));
    }
    return revisions;
  }

  async readAll(query: AllQuery): Promise<EventPage> {
    const { after, categories } = query;
    const limit = pageLimit(query);
    toLogPosition(after);
    const tail = await this.keeper.current();
    const { head } = tail;
    if (head <= after) return { events: [], position: after };
    if (categories?.length === 0) return { events: [], position: head };

    const pattern = streamPattern(categories);
    const recent = tail.after(after, pattern);
    if (recent) {
      const { events, isFull } = await takePage(recent, limit);
      return { events, position: isFull ? events.at(-1)!.position : head };
    }

    const gap = this.gaps.from(pattern, after);
    const known = gap.next
      ? await this.readPage(gap.next.stream, gap.next.revision - 1, gap.next.revision, tail)
      : [];
    const { events, isFull } =
      known.length === limit || gap.through >= head
        ? { events: known, isFull: known.length === limit }
        : await this.call(
            () =>
              takePage(
                tail.after(gap.through, pattern) ?? this.server.catchUp(toLogPosition(gap.through), pattern),
                limit,
                known,
              ),
            (page) => page.events.at(-1),
          );
    const [first, last] = [events[0], events.at(-1)?.position ?? START];
    const position = isFull || last > head ? last : head;
    if (categories) {
      const next = first && { stream: first.stream, revision: first.revision };
      this.gaps.add({ pattern, from: gap.from, through: first?.position ?? position, next });
      if (first && last < position) this.gaps.add({ pattern, from: last, through: position });
    }
    return { events, position };
  }

  async *follow(query: AllQuery, signal: AbortSignal): AsyncIterable<EventPage> {
    this.following++;
    try {
      yield* this.followers.follow(query, signal);
    } finally {
      if (--this.following === 0) this.keeper.stop();
    }
  }

  asOf<T>(position: Position, work: () => T): T {
    return this.keeper.asOf(position, work);
  }

  async head(): Promise<Position> {
    return (await this.newest())?.position ?? START;
  }

  async newest(): Promise<EventMark | undefined> {
    await this.keeper.current();
    // A read of a stream may have gone past the tail.
    return this.continuity.seen;
  }

  /** The id of the event that made the store. */
  identity(): Promise<string> {
    return this.server.atLeader(async () => {
      for await (const { id } of this.server.readStream(FORMAT_STREAM, { fromRevision: 0n, maxCount: 1 }))
        return id;
      throw new StoreUnavailable(this.server.url, message('store-lost-stream', { stream: FORMAT_STREAM }));
    });
  }

  async close(): Promise<void> {
    this.followers.close();
    this.keeper.stop();
    await Promise.allSettled(this.appending);
    await this.server.close();
  }

  /** All the followers share one subscription, and read the tail that it feeds. Without it they poll. */
  private async readFollowed(query: AllQuery): Promise<EventPage> {
    if (this.keeper.isSubscribed) return this.asOf(query.after, () => this.readAll(query));
    const page = await this.readAll(query);
    this.keeper.subscribe();
    return page;
  }

  private call<T>(work: () => Promise<T>, newestIn: (answer: T) => EventMark | undefined): Promise<T> {
    return this.server.atLeader(() => this.continuity.around(work, newestIn));
  }

  private async store({ stream, expectedRevision, events }: Append): Promise<Position> {
    const revision = expectedRevision + events.length;
    const { success, position } = await this.call(
      () => this.server.append(STREAM_PREFIX + stream, expectedRevision, events.map(toEventData)),
      ({ position }) =>
        position && { stream, revision, id: events.at(-1)!.id, position: toPosition(position) },
    ).finally(() => this.keeper.noteAppend());
    if (!success) throw new RevisionConflict(stream, expectedRevision);
    this.followers.wake();
    if (position) return toPosition(position);
    const [last] = await this.readPage(stream, revision - 1, revision);
    if (last) return last.position;
    throw new RevisionConflict(stream, expectedRevision);
  }

  private async readPage(
    stream: string,
    after: number,
    through: number,
    tail?: Tail,
  ): Promise<RecordedEvent[]> {
    const recent = tail?.ofStream(stream, after, through);
    if (recent) return (await takePage(recent, MAX_PAGE_EVENTS)).events;
    const options = { fromRevision: BigInt(after), maxCount: through - after };
    return this.call(
      async () =>
        (await takePage(this.server.readStream(STREAM_PREFIX + stream, options), MAX_PAGE_EVENTS)).events,
      (events) => events.at(-1),
    );
  }

  private async revision(tail: Tail, stream: string): Promise<number> {
    const known = isStorable(stream) ? tail.revisionOf(stream) : 0;
    if (known !== undefined) return known;
    const last = await this.call(
      () => this.server.lastOf(STREAM_PREFIX + stream),
      (logged) => logged && toMark(logged),
    );
    const revision = last ? Number(last.revision) + 1 : 0;
    tail.noteRevision(stream, revision);
    return revision;
  }
}

async function checkFormat(server: Connection, url: string): Promise<void> {
  if (!(await server.lastOf(FORMAT_STREAM)))
    await server.append(FORMAT_STREAM, 0, [jsonEvent({ type: 'FormatChosen', data: { format: FORMAT } })]);
  const format = ((await server.lastOf(FORMAT_STREAM))?.data as { format?: unknown } | undefined)?.format;
  if (typeof format !== 'number')
    throw new StoreUnusable(url, message('store-stream-foreign', { stream: FORMAT_STREAM }));
  if (format > FORMAT) throw newerFormat(url, format, FORMAT);
}

async function takePage(
  source: AsyncIterable<LogEvent> | Iterable<LogEvent>,
  limit: number,
  first: readonly RecordedEvent[] = [],
): Promise<{ events: RecordedEvent[]; isFull: boolean }> {
  const events = [...first];
  let bytes = first.reduce((sum, event) => sum + eventBytes(event), 0);
  for await (const logged of source) {
    const event = toEvent(logged);
    bytes += eventBytes(event);
    if (events.push(event) >= limit || bytes > MAX_PAGE_BYTES) return { events, isFull: true };
  }
  return { events, isFull: false };
}
