import fc from 'fast-check';
import { HOUR_MS, instantOf } from '@porteo/kernel';
import { ReadingBook } from '@porteo/metering';
import { Ledger } from '../ledger';
import { CLOCK, steadyLedger } from '../testing/steady-ledger';
import { readingsStream, recorded } from './events';
import { readJsonReading } from './json-reading';
import { monthReadings } from './state';

const TEN = '2025-06-02T10:00';
const HOUR = { fromMs: instantOf(TEN, CLOCK), toMs: instantOf(TEN, CLOCK) + HOUR_MS };
const [BEFORE, AFTER] = ['2025-06-01T00:00', '2025-06-03T00:00'];
const reading = (kwh: number, more = {}) => ({ meter: 'a', start: TEN, minutes: 60, kwh, ...more });

async function given(options = {}) {
  let time = BEFORE;
  const now = () => new Date(instantOf(time, CLOCK));
  const ledger = await steadyLedger({ kw: {}, now, ...options });
  const send = (at: string, ...items: unknown[]) => ((time = at), ledger.readings.ingest(items, 'x'));
  const reopened = () => new Ledger(ledger.store, { now });
  return { ledger, send, reopened };
}

/** The kW that stand in each quarter of the hour. */
async function kwOf(ledger: Ledger, which: 'book' | 'onTime' = 'book') {
  const state = await ledger.readings.month('test', '2025-06');
  const { minutes, microKwh } = (state[which] ?? state.book).standing('a', HOUR);
  return [0, 3, 6, 9].map((at) => (minutes[at] ? (microKwh[at] / 1e6 / minutes[at]) * 60 : null));
}

test('it is accepted and counted, and stands while nothing else has come', async () => {
  const { ledger, send } = await given();
  expect(await send(BEFORE, reading(9))).toEqual({ accepted: 1, repeated: 0, rejected: [], ahead: 1 });
  expect(await send(BEFORE, reading(9), reading(8))).toMatchObject({ repeated: 1, rejected: [{ index: 1 }] });
  expect(await kwOf(ledger)).toEqual([9, 9, 9, 9]);
  expect(await kwOf(ledger, 'onTime')).toEqual([null, null, null, null]);
});

test("a meter's clock may be a quarter of an hour fast", async () => {
  const { send } = await given();
  expect((await send('2025-06-02T10:45', reading(9))).ahead).toBeUndefined();
  expect((await send('2025-06-02T10:44', reading(9, { meter: 'PI' }))).ahead).toBe(1);
});

test.each([
  ['another value', {}, reading(4)],
  ['a lower revision', { revision: 7 }, reading(4)],
  ["the meter's own estimate", {}, reading(4, { estimated: true })],
  ['the same value', { kwh: 4 }, reading(4)],
])('it gives way to %s that is sent after its time', async (_, more, later) => {
  const { ledger, send } = await given();
  await send(BEFORE, reading(9, more));
  expect(await send(AFTER, later)).toEqual({ accepted: 1, repeated: 0, rejected: [] });
  expect([await kwOf(ledger), await kwOf(ledger, 'onTime')]).toEqual(Array(2).fill([4, 4, 4, 4]));
  expect((await send(AFTER, { ...later, kwh: 5 })).rejected).toHaveLength(1);
});

test('it gives way only in the time that the other covers', async () => {
  const { ledger, send } = await given();
  await send(BEFORE, reading(9, { revision: 1 }));
  await send(AFTER, reading(1, { start: '2025-06-02T10:15', minutes: 15 }));
  expect(await kwOf(ledger)).toEqual([9, 4, 9, 9]);
});

test('in one batch too, an hour that is not over gives way to its first quarter', async () => {
  const { ledger, send } = await given();
  const { rejected } = await send(
    '2025-06-02T10:15',
    reading(9, { revision: 1 }),
    reading(1, { minutes: 15 }),
  );
  expect(rejected).toEqual([
    expect.objectContaining({ index: 0, reason: expect.stringContaining('not over yet') }),
  ]);
  expect(await kwOf(ledger)).toEqual([4, null, null, null]);
});

test("it gives way to a folder's reading", async () => {
  const { ledger, send } = await given();
  await send(BEFORE, reading(9), reading(8, { revision: 1 }));
  await send(AFTER);
  const folder = new ReadingBook();
  folder.offer(readJsonReading(reading(4), () => CLOCK).reading);
  await ledger.readings.importMonth((await ledger.contracts.get('test')).contract, '2025-06', folder, 'x');
  expect(await kwOf(ledger)).toEqual([4, 4, 4, 4]);
});

test('one that was stored without a mark is known by the time of its event', async () => {
  const { ledger, send } = await given();
  const run = { meter: 'a', startMs: HOUR.fromMs, minutes: 60, kind: 'measured', revision: 0 } as const;
  await ledger.journal.execute(monthReadings, readingsStream('test', '2025-06'), 'x', () =>
    recorded({ contract: 'test', month: '2025-06' }, [{ ...run, microKwh: Float64Array.of(9e6) }]),
  );
  expect((await send(AFTER, reading(4))).accepted).toBe(1);
  expect(await kwOf(ledger)).toEqual([4, 4, 4, 4]);
});

test('whatever the order, and from a snapshot too, the strongest that was sent after its time stands', async () => {
  const step = fc.record({ isAhead: fc.boolean(), quarter: fc.nat(3), revision: fc.nat(2) });
  const kwIn = ({ isAhead, revision }) => 4 * ((isAhead ? 10 : 1) + revision);
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 20 }), async (steps) => {
      const { ledger, send, reopened } = await given({ snapshotEvents: 3 });
      for (const each of steps) {
        const start = CLOCK.format(HOUR.fromMs + (each.quarter * HOUR_MS) / 4);
        const sent = reading(kwIn(each) / 4, { start, minutes: 15, revision: each.revision });
        const { rejected } = await send(each.isAhead ? BEFORE : AFTER, sent);
        if (!each.isAhead) expect(rejected).toEqual([]);
      }
      const strongest = (among: typeof steps) =>
        [0, 1, 2, 3].map((quarter) => {
          const [first] = among
            .filter((each) => each.quarter === quarter)
            .sort((a, b) => Number(a.isAhead) - Number(b.isAhead) || b.revision - a.revision);
          return first ? kwIn(first) : null;
        });
      for (const each of [ledger, reopened()]) {
        expect(await kwOf(each)).toEqual(strongest(steps));
        expect(await kwOf(each, 'onTime')).toEqual(strongest(steps.filter(({ isAhead }) => !isAhead)));
      }
    }),
    { numRuns: 40 },
  );
});
