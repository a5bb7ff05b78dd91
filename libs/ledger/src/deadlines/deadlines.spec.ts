import type { Ledger } from '../ledger';
import { BY, steadyLedger } from '../testing/steady-ledger';
import type { Deadline } from './deadline';
import { listDeadlines } from './deadlines';
import { icalendarOf } from './icalendar';

// June is closed on Monday 1 December 2025. 16 September and 17 November are holidays.
const JUNE = { month: '2025-06', payer: 'permisionario' };
const NUMBER = 'test-suministrador-000001';

async function given(entries: object[] = [], terms = {}) {
  const ledger = await steadyLedger({ terms, kw: { '2025-06': [1000, 800] } });
  await ledger.billing.close('test', '2025-06', BY);
  for (const entry of entries) await ledger.accounts.record('test', entry, 'tester');
  return ledger;
}

async function due(ledger: Ledger, kind: Deadline['kind'], asOf?: string) {
  const all = await listDeadlines(ledger, ['test'], asOf);
  return all.filter((each) => each.kind === kind).map(({ dueDate, status }) => `${dueDate} ${status}`);
}

test('a statement is due 10 business days after each open month', async () => {
  expect(await due(await given([], { extraHolidays: ['2025-10-13'] }), 'statement', '2025-09-12')).toEqual([
    '2025-08-14 overdue',
    '2025-09-12 upcoming',
    '2025-10-15 upcoming',
  ]);
});

test('months that were invoiced elsewhere, or follow the last, have none', async () => {
  const ledger = await steadyLedger({ kw: {}, terms: { billedThrough: '2025-07', lastMonth: '2025-08' } });
  expect(await due(ledger, 'statement')).toEqual(['2025-09-12 overdue']);
  expect([await due(ledger, 'bank-year-end'), await due(ledger, 'convenio-review')]).toEqual([[], []]);
});

test("an invoice is due 5 business days after the statement's receipt, until it is received", async () => {
  const statement = { kind: 'statement-received', month: '2025-06', date: '2025-09-12' };
  expect(await due(await given(), 'invoice')).toEqual([]);
  expect(await due(await given([statement]), 'invoice')).toEqual(['2025-09-22 overdue']);
  expect(
    await due(await given([statement, { kind: 'invoice-received', date: '2025-09-19', ...JUNE }]), 'invoice'),
  ).toEqual([]);
});

test("a receipt moves a payment's deadline, and never the invoice's due date", async () => {
  const ledger = await given();
  // The load has 10 calendar days, and the permisionario 10 business days.
  expect(await due(ledger, 'payment')).toEqual(['2025-12-11 upcoming', '2025-12-15 upcoming']);

  await ledger.accounts.record('test', { kind: 'invoice-received', date: '2025-11-10', ...JUNE }, 'tester');
  await ledger.accounts.record(
    'test',
    { kind: 'payment', date: '2025-12-01', amount: 890.4, ...JUNE },
    'tester',
  );
  await ledger.accounts.record(
    'test',
    { kind: 'payment', date: '2025-12-01', ...JUNE, payer: 'a' },
    'tester',
  );
  expect((await listDeadlines(ledger, ['test'])).filter(({ kind }) => kind === 'payment')).toMatchObject([
    {
      id: `payment:${NUMBER}`,
      dueDate: '2025-11-25',
      daysLeft: -6,
      party: 'permisionario',
      amount: '35000.00',
    },
  ]);
  expect((await ledger.statements.get('test', '2025-06')).invoices[0].dueDate).toBe('2025-12-15');
});

test('the dispute window lasts 30 calendar days, and then is gone', async () => {
  expect(await due(await given(), 'dispute-window')).toEqual(['2025-12-31 upcoming']);
  const ledger = await given([{ kind: 'statement-received', month: '2025-06', date: '2025-07-14' }]);
  expect(await due(ledger, 'dispute-window', '2025-08-13')).toEqual(['2025-08-13 upcoming']);
  expect(await due(ledger, 'dispute-window', '2025-08-14')).toEqual([]);
});

