import { aCase, aLoad, type CaseOptions, refusalOf, steps } from '../testing/builder';
import type { Statement } from '../statement/statement';
import { meterRegisterOf } from './register';

const WITH_BACKUP = { loads: { a: aLoad({ selfSupplyShare: 1, backupMeter: 'b' }) } };
const tested = (at: string, more = {}) => ({ kind: 'meter-test', meter: 'a', at, ...more });
const declared = (at: string, more = {}) => ({ kind: 'meter-inaccurate', meter: 'a', at, ...more });
const measuredKwh = ({ loads }: Statement) =>
  Object.values(loads.a!.measuredKwh).reduce((total, kwh) => total + Number(kwh), 0);

describe('the period of an inaccuracy (X.2)', () => {
  const periodOf = (...notices: unknown[]) => {
    const records = meterRegisterOf(aCase({ terms: WITH_BACKUP, notices }).contract);
    const { from, to, rule } = records.flatMap(({ inaccurate }) => inaccurate)[0]!;
    return [from.slice(0, 16), to.slice(0, 16), rule];
  };

  test('is the second half of the time from the last test to detection', () => {
    expect(periodOf(tested('2025-06-02'), tested('2025-06-11'), declared('2025-06-21'))).toEqual([
      '2025-06-16T00:00',
      '2025-06-21T00:00',
      'second-half',
    ]);
  });

  test('runs from normal operation where the last test came before it, though its second half is later', () => {
    expect(periodOf(tested('2025-05-30'), declared('2025-08-21'))).toEqual([
      '2025-06-01T00:00',
      '2025-08-21T00:00',
      'from-normal-operation',
    ]);
  });

  test('is as agreed, and needs no test then', () => {
    expect(
      periodOf(declared('2025-06-21', { period: { from: '2025-06-03', to: '2025-06-23T12:00' } })),
    ).toEqual(['2025-06-03T00:00', '2025-06-23T12:00', 'agreed']);
  });

  test('holds the intervals that start in it', () => {
    expect(periodOf(declared('2025-06-11T01:02', { lastTest: '2025-06-11' })).slice(0, 2)).toEqual([
      '2025-06-11T00:35',
      '2025-06-11T01:05',
    ]);
  });

  test('does not run from the test that found the fault, nor from a later one', () => {
    const failed = tested('2025-06-20T22:00', { result: 'inaccurate' });
    expect(periodOf(tested('2025-06-11'), failed, declared('2025-06-21'), tested('2025-06-25'))[0]).toBe(
      '2025-06-16T00:00',
    );
  });

  test('of a new meter runs from its installation', () => {
    const replaced = { kind: 'meter-replaced', meter: 'a', by: 'n', at: '2025-06-10' };
    expect(periodOf(replaced, declared('2025-06-20', { meter: 'n' }))[0]).toBe('2025-06-15T00:00');
  });

  test.each([
    [
      'a fault detected before the last test',
      [tested('2025-06-02'), tested('2025-06-25'), declared('2025-06-21')],
      /cannot be detected before the last test/,
    ],
    [
      'the same, with lastTest',
      [declared('2025-06-21', { lastTest: '2025-06-22' })],
      /cannot be detected before the last test/,
    ],
    ['no test at all', [declared('2025-06-21')], /no earlier one is on file/],
    [
      'an unknown meter',
      [declared('2025-06-21', { meter: 'Pi' })],
      /"Pi" is not a meter of this contract. Did you mean "PI"/,
    ],
    ['a test of an unknown meter', [tested('2025-06-21', { meter: 'zz' })], /"zz" is not a meter/],
    [
      'no substitute',
      [declared('2025-06-21', { meter: 'PI', lastTest: '2025-06-02' })],
      /PI has no backupMeter/,
    ],
    [
      'a period that ends before it begins',
      [declared('2025-06-21', { period: { from: '2025-06-22' } })],
      /no time at all/,
    ],
    [
      'a period that is no time',
      [declared('2025-06-21', { period: { from: 'soon' } })],
      /period.from: "soon" is not a date/,
    ],
    [
      'periods that overlap',
      [tested('2025-06-01'), declared('2025-06-21'), declared('2025-06-25')],
      /overlaps/,
    ],
    [
      "agreed readings under a meter's name",
      [tested('2025-06-01'), declared('2025-06-21', { agreedReadings: 'PI' })],
      /"PI" is taken/,
    ],
  ])('refuses %s', (_, notices, reason) => {
    expect(refusalOf(() => aCase({ terms: WITH_BACKUP, notices }))).toMatch(reason);
  });
});

