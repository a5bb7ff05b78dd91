import {
  type EventStore,
  InvalidPosition,
  type Position,
  type RecordedEvent,
  START,
} from '@porteo/event-store';
import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { categoriesOf, FEED_CATEGORIES } from './cloud-events';
import { FEED_TYPES } from './types';

/**
 * A reader's place: the id of the last event that it has passed, and the position from which that event is the next.
 * The id decides. The position only saves a search, since after a restore it may mean another event.
 */
export interface FeedPlace {
  cursor: string;
  position: Position;
}

const CURSOR = /^([\d-]{1,41})_([0-9a-f-]{36})$/;

export function placeAfter({ id, position }: RecordedEvent, before: Position): FeedPlace {
  return { cursor: `${before}_${id}`, position };
}

/** @throws Refusal where this store lacks the cursor's event: to go on from anywhere could skip an invoice. */
export async function placeOf(
  store: EventStore,
  cursor: string,
  categories = FEED_CATEGORIES,
): Promise<FeedPlace> {
  if (cursor === START) return { cursor, position: START };
  const [, before, id] = CURSOR.exec(cursor) ?? [];
  if (!before || !id) throw new InvalidPosition(cursor);
  const next = await eventAfter(store, before, categories);
  return next?.id === id ? placeAfter(next, before) : search(store, id);
}

async function eventAfter(
  store: EventStore,
  after: Position,
  categories: readonly string[],
): Promise<RecordedEvent | undefined> {
  try {
    return (await store.readAll({ after, categories, limit: 1 })).events[0];
  } catch (error) {
    // It comes from another kind of store.
    if (error instanceof InvalidPosition) return undefined;
    throw error;
  }
}

/** Among the events of all types, since the cursor may come from a reader that asked for others. */
async function search(store: EventStore, id: string): Promise<FeedPlace> {
  for (let before = START, more = true; more;) {
    const { events } = await store.readAll({ after: before, categories: categoriesOf(FEED_TYPES) });
    for (const event of events) {
      if (event.id === id) return placeAfter(event, before);
      before = event.position;
    }
    more = events.length > 0;
  }
  throw new Refusal(message('cursor-not-in-store'), 'conflict');
}
