import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { readCase } from '@porteo/importers';
import { Decimal } from '@porteo/kernel';
import { adjustment, billingEvent, statement } from '../../apps/server/src/billing/schemas';
import { describeWithShared, SHARED } from '../support/needs';
import { type Api, startService } from '../support/service';
import { expectedOf, expectStatements } from '../support/statements';
import { allEvents, BASE, EXAMPLE, loadExample, reading, readingsOf } from './example';

const CORRECTION = [reading({ start: '2025-01-15T12:00', minutes: 60, kwh: 1234.567, revision: 1 })];

describeWithShared('real-2018 by HTTP on SQLite', () => {
  test('shuffled and with repeats, it gives the expected statements and their invoices', async () => {
    const path = join(SHARED, 'cases/real-2018');
    const folder = await readCase(path);
    const base = `/v1/contracts/${folder.file.contract.id}`;
    const { api } = await startService({ PORTEO_ROLES: 'api' });
    await api.put(base, readFileSync(join(path, 'contract.yaml')));
    for (const { document } of folder.notices) await api.post(`${base}/notices`, document);
    for (const kind of ['tariffs', 'indices', 'ctcp'])
      await api.post(`/v1/reference/${kind}`, readFileSync(join(path, `${kind}.csv`)));

    const readings = readingsOf(folder);
    const sent = [...readings, ...readings.filter((_, at) => at % 10 === 0)];
    const places = fc.sample(fc.noBias(fc.nat()), sent.length);
    const shuffled = sent
      .map((item, at) => ({ item, place: places[at]! }))
      .sort((a, b) => a.place - b.place)
      .map(({ item }) => item);
    const total = { accepted: 0, repeated: 0 };
    const client = async () => {
      while (shuffled.length > 0) {
        const { body } = await api.post('/v1/readings', shuffled.splice(-5000));
        expect(body.rejected).toEqual([]);
        total.accepted += body.accepted;
        total.repeated += body.repeated;
      }
    };
    await Promise.all([client(), client(), client(), client()]);
    expect(total).toEqual({ accepted: readings.length, repeated: sent.length - readings.length });

    const expected = expectedOf(path);
    const [statements, invoices] = [[] as any[], [] as any[]];
    for (const { month } of expected) {
      invoices.push(...(await api.post(`${base}/months/${month}/close`)).body.invoices);
      statements.push((await api.get(`${base}/months/${month}/statement`)).body);
    }
    expectStatements(statements, expected);
    const issued = (await allEvents(api)).filter(({ type }) => type === 'porteo.invoice.issued');
    expect(issued.map(({ data }) => data)).toEqual(invoices);
  });
});

describe('closing', () => {
  test('a preview and a dry run leave no trace, and show what the close then issues', async () => {
    const service = await startService();
    const { api, ledger } = service;
    await loadExample(service);
    const head = await ledger.store.head();
    const preview = (await api.get(`${BASE}/months/2025-01/statement`)).body;
    const dry = (await api.post(`${BASE}/months/2025-01/close?dryRun=true`)).body;
    for (const misplaced of [
      api.post(`${BASE}/months/2025-01/close?dry_run=true`),
      api.post(`${BASE}/months/2025-01/close`, { dryRun: true }),
    ])
      expect((await misplaced).status).toBe(400);
    expect([await ledger.store.head(), preview.status]).toEqual([head, 'preview']);

    for (const body of [{}, '', undefined])
      expect(
        await api.post(`${BASE}/months/2025-01/close`, body, { 'content-type': 'application/json' }),
      ).toMatchObject({ status: 200, body: dry });
    expect((await api.get(`${BASE}/months/2025-01/statement`)).body).toMatchObject({
      status: 'closed',
      lines: preview.lines,
      invoices: dry.invoices,
    });
  });

  test('a month that cannot close gets a 409 that says what is missing', async () => {
    const { api } = await startService();
    const refusal = async (month: string) => (await api.post(`${BASE}/months/${month}/close`)).body;
    await api.put(BASE, readFileSync(join(EXAMPLE, 'contract.yaml')));
    expect(await refusal('2025-02')).toMatchObject({
      status: 409,
      detail: expect.stringContaining('Close 2025-01'),
    });
    expect(await refusal('2025-01')).toMatchObject({ status: 409, detail: expect.stringContaining('RC-PI') });
    for (const meter of ['RC-PI', 'RC-ACERO', 'RC-PAPEL', 'RC-BOMBEO'])
      await api.post(`/v1/readings?meter=${meter}`, readFileSync(join(EXAMPLE, `readings/${meter}.csv`)));
    expect(await refusal('2025-01')).toMatchObject({
      status: 409,
      detail: expect.stringMatching(/tariffs|indices/),
    });
  });
});

