import type { Document } from '@porteo/kernel';
import { aLoad, indexed } from '../../../regulation/src/testing/builder';
import { reconcileWith } from '../analysis/reconcile';
import { verify } from '../analysis/verify';
import { whatIf } from '../analysis/what-if';
import type { Ledger } from '../ledger';
import { BY, steady, steadyLedger } from '../testing/steady-ledger';

const taxpayer = (name: string) => ({
  rfc: 'AAA010101AAA',
  name,
  regime: '601',
  postalCode: '06600',
  use: 'G03',
});
const PRICE = { kind: 'fixed', amount: 1, index: 'none' };
const NORTE = {
  loads: ['a'],
  price: PRICE,
  paymentDays: 45,
  wheeling: 'passed-through',
  tax: taxpayer('NORTE'),
};
const MOVE = { from: '2025-06', terms: { socios: { norte: null, sur: { loads: ['a'], price: PRICE } } } };

/** In June the load is wheeled 800 kW for 720 hours. Today is 1 December. */
async function closedJune(socio: Document = {}) {
  const terms = { tax: { permisionario: taxpayer('PLANTA') }, socios: { norte: { ...NORTE, ...socio } } };
  const ledger = await steadyLedger({ terms });
  const { invoices } = await ledger.billing.close('test', '2025-06', BY);
  return { ledger, invoice: invoices.find(({ payer }) => payer === 'norte')! };
}

const record = (ledger: Ledger, entry: Document) =>
  ledger.accounts.record('test', { date: '2025-12-01', ...entry }, 'tester');

async function uphold(ledger: Ledger, payer: string, line: Document) {
  await record(ledger, { kind: 'dispute', id: 'd', month: '2025-06', payer, reason: 'Too much' });
  await record(ledger, { kind: 'dispute-upheld', dispute: 'd', agreed: [line] });
  return ledger.billing.resettle('test', BY);
}

test("a close invoices a socio in the permisionario's series, on its own term", async () => {
  const { invoice } = await closedJune({ wheeling: 'included' });
  expect(invoice).toMatchObject({
    number: 'test-permisionario-000001',
    payee: 'permisionario',
    lines: [{ code: 'SOCIO_ENERGY', point: 'a', amount: '576000.00' }],
    total: '668160.00',
    dueDate: '2026-01-15',
    parties: { issuer: { name: 'PLANTA' }, receiver: { name: 'NORTE' } },
  });
});

test('a load that moves by a back-dated amendment credits the first socio and bills the second', async () => {
  const { ledger, invoice } = await closedJune();
  await ledger.contracts.amend('test', MOVE, 'tester');
  expect(await ledger.billing.resettle('test', BY)).toMatchObject([
    { payer: 'sur', payee: 'permisionario', subtotal: '576000.00', corrects: null, dueDate: '2025-12-31' },
    {
      payer: 'norte',
      payee: 'permisionario',
      total: `-${invoice.total}`,
      corrects: invoice.number,
      cause: 'amendment',
      dueDate: '2026-01-15',
      parties: { receiver: { name: 'NORTE' } },
    },
  ]);
  expect((await verify(ledger, 'test')).doubts).toEqual([]);
  const { statement } = await ledger.socios.month('test', 'norte', '2025-06');
  expect(statement).toMatchObject({
    charged: '0.00',
    loads: {},
    adjustments: [{ total: `-${invoice.total}` }],
  });
  expect(JSON.stringify(statement)).not.toContain('sur');
});

test('a what-if shows the move, line by line and for each party', async () => {
  const { ledger } = await closedJune({ wheeling: 'included' });
  const { lines, parties } = await whatIf(ledger, 'test', { amendments: [MOVE] }, '2025-06');
  expect(lines).toMatchObject([
    { socio: 'norte', before: '576000.00', after: '0.00' },
    { socio: 'sur', before: '0.00', after: '576000.00' },
  ]);
  expect(Object.fromEntries(parties.map(({ party, difference }) => [party, difference]))).toMatchObject({
    permisionario: '0.00',
    norte: '-576000.00',
    sur: '576000.00',
  });
});

