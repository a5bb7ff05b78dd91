import { mergePatch } from '@porteo/kernel';
import { ReadingBook } from '@porteo/metering';
import { Contract } from '@porteo/regulation';
import { TERMS } from '../../../regulation/src/testing/builder';
import { coverageOf, dutiesIn } from './coverage';
import { metersAt } from './meters';

const contract = Contract.of(
  mergePatch(TERMS, { lastDay: '2025-08-20', loads: { a: { supplyEnd: '2025-07-10' } } }),
);
const dayMs = (date: string) => contract.clock.startOfDay(date);

test.each([
  ['2025-07-10', '2025-07-15', '2025-07-15', ['a']],
  ['2025-07-11', '2025-07-15', '2025-07-15', []],
  ['2025-07-10', '2025-08-15', '2025-08-15', []],
  ['2025-07-11', '2025-08-21', '2025-10-01', []],
  ['2025-07-11', '2025-08-20', '2025-10-01', ['PI']],
])(
  'with the load read until %s and the source until %s, on %s the silent meters are %j',
  (load, source, today, silent) => {
    const last = [
      { meter: 'a', endMs: dayMs(load) },
      { meter: 'PI', endMs: dayMs(source) },
    ];
    expect(metersAt(contract, last, dayMs(today)).flatMap((each) => (each.silent ? each.meter : []))).toEqual(
      silent,
    );
  },
);

test('no reading is missing after the last day served', () => {
  const runsIn = (month: string) =>
    coverageOf(contract.clock.spanOf(month), dutiesIn(contract, month), new ReadingBook()).map(
      ({ meter, runs }) => `${meter} ${runs.join(' ')}`,
    );
  expect(runsIn('2025-07')).toEqual(['PI missing,8928', 'a missing,2880 idle,6048']);
  expect(runsIn('2025-08')).toEqual(['PI missing,5760 idle,3168']);
});
