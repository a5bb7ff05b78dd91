import { randomBytes } from 'node:crypto';
import { type Position, type RecordedEvent, START } from '@porteo/event-store';
import { at, Faults, field, HOUR_MS, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { categoriesOf, type FeedEvent, feedEventOf } from '../feed/cloud-events';
import { checkTypes, FEED_TYPES, typesMatching } from '../feed/types';
import type { Journal } from '../streams/journal';
import {
  type ReplayScope,
  type Webhook,
  type WebhookEvent,
  webhookList,
  WEBHOOKS_STREAM,
  type WebhookTerms,
} from './state';

export * from './state';

export const MAX_WEBHOOKS = 100;
export const SECRET_PREFIX = 'whsec_';

/** Who is to be sent the feed. It is kept as events, so every process agrees on it and a backup carries it. */
export class Webhooks {
  constructor(private readonly journal: Journal) {}

  /** By id, oldest first. */
  async all(): Promise<ReadonlyMap<string, Webhook>> {
    return (await this.journal.load(webhookList, WEBHOOKS_STREAM)).state;
  }

  /** The caller has checked that `url` may be reached. */
  async create(terms: WebhookTerms, by: string): Promise<Webhook> {
    const id = `webhook-${randomBytes(8).toString('hex')}`;
    const data = { id, ...checked(terms), secret: newSecret() };
    await this.journal.execute(webhookList, WEBHOOKS_STREAM, by, ({ size }): WebhookEvent[] => {
      if (size >= MAX_WEBHOOKS)
        throw new Refusal(message('too-many-webhooks', { limit: MAX_WEBHOOKS }), 'conflict');
      return [{ type: 'WebhookCreated', data }];
    });
    return (await this.all()).get(id)!;
  }

  async rotateSecret(
    id: string,
    keepHours: number,
    by: string,
  ): Promise<{ secret: string; previousUntil: string }> {
    const previousUntil = new Date(this.journal.now().getTime() + keepHours * HOUR_MS).toISOString();
    const rotated = { secret: newSecret(), previousUntil };
    await this.change({ type: 'WebhookSecretRotated', data: { id, ...rotated } }, by);
    return rotated;
  }

  delete(id: string, by: string): Promise<void> {
    return this.change({ type: 'WebhookDeleted', data: { id } }, by);
  }

  /** Asks for events to be sent again, or for the first time if they are older than the webhook. Answers how many. */
  async replay(webhook: Webhook, scope: ReplayScope, by: string): Promise<number> {
    const missing = new Set('events' in scope ? scope.events : []);
    let count = 0;
    for await (const events of this.replayed(webhook, scope)) {
      count += events.length;
      for (const { id } of events) missing.delete(id);
    }
    const [id] = missing;
    if (id !== undefined)
      throw new Refusal(at('events', message('event-not-for-webhook', { id })), 'unknown');
    await this.change({ type: 'WebhookReplayRequested', data: { id: webhook.id, scope } }, by);
    return count;
  }

  /** The events of a replay, a page at a time. Those after `through` are left to their first delivery. */
  async *replayed(webhook: Webhook, scope: ReplayScope, through?: Position): AsyncIterable<FeedEvent[]> {
    const ids = new Set('events' in scope ? scope.events : []);
    const isInScope = ({ id, time }: FeedEvent): boolean =>
      'since' in scope ? time >= scope.since : ids.has(id);
    for (let after = START; through === undefined || after < through;) {
      const page = await this.journal.store.readAll({ after, categories: categoriesOf(FEED_TYPES) });
      if (page.events.length === 0) return;
      const stored = page.events.filter(({ position }) => position <= (through ?? position));
      yield eventsFor(webhook, stored).filter(isInScope);
      after = page.position;
    }
  }

  private async change(event: WebhookEvent, by: string): Promise<void> {
    await this.journal.execute(webhookList, WEBHOOKS_STREAM, by, (webhooks) => {
      if (!webhooks.has(event.data.id)) throw noSuchWebhook(event.data.id);
      return [event];
    });
  }
}

/** Those of its types and contracts. */
export function eventsFor({ types, contracts }: WebhookTerms, stored: readonly RecordedEvent[]): FeedEvent[] {
  const wanted = types ? typesMatching(types) : FEED_TYPES;
  return stored
    .flatMap((each) => feedEventOf(each, wanted) ?? [])
    .filter(({ data }) => contracts?.includes(data.contract) ?? true);
}

export function noSuchWebhook(id: string): Refusal {
  return new Refusal(message('unknown-webhook', { id }), 'unknown');
}

function checked({ url, types, contracts }: WebhookTerms): WebhookTerms {
  const faults = new Faults();
  if (types) faults.attempt(() => checkTypes(types, 'types'));
  if (contracts?.length === 0) faults.add('contracts', message('webhook-contracts-empty'));
  for (const id of contracts ?? [])
    if (!field.contractId.safeParse(id).success)
      faults.add('contracts', message('key-contract-not-an-id', { id }));
  faults.throwIfAny();
  return { url, types: types && [...new Set(types)], contracts: contracts && [...new Set(contracts)] };
}

function newSecret(): string {
  return SECRET_PREFIX + randomBytes(32).toString('base64');
}
