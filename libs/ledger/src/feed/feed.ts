import { type EventStore, START } from '@porteo/event-store';
import { withSentence } from '@porteo/messages';
import { Unreadable } from '../streams/unreadable';
import { type BillingEvent, billingEventOf, FEED_CATEGORIES } from './cloud-events';
import { placeAfter, placeOf } from './cursor';

export interface FeedQuery {
  /** The cursor of an earlier page, from this store or from one that it was restored from. */
  after?: string;
  limit: number;
  /** Only the events of these contracts. */
  contracts?: readonly string[];
}

export interface FeedPage {
  events: BillingEvent[];
  cursor: string;
}

/** The next billing events, oldest first. It reads on past what is left out, so a page is empty only at the end. */
export async function readFeed(
  store: EventStore,
  { after = START, limit, contracts }: FeedQuery,
): Promise<FeedPage> {
  const events: BillingEvent[] = [];
  for (let place = await placeOf(store, after); ;) {
    const page = await store.readAll({ after: place.position, categories: FEED_CATEGORIES });
    for (const stored of page.events) {
      const before = place;
      place = placeAfter(stored, place.position);
      const event = billingEventOf(stored);
      if (event && (contracts?.includes(event.data.contract) ?? true)) {
        // A reader of this contract alone holds nobody up by waiting, and so misses nothing.
        if (event.type === 'porteo.event.unreadable' && contracts?.length === 1) {
          if (events.length === 0) throw new Unreadable(withSentence(event.data));
          return { events, cursor: before.cursor };
        }
        events.push(event);
      }
      if (events.length === limit) return { events, cursor: place.cursor };
    }
    // At the end the cursor stays the same, which also tells a reader that nothing is new.
    if (page.events.length === 0) return { events, cursor: place.cursor };
  }
}
