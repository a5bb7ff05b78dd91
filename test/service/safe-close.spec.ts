import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Decimal, sum } from '@porteo/kernel';
import { startService } from '../support/service';
import { eventually } from '../support/services';
import { allEvents, BASE, EXAMPLE, loadExample } from './example';

const SPANISH = { 'accept-language': 'es' };
const TARIFFS = '/v1/reference/tariffs?contract=rio-claro';
const capacity = (price: number) =>
  `month,tariff,region,intermedio,capacidad\n2025-03,DIT,Oriente,167.33,${price}\n`;
const totalOf = (documents: any[]) => sum(documents.map(({ total = 0 }) => new Decimal(total))).toFixed(2);

test('a price 100 times too high is warned of, and if it closes all the same it can be undone', async () => {
  const service = await startService({ PORTEO_ROLES: 'api' });
  const { api } = service;
  await loadExample(service, '2025-02');
  const close = `${BASE}/months/2025-03/close`;
  const right = (await api.post(`${close}?dryRun`)).body;
  const before = totalOf((await allEvents(api)).map(({ data }) => data));
  expect((await api.post(TARIFFS, capacity(40_885))).status).toBe(200);

  expect(await api.post(`${close}?approve=${right.approval}`)).toMatchObject({
    status: 409,
    body: { code: 'not-as-approved' },
  });
  const held = await api.post(`${close}?hold`, undefined, SPANISH);
  expect([held.status, held.body.detail]).toEqual([409, expect.stringMatching(/precios vecinos.*En juego/)]);
  expect((await api.get('/v1/holds')).body.holds).toMatchObject([
    { id: held.body.params.hold, month: '2025-03' },
  ]);
  const closed = await api.post(close);
  expect(closed.body.warnings.map(({ kind }: any) => kind)).toEqual(
    expect.arrayContaining(['price', 'total']),
  );
  expect((await api.get(`${BASE}/holds`)).body.holds).toEqual([]);

  await api.post(TARIFFS, readFileSync(join(EXAMPLE, 'tariffs.csv')));
  const { number } = closed.body.invoices.find(({ payer }: any) => payer === 'acero');
  expect((await api.post(`${BASE}/documents/${number}/void`)).status).toBe(400);
  const voided = await api.post(`${BASE}/documents/${number}/void`, { reason: '=Precio mal capturado' });
  expect(voided.body.invoices).toMatchObject([
    { replaces: number, total: right.invoices.find(({ payer }: any) => payer === 'acero').total },
  ]);
  expect((await api.get(`${BASE}/invoices/${number}/cfdi.xml`)).status).toBe(409);
  const expected = totalOf([{ total: before }, ...right.invoices]);
  const listed = [
    ...(await api.get('/v1/invoices')).body.invoices,
    ...(await api.get('/v1/adjustments')).body.adjustments,
  ];
  expect([totalOf(listed), totalOf((await allEvents(api)).map(({ data }) => data))]).toEqual([
    expected,
    expected,
  ]);

  await api.post(`${BASE}/months/2025-03/reopen`, { reason: 'Otra fecha' });
  expect(totalOf((await allEvents(api)).map(({ data }) => data))).toBe(before);
  const verified = await api.get(`${BASE}/verification?digest=${closed.headers['porteo-digest']}`);
  expect(verified.body).toMatchObject({
    doubts: [],
    confirmed: [{ digest: closed.headers['porteo-digest'] }],
  });

  const csv = (await api.get('/v1/audit?format=csv&contract=rio-claro', SPANISH)).body;
  expect(csv).toMatch(
    new RegExp(`Anuló un documento,rio-claro,2025-03,${number},-[\\d.]+,'=Precio mal capturado`),
  );
  const first = (await api.get('/v1/audit?limit=2')).body;
  const second = (await api.get(`/v1/audit?limit=2&after=${first.next}`)).body;
  expect([...first.events, ...second.events]).toEqual((await api.get('/v1/audit?limit=4')).body.events);
});

test('unattended, a wrong price issues nothing until someone acknowledges it', async () => {
  const service = await startService(
    { PORTEO_AUTO_CLOSE: '0' },
    { now: () => new Date('2025-04-10T18:00:00Z') },
  );
  const { api } = service;
  await loadExample(service, '2025-03');
  await api.post(TARIFFS, capacity(40_885));
  await eventually(async () =>
    expect((await api.get('/metrics')).body).toContain('porteo_auto_close_held_contracts 1'),
  );
  expect((await api.get('/v1/adjustments')).body.adjustments).toEqual([]);

  const [{ data }] = await allEvents(api, '&types=porteo.hold.*');
  expect((await api.post(`${BASE}/holds/${data.id}/acknowledge`)).status).toBe(200);
  await eventually(async () => expect((await api.get('/v1/adjustments')).body.adjustments).not.toEqual([]));
  await eventually(async () =>
    expect((await api.get('/metrics')).body).toContain('porteo_auto_close_held_contracts 0'),
  );
});
