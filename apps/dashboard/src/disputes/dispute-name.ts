import type { Dispute } from '../api/types';
import { say } from '../language/say';
import { dateText } from '../language/times';

/** The id of an entry that came without one. It means nothing to a person. */
export const CONTENT_HASH = /^[0-9a-f]{24}$/;

/** `INC-2025-003`, or `del 5 feb 2025`: it follows the word "inconformidad". */
export function disputeName({ id, raisedOn }: Pick<Dispute, 'id' | 'raisedOn'>): string {
  return CONTENT_HASH.test(id) ? `${say('del', 'of')} ${dateText(raisedOn)}` : id;
}

/** A sentence of the service, with each dispute under its name. */
export function withDisputeNames(text: string, disputes: readonly Dispute[]): string {
  return disputes
    .filter(({ id }) => CONTENT_HASH.test(id))
    .reduce((named, each) => named.replaceAll(each.id, disputeName(each)), text);
}

/** The year's next one. */
export function nextDisputeId(year: string, disputes: readonly Pick<Dispute, 'id'>[]): string {
  const prefix = `INC-${year}-`;
  const taken = disputes.map(({ id }) => (id.startsWith(prefix) && Number(id.slice(prefix.length))) || 0);
  return prefix + String(Math.max(0, ...taken) + 1).padStart(3, '0');
}
