import { readCase } from '../read-case';
import { branch, bus, type CaseParts, caseText, gen } from '../testing/cases';
import { solveAtLeastCost } from './least-cost';

const quadratic = (c2: number, c1: number) => [2, 0, 0, 3, c2, c1, 0];
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));

/** A lossless triangle of equal lines, with generators at 1 and 2 and 150 MW of demand at 3. */
const TRIANGLE: CaseParts = {
  bus: [bus(1, 3), bus(2, 2), bus(3, 1, { pd: 150 })],
  gen: [gen(1), gen(2)],
  branch: [branch(1, 2), branch(1, 3), branch(2, 3)],
  gencost: [quadratic(0, 10), quadratic(0, 20)],
};

async function outputsMw(parts: Partial<CaseParts>) {
  const { generators } = await solveAtLeastCost(readCase(caseText({ ...TRIANGLE, ...parts })));
  return generators.map(({ pg }) => pg);
}

test.each<[string, Partial<CaseParts>, number[]]>([
  ['the cheaper generator goes first', {}, [150, 0]],
  ['Pmax holds', { gen: [gen(1, { pmax: 110 }), gen(2)] }, [110, 40]],
  ['Pmin holds', { gen: [gen(1, { pmax: Infinity }), gen(2, { pmin: 30 })] }, [120, 30]],
  [
    'a generator out of service gives nothing',
    { gencost: [quadratic(0, 20), quadratic(0, 10)], gen: [gen(1), gen(2, { on: 0 })] },
    [150, 0],
  ],
  // 10 + 0.2 × 100 = 20 + 0.2 × 50
  ['marginal costs are equal', { gencost: [quadratic(0.1, 10), quadratic(0.1, 20)] }, [100, 50]],
  [
    'equal costs share in proportion to their ranges',
    { gen: [gen(1, { pmax: 200 }), gen(2, { pmax: 100 })], gencost: [quadratic(0, 10), quadratic(0, 10)] },
    [100, 50],
  ],
  [
    'a piecewise cost is used up to its dearer segment',
    {
      gencost: [
        [1, 0, 0, 3, 0, 0, 60, 600, 100, 1800],
        [...quadratic(0, 20), 0, 0, 0],
      ],
    },
    [60, 90],
  ],
  // Line 1-3 carries 2/3 of generator 1 and 1/3 of generator 2: 60 + 20.
  ['a rating holds', { branch: [branch(1, 2), branch(1, 3, { rate: 80 }), branch(2, 3)] }, [90, 60]],
  // A shift of 0.03 rad drives 0.03 / 0.3 p.u. = 10 MW round the loop, against line 1-3.
  [
    'a phase shifter makes room',
    { branch: [branch(1, 2), branch(1, 3, { rate: 80, shift: (0.03 * 180) / Math.PI }), branch(2, 3)] },
    [120, 30],
  ],
])('%s', async (_, parts, expected) => {
  expect(await outputsMw(parts)).toEqual(near(expected));
});

test('the losses are dispatched too, so a slack generator at Pmax stays there', async () => {
  const lossy = TRIANGLE.branch.map(([from, to]) => branch(+from, +to, { r: 0.02 }));
  const grid = readCase(caseText({ ...TRIANGLE, gen: [gen(1, { pmax: 110 }), gen(2)], branch: lossy }));
  const { generators, lossesMw } = await solveAtLeastCost(grid);
  expect(lossesMw).toBeGreaterThan(2);
  expect(generators.map(({ pg }) => pg)).toEqual(near([110, 40 + lossesMw]));
});

test.each<[Partial<CaseParts>, string]>([
  [{ gencost: [] }, 'needs a gencost matrix'],
  [
    { gencost: [quadratic(0, 10), quadratic(-1, 20)] },
    'generator 2, at bus 2: its cost must be linear, or quadratic and convex',
  ],
  [{ gencost: [[1, 0, 0, 3, 0, 0, 60, 1200, 100, 1300], quadratic(0, 20)] }, 'See the point at 100 MW'],
  [
    { gen: [gen(1, { pmax: 60 }), gen(2, { pmax: 60 })] },
    'needs 150.0 MW, and its generators in service give from 0.0 (Pmin) to 120.0',
  ],
  [{ gen: [gen(1, { pmin: 160 }), gen(2)] }, 'give from 160.0 (Pmin)'],
  [{ branch: [branch(1, 2), branch(1, 3, { rate: 40 }), branch(2, 3)] }, 'within its rateA. Look at 1-3'],
])('refuses what cannot be dispatched: %#', async (parts, message) => {
  await expect(outputsMw(parts)).rejects.toThrow(message);
});
