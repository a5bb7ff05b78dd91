import { Decimal, ZERO } from '@porteo/kernel';
import { addTo, indexer } from '../streams/growing';
import type { EntryEventOf } from './events';
import type { AccountsState, RecordedEntry } from './state';

export type TransferEntry = RecordedEntry<
  EntryEventOf<'PaymentMade' | 'DepositReceived' | 'RefundMade' | 'OffsetMade'>
>;
type StampEntry = RecordedEntry<EntryEventOf<'FiscalUuidRecorded'>>;

/** What the entries say of one document. */
export interface DocumentEntries {
  paid: Decimal;
  offset: Decimal;
  receipt?: RecordedEntry<EntryEventOf<'InvoiceReceived'>>;
  /** Of the UUID that is not cancelled. */
  stamp?: StampEntry;
}

interface EntryIndex {
  byId: Map<string, RecordedEntry>;
  byNumber: Map<string, DocumentEntries>;
  /** By `referenceKey`. */
  byReference: Map<string, TransferEntry[]>;
  /** By fiscal UUID. */
  cancellations: Map<string, EntryEventOf<'CfdiCancelled'>['data']>;
}

/** A reference without its case and spaces. */
export function referenceKey(reference: unknown): string {
  return typeof reference === 'string' || typeof reference === 'number'
    ? String(reference).replace(/\s/g, '').toUpperCase()
    : '';
}

const indexOf = indexer<RecordedEntry, EntryIndex>(
  () => ({ byId: new Map(), byNumber: new Map(), byReference: new Map(), cancellations: new Map() }),
  ({ byId, byNumber, byReference, cancellations }, entry) => {
    const of = (number: string): DocumentEntries =>
      byNumber.get(number) ?? byNumber.set(number, { paid: ZERO, offset: ZERO }).get(number)!;
    byId.set(entry.data.id, entry);
    switch (entry.type) {
      case 'InvoiceReceived':
        of(entry.data.number).receipt = entry;
        break;
      case 'FiscalUuidRecorded':
        if (!cancellations.has(entry.data.uuid)) of(entry.data.number).stamp = entry;
        break;
      case 'CfdiCancelled':
        cancellations.set(entry.data.uuid, entry.data);
        if (of(entry.data.number).stamp?.data.uuid === entry.data.uuid)
          of(entry.data.number).stamp = undefined;
        break;
      case 'PaymentMade':
      case 'DepositReceived':
      case 'RefundMade':
      case 'OffsetMade': {
        const column = entry.type === 'OffsetMade' ? 'offset' : 'paid';
        for (const { number, amount } of entry.data.applied)
          of(number)[column] = of(number)[column].plus(amount);
        addTo(byReference, referenceKey(entry.data.document.reference), entry);
      }
    }
  },
);

export function entryIndexOf({ entries }: Pick<AccountsState, 'entries'>): EntryIndex {
  return indexOf(entries);
}
