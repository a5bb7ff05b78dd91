import { type Append, isStorable, prepareAppend } from '../append';
import { StoreWentBack } from '../errors';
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
import { type EventRow, pageLimit, readStream, toEvent, toPage, toPosition, toSequence } from '../pages';
import { Seen, type SeenEvent } from '../seen';
import { explain } from './explain';
import { PostgresPool } from './pool';
import { appendArguments, EVENT_QUERIES, LACKS_SEEN_EVENT, STORE_QUERIES } from './queries';
import { migrate } from './schema';

const POLL_MS = 50;
const DEADLINE_MS = 15_000;
const MAX_CONNECTIONS = 8;

/**
 * An append must see what was committed while it waited for its turn. Every query has its index, and a
 * plan that was made while the table was small must not scan it once it is large. To plan for each call's
 * arguments would cost more than most calls do.
 */
const SESSION = `
  SET default_transaction_isolation = 'read committed';
  SET statement_timeout = ${DEADLINE_MS};
  SET idle_in_transaction_session_timeout = ${DEADLINE_MS};
  SET enable_seqscan = off;
  SET enable_bitmapscan = off;
  SET plan_cache_mode = force_generic_plan;
  SET jit = off`;

export class PostgresStore implements EventStore {
  readonly maxAppendBytes = MAX_SQL_APPEND_BYTES;
  private readonly followers = new Followers(this, POLL_MS);
  private readonly commits = new GroupCommit((group) => this.commit(group));
  private readonly running = new Set<Promise<unknown>>();
  private readonly seen = new Seen();
  private closing?: Promise<void>;

  private constructor(
    private readonly url: string,
    private readonly pool: PostgresPool,
  ) {}

  static async open(url: string): Promise<PostgresStore> {
    const pool = new PostgresPool(url, { deadlineMs: DEADLINE_MS, max: MAX_CONNECTIONS, session: SESSION });
    try {
      const client = await pool.connect();
      await migrate(client, url).finally(() => client.release());
      return new PostgresStore(url, pool);
    } catch (error) {
      await pool.end();
      throw explain(url, error);
    }
  }

  async append(stream: string, expectedRevision: number, events: readonly NewEvent[]): Promise<Position> {
    return this.commits.add(prepareAppend(stream, expectedRevision, events, this.maxAppendBytes));
  }

  async *read(
    stream: string,
    range: { after?: number; through?: number } = {},
  ): AsyncIterable<RecordedEvent[]> {
    const [revision = 0] = await this.revisions([stream]);
    yield* readStream(range, revision, async (after, through) =>
      (await this.query<EventRow>('ofStream', [stream, after, through])).map((row) => toEvent(row, stream)),
    );
  }

  async revisions(streams: readonly string[]): Promise<number[]> {
    const names = streams.map((name) => (isStorable(name) ? name : null));
    type Row = [revision: number, newestSequence: number | null, newestId: string];
    const newestIn = ([row]: Row[]): SeenEvent | undefined =>
      row?.[1] ? { position: toPosition(row[1]), id: row[2] } : undefined;
    return (await this.query('revisions', [JSON.stringify(names)], newestIn)).map(([revision]) => revision);
  }

  async readAll(query: AllQuery): Promise<EventPage> {
    const [after, limit] = [toSequence(query.after), pageLimit(query)];
    const head = toSequence(await this.head());
    if (head <= after) return toPage([], query, head);
    const rows = query.categories
      ? await this.query<EventRow>('ofCategories', [after, head, limit, [...new Set(query.categories)]])
      : await this.query<EventRow>('all', [after, head, limit]);
    return toPage(rows, query, head);
  }

  follow(query: AllQuery, signal: AbortSignal): AsyncIterable<EventPage> {
    return this.followers.follow(query, signal);
  }

  async head(): Promise<Position> {
    return (await this.newest())?.position ?? toPosition(0);
  }

  async newest(): Promise<EventMark | undefined> {
    type Row = [sequence: number | null, id: string, stream: string, revision: number];
    const markIn = ([row]: Row[]): EventMark | undefined =>
      row?.[0] ? { stream: row[2], revision: row[3], id: row[1], position: toPosition(row[0]) } : undefined;
    return markIn(await this.query('newest', [], markIn));
  }

  async identity(): Promise<string> {
    const [row] = await this.run<[string]>('identity', STORE_QUERIES.identity, []);
    return row![0];
  }

  async checkRoom(): Promise<void> {
    await this.run('room', STORE_QUERIES.room, []);
  }

  close(): Promise<void> {
    return (this.closing ??= this.end());
  }

  private async end(): Promise<void> {
    this.followers.close();
    await this.commits.idle();
    // A pool that ends never answers the queries that still wait for a connection.
    while (this.running.size > 0) await Promise.allSettled(this.running);
    await this.pool.end();
  }

  private async commit(group: Append[]): Promise<(Position | null)[]> {
    const newestIn = (rows: [number | null][]): SeenEvent | undefined => {
      const sequences = rows.map(([sequence]) => sequence ?? 0);
      const last = sequences.reduce((a, b) => Math.max(a, b));
      const { id } = group[sequences.indexOf(last)]!.events.at(-1)!;
      return last > 0 ? { position: toPosition(last), id } : undefined;
    };
    const rows = await this.query('append', appendArguments(group), newestIn);
    this.followers.wake();
    return rows.map(([sequence]) => (sequence === null ? null : toPosition(sequence)));
  }

  /** `newestIn` is left out where an earlier query has told how far the rows go. */
  private async query<Row extends unknown[]>(
    name: keyof typeof EVENT_QUERIES,
    values: unknown[],
    newestIn?: (rows: Row[]) => SeenEvent | undefined,
  ): Promise<Row[]> {
    const checked = this.seen.events;
    const seen = JSON.stringify(Object.fromEntries(checked.map(({ id, position }) => [id, position])));
    try {
      const rows = await this.run<Row>(name, EVENT_QUERIES[name], [...values, seen]);
      if (newestIn) this.seen.advance(checked, newestIn(rows));
      return rows;
    } catch (error) {
      if ((error as { code?: string }).code !== LACKS_SEEN_EVENT) throw error;
      throw new StoreWentBack(
        this.url,
        checked
          .map(({ position }) => position)
          .sort()
          .at(-1)!,
      );
    }
  }

  private async run<Row extends unknown[]>(name: string, text: string, values: unknown[]): Promise<Row[]> {
    const result = this.pool.connect().then(async (client) => {
      try {
        const { rows } = await client.query<Row>({ name, text, values, rowMode: 'array' });
        client.release();
        return rows;
      } catch (error) {
        client.release(true);
        throw explain(this.url, error);
      }
    });
    this.running.add(result);
    return result.finally(() => this.running.delete(result));
  }
}
