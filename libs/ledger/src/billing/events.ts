import type { IsoDate, Month } from '@porteo/kernel';
import type { Adjustment, AgreedLine, Balances, Invoice } from '@porteo/regulation';
import type { AccountEvent } from '../accounts/events';
import type { PriceLookups } from '../prices/stored-prices';
import type { HoldEvent } from '../review/hold-state';
import type { StoredWarning } from '../review/warning';
import type { Fact } from '../streams/facts';
import type { InputChange } from './reasons';

export const LEDGER_CATEGORY = 'ledger';

export function ledgerStream(contract: string): string {
  return `${LEDGER_CATEGORY}-${contract}`;
}

/** Exactly what a month was settled from. With it, the month can be replayed as it was. */
export interface Basis {
  /** The version of the rules. */
  rules: number;
  /** The revision of the contract's stream. */
  contract: number;
  /** The revision of each month's stream of readings. An absent stream is at 0, here and below. */
  readings: Record<Month, number>;
  prices: Record<string, PriceLookups & { revision: number }>;
  /** A digest of the balances that it opened with. */
  opening: string;
  /** The amounts that disputes had ended in, if any. */
  agreed?: readonly AgreedLine[];
}

export interface StatementVersion {
  contract: string;
  month: Month;
  /** 1 at the close, and one more at each restatement. */
  version: number;
  basis: Basis;
  closing: Balances;
  /** Of the statement, which is the event's attachment. */
  digest: string;
  /** The `code point` of each line that rests on an estimated price. */
  estimatedLines: string[];
  /** What led to a restatement. */
  changes: InputChange[];
  /** The day of issue that the close named, if it did. */
  issueDate?: IsoDate;
  /** On the last version that a request stored. */
  review?: StoredReview;
}

/** What a request was warned of, and the name by which its dry run could be approved. */
export interface StoredReview {
  warnings: StoredWarning[];
  approval: string;
}

/** The digest of a ledger's events up to a revision. */
export interface Seal {
  through: number;
  digest: string;
}

export interface ClosingVersion extends StatementVersion {
  /** Absent in what the first releases closed. */
  seal?: Seal;
}

/** Its reasons are stored as codes only. */
export interface StoredAdjustment extends Omit<Adjustment, 'reasons'> {
  /** The month whose close issued it; null on a resettlement. */
  withClose: Month | null;
  /** On a reversal: the document that was asked to be voided, or the version of the month that was reopened. */
  voidedWith?: string;
}

export type LedgerEvent =
  | Fact<'MonthClosed', ClosingVersion>
  /** Its statement or its closing balances changed, whether or not any amount did. */
  | Fact<'MonthRestated', StatementVersion>
  /** Its inputs changed, and a replay gave the same figures. */
  | Fact<'MonthConfirmed', { contract: string; month: Month; basis: Basis }>
  /** It follows the reversals of all the month's documents. */
  | Fact<'MonthReopened', { contract: string; month: Month; version: number; reason: string }>
  | Fact<'InvoiceIssued', Invoice>
  | Fact<'AdjustmentIssued', StoredAdjustment>
  /** Which months are billed is about to change, in the contract's stream after `termsRevision`. */
  | Fact<'BoundsChangeAnnounced', { contract: string; termsRevision: number }>
  | HoldEvent
  | AccountEvent;
