import { openEventStore } from '@porteo/event-store';
import { Decimal, mergePatch } from '@porteo/kernel';
import { Ledger, listDeadlines, listFindings, verify } from '@porteo/ledger';
import { billsOf, differencesOf } from '@porteo/regulation';
import { BY, steady, steadyPrices } from '../libs/ledger/src/testing/steady-ledger';
import { aCase, steps, TERMS } from '../libs/regulation/src/testing/builder';

// A plant of a steady 1,000 kW and a load of 800, with every CTCP at 1 and no inflation. Each step builds on the last.
const terms = {
  firstMonth: '2025-09',
  testPeriodStart: '2025-09-20',
  testPeriodNotified: '2025-08-25',
  normalOperationDate: '2025-10-01',
  bank: { yearStart: '2025-01', carryOverKwh: 50_000 },
  loads: { a: { backupMeter: 'a-backup' } },
};

let today = '2025-09-01';
let ledger: Ledger;

/** What the parties know to be true at each step. The fresh settlement is made from this, and not from the events. */
const known = { amendments: [] as object[], novemberKw: 600, januaryCmin: undefined as string | undefined };

beforeAll(async () => {
  ledger = new Ledger(await openEventStore(':memory:'), { now: () => new Date(`${today}T18:00:00Z`) });
  await ledger.contracts.register(mergePatch(TERMS, terms), 'tester');
  await ledger.prices.publish(steadyPrices('2025-09', '2026-03'), null, 'tester');
});

afterEach(async function invoicesPlusAdjustmentsEqualAFreshSettlement() {
  const { months } = await ledger.billing.ledger('test');
  const kw = { PI: 1000, a: steps(800, { '2025-11': known.novemberKw, '2025-12': 800 }) };
  const fresh = aCase({ terms, amendments: known.amendments, kw }).statements(months.at(-1)!.month);
  expect(fresh).toHaveLength(months.length);
  for (const [place, { month, lines, bank }] of fresh.entries()) {
    const agreed = lines.map((line) =>
      month === '2026-01' && line.code === 'CMIN'
        ? { ...line, amount: known.januaryCmin ?? line.amount }
        : line,
    );
    const { invoices, adjustments, closing } = months[place];
    expect(differencesOf(billsOf(agreed, new Decimal(16)), [...invoices, ...adjustments])).toEqual([]);
    expect(closing.lots).toEqual(bank.lots);
  }
});

async function close(month: string, on: string, loadKw = 800) {
  const readings = [
    ...steady('PI', month, 1000),
    ...steady('a', month, loadKw),
    ...steady('a-backup', month, 800),
  ];
  today = on;
  await ledger.readings.ingest(readings, 'tester');
  return ledger.billing.close('test', month, BY);
}

async function amend(amendment: object) {
  known.amendments.push(amendment);
  await ledger.contracts.amend('test', amendment, 'tester');
}

const enter = (entry: object) => ledger.accounts.record('test', { date: today, ...entry }, 'tester');
const brief = (documents: readonly any[]) =>
  documents.map(({ month, subtotal, cause, dueDate }) => [month, subtotal, cause, dueDate]);
const paidBySuministrador = (invoices: readonly any[]) =>
  invoices.find(({ payer }) => payer === 'suministrador').lines;

test('the test period is paid at 70 % of the CTCP', async () => {
  const { invoices } = await close('2025-09', '2025-10-06');
  // 11 days × 24 h × 1,000 kW × 0.7
  expect(invoices).toMatchObject([{ payer: 'suministrador', lines: [{ code: 'PEP', amount: '184800.00' }] }]);
});

test("normal operation begins, and in November the load's meter reads low", async () => {
  // 1,500 of administration, 0.04 for each kWh and 8 for each kW.
  expect((await close('2025-10', '2025-11-05')).invoices[0].subtotal).toBe('31708.00');
  expect((await close('2025-11', '2025-12-03', 600)).invoices[0].subtotal).toBe('23580.00');
});

