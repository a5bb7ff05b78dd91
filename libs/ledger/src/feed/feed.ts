import { type EventStore, type Position, START } from '@porteo/event-store';
import { type BillingEvent, billingEventOf, FEED_CATEGORIES } from './cloud-events';

export interface FeedQuery {
  after?: Position;
  limit: number;
  /** Only the events of these contracts. */
  contracts?: readonly string[];
}

export interface FeedPage {
  events: BillingEvent[];
  cursor: Position;
}

/** The next billing events, oldest first. It reads on past what is left out, so a page is empty only at the end. */
export async function readFeed(
  store: EventStore,
  { after = START, limit, contracts }: FeedQuery,
): Promise<FeedPage> {
  const events: BillingEvent[] = [];
  for (;;) {
    const page = await store.readAll({ after, categories: FEED_CATEGORIES });
    for (const stored of page.events) {
      const event = billingEventOf(stored);
      if (event && (contracts?.includes(event.data.contract) ?? true)) events.push(event);
      if (events.length === limit) return { events, cursor: stored.position };
    }
    // At the end the cursor rests, so that a reader can tell by it too that nothing is new.
    if (page.events.length === 0) return { events, cursor: after };
    after = page.position;
  }
}
