import { parseAccountEntries } from '@porteo/regulation';
import { verify } from '../analysis/verify';
import { whatIf } from '../analysis/what-if';
import { Ledger } from '../ledger';
import { BY, eventTypes, steady, steadyLedger } from '../testing/steady-ledger';

// Closed on Monday 1 December 2025. June's invoice to the permisionario is CFAC 500, CMIN 800 kW × 720 h × 0.04 =
// 23,040, ADMIN 1,000 and CONEXOS 6,400: 30,940, or 35,890.40 with IVA. The load pays 500, or 580.
const TODAY = '2025-12-01';
const NUMBER = 'test-suministrador-000001';
const JUNE = { month: '2025-06', payer: 'permisionario' };
const UUID = '6f9619ff-8b86-4011-b42d-00c04fc964ff';

const pay = (more = {}) => ({ kind: 'payment', date: TODAY, ...JUNE, ...more });
const dispute = (more = {}) => ({
  kind: 'dispute',
  id: 'd1',
  date: TODAY,
  ...JUNE,
  reason: 'The line was out for a day',
  lines: [{ code: 'CMIN', claimed: 20000 }],
  ...more,
});
const uphold = (more = {}) => ({
  kind: 'dispute-upheld',
  id: 'u1',
  date: TODAY,
  dispute: 'd1',
  agreed: [{ code: 'CMIN', amount: 22040 }],
  ...more,
});

/** June, closed. `sold` sells 10,000 kWh of its bank, for which the suministrador owes 8,500, or 9,860. */
async function given(entries: object[] = [], { sold = false } = {}) {
  const ledger = await steadyLedger({ kw: { '2025-06': [1000, 800] } });
  if (sold) await ledger.contracts.notify('test', { kind: 'sale', month: '2025-06', kwh: 10_000 }, 'tester');
  await ledger.billing.close('test', '2025-06', BY);
  for (const entry of entries) await record(ledger, entry);
  return ledger;
}

const record = (ledger: Ledger, entry: object) => ledger.accounts.record('test', entry, 'tester');
const balances = async (ledger: Ledger) =>
  Object.fromEntries((await ledger.accounts.list('test')).map(({ party, balance }) => [party, balance]));
const documents = async (ledger: Ledger) => (await ledger.accounts.list('test'))[0].documents;
const cmin = async (ledger: Ledger, version?: number) =>
  (await ledger.statements.get('test', '2025-06', version)).lines.find(({ code }) => code === 'CMIN');

describe('payments', () => {
  test('each party starts with what it was billed', async () => {
    expect(await balances(await given())).toEqual({
      permisionario: '35890.40',
      suministrador: '-36470.40',
      a: '580.00',
    });
  });

  test('an invoice is paid in part, and then in full', async () => {
    const ledger = await given([pay({ amount: '10000.15' })]);
    expect(await documents(ledger)).toMatchObject([
      { paid: '10000.15', outstanding: '25890.25', status: 'open' },
    ]);

    await record(ledger, { kind: 'payment', date: TODAY, invoice: NUMBER });
    const [account] = await ledger.accounts.list('test');
    expect(account).toMatchObject({ balance: '0.00', documents: [{ status: 'settled' }] });
    expect(account.payments.map(({ amount }) => amount)).toEqual(['10000.15', '25890.25']);
  });

  test('what is unpaid is overdue from the day after its due date', async () => {
    const ledger = await given([pay({ amount: 890.4 })]);
    expect((await ledger.accounts.list('test', '2025-12-15'))[0].overdue).toBe('0.00');
    expect((await ledger.accounts.list('test', '2025-12-16'))[0].overdue).toBe('35000.00');
  });

  test('a repeat stores nothing, however its amount is spelt', async () => {
    const ledger = await given([pay({ amount: 100 })]);
    expect((await record(ledger, pay({ amount: '100.00' }))).stored).toBe(false);
    expect((await record(ledger, pay({ amount: 100, reference: 'second transfer' }))).stored).toBe(true);
    expect((await balances(ledger)).permisionario).toBe('35690.40');
  });

  test('two processes cannot both pay the same invoice', async () => {
    const ledger = await given();
    const other = new Ledger(ledger.store, { now: ledger.journal.now });
    const outcomes = await Promise.allSettled([
      record(ledger, pay({ id: 'a' })),
      record(other, pay({ id: 'b' })),
    ]);
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect((await balances(ledger)).permisionario).toBe('0.00');
  });

  test('one that bounced is withdrawn, and the debt is back', async () => {
    const ledger = await given([pay({ id: 'cheque' })]);
    await ledger.accounts.withdraw('test', 'cheque', 'tester');
    expect((await balances(ledger)).permisionario).toBe('35890.40');
  });

  test('an invoice that went out earlier may have been paid earlier', async () => {
    const ledger = await given([
      { kind: 'invoice-received', date: '2025-07-10', ...JUNE },
      pay({ date: '2025-07-20' }),
    ]);
    expect((await balances(ledger)).permisionario).toBe('0.00');
  });

  test('an offset cancels the smaller debt against the larger', async () => {
    const offset = { kind: 'offset', date: TODAY, ...JUNE, against: { ...JUNE, payer: 'suministrador' } };
    const ledger = await given([offset], { sold: true });
    expect(await documents(ledger)).toMatchObject([
      { offset: '9860.00', outstanding: '26030.40' },
      { offset: '9860.00', status: 'settled' },
    ]);
    expect((await ledger.accounts.list('test'))[0]).toMatchObject({ owes: '26030.40', isOwed: '0.00' });
  });
});

