import { Clock } from '@porteo/kernel';
import { aCase, amounts, refusalOf, steps } from '../testing/builder';
import { PriceTable } from './price-table';
import { Prices } from './prices';

const sale = [{ kind: 'sale', month: '2025-06' }];

test('a month asks for no price that none of its lines needs', () => {
  const tariff = (month: string) =>
    month === '2025-06' ? { base: null, intermedio: null, punta: null, precio_medio: null } : null;
  const index = (month: string) => ({ '2024-11': 100, '2025-04': 100 })[month];
  // The faltante of the first days is paid from lots of the same month and period, at any price.
  const kw = { PI: steps(0, { '2025-06-04': 900 }), a: 100 };
  const { loads } = aCase({ kw, tariff, index, ctcp: () => undefined }).statement();
  expect(loads.a.compensatedKwh).toEqual({ punta: '400.000', intermedio: '3700.000', base: '3100.000' });
});

test('missing prices are named together', () => {
  const { statement } = aCase({
    kw: { PI: 10 },
    notices: sale,
    tariff: () => null,
    index: (month) => (month === '2025-04' ? [100, 100] : 100),
    ctcp: (time) => (time === '2025-06-09T07:00' ? undefined : 1),
  });
  expect(refusalOf(statement).split('\n  ')).toEqual([
    '3 faults',
    'indices: ippom of 2025-04 is missing. Add it.',
    'ctcp: The price of region Oriente at 2025-06-09T07:00:00-06:00 is missing. Add it.',
    'tariffs: Column fijo of 2025-06, tariff "GDMTH", region "Oriente" is missing: there is no such row. Add it.',
  ]);
});

test('a missing row is one fault, with each column that is needed', () => {
  expect(refusalOf(aCase({ kw: { PI: 0, a: 10 }, tariff: () => null }).statement)).toMatch(
    /^tariffs: Columns punta, .*distribucion of 2025-06, tariff "GDMTH", region "Oriente" are missing: there is no such row. Add it.$/,
  );
});

describe('a provisional month', () => {
  const preview = (options: Parameters<typeof aCase>[0]) =>
    aCase(options).settle('2025-06', { provisional: true })[0].statement;

  test('stops at its first gap', () => {
    const statement = preview({ kw: { PI: 10, a: steps(0, { '2025-06-02': undefined, '2025-06-03': 0 }) } });
    expect(statement.provisional).toEqual({
      until: '2025-06-02T00:00:00-06:00',
      complete: false,
      assumedPrices: [],
      codedAssumedPrices: [],
    });
    expect(statement.source.deliveredKwh).toEqual({ intermedio: '50.000', base: '190.000' });
  });

  test('takes the last known prices, and says which', () => {
    const statement = preview({
      kw: { PI: 10 },
      notices: sale,
      tariff: (month) => (month > '2025-04' ? null : { fijo: 444 }),
      ctcp: (time) => (time < '2025-06-10' ? 2 : undefined),
    });
    expect(amounts(statement)).toMatchObject({ 'NS_FIXED a': '444.00', PES: '12240.00' });
    expect(statement.provisional!.assumedPrices).toEqual([
      'fijo of tariff GDMTH, region Oriente, for 2025-06 is that of 2025-04',
      "CTCP of region Oriente after 2025-06-09T23:00:00-06:00 is that hour's",
    ]);
  });

  test('is the final one when nothing is lacking', () => {
    const options = { kw: { PI: 900, a: 1100 } };
    expect(preview(options)).toEqual(aCase(options).statement());
  });
});

describe('a table of prices', () => {
  const key = { month: '2025-06', tariff: 'GDMTH', region: 'Bajío' };
  const table = new PriceTable()
    .add({ tariffs: [{ ...key, charges: { base: '1', punta: '2' } }] })
    .add({ tariffs: [{ ...key, region: 'BAJIO', charges: { punta: '3' } }] });

  test('merges rows by cell, whatever the case and accents of their names', () => {
    expect(table.tariff('2025-06', 'gdmth', 'bajio')).toEqual({ base: '1', punta: '3' });
  });

  test('suggests the region that was meant', () => {
    const prices = new Prices(table, Clock.of('UTC'));
    prices.charge({ ...key, region: 'Vajio' }, 'base');
    expect(refusalOf(() => prices.throwIfMissing())).toMatch('Did you mean "BAJIO"?');
  });
});
