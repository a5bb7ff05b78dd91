import { Decimal, sum } from '@porteo/kernel';
import { parseAccountEntries, parseChart } from '@porteo/regulation';
import { Ledger } from '../ledger';
import { BY, steadyLedger } from '../testing/steady-ledger';
import { parseAssignments } from './bank-statement';

// The socio pays 1 peso for each kWh. With IVA, June is 100 kW × 720 h = 83,520, July 200 × 744 = 172,608
// and August 50 × 744 = 43,152. Each month is closed on the 5th of the next, and is due in 30 days.
const [JUNE, JULY, AUGUST] = [1, 2, 3].map((place) => `test-permisionario-00000${place}`);
const UUID = '6F9619FF-8B86-4011-B42D-00C04FC964FF';
const tax = { rfc: 'CGO010101AB1', name: 'CEMENTOS DEL GOLFO SA DE CV', regime: '601', postalCode: '91000' };

async function given(closed = 3) {
  let now = '';
  const ledger = await steadyLedger({
    now: () => new Date(`${now || '2025-12-01'}T18:00:00Z`),
    terms: {
      socios: { cementos: { loads: ['a'], price: { kind: 'fixed', amount: 1, index: 'none' }, tax } },
    },
    kw: { '2025-06': [1000, 100], '2025-07': [1000, 200], '2025-08': [1000, 50] },
  });
  const on = async (day: string, work: () => Promise<unknown>) => {
    now = day;
    await work();
    now = '';
  };
  const close = (month: number) =>
    on(`2025-0${month + 1}-05`, () => ledger.billing.close('test', `2025-0${month}`, BY));
  for (let month = 6; month < 6 + closed; month++) await close(month);
  const { accounts } = ledger;
  const record = (entry: object) => accounts.record('test', { date: '2025-09-10', ...entry }, 'tester');
  return {
    ledger,
    accounts,
    on,
    close,
    record,
    deposit: (amount: number | string, more = {}) =>
      record({ kind: 'deposit', payer: 'cementos', amount, ...more }),
    account: async (of = ledger) =>
      (await of.accounts.list('test')).find(({ party }) => party === 'cementos')!,
    left: async () =>
      (await accounts.list('test'))
        .find(({ party }) => party === 'cementos')!
        .documents.map(({ outstanding }) => Number(outstanding)),
    aged: async (asOf: string) => (await accounts.aging('test', { asOf, party: 'cementos' })).accounts[0],
    async booked(options = {}) {
      const totals: Record<string, number> = {};
      for (const { postings } of (await accounts.polizas('test', options)).polizas)
        for (const { role, party, debit, credit } of postings)
          if (party === 'cementos')
            totals[role] = new Decimal(totals[role] ?? 0).plus(debit).minus(credit).toNumber();
      return totals;
    },
  };
}

describe('a deposit', () => {
  test.each([
    ['the oldest first', 100_000, {}, [0, 156_128, 43_152]],
    ['an exact match', 43_152, {}, [83_520, 172_608, 0]],
    [
      'what its reference names, before a match',
      43_152,
      { reference: 'TESTPERMISIONARIO000002' },
      [83_520, 129_456, 43_152],
    ],
    ['what it names, and then the oldest', 216_760, { concept: 'Fact. 000003 y 000002' }, [82_520, 0, 0]],
    ['the documents listed', 100, { documents: [AUGUST] }, [83_520, 172_608, 43_052]],
    ['nothing that was issued after it', 172_608, { date: '2025-07-20' }, [0, 83_520, 43_152]],
  ])('pays %s', async (_, amount, more, expected) => {
    const { deposit, left } = await given();
    await deposit(amount, more);
    expect(await left()).toEqual(expected);
  });

  test('leaves a credit that the next invoice uses, and that goes when it is withdrawn', async () => {
    const { ledger, accounts, deposit, account, close, left } = await given(1);
    const { id } = await deposit('83520.24', { date: '2025-07-20' });
    expect(await account()).toMatchObject({ creditBalance: '0.24', balance: '-0.24' });
    expect(sum((await accounts.list('test')).map(({ balance }) => new Decimal(balance))).toNumber()).toBe(0);
    await close(7);
    expect((await accounts.payments('test'))[0].applied).toEqual([
      { number: JUNE, amount: '83520.00', date: '2025-07-20', fromCredit: false },
      { number: JULY, amount: '0.24', date: '2025-08-05', fromCredit: true },
    ]);
    expect(await account(new Ledger(ledger.journal.store, { now: ledger.journal.now }))).toEqual(
      await account(),
    );
    await accounts.withdraw('test', id, 'tester');
    expect(await left()).toEqual([83_520, 172_608]);
  });

  test('is refunded as far as it was unused on that day', async () => {
    const { accounts, deposit, record, left, aged } = await given(2);
    await deposit(84_520, { id: 'd', date: '2025-07-20' });
    const refund = { kind: 'refund', deposit: 'd', amount: 600 };
    await expect(record(refund)).rejects.toThrow('No credit is left');
    await record({ ...refund, date: '2025-07-25' });
    expect(await left()).toEqual([0, 172_208]);
    expect([(await aged('2025-07-24')).credit, (await aged('2025-07-25')).credit]).toEqual([
      '1000.00',
      '400.00',
    ]);
    await expect(accounts.withdraw('test', 'd', 'tester')).rejects.toThrow('Withdraw that first');
  });

  test("is refused for an unknown payer, or for another's document", async () => {
    const { deposit } = await given(1);
    await expect(deposit(1, { payer: 'cemento' })).rejects.toThrow('"cementos"');
    await expect(deposit(1, { documents: ['test-suministrador-000001'] })).rejects.toThrow(
      'is for permisionario to pay',
    );
  });

  test('in a folder waits for the invoices before it, and is recorded once', async () => {
    const { accounts, close, left } = await given(1);
    const entries = parseAccountEntries([
      { kind: 'deposit', date: '2025-08-20', payer: 'cementos', amount: 172_608 },
    ]);
    const enter = () => accounts.importFolder('test', entries, 'tester');
    expect(await enter()).toMatchObject({ recorded: 0, waiting: 1 });
    await close(7);
    expect([(await enter()).recorded, (await enter()).recorded]).toEqual([1, 0]);
    expect(await left()).toEqual([83_520, 0]);
  });
});

