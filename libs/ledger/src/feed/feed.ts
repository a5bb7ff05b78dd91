import { type EventStore, START } from '@porteo/event-store';
import { withSentence } from '@porteo/messages';
import { Unreadable } from '../streams/unreadable';
import { type BillingType, categoriesOf, type FeedEvent, feedEventOf } from './cloud-events';
import { placeAfter, placeOf } from './cursor';
import { BILLING_TYPES, type FeedType } from './types';

export interface FeedQuery<Type extends FeedType = BillingType> {
  /** The cursor of an earlier page, from this store or from one that it was restored from. */
  after?: string;
  limit: number;
  /** Only the events of these contracts. */
  contracts?: readonly string[];
  /** By default, `BILLING_TYPES`. */
  types?: readonly Type[];
}

export interface FeedPage<Type extends FeedType = BillingType> {
  events: FeedEvent<Type>[];
  cursor: string;
}

/** The next events, oldest first. It reads on past what is left out, so a page is empty only at the end. */
export async function readFeed<Type extends FeedType = BillingType>(
  store: EventStore,
  {
    after = START,
    limit,
    contracts,
    types = BILLING_TYPES as readonly FeedType[] as readonly Type[],
  }: FeedQuery<Type>,
): Promise<FeedPage<Type>> {
  const events: FeedEvent<Type>[] = [];
  const categories = categoriesOf(types);
  for (let place = await placeOf(store, after, categories); ;) {
    const page = await store.readAll({ after: place.position, categories });
    for (const stored of page.events) {
      const before = place;
      place = placeAfter(stored, place.position);
      const event = feedEventOf<FeedType>(stored, types);
      if (event && (contracts?.includes(event.data.contract) ?? true)) {
        // A reader of this contract alone holds nobody up by waiting, and so misses nothing.
        if (event.type === 'porteo.event.unreadable' && contracts?.length === 1) {
          if (events.length === 0) throw new Unreadable(withSentence(event.data));
          return { events, cursor: before.cursor };
        }
        events.push(event as FeedEvent<Type>);
      }
      if (events.length === limit) return { events, cursor: place.cursor };
    }
    // At the end the cursor stays the same, which also tells a reader that nothing is new.
    if (page.events.length === 0) return { events, cursor: place.cursor };
  }
}
