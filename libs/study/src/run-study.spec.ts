import fc from 'fast-check';
import type { Document } from '@porteo/kernel';
import { parseStudy } from './study-file/parse-study';
import { branch, bus, gen } from './testing/cases';
import { studyOf, THREE_BUSES, THREE_BUS_STUDY, valuesOf } from './testing/studies';

const near = (value: number) => expect.closeTo(value, 7);
const { elements: ELEMENTS } = THREE_BUS_STUDY.transmission;

/*
 * A line of r = 0.01 p.u. that delivers P has V = (1 + √(1 − 4rP)) / 2 at its far end, and loses r (P/V)².
 *
 *                      line 1-2                  line 1-3
 *                      bus 2 (MW)  loss (kW)     bus 3 (MW)  loss (kW)
 *   maximum, without     49.75      250.000         99       1000.000
 *   maximum, with       −47.25      221.171        196       4000.000
 *   minimum, without     24.875      62.186         49.5      247.481
 *   minimum, with       −72.125     512.830        146.5     2211.511
 */
describe('a three-bus study, step by step', () => {
  let result, values;
  beforeAll(async () => {
    result = await studyOf();
    values = valuesOf(result);
  });

  test('3.7, 3.8: each element’s largest flow, at its receiving end, and its weight', () => {
    expect(result.transmission.elements).toMatchObject([
      { name: '1-3', w: '100000', withoutMw: '99.000000', withMw: '196.000000', use: '9700000' },
      // The service reverses this line. Its largest flow is at minimum demand, and bus 1 receives 72.125 − 0.51283.
      { name: '1-2', w: '50000', withoutMw: '49.750000', withMw: '71.612170', use: '1093108.5' },
    ]);
  });

  test('3.9 to 3.12: the share of the network', () => {
    expect(values.URTser).toBe(9_700_000 + 1_093_108.5);
    expect(values.URTsin).toBe(100_000 * 99 + 50_000 * 49.75);
    expect(values.rser).toEqual(near(10_793_108.5 / 23_180_608.5));
  });

  test('3.17, 3.19, 3.25: the change in losses by voltage level and region', () => {
    expect(result.transmission.losses).toEqual([
      {
        kv: '230',
        region: 'Central',
        peakKw: '3000.000',
        maximumKw: '3000.000',
        minimumKw: '1964.030',
        cmcTrans: '50',
      },
      // ΔP takes each case's larger loss: 512.830 at minimum demand, less 250 at maximum.
      {
        kv: '230',
        region: 'Oriente',
        peakKw: '262.830',
        maximumKw: '-28.829',
        minimumKw: '450.644',
        cmcTrans: '40',
      },
    ]);
  });

  test('3.14 to 3.22: CFUR', () => {
    expect(values.CTser).toEqual(near(465_609.3691415));
    expect(values.Ctrans).toEqual(near(50 * 3000 + 40 * 262.83));
    expect(values.Cgen).toEqual(near(100 * (3000 - 28.829)));
    // (465,609.369 + 160,513.2 + 297,117.1) × 0.6
    expect(result.transmission.cfur).toBe('553943.80');
  });

  test('3.25 to 3.27: the loss kW of each period, and CVUR', () => {
    expect(values).toMatchObject({ 'lossKw punta': 2971.171, 'lossKw base': 2414.674 });
    // 0.5 × (2 × 120 × 2971.171 + 1 × 600 × 2414.674)
    expect(result.transmission.cvur).toBe('1080942.72');
  });

  test('TM-H: fad, mba and m', () => {
    // Line 1-2 goes from +49.75 to −(47.25 − 0.221171): a change of 96.778829.
    expect(values.Dp).toEqual(near((96.778829 * 50 + 97 * 100) / (96.778829 + 97)));
    expect(values.Ds).toEqual(near((49.75 * 50 + 99 * 100) / (49.75 + 99)));
    expect(values).toMatchObject({ fad: near(0.9009480868), mba: (0.75 * 4000) / 100_000, m: 0.02702844 });
  });

  test('3.30, 3.32: CFUR + CVUR is above CMIN, so the convenio is an N', () => {
    // 0.02702844 × 0.5 × 97,000 × 720
    expect(result.transmission).toMatchObject({ cmin: '943833.12', minimumApplies: false });
    expect(result.convenio).toEqual({
      kind: 'N1',
      adminChargePerLoad: '500',
      cfur: { amount: '553943.80', pricesOf: '2025-01' },
      variable: { punta: { lossKw: '2971.171', price: '2' }, base: { lossKw: '2414.674', price: '1' } },
      losses: 'paid',
    });
  });
});