describe('a dispute', () => {
  test('that ends in an agreed amount yields an adjustment, due in 10 business days', async () => {
    const ledger = await given([dispute(), uphold()]);
    expect(await ledger.billing.resettle('test', BY)).toMatchObject([
      {
        lines: [{ code: 'CMIN', point: null, amount: '-1000.00' }],
        total: '-1160.00',
        cause: 'upheld-dispute',
        corrects: NUMBER,
        dueDate: '2025-12-15',
      },
    ]);
    expect(await cmin(ledger)).toMatchObject({
      amount: '22040.00',
      agreed: { dispute: 'd1', calculatedAmount: '23040.00' },
    });
    expect(await ledger.billing.resettle('test', BY)).toEqual([]);
  });

  test('keeps its amount through later resettlements and what-ifs, and every version replays', async () => {
    const ledger = await given([dispute(), uphold()]);
    await ledger.billing.resettle('test', BY);
    await ledger.readings.ingest(steady('a', '2025-06', 900, { revision: 1 }), 'tester');

    const [adjustment] = await ledger.billing.resettle('test', BY);
    expect(adjustment).toMatchObject({
      cause: 'corrected-readings',
      lines: [{ code: 'CONEXOS', amount: '800.00' }],
    });
    expect(await cmin(ledger)).toMatchObject({
      amount: '22040.00',
      agreed: { calculatedAmount: '25920.00' },
    });
    expect((await cmin(ledger, 1))!.amount).toBe('23040.00');
    expect(await verify(ledger, 'test')).toMatchObject({ versions: 3, doubts: [] });
    const amendments = [{ from: '2025-06', terms: { convenio: { m: { amount: 1 } } } }];
    expect((await whatIf(ledger, 'test', { amendments })).lines).toEqual([]);
  });

  test('keeps its amount where the calculation comes to 0', async () => {
    const ledger = await given([dispute(), uphold()]);
    await ledger.contracts.amend(
      'test',
      { from: '2025-06', terms: { convenio: { m: { amount: 0 } } } },
      'tester',
    );
    await ledger.billing.resettle('test', BY);
    expect(await cmin(ledger)).toMatchObject({ amount: '22040.00', agreed: { calculatedAmount: '0.00' } });
  });

  test('whose upholding is withdrawn goes back to the calculation', async () => {
    const ledger = await given([dispute(), uphold()]);
    await ledger.billing.resettle('test', BY);
    await expect(ledger.accounts.withdraw('test', 'd1', 'tester')).rejects.toThrow('Withdraw that first');
    await ledger.accounts.withdraw('test', 'u1', 'tester');
    expect(await ledger.billing.resettle('test', BY)).toMatchObject([{ total: '1160.00' }]);
    expect(await ledger.accounts.disputes('test')).toMatchObject([{ status: 'open' }]);
  });

  test("names the adjustment of a corrected input, for the disputed invoice's payer alone", async () => {
    const ledger = await given([dispute()]);
    await ledger.readings.ingest(steady('a', '2025-06', 1100, { revision: 1 }), 'tester');
    await record(ledger, uphold({ agreed: [] }));
    expect(await ledger.billing.resettle('test', BY)).toMatchObject([
      { payer: 'permisionario', cause: 'upheld-dispute' },
      { payer: 'a', cause: 'corrected-readings' },
    ]);
  });

  test('that is rejected changes no amount, and one after 30 days is marked late', async () => {
    const received = { kind: 'statement-received', month: '2025-06', date: '2025-07-10' };
    const rejected = { kind: 'dispute-rejected', dispute: 'd1', date: '2025-08-11' };
    const ledger = await given([
      received,
      dispute({ date: '2025-08-09' }),
      rejected,
      dispute({ id: 'd2', date: '2025-08-10' }),
    ]);
    expect(await ledger.billing.resettle('test', BY)).toEqual([]);
    expect(await ledger.accounts.disputes('test')).toMatchObject([
      { status: 'rejected', late: false, lines: [{ code: 'CMIN', billed: '23040.00', claimed: '20000.00' }] },
      { status: 'open', late: true },
    ]);
  });

  test('gives a credit that lowers an unpaid invoice', async () => {
    const ledger = await given([dispute(), uphold()]);
    await ledger.billing.resettle('test', BY);
    await record(ledger, pay());
    expect(await documents(ledger)).toMatchObject([
      { paid: '34730.40', credited: '1160.00', status: 'settled' },
      { credited: '-1160.00', status: 'settled' },
    ]);
  });

  test('gives a credit that is owed back where the invoice is paid at its face value', async () => {
    const ledger = await given([dispute(), uphold()]);
    await ledger.billing.resettle('test', BY);
    await record(ledger, pay({ amount: '35890.40' }));
    expect((await balances(ledger)).permisionario).toBe('-1160.00');
    await expect(record(ledger, pay({ kind: 'refund', amount: 1161 }))).rejects.toThrow('credit of 1160.00');
    await record(ledger, pay({ kind: 'refund' }));
    expect((await balances(ledger)).permisionario).toBe('0.00');
  });

  test("relates its credit to the invoice's fiscal UUID", async () => {
    const ledger = await given([dispute(), uphold(), { kind: 'fiscal-uuid', ...JUNE, uuid: UUID }]);
    const [{ corrects }] = await ledger.billing.resettle('test', BY);
    expect((await ledger.accounts.fiscalUuids('test')).get(corrects!)).toBe(UUID.toUpperCase());
  });
});

