import { mergePatch } from '@porteo/kernel';
import { Contracts } from '../../libs/ledger/src/contracts/contracts';
import { TERMS } from '../../libs/regulation/src/testing/builder';
import { startService } from '../support/service';

const termsOf = (id: string, patch = {}) =>
  mergePatch(
    mergePatch(TERMS, { id, source: { meter: `${id}-PI` }, loads: { a: { meter: `${id}-a` } } }),
    patch,
  );
const reading = (meter: string, start: string, more = {}) => ({
  meter,
  start,
  minutes: 60,
  kwh: 30,
  ...more,
});
const replaced = (by: string, at: string, meter = 'B-a') => ({ kind: 'meter-replaced', meter, by, at });
const B = '/v1/contracts/B';

/** The contracts A and B, and an admin key that is limited to B and C. */
async function given() {
  const { api, ledger } = await startService({}, { now: () => new Date('2031-01-01') });
  for (const id of ['A', 'B']) await api.put(`/v1/contracts/${id}`, termsOf(id));
  const key = (await api.post('/v1/keys', { role: 'admin', contracts: ['B', 'C'] })).body;
  const send = async (...readings: unknown[]) => (await api.post('/v1/readings', readings)).body;
  const startsIn = async (id: string, month: string, meter: string, client = api) => {
    const { body } = await client.get(`/v1/contracts/${id}/months/${month}/readings?meter=${meter}`);
    return (body.readings ?? []).map(({ start }) => start.slice(0, 16));
  };
  return { api, ledger, key, limited: api.as(key.token), send, startsIn };
}

describe('a limited key', () => {
  test("cannot claim another's meter in any way, and is not told whose it is", async () => {
    const { api, limited, send } = await given();
    const taken = { loads: { a: { meter: 'A-a' } } };
    const inaccurate = { kind: 'meter-inaccurate', meter: 'B-a', at: '2025-08-01', lastTest: '2025-07-01' };
    for (const [method, path, body] of [
      ['POST', `${B}/notices`, replaced('A-a', '2030-01-01')],
      ['POST', `${B}/notices`, replaced('a-A', '2030-01-01')],
      ['POST', `${B}/notices`, { ...inaccurate, agreedReadings: 'A-a' }],
      ['POST', `${B}/amendments`, { from: '2030-01', terms: taken }],
      ['POST', `${B}/amendments`, { from: '2030-01', terms: { source: { backupMeter: 'A-PI' } } }],
      ['PUT', B, termsOf('B', taken)],
      ['PUT', B, { ...termsOf('B'), amendments: [{ from: '2030-01', terms: taken }] }],
      ['PUT', '/v1/contracts/C', termsOf('C', taken)],
      ['PUT', `${B}/folder`, { contract: termsOf('B'), notices: [replaced('A-a', '2030-01-01')] }],
      ['PUT', `${B}/folder?dryRun=true`, { contract: termsOf('B', taken) }],
    ] as const)
      expect((await limited.send(method, path, body)).body).toMatchObject({
        status: 403,
        detail: expect.stringContaining('belongs to a contract that this key is not for'),
      });
    expect((await api.get(`${B}/history`)).body.changes).toHaveLength(1);
    expect((await send(reading('A-a', '2030-02-01T00:00'))).accepted).toBe(1);
  });

  test('cannot take back a meter that has moved on, by withdrawing the notice that gave it up', async () => {
    const { api, limited } = await given();
    const { id } = (await limited.post(`${B}/notices`, replaced('new', '2025-07-01'))).body;
    await api.post('/v1/contracts/A/notices', replaced('B-a', '2025-08-01', 'A-a'));
    expect((await limited.delete(`${B}/notices/${id}`)).status).toBe(403);
  });

  test('may go on with a meter that an unlimited key shared, and take one that has been given up', async () => {
    const { api, limited } = await given();
    await api.put(B, termsOf('B', { source: { meter: 'A-PI' } }));
    expect((await limited.post(`${B}/notices`, { kind: 'sale', month: '2025-06' })).status).toBe(201);
    await api.post('/v1/contracts/A/notices', replaced('new', '2025-07-01', 'A-a'));
    expect((await limited.post(`${B}/notices`, replaced('A-a', '2025-07-01'))).status).toBe(201);
  });

  test('draws no readings by naming a meter first', async () => {
    const { api, limited, send, startsIn } = await given();
    await limited.post(`${B}/notices`, replaced('soon', '2030-01-01'));
    expect((await send(reading('soon', '2025-07-01T00:00'))).rejected).toEqual([
      expect.objectContaining({
        index: 0,
        reason: expect.stringContaining('No contract has meter "soon" at 2025-07-01'),
      }),
    ]);
    await api.post('/v1/contracts/A/notices', replaced('soon', '2025-07-01', 'A-a'));
    expect(
      (await send(reading('soon', '2025-07-01T00:00'), reading('soon', '2030-02-01T00:00'))).accepted,
    ).toBe(2);
    expect([await startsIn('B', '2025-07', 'soon'), await startsIn('B', '2030-02', 'soon')]).toEqual([
      [],
      [],
    ]);
  });

  test('gets the readings of a meter that it does put in service, from a little before', async () => {
    const { limited, send, startsIn } = await given();
    await limited.post(`${B}/notices`, replaced('new', '2025-07-10'));
    await send(reading('new', '2025-07-09T23:00'), reading('new', '2025-07-10T00:00'));
    expect(await startsIn('B', '2025-07', 'new', limited)).toHaveLength(2);
  });

  test("gains nothing from a claim that is on file already, and does not see another's readings", async () => {
    const { ledger, key, limited, send, startsIn } = await given();
    await new Contracts(ledger.journal, () => ledger.draft()).notify(
      'B',
      replaced('A-a', '2030-01-01'),
      key.id,
    );
    await send(reading('A-a', '2025-07-01T00:00'), reading('A-a', '2025-07-01T01:00', { contract: 'B' }));
    expect(await startsIn('A', '2025-07', 'A-a')).toEqual(['2025-07-01T00:00']);
    expect(await startsIn('B', '2025-07', 'A-a')).toEqual(['2025-07-01T01:00']);
    expect(await startsIn('B', '2025-07', 'A-a', limited)).toEqual([]);
    expect((await limited.get(`${B}/months/2025-07/readings/history`)).body.changes).toEqual([]);
  });
});

