/** A fact to be stored. */
export interface NewEvent {
  /** A UUID. Appending the same ids at the same revision again stores nothing and succeeds. */
  id: string;
  type: string;
  /** The version of this type's shape. */
  version: number;
  /** When it happened, in ISO 8601 UTC. */
  at: string;
  /** Who caused it. */
  by: string;
  /** Any JSON value. */
  data: unknown;
  /** Bulk that JSON would hold badly, or that most readers need not parse. It may come back as a view of a larger buffer. */
  attachment?: Uint8Array;
}

export interface RecordedEvent extends NewEvent {
  stream: string;
  /** Its place in the stream, from 1. A stream's revision is that of its last event, and 0 while it has none. */
  revision: number;
  position: Position;
}

/** Enough of an event to tell later whether a store still holds it, and so all that came before it. */
export type EventMark = Pick<RecordedEvent, 'stream' | 'revision' | 'id' | 'position'>;

/** A place in the order of all events. It means something only to its own store, where positions sort as text. */
export type Position = string;

/** The position before the first event, in every store. */
export const START: Position = '0';

export interface AllQuery {
  after: Position;
  /** Only the streams whose name, up to its first hyphen, is one of these. */
  categories?: readonly string[];
  /** The most events in a page, which is also bounded in bytes. */
  limit?: number;
}

export interface EventPage {
  events: RecordedEvent[];
  /** Where to go on from. It may lie past the last of `events`, over events of other categories. */
  position: Position;
}

/** The append that every store takes, by `eventBytes`. EventStoreDB takes no more, so no single event is larger in any store. */
export const MAX_APPEND_BYTES = 1_000_000;

/** SQLite and PostgreSQL take more at once, which a month's close with its many invoices needs. */
export const MAX_SQL_APPEND_BYTES = 8_000_000;

/**
 * Callers remember what they have read. So once a store lacks an event that it has given, counted or acknowledged, as
 * after a switch to an older copy, its reads and appends throw `StoreWentBack`, however far it has grown since.
 */
export interface EventStore {
  /** Where it takes more than `MAX_APPEND_BYTES`. */
  readonly maxAppendBytes?: number;

  /**
   * Stores all of `events` or none, and resolves once they are durable, with the position of the last.
   * @throws RevisionConflict where the stream is not at `expectedRevision`.
   * @throws StoreUnavailable where the outcome is unknown. The same append may safely be sent again.
   */
  append(stream: string, expectedRevision: number, events: readonly NewEvent[]): Promise<Position>;

  /** A stream's events with a revision above `after` (default 0) and up to `through`, a page at a time. */
  read(stream: string, range?: { after?: number; through?: number }): AsyncIterable<RecordedEvent[]>;

  /** The revision of each stream, in the order asked. */
  revisions(streams: readonly string[]): Promise<number[]>;

  /**
   * The next events of all streams, in one order that never changes. A page is empty only when
   * every append that was acknowledged before the call has been given.
   */
  readAll(query: AllQuery): Promise<EventPage>;

  /**
   * Pages of `readAll`, and then each new one as it is committed, until `signal` aborts or the store closes.
   * A page without events says that the position moved over other categories.
   * @throws StoreUnavailable, after which the caller follows again from its last position.
   */
  follow(query: AllQuery, signal: AbortSignal): AsyncIterable<EventPage>;

  /** The position of the newest event. */
  head(): Promise<Position>;

  /** The newest event, if there is any. A program's own store may not tell. */
  newest?(): Promise<EventMark | undefined>;

  /**
   * A UUID that every process gets from this store, even while it is empty, and from no other. A replica or a
   * copy of the database shares it. A store filled by `restore` has its own: its positions differ, and it lacks
   * what came after the backup. Porteo's stores all answer; a program's own may not, and is then not checked.
   * @throws StoreUnavailable
   */
  identity?(): Promise<string>;

  /**
   * Resolves where `MAX_APPEND_BYTES` more would find room now. It stores nothing. Not every store can tell.
   * @throws StoreUnavailable
   */
  checkRoom?(): Promise<void>;

  /**
   * Within `work`, reads may lack what others have appended after `position` in the last two seconds. A store whose
   * every read would otherwise ask for the log's end saves those calls. Use it through `asOf`.
   */
  asOf?<T>(position: Position, work: () => T): T;

  close(): Promise<void>;
}

/** For work that needs the events up to `position`, and does not depend on seeing later ones. */
export function asOf<T>(store: EventStore, position: Position, work: () => T): T {
  return store.asOf ? store.asOf(position, work) : work();
}
