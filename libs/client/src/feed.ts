import { setTimeout as sleep } from 'node:timers/promises';
import { dataOf, NoAnswer } from './errors';
import type { Routes, Schemas } from './types';

export interface FeedOptions {
  /** The `cursor` of the last page that was dealt with. Without it, from the beginning. */
  after?: string;
  /** Such as `porteo.payment.made`, `porteo.dispute.*` or `*`. By default: invoices, adjustments, and months closed or restated. */
  types?: readonly string[];
  contract?: string;
  /** The most events in a page. */
  limit?: number;
  /** Ends the loop, without an error. */
  signal?: AbortSignal;
}

export interface FollowOptions extends FeedOptions {
  /** How long to wait at the feed's end before asking again. Default 1,000. */
  pollMs?: number;
}

/** Store `cursor` in the same transaction as what its events cause, and each is dealt with exactly once. */
export interface FeedPage {
  events: Schemas['FeedEvent'][];
  cursor: string;
}

/** The pages up to the feed's present end. One without events is given only where it moves the cursor. */
export async function* readFeed(routes: Routes, options: FeedOptions): AsyncGenerator<FeedPage, void> {
  const { types, contract, limit, signal } = options;
  let { after } = options;
  try {
    for (;;) {
      const query = { after, types: types?.join(), contract, limit };
      const page = await dataOf(routes.GET('/v1/events', { params: { query }, signal }));
      const isLast = page.events.length === 0;
      const hasMoved = page.cursor !== after;
      after = page.cursor;
      if (hasMoved || !isLast) yield page;
      if (isLast) return;
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
}

/** The same without end. It waits out any outage, unless the service has never answered, which is likelier a wrong address. */
export async function* followFeed(routes: Routes, options: FollowOptions): AsyncGenerator<FeedPage, void> {
  const { pollMs = 1000, signal } = options;
  let { after } = options;
  let hasAnswered = false;
  while (!signal?.aborted) {
    try {
      for await (const page of readFeed(routes, { ...options, after })) {
        hasAnswered = true;
        after = page.cursor;
        yield page;
      }
      hasAnswered = true;
    } catch (error) {
      if (!(hasAnswered && error instanceof NoAnswer)) throw error;
    }
    await sleep(pollMs, undefined, { signal }).catch(() => undefined);
  }
}
