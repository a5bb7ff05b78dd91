import { createHash, randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { scratch } from '../../../../test/support/cli';
import { describeWithPostgres, freshDatabase } from '../../../../test/support/services';
import { backUp, type EventStore, openEventStore, restore, START, StoreUnavailable } from '..';
import { EsdbStandIn } from '../testing/esdb-stand-in';
import { fact, readToEnd } from '../testing/events';

const newFile = (name = 'events.sqlite') => join(scratch(), name);
const facts = (count: number) => Array.from({ length: count }, (_, at) => fact(at));

async function filledStore(smallEvents = 3) {
  const store = await openEventStore(':memory:');
  await store.append('ledger-a', 0, [fact({ name: 'Río\n\u2028"Claro"' }, { by: 'año', version: 7 })]);
  await store.append('readings-a', 0, [fact(null, { attachment: randomBytes(300) })]);
  await store.append('ledger-b', 0, facts(smallEvents));
  await store.append('ledger-a', 1, [fact({ stream: 'x' }, { at: '2025-02-03T04:05:06.789Z' })]);
  return store;
}

async function contentsOf(store: EventStore) {
  const { events } = await readToEnd(store, { after: START });
  return events
    .filter(({ stream }) => stream !== 'restore')
    .map(({ position, attachment, ...event }) => ({
      ...event,
      attachment: attachment && Buffer.from(attachment).toString('hex'),
    }));
}

async function using<T>(location: string, work: (store: EventStore) => Promise<T>) {
  const store = await openEventStore(location);
  return work(store).finally(() => store.close());
}

async function backupOf(store: EventStore) {
  const file = newFile('backup');
  await backUp(store, file);
  return file;
}

async function expectRoundTripThrough(location: string) {
  const store = await filledStore();
  for (const revision of [1, 2])
    await store.append('readings-a', revision, [fact({}, { attachment: randomBytes(600_000) })]);
  const [expected, last] = [await contentsOf(store), newFile()];
  await restore(await backupOf(store), location);
  expect(await using(location, contentsOf)).toEqual(expected);
  expect(await restore(await using(location, backupOf), last)).toMatchObject({ events: 8, resumed: false });
  expect(await using(last, contentsOf)).toEqual(expected);
  const identities = [location, last].map((place) => using(place, (restored) => restored.identity()));
  expect(new Set(await Promise.all([store.identity(), ...identities])).size).toBe(3);
}

describe('every event keeps its order, id, time, author and bytes', () => {
  test('through SQLite', () => expectRoundTripThrough(newFile()));

  describeWithPostgres('through PostgreSQL', () => {
    test('and back', async () => expectRoundTripThrough(await freshDatabase()));
  });

  test('through the stand-in for EventStoreDB', async () => {
    const server = await new EsdbStandIn().start();
    await expectRoundTripThrough(server.url).finally(() => server.stop());
  });
});

describe('a backup', () => {
  test('ends with a whole append, whatever is written meanwhile and wherever a page ends', async () => {
    const store = await filledStore(2500);
    const expected = await contentsOf(store);
    const readAll = store.readAll.bind(store);
    let revision = 0;
    store.readAll = async (query) => {
      await store.append('ledger-c', 1800 * revision++, facts(1800));
      return readAll(query);
    };
    const location = newFile();
    await restore(await backupOf(store), location);
    expect(await using(location, contentsOf)).toEqual(expected);
  });

  test('that fails leaves the earlier file as it was, and no other', async () => {
    const store = await filledStore();
    const file = await backupOf(store);
    const before = readFileSync(file);
    (store as any).backEnd.readAll = () => Promise.reject(new StoreUnavailable('here', 'gone'));
    await expect(backUp(store, file)).rejects.toThrow(StoreUnavailable);
    expect(readdirSync(dirname(file))).toEqual(['backup']);
    expect(readFileSync(file)).toEqual(before);
  });

  test('replaces an earlier one of the same store, and nothing else', async () => {
    const store = await filledStore();
    const file = await backupOf(store);
    await store.append('keys', 0, [fact()]);
    expect(await backUp(store, file)).toMatchObject({ events: 7 });
    await expect(backUp(await filledStore(), file)).rejects.toThrow('holds events that this store does not');
    writeFileSync(file, 'a letter');
    await expect(backUp(store, file)).rejects.toThrow('exists, and is not a backup');
    await expect(backUp(store, join(file, 'inside'))).rejects.toThrow('cannot be written');
    expect(readFileSync(file, 'utf8')).toBe('a letter');
  });
});

describe('a restore', () => {
  const edited = (edit: (text: string) => string) => (bytes: Buffer) =>
    gzipSync(edit(gunzipSync(bytes).toString()));
  /** With a trailer that matches, as if a faulty program had written it. */
  const resealed = (edit: (lines: string[]) => string[]) =>
    edited((text) => {
      const lines = edit(text.split('\n').slice(0, -2));
      const body = `${lines.join('\n')}\n`;
      const sha256 = createHash('sha256').update(body).digest('hex');
      return `${body}${JSON.stringify({ events: lines.length - 1, sha256 })}\n`;
    });

  test.each<[string, (bytes: Buffer) => Buffer | string, string]>([
    ['cut short', (bytes) => bytes.subarray(0, -5), 'damaged or cut short'],
    ['with a flipped bit', (bytes) => bytes.fill(bytes[200] ^ 1, 200, 201), 'damaged or cut short'],
    ['without its last line', edited((text) => text.replace(/.*\n$/, '')), 'stops after 6 events'],
    ['with an edited value', edited((text) => text.replace('Claro', 'Clara')), 'checksum does not match'],
    ['that lacks an event', edited((text) => text.replace(/.*readings-a.*\n/, '')), 'counts other than'],
    ['joined to another', (bytes) => Buffer.concat([bytes, bytes]), 'goes on after its end'],
    ['with a gap in a stream', resealed((lines) => lines.toSpliced(1, 1)), "out of its stream's order"],
    ['with a bad event', resealed((lines) => [...lines, '{"stream":5}']), 'not one that a store takes'],
    ['with an endless line', edited((text) => text + ' '.repeat(9e6)), 'a line is over'],
    ['of a newer format', edited((text) => text.replace('"format":1', '"format":2')), 'Upgrade Porteo'],
    ['that is empty', () => '', 'not a Porteo backup'],
    ['of plain text', () => 'meter,start,kwh\n', 'not a Porteo backup'],
    ['of zipped readings', () => gzipSync('meter,start,kwh\n'), 'not a Porteo backup'],
  ])('refuses a file %s before it makes the store', async (_, spoil, message) => {
    const [file, location] = [await backupOf(await filledStore()), newFile()];
    writeFileSync(file, spoil(readFileSync(file)));
    await expect(restore(file, location)).rejects.toThrow(message);
    expect(existsSync(location)).toBe(false);
  });

  test('refuses a store that holds any event', async () => {
    const location = newFile();
    await using(location, (store) => store.append('keys', 0, [fact()]));
    await expect(restore(await backupOf(await filledStore()), location)).rejects.toThrow('holds events');
    expect(await using(location, contentsOf)).toHaveLength(1);
  });

  test('that is interrupted leaves a store that only the same restore can open', async () => {
    const [store, location] = [await filledStore(2500), newFile()];
    const file = await backupOf(store);
    const interrupt = () => {
      throw new Error('power cut');
    };
    await expect(restore(file, location, interrupt)).rejects.toThrow('power cut');
    await expect(openEventStore(location)).rejects.toThrow('has not finished');
    await expect(restore(await backupOf(await filledStore()), location)).rejects.toThrow('has not finished');

    expect(await restore(file, location)).toMatchObject({ events: 2503, resumed: true });
    expect(await using(location, contentsOf)).toEqual(await contentsOf(store));
    await expect(restore(file, location)).rejects.toThrow('holds events already');
  });
});
