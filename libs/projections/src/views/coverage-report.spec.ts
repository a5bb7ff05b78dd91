import { Clock } from '@porteo/kernel';
import type { MeterRuns } from './coverage';
import { hasGap, reportCoverage } from './coverage-report';

const clock = Clock.of('America/Mexico_City');
const month = '2025-06';

test.each([
  ['half an hour behind', '02:30', [['measured', 24]], 0],
  ['an hour behind', '03:04', [['measured', 24]], 0],
  ['more than an hour behind', '03:30', [['measured', 24]], 6],
  [
    'up to date, but for one reading',
    '02:00',
    [
      ['measured', 20],
      ['missing', 1],
      ['measured', 3],
    ],
    1,
  ],
])('a meter that is %s', (_, time, sent, missing) => {
  const meter = {
    meter: 'a',
    point: 'a',
    role: 'main',
    runs: [...sent, ['missing', 30 * 288 - 24]],
  } as MeterRuns;
  const nowMs = Date.parse(`2025-06-01T${time}-06:00`);
  expect(reportCoverage([meter], { clock, month, nowMs })[0].total.missing).toBe(missing);
  expect(hasGap(meter, clock.spanOf(month), nowMs)).toBe(missing > 0);
});
