import type { Kysely } from 'kysely';
import { StoreUnavailable } from '@porteo/event-store';
import type { FeedEvent } from '@porteo/ledger';
import type { Coded } from '@porteo/messages';
import type { Database } from '../database/database';
import { createDeliveryTable, type DeliveryRow, type DeliveryStatus, type DeliveryTables } from './table';

export { DELIVERY_STATUSES, type DeliveryStatus } from './table';

export interface DeliveryAttempt extends Coded {
  atMs: number;
  durationMs: number;
  /** The receiver's, if it answered. */
  status: number | null;
}

export interface Delivery extends Lane {
  number: number;
  event: string;
  isReplay: boolean;
  type: string;
  body: string;
  status: DeliveryStatus;
  queuedMs: number;
  dueMs: number;
  firstAttemptMs: number | null;
  attemptCount: number;
  attempts: DeliveryAttempt[];
}

/** What must go in order: one contract's events for one webhook. */
export interface Lane {
  webhook: string;
  contract: string;
}

export interface LogQuery {
  status?: DeliveryStatus;
  contract?: string;
  event?: string;
  before?: number;
  limit: number;
}

const KEPT_ATTEMPTS = 20;
const INSERT_ROWS = 200;
const LOCK_WAIT_MS = 30_000;

/** The queue of every webhook, which is also its log. Any process reads it, and the one that delivers writes it. */
export class Deliveries {
  private hasTable = false;

  constructor(private readonly database: Database) {}

  /** An event that is queued already, for the same replay or for none, is passed over. */
  add(webhook: string, events: readonly FeedEvent[], nowMs: number, replay = ''): Promise<void> {
    return this.run(async (db) => {
      const { last } = await db
        .selectFrom('webhook_deliveries')
        .select(({ fn }) => fn.max<number | null>('number').as('last'))
        .where('webhook', '=', webhook)
        .executeTakeFirstOrThrow();
      const rows = events.map((event, place): DeliveryRow => ({
        webhook,
        number: (last ?? 0) + 1 + place,
        event: event.id,
        replay,
        contract: event.data.contract,
        type: event.type,
        body: JSON.stringify(event),
        status: 'pending',
        queued_ms: nowMs,
        due_ms: nowMs,
        first_attempt_ms: null,
        attempt_count: 0,
        attempts: '[]',
      }));
      for (let start = 0; start < rows.length; start += INSERT_ROWS)
        await db
          .insertInto('webhook_deliveries')
          .values(rows.slice(start, start + INSERT_ROWS))
          .onConflict((conflict) => conflict.columns(['webhook', 'event', 'replay']).doNothing())
          .execute();
    });
  }

  /** Each lane that has something to send, the longest due first. */
  waitingLanes(): Promise<(Lane & { dueMs: number; queuedMs: number })[]> {
    return this.run((db) =>
      db
        .with('firsts', (query) =>
          query
            .selectFrom('webhook_deliveries')
            .select(({ fn }) => ['webhook', fn.min<number>('number').as('number')])
            .where('status', '=', 'pending')
            .groupBy(['webhook', 'contract']),
        )
        .selectFrom('firsts')
        .innerJoin('webhook_deliveries as row', (join) =>
          join.onRef('row.webhook', '=', 'firsts.webhook').onRef('row.number', '=', 'firsts.number'),
        )
        .select(['row.webhook', 'row.contract', 'row.due_ms as dueMs', 'row.queued_ms as queuedMs'])
        .orderBy('row.due_ms')
        .execute(),
    );
  }

  async firstOf({ webhook, contract }: Lane): Promise<Delivery | undefined> {
    const row = await this.run((db) =>
      db
        .selectFrom('webhook_deliveries')
        .selectAll()
        .where((where) => where.and({ status: 'pending', webhook, contract }))
        .orderBy('number')
        .limit(1)
        .executeTakeFirst(),
    );
    return row && deliveryOf(row);
  }

