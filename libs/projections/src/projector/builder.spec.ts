import { mergePatch } from '@porteo/kernel';
import { steady, steadyLedger } from '../../../ledger/src/testing/steady-ledger';
import { aLoad, TERMS } from '../../../regulation/src/testing/builder';
import { Database, ReadModels } from '..';
import { liveWriter } from '../testing/live-writer';
import { Builder } from './builder';
import { Gathering } from './gathering';

const signal = new AbortController().signal;
const log = { info: jest.fn(), error: jest.fn() };
const IDS = Array.from({ length: 201 }, (_, n) => `n${n}`);
const hour = (meters: string[], at: number) => meters.map((meter) => steady(meter, '2025-06', 10)[at]);

/** Beside the small contract `test`, one of 201 loads. */
async function withLarge(options: object) {
  const ledger = await steadyLedger({ kw: {} });
  const loads = Object.fromEntries(IDS.map((id, n) => [id, aLoad({ priority: n + 2 })]));
  await ledger.contracts.register(mergePatch(TERMS, { id: 'large', loads }), 'tester');
  const database = new Database(':memory:');
  const builder: Builder = new Builder(ledger, await liveWriter(database), log, options);
  const send = async (contract: string, readings: object[]) => {
    await ledger.readings.ingest(readings, 'tester', { contract });
    await builder.readToHead(signal);
  };
  await builder.readToHead(signal);
  while (!builder.isIdle) await builder.step();
  return { ledger, database, builder, send, views: new ReadModels(ledger, database) };
}

test("a large contract's readings are gathered, and meanwhile only its bank goes on", async () => {
  const { ledger, database, builder, send, views } = await withLarge({ gathering: new Gathering() });
  const [settle, { position }] = [jest.spyOn(ledger.replay, 'month'), await views.bank('large')];
  // The rest is 1.9 s for the views, and a twentieth of that for the bank.
  const nowMs = performance.now();
  const clock = jest.spyOn(performance, 'now').mockReturnValue(nowMs);
  await send('large', hour(['PI', 'a', ...IDS], 0));
  clock.mockReturnValue(nowMs + 200);
  expect([builder.hasViewsDue, builder.hasBanksDue]).toEqual([false, true]);
  await builder.stepBanks();
  expect(await views.bank('large')).toMatchObject({
    position,
    provisional: { until: '2025-06-01T01:00:00-06:00' },
  });
  expect(settle).not.toHaveBeenCalled();
  clock.mockReturnValue(nowMs + 2000);
  expect(builder.hasViewsDue).toBe(true);
  clock.mockRestore();
  await database.close();
});

test('a small contract is projected between the parts of a large one, whose position waits', async () => {
  let amid: (() => Promise<void>) | undefined;
  const { ledger, database, builder, send, views } = await withLarge({ giveWay: async () => amid?.() });
  const { position } = await views.bank('large');
  const seen: string[] = [];
  amid = async () => {
    amid = undefined;
    await send('large', hour(['a'], 0));
    await send('test', hour(['PI', 'a'], 0));
    await builder.step();
    seen.push((await views.bank('test')).position, (await views.bank('large')).position);
  };
  await send('large', hour(['PI'], 0));
  await builder.step();
  expect(seen).toEqual([await ledger.store.head(), position]);
  await builder.step();
  expect([builder.isIdle, (await views.contracts()).position]).toEqual([true, await ledger.store.head()]);
  await database.close();
});
