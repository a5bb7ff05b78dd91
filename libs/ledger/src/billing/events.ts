import { gunzipSync, gzipSync } from 'node:zlib';
import type { Month } from '@porteo/kernel';
import type { Adjustment, AgreedLine, Balances, Cause, Invoice, Statement } from '@porteo/regulation';
import type { AccountEvent } from '../accounts/events';
import type { Asked } from '../prices/stored-prices';
import type { Fact } from '../streams/facts';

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
  prices: Record<string, Asked & { revision: number }>;
  /** A digest of the balances that it opened with. */
  opening: string;
  /** The amounts that disputes had ended in, if any. */
  agreed?: readonly AgreedLine[];
}

/** Something that happened to the inputs of a closed month. */
export interface Change {
  cause: Cause;
  reason: string;
  /** The parties settle what it changes by offset. */
  offset?: true;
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
  changes: Change[];
}

export type LedgerEvent =
  | Fact<'MonthClosed', StatementVersion>
  /** Its statement or its closing balances changed, whether or not any amount did. */
  | Fact<'MonthRestated', StatementVersion>
  /** Its inputs changed, and a replay gave the same statement. */
  | Fact<'MonthConfirmed', { contract: string; month: Month; basis: Basis }>
  | Fact<'InvoiceIssued', Invoice>
  /** `withClose` is the month whose close issued it; null on a resettlement. */
  | Fact<'AdjustmentIssued', Adjustment & { withClose: Month | null }>
  /** Which months are billed is about to change, in the contract's stream after `termsRevision`. */
  | Fact<'BoundsChangeAnnounced', { contract: string; termsRevision: number }>
  | AccountEvent;

export function packStatement(json: string): Uint8Array {
  return gzipSync(json);
}

export function unpackStatement({ attachment }: Fact): Statement {
  return JSON.parse(gunzipSync(attachment!).toString()) as Statement;
}
