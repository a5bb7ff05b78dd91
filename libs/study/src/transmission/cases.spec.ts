import { readCase } from '../read-case';
import type { Transmission } from '../study-file/transmission-fields';
import { type RawParts, rawText } from '../testing/raw-cases';
import { branchesOf, loadCases } from './cases';

async function positionsOf(maximum: RawParts, minimum: RawParts) {
  const names = { maximum: { case: 'maximum' }, minimum: { case: 'minimum' } } as Transmission;
  const cases = await loadCases(names, async (name) =>
    readCase(rawText(name === 'maximum' ? maximum : minimum)),
  );
  return Object.fromEntries(
    [...branchesOf(cases)].map(([key, { inCases }]) => [key, [inCases.maximum?.at, inCases.minimum?.at]]),
  );
}

test('a PSS/E circuit keeps its number where the other case lacks its twin', async () => {
  const [first, second] = ["1,2,'1',0,0.1", "2,1,'2',0,0.2"];
  expect(await positionsOf({ branch: [first, second] }, { branch: [second] })).toEqual({
    '1-2': [0, undefined],
    '1-2 circuit 2': [1, 0],
  });
});

test('a three-winding transformer is the same in both cases, wherever each lists it', async () => {
  const bank = (from: number) => [`${from},3,4,'1'`, '0,0.1,100,0,0.1,100,0,0.1,100', '1', '1', '1'];
  const found = await positionsOf({ transformer: [...bank(1), ...bank(2)] }, { transformer: bank(2) });
  expect(found).toMatchObject({ '3-1000001': [2, undefined], '2-1000002': [4, 1], '3-1000002': [5, 2] });
});
