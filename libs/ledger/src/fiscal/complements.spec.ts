import { parseAccountEntries } from '@porteo/regulation';
import { listDeadlines } from '../deadlines/deadlines';
import { BY, steadyLedger } from '../testing/steady-ledger';

// With IVA the socio owes 83,520 for June and 172,608 for July, each issued on the 5th of the next month.
const [JUNE, JULY, AUGUST] = [1, 2, 3].map((place) => `test-permisionario-00000${place}`) as [
  string,
  string,
  string,
];
const uuid = (digit: number) => `00000000-0000-4000-8000-00000000000${digit}`;
const tax = (rfc: string) => ({ rfc, name: 'EMPRESA', regime: '601', postalCode: '91000' });
const socio = (amount: number) => ({
  cementos: { loads: ['a'], price: { kind: 'fixed', amount, index: 'none' }, tax: tax('CGO010101AB1') },
});

async function given() {
  let today = '';
  const ledger = await steadyLedger({
    now: () => new Date(`${today || '2025-12-01'}T18:00:00Z`),
    terms: { socios: socio(1), tax: { permisionario: tax('PPP010101AA1') } },
    kw: { '2025-06': [1000, 100], '2025-07': [1000, 200], '2025-08': [1000, 50] },
  });
  const on = async (day: string, work: () => Promise<unknown>) => {
    today = day;
    await work();
    today = '';
  };
  const close = (month: number) =>
    on(`2025-0${month + 1}-05`, () => ledger.billing.close('test', `2025-0${month}`, BY));
  await close(6);
  await close(7);
  const record = async (entry: object) => (await ledger.accounts.record('test', entry, 'tester')).id;
  const complements = () => ledger.fiscal.list('test', { kind: 'complement' });
  return {
    ledger,
    on,
    close,
    record,
    complements,
    withdraw: (id: string) => ledger.accounts.withdraw('test', id, 'tester'),
    deposit: (id: string, date: string, amount: number) =>
      record({ kind: 'deposit', id, payer: 'cementos', date, amount }),
    stamp: (invoice: string, digit: number) => record({ kind: 'fiscal-uuid', invoice, uuid: uuid(digit) }),
    cancel: (digit: number, motive: string, more = {}) =>
      record({ kind: 'cfdi-cancellation', uuid: uuid(digit), motive, ...more }),
    cfdi: async (name: string) => (await ledger.fiscal.get('test', name)).cfdi,
    async stampPayment(payment: string, digit: number) {
      const [due] = await ledger.fiscal.list('test', { payment, status: 'to-stamp' });
      return record({ kind: 'complement-uuid', complement: due!.number, uuid: uuid(digit) });
    },
    /** Each as `payment status`, and then `document instalment before paid after` for what it paid. */
    summary: async () =>
      (await complements()).map(({ payment, status, documents }) => [
        `${payment} ${status}`,
        ...documents.map((each) =>
          [each.number.at(-1), each.instalment, +each.balanceBefore, +each.amount, +each.balanceAfter].join(
            ' ',
          ),
        ),
      ]),
  };
}

test('instalments go by date, and one deposit pays several documents', async () => {
  const { deposit, summary } = await given();
  await deposit('second', '2025-08-20', 50_000);
  await deposit('first', '2025-08-10', 40_000);
  expect(await summary()).toEqual([
    ['second to-stamp', '1 2 50000 50000 0'],
    ['first to-stamp', '1 1 83520 33520 50000', '2 1 172608 6480 166128'],
  ]);
});

test('a payment that is recorded late disturbs no stamped instalment', async () => {
  const { deposit, stampPayment, summary } = await given();
  await deposit('known', '2025-08-20', 50_000);
  await stampPayment('known', 1);
  await deposit('late', '2025-08-10', 20_000);
  expect(await summary()).toEqual([
    ['known stamped', '1 1 83520 50000 33520'],
    ['late to-stamp', '1 2 33520 20000 13520'],
  ]);
});

