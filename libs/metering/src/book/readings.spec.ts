import fc from 'fast-check';
import { HOUR_MS, INTERVAL_MS, mulDivRound } from '@porteo/kernel';
import { exact } from '../../../regulation/src/testing/fraction';
import { ReadingBook } from './reading-book';
import { faultInReading, microText, parseMicro } from './reading-checks';
import { type Reading, READING_KINDS, RunBuilder } from './run';

/** An hour before a UTC midnight, where the book turns a page. */
const START_MS = Date.UTC(2025, 5, 1, 23);
const SPAN = { fromMs: START_MS, toMs: START_MS + 2 * HOUR_MS };

const reading = (fields: Partial<Reading> = {}): Reading => ({
  meter: 'm',
  startMs: START_MS,
  minutes: 15,
  kind: 'measured',
  revision: 0,
  microKwh: 3e6,
  microKwhReceived: NaN,
  microKvarh: NaN,
  ...fields,
});

function bookOf(...readings: Reading[]) {
  const book = new ReadingBook();
  for (const each of readings) book.offer(each);
  return book;
}

describe('a book of readings', () => {
  test.each<[Partial<Reading>, string]>([
    [{}, 'repeat'],
    [{ minutes: 5, microKwh: 1e6 }, 'repeat'],
    [{ microKwh: 3e6 + 1 }, 'conflict'],
    [{ microKvarh: 1 }, 'conflict'],
    [{ startMs: START_MS + 2 * INTERVAL_MS, microKwh: 1 }, 'conflict'],
    [{ microKwh: 1, revision: 1 }, 'new'],
    [{ microKwh: 1, meter: 'other' }, 'new'],
  ])('takes %j after 3 kWh in 15 minutes as a %s, and keeps the first', (fields, verdict) => {
    const book = bookOf(reading());
    expect(book.offer(reading(fields))).toBe(verdict);
    expect([...book.standing('m', SPAN, reading()).microKwh.slice(0, 4)]).toEqual([3e6, 3e6, 3e6, 0]);
  });

  test('lets the kind decide and then the revision, in any order and with any repeats', () => {
    const slot = fc.record({ quarter: fc.nat(7), kind: fc.nat(2), revision: fc.nat(3) });
    const rankOf = ({ kind, revision }: { kind: number; revision: number }) => 1 + 10 * kind + revision;
    fc.assert(
      fc.property(fc.array(slot, { maxLength: 40 }), (slots) => {
        const readings = slots.map((each) =>
          reading({
            startMs: START_MS + 3 * each.quarter * INTERVAL_MS,
            kind: READING_KINDS[each.kind],
            revision: each.revision,
            microKwh: rankOf(each),
          }),
        );
        const expected = Array.from({ length: 24 }, (_, i) =>
          Math.max(0, ...slots.filter(({ quarter }) => quarter === Math.floor(i / 3)).map(rankOf)),
        );
        expect([...bookOf(...readings).standing('m', SPAN).microKwh]).toEqual(expected);

        const [runs, stored] = [new RunBuilder(), new ReadingBook()];
        for (const each of readings) runs.add(each);
        for (const run of runs.finish()) stored.put(run);
        expect([...stored.standing('m', SPAN).microKwh]).toEqual(expected);
      }),
    );
  });

  test('takes a correction whole, and lets the earlier reading stand again once it is voided', () => {
    const correction = reading({ revision: 1, microKwh: 5 });
    const book = bookOf(reading({ microKvarh: 7 }), correction);
    expect(book.standing('m', SPAN).microKvarh).toBeUndefined();
    book.void(correction, SPAN);
    expect([book.standing('m', SPAN).microKwh[0], book.standing('m', SPAN).microKvarh![0]]).toEqual([3e6, 7]);
    expect(book.extent('m')).toEqual({ fromMs: START_MS, toMs: START_MS + 3 * INTERVAL_MS });
  });
});

test.each<[Partial<Reading>, string]>([
  [{ minutes: 20 }, 'minutes is 20'],
  [{ startMs: START_MS + 60_000 }, 'not on a 5-minute boundary'],
  [{ revision: -1 }, 'revision is -1'],
  [{ microKwh: NaN }, 'A gap is never read as zero'],
  [{ microKvarh: -1e6 }, 'kvarh is -1'],
  [{ microKwh: 2.5e12 + 1 }, 'more than 10 GW'],
])('a reading with %j has a fault', (fields, message) => {
  expect(faultInReading(reading({ microKwh: 2.5e12 }))).toBeUndefined();
  expect(faultInReading(reading(fields))).toContain(message);
});

describe('whole numbers', () => {
  test.each([
    ['1.005', 1_005_000],
    ['0.0000005', 1],
    ['0.00000049', 0],
    ['1.5e3', 1.5e9],
    ['.5', 500_000],
    ['1,5', NaN],
    ['.', NaN],
    ['', NaN],
  ])('%j is %d millionths', (text, micro) => expect(parseMicro(text)).toBe(micro));

  test('millionths come back from their text', () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 1e13 }), (micro) => parseMicro(microText(micro)) === micro),
    );
  });

  test('a product is divided and rounded exactly, on both sides of 2^53', () => {
    const upTo = (max: number) => fc.integer({ min: 1, max });
    fc.assert(
      fc.property(upTo(1e10), upTo(2e6), upTo(2e6), (a, b, more) => {
        expect(BigInt(mulDivRound(a, b, 1e6 + more))).toBe(
          exact(a)
            .times(b)
            .div(1e6 + more)
            .round().n,
        );
      }),
    );
  });
});
