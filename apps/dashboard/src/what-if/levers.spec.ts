import { describeAmendment, NUMBER_PATTERN, patchOf } from './levers';

test("a month's rows make one amendment, and a sale makes a notice", () => {
  const patch = patchOf([
    { path: 'loads.*.priority', load: 'a.1', month: '2025-03', value: '2' },
    { path: 'loads.*.priority', load: 'b', month: '2025-03', value: '1' },
    { path: 'bank.carryOverKwh', load: 'b', month: '2025-06', value: ' 1,000,000.5 ' },
    { path: 'sale', load: 'b', month: '2025-06', value: '500' },
  ]);
  expect(patch).toEqual({
    amendments: [
      { from: '2025-03', terms: { loads: { 'a.1': { priority: '2' }, b: { priority: '1' } } } },
      { from: '2025-06', terms: { bank: { carryOverKwh: '1000000.5' } } },
    ],
    notices: [{ kind: 'sale', month: '2025-06', kwh: '500' }],
  });
});

test('a comma that may be a decimal mark is not taken', () => {
  const isTaken = (text: string) => new RegExp(`^(?:${NUMBER_PATTERN})$`, 'v').test(text);
  expect(['12000', '12,000', '0.5', '0,5', '0,041', '1,00', '1.000,5', ''].filter(isTaken)).toEqual([
    '12000',
    '12,000',
    '0.5',
  ]);
});

test('an amendment is told in words', () => {
  const amendment = { from: '2025-07', terms: { loads: { bombeo: { capacityKw: '1958' } } } };
  expect(describeAmendment(amendment, (id) => id.toUpperCase())).toEqual([
    'Potencia convenida, BOMBEO: 1,958 kW, desde julio de 2025',
  ]);
});
