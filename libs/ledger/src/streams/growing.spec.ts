import { appended, indexer, inOneGo } from './growing';

test('in one go a list is copied once, and no list from before or from another go changes', () => {
  const before = [1];
  const [first, second] = inOneGo(() => {
    const longer = appended(before, 2);
    return [longer, appended(longer, 3)];
  });
  expect(second).toBe(first);
  const later = [appended(second, 4), inOneGo(() => appended(second, 5))];
  expect([before, second, ...later]).toEqual([[1], [1, 2, 3], [1, 2, 3, 4], [1, 2, 3, 5]]);
});

test('an index keeps up with a list that grows in place', () => {
  const sumOf = indexer<number, { sum: number }>(
    () => ({ sum: 0 }),
    (index, item) => (index.sum += item),
  );
  let list: readonly number[] = [];
  expect(inOneGo(() => [1, 2, 3].map((item) => sumOf((list = appended(list, item))).sum))).toEqual([1, 3, 6]);
});
