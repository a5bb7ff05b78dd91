import { randomUUID } from 'node:crypto';
import { type AllQuery, type EventStore, type NewEvent, type RecordedEvent } from '../event-store';

export function fact(data: unknown = {}, more: Partial<NewEvent> = {}): NewEvent {
  return {
    id: randomUUID(),
    type: 'Noted',
    version: 1,
    at: '2024-01-01T00:00:00.000Z',
    by: 'test',
    data,
    ...more,
  };
}

export async function pagesOf(store: EventStore, ...what: Parameters<EventStore['read']>) {
  const pages: RecordedEvent[][] = [];
  for await (const page of store.read(...what)) pages.push(page);
  return pages;
}

export async function dataOf(store: EventStore, ...what: Parameters<EventStore['read']>) {
  return (await pagesOf(store, ...what)).flat().map((event) => event.data);
}

export async function readToEnd(store: EventStore, query: AllQuery) {
  const events: RecordedEvent[] = [];
  for (let after = query.after; ;) {
    const page = await store.readAll({ ...query, after });
    if (page.events.length === 0) return { events, position: page.position };
    events.push(...page.events);
    after = page.position;
  }
}
