import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  backUp,
  type EventStore,
  openEventStore,
  restore,
  RevisionConflict,
  START,
  STORED_IN_PIECES,
} from '..';
import { openBackEnd } from '../open';
import { fact, pagesOf, readToEnd } from '../testing/events';
import { PiecedStore } from './pieced-store';

/** A large event, and then more small ones than an append of 1 MB holds. */
const EVENTS = [
  fact('first', { attachment: randomBytes(1_200_000) }),
  ...Array.from({ length: 12 }, (_, n) => fact(`${n}`.repeat(100_000))),
  fact('last', { attachment: Buffer.from([1, 2]) }),
];
const IDS = EVENTS.map(({ id }) => id);

const idsIn = async (store: EventStore) => (await pagesOf(store, 's-1')).flat().map(({ id }) => id);

/** A process on a back end that takes 1 MB, which dies after some appends. */
function processOn(backEnd: EventStore, appends = Infinity, changes: Partial<EventStore> = {}) {
  const append: EventStore['append'] = (...what) =>
    appends-- > 0 ? backEnd.append(...what) : Promise.reject(new Error('It died.'));
  const own = { maxAppendBytes: undefined, append, ...changes };
  return new PiecedStore(
    new Proxy(backEnd, {
      get: (target, name) => (name in own ? Reflect.get(own, name) : Reflect.get(target, name)?.bind(target)),
    }),
  );
}

test('wherever its writer dies, an append is there in full or not at all', async () => {
  const outcomes = new Set<number>();
  for (let appends = 0, isDone = false; !isDone; appends++) {
    const backEnd = await openBackEnd(':memory:');
    isDone = await processOn(backEnd, appends)
      .append('s-1', 0, EVENTS)
      .then(Boolean, () => false);
    const readers = [processOn(backEnd), processOn(backEnd)];
    const [ids, { events }] = await Promise.all([
      idsIn(readers[0]),
      readToEnd(readers[1], { after: START, categories: ['s'] }),
    ]);
    expect([[], IDS]).toContainEqual(ids);
    expect(events.map(({ id }) => id)).toEqual(ids);
    if (!isDone) outcomes.add(ids.length);
    await readers[0].append('s-1', 0, EVENTS);
    expect(await idsIn(readers[1])).toEqual(IDS);
    await backEnd.close();
  }
  expect([...outcomes]).toEqual([0, IDS.length]);
});

test('of two large appends at one revision, one is stored', async () => {
  const backEnd = await openBackEnd(':memory:');
  const rival = EVENTS.map(({ data, attachment }) => fact(data, { attachment }));
  const [won, lost] = await Promise.allSettled(
    [EVENTS, rival].map((events) => processOn(backEnd).append('s-1', 0, events)),
  ).then((all) => all.sort((a, b) => a.status.localeCompare(b.status)));
  expect([won.status, lost]).toEqual([
    'fulfilled',
    { status: 'rejected', reason: expect.any(RevisionConflict) },
  ]);
  expect([IDS, rival.map(({ id }) => id)]).toContainEqual(await idsIn(processOn(backEnd)));
  await backEnd.close();
});

test('a backup that is taken in the middle of an append restores all of it', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'porteo-'));
  const backEnd = await openBackEnd(':memory:');
  await expect(processOn(backEnd, 5).append('s-1', 0, EVENTS)).rejects.toThrow('It died.');
  const [revision] = await backEnd.revisions(['s-1']);
  expect(revision > 0 && revision < EVENTS.length).toBe(true);
  await backUp(new PiecedStore(backEnd), join(folder, 'backup'));
  await restore(join(folder, 'backup'), join(folder, 'events.db'));
  const restored = await openEventStore(join(folder, 'events.db'));
  expect(await idsIn(restored)).toEqual(IDS);
  await Promise.all([backEnd.close(), restored.close()]);
  rmSync(folder, { recursive: true });
});

test('an event whose pieces were changed is given as its reference', async () => {
  const backEnd = await openBackEnd(':memory:');
  await processOn(backEnd).append('s-1', 0, EVENTS.slice(0, 1));
  async function* read(stream: string) {
    for await (const page of backEnd.read(stream))
      yield page.map((event) => ({ ...event, attachment: event.attachment?.subarray(1) }));
  }
  expect(await pagesOf(processOn(backEnd, 0, { read }), 's-1')).toMatchObject([[{ type: STORED_IN_PIECES }]]);
  await backEnd.close();
});

// The file never changes: it holds the stored format of pieces, of a reference, and of the rest of an append.
test('an append that an earlier release left unfinished is read whole', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'porteo-'));
  await restore(join(__dirname, 'interrupted.backup'), join(folder, 'events.db'));
  const store = await openEventStore(join(folder, 'events.db'));
  const events = (await pagesOf(store, 's-1')).flat();
  expect(
    events.map(({ type, version, data, attachment }: any) => [
      type,
      version,
      data[0],
      data.length,
      attachment?.[0],
    ]),
  ).toEqual([
    ['Noted', 2, 'a', 1_100_000, 1],
    ['Noted', 2, 'b', 600_000, undefined],
    ['Noted', 2, 'c', 600_000, 2],
  ]);
  await store.close();
  rmSync(folder, { recursive: true });
});