test('losses in kind drop Cgen and CVUR, and become a percentage', async () => {
  const { transmission, convenio } = await studyOf({ losses: 'in-kind', fco: 1.1 });
  // (465,609.369 + 160,513.2) × 0.6, and (120 × 2971.171 + 600 × 2414.674) / (720 × 97,000)
  expect(transmission).toMatchObject({ cfur: '375673.54', cvur: '0.00' });
  expect(convenio).toMatchObject({
    kind: 'M2',
    fco: '1.1',
    m: { amount: '0.02702844' },
    inKindPercent: '2.585',
  });
});

test('a name that is left empty is none', () => {
  expect(parseStudy({ ...THREE_BUS_STUDY, name: null }).name).toBeUndefined();
});

test('a load factor under 25 % counts as 25 %', async () => {
  expect((await studyOf({ transmission: { loadFactor: 0.1 } })).transmission?.cvur).toBe('540471.36');
});

describe('a service that relieves the network', () => {
  const relieving = (capacityKw: number) =>
    studyOf({ loads: { acero: { bus: 1, capacityKw } }, transmission: { sourceBus: 3 } });

  test('pays no negative use, is credited for the losses, and falls under the minimum', async () => {
    const result = await relieving(49_250);
    expect(result.transmission?.elements.at(-1)).toMatchObject({ name: '1-3', use: '-4925000' });
    // Line 1-3 goes from 99 MW to 49.75, and its loss from 1000 kW to 250.
    expect(valuesOf(result)).toMatchObject({ URTser: 0, rser: 0, CTser: 0, Ctrans: -750 * 50, fad: 1 });
    expect(result.convenio).toMatchObject({ kind: 'M1', m: { amount: '0.03' } });
  });

  test('whatever its size', () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 140_000 }), async (kw) => {
        expect((await relieving(kw)).transmission?.rser).toBe('0');
      }),
      { numRuns: 20 },
    ));
});

test('a service that changes no flow has a fad of 0', async () => {
  const result = await studyOf({ transmission: { sourceBus: 3 } });
  expect(result.transmission).toMatchObject({ rser: '0', fad: '0', m: '0', cfur: '0.00' });
});

test('5.1: of several loads and situations, each element takes its largest flow, and losses stay the normal ones', async () => {
  const loads = { acero: { capacityKw: 97_000 }, papel: { bus: 2, capacityKw: 40_000 } };
  const situations = [
    { name: 'plant out', sourceKw: 0 },
    { name: 'steel mill out', loadsKw: { acero: 0 } },
  ];
  const { transmission } = await studyOf({ loads, transmission: { situations } });
  expect(transmission?.elements).toMatchObject([{ withMw: '196.000000' }, { withMw: '89.750000' }]);
  expect(transmission?.losses).toEqual((await studyOf()).transmission?.losses);
  expect(transmission?.loadFlows).toHaveLength(8);
});

test('a load’s power factor adds reactive current, and so losses', async () => {
  const { transmission } = await studyOf({ loads: { acero: { powerFactor: 0.8 } } });
  // S = 1.96 + j0.7275, and V² is the larger root of V⁴ + (2rP − 1) V² + r²|S|² = 0.
  const apparent2 = 1.96 ** 2 + 0.7275 ** 2;
  const v2 = (0.9608 + Math.sqrt(0.9608 ** 2 - 4e-4 * apparent2)) / 2;
  expect(Number(transmission?.losses[0].maximumKw)).toBeCloseTo((1000 * apparent2) / v2 - 1000, 2);
});

