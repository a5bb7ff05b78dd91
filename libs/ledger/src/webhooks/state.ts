import type { Position } from '@porteo/event-store';
import type { Fact, StreamKind } from '../streams/facts';

export const WEBHOOKS_CATEGORY = 'webhooks';
export const WEBHOOKS_STREAM = `${WEBHOOKS_CATEGORY}-all`;

export interface WebhookTerms {
  url: string;
  /** Patterns, as `typesMatching` takes them; null for all. */
  types: string[] | null;
  /** Null for all. */
  contracts: string[] | null;
}

export interface Webhook extends WebhookTerms {
  id: string;
  createdAt: string;
  /** The API key that was last given its secret. It is sent nothing while that key is not in force. */
  key: string;
  /** It gets the events after this. */
  start: Position;
  secret: string;
  /** The secret before the last rotation, which signs too until `until`. */
  previous?: { secret: string; until: string };
}

/** The events stored from an instant on, or those with these ids. */
export type ReplayScope = { since: string } | { events: string[] };

export type WebhookEvent =
  | Fact<'WebhookCreated', WebhookTerms & { id: string; secret: string }>
  | Fact<'WebhookSecretRotated', { id: string; secret: string; previousUntil: string }>
  | Fact<'WebhookReplayRequested', { id: string; scope: ReplayScope }>
  | Fact<'WebhookDeleted', { id: string }>;

const WEBHOOK_BYTES = 3000;

export const webhookList: StreamKind<ReadonlyMap<string, Webhook>, WebhookEvent> = {
  events: { WebhookCreated: [], WebhookSecretRotated: [], WebhookReplayRequested: [], WebhookDeleted: [] },
  initial: () => new Map(),
  evolve(before, { type, data, at, by, position }) {
    const webhooks = new Map(before);
    if (type === 'WebhookCreated')
      webhooks.set(data.id, { ...data, createdAt: at, key: by, start: position });
    else if (type === 'WebhookDeleted') webhooks.delete(data.id);
    else if (type === 'WebhookSecretRotated') {
      const old = before.get(data.id)!;
      const previous = { secret: old.secret, until: data.previousUntil };
      webhooks.set(data.id, { ...old, key: by, secret: data.secret, previous });
    }
    return webhooks;
  },
  bytes: ({ size }) => WEBHOOK_BYTES * size,
};
