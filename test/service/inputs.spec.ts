import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Workbook } from 'exceljs';
import { parse } from 'yaml';
import { StoreUnavailable, StoreUnusable } from '@porteo/event-store';
import { type Api, startService } from '../support/service';
import { eventually } from '../support/services';
import { BASE, EXAMPLE, reading } from './example';

const YAML = readFileSync(join(EXAMPLE, 'contract.yaml'), 'utf8');
const TERMS = parse(YAML);

async function withContract(env = {}) {
  const service = await startService(env);
  expect((await service.api.put(BASE, YAML)).status).toBe(201);
  return service;
}

describe('terms, amendments and notices', () => {
  let api: Api;
  beforeAll(async () => ({ api } = await withContract()));

  test('the same terms as JSON are a repeat', async () => {
    expect(await api.put(BASE, TERMS)).toMatchObject({ status: 200, body: { stored: false } });
  });

  test('a number is the decimal that was typed', async () => {
    const text =
      '{"from":"2026-01","id":"m","terms":{"convenio":{"m":{"amount":0.04100000000000000000001}}}}';
    expect((await api.post(`${BASE}/amendments`, text)).status).toBe(201);
    const amountIn = async (month: string) =>
      (await api.get(`${BASE}?month=${month}`)).body.terms.convenio.m.amount;
    expect([await amountIn('2025-12'), await amountIn('2026-01')]).toEqual([
      '0.041',
      '0.04100000000000000000001',
    ]);
    expect((await api.delete(`${BASE}/amendments/m`)).status).toBe(200);
    expect(await amountIn('2026-01')).toBe('0.041');
  });

  test('a notice is stored once, read back with its author, and withdrawn into the history', async () => {
    const notice = { kind: 'sale', month: '2025-05', kwh: 1000 };
    const { id } = (await api.post(`${BASE}/notices`, notice)).body;
    expect(await api.post(`${BASE}/notices`, notice)).toMatchObject({
      status: 200,
      body: { id, stored: false },
    });
    const by = (await api.get('/v1/me')).body.id;
    expect((await api.get(`${BASE}/notices/${id}`)).body).toEqual({
      id,
      by,
      at: expect.any(String),
      document: { ...notice, kwh: '1000' },
    });
    await api.delete(`${BASE}/notices/${id}`);
    expect((await api.get(`${BASE}/notices`)).body.notices).toEqual([]);
    expect((await api.get(`${BASE}/history`)).body.changes.slice(-2)).toMatchObject([
      { type: 'NoticeGiven', id, by },
      { type: 'NoticeWithdrawn', id, by },
    ]);
  });

  test.each([
    ['PUT', BASE, { ...TERMS, id: 'other' }, 400, 'the path names'],
    ['PUT', BASE, { ...TERMS, sorce: {} }, 400, 'Did you mean'],
    ['PUT', BASE, { ...TERMS, system: 'BC' }, 409, 'system'],
    ['PUT', BASE, '{"id": ', 400, 'body'],
    ['PUT', BASE, undefined, 400, 'Send the terms'],
    ['PUT', BASE, '['.repeat(5000) + ']'.repeat(5000), 413, 'nested'],
    ['PUT', `${BASE}?dryRun=true`, TERMS, 400, 'dryRun'],
    ['POST', `${BASE}/notices`, { kind: 'sale', month: 'May' }, 400, 'month'],
    ['POST', `${BASE}/notices`, '- a\n'.repeat(210_000), 413, 'words and marks'],
    ['POST', '/v1/contracts/nobody/notices', {}, 404, 'no contract'],
    ['DELETE', `${BASE}/notices/none`, undefined, 404, 'not among'],
    ['GET', `${BASE}/months/2025-13/statement`, undefined, 400, 'not a month'],
    ['GET', '/v1/events?after=nonsense', undefined, 400, 'position'],
    ['POST', '/v1/keys', undefined, 400, 'role'],
    ['POST', '/v1/keys', [{ role: 'admin' }], 400, 'role'],
    ['POST', '/v1/keys', '"admin"', 400, 'role'],
    ['GET', '/v1/%zz', undefined, 400, 'not a valid address'],
    ['GET', '/v1/nothing', undefined, 404, 'no route'],
  ])('%s %s is refused with a problem document (%#)', async (method, url, body, status, detail) => {
    const answer = await api.send(method, url, body);
    expect(answer.body).toMatchObject({
      type: 'about:blank',
      title: expect.any(String),
      status,
      detail: expect.stringContaining(detail),
    });
    expect([answer.status, answer.headers['content-type']]).toEqual([
      status,
      'application/problem+json; charset=utf-8',
    ]);
  });
});