test('the least-cost dispatch, not the case, decides the flows when asked', async () => {
  const network = {
    bus: [bus(1, 3), bus(2, 1), bus(3, 2, { pd: 100 })],
    gen: [gen(1), gen(3, { pmax: 120 })],
    branch: [branch(1, 2), branch(1, 3)],
    gencost: [20, 10].map((price) => [2, 0, 0, 2, price, 0]),
  };
  const flowsOf = async (generation: string) =>
    (await studyOf({ transmission: { generation } }, network)).transmission?.elements.find(
      ({ name }) => name === '1-3',
    );
  expect(await flowsOf('case')).toMatchObject({ withoutMw: '100.000000', withMw: '197.000000' });
  expect(await flowsOf('least-cost')).toMatchObject({ withoutMw: '0.000000', withMw: '97.000000' });
});

describe('elements', () => {
  test('are matched between cases whatever their order or direction', async () => {
    const turned = {
      ...THREE_BUSES,
      branch: [branch(3, 1, { r: 0.01, x: 0 }), branch(2, 1, { r: 0.01, x: 0 })],
    };
    expect(await studyOf({}, THREE_BUSES, turned)).toEqual(await studyOf());
  });

  test('a transformer has length 1 and its higher voltage; what is below 69 kV or excluded does not count', async () => {
    const network = {
      ...THREE_BUSES,
      bus: [...THREE_BUSES.bus, bus(4, 1, { kv: 23, pd: 5 }), bus(5, 1, { kv: 23 })],
      branch: [...THREE_BUSES.branch, branch(4, 1), branch(4, 5)],
    };
    const elements = [ELEMENTS[1], { from: 1, to: 2, exclude: true }];
    const { transmission } = await studyOf(
      { transmission: { elements, costs: { transformers: 7 } } },
      network,
    );
    expect(transmission?.elements).toMatchObject([
      { name: '1-3' },
      { name: '1-4', kind: 'transformer', kv: '230', km: '1', w: '7' },
    ]);
  });
});

test.each<[Document, string]>([
  [{ plantFactor: 62 }, 'plantFactor: 62 must be at most 1'],
  [{ loses: 'paid' }, 'Did you mean "losses"?'],
  [{ loads: { acero: null } }, 'loads: has 0 entries'],
  [{ loads: { acero: { bus: null } } }, 'loads.acero.bus: is missing'],
  [{ loads: { acero: { bus: 8 } } }, 'loads.acero.bus: maximum.m has no bus 8'],
  [
    { loads: { acero: { capacityKw: 9e6 } } },
    'maximum.m at maximum demand, with the service, bus 3: the load flow does not converge',
  ],
  [{ transmission: null }, 'transmission: is missing, and "acero" uses'],
  [{ transmission: { elements: [ELEMENTS[1]] } }, 'branch 1-2: a line needs its length'],
  [
    { transmission: { elements: [...ELEMENTS, { from: 2, to: 3, km: 1 }] } },
    'elements[2]: neither case has a branch 2-3',
  ],
  [{ transmission: { elements: [...ELEMENTS, { from: 2, to: 1, km: 1 }] } }, 'branch 1-2 is listed twice'],
  [{ transmission: { costs: { lines: [] } } }, 'one entry for 230 kV in transmission.costs.lines'],
  [{ transmission: { costs: { cmcTrans: [] } } }, 'has 0 entries for 230 kV in "Oriente"'],
  [
    { transmission: { costs: { cmcTrans: [{ kv: 230, region: 'Centarl', cost: 1 }] } } },
    'Did you mean "Central"?',
  ],
  [{ transmission: { costs: { cmcGen: null } } }, 'cmcGen: is missing, and paid losses need it'],
  [{ transmission: { periods: { base: null } } }, 'the hours add up to 120'],
  [{ transmission: { situations: [{ name: 'a', loadsKw: { acer: 0 } }] } }, 'Did you mean "acero"?'],
])('refuses %j', async (patch, message) => {
  await expect(studyOf(patch)).rejects.toThrow(message);
});
