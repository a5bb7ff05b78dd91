import { Faults, suggestion } from '@porteo/kernel';
import { message, withSentence } from '@porteo/messages';
import type { EntryEventOf } from '../accounts/events';
import type { AlertEvent } from '../alerts/events';
import type { LedgerEvent } from '../billing/events';
import { adjustmentOf } from '../billing/state';
import { wordedWarning } from '../review/warning';

export type PublishableEvent = LedgerEvent | AlertEvent;
type DataOf<Stored extends PublishableEvent['type']> = Extract<PublishableEvent, { type: Stored }>['data'];

/** How one type of stored event is shown to outside programs. */
export interface Publication<Stored extends PublishableEvent['type'], Data> {
  stored: Stored;
  /** The field of `data` that is the CloudEvent's subject. */
  subject: string;
  dataOf(data: DataOf<Stored>): Data;
}

function from<
  Stored extends PublishableEvent['type'],
  Subject extends string,
  Data extends Record<'contract' | Subject, string>,
>(stored: Stored, subject: Subject, dataOf: (data: DataOf<Stored>) => Data): Publication<Stored, Data> {
  return { stored, subject, dataOf };
}

/** Naming the fields keeps one that is stored later from being published by accident. */
function only<Data, Key extends keyof Data>(data: Data, ...keys: Key[]): Pick<Data, Key> {
  return Object.fromEntries(keys.map((key) => [key, data[key]])) as Pick<Data, Key>;
}

type EntryData = Pick<EntryEventOf<'PaymentMade'>['data'], 'contract' | 'id' | 'document'>;

/** An account entry: its id, the fields named, and the entry as its author wrote it. */
function entry<Data extends EntryData, Key extends keyof Data>(
  data: Data,
  ...keys: Key[]
): Pick<Data, Key> & { contract: string; id: string; entry: EntryData['document'] } {
  return { contract: data.contract, id: data.id, ...only(data, ...keys), entry: data.document };
}

const VERSION = ['contract', 'month', 'version'] as const;
const HOLD = ['contract', 'id', 'month'] as const;
const DOCUMENT = ['month', 'payer', 'number'] as const;
const TRANSFER = ['date', 'from', 'to', 'amount', 'applied'] as const;
const RESOLUTION = ['date', 'dispute', 'month', 'payer'] as const;
const METER = ['contract', 'meter', 'point', 'lastReading'] as const;

/**
 * Every type of the feed. To add one, give it a row here, its schema in the server's `feed-schemas.ts`, and its
 * message in docs/asyncapi.yaml. It then reaches HTTP, Kafka and webhooks. A stored type has at most one row.
 */
export const PUBLICATIONS = {
  'porteo.invoice.issued': from('InvoiceIssued', 'number', (invoice) => invoice),
  'porteo.adjustment.issued': from('AdjustmentIssued', 'number', (stored) => adjustmentOf(stored)),
  'porteo.month.closed': from('MonthClosed', 'month', (data) => ({
    ...only(data, ...VERSION),
    ...(data.seal && { digest: data.seal.digest }),
  })),
  'porteo.month.restated': from('MonthRestated', 'month', (data) => only(data, ...VERSION)),
  'porteo.month.reopened': from('MonthReopened', 'month', (data) => only(data, ...VERSION, 'reason')),
  'porteo.hold.placed': from('HoldPlaced', 'id', (data) => ({
    ...only(data, ...HOLD),
    warnings: data.warnings.map(wordedWarning),
  })),
  'porteo.hold.acknowledged': from('HoldAcknowledged', 'id', (data) => only(data, ...HOLD, 'note')),
  'porteo.hold.lifted': from('HoldLifted', 'id', (data) => only(data, ...HOLD)),
  'porteo.statement.received': from('StatementReceived', 'month', (data) => entry(data, 'date', 'month')),
  'porteo.invoice.received': from('InvoiceReceived', 'number', (data) => entry(data, 'date', ...DOCUMENT)),
  'porteo.payment.made': from('PaymentMade', 'id', (data) => entry(data, ...TRANSFER)),
  'porteo.deposit.received': from('DepositReceived', 'id', (data) => entry(data, ...TRANSFER, 'unapplied')),
  'porteo.refund.made': from('RefundMade', 'id', (data) => entry(data, ...TRANSFER)),
  'porteo.offset.made': from('OffsetMade', 'id', (data) => entry(data, ...TRANSFER)),
  'porteo.dispute.raised': from('DisputeRaised', 'id', (data) => ({
    ...entry(data, 'date', ...DOCUMENT, 'reason', 'lines'),
    scope: data.scope ?? 'month',
  })),
  'porteo.dispute.upheld': from('DisputeUpheld', 'dispute', (data) => entry(data, ...RESOLUTION, 'agreed')),
  'porteo.dispute.rejected': from('DisputeRejected', 'dispute', (data) => entry(data, ...RESOLUTION)),
  'porteo.fiscal-uuid.recorded': from('FiscalUuidRecorded', 'number', (data) =>
    entry(data, ...DOCUMENT, 'uuid'),
  ),
  'porteo.complement.stamped': from('ComplementStamped', 'number', (data) => ({
    ...entry(data, 'number', 'uuid'),
    ...only(data.complement, 'payer', 'payment'),
  })),
  'porteo.cfdi.cancelled': from('CfdiCancelled', 'number', (data) =>
    entry(data, 'number', 'payer', 'uuid', 'motive', 'replacement'),
  ),
  'porteo.entry.withdrawn': from('EntryWithdrawn', 'id', (data) => only(data, 'contract', 'id')),
  'porteo.finding.raised': from('FindingRaised', 'id', (data) => ({
    ...only(data, 'contract', 'id', 'month', 'point', 'clause'),
    ...withSentence(data),
  })),
  'porteo.meter.silent': from('MeterFellSilent', 'meter', (data) => only(data, ...METER)),
  'porteo.meter.resumed': from('MeterResumed', 'meter', (data) => only(data, ...METER)),
};

export type FeedType = keyof typeof PUBLICATIONS;
export type FeedData<Type extends FeedType> = ReturnType<(typeof PUBLICATIONS)[Type]['dataOf']>;

export const FEED_TYPES = Object.keys(PUBLICATIONS) as readonly FeedType[];

/**
 * What a reader gets who names no types. The list never grows: a program that adds up every `total` or `amount` that
 * it is given must not one day be given a payment.
 */
export const BILLING_TYPES = [
  'porteo.invoice.issued',
  'porteo.adjustment.issued',
  'porteo.month.closed',
  'porteo.month.restated',
] as const satisfies readonly FeedType[];

/** Given to every reader, since it may stand in for any type. */
export const UNREADABLE_TYPE = 'porteo.event.unreadable';

/** A pattern is a type, or the beginning of some and `*`. */
export function typesMatching(patterns: readonly string[]): FeedType[] {
  return FEED_TYPES.filter((type) =>
    patterns.some((pattern) =>
      pattern.endsWith('*') ? type.startsWith(pattern.slice(0, -1)) : type === pattern,
    ),
  );
}

/** @throws Refusal for a pattern that matches nothing: its reader would wait for ever. */
export function checkTypes(patterns: readonly string[], where: string): void {
  const faults = new Faults();
  if (patterns.length === 0) faults.add(where, message('event-types-empty'));
  for (const value of patterns)
    if (value !== UNREADABLE_TYPE && typesMatching([value]).length === 0)
      faults.add(
        where,
        message('event-type-unknown', { value, hint: suggestion(value, FEED_TYPES), types: FEED_TYPES }),
      );
  faults.throwIfAny();
}