test('the meter is declared inaccurate, and its backup speaks for it', async () => {
  today = '2025-12-08';
  const fault = {
    kind: 'meter-inaccurate',
    meter: 'a',
    lastTest: '2025-10-01T00:00',
    at: '2025-12-01T00:00',
  };
  await ledger.contracts.notify('test', fault, 'tester');
  known.novemberKw = 800;
  // 200 kW × (720 h × 0.04 + 8), due in 30 calendar days.
  expect(brief(await ledger.billing.resettle('test', BY))).toEqual([
    ['2025-11', '7360.00', 'inaccurate-meter', '2026-01-07'],
  ]);
});

test("the year's end sells what is not carried over", async () => {
  const { invoices } = await close('2025-12', '2026-01-07');
  // (200 kW × 2,208 h − 50,000 kWh) × 0.85
  expect(paidBySuministrador(invoices)).toMatchObject([{ code: 'PES', amount: '332860.00' }]);
});

test("the true-up of m falls due with January's invoice", async () => {
  await amend({ from: '2025-01', cause: 'true-up', terms: { convenio: { m: { amount: 0.05 } } } });
  const { invoices, adjustments } = await close('2026-01', '2026-02-09');
  // 800 kW × 744 or 720 h × 0.01
  expect(brief(adjustments)).toEqual([
    ['2025-10', '5952.00', 'true-up', '2026-02-23'],
    ['2025-11', '5760.00', 'true-up', '2026-02-23'],
    ['2025-12', '5952.00', 'true-up', '2026-02-23'],
  ]);
  expect(invoices[0].dueDate).toBe('2026-02-23');
});

test("January's CMIN of 29,760 is disputed, and agreed at 28,000", async () => {
  const january = { month: '2026-01', payer: 'permisionario' };
  await enter({ kind: 'dispute', id: 'd1', ...january, reason: 'An outage', lines: [{ code: 'CMIN' }] });
  today = '2026-02-12';
  await enter({ kind: 'dispute-upheld', dispute: 'd1', agreed: [{ code: 'CMIN', amount: 28_000 }] });
  known.januaryCmin = '28000.00';
  expect(brief(await ledger.billing.resettle('test', BY))).toEqual([
    ['2026-01', '-1760.00', 'upheld-dispute', '2026-02-26'],
  ]);
});

test('a corrected true-up moves every month but the agreed one', async () => {
  await amend({ from: '2025-01', cause: 'true-up', terms: { convenio: { m: { amount: 0.06 } } } });
  const { adjustments } = await close('2026-02', '2026-03-04');
  expect(adjustments.map(({ month }) => month)).toEqual(['2025-10', '2025-11', '2025-12']);
});

test('the contract ends on short notice, and its bank is emptied', async () => {
  await amend({ from: '2026-03', notified: '2026-03-04', terms: { lastMonth: '2026-03' } });
  const { invoices } = await close('2026-03', '2026-04-07');
  // 200 kW × 2,160 h × 0.85. What was carried over may not be sold.
  expect(paidBySuministrador(invoices)).toMatchObject([{ code: 'PES', amount: '367200.00' }]);
  expect((await ledger.statements.get('test', '2026-03')).bank).toMatchObject({
    lots: [],
    lapsedKwh: '50000.000',
  });
  expect(await listFindings(ledger, 'test')).toMatchObject([{ code: 'short-notice', clause: 'CUARTA c' }]);
  await expect(ledger.billing.close('test', '2026-04', BY)).rejects.toThrow('after the last month');
});

test('once all is paid, only the complements are due, and every document follows from the events', async () => {
  const [permisionario] = await ledger.accounts.list('test');
  // Owed: (184,800 + 332,860 + 367,200) × 1.16. Owes: (6 × 7,900 + 28,000 + 800 kW × 3,624 h × 0.06) × 1.16.
  expect(permisionario).toMatchObject({ isOwed: '1026437.60', owes: '289248.32' });

  for (const { month, invoices } of (await ledger.billing.ledger('test')).months) {
    for (const { payer } of invoices) await enter({ kind: 'payment', month, payer });
  }
  expect((await ledger.accounts.list('test')).map(({ balance }) => balance)).toEqual([
    '0.00',
    '0.00',
    '0.00',
  ]);
  const deadlines = await listDeadlines(ledger, ['test'], '2026-05-08');
  expect(deadlines.map(({ kind }) => kind)).toEqual(Array(3).fill('payment-complement'));
  expect(await verify(ledger, 'test')).toMatchObject({ months: 7, doubts: [], changedMonths: [] });
});
