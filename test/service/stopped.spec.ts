import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { verify } from '@porteo/ledger';
import { mergePatch } from '@porteo/regulation';
import { ingestMessages } from '../../apps/server/src/kafka/ingest-messages';
import { steady, steadyPrices } from '../../libs/ledger/src/testing/steady-ledger';
import { TERMS } from '../../libs/regulation/src/testing/builder';
import { scratch } from '../support/cli';
import { acknowledgeHolds } from '../support/holds';
import { startService } from '../support/service';
import { eventually } from '../support/services';

const reading = (meter: string, more = {}) => ({
  meter,
  start: '2025-07-02T10:00',
  minutes: 60,
  kwh: 30,
  ...more,
});
const ANOTHER_FIELD = (path: string) => `data = json_set(data, '${path}', 1)`;

/** The contracts `hurt` and `well`, with June closed, and then one event of `hurt` as a later release might store it. */
async function rolledBack(change: string, where: string, env = {}) {
  const data = scratch();
  const { ledger, stop } = await startService({ PORTEO_DATA: data });
  await ledger.prices.publish(steadyPrices('2025-06', '2025-07'), null, 'test');
  for (const id of ['hurt', 'well']) {
    const meters = { source: { meter: `${id}-PI` }, loads: { a: { meter: `${id}-a` } } };
    await ledger.contracts.register(mergePatch(TERMS, { id, ...meters }), 'test');
    await ledger.contracts.amend(id, { from: '2025-08', terms: { vatPercent: 8 } }, 'test');
    const replaced = { kind: 'meter-replaced', meter: `${id}-a`, by: `${id}-b`, at: '2025-07-02' };
    await ledger.contracts.notify(id, replaced, 'test');
    const june = [...steady(`${id}-PI`, '2025-06', 900), ...steady(`${id}-a`, '2025-06', 800)];
    await ledger.readings.ingest([...june, reading(`${id}-PI`, { start: '2025-07-01T00:00' })], 'test');
    await ledger.billing.close(id, '2025-06', { by: 'test' });
  }
  await stop();

  const edit = (sql: string) => new Sqlite(join(data, 'events.sqlite')).exec(sql).close();
  edit(
    `CREATE TABLE sound AS SELECT * FROM events; UPDATE events SET ${change} WHERE stream IN (SELECT id FROM streams WHERE name LIKE '%hurt') AND ${where}`,
  );
  const service = await startService({ PORTEO_DATA: data, PORTEO_LOG_LEVEL: 'silent', ...env });
  const upgrade = async () => {
    await service.stop();
    edit(
      'UPDATE events SET type = s.type, version = s.version, data = s.data FROM sound s WHERE s.id = events.id',
    );
    return startService({ PORTEO_DATA: data });
  };
  return { ...service, upgrade };
}

test.each([
  ['a notice with another field', ANOTHER_FIELD('$.document.seal'), "type = 'NoticeGiven'", '/months'],
  [
    'an amendment with another term',
    ANOTHER_FIELD('$.document.terms.peaje'),
    "type = 'AmendmentMade'",
    '/months',
  ],
  ['terms with another field', ANOTHER_FIELD('$.terms.peaje'), "type = 'ContractRegistered'", '/months'],
  ['another type of event', "type = 'NoticeSealed'", "type = 'NoticeGiven'", '/months'],
  [
    'a later version of readings',
    'version = 99',
    "category = 'readings' AND data LIKE '%2025-07%'",
    '/months/2025-07/statement',
  ],
  ['a later version of an invoice', 'version = 99', "type = 'InvoiceIssued'", '/invoices'],
])('%s stops only its contract, and loses no reading', async (_, change, where, route) => {
  const { api, ledger, upgrade } = await rolledBack(change, where);
  const stopped = { status: 503, detail: expect.stringMatching(/hurt.*Upgrade Porteo/s) };
  expect((await api.get(`/v1/contracts/hurt${route}`)).body).toMatchObject(stopped);
  expect((await api.post('/v1/contracts/hurt/months/2025-07/close')).body).toMatchObject(stopped);

  expect((await api.get('/v1/contracts')).body.contracts).toMatchObject([
    { id: 'hurt' },
    { id: 'well', failure: null },
  ]);
  const ofWell = expect.objectContaining({ contract: 'well' });
  expect((await api.get('/v1/invoices')).body.invoices).toContainEqual(ofWell);
  expect((await api.get('/v1/deadlines')).body.deadlines).toContainEqual(ofWell);
  expect((await api.get('/v1/events')).body.events.map(({ data }) => data)).toContainEqual(ofWell);
  expect((await api.get('/health/ready')).status).toBe(200);

  const meters = ['hurt-PI', 'well-PI', 'hurt-b'];
  const { body } = await api.post(
    '/v1/readings',
    meters.map((meter) => reading(meter)),
  );
  expect([body.accepted + (body.held ?? 0), body.rejected]).toEqual([3, []]);
  const messages = meters.map((meter) =>
    Buffer.from(JSON.stringify(reading(meter, { start: '2025-07-02T11:00' }))),
  );
  expect((await ingestMessages(ledger, messages)).rejections).toEqual([]);
  await eventually(async () => {
    const { meters: latest } = (await api.get('/v1/readings/latest?contract=well')).body;
    expect(latest[0].lastReading).toBe('2025-07-02T12:00:00-06:00');
  });

  const upgraded = await upgrade();
  await eventually(async () => {
    for (const meter of ['hurt-PI', 'hurt-b']) {
      const { readings } = (
        await upgraded.api.get(`/v1/contracts/hurt/months/2025-07/readings?meter=${meter}`)
      ).body;
      expect(readings.slice(-2).map(({ start }) => start.slice(8, 16))).toEqual(['02T10:00', '02T11:00']);
    }
  });
  expect(
    await upgraded.ledger.readings.releaseHeld().then(() => upgraded.ledger.readings.releaseHeld()),
  ).toEqual([]);
  expect((await verify(upgraded.ledger, 'hurt')).doubts).toEqual([]);
});

