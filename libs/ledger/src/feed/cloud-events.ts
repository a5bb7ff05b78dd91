import { categoryOf, type RecordedEvent } from '@porteo/event-store';
import { type Coded, codeOnly } from '@porteo/messages';
import { ALERTS_CATEGORY, raisedAlerts } from '../alerts/events';
import { LEDGER_CATEGORY } from '../billing/events';
import { ledgers } from '../billing/state';
import { factOf } from '../streams/facts';
import { Unreadable } from '../streams/unreadable';
import {
  BILLING_TYPES,
  FEED_TYPES,
  type FeedData,
  type FeedType,
  PUBLICATIONS,
  UNREADABLE_TYPE,
} from './types';

export { BILLING_TYPES, checkTypes, FEED_TYPES, type FeedType, typesMatching } from './types';

/** The categories of streams in which `billingEventOf` can find something. */
export const FEED_CATEGORIES: readonly string[] = [LEDGER_CATEGORY];

/** The categories of streams that hold these types. */
export function categoriesOf(types: readonly FeedType[]): readonly string[] {
  const hasAlerts = types.some((type) => PUBLICATIONS[type].stored in raisedAlerts.events);
  return hasAlerts ? [LEDGER_CATEGORY, ALERTS_CATEGORY] : FEED_CATEGORIES;
}

interface CloudEvent<Type extends string, Data> {
  specversion: '1.0';
  /** That of the stored event: the same on every delivery, on Kafka and HTTP, and after a restore. */
  id: string;
  source: string;
  type: Type;
  subject: string;
  time: string;
  datacontenttype: 'application/json';
  /** The CloudEvents extension: it sorts as text within a `source`, and may skip numbers. */
  sequence: string;
  /** The key, or the command, that caused it. */
  causedby: string;
  data: Data;
}

export type FeedEvent<Type extends FeedType = FeedType> =
  | { [Each in Type]: CloudEvent<Each, FeedData<Each>> }[Type]
  /** In place of an event that a later release stored, so that the other contracts' events go on. */
  | CloudEvent<typeof UNREADABLE_TYPE, { contract: string; reason: string } & Coded>;

export type BillingType = (typeof BILLING_TYPES)[number];
export type BillingEvent = FeedEvent<BillingType>;

const SEQUENCE_DIGITS = 10;
const TYPE_OF_STORED = new Map<string, FeedType>(FEED_TYPES.map((type) => [PUBLICATIONS[type].stored, type]));

/** A stored event as outside programs get it by default, or nothing for one that is not published so. */
export function billingEventOf(stored: RecordedEvent): BillingEvent | undefined {
  return feedEventOf(stored, BILLING_TYPES);
}

/** A stored event as outside programs get it, or nothing unless it is of one of `types`. */
export function feedEventOf<Type extends FeedType>(
  stored: RecordedEvent,
  types: readonly Type[],
): FeedEvent<Type> | undefined {
  const category = categoryOf(stored.stream);
  if (category !== LEDGER_CATEGORY && category !== ALERTS_CATEGORY) return undefined;
  try {
    const fact = category === LEDGER_CATEGORY ? factOf(ledgers, stored) : factOf(raisedAlerts, stored);
    const type = TYPE_OF_STORED.get(fact.type) as Type | undefined;
    if (!type || !types.includes(type)) return undefined;
    const publication = PUBLICATIONS[type];
    const data = publication.dataOf(fact.data as never);
    return wrap(stored, type, String(Reflect.get(data, publication.subject)), data) as FeedEvent<Type>;
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const contract = stored.stream.slice(category.length + 1);
    // Under the event's own id, a consumer would later drop the event itself as a repeat.
    const standIn = { ...stored, id: `${stored.id}-unreadable` };
    return wrap(standIn, UNREADABLE_TYPE, stored.type, {
      contract,
      reason: error.message,
      ...codeOnly(error),
    });
  }
}

function wrap<Type extends string, Data extends { contract: string }>(
  { id, at, by, revision, stream }: RecordedEvent,
  type: Type,
  subject: string,
  data: Data,
): CloudEvent<Type, Data> {
  // Alerts are counted in a stream of their own, so they need a source of their own for `sequence` to sort.
  const suffix = categoryOf(stream) === ALERTS_CATEGORY ? '/alerts' : '';
  return {
    specversion: '1.0',
    id,
    source: `/porteo/contracts/${encodeURIComponent(data.contract)}${suffix}`,
    type,
    subject,
    time: at,
    datacontenttype: 'application/json',
    sequence: String(revision).padStart(SEQUENCE_DIGITS, '0'),
    causedby: by,
    data,
  };
}
