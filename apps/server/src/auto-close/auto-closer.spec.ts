import { Contract } from '@porteo/regulation';
import * as services from '../../../../test/support/services';
import { steady, steadyLedger } from '../../../../libs/ledger/src/testing/steady-ledger';
import { TERMS } from '../../../../libs/regulation/src/testing/builder';
import { AutoCloser } from './auto-closer';
import { dueMonth } from './due-month';

test.each([
  // 31 August 2025 is a Sunday, and 16 September a holiday.
  ['2025-08-31', 0, {}, '2025-07'],
  ['2025-09-01', 0, {}, '2025-08'],
  ['2025-09-02', 3, {}, '2025-07'],
  ['2025-09-03', 3, {}, '2025-08'],
  ['2025-09-03', 3, { extraHolidays: ['2025-09-02'] }, '2025-07'],
  ['2025-09-16', 12, {}, '2025-07'],
  ['2025-09-17', 12, {}, '2025-08'],
  ['2025-09-17', 40, {}, '2025-06'],
  ['2025-07-01', 3, {}, undefined],
  ['2030-01-15', 3, { lastMonth: '2025-12' }, '2025-12'],
])('on %s, at %i business days and with %j, the month due is %s', (today, days, terms, due) => {
  expect(dueMonth(Contract.of({ ...TERMS, ...terms }), today, days)).toBe(due);
});

afterEach(() => jest.restoreAllMocks());

test('it closes what is due, says once why a month cannot close, and resettles what comes late', async () => {
  // The closer's time passes only while the test waits for it, and then quickly.
  let elapsedMs = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => elapsedMs);
  const eventually = (check: () => unknown) =>
    services.eventually(async () => {
      elapsedMs += 250;
      // These meters never move, so every month is held.
      for (const { id } of closer.holds) await ledger.holds.acknowledge('test', id, 'tester').catch(() => {});
      return check();
    });
  // On the contract's clock it is still the 2nd.
  let now = new Date('2025-09-03T05:00:00Z');
  const ledger = await steadyLedger({
    now: () => now,
    kw: { '2025-06': [1000, 800], '2025-08': [800, 800] },
  });
  const log = { info: jest.fn(), warn: jest.fn() };
  const [closer, stopping] = [new AutoCloser(ledger, 3, log as any), new AbortController()];
  const running = closer.run(stopping.signal);
  const months = async () => (await ledger.billing.ledger('test')).months;
  const closes = jest.spyOn(ledger.billing, 'close');
  try {
    await eventually(() => expect(closer.stuck).toBe(1));
    expect(await months()).toMatchObject([{ month: '2025-06', versions: [{ by: 'auto-close' }] }]);
    closes.mockClear();
    await ledger.readings.ingest(steady('PI', '2025-07', 400), 'tester');
    await eventually(() => expect(closes).toHaveBeenCalledTimes(1));

    await ledger.readings.ingest(steady('a', '2025-07', 800), 'tester');
    await eventually(() => expect(closer.stuck).toBe(0));
    expect(log.warn.mock.calls.filter(([{ hold }]) => !hold)).toEqual([
      [
        { contract: 'test', month: '2025-07', reason: expect.stringContaining('no reading') },
        expect.any(String),
      ],
    ]);
    await eventually(async () => expect(await months()).toHaveLength(2));

    now = new Date('2025-09-03T06:00:00Z');
    await eventually(async () => expect(await months()).toHaveLength(3));

    const corrected = steady('a', '2025-06', 900, { revision: 1 });
    for (const part of [corrected.slice(0, 300), corrected.slice(300)])
      await ledger.readings.ingest(part, 'tester');
    await eventually(async () => expect((await months())[0].adjustments).not.toEqual([]));
    expect((await months())[0].version).toBe(2);
    expect((await ledger.billing.changedMonths('test')).size).toBe(0);
  } finally {
    stopping.abort();
    await running;
  }
});