test('a bank reference is one payment', async () => {
  const { record, deposit, left } = await given();
  const pay = (more = {}) =>
    record({ kind: 'payment', invoice: JUNE, amount: 100, reference: 'SPEI 1', ...more });
  const repeat = { id: (await pay()).id, stored: false };
  expect(await pay({ note: 'resent', reference: 'spei1' })).toEqual(repeat);
  expect(await pay({ invoice: undefined, month: '2025-06', payer: 'cementos' })).toEqual(repeat);
  await expect(pay({ amount: 101 })).rejects.toThrow('is on file as entry');
  await pay({ invoice: JULY });
  expect(await deposit(200, { reference: 'SPEI 1' })).toEqual(repeat);
  const { id } = await deposit(20, { reference: 'SPEI 2' });
  expect(await deposit(20, { reference: 'SPEI 2', note: 'resent' })).toEqual({ id, stored: false });
  expect(await pay({ amount: 20, reference: 'SPEI 2' })).toEqual({ id, stored: false });
  await expect(deposit(20, { reference: 'SPEI 2', date: '2025-09-11' })).rejects.toThrow('is on file');
  expect(await left()).toEqual([83_400, 172_508, 43_152]);
});

describe("a bank's statement", () => {
  const rowsOf = (...rows: object[]) =>
    rows.map((row, at) => ({
      row: at + 2,
      date: '2025-09-10',
      amount: '100.00',
      trackingKey: '',
      reference: '',
      concept: 'CGO010101AB1',
      payer: '',
      ...row,
    }));
  const enter = async ({ accounts }: { accounts: Ledger['accounts'] }, rows: any[], options = {}) =>
    (await accounts.importStatement('test', rows, { ...BY, ...options })).rows.map(
      ({ reason, outcome }) => reason?.code ?? outcome,
    );

  test('records what names its payer, once, and guesses nothing', async () => {
    const books = await given();
    const rows = rowsOf(
      { concept: 'SPEI RECIBIDO CEMENTOS DEL GOLFO' },
      { concept: 'PAGO TEST PERMISIONARIO 000003' },
      { concept: 'DEPOSITO', amount: '172608.00' },
      { concept: 'CGO010101AB1 otro-permisionario-000001' },
      { payer: 'suministrador', amount: '7.00' },
      { amount: '-5.00' },
      { date: '2026-01-01' },
    );
    const listed = ['row-names-other-document', 'row-names-several-payers', 'charge', 'entry-in-the-future'];
    expect(await enter(books, rows, { dryRun: true })).toEqual([
      'new',
      'new',
      'row-names-no-payer',
      ...listed,
    ]);
    expect(await books.accounts.entries('test')).toEqual([]);
    await enter(books, rows);
    expect(await enter(books, rows, { assignments: parseAssignments(['4=cementos']) })).toEqual([
      'repeat',
      'repeat',
      'new',
      ...listed,
    ]);
    expect((await enter(books, rows))[2]).toBe('repeat');
    expect(await books.left()).toEqual([83_420, 0, 43_052]);
    await expect(enter(books, rows, { assignments: parseAssignments(['7=cementos']) })).rejects.toThrow(
      'not a credit',
    );
  });

  test('does not book again what was entered by hand', async () => {
    const books = await given();
    await books.record({ kind: 'payment', invoice: JUNE, amount: 100, date: '2025-09-09' });
    await books.deposit(50, { reference: 'K1' });
    expect(await enter(books, rowsOf({}, { amount: '50.00', trackingKey: 'K1' }))).toEqual([
      'row-like-entry',
      'repeat',
    ]);
  });

  test('takes a standing reference every month, and asks about two equal rows', async () => {
    const books = await given();
    const rows = rowsOf({ reference: '77', date: '2025-08-10' }, { reference: '77' }, { reference: '77' });
    expect(await enter(books, rows)).toEqual(['new', 'new', 'row-like-other-row']);
    expect(await enter(books, rows, { assignments: parseAssignments(['4=cementos']) })).toEqual([
      'repeat',
      'repeat',
      'new',
    ]);
  });
});

