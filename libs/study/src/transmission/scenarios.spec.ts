import type { Document } from '@porteo/kernel';
import { studyOf } from '../testing/studies';

/** 97 MW to bus 3: a quarter from bus 2, and the rest from bus 3 itself. */
const sources = { presa: { bus: 2, capacityKw: 30_000 }, canal: { bus: 3, capacityKw: 90_000 } };
const several = (transmission: Document = {}) =>
  studyOf({ transmission: { sourceBus: null, sources, ...transmission } });

/** At maximum demand, from bus 1: without the service, and then in each situation. */
async function flowsMw(situations: Document[]) {
  const { elements } = (await several({ situations })).transmission!;
  return Object.fromEntries(
    elements.map(({ name, flowsMw }) => [name, flowsMw.slice(0, 2 + situations.length).map(Number)]),
  );
}

test('5.1: several sources give what the loads draw, in proportion to their capacities', async () => {
  expect(await flowsMw([])).toEqual({ '1-2': [49.75, 49.75 - 24.25], '1-3': [99, 99 + 24.25] });
});

test('5.2: a situation sets one source and leaves the others their share, or sets their total', async () => {
  const situations = [
    { name: 'canal out', sourcesKw: { canal: 0 } },
    { name: 'dry', sourceKw: 40_000 },
  ];
  expect(await flowsMw(situations)).toEqual({
    '1-2': [49.75, 25.5, 25.5, 39.75],
    '1-3': [99, 123.25, 196, 166],
  });
});

test('sources on one bus are one source', async () => {
  const together = await several({ sources: { ...sources, canal: { bus: 2, capacityKw: 90_000 } } });
  expect(together).toEqual(await studyOf());
});

test('sources that cannot give what the loads draw are warned of', async () => {
  const { warnings } = await several({ sources: { presa: sources.presa } });
  expect(warnings).toMatchObject([{ code: 'study-sources-below-loads' }]);
});

test.each<[Document, string]>([
  [{ sourceBus: 2 }, 'it has both sourceBus and sources'],
  [{ sources: null }, 'transmission.sourceBus: is missing'],
  [
    { sources: { presa: { bus: 9, capacityKw: 1e5 } } },
    'transmission.sources.presa.bus: maximum.m has no bus 9',
  ],
  [{ situations: [{ name: 'a', sourcesKw: { pres: 0 } }] }, 'Did you mean "presa"?'],
  [{ situations: [{ name: 'a', sourceKw: 0, sourcesKw: { presa: 0 } }] }, 'both sourceKw and sourcesKw'],
])('refuses %j', async (patch, text) => {
  await expect(several(patch)).rejects.toThrow(text);
});
