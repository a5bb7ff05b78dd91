import {
  type AllQuery,
  type EventPage,
  type EventStore,
  eventBytes,
  type NewEvent,
  type Position,
  type RecordedEvent,
  RevisionConflict,
  START,
} from '@porteo/event-store';

interface DraftStream {
  /** The store's revision when the first event was drafted. What others append after it is not seen. */
  base: number;
  events: NewEvent[];
}

/**
 * A store whose appends wait in memory until `commit`. A stream is read with its drafted events.
 * They have no position yet, so the order of all events lacks them.
 */
export class DraftStore implements EventStore {
  /** Every stream that has had a drafted event, committed since or not. */
  readonly touched = new Set<string>();
  private readonly streams = new Map<string, DraftStream>();
  private readonly appends: Parameters<EventStore['append']>[] = [];

  constructor(private readonly store: EventStore) {}

  get maxAppendBytes(): number | undefined {
    return this.store.maxAppendBytes;
  }

  /** The size of the events that wait. */
  get bytes(): number {
    return this.appends.flatMap(([, , events]) => events).reduce((sum, event) => sum + eventBytes(event), 0);
  }

  /** The last revision that the draft shares with the store. */
  baseOf(stream: string): number {
    return this.streams.get(stream)?.base ?? Infinity;
  }

  /** The first drafted stream that someone else has written to since, if any. */
  async overtakenStream(): Promise<string | undefined> {
    const streams = [...this.streams.keys()];
    const revisions = await this.store.revisions(streams);
    return streams.find((stream, place) => revisions[place] !== this.baseOf(stream));
  }

  /**
   * Stores the appends in their order, so that a crash leaves what it would without a draft.
   * @throws RevisionConflict where someone else has written to a drafted stream. Do the work again.
   */
  async commit(): Promise<void> {
    const overtaken = await this.overtakenStream();
    if (overtaken) throw new RevisionConflict(overtaken, this.baseOf(overtaken));
    for (const append of this.appends) await this.store.append(...append);
    this.appends.length = 0;
    this.streams.clear();
  }

  append(stream: string, expectedRevision: number, events: readonly NewEvent[]): Promise<Position> {
    const draft = this.streams.get(stream) ?? { base: expectedRevision, events: [] };
    if (revisionOf(draft) !== expectedRevision)
      return Promise.reject(new RevisionConflict(stream, expectedRevision));
    for (const event of events) draft.events.push(event);
    this.streams.set(stream, draft);
    this.touched.add(stream);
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
    if (after < draft.base) yield* this.store.read(stream, { after, through: Math.min(through, draft.base) });
    // Every read asks the store something, so that a store that went back is noticed.
    else await this.store.revisions([stream]);
    const page = draft.events.flatMap((event, place) => {
      const revision = draft.base + place + 1;
      return revision > after && revision <= through ? [asStored(event, stream, revision)] : [];
    });
    if (page.length > 0) yield page;
  }

  async revisions(streams: readonly string[]): Promise<number[]> {
    return (await this.store.revisions(streams)).map((stored, place) => {
      const draft = this.streams.get(streams[place]!);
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

  /** The store stays open: it belongs to whoever opened it. */
  close(): Promise<void> {
    return Promise.resolve();
  }
}

function revisionOf({ base, events }: DraftStream): number {
  return base + events.length;
}

/** As a store would give it back, which is through JSON. */
function asStored(event: NewEvent, stream: string, revision: number): RecordedEvent {
  return { ...event, data: JSON.parse(JSON.stringify(event.data)), stream, revision, position: START };
}
