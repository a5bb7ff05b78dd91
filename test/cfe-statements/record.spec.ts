import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cfeLayoutWorkbook } from '@porteo/documents';
import { openEventStore } from '@porteo/event-store';
import { readCase, readCfeStatement } from '@porteo/importers';
import { cfeStatementVersionsOf, importCase, Ledger, recordedCfeStatement } from '@porteo/ledger';
import { porteo, scratch } from '../support/cli';
import { startService } from '../support/service';
import { APRIL, JUNE, plant, STAMP } from './support';

const XLSX = { 'content-type': 'application/octet-stream' };

describe('the service, for a contract with no readings', () => {
  const MONTH = '/v1/contracts/stamp/months/2025-04/cfe-statement';
  let api: Awaited<ReturnType<typeof startService>>['api'];
  let changed: (change: (statement: any) => void) => Promise<Buffer>;

  beforeAll(async () => {
    const [folder, data] = [await readCase(STAMP, { withoutReadings: true }), scratch()];
    const store = await openEventStore(join(data, 'events.sqlite'));
    await importCase(new Ledger(store), folder, 'test');
    await store.close();
    ({ api } = await startService({ PORTEO_DATA: data }));
    changed = async (change) => {
      const { statement } = await readCfeStatement(APRIL);
      change(statement);
      return cfeLayoutWorkbook(folder.file.contract.termsIn('2025-04'), statement);
    };
  }, 120_000);

  test('stores nothing of another month or with an unknown load', async () => {
    const unknown = await changed(({ parts }) => (parts[1].loads[0].label = 'DJ1_123456789012_AJENA'));
    expect((await api.put(MONTH, unknown, XLSX)).body.detail).toContain('AJENA');
    expect((await api.put(MONTH, readFileSync(JUNE), XLSX)).body.detail).toContain('is of 2025-06');
    expect((await api.get(`${MONTH}/versions`)).body).toEqual({ versions: [] });
    expect((await api.get(MONTH)).status).toBe(404);
  });

  test('keeps versions, takes a repeat for one, and counts the deadlines from the first', async () => {
    const put = (bytes: Buffer, query = '') => api.put(MONTH + query, bytes, XLSX);
    const first = { version: 1, receivedOn: '2025-05-09' };
    expect(await put(readFileSync(APRIL), '?receivedOn=2025-05-09')).toMatchObject({
      status: 201,
      body: first,
    });
    expect(await put(readFileSync(APRIL))).toMatchObject({ status: 200, body: { ...first, stored: false } });
    const corrected = await changed((statement) => plant(statement, 'plaza', { normal: 900 }));
    expect((await put(corrected)).body).toMatchObject({ ...first, version: 2 });
    expect((await api.get(`${MONTH}/versions`)).body.versions).toHaveLength(2);
    expect((await api.get(`${MONTH}?version=1`)).body.statement).toEqual(
      (await readCfeStatement(APRIL)).statement,
    );
    expect((await api.get(`${MONTH}/audit`)).body[0].doubts).toMatchObject([
      { code: 'measuredKwh', point: 'plaza' },
    ]);

    const duties = async () =>
      (await api.get('/v1/contracts/stamp/deadlines?asOf=2025-05-20')).body.deadlines
        .filter(({ month }: any) => month === '2025-04')
        .map(({ kind, dueDate }: any) => [kind, dueDate]);
    expect(await duties()).toEqual([['dispute-window', '2025-06-08']]);
    await api.post('/v1/contracts/stamp/entries', {
      kind: 'statement-received',
      month: '2025-04',
      date: '2025-05-07',
    });
    expect(await duties()).toEqual([['dispute-window', '2025-06-06']]);
  });

  test('audits an upload, in Spanish too', async () => {
    const { body } = await api.post('/v1/contracts/stamp/audit', readFileSync(JUNE), {
      ...XLSX,
      'accept-language': 'es',
    });
    expect(body[0].doubts).toMatchObject([
      { point: 'textil', why: { message: expect.stringContaining('Es de 5,682 kW') } },
    ]);
  });
});

test('settle --data records a folder of workbooks once, and --out writes ours for reconcile to agree with', async () => {
  const [folder, data, out] = [scratch(), scratch(), scratch()];
  cpSync(STAMP, folder, { recursive: true });
  mkdirSync(join(folder, 'cfe-statements'));
  writeFileSync(join(folder, 'cfe-statements/abril.xlsx'), readFileSync(APRIL));
  const args = ['settle', folder, '--through', '2025-04', '--data', data];
  expect(porteo([...args, '--out', out, '--formats', 'cfe']).stderr).toContain('recorded as version 1');
  expect(porteo(args)).toMatchObject({ status: 0, stderr: expect.not.stringContaining('recorded as') });
  expect(readdirSync(join(out, '2025-04'))).toEqual(['stamp-2025-04-formato-cfe.xlsx']);

  const { api, ...service } = await startService({ PORTEO_DATA: data });
  const ledger = service.app.get(Ledger);
  expect(await cfeStatementVersionsOf(ledger, 'stamp', '2025-04')).toMatchObject([
    { file: 'abril.xlsx', loads: 8 },
  ]);
  expect((await recordedCfeStatement(ledger, 'stamp', '2025-04')).statement.parts).toHaveLength(2);
  const agrees = { months: ['2025-04'], discrepancies: [], causes: [], draft: null };
  expect(
    (await api.get('/v1/contracts/stamp/months/2025-04/cfe-statement/reconciliation')).body,
  ).toMatchObject(agrees);
  const ours = (await api.get('/v1/contracts/stamp/months/2025-04/cfe-layout.xlsx')).bytes;
  expect(ours.equals(readFileSync(join(out, '2025-04/stamp-2025-04-formato-cfe.xlsx')))).toBe(true);
  expect((await api.post('/v1/contracts/stamp/reconcile', ours, XLSX)).body).toMatchObject(agrees);
}, 120_000);
