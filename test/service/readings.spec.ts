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

describe("a meter's name", () => {
  const loads = (meter: string) => ({ a: { ...TERMS.loads.a, meter } });
  const csv = (meter: string) => `meter,start,minutes,kwh\n${meter},2025-06-02T11:00,60,7\n`;

  test.each([
    ['Fundición 1', 'FUNDICION 1'],
    ['004071', 4071],
    ['4071', '0004071'],
  ])('%s is matched as %s, in JSON, in a file and when it is read back', async (meter, sent) => {
    const { api, standing } = await given();
    await api.put(BASE, { ...TERMS, loads: loads(meter) });
    const clean = { accepted: 1, repeated: 0, rejected: [] };
    expect((await api.post('/v1/readings', [reading({ meter: sent })])).body).toEqual(clean);
    expect((await api.post('/v1/readings?contract=test', [reading({ meter: sent })])).body.repeated).toBe(1);
    expect((await api.post('/v1/readings', csv(`${sent}`))).body).toMatchObject(clean);
    expect(await standing(encodeURIComponent(sent))).toMatchObject([{ meter }, { meter }]);
  });

  test('is never guessed between two that differ only so', async () => {
    const { api, standing } = await given();
    await api.put(BASE, { ...TERMS, loads: loads('pi') });
    const { body } = await api.post('/v1/readings', [reading({ meter: 'Pi' }), reading({ meter: 'pi' })]);
    expect(body.rejected).toEqual([
      expect.objectContaining({ index: 0, reason: expect.stringContaining('could be "PI" or "pi"') }),
    ]);
    expect([await standing('PI'), await standing('pi')]).toMatchObject([[], [{ meter: 'pi' }]]);
  });
});

describe('an end stamp', () => {
  test.each([
    [{ start: undefined, end: '2025-06-02T11:00' }, '2025-06-02T10:00'],
    [{ end: '2025-06-02T17:00Z' }, '2025-06-02T10:00'],
    [{ minutes: undefined, end: '2025-06-02T11:00' }, '2025-06-02T10:00'],
    [{ start: undefined, end: '2025-06-30T24:00:00' }, '2025-06-30T23:00'],
  ])('%j begins at %s', async (fields, start) => {
    const { api, standing } = await given();
    await api.post('/v1/readings', [reading(fields)]);
    expect(await standing()).toMatchObject([{ start: `${start}:00-06:00`, minutes: 60 }]);
  });

  test.each([
    [{ end: '2025-06-02T10:30' }, 'from start to end there are 30'],
    [{ start: undefined, end: '2025-06-02T10:59' }, 'end is not on a 5-minute boundary'],
    [{ start: undefined, minutes: undefined, end: '2025-06-02T11:00' }, 'minutes is missing'],
    [{ start: undefined, end: '2025-06-02T24:05' }, 'is not a date and time'],
  ])('%j is rejected', async (fields, words) => {
    const { body } = await (await given()).api.post('/v1/readings', [reading(fields)]);
    expect(body.rejected).toEqual([
      expect.objectContaining({ index: 0, reason: expect.stringContaining(words) }),
    ]);
  });
});

test('an ingest key learns how far its own meters have come, less estimates and readings sent ahead', async () => {
  const { api, projected } = await given();
  await api.put('/v1/contracts/other', { ...TERMS, id: 'other' });
  const sender = api.as((await api.post('/v1/keys', { role: 'ingest', contracts: ['test'] })).body.token);
  await api.put(BASE, {
    ...TERMS,
    firstMonth: '2025-05',
    normalOperationDate: '2025-05-01',
    bank: { yearStart: '2025-05' },
  });
  const may = [...steady('PI', '2025-05', 9), ...steady('a', '2025-05', 8).slice(0, -30)];
  await sender.post('/v1/readings', [...may, reading({ meter: 'PI', start: '2025-06-25T00:00' })]);
  expect((await api.post(`${BASE}/months/2025-05/estimates`)).body.estimates).toHaveLength(1);
  await projected();
  expect((await sender.get('/v1/readings/latest')).body.meters).toEqual([
    { contract: 'test', meter: 'PI', lastReading: '2025-06-01T00:00:00-06:00', pending: false },
    { contract: 'test', meter: 'a', lastReading: '2025-05-30T18:00:00-06:00', pending: false },
  ]);
  expect((await sender.get('/v1/readings/latest?contract=other')).status).toBe(403);
});
