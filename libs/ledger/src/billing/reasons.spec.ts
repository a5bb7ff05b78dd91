import { gunzipSync, gzipSync } from 'node:zlib';
import { mergePatch } from '@porteo/kernel';
import { localized } from '@porteo/messages';
import { TERMS } from '../../../regulation/src/testing/builder';
import { verify } from '../analysis/verify';
import { digestOf } from '../streams/digest';
import { BY, eventTypes, steady, steadyLedger } from '../testing/steady-ledger';
import { tampered } from '../testing/tampered';
import { hasSameFigures } from './same-figures';

const WITH_FINDING = { terms: { source: { capacityKw: 900 } } };

async function closed(options = {}) {
  const ledger = await steadyLedger(options);
  await ledger.billing.closeThrough('test', '2025-07', BY);
  return ledger;
}

test('events hold no sentence, and answers have them in either language', async () => {
  const ledger = await closed(WITH_FINDING);
  await ledger.readings.ingest(steady('PI', '2025-06', 950, { revision: 2 }), 'x');
  const adjustment = (await ledger.billing.resettle('test', BY)).at(-1)!;
  expect(adjustment.reasons).toEqual([
    'Carried through the bank: Readings of meter PI in 2025-06 came late or were corrected (from 720,000.000 to 684,000.000 kWh in the month)',
  ]);
  expect(localized(adjustment, 'es').reasons).toEqual([
    'Por arrastre del banco: Llegaron tarde o se corrigieron lecturas del medidor PI de junio de 2025 (de 720,000.000 a 684,000.000 kWh en el mes)',
  ]);

  let stored = '';
  for await (const page of ledger.store.read('ledger-test'))
    for (const { data, attachment } of page)
      stored += JSON.stringify(data) + (attachment ? gunzipSync(attachment).toString() : '');
  expect(stored).toMatch(/capacity-exceeded.*carried-through-bank/);
  expect(stored).not.toMatch(/"(title|message|reasons?)"/);

  const { lines, findings, changes } = await ledger.statements.get('test', '2025-06');
  expect(lines[0]!.title).toBe('Administration of the convenio');
  expect(findings[0]!.message).toContain('Generation reached 950 kW');
  expect(changes).toMatchObject([{ code: 'readings-changed', reason: expect.stringContaining('meter PI') }]);
});

test('a withdrawn amendment is named in the reason', async () => {
  const ledger = await closed();
  const amendment = { from: '2025-06', cause: 'true-up', terms: { convenio: { m: { amount: 0.05 } } } };
  const { id } = await ledger.contracts.amend('test', amendment, 'x');
  await ledger.contracts.withdraw('test', 'amendments', id, 'x');
  const changes = (await ledger.billing.changedMonths('test')).get('2025-07')!;
  expect(localized(changes, 'es').map(({ reason }) => reason)).toEqual([
    'Se registró la modificación por ajuste anual vigente desde junio de 2025',
    'Se retiró la modificación por ajuste anual vigente desde junio de 2025',
  ]);
});

test('a statement stored with sentences and no parameters reads, verifies and is confirmed', async () => {
  const { store } = await closed(WITH_FINDING);
  const ledger = tampered(store, (event) => {
    if (event.type !== 'MonthClosed') return;
    const statement = JSON.parse(gunzipSync(event.attachment!).toString());
    for (const line of statement.lines) Object.assign(line, { title: 'Old', formula: 'x', inputs: [] });
    for (const finding of statement.findings)
      Object.assign(finding, { params: undefined, message: 'As stored.' });
    event.attachment = gzipSync(JSON.stringify(statement));
    event.data.digest = digestOf(JSON.stringify(statement));
  });
  expect((await ledger.statements.get('test', '2025-06')).findings[0]!.message).toBe('As stored.');
  await ledger.contracts.register(mergePatch(mergePatch(TERMS, WITH_FINDING.terms), { name: 'Otro' }), 'x');
  expect(await ledger.billing.awaitsResettling('test', '2025-06')).toBe(false);
  await ledger.billing.resettle('test', BY);
  expect((await eventTypes(store, ['ledger'])).slice(-2)).toEqual(['MonthConfirmed', 'MonthConfirmed']);
  expect((await verify(ledger, 'test')).doubts).toEqual([]);
});

test('any other figure restates a month', async () => {
  const statement = await (await closed(WITH_FINDING)).statements.get('test', '2025-06');
  const edits: ((edited: any) => unknown)[] = [
    ({ lines }) => (lines[0].amount = '0.01'),
    ({ lines }) => (lines[0].estimated = true),
    ({ lines }) => (lines[0].inputs[0].value = '7.7'),
    ({ lines }) => lines.pop(),
    ({ findings }) => findings.pop(),
    ({ findings }) => findings.push(findings[0]),
    ({ loads }) => (loads.a.faltanteKwh.semipunta = '1'),
    ({ loads }) => (loads.b = loads.a),
  ];
  const isSameAfter = (edit: (edited: any) => unknown) => {
    const edited = JSON.parse(JSON.stringify(statement));
    edit(edited);
    return hasSameFigures(statement, edited);
  };
  expect(isSameAfter(({ source }) => (source.added = '1'))).toBe(true);
  expect(edits.map(isSameAfter)).toEqual(edits.map(() => false));
});
