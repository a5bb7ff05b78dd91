import { openEventStore } from '@porteo/event-store';
import { liveWriter } from '../testing/live-writer';
import { Database } from './database';
import { LiveViewReader } from './live-views';
import { OriginCheck } from './origin';

test('a large view is parsed once for each version of it', async () => {
  const database = new Database(':memory:');
  const reader = new LiveViewReader(database, new OriginCheck(await openEventStore(':memory:')));
  const writer = await liveWriter(database);
  const store = (contract: string, letter: string) => {
    const body = JSON.stringify([letter.repeat(200_000)]);
    const put = [{ contract, kind: 'reading-months' as const, month: '', fingerprint: 'same', body }];
    return writer.commit({ put, remove: [] }, writer.checkpoints);
  };
  const read = async (contract: string) =>
    (await reader.read(contract, [{ kind: 'reading-months' }])).one('reading-months');
  await store('a', 'x');
  await store('b', 'y');
  const first = await read('a');
  expect(await read('a')).toBe(first);
  await store('a', 'z');
  expect([first, await read('a'), await read('b')].map((view) => view[0][0])).toEqual(['x', 'z', 'y']);
  await database.close();
});
