import { parseContractFile } from './contract-file';
import { notesOnTerms } from './notes';

const loadsWith = (shares: string[]) =>
  Object.fromEntries(
    shares.map((selfSupplyShare, at) => [
      `l${at}`,
      { tariff: 'GDMTH', region: 'Oriente', capacityKw: 1, priority: at, selfSupplyShare },
    ]),
  );

function notesOf(shares: string[], amendments: unknown[] = []) {
  const { contract } = parseContractFile({
    id: 'c',
    system: 'SIN',
    timeZone: 'America/Mexico_City',
    normalOperationDate: '2025-01-01',
    firstMonth: '2025-01',
    source: { id: 's', tariff: 'DIT', region: 'Oriente', capacityKw: 1 },
    convenio: { kind: 'stamp', rates: { high: { amount: 1, index: 'none' } } },
    bank: { yearStart: '2025-01' },
    loads: Object.fromEntries(
      Object.entries(loadsWith(shares)).map(([id, load]) => [id, { ...load, levels: ['high'] }]),
    ),
    amendments,
  });
  return notesOnTerms(contract).map(({ code, params }) => ({ code, ...params }));
}

test.each([
  ['0.999968', Array<string>(304).fill('0.003205').concat(Array<string>(8).fill('0.003206'))],
  ['0.999968', ['0.3', '0.5', '0.199968']],
  ['0.99', ['0.33', '0.33', '0.33']],
  ['1.0002', Array<string>(6).fill('0.1667')],
])('shares that add up to %s within their rounding are taken with a note', (total, shares) => {
  expect(notesOf(shares)).toEqual([{ code: 'shares-rounded', total }]);
});

test.each([
  ['0.98', ['0.3', '0.3', '0.2', '0.14', '0.02', '0.02', '0']],
  ['0.9', ['0.5', '0.4']],
  ['0.99', ['0.5', '0.49']],
  ['0.995', ['0.5', '0.3', '0.195']],
  ['0.999968', ['0.333333', '0.333333', '0.333302']],
])('shares that add up to %s by a mistake are refused', (total, shares) => {
  expect(() => notesOf(shares)).toThrow(`add up to ${total}. They must add up to 1.`);
});

test('an amendment that rounds the shares has a note, and one that only drops a load has none', () => {
  const thirds = Object.fromEntries(['l0', 'l1', 'l2'].map((id) => [id, { selfSupplyShare: '0.3333' }]));
  const amendments = [
    { from: '2025-04', terms: { loads: thirds } },
    { from: '2025-06', terms: { loads: { l2: null } } },
  ];
  expect(notesOf(['0.5', '0.25', '0.25'], amendments)).toEqual([
    { code: 'amended-shares-rounded', from: '2025-04', total: '0.9999' },
  ]);
});
