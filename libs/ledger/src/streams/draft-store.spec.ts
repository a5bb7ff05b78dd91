import { randomUUID } from 'node:crypto';
import { type EventStore, openEventStore, RevisionConflict } from '@porteo/event-store';
import { DraftStore } from './draft-store';

const events = (...values: string[]) =>
  values.map((data) => ({ id: randomUUID(), type: 'Said', version: 1, at: '2025-01-01', by: 'test', data }));

async function said(store: EventStore, range = {}) {
  let text = '';
  for await (const page of store.read('s', range)) for (const { data } of page) text += String(data);
  return text;
}

async function drafted() {
  const store = await openEventStore(':memory:');
  await store.append('s', 0, events('a', 'b'));
  const draft = new DraftStore(store);
  await draft.append('s', 2, events('c', 'd'));
  return { store, draft };
}

test('a draft reads as if it were stored, and is stored only by its commit', async () => {
  const { store, draft } = await drafted();
  const ranges = [{}, { after: 1, through: 3 }, { through: 1 }, { after: 3 }];
  expect(await Promise.all(ranges.map((range) => said(draft, range)))).toEqual(['abcd', 'bc', 'a', 'd']);
  expect([await draft.revisions(['s', 't']), await said(store)]).toEqual([[4, 0], 'ab']);
  await expect(draft.append('s', 2, events('e'))).rejects.toThrow(RevisionConflict);

  await draft.commit();
  expect([await said(store), await said(draft)]).toEqual(['abcd', 'abcd']);
});

test('a draft that has lost a race never mixes with the winner, and cannot be committed', async () => {
  const { store, draft } = await drafted();
  await store.append('s', 2, events('X'));
  expect(await said(draft)).toBe('abcd');
  await expect(draft.commit()).rejects.toThrow(RevisionConflict);
  expect(await said(store)).toBe('abX');
});
