import type { EventStore, RecordedEvent } from '@porteo/event-store';
import { Ledger, type LedgerOptions } from '../ledger';

/** A ledger on the same store, with each event changed on its way out. */
export function tampered(
  store: EventStore,
  change: (event: RecordedEvent & { data: any }) => void,
  options?: LedgerOptions,
) {
  const read: EventStore['read'] = async function* (stream, range) {
    for await (const page of store.read(stream, range)) yield (page.forEach(change), page);
  };
  const get = (target: any, name: string | symbol) => (name === 'read' ? read : target[name]?.bind?.(target));
  return new Ledger(new Proxy(store, { get }), options);
}
