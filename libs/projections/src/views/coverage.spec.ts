import { aCaseWithBook } from '../../../regulation/src/testing/books';
import { aLoad, steps } from '../../../regulation/src/testing/builder';
import { coverageOf, dutiesIn } from './coverage';

test("an inaccurate meter's period is substituted where its backup has readings, and else missing", () => {
  const { contract, book } = aCaseWithBook({
    terms: { loads: { a: aLoad({ selfSupplyShare: 1, backupMeter: 'b' }) } },
    notices: [{ kind: 'meter-inaccurate', meter: 'a', at: '2025-06-21', lastTest: '2025-06-11' }],
    kw: { b: steps(600, { '2025-06-20': undefined }) },
  });
  const coverage = coverageOf(contract.clock.spanOf('2025-06'), dutiesIn(contract, '2025-06'), book);
  expect(coverage.find(({ meter }) => meter === 'a')!.runs).toEqual([
    ['measured', 15 * 288],
    ['substituted', 4 * 288],
    ['missing', 288],
    ['measured', 10 * 288],
  ]);
});