describe('POST /v1/readings', () => {
  const CSV =
    'start,kwh\n2026-03-01T00:00,10\n2026-03-01T00:15,20.5\n2026-03-01T00:30,30\n2026-03-01T01:00,1\n';
  const stored = async (api: Api) =>
    (await api.get(`${BASE}/months/2026-03/readings?meter=RC-PI`)).body.readings;

  test('one bad reading does not spoil its batch', async () => {
    const { api } = await withContract();
    const deep = `${'['.repeat(50_000)}${']'.repeat(50_000)}`;
    const items = [
      reading(),
      reading(),
      reading({ kwh: 7 }),
      reading({ meter: 'X' }),
      null,
      reading({ start: '2026-03-01T00:05', kwh: '0.000001' }),
    ];
    const { status, body } = await api.post('/v1/readings', JSON.stringify(items).replace(/]$/, `,${deep}]`));
    expect(status).toBe(200);
    expect(body).toEqual({
      accepted: 2,
      repeated: 1,
      rejected: [2, 3, 4, 6].map((index) => expect.objectContaining({ index, reason: expect.any(String) })),
    });
    expect((await stored(api)).map((each: any) => each.kwh)).toEqual(['100', '0.000001']);
  });

  test('a correction stands with its author, and the history keeps what it replaced', async () => {
    const { api } = await withContract();
    const { id, token } = (await api.post('/v1/keys', { role: 'ingest' })).body;
    await api.as(token).post('/v1/readings', reading({ revision: 2, kwh: 5 }));
    await api.post('/v1/readings', [reading(), reading({ start: '2026-03-01T00:05' })]);
    expect(await stored(api)).toMatchObject([
      { start: '2026-03-01T00:00:00-06:00', kwh: '5', revision: 2, by: id },
      { kwh: '100', revision: 0, by: expect.stringMatching(/^key-admin/) },
    ]);
    const { changes } = (await api.get(`${BASE}/months/2026-03/readings/history`)).body;
    expect(changes).toMatchObject([{ by: id, runs: [{ kwh: ['5'] }] }, { runs: [{ kwh: ['100', '100'] }] }]);
  });

  test('takes a file plain, gzipped, as a workbook or in a form, and JSON in any encoding', async () => {
    const { api } = await withContract();
    const workbook = new Workbook();
    workbook.addWorksheet('a').addRows(
      CSV.trim()
        .split('\n')
        .map((line) => line.split(',')),
    );
    const form = new FormData();
    form.set('file', new Blob([CSV]), 'RC-PI.csv');
    const sent = new Response(form);
    const again = { accepted: 0, repeated: 4, rejected: [] };
    const url = '/v1/readings?meter=RC-PI';
    expect((await api.post(url, CSV, { 'content-type': 'text/csv' })).body).toEqual({
      ...again,
      accepted: 4,
      repeated: 0,
    });
    expect((await api.post(url, gzipSync(CSV), { 'content-encoding': 'gzip' })).body).toEqual(again);
    expect((await api.post(url, Buffer.from(await workbook.xlsx.writeBuffer()))).body).toEqual(again);
    expect(
      (
        await api.post(
          '/v1/readings',
          Buffer.from(await sent.arrayBuffer()),
          Object.fromEntries(sent.headers),
        )
      ).body,
    ).toEqual(again);
    for (const encoding of ['utf8', 'utf16le'] as const) {
      const json = Buffer.from(`\uFEFF${JSON.stringify([reading({ minutes: 15, kwh: 10 })])}`, encoding);
      expect((await api.post('/v1/readings', json)).body).toEqual({ ...again, repeated: 1 });
    }
  });

  test('a bad row is rejected by its index', async () => {
    const { api } = await withContract();
    const rows = [
      'RC-PI,2026-03-01T00:00,5,1',
      'RC-PI,2026-03-01T00:05,5,-1',
      'X,2026-03-01T00:05,5,1',
      'RC-PI,never,5,1',
      'RC-ACERO,2026-03-01T00:00,5,1',
    ];
    const { body } = await api.post('/v1/readings', ['meter,start,minutes,kwh', ...rows].join('\n'));
    expect(body).toMatchObject({ accepted: 2, rejected: [{ index: 1 }, { index: 2 }, { index: 3 }] });
  });

  test('a dry run tells how a file was understood, and stores nothing', async () => {
    const { api, ledger } = await withContract();
    const head = await ledger.store.head();
    const { body } = await api.post('/v1/readings?meter=RC-PI&unit=MWh&dryRun=true', CSV);
    expect(body).toMatchObject({
      accepted: 4,
      understood: expect.arrayContaining([expect.stringContaining('Mexico_City')]),
    });
    expect(body.meters).toMatchObject([
      {
        readings: 4,
        from: '2026-03-01T00:00:00-06:00',
        to: '2026-03-01T01:15:00-06:00',
        gapMinutes: 15,
        kwh: '61500',
        peakKw: '120000',
      },
    ]);
    expect(await ledger.store.head()).toBe(head);
  });

  test('a meter that two contracts name needs its contract', async () => {
    const { api } = await withContract();
    await api.put('/v1/contracts/twin', { ...TERMS, id: 'twin' });
    expect((await api.post('/v1/readings', [reading(), reading({ contract: 'twin' })])).body).toMatchObject({
      accepted: 1,
      rejected: [{ index: 0 }],
    });
    expect((await api.post('/v1/readings?contract=rio-claro&meter=RC-PI', CSV)).body.accepted).toBe(4);
  });

  test('readings of a meter that their contract does not name are kept, and operations staff can see it', async () => {
    const { api, log } = await withContract();
    const warn = jest.spyOn(log, 'warn');
    const sent = [reading(), reading({ meter: 'RC-P1' })];
    const post = async (query = '') => (await api.post(`/v1/readings?contract=rio-claro${query}`, sent)).body;
    expect((await post('&dryRun')).meters.map(({ meter }: any) => meter).sort()).toEqual(['RC-P1', 'RC-PI']);
    expect(await post()).toMatchObject({ accepted: 2, assumed: [expect.stringContaining('"RC-P1"')] });
    await post();

    expect(warn.mock.calls).toEqual([[{ contract: 'rio-claro', meters: ['RC-P1'] }, expect.any(String)]]);
    expect((await api.get('/metrics')).body).toContain(
      'unnamed_meter_readings_total{contract="rio-claro"} 2',
    );
    await eventually(async () =>
      expect((await api.get(`${BASE}/coverage?month=2026-03`)).body.meters.at(-1)).toMatchObject({
        meter: 'RC-P1',
        point: null,
      }),
    );
  });

  test('refuses a whole body that is not readings, or is past a limit', async () => {
    const { api } = await withContract();
    const answerTo = async (body: any, query = '', headers = {}) =>
      (await api.post(`/v1/readings${query}`, body, headers)).body;
    expect(await answerTo(CSV)).toMatchObject({ status: 400, option: 'meter' });
    expect(await answerTo([reading()], '?dryrun=true')).toMatchObject({
      status: 400,
      detail: expect.stringContaining('dryRun'),
    });
    for (const body of [undefined, '[{"meter":', { readings: [] }, gzipSync(CSV).subarray(0, 30), 'hello'])
      expect(await answerTo(body)).toMatchObject({ status: 400 });
    expect(await answerTo(gzipSync(Buffer.alloc(65 * 2 ** 20), { level: 1 }))).toMatchObject({ status: 413 });
    expect(await answerTo(`[${'{},'.repeat(500_001)}{}]`)).toMatchObject({ status: 413 });
    expect(await answerTo([])).toEqual({ accepted: 0, repeated: 0, rejected: [] });
  });

  test('answers 429 while the queue of writes is full, and 503 while the store is away', async () => {
    const { api, ledger } = await withContract({
      PORTEO_MAX_QUEUED_READINGS: '1',
      PORTEO_LOG_LEVEL: 'silent',
    });
    let fail!: (error: Error) => void;
    const appending = new Promise<void>((started) =>
      jest
        .spyOn(ledger.store, 'append')
        .mockImplementationOnce(() => new Promise((_, reject) => ((fail = reject), started()))),
    );
    const first = api.post('/v1/readings', [reading()]);
    await appending;
    expect(await api.post('/v1/readings', [reading()])).toMatchObject({
      status: 429,
      headers: { 'retry-after': '1' },
    });
    fail(new StoreUnavailable('events.sqlite', 'the disk is full'));
    expect(await first).toMatchObject({ status: 503, headers: { 'retry-after': '1' } });
    jest.spyOn(ledger.store, 'append').mockRejectedValueOnce(new StoreUnusable('db', 'a wrong password'));
    expect((await api.post('/v1/readings', [reading()])).status).toBe(503);
    expect((await api.post('/v1/readings', [reading()])).body.accepted).toBe(1);
  });
});

