import fc from 'fast-check';
import { Decimal, type Document, sum } from '@porteo/kernel';
import { ReadingBook } from '@porteo/metering';
import { type AgreedLine, firstOpening, type Statement } from '@porteo/regulation';
import { aCase, aLoad, type CaseOptions, indexed } from '../../regulation/src/testing/builder';
import { splitByLargestRemainder } from './largest-remainder';
import { marginOf } from './margin';
import { settleWithSocios } from './settle';
import { WHEELING_LINES } from './wheeling';

function june(options: CaseOptions, agreed: AgreedLine[] = []) {
  const { contract, prices, readingsThrough } = aCase({ kw: { PI: 1000, a: 800 }, ...options });
  const readings = new ReadingBook();
  for (const reading of readingsThrough('2025-06')) readings.offer(reading);
  const { statement } = settleWithSocios(
    contract,
    { month: '2025-06', readings, prices, agreed },
    firstOpening(contract),
  );
  return { ...statement, terms: contract.termsIn('2025-06') };
}

const owning = (price: Document, more: Document = {}) => ({
  socios: { s: { loads: ['a'], price, ...more } },
});
const DISCOUNT = { kind: 'discount', percent: 10 };
const total = (lines: { amount: string }[]) => sum(lines.map(({ amount }) => new Decimal(amount))).toFixed(2);
const amountOf = ({ lines }: Statement, code: string) => total(lines.filter((line) => line.code === code));

// Alone, 800 kW pay (42 × 4 + 429 × 2 + 249) × 800 of energy, 500 fixed, and 500 × 800 of capacity and distribution.
// With the plant they pay the 500.
test.each([
  [DISCOUNT, '1278000.00'],
  [{ ...DISCOUNT, of: 'bill' }, '1277950.00'],
  [{ kind: 'fixed', amount: 1.5, index: 'none' }, '864000.00'],
  [{ kind: 'fixed', amount: { Punta: 2, intermedio: 1, base: 0.5 }, index: 'none' }, '510000.00'],
])('%j charges %s', (price, charged) => {
  const statement = june({ terms: owning(price) });
  const saving = new Decimal(1_420_000).minus(charged).toFixed(2);
  expect(statement.socios).toEqual({
    s: { withoutPlant: '1420500.00', normalSupply: '500.00', charged, saving },
  });
  expect(statement.lines.at(-1)).toMatchObject({
    code: 'SOCIO_ENERGY',
    point: 'a',
    payer: 'socio',
    socio: 's',
  });
});

test('a contract without socios has the statement of the regulation alone', () => {
  const { terms, ...statement } = june({});
  expect(JSON.stringify(statement)).toBe(
    JSON.stringify(aCase({ kw: { PI: 1000, a: 800 } }).settle()[0].statement),
  );
});

test('a fixed price follows its index', () => {
  const price = { kind: 'fixed', ...indexed(1), index: 'inpc' };
  const index = (month: string) => [100, 100, 100, month < '2025-01' ? 100 : 110];
  expect(amountOf(june({ terms: owning(price), index }), 'SOCIO_ENERGY')).toBe('633600.00');
});

test('a period with energy and no price is refused', () => {
  const terms = owning({ kind: 'fixed', amount: { base: 1, intermedio: 1 }, index: 'none' });
  expect(() => june({ terms })).toThrow(/socios.s.price.amount: has no price for punta/);
});

test('a discount off the bill that gives the energy away gets a finding', () => {
  const found = (PI: number) =>
    june({ terms: owning({ ...DISCOUNT, of: 'bill' }), kw: { PI, a: 800 } }).findings;
  expect(found(20)).toMatchObject([{ code: 'energy-given-away', point: 'a', params: { socio: 's' } }]);
  expect([found(0), found(400)]).toEqual([[], []]);
});

test('what was agreed with CFE is passed through, and what was agreed with another socio is not kept', () => {
  const agreed: AgreedLine[] = [
    { code: 'ADMIN', point: null, amount: '400.00', dispute: 'one' },
    { code: 'SOCIO_ENERGY', point: 'a', socio: 'former', amount: '1.00', dispute: 'two' },
  ];
  const terms = owning(DISCOUNT, { wheeling: 'passed-through' });
  const [before, after] = [june({ terms }), june({ terms }, agreed)];
  expect(new Decimal(before.socios!.s.charged).minus(after.socios!.s.charged).toFixed(2)).toBe('600.00');
});

