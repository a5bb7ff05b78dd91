import { instantOf } from '@porteo/kernel';
import { ReadingBook, withGapsFilled } from '@porteo/metering';
import { settleMonth } from '../settlement/settle-month';
import { firstOpening } from '../statement/balances';
import { aCaseWithBook, but } from '../testing/books';
import { aLoad, type CaseOptions, startingOn, steps } from '../testing/builder';
import { estimateInSteps, estimateMonth } from './estimate-month';

function estimated(options: CaseOptions, { nowMs = Infinity, last = '2025-07' } = {}) {
  const { contract, book, prices } = aCaseWithBook(options, last);
  const month = contract.firstMonth;
  const draft = new ReadingBook();
  const { estimates, refused } = estimateMonth(contract, month, book, draft, nowMs);
  const time = (ms: number) => contract.clock.format(ms).slice(5, 16);
  const settle = () =>
    settleMonth(contract, { month, prices, readings: withGapsFilled(book, draft) }, firstOpening(contract));
  const interval = (at: string) =>
    (instantOf(at, contract.clock) - contract.clock.spanOf(month).fromMs) / 300_000;
  return {
    methods: estimates.map(({ method, fromMs, toMs }) => `${method} ${time(fromMs)} ${time(toMs)}`),
    reasons: refused.map(({ reason }) => reason),
    settle,
    kwAt(...times: string[]) {
      const { watts } = settle().flows.loads[0]!.power;
      return times.map((at) => watts[interval(at)]! / 1000);
    },
  };
}

const gap = undefined;
/** The day of the month, in kW. */
const byDay = (time: string) => Number(time.slice(8, 10));

test("the backup meter comes first, scaled by its factor over the meter's", () => {
  const terms = {
    loads: { a: aLoad({ selfSupplyShare: 1, meterFactor: 10, backupMeter: 'b', backupMeterFactor: 40 }) },
  };
  const { methods, kwAt, settle } = estimated({ terms, kw: { a: but(50, { '2025-06-10T05': gap }), b: 15 } });
  expect(methods).toEqual(['backup-meter 06-10T05:00 06-10T06:00']);
  expect(kwAt('2025-06-10T04:55', '2025-06-10T05:00')).toEqual([500, 600]);
  expect(settle().statement.meters[1]).toMatchObject({
    estimatedIntervals: 12,
    estimatedPercent: '0.14',
    estimatedKwh: '600.000',
  });
});

test("a straight line bridges up to two hours, in steps of the meter's readings", () => {
  const { methods, kwAt } = estimated({
    kw: { a: steps(100, { '2025-06-10T05': gap, '2025-06-10T07': 400 }) },
  });
  expect(methods).toEqual(['straight-line 06-10T05:00 06-10T07:00']);
  expect(kwAt('2025-06-10T05:00', '2025-06-10T05:55', '2025-06-10T06:00')).toEqual([200, 200, 300]);
});

test('five minutes more are too long for a line', () => {
  const kw = { a: steps(120, { '2025-06-10T05': gap, '2025-06-10T07:05': 120 }) };
  expect(estimated({ kw, minutes: 5 }, { last: '2025-06' }).methods).toEqual([
    'like-days 06-10T05:00 06-10T07:05',
  ]);
});

test('what the backup leaves is bridged from where it ends', () => {
  const terms = { loads: { a: aLoad({ selfSupplyShare: 1, backupMeter: 'b' }) } };
  const kw = {
    a: steps(100, { '2025-06-10T00': gap, '2025-06-10T07': 100 }),
    b: steps(300, { '2025-06-10T06': gap }),
  };
  const { methods, kwAt } = estimated({ terms, kw });
  expect(methods).toEqual(['backup-meter 06-10T00:00 06-10T06:00', 'straight-line 06-10T06:00 06-10T07:00']);
  expect(kwAt('2025-06-10T06:30')).toEqual([200]);
});