describe('what stands in for an inaccurate meter', () => {
  // From the 16th to the 21st: 120 of June's 720 hours. In the other 600 the meter's 500 kW give 300,000 kWh.
  const given = (more: object, options: CaseOptions) =>
    aCase({ terms: WITH_BACKUP, notices: [tested('2025-06-11'), declared('2025-06-21', more)], ...options });

  test("is the backup meter, by its own factor and not the meter's", () => {
    const terms = {
      loads: { a: aLoad({ selfSupplyShare: 1, meterFactor: 10, backupMeter: 'b', backupMeterFactor: 40 }) },
    };
    const statement = given({}, { terms, kw: { a: 50, b: 15 } }).statement();
    expect(measuredKwh(statement)).toBe(300_000 + 120 * 600);
    expect(statement.meters[1]).toMatchObject({
      meter: 'a',
      intervals: 8640,
      substitutedIntervals: 1440,
      substitutedKwh: '72000.000',
    });
  });

  test('is agreed readings where the backup has none', () => {
    const kw = { a: 500, b: steps(600, { '2025-06-18': undefined }), agreed: 700 };
    expect(measuredKwh(given({ agreedReadings: 'agreed' }, { kw }).statement())).toBe(
      300_000 + 48 * 600 + 72 * 700,
    );
  });

  test('is an agreed correction, where the backup does not meet the requirements', () => {
    const statement = given(
      { useBackup: false, correctionFactor: 1.04 },
      { kw: { a: 500, b: 600 } },
    ).statement();
    expect(measuredKwh(statement)).toBe(300_000 + 120 * 520);
  });

  test('also serves for a meter that had stopped', () => {
    const kw = { a: steps(500, { '2025-06-17': undefined, '2025-06-21': 500 }), b: 600 };
    expect(measuredKwh(given({}, { kw }).statement())).toBe(300_000 + 120 * 600);
  });

  test("is never the meter's own reading: without a substitute the month is refused", () => {
    const kw = { a: 500, b: steps(600, { '2025-06-20': undefined }) };
    expect(refusalOf(() => given({}, { kw }).statement())).toMatch(
      /"a" is declared inaccurate, and has neither backup nor agreed readings from 2025-06-20T00:00:00-06:00 to 2025-06-21T00:00/,
    );
  });

  test('is not a backup that is itself declared inaccurate', () => {
    const period = { from: '2025-06-16' };
    const notices = [
      declared('2025-06-21', { period, agreedReadings: 'agreed' }),
      declared('2025-06-17', { meter: 'b', period }),
    ];
    const statement = aCase({ terms: WITH_BACKUP, notices, kw: { a: 500, b: 600, agreed: 700 } }).statement();
    expect(measuredKwh(statement)).toBe(300_000 + 24 * 700 + 96 * 600);
  });
});

describe('the replacement of a meter', () => {
  const replaced = (meter: string, by: string, at: string, more = {}) => ({
    kind: 'meter-replaced',
    meter,
    by,
    at,
    ...more,
  });

  test('takes each meter for its own time, by its own factor, and asks neither for more', () => {
    const statement = aCase({
      notices: [replaced('a', 'n', '2025-06-11', { meterFactor: 20 })],
      kw: { a: steps(500, { '2025-06-11': undefined }), n: steps(undefined, { '2025-06-11': 30 }) },
    }).statement();
    expect(measuredKwh(statement)).toBe(240 * 500 + 480 * 600);
    expect(statement.meters.map(({ meter, intervals }) => [meter, intervals])).toEqual([
      ['PI', 8640],
      ['a', 2880],
      ['n', 5760],
    ]);
  });

  test('acts from the next whole interval, holds in later months, and can be undone by another', () => {
    const notices = [replaced('n', 'a', '2025-07-31'), replaced('a', 'n', '2025-06-30T23:27')];
    const [june, july] = aCase({ notices, kw: { a: 600, n: 120 } }).statements('2025-07');
    expect(measuredKwh(june!)).toBe(719.5 * 600 + 0.5 * 120);
    expect(measuredKwh(july!)).toBe(720 * 120 + 24 * 600);
  });

  test('of a backup meter is followed by a substitution', () => {
    const notices = [replaced('b', 'c', '2025-06-17'), declared('2025-06-21', { lastTest: '2025-06-11' })];
    const statement = aCase({ terms: WITH_BACKUP, notices, kw: { a: 500, b: 600, c: 700 } }).statement();
    expect(measuredKwh(statement)).toBe(300_000 + 24 * 600 + 96 * 700);
  });

  test("is refused for a meter that is gone, and by another point's meter", () => {
    const twice = [replaced('a', 'n', '2025-06-11'), replaced('a', 'm', '2025-06-12')];
    expect(refusalOf(() => aCase({ notices: twice }))).toMatch(/"a" is not in service/);
    expect(refusalOf(() => aCase({ notices: [replaced('a', 'PI', '2025-06-11')] }))).toMatch(
      /already measures PI/,
    );
  });
});
