import {
  Client,
  type ClientBase,
  type ClientConfig,
  DatabaseError,
  Pool,
  type PoolClient,
  type PoolConfig,
} from 'pg';
import { message } from '@porteo/messages';
import { deadline } from '../deadline';
import { StoreUnusable } from '../errors';
import { explain, sharedSession } from './explain';
import { waysToConnect } from './tls';

export interface PoolOptions extends Pick<PoolConfig, 'max' | 'types' | 'fallback_application_name'> {
  deadlineMs: number;
  /** Statements that each new connection runs. */
  session?: string;
}

/** `pg_hba.conf` has no line for this way of connecting. */
const NOT_ADMITTED = '28000';

/** The URLs at which a connection has been seen to keep its session. */
const keepSessions = new Set<string>();

/** Connections to PostgreSQL, each with a session of its own, and with TLS as psql would use it. */
export class PostgresPool {
  /** One for each way to connect. */
  private readonly pools: Pool[];
  private readonly deadlineMs: number;

  /** @throws StoreUnusable */
  constructor(
    private readonly url: string,
    { deadlineMs, session, ...more }: PoolOptions,
  ) {
    this.deadlineMs = deadlineMs;
    this.pools = settingsOf(url, deadlineMs).map((settings) => {
      const prepare = async (client: ClientBase): Promise<void> => {
        limitQueries(client, deadlineMs).on('error', ignore);
        if (!keepSessions.has(url) && (await sharesSession(client, settings))) throw sharedSession(url);
        keepSessions.add(url);
        if (session) await client.query(session);
      };
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it, whatever its type says
      return new Pool({ ...settings, ...more, onConnect: prepare }).on('error', ignore);
    });
  }

  /** @throws StoreUnavailable, StoreUnusable */
  async connect(): Promise<PoolClient> {
    // The way that works is kept for as long as it has connections.
    const pools = [...this.pools].sort((a, b) => b.totalCount - a.totalCount);
    const endMs = performance.now() + this.deadlineMs / 2;
    const errors: unknown[] = [];
    for (const pool of pools) {
      try {
        return await pool.connect();
      } catch (error) {
        errors.unshift(error);
        if (!mayDependOnTls(error) || performance.now() > endMs) break;
      }
    }
    const telling = errors.find((error) => error instanceof StoreUnusable || error instanceof DatabaseError);
    throw explain(this.url, telling ?? errors[0]);
  }

  async end(): Promise<void> {
    await Promise.all(this.pools.map((pool) => pool.end()));
  }
}

function settingsOf(url: string, deadlineMs: number): ClientConfig[] {
  try {
    return waysToConnect(url).map((way) => {
      const settings = {
        ...way,
        fallback_application_name: 'porteo',
        connectionTimeoutMillis: deadlineMs,
        keepAlive: true,
      };
      // Making a client parses the URL.
      new Client(settings);
      return settings;
    });
  } catch (error) {
    if (error instanceof StoreUnusable) throw error;
    throw new StoreUnusable(
      url,
      message('store-url-unreadable', { example: 'postgres://user:password@host:port/database' }),
    );
  }
}

/** The client keeps the deadline, because a server that is frozen or cut off keeps none. Only for queries that give a promise. */
function limitQueries<Limited extends ClientBase>(client: Limited, deadlineMs: number): Limited {
  const query = client.query.bind(client) as (...args: unknown[]) => Promise<unknown>;
  const limited = (...args: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const answer = query(...args);
      const timer = deadline(deadlineMs, () => reject(new Error('Query read timeout')));
      void answer.then(resolve, reject).finally(() => timer.clear());
    });
  return Object.assign(client, { query: limited });
}

function mayDependOnTls(error: unknown): boolean {
  if (error instanceof DatabaseError) return error.code === NOT_ADMITTED;
  return !(error instanceof StoreUnusable) && (error as NodeJS.ErrnoException).syscall !== 'connect';
}

/**
 * A pooler gives its clients a process id of its own making. Behind one, two clients take turns: only in session mode
 * does each keep one server process, which is not the other's.
 */
async function sharesSession(client: ClientBase, settings: ClientConfig): Promise<boolean> {
  const processOf = async (asker: ClientBase): Promise<number | undefined> =>
    (await asker.query<{ id: number }>('SELECT pg_backend_pid() AS id')).rows[0]?.id;
  const own = await processOf(client);
  if (own === (client as { processID?: number }).processID) return false;
  const other = limitQueries(new Client(settings), settings.connectionTimeoutMillis!).on('error', ignore);
  try {
    await other.connect();
    const others = await processOf(other);
    for (const asker of [other, client, client, other, client])
      if ((await processOf(asker)) !== (asker === client ? own : others)) return true;
    return own === others;
  } finally {
    void other.end();
  }
}

/** The pool drops a broken connection, and the query that was using it, if any, is told. */
function ignore(): void {}