describe('a closed year with a correction to January', () => {
  let api: Api;
  let adjustments: any[];

  beforeAll(async () => {
    const service = await startService({}, { now: () => new Date('2026-02-03T18:00Z') });
    api = service.api;
    await loadExample(service, '2025-12');
    await api.post('/v1/readings', CORRECTION);
    expect((await api.get(`${BASE}/months/2025-01/statement/versions`)).body.pending).toMatchObject([
      { cause: 'corrected-readings' },
    ]);
    const dry = (await api.post(`${BASE}/resettle?dryRun=true`)).body;
    ({ adjustments } = (await api.post(`${BASE}/resettle`)).body);
    expect(dry).toEqual({ adjustments, warnings: [], approval: expect.any(String) });
  });

  const sums = (documents: any[]) => {
    const totals = new Map<string, Decimal>();
    const add = (key: string, amount: string) =>
      totals.set(key, new Decimal(amount).plus(totals.get(key) ?? 0));
    for (const { month, payer, lines, ...bill } of documents) {
      for (const name of ['subtotal', 'vat', 'total']) add(`${month} ${payer} ${name}`, bill[name]);
      for (const { code, point, amount } of lines) add(`${month} ${payer} ${code} ${point}`, amount);
    }
    return Object.fromEntries(
      [...totals].filter(([, total]) => !total.isZero()).map(([key, total]) => [key, total.toFixed(2)]),
    );
  };

  test('two versions differ, line by line and in all, by what was adjusted', async () => {
    const compared = async (query = '') =>
      (await api.get(`${BASE}/months/2025-01/statement/comparison?${query}`)).body;
    const { from, to, lines, totals } = await compared();
    const january = adjustments.filter(({ month }: any) => month === '2025-01');
    const listed = (all: any[], name: string) =>
      all.map((line) => `${line.code} ${line.point} ${line[name]}`).sort();
    expect([from, to]).toEqual([1, 2]);
    expect(listed(lines, 'difference')).toEqual(
      listed(
        january.flatMap((each: any) => each.lines),
        'amount',
      ),
    );
    expect(totals[0]).toMatchObject({
      payer: 'permisionario',
      difference: january.find(({ payer }: any) => payer === 'permisionario').subtotal,
    });
    expect(await compared('limit=1&unchanged=true')).toMatchObject({
      totals,
      lines: [{ difference: '0.00' }],
    });
    expect((await api.get(`${BASE}/months/2025-01/statement/comparison?to=3`)).status).toBe(404);
  });

  test('invoices plus adjustments equal a fresh settlement, and a second resettle issues nothing', async () => {
    const fresh = await startService();
    await fresh.api.put(BASE, readFileSync(join(EXAMPLE, 'contract.yaml')));
    await fresh.api.post('/v1/readings', CORRECTION);
    await loadExample(fresh, '2025-12');
    expect(new Set(adjustments.map(({ month }) => month)).size).toBeGreaterThan(1);
    expect(sums([...(await api.get('/v1/invoices')).body.invoices, ...adjustments])).toEqual(
      sums((await fresh.api.get('/v1/invoices')).body.invoices),
    );
    expect((await api.post(`${BASE}/resettle`)).body).toMatchObject({ adjustments: [] });
  });

  test('every version of the statement can be read and downloaded', async () => {
    const url = `${BASE}/months/2025-01/statement`;
    expect((await api.get(`${url}/versions`)).body).toMatchObject({
      versions: [{ version: 1, by: 'test' }, { version: 2 }],
      pending: [],
    });
    const [first, current] = [(await api.get(`${url}?version=1`)).body, (await api.get(url)).body];
    expect([first.version, current.version]).toEqual([1, 2]);
    expect(first.source.deliveredKwh).not.toEqual(current.source.deliveredKwh);
    expect((await api.get(`${url}?version=3`)).status).toBe(404);

    const [pdf, workbook] = [await api.get(`${url}.pdf`), await api.get(`${url}.xlsx?version=1`)];
    expect([pdf.body.slice(0, 4), pdf.headers['content-disposition']]).toEqual([
      '%PDF',
      'attachment; filename="rio-claro-2025-01-v2.pdf"',
    ]);
    expect([workbook.body.slice(0, 2), workbook.headers['content-disposition']]).toEqual([
      'PK',
      'attachment; filename="rio-claro-2025-01.xlsx"',
    ]);
  });

  test("a socio's statement and the margin agree with the contract's statement", async () => {
    const whole = (await api.get(`${BASE}/months/2025-02/statement`)).body;
    const path = `${BASE}/socios/municipio/months/2025-02/statement`;
    const own = (await api.get(path)).body;
    expect(own).toMatchObject({ ...whole.socios.municipio, invoices: [{ payee: 'permisionario' }] });
    expect([Object.keys(own.loads), own.history.length]).toEqual([['bombeo', 'alumbrado'], 2]);
    for (const format of ['pdf', 'xlsx']) expect((await api.get(`${path}.${format}`)).status).toBe(200);
    expect((await api.get(`${BASE}/socios/acero/months/2025-02/statement`)).status).toBe(404);
    const { socios } = (await api.get(`${BASE}/months/2025-02/margin`)).body;
    expect(socios.municipio).toMatchObject(whole.socios.municipio);
  });

  test('documents are listed by party, month and date, in pages and as CSV', async () => {
    const listed = async (query: string) => (await api.get(`${BASE}/invoices?${query}`)).body;
    const { invoices } = await listed('');
    expect((await listed('party=bombeo')).invoices).toEqual(
      invoices.filter((each: any) => each.payer === 'bombeo'),
    );
    expect(
      (await listed('party=permisionario&month=2025-09')).invoices.map((each: any) => each.payer),
    ).toEqual(['permisionario', 'suministrador', 'aceria', 'papelera', 'municipio']);
    expect((await listed('from=2026-02-03&to=2026-02-03')).invoices).toEqual(invoices);
    expect((await listed('from=2026-02-04')).invoices).toEqual([]);
    const page = await listed('limit=5');
    expect([...page.invoices, ...(await listed(`after=${page.next}`)).invoices]).toEqual(invoices);
    const csv = (await api.get('/v1/adjustments', { accept: 'text/csv' })).body.trim().split('\r\n');
    expect(csv.slice(1).map((row: string) => row.split(',')[0])).toEqual(
      adjustments.map(({ number }) => number),
    );
  });

  test('a document is fetched by its number, also as CFDI', async () => {
    const { number, corrects } = adjustments[0];
    expect((await api.get(`${BASE}/adjustments/${number}`)).body).toEqual(adjustments[0]);
    expect((await api.get(`${BASE}/invoices/${number}`)).status).toBe(404);
    const { total } = (await api.get(`${BASE}/invoices/${corrects}`)).body;
    expect((await api.get(`${BASE}/invoices/${corrects}/cfdi.xml`)).body).toContain(` Total="${total}"`);
    expect((await api.get(`${BASE}/adjustments/${number}/cfdi.xml`)).headers['porteo-warnings']).toContain(
      'uuid-missing',
    );
  });

  test('the feed is the same in pages of any size, and its cursor rests at the end', async () => {
    const events = await allEvents(api);
    expect(await allEvents(api, '&limit=7')).toEqual(events);
    expect(new Set(events.map(({ id }) => id)).size).toBe(events.length);
    expect(events.filter(({ type }) => type === 'porteo.adjustment.issued').map(({ data }) => data)).toEqual(
      adjustments,
    );
    const { cursor } = (await api.get('/v1/events')).body;
    expect((await api.get(`/v1/events?after=${cursor}`)).body).toEqual({ events: [], cursor });
  });

  test('the answers are as OpenAPI describes them', async () => {
    const answer = (await api.get(`${BASE}/months/2025-09/statement`)).body;
    const events = await allEvents(api);
    expect(answer).toMatchObject(statement.parse(answer));
    expect(adjustment.parse(adjustments[0])).toEqual(adjustments[0]);
    expect(events.map((event) => billingEvent.parse(event))).toEqual(events);
  });
});