test('a dispute has 4 business days to be reconciled, and its corrected invoice 10 more', async () => {
  const ledger = await given([
    { kind: 'statement-received', month: '2025-06', date: '2025-11-03' },
    { kind: 'dispute', id: 'd1', date: '2025-11-13', reason: 'Too high', ...JUNE },
  ]);
  const both = async () => [await due(ledger, 'reconciliation'), await due(ledger, 'corrected-invoice')];
  expect(await both()).toEqual([['2025-11-20 overdue'], []]);

  const agreed = [{ code: 'CFAC', amount: 0 }];
  await ledger.accounts.record(
    'test',
    { kind: 'dispute-upheld', dispute: 'd1', date: '2025-11-21', agreed },
    'tester',
  );
  expect(await both()).toEqual([[], ['2025-12-05 upcoming']]);
  await ledger.billing.resettle('test', BY);
  expect(await both()).toEqual([[], []]);
});

test('meter tests and the end of the bank year are listed too', async () => {
  const ledger = await given();
  await ledger.contracts.notify(
    'test',
    { kind: 'meter-test-requested', meter: 'a', at: '2025-11-20T10:00' },
    'tester',
  );
  expect(await due(ledger, 'meter-requested-test')).toEqual(['2025-12-10 upcoming']);
  expect(await due(ledger, 'meter-test')).toEqual(['2026-06-01 upcoming', '2026-06-01 upcoming']);
  expect(await due(ledger, 'bank-year-end')).toEqual(['2026-05-31 upcoming']);
});

test('an M1 is reviewed every five years, and an M2 is not', async () => {
  const ledger = await given();
  expect(await due(ledger, 'convenio-review', '2030-06-02')).toEqual(['2030-06-01 overdue']);
  await ledger.contracts.amend('test', { from: '2030-04', cause: 'convenio-review', terms: {} }, 'tester');
  expect(await due(ledger, 'convenio-review', '2030-06-02')).toEqual(['2035-06-01 upcoming']);
  expect(await due(await given([], { convenio: { kind: 'M2', fco: 1 } }), 'convenio-review')).toEqual([]);
});

describe('the iCalendar file', () => {
  const NOW = new Date('2025-12-01T18:00:00.123Z');
  const deadline = {
    id: 'payment:1',
    contract: 'test',
    kind: 'payment',
    dueDate: '2025-12-31',
    clause: 'XVII',
  } as Deadline;
  const calendar = (more: object) => icalendarOf([{ ...deadline, description: 'x', ...more }], NOW);

  test('is in Spanish on request, under the same UID', () => {
    const due = { ...deadline, description: 'x', code: 'statement-due', params: { month: '2025-11' } };
    const text = icalendarOf([{ ...due, amount: '1234.50' }], NOW, 'es').replaceAll('\r\n ', '');
    expect(text).toContain('SUMMARY:test: Estado de cuenta de noviembre de 2025');
    expect(text).toContain('Por pagar: 1\\,234.50 MXN\\nResponsable: ambas partes\\nCláusula: XVII');
    expect(text).toContain(/UID:.*/.exec(calendar({}))![0]);
  });

  test('has an all-day event, whose UID stays when its date moves', () => {
    const uid = (more: object) => /UID:.*/.exec(calendar(more))![0];
    expect(calendar({})).toContain(
      'DTSTAMP:20251201T180000Z\r\nDTSTART;VALUE=DATE:20251231\r\nDTEND;VALUE=DATE:20260101\r\n',
    );
    expect(uid({ dueDate: '2026-01-09' })).toBe(uid({}));
    expect(uid({ contract: 'other' })).not.toBe(uid({}));
  });

  test("keeps users' text as text, in lines of at most 75 bytes that break no character", () => {
    const text = calendar({ description: `Peñoles, S.A.; a\\b\r\nEND:VEVENT ${'ñ💧'.repeat(60)}` });
    const lines = Buffer.from(text).toString().split('\r\n');
    expect(Math.max(...lines.map((line) => Buffer.byteLength(line)))).toBeLessThanOrEqual(75);
    expect(lines.join('\r\n').replaceAll('\r\n ', '')).toContain(
      `SUMMARY:test: Peñoles\\, S.A.\\; a\\\\b\\nEND:VEVENT ${'ñ💧'.repeat(60)}\r\n`,
    );
  });
});