test('a credit balance has a complement of its own once a document uses it', async () => {
  const { ledger, deposit, close, complements, cfdi } = await given();
  await deposit('spei', '2025-08-20', 256_128.24);
  const [{ number }] = (await complements()) as [any];
  await close(8);
  expect(await complements()).toMatchObject([
    { number, amount: '256128.24', dueDate: '2025-09-05', documents: [{ number: JUNE }, { number: JULY }] },
    {
      amount: '0.24',
      date: '2025-09-05',
      dueDate: '2025-10-05',
      documents: [{ number: AUGUST, balanceAfter: '43151.76' }],
    },
  ]);
  const forms = [];
  for await (const { source } of ledger.fiscal.files('test', { kind: 'complement' }))
    forms.push((source as any).complement.form);
  expect(forms).toEqual(['03', '17']);
  await expect(cfdi(`${number}0`)).rejects.toMatchObject({ kind: 'unknown' });
});

test('a credit note lowers the balance from its day of issue', async () => {
  const { ledger, on, record, summary } = await given();
  const pay = (id: string, date: string, amount?: number) =>
    record({ kind: 'payment', id, date, month: '2025-06', payer: 'cementos', amount });
  await pay('before', '2025-08-10', 10_000);
  await ledger.contracts.amend('test', { from: '2025-06', terms: { socios: socio(0.5) } }, 'tester');
  await on('2025-08-15', () => ledger.billing.resettle('test', BY));
  await pay('after', '2025-08-20');
  expect(await summary()).toEqual([
    ['before to-stamp', '1 1 83520 10000 73520'],
    ['after to-stamp', '1 2 31760 31760 0'],
  ]);
});

test("each side of an offset is collected by its own issuer, and the suministrador's is followed once stamped", async () => {
  const { ledger, record, complements } = await given();
  const theirs = { month: '2025-06', payer: 'permisionario' };
  await ledger.contracts.amend(
    'test',
    { from: '2025-06', terms: { convenio: { m: { amount: 0.001 } } } },
    'tester',
  );
  await record({ kind: 'payment', date: '2025-08-10', ...theirs, paymentForm: 2 });
  await ledger.billing.resettle('test', BY);
  await record({
    kind: 'offset',
    date: '2025-12-01',
    ...theirs,
    against: { ...theirs, month: '2025-07' },
    amount: 5,
  });
  expect(await complements()).toMatchObject([
    { payee: 'suministrador' },
    { amount: '5.00', dueDate: '2026-01-05', documents: [{ amount: '5.00' }] },
  ]);
  const due = async () =>
    (await listDeadlines(ledger, ['test'])).filter(({ kind }) => kind === 'payment-complement');
  expect(await due()).toEqual([]);
  await record({ kind: 'fiscal-uuid', ...theirs, uuid: uuid(1) });
  expect(await due()).toMatchObject([{ party: 'suministrador', dueDate: '2025-09-05', status: 'overdue' }]);
  expect((await ledger.fiscal.get('test', (await due())[0]!.subject!)).source).toMatchObject({
    complement: { form: '02' },
  });
});

test('a bounced payment is to be cancelled, and the later instalment replaced', async () => {
  const { ledger, deposit, stamp, stampPayment, withdraw, cancel, cfdi, summary } = await given();
  await stamp(JUNE, 1);
  await deposit('cheque', '2025-08-10', 20_000);
  await deposit('spei', '2025-08-20', 30_000);
  await stampPayment('spei', 3);
  await stampPayment('cheque', 2);
  expect((await summary()).map(([status]) => status)).toEqual(['cheque stamped', 'spei stamped']);
  await withdraw('cheque');
  expect(await cfdi(uuid(2))).toMatchObject({
    status: 'to-cancel',
    cancellation: { motive: '03', entry: null },
  });
  expect(await cfdi(uuid(3))).toMatchObject({ status: 'to-cancel', cancellation: { motive: '01' } });

  await expect(cancel(1, '02')).rejects.toThrow(/Cancel .*3 and .*2 first/);
  await expect(cancel(2, '01')).rejects.toThrow(/Nothing takes the place/);
  await cancel(2, '03');
  const entry = await cancel(3, '01');
  expect((await summary())[0]).toEqual(['spei to-stamp', '1 1 83520 30000 53520']);
  await expect(ledger.fiscal.cancellationOf('test', uuid(3))).rejects.toThrow(/Stamp .* first/);
  await stampPayment('spei', 4);
  expect(await cfdi(uuid(4))).toMatchObject({ status: 'stamped', replaces: [uuid(3)] });
  expect(await ledger.fiscal.cancellationOf('test', uuid(3))).toEqual({
    issuerRfc: 'PPP010101AA1',
    uuid: uuid(3),
    motive: '01',
    replacedBy: uuid(4),
  });
  await expect(withdraw(entry)).rejects.toThrow(/stamped in its place/);
});

