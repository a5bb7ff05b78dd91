import { canonicalText, type Document } from '@porteo/kernel';
import type { Amendment, Notice } from '@porteo/regulation';
import { digestOf } from '../streams/digest';
import type { ContractEvent } from './events';

/** What the parties file on a contract after its terms. */
export type Filing = Amendment | Notice;

/** Its own id, or else a hash of what it says, so that sending it again is idempotent. */
export function idOf(filing: Filing): string {
  return filing.id ?? digestOf(canonicalText(filing.document));
}

export function saysTheSame(a: Document | undefined, b: Document | undefined): boolean {
  return a !== undefined && b !== undefined && canonicalText(a) === canonicalText(b);
}

/** Filings of one slot act in the order in which they were given. Between slots the order means nothing. */
export function slotOf(filing: Filing): string {
  if (!('kind' in filing)) return filing.from;
  return 'month' in filing ? `${filing.kind} ${filing.month}` : idOf(filing);
}

export function filed(contract: string, filing: Filing): ContractEvent {
  const data = { contract, id: idOf(filing), document: filing.document };
  return { type: 'kind' in filing ? 'NoticeGiven' : 'AmendmentMade', data };
}
