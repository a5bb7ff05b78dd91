import { type Document, mergePatch } from '@porteo/kernel';
import { DISPERSED, FEEDER, studyOf, valuesOf } from '../testing/studies';

const near = (value: number) => expect.closeTo(value, 6);

function below69Kv(distribution: Document, capacityKw = 2000, patch: Document = {}) {
  return studyOf({
    transmission: null,
    loads: { acero: null, papel: { capacityKw, distribution } },
    ...patch,
  });
}

describe('a feeder, step by step', () => {
  let result, values;
  beforeAll(async () => {
    result = await below69Kv(FEEDER);
    values = valuesOf(result);
  });

  test('4.6: the share of each element, with Fr = 1.25 and Fp = 0.6', () => {
    expect(values['Puser transformer']).toEqual(near((2000 / 20_000) * 1.25 * 0.6));
    expect(values['Puser line 1']).toEqual(near((2000 / 10_000) * 1.25 * 0.6));
  });

  test('4.7: annuities at 10 % over 30 and 20 years, and the fixed charge', () => {
    expect(values).toMatchObject({
      'V transformer': near(1_060_792.482526),
      'V line 1': near(117_459.624773),
    });
    // (1,060,792.48 × 0.075 + 117,459.62 × 0.15) / 12
    expect(values.Cf).toBe(8098.2);
  });

  test('4.9: O&M at 40 pesos a kVA and 12,000 a km', () => {
    expect(values).toMatchObject({ OMsub: 40 * 2500 * 1.25, OMlines: 12_000 * 5 * 0.15, COM: 11_166.67 });
  });

  test('4.10 I: the transformer goes from 5 to 7.5 MVA, and the line from 3,000 to 5,000 kW', () => {
    expect(values).toMatchObject({
      FUsc: 0.5,
      FUcc: 0.75,
      'Isc line 1': near(108.253175),
      'Icc line 1': near(180.421959),
    });
    // 3 × 1 Ω × (5000² − 3000²) / (3 × 16²) / 1000
    expect(values['PpL line 1']).toBe(62.5);
  });

  test('4.10 II: the energy lost in a year', () => {
    expect(values).toMatchObject({ FC: 0.5, Fpe: 0.35 });
    expect(values.PeT).toBe((20 * 0.25 + 80 * 0.35 * 0.3125) * 8760);
    expect(values.PeL).toBe(62.5 * 0.35 * 8760);
  });

  test('4.10 III: 312,075 kWh lost on top of 17,520,000 reserved', () => {
    expect(result.loads.papel.distribution).toEqual({
      kind: 'point',
      fixed: { amount: '8098.20', pricesOf: '2025-01' },
      om: { amount: '11166.67', pricesOf: '2025-01' },
      lossPercent: '1.7501',
    });
  });

  test('6.3: with nothing at 69 kV or more, the convenio is an M1 whose m is 0', () => {
    expect(result.convenio).toMatchObject({ kind: 'M1', m: { amount: '0' } });
  });
});

test('4.11: a service that lowers the losses on its path pays none', async () => {
  const path = mergePatch(FEEDER, {
    transformer: { withMva: 4 },
    lines: [{ ...FEEDER.lines[0], withKw: 1000 }],
  });
  expect((await below69Kv(path)).loads.papel.distribution.lossPercent).toBe('0');
});

test('a path of lines alone, with no discount, is paid off in equal parts', async () => {
  const values = valuesOf(await below69Kv(mergePatch(FEEDER, { transformer: null, discountPercent: 0 })));
  expect(values).toMatchObject({ Cf: (50_000 * 0.15) / 12, COM: 9000 / 12, Pe: 191_625 });
});

test('4.14, 4.15: dispersed loads pay their share of the zone', async () => {
  const result = await below69Kv(DISPERSED, 500);
  // 500 / 100,000 × 0.6 of 10,000,000 pesos a month, and of 3,000,000 kWh at 2 pesos.
  expect(valuesOf(result)).toEqual({ PCser: 0.003, Cf: 30_000, Cp: 18_000 });
  expect(result.loads.papel.distribution).toEqual({
    kind: 'dispersed',
    fixed: { amount: '30000.00', pricesOf: '2025-01' },
    lossPercent: '6',
  });
  expect(valuesOf(await below69Kv(DISPERSED, 500, { losses: 'in-kind' })).Cp).toBe(0);
});

test.each<[Document, number, string]>([
  [FEEDER, 999, 'a point load has 1000 kW or more'],
  [FEEDER, 15_000, 'loads.papel.distribution: the line 1 has a capacityKw of 10000'],
  [
    mergePatch(FEEDER, { feeder: { yearlyKwh: 5e7 } }),
    2000,
    'feeder.yearlyKwh: 50000000 is more than 5000 kW give',
  ],
  [mergePatch(FEEDER, { transformer: null, lines: null }), 2000, 'has no path'],
  [DISPERSED, 200_000, "zone.demandKw: is below the service's own demand"],
])('refuses what cannot be: %#', async (distribution, capacityKw, message) => {
  await expect(below69Kv(distribution, capacityKw)).rejects.toThrow(message);
});
