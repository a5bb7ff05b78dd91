import { mergePatch } from '@porteo/kernel';
import { Ledger } from '@porteo/ledger';
import { steady, steadyPrices } from '../libs/ledger/src/testing/steady-ledger';
import { aLoad, TERMS } from '../libs/regulation/src/testing/builder';
import { type Api, startService } from './support/service';

const CONTRACT = '/v1/contracts/test';
const JUNE = `${CONTRACT}/months/2025-06`;
const LOST = { from: '2025-06-10T05:00:00-06:00', to: '2025-06-10T06:00:00-06:00' };
const cminOf = ({ lines }: any) => lines.find(({ code }: any) => code === 'CMIN').amount;

/** The source covers the load's 500 kW, which lacks one hour. Each kWh of the load costs 0.04 pesos in CMIN. */
async function givenJune(): Promise<Api> {
  const { api, app } = await startService();
  await api.put(CONTRACT, mergePatch(TERMS, { loads: { a: aLoad({ selfSupplyShare: 1 }) } }));
  await app.get(Ledger).prices.publish(steadyPrices('2025-06', '2025-06'), null, 'tester');
  const load = steady('a', '2025-06', 500).filter(({ start }) => start !== LOST.from);
  await api.post('/v1/readings', [...steady('PI', '2025-06', 1000), ...load]);
  return api;
}

const codesOf = async (api: Api) =>
  (await api.get(`${JUNE}/data-quality`)).body.findings.map(({ code }: any) => code);

test('a close estimates only with ?estimate=true, and a dry run stores nothing', async () => {
  const api = await givenJune();
  expect((await api.get(`${JUNE}/data-quality`)).body.findings).toContainEqual(
    expect.objectContaining({ code: 'gap', meter: 'a', times: [LOST] }),
  );
  expect((await api.post(`${JUNE}/close`)).status).toBe(409);

  expect(cminOf((await api.post(`${JUNE}/close?estimate=true&dryRun=true`)).body.invoices[0])).toBe(
    '14400.00',
  );
  expect((await api.post(`${JUNE}/estimates?dryRun=true`)).body.estimates).toHaveLength(1);
  expect(await codesOf(api)).toContain('gap');

  const closed = await api.post(`${JUNE}/close?estimate=true`);
  expect(closed.body.estimates).toMatchObject([{ meter: 'a', method: 'straight-line', times: [LOST] }]);
  expect((await api.post(`${JUNE}/close?estimate=true`)).body.invoices).toEqual(closed.body.invoices);
  const { meters, dataQuality } = (await api.get(`${JUNE}/statement`)).body;
  expect(meters[1]).toMatchObject({ estimatedPercent: '0.14', estimatedKwh: '500.000' });
  expect(dataQuality.estimates).toEqual(closed.body.estimates);
});

test('estimates have a route of their own, for keys that may settle', async () => {
  const api = await givenJune();
  const reader = api.as((await api.post('/v1/keys', { name: 'reader', role: 'read' })).body.token);
  expect((await reader.post(`${JUNE}/estimates`)).status).toBe(403);
  expect((await api.post(`${JUNE}/estimates`, { dryRun: true })).status).toBe(400);
  expect((await api.post(`${CONTRACT}/months/2025-09/estimates`)).body).toMatchObject({
    status: 409,
    detail: expect.stringMatching(/no basis/),
  });
  expect((await api.get(`${CONTRACT}/months/2025-05/data-quality`)).status).toBe(404);

  expect((await api.post(`${JUNE}/estimates`)).body.estimates).toHaveLength(1);
  expect((await api.post(`${JUNE}/estimates`)).body).toEqual({ estimates: [] });
  expect(await codesOf(reader)).not.toContain('gap');
});

test('a meter is tested, declared inaccurate and adjusted for on agreed readings', async () => {
  const api = await givenJune();
  await api.post(`${JUNE}/close?estimate=true`);
  const declaration = { kind: 'meter-inaccurate', meter: 'a', at: '2025-06-21' };
  await api.post(`${CONTRACT}/notices`, { kind: 'meter-test', meter: 'a', at: '2025-06-11' });
  expect((await api.post(`${CONTRACT}/notices`, declaration)).body.detail).toMatch(/Nothing can stand in/);

  const { id } = (await api.post(`${CONTRACT}/notices`, { ...declaration, agreedReadings: 'a-agreed' })).body;
  expect((await api.post(`${CONTRACT}/resettle`)).status).toBe(409);
  await api.post('/v1/readings', steady('a-agreed', '2025-06', 600));
  const [adjustment] = (await api.post(`${CONTRACT}/resettle`)).body.adjustments;
  expect([adjustment.cause, cminOf(adjustment)]).toEqual(['inaccurate-meter', '480.00']);
  expect(Date.parse(adjustment.dueDate) - Date.parse(adjustment.issueDate)).toBe(30 * 86_400_000);

  const record = (await api.get(`${CONTRACT}/meters`)).body.meters[1];
  expect(record).toMatchObject({
    meter: 'a',
    tests: [{ at: '2025-06-11T00:00:00-06:00', result: 'accurate' }],
    inaccurate: [
      { notice: id, from: '2025-06-16T00:00:00-06:00', to: '2025-06-21T00:00:00-06:00', rule: 'second-half' },
    ],
  });
  expect(record.deadlines.at(-1)).toMatchObject({ kind: 'meter-test', dueDate: '2026-06-11' });

  await api.delete(`${CONTRACT}/notices/${id}`);
  expect((await api.post(`${CONTRACT}/resettle`)).body.adjustments.map(cminOf)).toEqual(['-480.00']);
});
