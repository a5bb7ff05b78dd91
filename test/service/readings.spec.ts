import { steady, steadyPrices } from '../../libs/ledger/src/testing/steady-ledger';
import { TERMS } from '../../libs/regulation/src/testing/builder';
import { startService } from '../support/service';
import { eventually } from '../support/services';

const BASE = '/v1/contracts/test';
const reading = (more = {}) => ({ meter: 'a', start: '2025-06-02T10:00', minutes: 60, kwh: 30, ...more });

async function given() {
  const service = await startService({}, { now: () => new Date('2025-06-20T12:00-06:00') });
  const { api, ledger } = service;
  await api.put(BASE, TERMS);
  await ledger.prices.publish(steadyPrices('2025-06', '2025-09'), null, 'test');
  const projected = () =>
    eventually(async () => {
      const { body } = await api.get('/v1/contracts');
      expect(body.position).toBe(body.head);
      return body.contracts[0];
    });
  const months = async () => (await api.get(`${BASE}/months`)).body.months;
  const standing = async (meter = 'a') =>
    (await api.get(`${BASE}/months/2025-06/readings?meter=${meter}`)).body.readings;
  return { ...service, projected, months, standing };
}

describe('a reading that is sent ahead of its time', () => {
  test('gets a note, is no sign of life and opens no month', async () => {
    const { api, projected, months } = await given();
    const { body } = await api.post('/v1/readings', [reading(), reading({ start: '2062-06-02T10:00' })]);
    expect(body).toMatchObject({
      accepted: 2,
      ahead: 1,
      assumed: [expect.stringContaining('in the future')],
    });
    const { meters, openMonths } = await projected();
    expect(meters).toContainEqual(
      expect.objectContaining({ meter: 'a', lastReading: '2025-06-02T11:00:00-06:00', silent: true }),
    );
    expect(openMonths).toEqual(['2025-06']);
    expect(await months()).toMatchObject([{ month: '2025-06' }]);
    expect((await api.get(`${BASE}/coverage`)).body.months).toEqual(['2025-06']);
  });

  test('opens none either where every meter has sent whole months', async () => {
    const { api, projected, months } = await given();
    for (const month of ['2025-06', '2025-07'])
      await api.post('/v1/readings', [...steady('PI', month, 900), ...steady('a', month, 800)]);
    expect(await projected()).toMatchObject({ openMonths: ['2025-06'], closableMonths: [] });
    expect(await months()).toMatchObject([{ month: '2025-06', closable: false }]);
  });
});

describe('voiding', () => {
  const request = { meter: 'a', from: '2025-06-02T10:00', to: '2025-06-02T12:00', reason: 'Prueba' };
  const VOID = `${BASE}/readings/void`;

  test('a revision lets the one before stand, and all of them let the time be sent anew', async () => {
    const { api, standing } = await given();
    await api.post('/v1/readings', [reading(), reading({ kwh: 99, revision: 1 })]);
    expect((await api.post(`${VOID}?dryRun=true`, request)).body).toMatchObject({
      voided: 2,
      gapMinutes: 60,
    });
    expect((await api.post(VOID, { ...request, revision: 1 })).body).toEqual({
      voided: 1,
      layers: [{ month: '2025-06', meter: 'a', kind: 'measured', revision: 1, readings: 1 }],
      gapMinutes: 0,
    });
    expect(await standing()).toMatchObject([{ kwh: '30' }]);
    expect((await api.post(VOID, request)).body).toMatchObject({ voided: 1, gapMinutes: 60 });
    expect((await api.post(VOID, request)).body).toEqual({ voided: 0, layers: [], gapMinutes: 0 });
    expect((await api.post('/v1/readings', [reading({ kwh: 31 })])).body.accepted).toBe(1);
    const { changes } = (await api.get(`${BASE}/months/2025-06/readings/history`)).body;
    expect(changes[1].voided).toMatchObject({ revision: 1, reason: 'Prueba' });
  });

  test("a reading across a month's end counts once", async () => {
    const { api } = await given();
    await api.post('/v1/readings', [reading({ start: '2025-05-31T23:30' })]);
    const span = { from: '2025-05-31', to: '2025-06-02' };
    expect((await api.post(VOID, { ...request, ...span })).body).toMatchObject({ voided: 1, gapMinutes: 60 });
  });

  test.each([
    [{ from: '2025-06-02T10:30' }, 409, 'Void all of it or none'],
    [{ from: '2025-06-02T10:01' }, 400, '5-minute boundary'],
    [{ to: '2025-06-02T10:00' }, 400, 'is not after from'],
    [{ to: '2030-01-01' }, 413, 'at most 13 months'],
    [{ meter: 'b' }, 404, 'names no meter "b"'],
    [{ reason: undefined }, 400, 'reason'],
    [{ dryRun: true }, 400, 'dryRun'],
  ])('%j is refused, and voids nothing', async (change, status, words) => {
    const { api, standing } = await given();
    await api.post('/v1/readings', [reading()]);
    const { body } = await api.post(VOID, { ...request, ...change });
    expect(body).toMatchObject({ status, detail: expect.stringContaining(words) });
    expect(await standing()).toHaveLength(1);
  });
});
