import fc from 'fast-check';
import { Decimal, sum } from '@porteo/kernel';
import type { History } from '../history/history';
import { aHistory, aLoad, steps } from '../testing/histories';
import { explain, monthsToExplain } from './explain';
import { shapleyShares } from './shapley';

/** August against July, which has as many days. Gives each payer's causes that are not 0. */
async function causesIn(history: History, month = '2025-08', against?: string) {
  const payers = await explain(history, monthsToExplain(history.contract, month, against));
  for (const { before, after, causes } of payers)
    expect(
      sum(causes.map(({ amount }) => new Decimal(amount)))
        .plus(before)
        .toFixed(2),
    ).toBe(after);
  return Object.fromEntries(
    payers.map(({ payer, causes }) => [
      payer,
      Object.fromEntries(causes.filter(({ amount }) => +amount).map(({ code, amount }) => [code, +amount])),
    ]),
  );
}

const even = { PI: 800, a: 800 };

test.each([
  // 100 kW less is wheeled: 744 hours at 0.04, and 40 % of 20 pesos.
  ['generation', -3776, { kw: { ...even, PI: steps(800, { '2025-08': 700 }) } }],
  ['consumption', -3776, { kw: { ...even, a: steps(800, { '2025-08': 700 }) } }],
  [
    'prices',
    3200,
    { kw: even, tariff: (month: string) => (month === '2025-08' ? { demanda_reservada: 30 } : {}) },
  ],
  [
    'terms',
    100,
    { kw: even, amendments: [{ from: '2025-08', terms: { convenio: { adminChargePerLoad: 600 } } }] },
  ],
])('a change in %s alone is put down to it alone', async (cause, amount, options) => {
  const history = aHistory('2025-08', options);
  expect((await causesIn(history)).permisionario).toEqual({ [cause]: amount });
  expect((await causesIn(history, '2025-07', '2025-08')).permisionario).toEqual({ [cause]: -amount });
});

test("a longer month is the calendar's", async () => {
  expect((await causesIn(aHistory('2025-07', { kw: even }), '2025-07')).permisionario).toEqual({
    calendar: 800 * 24 * 0.04,
  });
});

test("the year's end and a sale are the bank's", async () => {
  const kw = { ...even, PI: steps(1000, { '2025-07': 800 }) };
  for (const options of [
    { terms: { bank: { yearStart: '2024-09' } } },
    { notices: [{ kind: 'sale', month: '2025-08' }] },
  ])
    expect((await causesIn(aHistory('2025-08', { kw, ...options }))).suministrador).toEqual({
      bank: 122_400,
    });
});

test("a load that comes or goes is the terms'", async () => {
  const kw = { PI: 0, a: 100, b: 100 };
  const b = aLoad({ priority: 2 });
  const joins = aHistory('2025-08', { kw, amendments: [{ from: '2025-08', terms: { loads: { b } } }] });
  expect(Object.keys((await causesIn(joins)).b!)).toEqual(['terms']);
  const leaves = aHistory('2025-08', { kw, terms: { loads: { b: { ...b, supplyEnd: '2025-07-31' } } } });
  expect((await causesIn(leaves)).b).toEqual({ terms: expect.any(Number), calendar: expect.any(Number) });
});

test('an emergency and an agreed amount have causes of their own', async () => {
  const notices = [{ kind: 'requested', from: '2025-08-05T10:00', to: '2025-08-05T11:00' }];
  const agreed = new Map([
    ['2025-08', [{ code: 'ADMIN' as const, point: null, amount: '900.00', dispute: 'd' }]],
  ]);
  const history = { ...aHistory('2025-08', { kw: { PI: 900, a: 800 }, notices }), agreed };
  expect(await causesIn(history)).toMatchObject({
    permisionario: { disputes: -100 },
    suministrador: { notices: 300 },
  });
});

test('the first month needs another to be compared with', () => {
  const { contract } = aHistory('2025-06');
  expect(() => monthsToExplain(contract, '2025-06')).toThrow(/against: is missing/);
  expect(() => monthsToExplain(contract, '2025-06', '2025-01')).toThrow(/against: 2025-01 is before/);
});

test('shares are whole centavos that add up, and two factors split what they do together', () => {
  expect(shapleyShares([0, 10, 0, 14].map((each) => new Decimal(each))).map(Number)).toEqual([12, 2]);
  fc.assert(
    fc.property(fc.array(fc.integer(), { minLength: 32, maxLength: 32 }), (centavos) => {
      const outcomes = centavos.map((each) => new Decimal(each).div(100));
      const shares = shapleyShares(outcomes);
      return sum(shares).eq(outcomes[31]!.minus(outcomes[0]!)) && shares.every((each) => each.dp() <= 2);
    }),
    { numRuns: 30 },
  );
});
