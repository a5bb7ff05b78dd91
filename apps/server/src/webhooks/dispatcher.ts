import type { RecordedEvent } from '@porteo/event-store';
import {
  categoriesOf,
  eventsFor,
  factOf,
  FEED_TYPES,
  webhookList,
  type Webhooks,
  WEBHOOKS_CATEGORY,
  WEBHOOKS_STREAM,
} from '@porteo/ledger';
import type { Deliveries } from '@porteo/projections';

export const DISPATCHED_CATEGORIES = [...categoriesOf(FEED_TYPES), WEBHOOKS_CATEGORY];

/** Turns stored events into deliveries. A page that it is given twice is queued once. */
export class Dispatcher {
  constructor(
    private readonly webhooks: Webhooks,
    private readonly deliveries: Deliveries,
    private readonly nowMs: () => number,
  ) {}

  async dispatch(page: readonly RecordedEvent[]): Promise<void> {
    let start = 0;
    for (const [place, event] of page.entries()) {
      if (event.stream !== WEBHOOKS_STREAM) continue;
      await this.queue(page.slice(start, place));
      await this.obey(event);
      start = place + 1;
    }
    await this.queue(page.slice(start));
  }

  private async queue(stored: readonly RecordedEvent[]): Promise<void> {
    for (const webhook of (await this.webhooks.all()).values()) {
      const events = eventsFor(
        webhook,
        stored.filter(({ position }) => position > webhook.start),
      );
      if (events.length > 0) await this.deliveries.add(webhook.id, events, this.nowMs());
    }
  }

  private async obey(stored: RecordedEvent): Promise<void> {
    const { type, data } = factOf(webhookList, stored);
    const webhook = (await this.webhooks.all()).get(data.id);
    if (!webhook) return this.deliveries.remove(data.id);
    if (type === 'WebhookReplayRequested')
      for await (const events of this.webhooks.replayed(webhook, data.scope, stored.position))
        await this.deliveries.add(webhook.id, events, this.nowMs(), stored.id);
    // Whoever replays or rotates has just seen to the receiver, so nothing need wait for its next retry.
    await this.deliveries.hasten(webhook.id, this.nowMs());
  }
}
