import { aCaseWithBook, but, lively } from '../testing/books';
import { aLoad, type CaseOptions, steps } from '../testing/builder';
import { validateMonth } from './validate-month';

function findingsOf({ kw, ...options }: CaseOptions, nowMs?: number) {
  const { contract, book } = aCaseWithBook(
    { kw: { PI: lively(2000), a: lively(500), ...kw }, ...options },
    '2025-06',
  );
  return validateMonth(contract, '2025-06', book, nowMs);
}

const found = (options: CaseOptions) =>
  findingsOf(options).flatMap(({ code, meter, times }) =>
    times.map(({ from, to }) => `${code} ${meter} ${from.slice(8, 16)} ${to.slice(8, 16)}`),
  );
const load = (except: Record<string, number | undefined>) => ({ kw: { a: but(lively(500), except) } });

test('sound meters have no findings', () => {
  expect(found({})).toEqual([]);
});

test('gaps are one finding a meter, with all counted and the first 20 listed', () => {
  const [finding, ...others] = findingsOf({
    kw: { a: (time, ms) => (time.endsWith('T03:00') ? undefined : lively(500)(time, ms)) },
  });
  expect(others).toEqual([]);
  expect(finding).toMatchObject({ code: 'gap', point: 'a', meter: 'a', count: 30, intervals: 360 });
  expect(finding!.times).toHaveLength(20);
  expect(finding!.message).toBe(
    'Meter a has no reading that counts from 2025-06-01T03:00:00-06:00 to 2025-06-01T04:00:00-06:00, and 29 more times.',
  );
});

test('time that is not over, or before service, is no gap', () => {
  expect(
    findingsOf({ kw: { a: but(lively(500), { '2025-06-3': undefined }) } }, Date.parse('2025-06-30T06:30Z')),
  ).toEqual([]);
  expect(
    found({ ...load({ '2025-06-0': undefined }), terms: { normalOperationDate: '2025-06-10' } }),
  ).toEqual([]);
});

test('a spike is one or two readings over three times their neighbours', () => {
  expect(found(load({ '2025-06-10T05': 1600 }))).toEqual(['spike a 10T05:00 10T06:00']);
  expect(found(load({ '2025-06-10T05': 1600, '2025-06-10T06': 1700 }))).toEqual([
    'spike a 10T05:00 10T07:00',
  ]);
  expect(found(load({ '2025-06-10T05': 1400 }))).toEqual([]);
  expect(found(load({ '2025-06-10T05': 1600, '2025-06-10T06': 1700, '2025-06-10T07': 1650 }))).toEqual([]);
});

test('a furnace that fires for an hour every day has no spikes', () => {
  expect(found({ kw: { a: (time, ms) => (time.endsWith('T03:00') ? 900 : lively(100)(time, ms)) } })).toEqual(
    [],
  );
});

test('power beyond what a point can carry counts after the meter factor', () => {
  const terms = { source: { meterFactor: 5 } };
  const kw = (peak: number) => ({ PI: but(lively(2000), { '2025-06-10T05': peak }) });
  expect(found({ terms, kw: kw(2501) })).toEqual(['over-capacity PI 10T05:00 10T06:00']);
  expect(found({ terms, kw: kw(2500) })).toEqual([]);
  expect(found({ kw: { a: but(lively(2900), { '2025-06-10T05': 3001 }) } })).toEqual([
    'over-capacity a 10T05:00 10T06:00',
  ]);
});

test('a flat line is six hours of one value, or three days of zero that no notice explains', () => {
  const stuck = (kw: number, from: string, to: string) => ({
    kw: { a: (time: string, ms: number) => (time >= from && time < to ? kw : lively(500)(time, ms)) },
  });
  expect(found(stuck(400, '2025-06-10T00', '2025-06-10T06'))).toEqual(['flat-line a 10T00:00 10T06:00']);
  expect(found(stuck(400, '2025-06-10T00', '2025-06-10T05'))).toEqual([]);
  expect(found(stuck(0, '2025-06-10', '2025-06-12'))).toEqual([]);
  expect(found(stuck(0, '2025-06-10', '2025-06-13'))).toEqual(['flat-line a 10T00:00 13T00:00']);
  const notices = [{ kind: 'maintenance', from: '2025-06-10T02:00', to: '2025-06-13' }];
  expect(found({ ...stuck(0, '2025-06-10', '2025-06-13'), notices })).toEqual([]);
});

describe('with a backup meter', () => {
  const terms = { loads: { a: aLoad({ selfSupplyShare: 1, backupMeter: 'b', backupMeterFactor: 10 }) } };

  test('a difference of over 2 % is found, and a gap in the backup is none', () => {
    const b = steps(50.5, { '2025-06-10': 52, '2025-06-12': undefined });
    expect(found({ terms, kw: { b } })).toEqual(['backup-disagrees a 10T00:00 12T00:00']);
  });

  test('a declared period is named, and the time after it is in doubt until a test clears the meter', () => {
    const notices = [
      { kind: 'meter-inaccurate', meter: 'a', at: '2025-06-21', lastTest: '2025-06-11' },
      { kind: 'meter-test', meter: 'a', at: '2025-06-23', result: 'recalibrated' },
    ];
    expect(found({ terms, notices, kw: { b: (time, ms) => lively(500)(time, ms) / 10 } })).toEqual([
      'meter-in-doubt a 21T00:00 23T00:00',
      'substituted a 16T00:00 21T00:00',
    ]);
  });
});
