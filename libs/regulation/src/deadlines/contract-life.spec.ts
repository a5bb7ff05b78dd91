import { assigneesOn } from '../billing/assignees';
import { meterDeadlines } from '../meters/deadlines';
import { noticeFindings } from '../notice-periods/short-notice';
import { aCase, amounts, type CaseOptions, refusalOf } from '../testing/builder';
import { lifeDeadlines } from './contract-life';

const due = (options: CaseOptions, asOf = '2025-06-01') =>
  lifeDeadlines(aCase(options).contract, asOf).map(
    ({ dueDate, what, party }) => `${dueDate} ${what.code} ${party}`,
  );

describe('a breach notified on 1 July', () => {
  const breach = { kind: 'breach', id: 'b', at: '2025-07-01', party: 'permisionario' };
  const step = (name: string, at: string) => ({ kind: 'breach-step', breach: 'b', step: name, at });

  test.each([
    [[], ['2025-07-31 breach-cure-due permisionario']],
    [[step('plan', '2025-07-20')], ['2025-07-30 breach-plan-answer-due suministrador']],
    [[step('objection', '2025-07-25'), step('plan', '2025-07-20')], ['2025-08-09 breach-agreement-due null']],
    [[step('plan', '2025-07-20'), step('plan-accepted', '2025-07-21')], []],
    [[step('cured', '2025-07-10')], []],
  ])('after %j is due %j', (steps, expected) => {
    expect(due({ notices: [breach, ...steps] })).toEqual(expected);
  });

  test('takes no step that names another, or comes before it', () => {
    const notices = [breach, step('plan', '2025-06-30'), { ...step('plan', '2025-07-02'), breach: 'other' }];
    expect(refusalOf(() => aCase({ notices }))).toMatch(
      /before the breach[^]*"other" is the id of no breach/,
    );
  });
});

describe('a start that was committed for 31 August, and comes in April', () => {
  const terms = { committedOperationDate: '2025-08-31', normalOperationDate: '2026-04-01' };
  const extension = { kind: 'start-extension', at: '2025-07-01', until: '2026-02-28' };

  test('may be extended until 30 business days before', () => {
    expect(due({ terms })).toEqual([
      '2025-07-21 start-extension-due permisionario',
      '2025-08-31 late-start-due permisionario',
    ]);
    expect(due({ terms }, '2025-07-22')).toHaveLength(1);
  });

  test('is late from the end of its extension, until the charge is notified', () => {
    expect(due({ terms, notices: [extension] })).toEqual(['2026-02-28 late-start-due permisionario']);
    expect(
      due({ terms, notices: [extension, { kind: 'late-start', month: '2026-03', annualKwh: 1, rate: 1 }] }),
    ).toEqual([]);
  });

  test('has a finding where the extension came too late', () => {
    const findings = (at: string) =>
      noticeFindings(aCase({ terms, notices: [{ ...extension, at }] }).contract, '2025-07');
    expect([findings('2025-07-21'), findings('2025-07-22')]).toMatchObject([[], [{ code: 'short-notice' }]]);
  });

  test('is extended once, by six months at most', () => {
    expect(refusalOf(() => aCase({ terms, notices: [{ ...extension, until: '2026-03-01' }] }))).toContain(
      'no later than 2026-02-28',
    );
    expect(
      refusalOf(() => aCase({ terms, notices: [extension, { ...extension, at: '2025-07-02' }] })),
    ).toContain('only once');
  });
});

test("a term that has run out stays due until the contract's last day is set", () => {
  expect(due({ terms: { termYears: 1 } }, '2026-07-01')).toEqual(['2026-05-31 contract-term-ends null']);
  const terms = { termYears: 1, lastDay: '2026-05-31' };
  expect([due({ terms }), due({ terms }, '2026-07-01')]).toEqual([['2026-05-31 contract-ends null'], []]);
});

test("the migration's dates are listed until they pass, less those that an exemption has met", () => {
  const dates = (options: CaseOptions, asOf: string) => due(options, asOf).map((each) => each.slice(0, 10));
  expect(dates({}, '2026-10-01')).toEqual([
    '2026-12-18',
    '2027-01-15',
    '2027-05-14',
    '2027-07-02',
    '2028-10-06',
  ]);
  expect(dates({}, '2027-06-01')).toEqual(['2027-07-02', '2028-10-06']);
  const terms = { convenio: { exemptUntil: '2027-03-31' }, lastMonth: '2027-05' };
  expect(dates({ terms }, '2026-10-01').sort()).toEqual(['2027-03-31', '2027-05-14', '2027-05-31']);
});

test('a contract that is taken over in mid-life has a year for its first meter tests', () => {
  const { contract } = aCase({
    terms: { normalOperationDate: '2015-03-01', bank: { yearStart: '2015-03' } },
  });
  expect(new Set(meterDeadlines(contract).map(({ dueDate }) => dueDate))).toEqual(
    new Set(['2026-05-17', '2026-06-01']),
  );
});

test('one-off charges add up by kind, also before normal operation, and are never left outside the contract', () => {
  const charge = (purpose: string, amount: number, more = {}) => ({
    kind: 'one-off-charge',
    month: '2025-05',
    for: purpose,
    amount,
    ...more,
  });
  const notices = [
    charge('works', 100),
    charge('works', 20.5),
    charge('study', 7),
    charge('works', 3, { payer: 'suministrador' }),
  ];
  expect(amounts(aCase({ terms: { firstMonth: '2025-05' }, notices }).statement())).toEqual({
    WORKS: '120.50',
    STUDY: '7.00',
    WORKS_REPAID: '3.00',
  });
  expect(refusalOf(() => aCase({ notices }))).toContain('2025-05 is before firstMonth');
});

test('collection is assigned for a time, and never more than whole', () => {
  const first = {
    kind: 'assignment',
    at: '2025-07-01',
    until: '2025-07-31',
    assignee: 'Fideicomiso 1',
    percent: 60,
  };
  const second = {
    kind: 'assignment',
    at: '2025-08-01',
    assignee: 'Fideicomiso 2',
    account: '002180000000000001',
  };
  const { contract } = aCase({ notices: [first, second] });
  expect(['2025-06-30', '2025-07-31', '2025-08-01'].map((day) => assigneesOn(contract, day))).toEqual([
    [],
    [{ name: 'Fideicomiso 1', account: null, percent: '60' }],
    [{ name: 'Fideicomiso 2', account: '002180000000000001', percent: '100' }],
  ]);
  expect(refusalOf(() => aCase({ notices: [first, { ...second, at: '2025-07-31' }] }))).toContain('160 %');
});