test("a gap at the month's edge is one with its part in the next month", () => {
  const short = estimated({ kw: { a: steps(100, { '2025-06-30T23': gap, '2025-07-01T01': 400 }) } });
  expect(short.methods).toEqual(['straight-line 06-30T23:00 07-01T00:00']);
  expect(short.kwAt('2025-06-30T23:00')).toEqual([200]);
  const long = estimated({ kw: { a: steps(100, { '2025-06-30T23': gap, '2025-07-01T02': 400 }) } });
  expect(long.methods).toEqual(['like-days 06-30T23:00 07-01T00:00']);
});

test('a longer gap is the mean of the four nearest like days', () => {
  const { kwAt } = estimated({ kw: { a: but(byDay, { '2025-06-09': gap, '2025-06-28': gap }) } });
  // Monday the 9th: the 10th, 11th, 6th and 12th. Saturday the 28th: 21 June, 5 July, 14 June and 12 July.
  expect(kwAt('2025-06-09T12:00', '2025-06-28T12:00')).toEqual([39 / 4, 52 / 4]);
});

test('a holiday is like the Sundays', () => {
  const { kwAt } = estimated(
    { terms: startingOn('2025-09-01'), kw: { a: but(byDay, { '2025-09-16': gap }) } },
    { last: '2025-09' },
  );
  expect(kwAt('2025-09-16T12:00')).toEqual([(14 + 21 + 7 + 28) / 4]);
});

test('like days keep to the local hour across a change of the clock', () => {
  const byHour = (time: string) => 10 * Number(time.slice(11, 13));
  const terms = { ...startingOn('2021-04-01'), convenio: { m: { pricesOf: '2021-01' } } };
  const { kwAt } = estimated({ terms, kw: { a: but(byHour, { '2021-04-05': gap }) } }, { last: '2021-04' });
  expect(kwAt('2021-04-05T12:00')).toEqual([120]);
});

test('every channel is estimated', () => {
  const series = (before: number, after: number) =>
    steps(before, { '2025-06-10T05': gap, '2025-06-10T06': after });
  const { settle } = estimated({
    kw: { a: series(100, 100), PI: series(0, 0) },
    kvar: { a: series(40, 60) },
    receivedKw: { PI: series(10, 30) },
  });
  const { flows } = settle();
  const at = (9 * 24 + 5) * 12;
  expect([flows.loads[0]!.power.vars![at], flows.localFaltanteW[at]]).toEqual([50_000, 20_000]);
});

test('it is refused where no like day is near, where the time is not over, and for an inaccurate meter', () => {
  const stopped = { kw: { a: steps(100, { '2025-06-01': gap }) } };
  // The last Saturday with readings is 31 May, the last weekday 30 May, and the last Sunday 25 May.
  expect(estimated(stopped).reasons).toEqual([
    expect.stringMatching(/from 2025-06-22T00:00.* to 2025-07-01.*no basis/),
  ]);
  expect(estimated(stopped, { nowMs: Date.parse('2025-06-15') }).reasons).toEqual([
    expect.stringMatching(/not over/),
  ]);
  const notices = [
    {
      kind: 'meter-inaccurate',
      meter: 'a',
      at: '2025-06-11T02:00',
      lastTest: '2025-06-11',
      agreedReadings: 'x',
    },
  ];
  expect(estimated({ notices, kw: { x: () => gap } }).reasons).toEqual([
    expect.stringMatching(/X.2 allows no estimate/),
  ]);
});

test('a month of gaps in many meters is estimated in steps, so that a service can answer between them', () => {
  const ids = [...'abcdefg'];
  const loads = Object.fromEntries(
    ids.map((id, at) => [id, aLoad({ priority: at, selfSupplyShare: at === 0 ? 1 : 0 })]),
  );
  const kw = Object.fromEntries(ids.map((id) => [id, but(50, { '2025-06': gap })]));
  const { contract, book } = aCaseWithBook({ terms: { loads }, kw }, '2025-06');
  expect([...estimateInSteps(contract, '2025-06', book, new ReadingBook())]).toHaveLength(1);
});
