import { Ledger } from '../ledger';
import { BY, steady, steadyLedger } from '../testing/steady-ledger';
import { tampered } from '../testing/tampered';
import { reconcileWith } from './reconcile';
import { verify } from './verify';
import { whatIf } from './what-if';

describe('what-if', () => {
  const dearer = { amendments: [{ from: '2025-07', terms: { convenio: { m: { amount: '0.05' } } } }] };

  test.each(['open', 'closed'])('replays %s months with the change, and stores nothing', async (state) => {
    const ledger = await steadyLedger();
    if (state === 'closed') await ledger.billing.closeThrough('test', '2025-08', BY);
    const head = await ledger.store.head();
    const { months, lines, parties } = await whatIf(ledger, 'test', dearer);

    // July transports 400 kW × 744 h and the bank's 144,000 kWh; August 800 kW × 744 h.
    expect(months).toEqual(['2025-07', '2025-08']);
    expect(lines).toEqual([
      {
        month: '2025-07',
        code: 'CMIN',
        point: null,
        payer: 'permisionario',
        before: '17664.00',
        after: '22080.00',
      },
      {
        month: '2025-08',
        code: 'CMIN',
        point: null,
        payer: 'permisionario',
        before: '23808.00',
        after: '29760.00',
      },
    ]);
    expect(parties.map(({ party, difference }) => [party, difference])).toEqual([
      ['permisionario', '10368.00'],
      ['suministrador', '-10368.00'],
      ['a', '0.00'],
    ]);
    expect(await ledger.store.head()).toBe(head);
  });

  test('a sale shows as a new line, and in the bank that is left', async () => {
    const result = await whatIf(
      await steadyLedger(),
      'test',
      { notices: [{ kind: 'sale', month: '2025-06', kwh: 44_000 }] },
      '2025-06',
    );
    expect(result.lines).toMatchObject([
      { code: 'PES', payer: 'suministrador', before: '0.00', after: '37400.00' },
    ]);
    expect(result.bankKwh).toEqual({ before: '144000.000', after: '100000.000' });
  });

  test.each([{}, { amendments: [], notices: [] }])('%j changes no line', async (patch) => {
    const result = await whatIf(await steadyLedger(), 'test', patch, '2025-06');
    expect(result).toMatchObject({ months: ['2025-06'], lines: [] });
  });

  test.each([
    [{ amendment: [] }, 'Did you mean "amendments"?'],
    [
      { amendments: [{ from: '2025-07', terms: { loads: { a: { selfSupplyShare: 0.5 } } } }] },
      'must add up to 1',
    ],
    [
      { amendments: [{ from: '2025-07', terms: { loads: { a: { meter: 'new' } } } }] },
      '2025-07 lacks readings',
    ],
  ])('%j is refused', async (patch, reason) => {
    await expect(whatIf(await steadyLedger(), 'test', patch)).rejects.toThrow(reason);
  });
});

describe('reconcile', () => {
  const line = (code: string, amount: string, point: string | null = null, month = '2025-06') => ({
    month,
    code,
    point,
    amount,
  });

  test('gives the lines that differ, are missing or are unknown, with our working', async () => {
    const theirs = [
      line('CFAC', '500.00'),
      line('CMIN', '23100.00'),
      line('ADMIN', '1000.00'),
      line('NS_FIXED', '500.00', 'A'),
      line('DAP', '9.00'),
    ];
    const { discrepancies } = await reconcileWith(await steadyLedger(), 'test', theirs);
    expect(discrepancies).toMatchObject([
      {
        code: 'CMIN',
        ours: '23040.00',
        theirs: '23100.00',
        difference: '60.00',
        clause: 'Convenio SEXTA, OCTAVA',
      },
      { code: 'CONEXOS', ours: '6400.00', theirs: '0.00', difference: '-6400.00', doubt: 'unmatched' },
      { code: 'DAP', ours: '0.00', theirs: '9.00', clause: null, formula: null, doubt: 'unknown-label' },
    ]);
    expect(discrepancies[0]!.inputs).toContainEqual(
      expect.objectContaining({ name: 'ETPR', value: '576000' }),
    );
  });

  test('understands our titles and the names of points, and leaves totals alone', async () => {
    const ledger = await steadyLedger({ terms: { loads: { a: { name: 'Acería, S.A.' } } } });
    const theirs = [
      line('ADMINISTRATION OF THE CONVENIO', '500.00', 'PI'),
      line('Costo mínimo (CMIN)', '23040.00'),
      line('admin', '1000.00'),
      line('Servicios Conexos (acordado)', '6400.00'),
      line('Normal supply: fixed charge, ACERIA, S.A. (a)', '500.00'),
      ...['Subtotal', 'I.V.A. 16 %', 'Total a pagar'].map((label) => line(label, '1.00')),
    ];
    const title = (code: string) => (code === 'CMIN' ? 'Costo mínimo' : code);
    expect((await reconcileWith(ledger, 'test', theirs, title)).discrepancies).toEqual([]);
    await expect(reconcileWith(ledger, 'test', [...theirs, line('CONEXOS', '1.00')], title)).rejects.toThrow(
      'are the same line, CONEXOS',
    );
  });

  test.each([null, 'nadie'])(
    "a load's line with the point %s is a question, and so is ours",
    async (point) => {
      const { discrepancies } = await reconcileWith(await steadyLedger(), 'test', [
        line('NS_FIXED', '500.00', point),
      ]);
      expect(discrepancies.filter(({ doubt }) => doubt)).toMatchObject([
        { code: 'NS_FIXED', point: 'a', doubt: 'unmatched' },
        { code: 'NS_FIXED', point, doubt: 'unknown-point' },
      ]);
    },
  );

  test('refuses a month of which we have only a part', async () => {
    await expect(
      reconcileWith(await steadyLedger(), 'test', [line('CFAC', '1.00', null, '2025-09')]),
    ).rejects.toThrow('is provisional');
  });
});