const received = { kind: 'invoice-received', date: TODAY, ...JUNE };
const stamp = { kind: 'fiscal-uuid', ...JUNE, uuid: UUID };
test.each<[string, object[], object, string]>([
  [
    'an overpayment',
    [pay({ amount: 35890 })],
    pay({ amount: 0.41 }),
    `0.41 overpays ${NUMBER}, of which 0.40`,
  ],
  ['paying twice', [pay()], pay({ id: 'again' }), 'Nothing is left to pay'],
  ['a fraction of a centavo', [], pay({ amount: 1.001 }), 'at most 2 decimals'],
  ['a payment of 0', [], pay({ amount: 0 }), 'must be above 0'],
  ['a payment before issue', [], pay({ date: '2025-11-30' }), `before ${NUMBER} was issued`],
  ['a payment to come', [], pay({ date: '2025-12-02' }), 'is in the future'],
  ['a refund of no credit', [], pay({ kind: 'refund' }), 'No credit is left'],
  ['an open month', [], pay({ month: '2025-07' }), '2025-07 is not a closed month'],
  ['an unknown payer', [], pay({ payer: 'permisionaro' }), 'Did you mean "permisionario"?'],
  ['an unknown adjustment', [], pay({ adjustment: 1 }), 'has no adjustment 1'],
  ['two names for a document', [], pay({ invoice: NUMBER }), 'in one way'],
  ['a taken id', [pay({ id: 'x', amount: 1 })], pay({ id: 'x', amount: 2 }), 'on file with other content'],
  [
    'an offset between others',
    [],
    pay({ kind: 'offset', against: { ...JUNE, payer: 'a' } }),
    'owe each other',
  ],
  ['an offset against itself', [], pay({ kind: 'offset', against: JUNE }), 'owe each other'],
  ['a receipt within the month', [], { ...received, date: '2025-06-30' }, 'is not after 2025-06'],
  ['a second receipt', [received], { ...received, date: '2025-11-28' }, 'was received on 2025-12-01'],
  ['a malformed UUID', [], { ...stamp, uuid: '123' }, 'is not a fiscal UUID'],
  ["another document's UUID", [stamp], { ...stamp, payer: 'a' }, `${NUMBER} has the fiscal UUID`],
  [
    'a dispute of an unknown invoice',
    [],
    dispute({ invoice: 'x', month: null, payer: null }),
    '"x" is not an invoice',
  ],
  [
    'a dispute of an unknown line',
    [],
    dispute({ lines: [{ code: 'PES' }] }),
    'PES is not among the lines billed',
  ],
  ['a second dispute of a line', [dispute()], dispute({ id: 'd2' }), 'is still open'],
  ['resolving an unknown dispute', [], uphold(), '"d1" is not a dispute'],
  [
    'resolving twice',
    [dispute(), uphold()],
    { kind: 'dispute-rejected', dispute: 'd1', date: TODAY },
    'was upheld on',
  ],
  ['resolving too soon', [dispute()], uphold({ date: '2025-11-30' }), 'before the dispute was raised'],
  [
    'agreeing on another line',
    [dispute()],
    uphold({ agreed: [{ code: 'CFAC', amount: 1 }] }),
    'lines in dispute: CMIN',
  ],
])('%s is refused, and stores nothing', async (_, before, entry, reason) => {
  const ledger = await given(before);
  const stored = await eventTypes(ledger.store);
  await expect(record(ledger, entry)).rejects.toThrow(reason);
  expect(await eventTypes(ledger.store)).toEqual(stored);
});