test('passed-through parts add up to the centavo, and no line names another load', () => {
  const load = fc.record({
    capacityKw: fc.integer({ min: 1, max: 900_000 }).map((watts) => watts / 1000),
    kw: fc.integer({ min: 1, max: 900 }),
  });
  const centavos = fc.integer({ min: -1e8, max: 1e8 }).map((amount) => amount / 100);
  const market = fc.option(
    fc.record({ transmission: centavos, distribution: centavos, operation: centavos, ancillary: centavos }),
  );
  fc.assert(
    fc.property(fc.array(load, { minLength: 2, maxLength: 5 }), market, (loads, amounts) => {
      const each = <T>(prefix: string, value: (place: number) => T) =>
        Object.fromEntries(loads.map((_, place) => [`${prefix}${place}`, value(place)]));
      const distribution = { kind: 'point', fixed: indexed(333.33), om: indexed(77.7), lossPercent: 1.7 };
      const terms = {
        loads: {
          a: null,
          ...each('store', (place) =>
            aLoad({
              capacityKw: loads[place].capacityKw,
              priority: place,
              selfSupplyShare: place === 0 ? 1 : 0,
              distribution,
            }),
          ),
        },
        socios: each('owner', (place) => ({
          loads: [`store${place}`],
          price: DISCOUNT,
          wheeling: 'passed-through',
        })),
        ...(amounts && { convenio: { marketChargeFrom: '2025-06-11' } }),
      };
      const notices = amounts ? [{ kind: 'market-charge', month: '2025-06', ...amounts }] : [];
      const statement = june({
        terms,
        notices,
        kw: { PI: 1500, ...each('store', (place) => loads[place].kw) },
      });
      const wheeling = total(statement.lines.filter(({ code }) => WHEELING_LINES.includes(code)));
      expect(amountOf(statement, 'SOCIO_WHEELING')).toBe(wheeling);
      expect(marginOf(statement, statement.terms)).toMatchObject({
        wheelingWithoutSocio: '0.00',
        margin: amountOf(statement, 'SOCIO_ENERGY'),
      });
      for (const { formula, inputs } of statement.lines.filter(({ payer }) => payer === 'socio'))
        expect(JSON.stringify([formula, inputs])).not.toMatch(/store|owner/);
    }),
    { numRuns: 25 },
  );
});

test.each([
  ['0.02', [1, 1, 1], ['0.01', '0.01', '0.00']],
  ['-0.02', [1, 1, 1], ['-0.01', '-0.01', '0.00']],
  ['1.00', [0, 0.1, 0.2], ['0.00', '0.33', '0.67']],
])('%s split by %j', (pesos, weights, parts) => {
  const split = splitByLargestRemainder(
    new Decimal(pesos),
    weights.map((weight) => new Decimal(weight)),
  );
  expect(split.map((part) => part.toFixed(2))).toEqual(parts);
});

describe('the terms', () => {
  const socio = (loads: string[], price: Document = DISCOUNT) => ({ loads, price });
  test.each([
    [{ s: socio(['a']), t: socio(['a']) }, 'socios.t.loads: "a" already belongs to the socio "s"'],
    [{ s: socio(['a', 'a']) }, 'socios.s.loads'],
    [{ s: socio(['PI']) }, '"PI" is the source'],
    [{ s: socio(['z']) }, 'socios.s.loads'],
    [{ s: socio([]) }, 'socios.s.loads: is empty'],
    [{ a: socio(['a']) }, 'socios.a: "a" is the id of a load'],
    [{ permisionario: socio(['a']) }, 'socios.permisionario'],
    [{ s: socio(['a'], { kind: 'discount', percent: 140 }) }, 'socios.s.price.percent'],
    [{ s: socio(['a'], { kind: 'fixed', amount: 1 }) }, 'socios.s.price.pricesOf: is missing'],
    [{ s: socio(['a'], { kind: 'fixed', index: 'none' }) }, 'socios.s.price.amount: is missing'],
    [
      { s: socio(['a'], { kind: 'fixed', amount: {}, index: 'none' }) },
      'socios.s.price.amount: has no price',
    ],
    [
      { s: socio(['a'], { kind: 'fixed', amount: { punta: 'x' }, index: 'none' }) },
      /price.amount, punta: "x"/,
    ],
    [{ s: socio(['a'], { kind: 'fixed', amount: { pico: 1 }, index: 'none' }) }, /price.amount: .*"pico"/],
  ])('refuse %j', (socios, fault) => {
    expect(() => aCase({ terms: { socios } })).toThrow(fault);
  });

  test('may name a load that has left', () => {
    const terms = { loads: { b: aLoad({ priority: 2 }) }, socios: { s: socio(['a', 'b']) } };
    const statement = june({ terms, amendments: [{ from: '2025-06', terms: { loads: { b: null } } }] });
    expect(statement.socios!.s.charged).toBe('1278000.00');
  });
});