test("a limited key's feed has no empty page before its end", async () => {
  const service = await startService();
  const { api, ledger } = service;
  await loadExample(service, '2025-01');
  const readAll = ledger.store.readAll.bind(ledger.store);
  jest.spyOn(ledger.store, 'readAll').mockImplementation((query) => readAll({ ...query, limit: 2 }));
  const twin = '/v1/contracts/twin';
  await api.put(
    twin,
    readFileSync(join(EXAMPLE, 'contract.yaml'), 'utf8').replace('id: rio-claro', 'id: twin'),
  );
  for (const kind of ['tariffs', 'indices', 'ctcp'])
    await api.post(`/v1/reference/${kind}`, readFileSync(join(EXAMPLE, `${kind}.csv`)));
  await api.post(
    '/v1/readings?contract=twin',
    readingsOf(await readCase(EXAMPLE)).filter(({ start }) => start < '2025-02'),
  );
  const { invoices } = (await api.post(`${twin}/months/2025-01/close`)).body;

  const { token } = (await api.post('/v1/keys', { role: 'read', contracts: ['twin'] })).body;
  const events = await allEvents(api.as(token));
  expect(events.map(({ data }) => data)).toMatchObject([
    { contract: 'twin', month: '2025-01', version: 1 },
    ...invoices,
  ]);
});
