import type { Adjustment, Balances, Invoice } from '@porteo/regulation';
import type { StatementVersion, StoredReview } from './events';
import { Packed } from './packed';
import type { WordedChange } from './reasons';
import { Shelf } from './shelf';

/** Where a version of a statement is in the ledger, and who made it and when. */
export interface RecordedVersion {
  version: number;
  changes: WordedChange[];
  revision: number;
  at: string;
  by: string;
  /** On a close: the digest of the ledger through its invoices. */
  digest?: string;
}

/**
 * A closed month in its latest version. What grows with the loads is kept packed, and unpacked when its field is read.
 * So read those once, outside any loop, or use the lookups below.
 */
export interface ClosedMonth extends StatementVersion {
  changes: WordedChange[];
  versions: readonly RecordedVersion[];
  /** Of its close; the latest, if it was reopened. */
  closedAt: string;
  closeReview?: StoredReview;
  /** Those that stand. A voided document and its reversal are in the ledger's `voided`. */
  invoices: readonly Invoice[];
  /** Those that correct this month. */
  adjustments: readonly Adjustment[];
  /** Those for earlier months that were issued with its close. */
  adjustmentsWithClose: readonly Adjustment[];
}

interface Bulk {
  closing: Packed<Balances>;
  estimatedLines: Packed<string[]>;
  invoices: Shelf<Invoice>;
  adjustments: Shelf<Adjustment>;
  adjustmentsWithClose: Shelf<Adjustment>;
}

export interface MonthParts extends Bulk {
  fields: Omit<ClosedMonth, keyof Bulk>;
}

const MAX_PLAIN_ITEMS = 500;
const ITEM_BYTES = 100;
const MONTH_BYTES = 10_000;
const PARTS = Symbol('parts');

const unpacking = (valueIn: (parts: MonthParts) => unknown): PropertyDescriptor => ({
  enumerable: true,
  get(this: ClosedMonth): unknown {
    return valueIn(partsOf(this));
  },
});

const BULK_FIELDS: Record<keyof Bulk, PropertyDescriptor> = {
  closing: unpacking(({ closing }) => closing.value),
  estimatedLines: unpacking(({ estimatedLines }) => estimatedLines.value),
  invoices: unpacking(({ invoices }) => invoices.all()),
  adjustments: unpacking(({ adjustments }) => adjustments.all()),
  adjustmentsWithClose: unpacking(({ adjustmentsWithClose }) => adjustmentsWithClose.all()),
};

export function monthOfParts(parts: MonthParts): ClosedMonth {
  const month = Object.defineProperty({ ...parts.fields }, PARTS, { value: parts });
  return Object.defineProperties(month, BULK_FIELDS) as ClosedMonth;
}

/** Also of a plain copy, which a program may have made. */
export function partsOf(month: ClosedMonth): MonthParts {
  if (PARTS in month) return month[PARTS] as MonthParts;
  const { closing, estimatedLines, invoices, adjustments, adjustmentsWithClose, ...fields } = month;
  return {
    fields,
    ...packedVersion({ closing, estimatedLines }),
    invoices: Shelf.of(invoices),
    adjustments: Shelf.of(adjustments),
    adjustmentsWithClose: Shelf.of(adjustmentsWithClose),
  };
}

export function packedVersion({
  closing,
  estimatedLines,
}: Pick<StatementVersion, 'closing' | 'estimatedLines'>): Pick<Bulk, 'closing' | 'estimatedLines'> {
  return {
    closing: new Packed(closing, closing.demands.length > MAX_PLAIN_ITEMS),
    estimatedLines: new Packed(estimatedLines, estimatedLines.length > MAX_PLAIN_ITEMS),
  };
}

/** Roughly the memory that it holds. */
export function bytesOfMonth(month: ClosedMonth): number {
  const { closing, estimatedLines, invoices, adjustments, adjustmentsWithClose } = partsOf(month);
  return (
    MONTH_BYTES +
    (closing.bytes ?? ITEM_BYTES * closing.value.demands.length) +
    (estimatedLines.bytes ?? ITEM_BYTES * estimatedLines.value.length) +
    invoices.bytes +
    adjustments.bytes +
    adjustmentsWithClose.bytes
  );
}

/** `digestOfBalances` of its `closing`. */
export function closingDigestOf(month: ClosedMonth): string {
  return partsOf(month).closing.digest;
}

/** Invoices, and then adjustments. */
export function documentsOfPayer(month: ClosedMonth, payer: string): (Invoice | Adjustment)[] {
  const { invoices, adjustments } = partsOf(month);
  return [...invoices.ofPayer(payer), ...adjustments.ofPayer(payer)];
}

/** Those that the permisionario pays or is paid. */
export function permisionariosDocuments(month: ClosedMonth): (Invoice | Adjustment)[] {
  const { invoices, adjustments } = partsOf(month);
  return [...invoices.ofPermisionario(), ...adjustments.ofPermisionario()];
}

export function invoiceOfPayer(month: ClosedMonth, payer: string): Invoice | undefined {
  return partsOf(month).invoices.ofPayer(payer)[0];
}

/** Among those that stand. */
export function documentNumbered(
  months: readonly ClosedMonth[],
  number: string,
): Invoice | Adjustment | undefined {
  for (const { invoices, adjustments } of months.map(partsOf)) {
    const document = invoices.numbered(number) ?? adjustments.numbered(number);
    if (document) return document;
  }
  return undefined;
}
