import * as z from 'zod';
import { DELIVERY_STATUSES } from '@porteo/projections';
import { codeAndParams, coded, instant } from '../http/schemas';

const secret = z.string().describe('`whsec_…`, for any Standard Webhooks library.');

const fields = {
  id: z.string(),
  url: z.string(),
  types: z.array(z.string()).nullable().describe('Null for all.'),
  contracts: z.array(z.string()).nullable().describe('Null for all.'),
  createdAt: instant,
  key: z.string().describe('The id of the API key that was last given its secret.'),
  paused: z
    .boolean()
    .describe('That key is revoked or expired. Events wait until another key rotates the secret.'),
};

export const webhook = z.object(fields).meta({ id: 'Webhook' });
export const list = z.object({ webhooks: z.array(webhook) });
export const created = z.object({
  ...fields,
  secret,
  notes: z.array(z.string()),
  codedNotes: z.array(coded),
});
export const counted = z.object({
  ...fields,
  deliveries: z.object({ pending: z.int(), delivered: z.int(), failed: z.int() }).describe('In its log.'),
});
export const deleted = z.object({ id: z.string(), deleted: z.literal(true) });
export const rotated = z.object({
  id: z.string(),
  secret,
  previousUntil: instant.describe('Until then the old secret signs too.'),
});
export const replayed = z.object({ events: z.int().describe('How many will be sent.') });

export const delivery = z
  .object({
    number: z.int().describe("Its place in the webhook's queue."),
    event: z.string().describe("The event's id, which is sent as `webhook-id`."),
    type: z.string(),
    contract: z.string(),
    replay: z.boolean(),
    status: z.enum(DELIVERY_STATUSES),
    queuedAt: instant,
    nextAttemptAt: instant.nullable().describe('Null unless it waits for a retry.'),
    attemptCount: z.int(),
    attempts: z
      .array(
        z.object({
          at: instant,
          durationMs: z.int(),
          status: z.int().nullable(),
          message: z.string(),
          ...codeAndParams,
        }),
      )
      .describe('The last 20, oldest first.'),
  })
  .meta({ id: 'Delivery' });

export const log = z.object({ deliveries: z.array(delivery), next: z.int().nullable() });
