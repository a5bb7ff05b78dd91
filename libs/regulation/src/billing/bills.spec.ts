import fc from 'fast-check';
import { Decimal } from '@porteo/kernel';
import type { Line } from '../statement/lines';
import { exact, total } from '../testing/fraction';
import { type Bill, billsOf, differencesOf } from './bills';

const KINDS = [
  { code: 'CMIN', point: null, payer: 'permisionario' },
  { code: 'CF', point: 'a', payer: 'permisionario' },
  { code: 'CF', point: 'b', payer: 'permisionario' },
  { code: 'PES', point: null, payer: 'suministrador' },
  { code: 'NS_ENERGY', point: 'a', payer: 'load' },
];

/** The bills of a month with these amounts for `KINDS`. */
const bills = (amounts: (string | undefined)[], vatPercent = 16) =>
  billsOf(
    amounts.flatMap((amount, i) => (amount ? [{ ...KINDS[i], amount } as Line] : [])),
    new Decimal(vatPercent),
  );

test('each party gets one bill, with IVA on its subtotal', () => {
  expect(bills(['100.03', '0.03', '0.03', '50.00', '10.10'])).toMatchObject([
    { payer: 'permisionario', payee: 'suministrador', subtotal: '100.09', vat: '16.01', total: '116.10' },
    { payer: 'suministrador', payee: 'permisionario', subtotal: '50.00', vat: '8.00', total: '58.00' },
    {
      payer: 'a',
      payee: 'suministrador',
      lines: [{ code: 'NS_ENERGY', point: 'a', amount: '10.10' }],
      vat: '1.62',
    },
  ]);
});

test('half a centavo of IVA goes away from zero', () => {
  expect([bills(['0.05'], 10)[0].vat, bills(['-0.05'], 10)[0].vat]).toEqual(['0.01', '-0.01']);
});

describe('differences', () => {
  test('have the IVA that is lacking, not IVA on themselves', () => {
    expect(differencesOf(bills(['100.04', '7.00']), bills(['100.03', '7.00']))).toMatchObject([
      { lines: [{ code: 'CMIN', amount: '0.01' }], subtotal: '0.01', vat: '0.01', total: '0.02' },
    ]);
  });

  test('credit a bill that is gone, and charge one that is new', () => {
    expect(differencesOf(bills([undefined, undefined, undefined, '50.00']), bills(['100.00']))).toMatchObject(
      [
        { payer: 'suministrador', total: '58.00' },
        { payer: 'permisionario', total: '-116.00' },
      ],
    );
  });

  test('may be of IVA alone', () => {
    expect(differencesOf(bills(['100.00'], 8), bills(['100.00']))).toMatchObject([
      { lines: [], vat: '-8.00', total: '-8.00' },
    ]);
  });

  test('always bring what was issued to a fresh settlement, and then there are none', () => {
    const amount = fc.option(
      fc.integer({ min: -1e6, max: 1e12 }).map((centavos) => exact(centavos).div(100).text(2)),
      { nil: undefined },
    );
    const month = fc.array(amount, { minLength: KINDS.length, maxLength: KINDS.length });
    const totals = (all: Bill[]) =>
      ['permisionario', 'suministrador', 'a'].map((payer) =>
        total(all.filter((bill) => bill.payer === payer).map((bill) => bill.total)),
      );
    fc.assert(
      fc.property(fc.array(month, { maxLength: 5 }), (versions) => {
        const issued: Bill[] = [];
        for (const fresh of versions.map((amounts) => bills(amounts))) {
          issued.push(...differencesOf(fresh, issued));
          expect(totals(issued)).toEqual(totals(fresh));
          expect(differencesOf(fresh, issued)).toEqual([]);
        }
      }),
    );
  });
});