test('a stopped contract says why in the lists, takes no change, and a sender of nothing else is asked to wait', async () => {
  const { api } = await rolledBack(ANOTHER_FIELD('$.document.seal'), "type = 'NoticeGiven'");
  const reason = expect.stringContaining('"seal" is not a field');
  expect((await api.get('/v1/contracts')).body.contracts[0]).toMatchObject({ failure: reason });
  const inSpanish = await api.get('/v1/contracts', { 'accept-language': 'es' });
  expect(inSpanish.body.contracts[0]).toMatchObject({
    failure: expect.stringContaining('está detenido'),
    codedFailure: { code: 'contract-stopped' },
    blocked: { reasons: [expect.stringContaining('está detenido')] },
  });
  expect((await api.get('/v1/deadlines')).body.stopped).toMatchObject([{ contract: 'hurt', reason }]);
  expect((await api.get('/metrics')).body).toContain('porteo_stopped_contracts 1');
  for (const answer of [
    await api.put('/v1/contracts/hurt', { ...TERMS, id: 'hurt' }),
    await api.post('/v1/readings', [reading('hurt-b')]),
    await api.post('/v1/readings', 'meter,start,minutes,kwh\nhurt-b,2025-07-02T10:00,60,7\n'),
  ])
    expect(answer.body).toMatchObject({ status: 503, detail: reason });
  expect((await api.post('/v1/readings', [reading('nobody')])).body.rejected).toHaveLength(1);
});

test('an invoice that cannot be read is told of in the list and in the feed', async () => {
  const { api } = await rolledBack('version = 99', "type = 'InvoiceIssued'");
  expect((await api.get('/v1/invoices')).body.stopped).toMatchObject([{ contract: 'hurt' }]);
  expect((await api.get('/v1/invoices?format=csv')).headers['porteo-stopped']).toBe('hurt');
  expect((await api.get('/v1/events')).body.events).toContainEqual(
    expect.objectContaining({ type: 'porteo.event.unreadable', source: '/porteo/contracts/hurt' }),
  );
  const { events, cursor } = (await api.get('/v1/events?contract=hurt')).body;
  expect(events).toMatchObject([{ type: 'porteo.month.closed' }]);
  expect((await api.get(`/v1/events?contract=hurt&after=${encodeURIComponent(cursor)}`)).status).toBe(503);
});

test('the other contracts are closed unattended', async () => {
  const env = { PORTEO_AUTO_CLOSE: '1' };
  const { api, ledger } = await rolledBack(ANOTHER_FIELD('$.document.seal'), "type = 'NoticeGiven'", env);
  const july = ['well-a', 'well-b'].flatMap((meter) => steady(meter, '2025-07', 800));
  await api.post('/v1/readings', [...july, ...steady('well-PI', '2025-07', 900, { revision: 1 })]);
  await eventually(async () => {
    await acknowledgeHolds(api);
    expect((await ledger.billing.ledger('well')).months).toHaveLength(2);
  });
});