test('a corrected payment can be named as the replacement', async () => {
  const { deposit, stampPayment, withdraw, cancel, complements } = await given();
  await deposit('typo', '2025-08-10', 2000);
  await stampPayment('typo', 1);
  await withdraw('typo');
  await deposit('right', '2025-08-10', 20_000);
  await expect(cancel(1, '01', { replacement: JUNE })).rejects.toThrow(/cannot replace/);
  await cancel(1, '01', { replacement: (await complements())[0]!.number });
  expect(await complements()).toMatchObject([
    { replaces: [uuid(1)] },
    { status: 'cancelled', amount: '2000.00' },
  ]);
});

test('what is issued for a voided invoice replaces its UUID, through any void in between', async () => {
  const { ledger, stamp, cancel, cfdi } = await given();
  const reissue = async (number: string) =>
    (await ledger.billing.void('test', number, 'RFC', BY)).invoices[0]!.number;
  const second = await reissue(JULY);
  await stamp(JULY, 1);
  const third = await reissue(second);
  expect(await cfdi(JULY)).toMatchObject({
    status: 'to-cancel',
    cancellation: { motive: '01', replacement: third },
  });
  await stamp(third, 2);
  await expect(cancel(1, '02')).rejects.toThrow(/so the motive is 01/);
  await cancel(1, '01');
  expect(await cfdi(uuid(1))).toMatchObject({ status: 'cancelled', cancellation: { replacedBy: uuid(2) } });
  expect((await ledger.fiscal.get('test', third)).source.replacedUuids).toEqual([uuid(1)]);
});

test('a cancelled UUID leaves the accounts, and motive 02 relates nothing', async () => {
  const { ledger, stamp, cancel, withdraw, cfdi } = await given();
  await stamp(JUNE, 1);
  const entry = await cancel(1, '02');
  expect(await cfdi(JUNE)).toMatchObject({ status: 'to-stamp', replaces: [] });
  expect(
    JSON.stringify([await ledger.accounts.list('test'), await ledger.accounts.polizas('test')]),
  ).not.toContain(uuid(1));
  await expect(stamp(JULY, 1)).rejects.toThrow(/000001 has the fiscal UUID/);
  await withdraw(entry);
  expect(await cfdi(JUNE)).toMatchObject({ status: 'stamped', uuid: uuid(1) });
});

test('a folder holds the whole story, and editing a note changes none of it', async () => {
  const { ledger, complements } = await given();
  const importing = (entries: object[]) =>
    ledger.accounts.importFolder('test', parseAccountEntries(entries), 'tester');
  const deposit = { kind: 'deposit', payer: 'cementos', date: '2025-08-10', amount: 100 };
  await importing([deposit]);
  const story = [
    deposit,
    { kind: 'fiscal-uuid', invoice: JUNE, uuid: uuid(1) },
    { kind: 'cfdi-cancellation', uuid: uuid(1), motive: '01' },
    { kind: 'fiscal-uuid', invoice: JUNE, uuid: uuid(2) },
    { kind: 'complement-uuid', complement: (await complements())[0]!.number, uuid: uuid(3) },
  ];
  await importing(story);
  const standing = async () =>
    (await ledger.fiscal.list('test', { payer: 'cementos' })).map(({ uuid: own, status, replaces }) => [
      own,
      status,
      replaces,
    ]);
  const before = await standing();
  expect(before).toEqual([
    [uuid(2), 'stamped', [uuid(1)]],
    [null, 'to-stamp', []],
    [uuid(3), 'stamped', []],
    [uuid(1), 'cancelled', []],
  ]);
  for (const edited of story.keys()) {
    await importing(story.map((entry, at) => (at === edited ? { ...entry, note: 'x' } : entry)));
    expect(await standing()).toEqual(before);
  }
});