test("a socio's dispute ends in an adjustment, and does not follow the load to another socio", async () => {
  const { ledger } = await closedJune();
  expect(await uphold(ledger, 'norte', { code: 'SOCIO_ENERGY', amount: 500_000 })).toMatchObject([
    { payer: 'norte', subtotal: '-76000.00', cause: 'upheld-dispute', dueDate: '2026-01-15' },
  ]);
  await ledger.contracts.amend('test', MOVE, 'tester');
  expect((await ledger.billing.resettle('test', BY))[0]).toMatchObject({
    payer: 'sur',
    subtotal: '576000.00',
  });
  await record(ledger, { kind: 'dispute', id: 'late', month: '2025-06', payer: 'norte', reason: 'Again' });
  const agreed = [{ code: 'SOCIO_ENERGY', amount: 1 }];
  await expect(record(ledger, { kind: 'dispute-upheld', dispute: 'late', agreed })).rejects.toThrow(
    'no longer give a to norte',
  );
});

test('what CFE gives back of a passed-through charge goes back to the socio, for the same cause', async () => {
  const { ledger } = await closedJune();
  expect(await uphold(ledger, 'permisionario', { code: 'ADMIN', amount: 600 })).toMatchObject([
    { payer: 'permisionario', subtotal: '-400.00', cause: 'upheld-dispute' },
    { payer: 'norte', subtotal: '-400.00', cause: 'upheld-dispute' },
  ]);
});

test("a true-up reaches a socio as one, on the socio's own term", async () => {
  const { ledger } = await closedJune();
  await ledger.contracts.amend(
    'test',
    { from: '2025-06', cause: 'true-up', terms: { convenio: { m: { amount: 0.05 } } } },
    'tester',
  );
  expect((await ledger.billing.resettle('test', BY))[1]).toMatchObject({
    payer: 'norte',
    subtotal: '5760.00',
    cause: 'true-up',
    dueDate: '2026-01-15',
  });
  expect((await verify(ledger, 'test')).doubts).toEqual([]);
});

test("CFE's statement is not faulted for lacking the socios' lines", async () => {
  const { ledger } = await closedJune();
  const { lines } = await ledger.statements.get('test', '2025-06');
  const theirs = lines
    .filter(({ payer }) => payer !== 'socio')
    .map(({ code, point, amount }) => ({ month: '2025-06', code, point, amount }));
  expect((await reconcileWith(ledger, 'test', theirs)).discrepancies).toEqual([]);
});

test("a socio's history runs through closed months and previews", async () => {
  const { ledger } = await closedJune({ wheeling: 'included' });
  const { statement } = await ledger.socios.month('test', 'norte', '2025-08');
  expect(statement.history.map(({ month }) => month)).toEqual(['2025-06', '2025-07', '2025-08']);
  // June and August whole, and in July half and what June banked.
  expect(statement).toMatchObject({ status: 'preview', charged: '595200.00' });
  expect(Number(statement.allTime.charged)).toBeCloseTo(
    576_000 + Number(statement.history[1].charged) + 595_200,
  );
  await expect(ledger.socios.month('test', 'nort', '2025-08')).rejects.toThrow(
    /^"nort" is not a socio of test in 2025-08, and has no document for that month.$/,
  );
});

test('a close of 500 loads with 100 socios and tax data fits one append', async () => {
  const ids = Array.from({ length: 500 }, (_, place) => `tienda-de-conveniencia-${place}`);
  const tax = taxpayer('COMERCIALIZADORA Y DISTRIBUIDORA DE ABARROTES DEL SURESTE');
  const distribution = { kind: 'point', fixed: indexed(1210.8), om: indexed(333.3), lossPercent: 5.4 };
  const load = (place: number) =>
    aLoad({ priority: place, capacityKw: 20 + place / 7, selfSupplyShare: 0.002, distribution, tax });
  const socio = (place: number) => ({
    ...NORTE,
    tax,
    loads: ids.slice(place * 5, place * 5 + 5),
    price: { kind: 'discount', percent: 12.5 },
  });
  const ledger = await steadyLedger({
    kw: {},
    terms: {
      tax: { permisionario: tax, suministrador: tax },
      loads: { a: null, ...Object.fromEntries(ids.map((id, place) => [id, load(place)])) },
      socios: Object.fromEntries(
        ids.slice(0, 100).map((_, place) => [`grupo-comercial-${place}`, socio(place)]),
      ),
    },
  });
  const hours = steady('PI', '2025-06', 9000);
  await ledger.readings.ingest(hours, 'tester');
  for (const [place, meter] of ids.entries())
    await ledger.readings.ingest(
      hours.map((hour, at) => ({ ...hour, meter, kwh: 25 + place / 8 + (at % 17), kvarh: 20 })),
      'tester',
    );
  const append = jest.spyOn(ledger.store, 'append');
  const { invoices } = await ledger.billing.close('test', '2025-06', BY);
  expect([invoices.length, append.mock.calls.length]).toEqual([601, 1]);
});
