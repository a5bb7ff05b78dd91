import { randomUUID } from 'node:crypto';
import { openEventStore } from '@porteo/event-store';
import type { Fact, StreamKind } from './facts';
import { Journal } from './journal';

type Added = Fact<'Added', { kwh: number }>;

/** Version 1 of its event counted in MWh. */
const totals: StreamKind<number, Added> = {
  events: { Added: [(data: any) => ({ kwh: data.mwh * 1000 })] },
  initial: () => 0,
  evolve: (total, { data }) => total + data.kwh,
  bytes: () => 8,
};

const added = (kwh: number, attachment?: Uint8Array): Added => ({ type: 'Added', data: { kwh }, attachment });
const stored = (type: string, version: number, data: unknown) => ({
  id: randomUUID(),
  type,
  version,
  at: '2025-01-01T00:00:00.000Z',
  by: 'x',
  data,
});

test('an old event is read in the shape of today, and a new one is stored in it', async () => {
  const store = await openEventStore(':memory:');
  await store.append('total-a', 0, [stored('Added', 1, { mwh: 2 })]);
  const journal = new Journal(store);
  await journal.execute(totals, 'total-a', 'ana', () => [added(5)]);

  expect(await journal.load(totals, 'total-a')).toEqual({ state: 2005, revision: 2 });
  expect(await journal.loadAt(totals, 'total-a', 1)).toEqual({ state: 2000, revision: 1 });
  const { events } = await store.readAll({ after: '0' });
  expect(events).toMatchObject([
    { version: 1, data: { mwh: 2 } },
    { version: 2, by: 'ana', data: { kwh: 5 } },
  ]);
});

test.each([
  ['Added', 3],
  ['Removed', 1],
])('%s in version %d is from a later release, and is refused', async (type, version) => {
  const store = await openEventStore(':memory:');
  await store.append('total-a', 0, [stored(type, version, {})]);
  await expect(new Journal(store).load(totals, 'total-a')).rejects.toThrow('Upgrade Porteo');
});

test('writers that race each decide on what the others stored', async () => {
  const store = await openEventStore(':memory:');
  const journals = Array.from({ length: 6 }, () => new Journal(store));
  const upToThree = (total: number) => (total < 3 ? [added(1)] : []);
  const results = await Promise.all(
    journals.map((journal) => journal.execute(totals, 'total-a', 'x', upToThree)),
  );

  expect(results.flat()).toHaveLength(3);
  for (const journal of journals) expect((await journal.load(totals, 'total-a')).state).toBe(3);
});

test('entries that do not fit one append go in several, and one that fits none stores nothing', async () => {
  const journal = new Journal(await openEventStore(':memory:'));
  const entry = (bytes: number) => ({ by: 'x', facts: [added(1, new Uint8Array(bytes))] });
  const write = (...sizes: number[]) =>
    journal.transact(totals, 'total-a', () => ({ entries: sizes.map(entry), result: null }));

  await write(600_000, 600_000, 600_000);
  await expect(write(10, 256_000_001)).rejects.toThrow('Send it in parts');
  expect((await journal.load(totals, 'total-a')).state).toBe(3);
});
