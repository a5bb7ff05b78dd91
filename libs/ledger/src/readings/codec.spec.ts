import fc from 'fast-check';
import { INTERVAL_MS } from '@porteo/kernel';
import { READING_KINDS, type Run } from '@porteo/metering';
import { decodeRuns, encodeRuns } from './codec';
import { recorded, runsOf } from './events';

const value = fc.oneof(
  fc.nat(1e6).map((kwh) => kwh * 1000),
  fc.integer({ min: 0, max: 1e13 }),
);
const run = fc.integer({ min: 1, max: 20 }).chain((length) => {
  const channel = fc
    .array(value, { minLength: length, maxLength: length })
    .map((values) => new Float64Array(values));
  return fc.record({
    meter: fc.constantFrom('PI', 'Peñoles', '=1+1'),
    startMs: fc.integer({ min: 2_100_000, max: 24_000_000 }).map((interval) => interval * INTERVAL_MS),
    minutes: fc.constantFrom(5, 10, 15, 30, 60),
    kind: fc.constantFrom(...READING_KINDS),
    revision: fc.nat(9999),
    microKwh: channel,
    microKwhReceived: fc.option(channel, { nil: undefined }),
    microKvarh: fc.option(channel, { nil: undefined }),
  });
});

test('runs come back as they were stored', () => {
  fc.assert(
    fc.property(fc.array(run), (runs) => {
      const { meters, bytes } = encodeRuns(runs);
      expect(decodeRuns(meters, bytes)).toEqual(runs);
    }),
  );
});

const oneRun = (values: number[]): Run => ({
  meter: 'PI',
  startMs: 300 * INTERVAL_MS,
  minutes: 15,
  kind: 'measured',
  revision: 2,
  microKwh: new Float64Array(values),
});

test('the stored form is fixed', () => {
  // Meter 0; 600 for +300 intervals; 15 minutes, measured, in thousandths; revision 2; two values, 1500 and 0.
  const bytes = Uint8Array.of(0, 0xd8, 0x04, 0x8a, 0x01, 2, 2, 0xdc, 0x0b, 0);
  expect(decodeRuns(['PI'], bytes)).toEqual([oneRun([1_500_000, 0])]);
  expect(() => decodeRuns(['PI'], bytes.subarray(0, 8))).toThrow('cut short');
});

test('a long run is split between events without losing a reading', () => {
  const values = Array.from({ length: 45_000 }, (_, i) => i);
  const runs = recorded({ contract: 'test', month: '2025-06' }, [oneRun(values)]).flatMap(runsOf);
  expect(runs.map(({ startMs }) => startMs / INTERVAL_MS)).toEqual([300, 60_300, 120_300]);
  expect(runs.flatMap(({ microKwh }) => [...microKwh])).toEqual(values);
});