test('aging counts only what had happened by its day', async () => {
  const { deposit, aged } = await given();
  await deposit(20, { date: '2025-08-10' });
  expect(await aged('2025-07-04')).toMatchObject({ balance: '0.00', documents: [] });
  expect(await aged('2025-08-04')).toMatchObject({ current: '83520.00', balance: '83520.00' });
  expect(await aged('2025-08-05')).toMatchObject({ current: '172608.00', days1to30: '83520.00' });
  expect(await aged('2025-09-04')).toMatchObject({ current: '172608.00', days31to60: '83500.00' });
  expect(await aged('2025-11-04')).toMatchObject({
    days1to30: '43152.00',
    days61to90: '172608.00',
    over90: '83500.00',
  });
});

test('a void gives back the credit that its invoice used, and counts from its own day', async () => {
  const { ledger, deposit, close, on, aged, booked, account } = await given(1);
  await deposit(83_636, { date: '2025-07-20' });
  await close(7);
  await on('2025-08-20', () => ledger.billing.reopen('test', '2025-07', 'Wrong price', BY));
  expect([(await aged('2025-08-19')).balance, (await aged('2025-08-20')).balance]).toEqual([
    '172492.00',
    '-116.00',
  ]);
  expect(await booked()).toMatchObject({
    receivable: 0,
    revenue: -72_000,
    vatToCollect: 0,
    customerAdvances: -116,
  });
  await on('2025-08-21', () => ledger.billing.close('test', '2025-07', BY));
  expect(await account()).toMatchObject({ creditBalance: '0.00', balance: '172492.00' });
});

describe('the journal', () => {
  test('books the sale, the IVA as it is collected, and the advance until it is used', async () => {
    const { deposit, booked } = await given(2);
    await deposit(33.33, { date: '2025-07-10' });
    await deposit('83602.67', { date: '2025-07-20' });
    expect(await booked({ month: '2025-07' })).toEqual({
      receivable: 0,
      revenue: -72_000,
      vatToCollect: 0,
      vatCollected: -11_520,
      bank: 83_636,
      customerAdvances: -116,
    });
    expect(await booked()).toMatchObject({ receivable: 172_492, vatCollected: -11_536, customerAdvances: 0 });
  });

  test("has the user's accounts, RFCs and UUIDs, and no load's bill", async () => {
    const { accounts, record } = await given(1);
    await accounts.record('test', { kind: 'fiscal-uuid', invoice: JUNE, uuid: UUID }, 'tester');
    await record({ kind: 'payment', month: '2025-06', payer: 'a' });
    const own = (number: string) => ({ number, name: 'Cuenta' });
    const chart = {
      payable: own('2'),
      expense: own('5'),
      vatToPay: own('1'),
      vatToCollect: own('3'),
      lines: { SOCIO_ENERGY: own('4.1') },
      parties: { cementos: { receivable: own('1.1') } },
    };
    const journal = (of: object) => accounts.polizas('test', { chart: parseChart(of) });
    const { polizas } = await journal(chart);
    expect(polizas.map(({ id }) => id)).toEqual([JUNE, 'test-suministrador-000001']);
    expect(polizas[0].postings).toMatchObject([
      { account: '1.1', debit: '83520.00', rfc: tax.rfc, document: { uuid: UUID } },
      { account: '4.1', credit: '72000.00' },
      { account: '3', credit: '11520.00' },
    ]);
    await expect(journal({ ...chart, payable: undefined })).rejects.toThrow('"payable"');
    await expect(journal({ ...chart, parties: { cemento: {} } })).rejects.toThrow('"cementos"');
  });
});

test('a month that is reopened and closed with its first day of issue is owed once on every day', async () => {
  const { ledger, aged, booked } = await given(1);
  await ledger.billing.reopen('test', '2025-06', 'Precio', BY);
  await ledger.billing.close('test', '2025-06', { ...BY, issueDate: '2025-07-10' });
  for (const day of ['2025-07-05', '2025-07-10', '2025-11-30', '2025-12-01']) {
    expect((await aged(day))!.balance).toBe('83520.00');
    expect(await booked({ to: day })).toMatchObject({ receivable: 83_520 });
  }
});
