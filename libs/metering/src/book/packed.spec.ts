import fc from 'fast-check';
import { INTERVAL_MS } from '@porteo/kernel';
import { PackedSeries } from './packed-series';
import { ReadingBook } from './reading-book';
import { type Reading, RunBuilder } from './run';

const START_MS = Date.UTC(2025, 5, 1);
const KEY = { meter: 'm', kind: 'measured', revision: 0 } as const;
const spanOf = (from: number, count: number) => ({
  fromMs: START_MS + from * INTERVAL_MS,
  toMs: START_MS + (from + count) * INTERVAL_MS,
});

test('a packed series gives back any part of its values, of any size', () => {
  const value = fc.oneof(
    fc.nat(),
    fc.nat().map((each) => each * 1000),
    fc.maxSafeNat(),
    fc.constant(NaN),
  );
  fc.assert(
    fc.property(
      fc.array(value, { minLength: 1 }),
      fc.constantFrom(1, 3, 12),
      fc.nat(),
      (values, repeat, cut) => {
        const intervals = Float64Array.from(values.flatMap((each) => Array(repeat).fill(each)));
        const from = cut % intervals.length;
        for (const series of [
          PackedSeries.ofIntervals(intervals),
          PackedSeries.ofReadings(Float64Array.from(values), repeat),
        ]) {
          const part = new Float64Array(intervals.length - from);
          series.unpackInto(part, 0, from);
          expect([...part]).toEqual([...intervals.subarray(from)]);
        }
      },
    ),
  );
});

test('a month of 15-minute readings takes some 12 kB, also once single readings have been packed', () => {
  const readings = readingsOf({ from: 0, count: 2976, minutes: 15, value: 7e9, hasVars: false });
  const [whole, single] = [new ReadingBook(), new ReadingBook()];
  putRun(whole, readings);
  for (const reading of readings) single.offer(reading);
  expect(single.bytes).toBeGreaterThan(90_000);
  single.pack('m');
  expect([whole.bytes < 13_000, single.bytes]).toEqual([true, whole.bytes]);
});

function readingsOf(step: { from: number; count: number; minutes: number; value: number; hasVars: boolean }) {
  return Array.from({ length: step.count }, (_, at): Reading => ({
    ...KEY,
    startMs: START_MS + (step.from + (at * step.minutes) / 5) * INTERVAL_MS,
    minutes: step.minutes,
    microKwh: step.value + 1000 * at,
    microKwhReceived: NaN,
    microKvarh: step.hasVars ? at : NaN,
  }));
}

function putRun(book: ReadingBook, readings: Reading[]) {
  const runs = new RunBuilder();
  for (const reading of readings) runs.add(reading);
  for (const run of runs.finish()) book.put(run);
}

test('a book of long runs answers as one that was given each reading alone', () => {
  const step = fc.record({
    does: fc.constantFrom('put', 'put', 'offer', 'void', 'pack', 'copy'),
    from: fc.nat(900),
    count: fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 50, max: 300 })),
    minutes: fc.constantFrom(5, 15),
    value: fc.constantFrom(1, 5e9, 5e12 + 1),
    hasVars: fc.boolean(),
  });
  const seen = (book: ReadingBook, part: ReturnType<typeof spanOf>) => {
    const { minutes, microKwh, microKvarh } = book.standing('m', spanOf(7, 1900));
    const held = Array.from(
      minutes,
      (length, at) => length && `${length} ${microKwh[at]} ${microKvarh?.[at] ?? NaN}`,
    );
    return [held.join(), book.extent('m'), book.holds('m', part)];
  };
  fc.assert(
    fc.property(fc.array(step, { maxLength: 10 }), (steps) => {
      let book = new ReadingBook();
      const model = new ReadingBook();
      for (const each of steps) {
        const [readings, span] = [readingsOf(each), spanOf(each.from, each.count)];
        if (each.does === 'put') {
          putRun(book, readings);
          for (const reading of readings) putRun(model, [reading]);
        } else if (each.does === 'offer')
          expect(readings.map((one) => book.offer(one))).toEqual(readings.map((one) => model.offer(one)));
        else if (each.does === 'void') for (const either of [book, model]) either.void(KEY, span);
        else if (each.does === 'pack') book.pack('m');
        else book = book.copy();
        expect(seen(book, span)).toEqual(seen(model, span));
      }
    }),
    { numRuns: 40 },
  );
});
