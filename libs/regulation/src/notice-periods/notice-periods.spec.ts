import { aCase, aLoad, type CaseOptions, refusalOf, steps } from '../testing/builder';
import { noticeFindings } from './short-notice';

const TWO_LOADS = { loads: { b: aLoad({ priority: 2 }) } };
const HALVES = { loads: { a: { selfSupplyShare: 0.5 }, b: { selfSupplyShare: 0.5 } } };

const found = (month: string, options: CaseOptions) =>
  noticeFindings(aCase({ terms: TWO_LOADS, ...options }).contract, month).map(
    ({ code, clause }) => `${code} ${clause}`,
  );
const amended = (from: string, terms: object) => (notified?: string) => ({
  amendments: [{ from, notified, terms }],
});

describe.each<[string, string, (notified?: string) => CaseOptions, string, string, string]>([
  ['new shares', '2025-10', amended('2025-10', HALVES), '2025-09-21', '2025-09-22', 'Anexo F-H II.4'],
  [
    'dropping a load',
    '2025-09',
    amended('2025-09', { loads: { b: null } }),
    '2025-08-02',
    '2025-08-03',
    'OCTAVA',
  ],
  [
    'more capacity',
    '2025-09',
    amended('2025-09', { source: { capacityKw: 12_000 } }),
    '2025-08-15',
    '2025-08-16',
    'XV.5',
  ],
  [
    'an early end',
    '2026-12',
    amended('2026-12', { lastMonth: '2026-12' }),
    '2026-07-01',
    '2026-07-02',
    'CUARTA c',
  ],
  [
    'the test period',
    '2025-05',
    (testPeriodNotified) => ({
      terms: { firstMonth: '2025-05', testPeriodStart: '2025-05-10', testPeriodNotified },
    }),
    '2025-04-20',
    '2025-04-21',
    'XIV.2',
  ],
  [
    'a test period that was moved',
    '2025-05',
    (notified) => ({
      terms: { firstMonth: '2025-05', testPeriodStart: '2025-05-25', testPeriodNotified: '2025-01-01' },
      ...amended('2025-05', { testPeriodStart: '2025-05-10' })(notified),
    }),
    '2025-04-20',
    '2025-04-21',
    'XIV.2',
  ],
  [
    'force majeure',
    '2025-06',
    // On the contract's clock it begins on the 29th, and in UTC on the 30th.
    (notified) => ({
      notices: [{ kind: 'force-majeure', from: '2025-06-29T23:00', to: '2025-07-09T00:00', notified }],
    }),
    '2025-07-02',
    '2025-07-03',
    'VIGÉSIMA',
  ],
])('%s', (_, month, given, lastDay, dayAfter, clause) => {
  test(`may be notified on ${lastDay}`, () => expect(found(month, given(lastDay))).toEqual([]));
  test('is a finding a day later', () =>
    expect(found(month, given(dayAfter))).toEqual([`short-notice ${clause}`]));
  test('is not judged without a date', () => expect(found(month, given())).toEqual([]));
});

test('short notice is on the statement of the month in which the change begins, and the change holds', () => {
  const statements = aCase({
    terms: TWO_LOADS,
    ...amended('2025-07', { loads: { b: null } })('2025-06-20'),
  }).statements('2025-08');
  expect(statements.map(({ findings }) => findings.map(({ message }) => message))).toEqual([
    [],
    ['Dropping b from 2025-07 was notified on 2025-06-20, and had to be by 2025-06-01.'],
    [],
  ]);
  expect(Object.keys(statements[1].loads)).not.toContain('b');
});

test('shares change only with a quarter', () => {
  expect(found('2025-08', amended('2025-08', HALVES)())).toEqual(['shares-off-quarter Anexo F-H II.4']);
});

test('other changes need no notice', () => {
  const terms = { source: { capacityKw: 9000 }, loads: { a: { capacityKw: 5 }, c: aLoad({ priority: 3 }) } };
  expect(found('2025-08', amended('2025-08', terms)('2025-08-20'))).toEqual([]);
});

test('a contract cannot be left at will in its first year', () => {
  const ending = (month: string) =>
    found(month, { terms: { signedDate: '2025-03-01' }, ...amended(month, { lastMonth: month })() });
  expect(ending('2026-01')).toEqual(['ended-in-first-year CUARTA c']);
  expect(ending('2026-02')).toEqual([]);
});

describe('undeclared capacity', () => {
  const calledFor = (month: string, options: CaseOptions = {}) =>
    aCase({ kw: { PI: steps(5000, { [month]: 11_000 }), a: 800 }, ...options })
      .statement(month)
      .findings.find(({ code }) => code === 'capacity-exceeded')!
      .amendments!.map(({ from, terms }) => [from, terms.source]);
  const raised = { capacityKw: '11000' };

  test('is back-dated six months', () => expect(calledFor('2026-01')).toEqual([['2025-07', raised]]));
  test('and not before normal operation', () => expect(calledFor('2025-08')).toEqual([['2025-06', raised]]));

  test('is not back-dated where it was notified by the 15th of the month before', () => {
    const increase = amended('2025-09', { source: { capacityKw: 12_000 } });
    expect(calledFor('2025-08', increase('2025-07-15'))).toEqual([['2025-08', raised]]);
    expect(calledFor('2025-08', increase('2025-07-16'))).toEqual([['2025-06', raised]]);
  });

  test('is raised again where an amendment would undo it, and never lowered', () => {
    const setTo = amended('2025-07', { source: { capacityKw: 10_500 } })();
    expect(calledFor('2025-08', setTo).map(([from]) => from)).toEqual(['2025-06', '2025-07']);
    expect(calledFor('2025-08', { ...setTo, terms: { source: { capacityKw: 20_000 } } })).toEqual([
      ['2025-07', raised],
    ]);
  });

  test('covers the local load', () => {
    expect(calledFor('2025-06', { kw: {}, receivedKw: { PI: 40 } })).toEqual([
      ['2025-06', { localLoadKw: '40' }],
    ]);
  });
});

test('a true-up holds from January, and sets nothing but m and O&M', () => {
  const trueUp = (from: string, terms: object) => () =>
    aCase({ amendments: [{ from, cause: 'true-up', terms }] });
  const m = { convenio: { m: { amount: 0.05 } } };
  expect(refusalOf(trueUp('2026-03', m))).toContain('2026-03 is not a January');
  expect(refusalOf(trueUp('2026-01', { ...m, vatPercent: 8 }))).toContain(
    'vatPercent: is not part of a true-up',
  );
  expect(trueUp('2025-06', m)().contract.latestTerms.convenio.m!.amount.toString()).toBe('0.05');
});
