import type { RecordedEvent } from '@porteo/event-store';
import { type Coded, codeOnly } from '@porteo/messages';
import type { Adjustment, Invoice } from '@porteo/regulation';
import { LEDGER_CATEGORY, type LedgerEvent, type StatementVersion } from '../billing/events';
import { adjustmentOf, ledgers } from '../billing/state';
import { factOf, type Recorded } from '../streams/facts';
import { Unreadable } from '../streams/unreadable';

/** The categories of streams in which `billingEventOf` can find something. */
export const FEED_CATEGORIES: readonly string[] = [LEDGER_CATEGORY];

interface CloudEvent<Type extends string, Data extends { contract: string }> {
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

type StatementReference = Pick<StatementVersion, 'contract' | 'month' | 'version'>;

export type BillingEvent =
  | CloudEvent<'porteo.invoice.issued', Invoice>
  | CloudEvent<'porteo.adjustment.issued', Adjustment>
  | CloudEvent<'porteo.month.closed', StatementReference>
  | CloudEvent<'porteo.month.restated', StatementReference>
  /** In place of an event that a later release stored, so that the other contracts' events go on. */
  | CloudEvent<'porteo.event.unreadable', { contract: string; reason: string } & Coded>;

const SEQUENCE_DIGITS = 10;

/** A stored event as outside programs get it, or nothing for one that is not published. */
export function billingEventOf(stored: RecordedEvent): BillingEvent | undefined {
  if (!stored.stream.startsWith(`${LEDGER_CATEGORY}-`)) return undefined;
  try {
    return cloudEventOf(factOf(ledgers, stored));
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const contract = stored.stream.slice(LEDGER_CATEGORY.length + 1);
    // Under the event's own id, a consumer would later drop the event itself as a repeat.
    const standIn = { ...stored, id: `${stored.id}-unreadable` };
    return wrap(standIn, 'porteo.event.unreadable', stored.type, {
      contract,
      reason: error.message,
      ...codeOnly(error),
    });
  }
}

function cloudEventOf(event: Recorded<LedgerEvent>): BillingEvent | undefined {
  switch (event.type) {
    case 'InvoiceIssued':
      return wrap(event, 'porteo.invoice.issued', event.data.number, event.data);
    case 'AdjustmentIssued':
      return wrap(event, 'porteo.adjustment.issued', event.data.number, adjustmentOf(event.data));
    case 'MonthClosed':
      return wrap(event, 'porteo.month.closed', event.data.month, referenceOf(event.data));
    case 'MonthRestated':
      return wrap(event, 'porteo.month.restated', event.data.month, referenceOf(event.data));
    default:
      return undefined;
  }
}

function referenceOf({ contract, month, version }: StatementVersion): StatementReference {
  return { contract, month, version };
}

function wrap<Type extends string, Data extends { contract: string }>(
  { id, at, by, revision }: Pick<RecordedEvent, 'id' | 'at' | 'by' | 'revision'>,
  type: Type,
  subject: string,
  data: Data,
): CloudEvent<Type, Data> {
  return {
    specversion: '1.0',
    id,
    source: `/porteo/contracts/${encodeURIComponent(data.contract)}`,
    type,
    subject,
    time: at,
    datacontenttype: 'application/json',
    sequence: String(revision).padStart(SEQUENCE_DIGITS, '0'),
    causedby: by,
    data,
  };
}