describe("a folder's entries", () => {
  const send = (ledger: Ledger, entries: object[]) =>
    ledger.accounts.importFolder('test', parseAccountEntries(entries), 'tester');
  const inJuly = pay({ date: '2025-07-25', amount: 1000 });

  test('may be older than the documents, and are stored once', async () => {
    const ledger = await given();
    expect(await send(ledger, [inJuly])).toEqual({ recorded: 1, withdrawn: 0, waiting: 0 });
    expect(await send(ledger, [inJuly])).toEqual({ recorded: 0, withdrawn: 0, waiting: 0 });
  });

  test('replace what was edited, and leave alone what came in other ways', async () => {
    const ledger = await given([pay({ amount: 90.4 })]);
    await send(ledger, [inJuly]);
    expect(await send(ledger, [{ ...inJuly, amount: 1800 }])).toEqual({
      recorded: 1,
      withdrawn: 1,
      waiting: 0,
    });
    expect((await balances(ledger)).permisionario).toBe('34000.00');
  });

  test('wait for their month, and for the adjustment of an upheld dispute', async () => {
    const ledger = await given();
    const entries = [
      pay({ kind: 'refund', date: '2025-08-20' }),
      uphold({ date: '2025-08-04' }),
      dispute({ date: '2025-08-01' }),
      pay({ date: '2025-07-25' }),
      pay({ month: '2025-07' }),
    ];
    expect(await send(ledger, entries)).toEqual({ recorded: 3, withdrawn: 0, waiting: 2 });
    await ledger.billing.resettle('test', BY);
    expect(await send(ledger, entries)).toEqual({ recorded: 1, withdrawn: 0, waiting: 1 });
    expect((await balances(ledger)).permisionario).toBe('0.00');
  });

  test('can reword a dispute that has ended, with no new adjustment', async () => {
    const ledger = await given();
    await send(ledger, [dispute(), uphold()]);
    await ledger.billing.resettle('test', BY);
    expect(await send(ledger, [dispute({ reason: 'Reworded' }), uphold()])).toMatchObject({
      recorded: 2,
      withdrawn: 2,
    });
    expect(await ledger.billing.resettle('test', BY)).toEqual([]);
  });

  test('do not bring back a payment that was withdrawn by other means', async () => {
    const ledger = await given();
    const cheque = { ...inJuly, id: 'cheque' };
    await send(ledger, [cheque]);
    await ledger.accounts.withdraw('test', 'cheque', 'tester');
    expect(await send(ledger, [cheque])).toMatchObject({ recorded: 0 });
    expect(await send(ledger, [{ ...cheque, date: '2025-07-28' }])).toMatchObject({ recorded: 1 });
  });

  test('wait for an adjustment that they name by its place', async () => {
    expect(await send(await given(), [pay({ adjustment: 1 })])).toMatchObject({ recorded: 0, waiting: 1 });
  });

  test('are all refused where one is', async () => {
    const ledger = await given();
    await expect(send(ledger, [inJuly, pay({ amount: 35000 })])).rejects.toThrow(
      'entries[1], amount: 35000.00 overpays',
    );
    expect(await ledger.accounts.entries('test')).toEqual([]);
  });
});
