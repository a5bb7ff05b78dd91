import { StoreUnavailable } from '@porteo/event-store';
import { Ledger } from '@porteo/ledger';
import { steady, steadyLedger, tariffRow, CLOCK } from '../../../ledger/src/testing/steady-ledger';
import { CHARGES } from '../../../regulation/src/testing/builder';
import { Database, ReadModels } from '..';
import { liveWriter } from '../testing/live-writer';
import { Builder } from './builder';

const signal = new AbortController().signal;
const databases: Database[] = [];
afterEach(() => Promise.all(databases.splice(0).map((database) => database.close())));

const july = (meter: string, kw: number, from: number, to: number, more = {}) =>
  steady(meter, '2025-07', kw, more).slice(from, to);
const hour = (at: number) => [...july('PI', 500, at, at + 1), ...july('a', 800, at, at + 1)];

/** June has banked 144,000 kWh, and July is projected up to 10:00 on its first day, 300 kW short. */
async function runningJuly(hours = 10) {
  const ledger = await steadyLedger({ kw: { '2025-06': [1000, 800] } });
  const database = new Database(':memory:');
  databases.push(database);
  const log = { info: jest.fn(), error: jest.fn() };
  const builder = new Builder(ledger, await liveWriter(database), log, { sliceMs: Infinity });
  const views = new ReadModels(ledger, database);
  const bankAfter = async (step: 'step' | 'stepBanks', by = builder) => {
    await by.readToHead(signal);
    expect(await by[step]()).toBe(true);
    return views.bank('test');
  };
  const ingest = (readings: object[]) => ledger.readings.ingest(readings, 'tester');
  await ingest([...july('PI', 500, 0, hours), ...july('a', 800, 0, hours)]);
  return { ledger, database, builder, log, ingest, bankAfter, before: await bankAfter('step') };
}

test('the bank goes ahead through new intervals to where a whole settlement then finds it', async () => {
  const { ingest, bankAfter, before } = await runningJuly();
  await ingest(hour(10));
  expect((await bankAfter('stepBanks')).provisional!.totalKwh).toBe('140700.000');
  await ingest([...hour(11), ...july('PI', 500, 12, 13)]);
  const ahead = await bankAfter('stepBanks');
  expect(ahead.provisional).toMatchObject({
    until: '2025-07-01T12:00:00-06:00',
    totalKwh: '140400.000',
    waitingFor: [{ meter: 'a' }],
  });
  expect(ahead.position).toBe(before.position);

  const whole = await bankAfter('step');
  expect(whole.position > before.position).toBe(true);
  expect(ahead).toEqual({ ...whole, position: before.position });
});

test('after a restart the bank goes on from what is stored, and settles no month', async () => {
  const { ledger, database, log, ingest, bankAfter } = await runningJuly();
  const restarted = new Ledger(ledger.store, { now: ledger.journal.now });
  const settle = jest.spyOn(restarted.replay, 'month');
  const builder = new Builder(restarted, await liveWriter(database), log);
  await builder.warmUp('test');
  await ingest(hour(10));
  expect((await bankAfter('stepBanks', builder)).provisional!.totalKwh).toBe('140700.000');
  expect(settle).not.toHaveBeenCalled();
});

test("the bank goes ahead through a month's end, and on in the next", async () => {
  const { ingest, bankAfter, before } = await runningJuly(743);
  const august = (at: number) =>
    ['PI', 'a'].map((meter) => steady(meter, '2025-08', meter === 'a' ? 800 : 900)[at]);
  await ingest(hour(743));
  expect((await bankAfter('stepBanks')).provisional).toMatchObject({
    month: '2025-08',
    until: '2025-08-01T00:00:00-06:00',
    waitingFor: [{ meter: 'PI' }, { meter: 'a' }],
  });
  await ingest(august(0));
  const ahead = await bankAfter('stepBanks');
  expect(ahead.provisional).toMatchObject({ until: '2025-08-01T01:00:00-06:00' });
  expect(ahead).toEqual({ ...(await bankAfter('step')), position: before.position });
});

