import type { Database } from 'better-sqlite3';
import { message } from '@porteo/messages';
import { type Append, categoryOf, prepareAppend } from '../append';
import { StoreUnavailable } from '../errors';
import {
  MAX_SQL_APPEND_BYTES,
  type AllQuery,
  type EventMark,
  type EventPage,
  type EventStore,
  type NewEvent,
  type Position,
  type RecordedEvent,
} from '../event-store';
import { Followers } from '../followers';
import { GroupCommit } from '../group-commit';
import {
  type EventRow,
  MAX_PAGE_BYTES,
  pageLimit,
  readStream,
  rowBytes,
  toEvent,
  toPage,
  toPosition,
  toSequence,
} from '../pages';
import { Continuity } from './continuity';
import { attempt, openDatabase } from './database';
import { identityIn } from './identity';
import { checkRoomBeside } from './room';
import { prepareStatements, type Statements } from './statements';

/** How soon a follower sees what another process has appended. */
const POLL_MS = 50;

/** Up to this average size, events cost less as one JSON text than as a value for each column. */
const SMALL_EVENT_BYTES = 400;

/** SQLite has one writer at a time, so the order of positions is the order of commits. */
export class SqliteStore implements EventStore {
  readonly maxAppendBytes = MAX_SQL_APPEND_BYTES;
  private readonly followers = new Followers(this, POLL_MS);
  private readonly commits = new GroupCommit((group) => this.commit(group));
  private readonly continuity: Continuity;

  private constructor(
    private readonly path: string,
    private readonly db: Database,
    private readonly sql: Statements,
  ) {
    this.continuity = new Continuity(path, db, sql);
  }

  static async open(path: string): Promise<SqliteStore> {
    const db = await openDatabase(path);
    return new SqliteStore(path, db, await attempt(path, () => prepareStatements(db)));
  }

  async append(stream: string, expectedRevision: number, events: readonly NewEvent[]): Promise<Position> {
    return this.commits.add(prepareAppend(stream, expectedRevision, events, this.maxAppendBytes));
  }

  async *read(
    name: string,
    range: { after?: number; through?: number } = {},
  ): AsyncIterable<RecordedEvent[]> {
    const stream = await this.look(() => this.sql.stream.get(name));
    if (!stream) return;
    yield* readStream(range, stream.revision, (after, through) =>
      this.look(() => this.rowsOf(stream.id, after, through).map((row) => toEvent(row, name))),
    );
  }

  revisions(streams: readonly string[]): Promise<number[]> {
    const revisionOf = (name: string): number => this.sql.stream.get(name)?.revision ?? 0;
    return this.look(() => streams.map(revisionOf));
  }

  readAll(query: AllQuery): Promise<EventPage> {
    return this.look(() => {
      this.continuity.checkFile();
      const head = this.sql.head.get() ?? 0;
      const bounds = [toSequence(query.after), head, pageLimit(query)] as const;
      return toPage(takePage(this.rowsIn(query.categories, ...bounds)), query, head);
    });
  }

  follow(query: AllQuery, signal: AbortSignal): AsyncIterable<EventPage> {
    return this.followers.follow(query, signal);
  }

  async head(): Promise<Position> {
    return (await this.newest())?.position ?? toPosition(0);
  }

  newest(): Promise<EventMark | undefined> {
    return this.look(() => {
      this.continuity.checkFile();
      const event = this.sql.newest.get();
      return (
        event && {
          ...this.sql.placeAt.get(event.position)!,
          id: event.id,
          position: toPosition(event.position),
        }
      );
    });
  }

  identity(): Promise<string> {
    return this.attempt(() => identityIn(this.db));
  }

  async checkRoom(): Promise<void> {
    if (!this.db.memory) await checkRoomBeside(this.path);
  }

  async close(): Promise<void> {
    this.followers.close();
    await this.commits.idle();
    this.db.close();
  }

  private look<T>(work: () => T): Promise<T> {
    return this.attempt(() => this.continuity.read(work));
  }

  private attempt<T>(work: () => T): Promise<T> {
    return attempt(this.path, () => {
      if (!this.db.open) throw new StoreUnavailable(this.path, message('store-closed'));
      return work();
    });
  }

  private rowsIn(
    categories: AllQuery['categories'],
    ...bounds: [after: number, head: number, limit: number]
  ): Iterable<EventRow> {
    if (!categories) return this.sql.all.iterate(...bounds);
    // Every batch of readings asks for new contracts, and an iterator is dear even when it is empty.
    const [after] = bounds;
    if (!categories.some((category) => (this.sql.lastOfCategory.get(category) ?? 0) > after)) return [];
    if (categories.length === 1) return this.sql.ofCategory.iterate(categories[0]!, ...bounds);
    return this.sql.ofCategories.iterate(JSON.stringify(categories), ...bounds);
  }

  private rowsOf(streamId: number, after: number, through: number): EventRow[] {
    const bytes = this.sql.bytesOfStream.get(streamId, after, through) ?? 0;
    if (bytes >= MAX_PAGE_BYTES) return takePage(this.sql.ofStream.iterate(streamId, after, through));
    if (bytes > (through - after) * SMALL_EVENT_BYTES) return this.sql.ofStream.all(streamId, after, through);
    const rows = JSON.parse(this.sql.ofStreamAsJson.get(streamId, after, through) ?? '[]') as unknown[][];
    for (const row of rows) if (typeof row[8] === 'string') row[8] = Buffer.from(row[8], 'hex');
    return rows as EventRow[];
  }

  private async commit(group: Append[]): Promise<(Position | null)[]> {
    const storeAll = (): (Position | null)[] => group.map((append) => this.store(append));
    const positions = await this.attempt(() => this.continuity.write(storeAll));
    this.followers.wake();
    return positions;
  }

  private store(append: Append): Position | null {
    const stream = this.sql.stream.get(append.stream);
    let revision = stream?.revision ?? 0;
    if (revision !== append.expectedRevision) return stream ? this.findRepeat(stream.id, append) : null;

    const streamId = stream?.id ?? this.sql.addStream.run(append.stream).lastInsertRowid;
    const category = categoryOf(append.stream);
    let sequence = 0;
    for (const { id, type, version, at, by, json, attachment = null } of append.events) {
      const row = [streamId, ++revision, category, id, type, version, at, by, json, attachment];
      sequence = Number(this.sql.addEvent.run(...row).lastInsertRowid);
    }
    return toPosition(sequence);
  }

  /** The position of an append that was stored before, under the same ids. */
  private findRepeat(streamId: number, { expectedRevision, events }: Append): Position | null {
    const rows = takePage(
      this.sql.ofStream.iterate(streamId, expectedRevision, expectedRevision + events.length),
    );
    const last = rows.at(-1);
    return last && events.every(({ id }, index) => id === rows[index]?.[2]) ? toPosition(last[0]) : null;
  }
}

function takePage(rows: Iterable<EventRow>): EventRow[] {
  const page: EventRow[] = [];
  let bytes = 0;
  for (const row of rows) {
    page.push(row);
    bytes += rowBytes(row);
    if (bytes >= MAX_PAGE_BYTES) break;
  }
  return page;
}
