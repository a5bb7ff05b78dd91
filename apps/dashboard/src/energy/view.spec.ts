import fc from 'fast-check';
import { wallTime } from '../language/times';
import { piled } from './layers';
import { edgesOf, INTERVAL_MS, panned, stepFor, ticksOf, wallMinutesOf, zoomed } from './view';

test('however it is moved, the view stays in the month and its steps cover it', () => {
  const fraction = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  const moves = fc.array(fc.tuple(fraction(0.01, 5), fraction(0, 1), fraction(-3, 3)));
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 8940 }), moves, (total, all) => {
      let view = { from: 0, to: total };
      for (const [factor, anchor, widths] of all)
        view = panned(zoomed(view, factor, anchor, total), widths, total);
      const edges = edgesOf(view, stepFor(view, 900), total);
      expect(view.to - view.from).toBeGreaterThan(Math.min(12, total) - 1e-6);
      expect(edges[0]).toBeGreaterThanOrEqual(0);
      expect(edges[0]).toBeLessThanOrEqual(view.from);
      expect(edges.at(-1)).toBeGreaterThan(view.to - 1e-6);
      expect(edges.at(-1)).toBeLessThanOrEqual(total);
      expect(edges.length).toBeLessThanOrEqual(903);
    }),
  );
});

test('zooming keeps what is under the pointer in place', () => {
  expect(zoomed({ from: 0, to: 8000 }, 0.5, 0.25, 8000)).toEqual({ from: 1000, to: 5000 });
});

test('days are marked at midnight on both sides of a change of clock', () => {
  const [zone, startMs, total] = ['America/Mexico_City', Date.parse('2018-10-01T00:00-05:00'), 8940];
  const ticks = ticksOf({ from: 7400, to: 8500 }, wallMinutesOf(startMs, total, zone), 5);
  expect(ticks.map((tick) => wallTime(startMs + tick * INTERVAL_MS, zone))).toEqual(
    [27, 28, 29, 30].map((day) => `2018-10-${day}T00:00`),
  );
});

test('areas pile away from the axis, and lines stay as they are', () => {
  const layers = ['line', 'above', 'above', 'below', 'below'].map((shape) => ({ shape }));
  expect(piled(layers as any, [[9], [5], [4], [2], [1]])).toEqual([[9], [5], [9], [-2], [-3]]);
});