  async record(
    delivery: Delivery,
    attempt: DeliveryAttempt,
    status: DeliveryStatus,
    dueMs: number,
  ): Promise<void> {
    const { webhook, number } = delivery;
    const change = {
      status,
      due_ms: dueMs,
      first_attempt_ms: delivery.firstAttemptMs ?? attempt.atMs,
      attempt_count: delivery.attemptCount + 1,
      attempts: JSON.stringify([...delivery.attempts, attempt].slice(-KEPT_ATTEMPTS)),
      ...(status !== 'pending' && { body: '' }),
    };
    await this.run((db) =>
      db
        .updateTable('webhook_deliveries')
        .set(change)
        .where((where) => where.and({ webhook, number, status: 'pending' }))
        .execute(),
    );
  }

  /** Makes what waits for a retry due now. */
  async hasten(webhook: string, nowMs: number): Promise<void> {
    await this.run((db) =>
      db
        .updateTable('webhook_deliveries')
        .set({ due_ms: nowMs })
        .where((where) => where.and({ status: 'pending', webhook }))
        .where('due_ms', '>', nowMs)
        .execute(),
    );
  }

  /** Newest first. */
  async log(webhook: string, { status, contract, event, before, limit }: LogQuery): Promise<Delivery[]> {
    const rows = await this.run((db) =>
      db
        .selectFrom('webhook_deliveries')
        .selectAll()
        .where((where) => where.and({ webhook, status, contract, event }))
        .where('number', '<', before ?? Number.MAX_SAFE_INTEGER)
        .orderBy('number', 'desc')
        .limit(limit)
        .execute(),
    );
    return rows.map(deliveryOf);
  }

  /** The ids of the oldest events that were given up and have not been queued since. */
  async givenUp(webhook: string, limit: number): Promise<string[]> {
    const rows = await this.run((db) =>
      db
        .selectFrom('webhook_deliveries')
        .select('event')
        .where('webhook', '=', webhook)
        .groupBy('event')
        .having(({ eb, fn }) =>
          eb(
            fn.max('number'),
            '=',
            fn.max(eb.case().when('status', '=', 'failed').then(eb.ref('number')).end()),
          ),
        )
        .orderBy(({ fn }) => fn.min('number'))
        .limit(limit)
        .execute(),
    );
    return rows.map(({ event }) => event);
  }

  async counts(webhook: string): Promise<Record<DeliveryStatus, number>> {
    const rows = await this.run((db) =>
      db
        .selectFrom('webhook_deliveries')
        .select(({ fn }) => ['status', fn.countAll<number>().as('count')])
        .where('webhook', '=', webhook)
        .groupBy('status')
        .execute(),
    );
    return {
      pending: 0,
      delivered: 0,
      failed: 0,
      ...Object.fromEntries(rows.map(({ status, count }) => [status, count])),
    };
  }

  async remove(webhook: string): Promise<void> {
    await this.run((db) => db.deleteFrom('webhook_deliveries').where('webhook', '=', webhook).execute());
  }

  async removeEndedBefore(atMs: number): Promise<void> {
    await this.run((db) =>
      db
        .deleteFrom('webhook_deliveries')
        .where('status', '!=', 'pending')
        .where('due_ms', '<', atMs)
        .execute(),
    );
  }

  private async run<T>(work: (db: Kysely<DeliveryTables>) => Promise<T>): Promise<T> {
    const { database } = this;
    const typed = <R>(each: (db: Kysely<DeliveryTables>) => Promise<R>): Promise<R> =>
      database.run((db) => each(db as unknown as Kysely<DeliveryTables>));
    if (!this.hasTable) {
      await database.exclusively('webhook-table', AbortSignal.timeout(LOCK_WAIT_MS), async () => {
        await typed(createDeliveryTable);
        this.hasTable = true;
      });
      if (!this.hasTable)
        throw new StoreUnavailable(database.location, 'another process is still migrating it');
    }
    return typed(work);
  }
}

function deliveryOf(row: DeliveryRow): Delivery {
  const { webhook, contract, number, event, type, body, status } = row;
  return {
    webhook,
    contract,
    number,
    event,
    type,
    body,
    status,
    isReplay: row.replay !== '',
    queuedMs: row.queued_ms,
    dueMs: row.due_ms,
    firstAttemptMs: row.first_attempt_ms,
    attemptCount: row.attempt_count,
    attempts: JSON.parse(row.attempts) as DeliveryAttempt[],
  };
}
