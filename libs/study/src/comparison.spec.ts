import type { Document } from '@porteo/kernel';
import { FEEDER, studyOf, THREE_BUSES } from './testing/studies';

type Row = [concept: string, of: string | null, value: string];

async function compared(rows: Row[], patch: Document = {}) {
  const theirs = rows.map(([concept, of, value], at) => ({ concept, of, value, where: `row ${at + 2}` }));
  return (await studyOf(patch, THREE_BUSES, THREE_BUSES, { theirs })).comparison!;
}

test('figures are found by symbol or name, and listed in the order of the calculation', async () => {
  const { figures, closestInterpretations } = await compared([
    ['Tipo de convenio', null, 'N'],
    ['cfur', null, '553943.81'],
    ['CVUR', null, '1080000.00'],
    ['Pérdidas', 'Punta', '2971.2'],
    ['ΔP', '230 kV Oriente', '262.83'],
    ['Fcon (MW)', '3-1', '190'],
    ['Factor de planta', null, '0.60'],
  ]);
  expect(figures.map(({ symbol, difference, agrees }) => [symbol, difference, agrees])).toEqual([
    ['Fp', '0', true],
    ['Fcon', '6', false],
    ['ΔP', '0', true],
    ['CFUR', '-0.01', true],
    ['lossKw punta', '-0.029', true],
    ['CVUR', '942.72', false],
    ['convenio', null, true],
  ]);
  expect(closestInterpretations).toBeUndefined();
});

test('a figure with few decimals does not hide a difference', async () => {
  // Ours are 0.9009 and 0.02702844.
  const { figures } = await compared([
    ['fad', null, '1'],
    ['m', null, '0.0270'],
  ]);
  expect(figures.map(({ agrees }) => agrees)).toEqual([false, true]);
});

test('a load’s figures are apart from those of the network that share their symbol', async () => {
  const loads = { papel: { bus: 3, capacityKw: 2000, distribution: FEEDER } };
  const { figures } = await compared(
    [
      ['FC', null, '0.4'],
      ['FC', 'papel', '0.5'],
      ['Puser tramo 1', 'papel', '0.15'],
    ],
    { loads, transmission: { loadFactor: 0.4 } },
  );
  expect(figures.map(({ agrees }) => agrees)).toEqual([true, true, true]);
});

test('the interpretation that would give their figures is named', async () => {
  const { transmission } = await studyOf({ interpretations: { flowChange: 'magnitude' } });
  const { closestInterpretations } = await compared([
    ['m', null, transmission!.m],
    ['CMIN', null, transmission!.cmin],
  ]);
  expect(closestInterpretations).toEqual({ interpretations: { flowChange: 'magnitude' }, differing: 0 });
});

test.each<[Row[], string]>([
  [[['CFUUR', null, '1']], 'Did you mean "CFUR"?'],
  [[['Fcon', '2-3', '1']], 'row 2: this study has no "Fcon 2-3"'],
  [
    [
      ['m', null, '1'],
      ['Cargo por kWh', null, '2'],
    ],
    'row 3: "Cargo por kWh" is given twice',
  ],
  [[['m', null, 'N1']], '"m" cannot be "N1"'],
])('refuses %j', async (rows, text) => {
  await expect(compared(rows)).rejects.toThrow(text);
});
