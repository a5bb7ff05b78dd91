import {
  type AllQuery,
  type EventPage,
  type EventStore,
  type NewEvent,
  type Position,
  type RecordedEvent,
  RevisionConflict,
  START,
} from '@porteo/event-store';

interface DraftStream {
  /** The store's revision when the first event was drafted. What others append after it is not seen. */
  from: number;
  events: RecordedEvent[];
}

/**
 * A store with its appends held back until `commit`, so that work which is refused half way stores nothing.
 * A stream is read with its drafted events. They have no position yet, so the order of all events lacks them.
 */
export class DraftStore implements EventStore {
  private readonly streams = new Map<string, DraftStream>();
  private appends: Parameters<EventStore['append']>[] = [];

  constructor(private readonly store: EventStore) {}

  /**
   * Stores the appends in their order, so that a crash leaves what it would without a draft.
   * @throws RevisionConflict where another process has written to one of the streams. Do the work again.
   */
  async commit(): Promise<void> {
    for (const append of this.appends) await this.store.append(...append);
    this.appends = [];
    this.streams.clear();
  }

  append(stream: string, expectedRevision: number, events: readonly NewEvent[]): Promise<Position> {
    const draft = this.streams.get(stream) ?? { from: expectedRevision, events: [] };
    if (revisionOf(draft) !== expectedRevision)
      return Promise.reject(new RevisionConflict(stream, expectedRevision));
    for (const event of events) {
      // It is read back as a store would give it.
      const data: unknown = JSON.parse(JSON.stringify(event.data));
      draft.events.push({ ...event, data, stream, revision: revisionOf(draft) + 1, position: START });
    }
    this.streams.set(stream, draft);
    this.appends.push([stream, expectedRevision, events]);
    return Promise.resolve(START);
  }

  async *read(
    stream: string,
    range: { after?: number; through?: number } = {},
  ): AsyncIterable<RecordedEvent[]> {
    const draft = this.streams.get(stream);
    if (!draft) return void (yield* this.store.read(stream, range));
    const { after = 0, through = Infinity } = range;
    if (after < draft.from) yield* this.store.read(stream, { after, through: Math.min(through, draft.from) });
    const page = draft.events.filter(({ revision }) => revision > after && revision <= through);
    if (page.length > 0) yield page;
  }

  async revisions(streams: readonly string[]): Promise<number[]> {
    return (await this.store.revisions(streams)).map((stored, at) => {
      const draft = this.streams.get(streams[at]!);
      return draft ? revisionOf(draft) : stored;
    });
  }

  readAll(query: AllQuery): Promise<EventPage> {
    return this.store.readAll(query);
  }

  follow(query: AllQuery, signal: AbortSignal): AsyncIterable<EventPage> {
    return this.store.follow(query, signal);
  }

  head(): Promise<Position> {
    return this.store.head();
  }

  close(): Promise<void> {
    return this.store.close();
  }
}

function revisionOf({ from, events }: DraftStream): number {
  return from + events.length;
}
