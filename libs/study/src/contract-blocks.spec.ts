import { type Document, mergePatch } from '@porteo/kernel';
import { DISPERSED, FEEDER, studyOf } from './testing/studies';

const FROM = '2026-01';
/** Ten times the charge per kWh, which puts CMIN above CFUR + CVUR. */
const DEAR_MINIMUM = { transmission: { accounts: { carriedKwh: 10_000 } } };
const BELOW_69_KV = {
  loads: {
    papel: { bus: 1, capacityKw: 2000, distribution: FEEDER },
    tiendas: { bus: 1, capacityKw: 500, distribution: DISPERSED },
  },
};

const reviewOf = (review: Document, patch: Document = {}) =>
  studyOf({ ...patch, review: { from: FROM, ...review } });
const pesos = (amount: string) => ({ amount, pricesOf: '2025-01' });

describe('the yearly update', () => {
  test('of an M changes m alone, and keeps the kind though the comparison has reversed', async () => {
    const { amendment, convenio, transmission } = await reviewOf({
      kind: 'yearly',
      convenio: 'M1',
      fad: 0.5,
    });
    expect(amendment).toEqual({ from: FROM, terms: { convenio: { m: pesos('0.015') } } });
    expect([convenio.kind, transmission?.minimumApplies]).toEqual(['M1', false]);
  });

  test('of an N changes CFUR, at the rser in force, and the prices but not the loss kW', async () => {
    const { amendment } = await reviewOf({ kind: 'yearly', convenio: 'N1', rser: 0.5 }, DEAR_MINIMUM);
    // (500,000 + 160,513.2 + 297,117.1) × 0.6
    expect(amendment?.terms.convenio).toEqual({
      cfur: pesos('574578.18'),
      variable: { punta: { price: '2' }, base: { price: '1' } },
    });
  });

  test('below 69 kV changes a point load’s O&M and a dispersed one’s fixed charge', async () => {
    expect((await reviewOf({ kind: 'yearly', convenio: 'N1' }, BELOW_69_KV)).amendment?.terms.loads).toEqual({
      papel: { distribution: { om: pesos('11166.67') } },
      tiendas: { distribution: { fixed: pesos('30000.00') } },
    });
  });
});

test.each([
  ['M1', 'N1', DEAR_MINIMUM, {}],
  ['N1', 'M1', {}, DEAR_MINIMUM],
])(
  'the five-year review turns an %s into an %s, and leaves nothing of the old one',
  async (from, to, then, now) => {
    const [before, after] = [await studyOf(then), await reviewOf({ kind: 'five-year', convenio: from }, now)];
    expect([before.convenio.kind, after.convenio.kind]).toEqual([from, to]);
    expect(mergePatch({ convenio: before.convenio }, after.amendment!.terms)).toEqual({
      convenio: after.convenio,
    });
  },
);

test('a modification restates every charge and keeps the kind', async () => {
  const { amendment, convenio, loads } = await reviewOf(
    { kind: 'modification', convenio: 'M1' },
    BELOW_69_KV,
  );
  expect(convenio.kind).toBe('M1');
  expect(mergePatch({}, amendment!.terms)).toEqual({ convenio, loads });
});

test.each<[Document, Document, string]>([
  [{ kind: 'five-year', convenio: 'N2' }, { fco: 1.1 }, 'only M1 and N1 are reviewed'],
  [{ kind: 'five-year', convenio: 'N1', rser: 0.1 }, {}, 'works out rser and fad anew'],
  [{ kind: 'yearly', convenio: 'M2' }, {}, 'fco: is missing'],
])('refuses the review %j', async (review, patch, message) => {
  await expect(reviewOf(review, patch)).rejects.toThrow(message);
});
