import { Pool } from 'pg';
import { type Append, isStorable, prepareAppend } from '../append';
import type { AllQuery, EventPage, EventStore, NewEvent, Position, RecordedEvent } from '../event-store';
import { Followers } from '../followers';
import { GroupCommit } from '../group-commit';
import { type EventRow, pageLimit, readStream, toEvent, toPage, toPosition, toSequence } from '../pages';
import { connectionSettings, explain } from './connection';
import { appendArguments, QUERIES } from './queries';
import { migrate } from './schema';

const POLL_MS = 50;
const DEADLINE_MS = 15_000;
const MAX_CONNECTIONS = 8;

/**
 * An append must see what was committed while it waited for its turn. Every query has its index, and a
 * plan that was made while the table was small must not scan it once it is large.
 */
const SESSION = `
  SET default_transaction_isolation = 'read committed';
  SET statement_timeout = ${DEADLINE_MS};
  SET idle_in_transaction_session_timeout = ${DEADLINE_MS};
  SET enable_seqscan = off;
  SET enable_bitmapscan = off;
  SET jit = off`;

export class PostgresStore implements EventStore {
  private readonly followers = new Followers(this, POLL_MS);
  private readonly commits = new GroupCommit((group) => this.commit(group));
  private readonly running = new Set<Promise<unknown>>();
  private closing?: Promise<void>;

  private constructor(
    private readonly url: string,
    private readonly pool: Pool,
  ) {}

  static async open(url: string): Promise<PostgresStore> {
    const pool = new Pool({
      ...connectionSettings(url, DEADLINE_MS),
      max: MAX_CONNECTIONS,
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it, whatever its type says
      onConnect: (client) => client.on('error', ignore).query(SESSION),
    }).on('error', ignore);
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
    return this.commits.add(prepareAppend(stream, expectedRevision, events));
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
    return (await this.query<[number]>('revisions', [names])).flat();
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
    const [row] = await this.query<[number]>('head', []);
    return toPosition(row?.[0] ?? 0);
  }

  async identity(): Promise<string> {
    const [row] = await this.query<[string]>('identity', []);
    return row![0];
  }

  async checkRoom(): Promise<void> {
    await this.query('room', []);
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
    const rows = await this.query<[number | null]>('append', appendArguments(group));
    this.followers.wake();
    return rows.map(([sequence]) => (sequence === null ? null : toPosition(sequence)));
  }

  private async query<Row extends unknown[]>(name: keyof typeof QUERIES, values: unknown[]): Promise<Row[]> {
    const result = this.pool.query<Row>({ name, text: QUERIES[name], values, rowMode: 'array' });
    this.running.add(result);
    try {
      return (await result).rows;
    } catch (error) {
      throw explain(this.url, error);
    } finally {
      this.running.delete(result);
    }
  }
}

/** The pool drops a broken connection, and the query that was using it, if any, is told. */
function ignore(): void {}
