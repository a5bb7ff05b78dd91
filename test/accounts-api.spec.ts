import { Ledger } from '@porteo/ledger';
import { TERMS } from '../libs/regulation/src/testing/builder';
import { BY, steady, steadyPrices } from '../libs/ledger/src/testing/steady-ledger';
import { type Api, startService } from './support/service';

const CONTRACT = '/v1/contracts/test';
const JUNE = { month: '2025-06', payer: 'permisionario' };

let api: Api;
let ledger: Ledger;

/** June 2025, closed. The source gives 1,000 kW and declares 700; declared rightly, the permisionario owes 35,890.40. */
beforeAll(async () => {
  const service = await startService();
  ({ api } = service);
  ledger = service.app.get(Ledger);
  await ledger.contracts.register({ ...TERMS, source: { ...TERMS.source, capacityKw: 700 } }, 'tester');
  await ledger.prices.publish(steadyPrices('2025-06', '2025-06'), null, 'tester');
  await ledger.readings.ingest([...steady('PI', '2025-06', 1000), ...steady('a', '2025-06', 800)], 'tester');
  await ledger.billing.close('test', '2025-06', BY);
  await ledger.contracts.register({ ...TERMS, id: 'other', source: { ...TERMS.source, id: 'P2' } }, 'tester');
});

test('a finding is listed, priced, and accepted once', async () => {
  const { findings } = (await api.get(`${CONTRACT}/findings`)).body;
  expect(findings).toMatchObject([{ id: '2025-06.capacity-exceeded.PI', status: 'open' }]);
  const url = `${CONTRACT}/findings/${findings[0].id}`;

  // CONEXOS was capped at the declared 700 kW: 0.4 × 20 × (800 − 700).
  expect((await api.get(url)).body.effect.parties[0]).toMatchObject({
    party: 'permisionario',
    difference: '800.00',
  });
  expect((await api.post(`${url}/accept`)).body.stored).toBe(true);
  expect((await api.post(`${url}/accept`)).body.stored).toBe(false);
  expect((await api.post(`${url}x/accept`)).status).toBe(404);
  await ledger.billing.resettle('test', BY);
});

test('an entry is recorded, shown in the account, and withdrawn', async () => {
  await api.post(`${CONTRACT}/entries`, { kind: 'invoice-received', date: '2025-07-10', ...JUNE });
  const payment = { kind: 'payment', id: 'SPEI 7/25', date: '2025-07-20', amount: 890.4, ...JUNE };
  expect((await api.post(`${CONTRACT}/entries`, payment)).body).toEqual({ id: payment.id, stored: true });
  const balance = async () =>
    (await api.get(`${CONTRACT}/accounts?party=permisionario`)).body.accounts[0].balance;
  expect(await balance()).toBe('35000.00');

  expect((await api.post(`${CONTRACT}/entries?dryRun=true`, { ...payment, id: 'dry' })).status).toBe(200);
  expect(await balance()).toBe('35000.00');
  const overpaid = await api.post(`${CONTRACT}/entries`, { ...payment, id: 'more', amount: 35000.01 });
  expect(overpaid).toMatchObject({ status: 409, body: { detail: expect.stringContaining('overpays') } });
  expect((await api.delete(`${CONTRACT}/entries/${encodeURIComponent(payment.id)}`)).status).toBe(200);
  expect(await balance()).toBe('35890.40');
  expect((await api.get(`${CONTRACT}/entries`)).body.entries).toMatchObject([{ kind: 'invoice-received' }]);
});

test("a folder's entries are held against its last import", async () => {
  const dispute = { kind: 'dispute', id: 'd1', date: '2025-07-15', reason: 'Too high', ...JUNE };
  expect((await api.put(`${CONTRACT}/folder/accounts`, [dispute])).body.recorded).toBe(1);
  expect((await api.get(`${CONTRACT}/disputes`)).body.disputes).toMatchObject([{ id: 'd1', status: 'open' }]);
  expect((await api.put(`${CONTRACT}/folder/accounts`)).status).toBe(400);
  expect((await api.put(`${CONTRACT}/folder/accounts`, [])).body.withdrawn).toBe(1);
});

test("deadlines are those of the key's contracts, also as a calendar", async () => {
  const contractsOf = async (client: Api) => {
    const { deadlines } = (await client.get('/v1/deadlines?asOf=2025-08-01')).body;
    return [...new Set(deadlines.map(({ contract }: any) => contract))].sort();
  };
  const { token } = await ledger.keys.create(
    { name: 'analyst', role: 'read', contracts: ['test'] },
    'tester',
  );
  expect(await contractsOf(api)).toEqual(['other', 'test']);
  expect(await contractsOf(api.as(token))).toEqual(['test']);
  expect((await api.as(token).post(`${CONTRACT}/entries`, {})).status).toBe(403);

  const calendar = await api.get(`${CONTRACT}/deadlines.ics?asOf=2025-08-01&status=overdue`);
  expect(calendar.headers['content-type']).toBe('text/calendar; charset=utf-8');
  expect(calendar.body.match(/DTSTART.*/g)).toEqual(['DTSTART;VALUE=DATE:20250724']);
  expect((await api.as(token).get('/v1/deadlines.ics')).body).not.toContain('other:');
  expect((await api.get(`${CONTRACT}/deadlines?asOf=yesterday`)).status).toBe(400);
});

test('OpenAPI describes every kind of entry', async () => {
  const { schemas } = (await api.get('/openapi.json')).body.components;
  expect(JSON.stringify(schemas.AccountEntry)).toContain('dispute-upheld');
});
