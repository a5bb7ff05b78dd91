import { CHARGES } from '../../../regulation/src/testing/builder';
import { Ledger } from '../ledger';
import {
  BY,
  CLOCK,
  eventTypes,
  expectBilledAsFresh,
  steady,
  steadyLedger,
  tariffRow,
} from '../testing/steady-ledger';

async function closedLedger(options = {}) {
  const ledger = await steadyLedger(options);
  await ledger.billing.closeThrough('test', '2025-08', BY);
  return ledger;
}

const changedMonths = async (ledger: Ledger) => [...(await ledger.billing.changedMonths('test')).keys()];
const brief = (documents: readonly any[]) =>
  documents.map(({ month, payer, subtotal, cause }) => [month, payer, subtotal, cause]);

describe('a close', () => {
  test('issues an invoice to each party that owes, numbered in its series', async () => {
    const { invoices } = await (await steadyLedger()).billing.close('test', '2025-06', BY);
    // 800 kW for 720 hours at 0.04, and 0.4 × 20 on a mean of 800 kW.
    expect(invoices).toEqual([
      {
        contract: 'test',
        month: '2025-06',
        number: 'test-suministrador-000001',
        payer: 'permisionario',
        payee: 'suministrador',
        lines: [
          { code: 'CFAC', point: null, amount: '500.00' },
          { code: 'CMIN', point: null, amount: '23040.00' },
          { code: 'ADMIN', point: null, amount: '1000.00' },
          { code: 'CONEXOS', point: null, amount: '6400.00' },
        ],
        subtotal: '30940.00',
        vat: '4950.40',
        total: '35890.40',
        issueDate: '2025-12-01',
        dueDate: '2025-12-15',
        vatPercent: '16',
        parties: { issuer: null, receiver: null },
      },
      expect.objectContaining({
        number: 'test-suministrador-000002',
        payer: 'a',
        total: '580.00',
        dueDate: '2025-12-11',
      }),
    ]);
  });

  test('eight that race from two processes bill once and all get the same invoices', async () => {
    const ledger = await steadyLedger();
    const both = [ledger, new Ledger(ledger.store)];
    const answers = await Promise.all(
      Array.from({ length: 8 }, (_, i) => both[i % 2]!.billing.close('test', '2025-06', BY)),
    );
    for (const answer of answers) expect(answer).toEqual(answers[0]);
    expect(await eventTypes(ledger.store, ['ledger'])).toEqual([
      'MonthClosed',
      'InvoiceIssued',
      'InvoiceIssued',
    ]);
  });

  test('a preview and a dry run show what it issues, and leave no trace', async () => {
    const ledger = await steadyLedger();
    const head = await ledger.store.head();
    const preview = await ledger.statements.get('test', '2025-07');
    const dry = await ledger.billing.closeThrough('test', '2025-07', { ...BY, dryRun: true });
    expect(await ledger.store.head()).toBe(head);
    expect(await ledger.billing.closeThrough('test', '2025-07', BY)).toEqual(dry);
    expect(await ledger.statements.get('test', '2025-07')).toMatchObject({
      status: 'closed',
      lines: preview.lines,
    });
  });

  test('months close in order, within the contract, and only with all their inputs', async () => {
    const ledger = await steadyLedger({ terms: { lastMonth: '2025-10' } });
    await expect(ledger.billing.close('test', '2025-07', BY)).rejects.toThrow('Close 2025-06 before 2025-07');
    await expect(ledger.billing.close('test', '2025-05', BY)).rejects.toThrow('before the first month');
    await expect(ledger.billing.close('test', '2025-11', BY)).rejects.toThrow('after the last month');
    await expect(ledger.billing.closeThrough('test', '2025-09', BY)).rejects.toThrow(
      'Meter "PI" has no reading from 2025-09-01T00:00',
    );
    expect(await eventTypes(ledger.store, ['ledger'])).toEqual([]);
  });

  test('months invoiced elsewhere build the bank and issue nothing, even when corrected', async () => {
    const ledger = await steadyLedger({ terms: { billedThrough: '2025-06' } });
    const { invoices } = await ledger.billing.close('test', '2025-07', BY);
    expect(invoices.map(({ month }) => month)).toEqual(['2025-07', '2025-07']);
    expect((await ledger.statements.get('test', '2025-07')).loads.a!.compensatedKwh).not.toEqual({});

    await ledger.readings.ingest(steady('a', '2025-06', 900, { revision: 1 }), 'x');
    expect((await ledger.billing.resettle('test', BY)).map(({ month }) => month)).toEqual([
      '2025-07',
      '2025-07',
    ]);
  });

  test('without its market-charge notice a month has a preview and cannot close', async () => {
    const ledger = await steadyLedger({ terms: { convenio: { marketChargeFrom: '2025-06-01' } } });
    expect((await ledger.statements.get('test', '2025-06')).status).toBe('preview');
    await expect(ledger.billing.close('test', '2025-06', BY)).rejects.toThrow(
      'Give a market-charge notice for 2025-06',
    );
  });
});

