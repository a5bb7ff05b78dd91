import fc from 'fast-check';
import { INTERVAL_MS, Decimal } from '@porteo/kernel';
import { noReadings } from '../book/standing';
import { READING_KINDS } from '../book/run';
import { flatLinesIn, spansAbove, spikesIn } from './anomalies';
import { areUnremarkable } from './screen';
import { Series } from './series';

const COUNT = 400;
const [CAPACITY_W, LIMIT_W] = [10_000, 30_000];

/** About 4 kW that never repeat, with one stretch near the edge of some finding. */
const meters = fc.record({
  factor: fc.constantFrom(1, 0.5, 120),
  from: fc.integer({ min: 0, max: COUNT - 1 }),
  length: fc.constantFrom(0, 1, 2, 71, 72, 73),
  aroundW: fc.constantFrom(0, 4100, 12_000, LIMIT_W),
  offW: fc.double({ min: -3, max: 3, noNaN: true }),
});

test('the screen clears only readings in which the searches find nothing', () => {
  const outcomes = new Set<string>();
  fc.assert(
    fc.property(meters, ({ factor, from, length, aroundW, offW }) => {
      const standing = noReadings(COUNT);
      standing.minutes.fill(5);
      standing.kind.fill(READING_KINDS.indexOf('measured'));
      for (let at = 0; at < COUNT; at++) {
        const usualW = Math.abs(at - from) <= 2 ? 4000 : 4000 + ((at * 37) % 500);
        const watts = at >= from && at < from + length ? Math.max(0, aroundW + offW + (at % 2) / 5) : usualW;
        standing.microKwh[at] = Math.round((watts * 5) / 0.06 / factor);
      }
      const term = { meter: 'm', factor: new Decimal(factor), fromMs: 0, toMs: COUNT * INTERVAL_MS };
      const series = new Series(term).add([term], { standing: () => standing });
      const found = [spikesIn(series, CAPACITY_W), spansAbove(series, LIMIT_W), flatLinesIn(series)].flat();
      const isCleared = areUnremarkable(standing, { factor, capacityW: CAPACITY_W, limitW: LIMIT_W });
      outcomes.add(`${isCleared ? 'cleared' : 'doubted'} ${found.length > 0 ? 'odd' : 'sound'}`);
    }),
    { seed: 17, numRuns: 600 },
  );
  expect([...outcomes].sort()).toEqual(['cleared sound', 'doubted odd', 'doubted sound']);
});
