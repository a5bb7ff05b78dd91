import { type Document, type Fault } from '@porteo/kernel';
import { branch, bus } from '../testing/cases';
import { DISPERSED, FEEDER, studyOf, THREE_BUS_STUDY, THREE_BUSES } from '../testing/studies';

const [WEST, EAST] = THREE_BUS_STUDY.transmission.elements;
const named = ({ code, where, params }: Fault) => [where, params.quantity ?? code].join(' ');
const network = (transmission: Document) => ({ transmission });
const load = (distribution: Document) => ({ loads: { papel: { bus: 3, capacityKw: 2000, distribution } } });

test('a sound study has no warning', async () => {
  const loads = { ...load(FEEDER).loads, tiendas: { bus: 2, capacityKw: 60, distribution: DISPERSED } };
  expect((await studyOf({ loads })).warnings).toEqual([]);
});

test.each<[string, Document, string]>([
  ['carriedKwh in GWh', network({ accounts: { carriedKwh: 0.1 } }), 'transmission.accounts mba'],
  ['carriedKwh in MWh', network({ accounts: { carriedKwh: 100 } }), 'transmission.accounts mba'],
  [
    'a price per MWh',
    network({ periods: { base: { price: 850 } } }),
    'transmission.periods.base.price energyPrice',
  ],
  [
    'a precio medio per MWh',
    load({ ...DISPERSED, meanPrice: 2350 }),
    'loads.papel.distribution.meanPrice energyPrice',
  ],
  [
    'a rate as a fraction',
    load({ ...FEEDER, discountPercent: 0.12 }),
    'loads.papel.distribution.discountPercent study-percent-as-fraction',
  ],
  [
    'a share as a fraction',
    load({ ...FEEDER, om: { ...FEEDER.om, mediumVoltagePercent: 0.6 } }),
    'loads.papel.distribution.om.mediumVoltagePercent study-percent-as-fraction',
  ],
  [
    'a voltage that drops a line',
    network({ elements: [{ ...WEST, kv: 23 }, EAST] }),
    'transmission.elements[0], branch 1-2 study-kv-drops-element',
  ],
  [
    'the scenarios swapped',
    network({ maximum: { scale: 0.5 }, minimum: { scale: 1 } }),
    'transmission study-scenarios-swapped',
  ],
  ['one scenario twice', network({ minimum: { scale: null } }), 'transmission study-scenarios-alike'],
  [
    'the periods swapped',
    network({ periods: { punta: { scenario: 'minimum' }, base: { scenario: 'maximum' } } }),
    'transmission.periods study-periods-swapped',
  ],
  ['a capacity in MW', { loads: { acero: { capacityKw: 20 } } }, 'loads.acero.capacityKw study-power-in-mw'],
  [
    'a source in MW',
    network({ situations: [{ name: 'a', sourceKw: 12.3 }] }),
    'transmission.situations[0].sourceKw study-power-in-mw',
  ],
  [
    'a load above its capacity',
    network({ situations: [{ name: 'a', loadsKw: { acero: 100_000 } }] }),
    'transmission.situations[0].loadsKw.acero study-power-above-capacity',
  ],
  [
    'a service larger than the network',
    { loads: { acero: { capacityKw: 200_000 } } },
    'loads study-service-above-demand',
  ],
  ['CT in millions', network({ costs: { ct: 1 } }), 'transmission.costs.ct networkCostPerKw'],
  ['CMCgen per MW', network({ costs: { cmcGen: 100_000 } }), 'transmission.costs.cmcGen capacityCost'],
  [
    'a length in metres',
    network({ elements: [{ ...WEST, km: 3200 }, EAST] }),
    'transmission.elements[0], branch 1-2 lineOhmsPerKm',
  ],
  [
    'one cost in thousands',
    network({ elements: [{ ...WEST, cost: 1 }, EAST] }),
    'branch 1-2 costAgainstOthers',
  ],
  [
    'a misspelt region',
    network({ elements: [{ ...WEST, region: 'Centrl' }, EAST] }),
    'transmission.costs.cmcTrans study-region-like-another',
  ],
  [
    'a feeder’s energy in MWh',
    load({ ...FEEDER, feeder: { ...FEEDER.feeder, yearlyKwh: 21_900 } }),
    'loads.papel.distribution.feeder.yearlyKwh feederLoadFactor',
  ],
  [
    'a loss in watts',
    load({ ...FEEDER, transformer: { ...FEEDER.transformer, ironLossKw: 20_000 } }),
    'loads.papel.distribution.transformer.ironLossKw transformerLossPercent',
  ],
])('warns of %s', async (_, patch, expected) => {
  expect((await studyOf(patch)).warnings.map(named)).toEqual([expected]);
});

test('warns of a length on a line that falls below 69 kV, where the case has no voltages', async () => {
  const bare = {
    ...THREE_BUSES,
    bus: [bus(1, 3, { kv: 0 }), bus(2, 1, { kv: 0, pd: 50 }), bus(3, 1, { kv: 0, pd: 99 })],
  };
  const { warnings } = await studyOf(
    network({
      elements: [
        { ...WEST, kv: 23 },
        { ...EAST, kv: 230 },
      ],
    }),
    bare,
  );
  expect(warnings.map(({ code }) => code)).toEqual(['study-element-below-69-kv']);
});

test('warns of an element that the service overloads', async () => {
  const rated = {
    ...THREE_BUSES,
    branch: [THREE_BUSES.branch[0]!, branch(1, 3, { r: 0.01, x: 0, rate: 150 })],
  };
  expect((await studyOf({}, rated)).warnings.map(named)).toEqual(['branch 1-3 study-element-overloaded']);
});

test('a warning is heard even if the study is then refused', async () => {
  const heard: string[] = [];
  const study = studyOf({ loads: { acero: { capacityKw: 9e6 } } }, THREE_BUSES, THREE_BUSES, {
    onWarning: ({ code }) => heard.push(code),
  });
  await expect(study).rejects.toThrow('does not converge');
  expect(heard).toEqual(['study-service-above-demand']);
});

test('one mistake in every load does not crowd out another', async () => {
  const loads = Object.fromEntries(
    Array.from({ length: 25 }, (_, at) => [`n${at}`, { bus: 3, capacityKw: 600, powerFactor: 0.5 }]),
  );
  const { warnings } = await studyOf({ loads, ...network({ accounts: { carriedKwh: 0.1 } }) });
  expect(warnings.slice(20)).toMatchObject([{ where: 'transmission.accounts' }, { params: { count: 5 } }]);
});
