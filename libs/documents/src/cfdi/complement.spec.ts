import fc from 'fast-check';
import { Decimal, pesosText, sum, ZERO } from '@porteo/kernel';
import { billsOf, type FiscalComplement, type Line } from '@porteo/regulation';
import { aCase, issued } from '../testing/months';
import { allOf, readXml } from '../testing/read-back';
import { cfdiFileOf } from './write';

const terms = aCase().contract.latestTerms;
const pesos = (centavos: number) => new Decimal(centavos).div(100);

function invoiceOf(subtotal: Decimal, percent: number) {
  const line = { code: 'NS_ENERGY', point: 'a', payer: 'load', amount: pesosText(subtotal) } as Line;
  return { ...issued(billsOf([line], new Decimal(percent))[0]!), vatPercent: String(percent) };
}

function complementOf(parts: [ReturnType<typeof invoiceOf>, before: Decimal, amount: Decimal][]) {
  const source = {
    complement: {
      ...{ contract: 'test', number: 'test-pago-1', date: '2025-08-20', form: '03', reference: null },
      amount: pesosText(sum(parts.map(([, , amount]) => amount))),
      documents: parts.map(([{ number }, before, amount]) => ({
        number,
        paidBefore: pesosText(before),
        amount: pesosText(amount),
      })),
    },
    parties: { issuer: null, receiver: null },
    paid: parts.map(([document]) => ({ document, terms })),
  };
  return readXml(cfdiFileOf({ source: source as FiscalComplement }).xml);
}

test("each instalment's base and IVA add up to it, within SAT's limits, and all of them to the invoice's IVA", () => {
  const centavos = fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 1e10 }));
  fc.assert(
    fc.property(
      centavos,
      fc.constantFrom(0, 8, 16),
      fc.array(centavos, { maxLength: 5 }),
      (subtotal, percent, payments) => {
        const invoice = invoiceOf(pesos(subtotal), percent);
        let [paid, vat] = [ZERO, ZERO];
        for (const payment of [...payments, Infinity]) {
          const amount = Decimal.min(pesos(payment), paid.neg().plus(invoice.total));
          if (amount.isZero()) break;
          const { BaseDR, ImporteDR, TasaOCuotaDR } = allOf(
            complementOf([[invoice, paid, amount]]),
            'TrasladoDR',
          )[0]!;
          const exact = new Decimal(BaseDR!).times(TasaOCuotaDR!);
          expect(Number(BaseDR)).toBeGreaterThan(0);
          expect(amount.minus(BaseDR!).toFixed(2)).toBe(ImporteDR);
          expect([exact.toFixed(2, Decimal.ROUND_DOWN), exact.toFixed(2, Decimal.ROUND_UP)]).toContain(
            ImporteDR,
          );
          [paid, vat] = [paid.plus(amount), vat.plus(ImporteDR!)];
        }
        expect(vat.minus(invoice.vat).abs().toNumber()).toBeLessThanOrEqual(payments.length / 100);
      },
    ),
    { numRuns: 60 },
  );
});

test('the totals are by rate', () => {
  const root = complementOf(
    [16, 8, 16, 0].map((percent) => [invoiceOf(pesos(1e5), percent), ZERO, new Decimal(100 + percent)]),
  );
  expect(allOf(root, 'TrasladoP').map(({ BaseP, ImporteP }) => `${BaseP} ${ImporteP}`)).toEqual([
    '200.00 32.00',
    '100.00 8.00',
    '100.00 0.00',
  ]);
  expect(allOf(root, 'Totales')).toEqual([
    {
      TotalTrasladosBaseIVA16: '200.00',
      TotalTrasladosImpuestoIVA16: '32.00',
      TotalTrasladosBaseIVA8: '100.00',
      TotalTrasladosImpuestoIVA8: '8.00',
      TotalTrasladosBaseIVA0: '100.00',
      TotalTrasladosImpuestoIVA0: '0.00',
      MontoTotalPagos: '440.00',
    },
  ]);
});
