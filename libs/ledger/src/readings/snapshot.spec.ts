import fc from 'fast-check';
import { openEventStore, StoreUnavailable } from '@porteo/event-store';
import { INTERVAL_MS } from '@porteo/kernel';
import { Ledger } from '../ledger';
import { CLOCK, steadyLedger } from '../testing/steady-ledger';
import { readingsStream } from './events';
import { snapshotStream } from './snapshot';
import { type MonthReadings, monthReadings } from './state';

const STREAM = readingsStream('test', '2025-06');
const JUNE = CLOCK.spanOf('2025-06');
const at = (interval: number) => JUNE.fromMs + interval * INTERVAL_MS;
const reading = (interval: number, more = {}) => ({
  meter: 'a',
  start: CLOCK.format(at(interval)),
  minutes: 5,
  kwh: interval,
  ...more,
});

const contentOf = ({ book, changedAt, estimateReplacedAt, revision }: MonthReadings) => ({
  revision,
  marks: [[...changedAt], [...estimateReplacedAt]],
  layers: book.layers().map((key) => {
    const { minutes, microKwh, microKvarh } = book.standing(key.meter, { ...JUNE, toMs: at(40) }, key);
    return [key, minutes, microKwh, microKvarh];
  }),
});

async function expectSameAsItsEvents(ledger: Ledger) {
  const resumed = await new Ledger(ledger.store).readings.month('test', '2025-06');
  const { state } = await ledger.journal.loadAt(monthReadings, STREAM, Infinity);
  expect(contentOf(resumed)).toEqual(contentOf(state));
}

test('a month sent one reading at a time is read back from a few events', async () => {
  const ledger = await steadyLedger({ kw: {}, snapshotEvents: 100 });
  for (let interval = 0; interval < 450; interval++) await ledger.readings.ingest([reading(interval)], 'x');

  const read = jest.spyOn(ledger.store, 'read');
  const { book, revision } = await new Ledger(ledger.store).readings.month('test', '2025-06');
  expect(revision).toBe(450);
  expect(book.standing('a', JUNE).microKwh.slice(448, 451)).toEqual(Float64Array.of(448e6, 449e6, 0));
  expect(read.mock.calls.at(-1)![1]!.after).toBeGreaterThan(350);
  expect((await ledger.store.revisions([snapshotStream(STREAM)]))[0]).toBeLessThanOrEqual(10);
});

test('whatever is sent, corrected and voided, a snapshot gives the state that the events do', async () => {
  const step = fc.record({
    interval: fc.nat(6).map((quarter) => 3 * quarter),
    meter: fc.constantFrom('a', 'PI'),
    minutes: fc.constantFrom(5, 15),
    revision: fc.nat(1),
    estimated: fc.boolean(),
    kvarh: fc.constantFrom(undefined, 3),
    voids: fc.nat(5).map((die) => die === 0),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 40 }), async (steps) => {
      const ledger = await steadyLedger({ kw: {}, snapshotEvents: 4 });
      const { contract } = await ledger.contracts.get('test');
      for (const { interval, voids, ...more } of steps) {
        const key = { meter: more.meter, kind: 'measured', revision: more.revision } as const;
        if (voids) await ledger.readings.void(contract, key, { ...JUNE, toMs: at(interval + 1) }, 'x', 'x');
        else await ledger.readings.ingest([reading(interval, more)], 'x');
      }
      await expectSameAsItsEvents(ledger);
    }),
    { numRuns: 25 },
  );
});

test('a snapshot that is cut off fails no write, and what it left is never used', async () => {
  const store = await openEventStore(':memory:');
  const ledger = await steadyLedger({ store, kw: {}, snapshotEvents: 1, appendBytes: 1 });
  await ledger.readings.ingest([reading(0, { estimated: true })], 'x');
  const append = store.append.bind(store);
  const failing = jest
    .spyOn(store, 'append')
    .mockImplementation((stream, revision, events) =>
      events[0].type === 'SnapshotTaken'
        ? Promise.reject(new StoreUnavailable('test', 'full'))
        : append(stream, revision, events),
    );
  expect(await ledger.readings.ingest([reading(0)], 'x')).toMatchObject({ accepted: 1 });
  await expectSameAsItsEvents(ledger);

  failing.mockRestore();
  await ledger.readings.ingest([reading(1)], 'x');
  await expectSameAsItsEvents(ledger);
});