describe('a reading goes to the contract that has its meter at its time', () => {
  test('where a load moves, also to another clock', async () => {
    const { api, send, startsIn } = await given();
    await api.post('/v1/contracts/A/amendments', {
      from: '2025-08',
      terms: { loads: { a: { meter: 'other' } } },
    });
    const moved = { loads: { a: { meter: 'A-a', timeZone: 'America/Cancun' } } };
    expect((await api.post(`${B}/amendments`, { from: '2025-08', terms: moved })).status).toBe(201);
    await send(reading('A-a', '2025-07-15T10:00'), reading('A-a', '2025-08-15T10:00'));
    expect(await startsIn('A', '2025-07', 'A-a')).toEqual(['2025-07-15T10:00']);
    expect(await startsIn('B', '2025-08', 'A-a')).toEqual(['2025-08-15T10:00']);
    expect(await startsIn('A', '2025-08', 'A-a')).toEqual([]);
  });

  test('where a contract has ended and its copy goes on, in a file too', async () => {
    const { api, startsIn } = await given();
    await api.put('/v1/contracts/A', termsOf('A', { lastMonth: '2025-07' }));
    await api.put('/v1/contracts/copy', termsOf('A', { id: 'copy', firstMonth: '2025-08' }));
    const file = 'meter,start,minutes,kwh\nA-a,2025-07-31T23:00,60,7\nA-a,2025-08-01T00:00,60,7\n';
    expect((await api.post('/v1/readings', file)).body).toMatchObject({ accepted: 2, rejected: [] });
    expect(await startsIn('A', '2025-07', 'A-a')).toEqual(['2025-07-31T23:00']);
    expect(await startsIn('copy', '2025-08', 'A-a')).toEqual(['2025-08-01T00:00']);
  });

  test('and to both, counted once, where the meter passes on within it', async () => {
    const { api, send, startsIn } = await given();
    await api.post('/v1/contracts/A/notices', replaced('new', '2025-07-10T10:30', 'A-a'));
    await api.post(`${B}/notices`, replaced('A-a', '2025-07-10T10:30'));
    expect(await send(reading('A-a', '2025-07-10T10:00'))).toEqual({
      accepted: 1,
      repeated: 0,
      rejected: [],
    });
    for (const id of ['A', 'B']) expect(await startsIn(id, '2025-07', 'A-a')).toEqual(['2025-07-10T10:00']);
  });

  test('and is rejected only for the time in which two have it', async () => {
    const { api, send } = await given();
    await api.post(`${B}/notices`, replaced('A-a', '2030-01-01'));
    expect(await send(reading('A-a', '2029-12-31T23:00'), reading('A-a', '2030-01-01T00:00'))).toMatchObject({
      accepted: 1,
      rejected: [
        expect.objectContaining({ index: 1, reason: expect.stringContaining('More than one contract') }),
      ],
    });
  });
});