test('it does not go on in the next month once the one that ended is corrected', async () => {
  const { ingest, bankAfter } = await runningJuly(743);
  await ingest(hour(743));
  const ended = await bankAfter('stepBanks');
  await ingest([
    ...july('PI', 5000, 0, 1, { revision: 1 }),
    ...['PI', 'a'].map((meter) => steady(meter, '2025-08', 1)[0]),
  ]);
  expect(await bankAfter('stepBanks')).toEqual(ended);
});

test('a bank that goes ahead twice in one step is written once, as PostgreSQL demands', async () => {
  const { ledger, builder, ingest, bankAfter } = await runningJuly();
  await ingest(hour(10));
  const history = ledger.readings.history.bind(ledger.readings);
  jest.spyOn(ledger.readings, 'history').mockImplementationOnce(async function* (...range) {
    await ingest(hour(11));
    await builder.readToHead(signal);
    yield* history(...range);
  });
  const commit = jest.spyOn(builder.writer, 'commit');
  expect((await bankAfter('stepBanks')).provisional!.totalKwh).toBe('140400.000');
  expect(commit.mock.calls.map(([{ put }]) => put.map(({ kind }) => kind))).toEqual([['bank']]);
});

test('a defect in going ahead is logged and stops nothing, and a store that is down stops the step', async () => {
  const { ledger, builder, log, ingest, bankAfter, before } = await runningJuly();
  await ingest(hour(10));
  const inputs = jest.spyOn(ledger.replay, 'inputs').mockRejectedValueOnce(new TypeError('defect'));
  expect(await bankAfter('stepBanks')).toEqual(before);
  expect(log.error).toHaveBeenCalledTimes(1);
  expect((await bankAfter('step')).provisional!.totalKwh).toBe('140700.000');

  await ingest(hour(11));
  await builder.readToHead(signal);
  inputs.mockRejectedValueOnce(new StoreUnavailable('test', 'down'));
  await expect(builder.stepBanks()).rejects.toThrow(StoreUnavailable);
});

type Running = Awaited<ReturnType<typeof runningJuly>>;
const firstHour = {
  fromMs: CLOCK.spanOf('2025-07').fromMs,
  toMs: CLOCK.spanOf('2025-07').fromMs + 3_600_000,
};

test.each<[string, (running: Running) => Promise<unknown>]>([
  ['an earlier reading is corrected', ({ ingest }) => ingest(july('a', 100, 9, 10, { revision: 1 }))],
  ['one of the month before is', ({ ingest }) => ingest(steady('a', '2025-06', 1, { revision: 1 }))],
  [
    'one is voided',
    async ({ ledger }) => {
      const { contract } = await ledger.contracts.get('test');
      await ledger.readings.void(
        contract,
        { meter: 'a', kind: 'measured', revision: 0 },
        firstHour,
        'x',
        'x',
      );
    },
  ],
  [
    'a price changes',
    ({ ledger }) =>
      ledger.prices.publish({ tariffs: [tariffRow('2025-07', { ...CHARGES, base: 2 })] }, null, 'x'),
  ],
  [
    'the terms do',
    ({ ledger }) =>
      ledger.contracts.amend('test', { from: '2025-07', terms: { loads: { a: { capacityKw: 1 } } } }, 'x'),
  ],
  ['more than two hours come at once', ({ ingest }) => ingest([11, 12].flatMap(hour))],
])('it waits for a whole settlement where %s', async (_, change) => {
  const running = await runningJuly();
  await change(running);
  await running.ingest(hour(10));
  expect(await running.bankAfter('stepBanks')).toEqual(running.before);
  expect((await running.bankAfter('step')).provisional).not.toEqual(running.before.provisional);
});

test("the lots' value follows a corrected CTCP", async () => {
  const { ledger, bankAfter, before } = await runningJuly();
  const ctcp = [{ region: 'Oriente', startMs: CLOCK.spanOf('2025-06').fromMs, price: '250' }];
  await ledger.prices.publish({ ctcp }, null, 'tester');
  const { saleValue } = (await bankAfter('step')).provisional!.yearEnd;
  // One of June's 249 hours of base has gone from 1 to 250, which doubles their mean.
  const baseKwh = Number(before.provisional!.lots.find(({ period }) => period === 'base')!.kwh);
  expect(Number(saleValue) - Number(before.provisional!.yearEnd.saleValue)).toBeCloseTo(0.85 * baseKwh, 2);
});
