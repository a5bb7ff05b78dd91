import { groupBy, type Month } from '@porteo/kernel';
import type { Adjustment, Invoice } from '@porteo/regulation';
import { partsOf } from './closed-month';
import type { LedgerState } from './state';

export type DocumentKind = 'invoices' | 'adjustments';

/** It only saves unpacking: what is left out is certainly not wanted, and what is given may not be either. */
export interface Narrowing {
  month?: Month;
  payer?: string;
  /** Those that the permisionario pays or is paid. */
  permisionarios?: boolean;
}

/** A month at a time. Voided documents and their reversals come first in theirs, and add up to nothing. */
export function* issuedDocuments(
  ledger: LedgerState,
  kind: DocumentKind,
  { month: only, payer, permisionarios }: Narrowing = {},
): Iterable<readonly (Invoice | Adjustment)[]> {
  const undone = groupBy(undoneOf(ledger, kind), ({ month }) => month);
  const shelves = new Map(ledger.months.map((closed) => [closed.month, partsOf(closed)[kind]]));
  for (const month of [...new Set([...undone.keys(), ...shelves.keys()])].sort()) {
    yield undone.get(month) ?? [];
    const shelf = shelves.get(month);
    if (!shelf || month !== (only ?? month)) continue;
    yield payer !== undefined ? shelf.ofPayer(payer) : permisionarios ? shelf.ofPermisionario() : shelf.all();
  }
}

/** Voided or not. */
export function issuedDocument(
  ledger: LedgerState,
  kind: DocumentKind,
  number: string,
): Invoice | Adjustment | undefined {
  for (const closed of ledger.months) {
    const document = partsOf(closed)[kind].numbered(number);
    if (document) return document;
  }
  return undoneOf(ledger, kind).find((document) => document.number === number);
}

function undoneOf({ voided }: LedgerState, kind: DocumentKind): (Invoice | Adjustment)[] {
  return voided
    .flatMap(({ document, reversal }) => [document, reversal])
    .filter((document) => 'cause' in document === (kind === 'adjustments'));
}
