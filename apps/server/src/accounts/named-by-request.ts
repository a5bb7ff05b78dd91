import { isDocument } from '@porteo/kernel';

/** Entries that move money, of which two may be equal in every field. */
const REPEATABLE_KINDS: readonly unknown[] = ['payment', 'deposit', 'refund', 'offset'];

/**
 * An entry without an id is known by its content, which would make one payment of two equal ones. An idempotency key
 * tells them apart, unless the bank's reference already says which payment it is.
 */
export function namedByRequest(entry: unknown, requestId: string | undefined): unknown {
  if (!requestId || !isDocument(entry) || !REPEATABLE_KINDS.includes(entry.kind)) return entry;
  return (entry.id ?? entry.reference) ? entry : { ...entry, id: requestId };
}
