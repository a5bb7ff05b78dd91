import { START } from '@porteo/event-store';
import { at, Refusal } from '@porteo/kernel';
import { message, withSentence } from '@porteo/messages';
import { ofSocios } from '../accounts/whose';
import { FEED_CATEGORIES, type FeedEvent, feedEventOf, type FeedType } from '../feed/cloud-events';
import { placeAfter, placeOf } from '../feed/cursor';
import type { FeedPage, FeedQuery } from '../feed/feed';
import type { Ledger } from '../ledger';
import { Unreadable } from '../streams/unreadable';
import { shownToSocio } from './documents';

/** Stands for the key that caused something, whose id holds a name that the permisionario chose. */
export const AUTHOR_FOR_SOCIOS = 'permisionario';

const SOCIO_TYPES = ['porteo.invoice.issued', 'porteo.adjustment.issued'] as const;
type SocioType = (typeof SOCIO_TYPES)[number];
type DocumentEvent = Extract<FeedEvent, { type: SocioType }>;

/**
 * The feed of some socios: the issue of their own documents. The cursor stays at the last of those,
 * so that it does not move with what happens to others.
 */
export async function readSociosFeed(
  ledger: Ledger,
  socios: readonly string[],
  { after = START, limit, contracts, types = SOCIO_TYPES }: FeedQuery<FeedType>,
): Promise<FeedPage<SocioType>> {
  const wanted = SOCIO_TYPES.filter((type) => types.includes(type));
  if (wanted.length === 0)
    throw new Refusal(at('types', message('event-types-not-for-socios', { types: SOCIO_TYPES })));
  const events: DocumentEvent[] = [];
  let { cursor, position } = await placeOf(ledger.store, after);
  for (;;) {
    const page = await ledger.store.readAll({ after: position, categories: FEED_CATEGORIES });
    if (page.events.length === 0) return { events, cursor };
    for (const stored of page.events) {
      const place = placeAfter(stored, position);
      position = place.position;
      const event = feedEventOf(stored, wanted);
      if (!event || contracts?.includes(event.data.contract) === false) continue;
      if (event.type === 'porteo.event.unreadable') {
        // It may be one of theirs, so they wait for it.
        if (events.length === 0) throw new Unreadable(withSentence(event.data));
        return { events, cursor };
      }
      if (!ofSocios(socios)(event.data)) continue;
      cursor = place.cursor;
      if (events.push(await shown(ledger, event)) === limit) return { events, cursor };
    }
  }
}

async function shown<Event extends DocumentEvent>(ledger: Ledger, event: Event): Promise<Event> {
  const { contract: id, number } = event.data;
  const { contract } = await ledger.contracts.get(id);
  return {
    ...event,
    // The usual sequence counts every party's events. The place in the series sorts alike, and is on the document.
    sequence: number.slice(number.lastIndexOf('-') + 1).padStart(event.sequence.length, '0'),
    causedby: AUTHOR_FOR_SOCIOS,
    data: shownToSocio(event.data, contract, await ledger.billing.ledger(id)),
  };
}
