import { aCase, aLoad, type CaseOptions } from '../testing/builder';
import { meterDeadlines } from './deadlines';

const notice = (kind: string, at: string, more = {}) => ({ kind, meter: 'a', at, ...more });
const deadlinesOf = (options: CaseOptions, meter = 'a') =>
  meterDeadlines(aCase(options).contract)
    .filter(({ subject }) => subject === meter)
    .map(({ kind, dueDate, metOn }) => [kind, dueDate, metOn].filter(Boolean).join(' '));

describe('meter tests (X.1 b)', () => {
  test("are first due a year after installation, on 15 days' notice, and never for a backup meter", () => {
    const terms = { loads: { a: aLoad({ selfSupplyShare: 1, backupMeter: 'b' }) } };
    expect(deadlinesOf({ terms })).toEqual(['meter-test-notice 2026-05-17', 'meter-test 2026-06-01']);
    expect(deadlinesOf({ terms }, 'b')).toEqual([]);
  });

  test('are each due a year after the last, be it early or late', () => {
    const notices = ['2025-05-20', '2026-06-10', '2028-02-29'].map((at) => notice('meter-test', at));
    expect(deadlinesOf({ notices })).toEqual([
      'meter-test 2026-05-20 2026-06-10',
      'meter-test 2027-06-10 2028-02-29',
      'meter-test-notice 2029-02-13',
      'meter-test 2029-02-28',
    ]);
  });

  test('are announced 15 days before the day that is planned', () => {
    expect(
      deadlinesOf({ notices: [notice('meter-test-announced', '2026-03-01', { testOn: '2026-03-10' })] }),
    ).toEqual(['meter-test-notice 2026-02-23 2026-03-01', 'meter-test 2026-06-01']);
  });

  test('follow a failure within 48 hours, and a request within 20 days, until a test answers them', () => {
    const asked = [notice('meter-failure', '2025-07-04T18:30'), notice('meter-test-requested', '2025-07-20')];
    expect(deadlinesOf({ notices: [...asked, notice('meter-test', '2025-07-05T09:00')] })).toEqual([
      'meter-failure-test 2025-07-06 2025-07-05',
      'meter-requested-test 2025-08-09',
      'meter-test 2026-06-01 2025-07-05',
      'meter-test-notice 2026-06-20',
      'meter-test 2026-07-05',
    ]);
    expect(meterDeadlines(aCase({ notices: asked }).contract)[0]!.description).toContain('by 18:30');
  });

  test('pass to the new meter with a replacement, which also answers a failure', () => {
    const notices = [
      notice('meter-failure', '2025-09-01'),
      notice('meter-replaced', '2025-09-02', { by: 'n' }),
    ];
    expect(deadlinesOf({ notices })).toEqual(['meter-failure-test 2025-09-03 2025-09-02']);
    expect(deadlinesOf({ notices }, 'n')).toEqual(['meter-test-notice 2026-08-18', 'meter-test 2026-09-02']);
  });

  test('begin when a load joins, and end with the contract', () => {
    const amendments = [{ from: '2025-10', terms: { loads: { c: aLoad({ priority: 2 }) } } }];
    expect(deadlinesOf({ amendments }, 'c')).toContain('meter-test 2026-10-01');
    expect(deadlinesOf({ amendments })).toContain('meter-test 2026-06-01');
    expect(deadlinesOf({ terms: { lastMonth: '2026-05' } })).toEqual([]);
  });
});
