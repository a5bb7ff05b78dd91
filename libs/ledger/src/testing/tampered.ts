import type { EventStore, RecordedEvent } from '@porteo/event-store';
import { Ledger, type LedgerOptions } from '../ledger';

/** A ledger on the same store, with each event changed on its way out. A careful forger also removes the closes' digests. */
export function tampered(
  store: EventStore,
  change: (event: RecordedEvent & { data: any }) => void,
  options?: LedgerOptions,
  { keepsSeals = false } = {},
) {
  const read: EventStore['read'] = async function* (stream, range) {
    for await (const page of store.read(stream, range)) {
      for (const { data } of keepsSeals ? [] : page) delete (data as any).seal;
      page.forEach(change);
      yield page;
    }
  };
  const get = (target: any, name: string | symbol) => (name === 'read' ? read : target[name]?.bind?.(target));
  return new Ledger(new Proxy(store, { get }), options);
}