describe('a resettlement', () => {
  test('carries a corrected reading through the bank, as far as it reaches', async () => {
    const ledger = await closedLedger();
    await ledger.readings.ingest(steady('PI', '2025-06', 900, { revision: 1 }), 'x');
    expect(await changedMonths(ledger)).toEqual(['2025-06']);

    // June's amounts stand. July has 72,000 kWh less to compensate with: 0.04 less for each, and more normal supply.
    const adjustments = await ledger.billing.resettle('test', BY);
    expect(adjustments).toMatchObject([
      {
        month: '2025-07',
        number: 'test-suministrador-000007',
        corrects: 'test-suministrador-000003',
        subtotal: '-2880.00',
      },
      {
        month: '2025-07',
        number: 'test-suministrador-000008',
        corrects: 'test-suministrador-000004',
        payer: 'a',
      },
    ]);
    expect(adjustments[0]).toMatchObject({
      cause: 'corrected-readings',
      reasons: [expect.stringMatching(/^Carried through the bank: Readings of meter PI in 2025-06/)],
    });
    const versions = (await ledger.billing.ledger('test')).months.map(({ version }) => version);
    expect(versions).toEqual([2, 2, 2]);
    await expectBilledAsFresh(
      ledger,
      await steadyLedger({ kw: { '2025-06': [900, 800], '2025-07': [400, 800], '2025-08': [800, 800] } }),
    );

    const head = await ledger.store.head();
    expect(await ledger.billing.resettle('test', BY)).toEqual([]);
    expect(await ledger.store.head()).toBe(head);
  });

  test('keeps every earlier version, with its 5-minute detail', async () => {
    const ledger = await closedLedger();
    const first = await ledger.statements.get('test', '2025-06');
    await ledger.readings.ingest(steady('PI', '2025-06', 900, { revision: 1 }), 'x');
    expect(await ledger.statements.get('test', '2025-06')).toEqual(first);
    await ledger.billing.resettle('test', BY);

    expect(await ledger.statements.get('test', '2025-06', 1)).toEqual(first);
    expect((await ledger.statements.flows('test', '2025-06', 1)).generatedW[0]).toBe(1_000_000);
    expect((await ledger.statements.flows('test', '2025-06')).generatedW[0]).toBe(900_000);
    await expect(ledger.statements.get('test', '2025-06', 3)).rejects.toThrow('Its versions are 1 to 2');
  });

  test("goes with the next close, and with that close's repeats", async () => {
    const ledger = await steadyLedger();
    await ledger.billing.close('test', '2025-06', BY);
    await ledger.contracts.amend(
      'test',
      { from: '2025-06', terms: { convenio: { adminChargePerLoad: 600 } } },
      'x',
    );
    const july = await ledger.billing.close('test', '2025-07', BY);
    expect(brief(july.adjustments)).toEqual([['2025-06', 'permisionario', '100.00', 'amendment']]);
    expect(await ledger.billing.close('test', '2025-07', BY)).toEqual(july);
  });

  test('that was cut off between its appends is answered whole by the close that finishes it', async () => {
    const ledger = await steadyLedger({ appendBytes: 1 });
    await ledger.billing.close('test', '2025-06', BY);
    await ledger.readings.ingest(steady('a', '2025-06', 900, { revision: 1 }), 'tester');
    const append = ledger.store.append.bind(ledger.store);
    jest.spyOn(ledger.store, 'append').mockImplementationOnce(append).mockRejectedValueOnce(new Error('cut'));
    await expect(ledger.billing.close('test', '2025-07', BY)).rejects.toThrow('cut');

    const issued = await ledger.billing.close('test', '2025-07', BY);
    expect(issued.adjustments).toContainEqual(expect.objectContaining({ month: '2025-06' }));
    expect(await ledger.billing.close('test', '2025-07', BY)).toEqual(issued);
  });

  test('that was cut off leaves the next month marked, so that an unattended one finishes it', async () => {
    const ledger = await closedLedger({ appendBytes: 1 });
    await ledger.readings.ingest(steady('a', '2025-06', 900, { revision: 1 }), 'tester');
    const append = ledger.store.append.bind(ledger.store);
    jest.spyOn(ledger.store, 'append').mockImplementationOnce(append).mockRejectedValueOnce(new Error('cut'));
    await expect(ledger.billing.resettle('test', BY)).rejects.toThrow('cut');

    expect(await changedMonths(ledger)).toEqual(['2025-07']);
    expect(await ledger.billing.resettle('test', BY)).toMatchObject([
      { month: '2025-07', payer: 'permisionario', cause: 'corrected-readings' },
      { month: '2025-07', payer: 'a', cause: 'corrected-readings' },
    ]);
    expect(await changedMonths(ledger)).toEqual([]);
  });

  test('a late notice bills a party that had no invoice, and its withdrawal takes it back', async () => {
    const ledger = await closedLedger();
    const { id } = await ledger.contracts.notify('test', { kind: 'sale', month: '2025-06', kwh: 1000 }, 'x');
    const [sale] = await ledger.billing.resettle('test', BY);
    expect(sale).toMatchObject({
      number: 'test-permisionario-000001',
      subtotal: '850.00',
      cause: 'notice',
      corrects: null,
    });

    await ledger.contracts.withdraw('test', 'notices', id, 'x');
    await ledger.billing.resettle('test', BY);
    await expectBilledAsFresh(ledger, await steadyLedger());
  });

  test('only prices that a month rests on mark it', async () => {
    const ledger = await closedLedger();
    const ctcp = [{ region: 'Oriente', startMs: CLOCK.spanOf('2025-07').fromMs, price: '9' }];
    await ledger.prices.publish(
      { tariffs: [tariffRow('2025-07', CHARGES, 'Norte'), tariffRow('2025-10')], ctcp },
      null,
      'x',
    );
    expect(await changedMonths(ledger)).toEqual([]);

    await ledger.prices.publish({ tariffs: [tariffRow('2025-08', { fijo: 700 }, 'ORIENTE')] }, null, 'x');
    expect(await changedMonths(ledger)).toEqual(['2025-08']);
    expect(brief(await ledger.billing.resettle('test', BY))).toEqual([
      ['2025-08', 'a', '200.00', 'corrected-prices'],
    ]);
  });

  test("a contract's own price prevails, also one that comes after the close", async () => {
    const ledger = await closedLedger();
    await ledger.prices.publish({ tariffs: [tariffRow('2025-08', { fijo: 450 })] }, 'test', 'x');
    await ledger.prices.publish({ tariffs: [tariffRow('2025-08', { fijo: 700 })] }, null, 'x');
    expect(brief(await ledger.billing.resettle('test', BY))).toEqual([
      ['2025-08', 'a', '-50.00', 'corrected-prices'],
    ]);
  });

  test('a change that moves no figure clears the mark without a new version', async () => {
    const ledger = await closedLedger();
    await ledger.readings.ingest(steady('a', '2025-08', 800, { revision: 1 }), 'x');
    expect(await ledger.billing.resettle('test', BY)).toEqual([]);
    expect(await changedMonths(ledger)).toEqual([]);
    expect((await ledger.statements.get('test', '2025-08')).version).toBe(1);
  });

  test('a corrected rate of IVA adjusts the IVA alone', async () => {
    const ledger = await closedLedger();
    await ledger.contracts.amend('test', { from: '2025-06', terms: { vatPercent: 8 } }, 'x');
    expect((await ledger.billing.resettle('test', BY))[0]).toMatchObject({
      lines: [],
      subtotal: '0.00',
      vat: '-2475.20',
    });
    await expectBilledAsFresh(ledger, await steadyLedger(), 8);
  });

  test("an emergency's month is marked by a correction to the interval before it, in the month before", async () => {
    const ledger = await steadyLedger();
    await ledger.contracts.notify(
      'test',
      { kind: 'unreceivable', from: '2025-08-01', to: '2025-08-02', settle: 'pay' },
      'x',
    );
    await ledger.billing.closeThrough('test', '2025-08', BY);
    await ledger.readings.ingest(steady('PI', '2025-07', 0, { revision: 1 }).slice(-1), 'x');
    expect(await changedMonths(ledger)).toEqual(['2025-07', '2025-08']);
  });
});

describe('a preview', () => {
  test('runs to the first gap, on the last known prices, and says so', async () => {
    const ledger = await steadyLedger({
      kw: { '2025-06': [800, 800], '2025-07': [800, 800], '2025-08': [800, 800], '2025-09': [800, 800] },
    });
    await ledger.readings.ingest(
      [...steady('PI', '2025-10', 1000).slice(0, 30), ...steady('a', '2025-10', 800).slice(0, 24)],
      'x',
    );
    const { provisional, bank } = await ledger.statements.get('test', '2025-10');
    expect(provisional).toMatchObject({ until: '2025-10-02T00:00:00-06:00', complete: false });
    expect(provisional!.assumedPrices).toContain(
      'fijo of tariff GDMTH, region Oriente, for 2025-10 is that of 2025-09',
    );
    expect(bank.lots.reduce((kwh, lot) => kwh + Number(lot.kwh), 0)).toBe(200 * 24);
    await expect(ledger.statements.get('test', '2025-11')).rejects.toThrow(
      '2025-10 lacks readings from 2025-10-02T00:00',
    );
  });
});
