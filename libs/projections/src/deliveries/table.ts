import type { CreateTableBuilder, Kysely } from 'kysely';

export const DELIVERY_STATUSES = ['pending', 'delivered', 'failed'] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

export interface DeliveryRow {
  webhook: string;
  /** Its place in the webhook's queue. */
  number: number;
  event: string;
  /** The id of the event that asked for it again, or empty. */
  replay: string;
  contract: string;
  type: string;
  /** Emptied when it ends: a replay reads the event afresh. */
  body: string;
  status: DeliveryStatus;
  queued_ms: number;
  /** When it is due while it is pending, and afterwards when it ended. */
  due_ms: number;
  first_attempt_ms: number | null;
  attempt_count: number;
  /** The last attempts, as JSON. */
  attempts: string;
}

export type DeliveryTables = { webhook_deliveries: DeliveryRow };

/** It is no migration, because a release that finds a migration that it does not know refuses the whole database. */
export async function createDeliveryTable({ schema }: Kysely<DeliveryTables>): Promise<void> {
  let table: CreateTableBuilder<string, string> = schema.createTable('webhook_deliveries').ifNotExists();
  for (const name of ['webhook', 'event', 'replay', 'contract', 'type', 'body', 'status', 'attempts'])
    table = table.addColumn(name, 'text', (column) => column.notNull());
  for (const name of ['number', 'queued_ms', 'due_ms', 'attempt_count'])
    table = table.addColumn(name, 'bigint', (column) => column.notNull());
  await table
    .addColumn('first_attempt_ms', 'bigint')
    .addPrimaryKeyConstraint('webhook_deliveries_key', ['webhook', 'number'])
    .addUniqueConstraint('webhook_deliveries_once', ['webhook', 'event', 'replay'])
    .execute();
  await schema
    .createIndex('webhook_deliveries_lanes')
    .ifNotExists()
    .on('webhook_deliveries')
    .columns(['status', 'webhook', 'contract', 'number'])
    .execute();
}