describe('reference prices', () => {
  test("rows merge by cell, and a contract's own prevail", async () => {
    const { api } = await withContract();
    const row = { month: '2025-01', tariff: 'DIT', region: 'Oriente' };
    await api.post('/v1/reference/tariffs', 'month,tariff,region,base,punta\n2025-01,DIT,Oriente,1.10,2\n');
    expect(
      (await api.post('/v1/reference/tariffs', [{ ...row, base: '', punta: 2.5, fijo: null }])).body,
    ).toEqual({ accepted: 1, repeated: 0 });
    await api.post('/v1/reference/tariffs?contract=rio-claro', [{ ...row, base: 0.9 }]);
    await api.post('/v1/reference/tariffs?dryRun=true', [{ ...row, base: 7 }]);

    const shared = (await api.get('/v1/reference/tariffs?year=2025')).body;
    expect(shared.rows.map(({ base, punta }: any) => [Number(base), punta])).toEqual([[1.1, '2.5']]);
    expect(shared.changes[1]).toEqual({
      at: expect.any(String),
      by: expect.stringMatching(/^key-/),
      contract: null,
      rows: [{ ...row, punta: '2.5' }],
    });
    expect((await api.get('/v1/reference/tariffs?year=2025&contract=rio-claro')).body.rows).toEqual([
      { ...row, base: '0.9', punta: '2.5' },
    ]);
  });

  test('the CTCP is read back by the month of its clock', async () => {
    const { api } = await withContract();
    const rows = ['2025-01-31T23:00:00-06:00', '2025-02-01T00:00:00-06:00'].map((start) => ({
      region: 'Oriente',
      start,
      price: '0.5',
    }));
    expect((await api.post('/v1/reference/ctcp', rows)).body.accepted).toBe(2);
    expect((await api.get('/v1/reference/ctcp?region=oriente&month=2025-01')).body.rows).toEqual([rows[0]]);
  });

  test("a shared hour without an offset is on the clock of its region's contracts", async () => {
    const { api } = await withContract();
    const source = { ...TERMS.source, region: 'Baja California' };
    await api.put('/v1/contracts/north', { ...TERMS, id: 'north', timeZone: 'America/Tijuana', source });
    const table = 'region,start,price\nBAJA CALIFORNIA,2025-01-10T00:00,1\nOriente,2025-01-10T00:00,2\n';
    expect((await api.post('/v1/reference/ctcp?dryRun=true', table)).body.rows).toMatchObject([
      { start: '2025-01-10T02:00:00-06:00', price: '1' },
      { start: '2025-01-10T00:00:00-06:00', price: '2' },
    ]);
  });

  test('refuses millions of tiny values before it parses them, and a name that no region has', async () => {
    const { api } = await withContract();
    expect((await api.post('/v1/reference/indices', `[${'{},'.repeat(2e6)}{}]`)).body).toMatchObject({
      status: 413,
      detail: expect.stringContaining('values'),
    });
    expect(
      (
        await api.post('/v1/reference/ctcp', [
          { region: 'a'.repeat(3000), start: '2025-01-01T00:00Z', price: 1 },
        ])
      ).status,
    ).toBe(400);
  });

  test('a fault in one row refuses them all', async () => {
    const { api } = await withContract();
    const { body } = await api.post('/v1/reference/indices', 'month,ippme\n2025-01,100\n2025-02,lots\n');
    expect(body).toMatchObject({ status: 400, faults: [{ where: expect.stringContaining('3') }] });
    expect((await api.get('/v1/reference/indices?year=2025')).body.rows).toEqual([]);
  });
});