describe('verify', () => {
  async function history() {
    const ledger = await steadyLedger();
    await ledger.billing.closeThrough('test', '2025-07', BY);
    await ledger.readings.ingest(steady('PI', '2025-06', 900, { revision: 1 }), 'x');
    await ledger.contracts.notify('test', { kind: 'sale', month: '2025-06', kwh: 1000 }, 'x');
    await ledger.billing.close('test', '2025-08', BY);
    return ledger;
  }

  test('passes on every version, whatever has been corrected since', async () => {
    const ledger = await history();
    await ledger.readings.ingest(steady('a', '2025-07', 700, { revision: 1 }), 'x');
    expect(await verify(new Ledger(ledger.store), 'test')).toEqual({
      contract: 'test',
      months: 3,
      versions: 5,
      documents: 9,
      digest: expect.any(String),
      confirmed: [],
      doubts: [],
      changedMonths: ['2025-07'],
    });
  });

  test.each<[string, (event: any) => unknown, string]>([
    [
      "an invoice's line",
      ({ type, data }) => type === 'InvoiceIssued' && (data.lines[0].amount = '1.00'),
      "off the statement's lines",
    ],
    [
      "an adjustment's total",
      ({ type, data }) => type === 'AdjustmentIssued' && (data.total = '1.00'),
      'does not add up',
    ],
    [
      'a number',
      ({ data }) => data.number?.endsWith('03') && (data.number = 'x'),
      'its series has test-suministrador-000003',
    ],
    [
      'a price',
      ({ data }) => data.tariffs?.forEach((row: any) => (row.charges.fijo = '501')),
      'recorded as 500.00, and its events give 501.00',
    ],
    [
      'the bank',
      ({ type, data }) => type === 'MonthClosed' && (data.closing.lots = []),
      'other closing balances',
    ],
    [
      "an invoice's due date",
      ({ type, data }) => type === 'InvoiceIssued' && (data.dueDate = '2026-03-01'),
      'has the dueDate "2026-03-01"',
    ],
    [
      "an adjustment's due date",
      ({ data }) => data.cause && (data.dueDate = '2026-03-01'),
      'has the dueDate "2026-03-01"',
    ],
    ['a day of issue', ({ data }) => data.issueDate && (data.issueDate = '2025-11-30'), 'has the issueDate'],
    ['a cause', ({ data }) => data.corrects && (data.cause = 'amendment'), 'is not among the changes'],
    ['the invoice corrected', ({ data }) => data.corrects && (data.corrects = null), 'has the corrects null'],
    ['a rate', ({ data }) => data.vatPercent && (data.vatPercent = '8'), 'has the vatPercent'],
    ['a party', ({ data }) => data.parties && (data.parties.receiver = { rfc: 'X' }), 'has the parties'],
    [
      'the agreed amounts',
      ({ data }) =>
        data.basis && (data.basis.agreed = [{ code: 'CFAC', point: null, amount: '500.00', dispute: 'x' }]),
      'disputes that were upheld',
    ],
  ])('catches a change to %s', async (_, change, message) => {
    const { doubts } = await verify(tampered((await history()).store, change), 'test');
    expect(doubts).toContainEqual(
      expect.objectContaining({ kind: 'mismatch', message: expect.stringContaining(message) }),
    );
  });

  test('a version of the rules that no release had excuses nothing', async () => {
    const ledger = tampered((await history()).store, ({ data }) => {
      data.tariffs?.forEach((row: any) => (row.charges.fijo = '501'));
      if (data.basis) data.basis.rules = 0;
    });
    expect(new Set((await verify(ledger, 'test')).doubts.map(({ kind }) => kind))).toEqual(
      new Set(['mismatch']),
    );
    expect((await ledger.billing.changedMonths('test')).get('2025-06')).toMatchObject([
      { cause: 'corrected-rules' },
    ]);
  });
});
