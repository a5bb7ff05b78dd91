import { once } from 'node:events';
import { Writable } from 'node:stream';
import { EventStream, MAX_UNSENT_BYTES } from '../apps/server/src/projections/event-stream';
import * as schemas from '../apps/server/src/projections/schemas';
import { BY, steady, steadyLedger } from '../libs/ledger/src/testing/steady-ledger';
import { TERMS } from '../libs/regulation/src/testing/builder';
import { porteo } from './support/cli';
import { ADMIN_TOKEN, startService } from './support/service';
import { acknowledgeHolds } from './support/holds';
import { describeWithPostgres, eventually, privateServer } from './support/services';

async function started() {
  const service = await startService();
  const { api, ledger } = service;
  await steadyLedger({ store: ledger.store });
  await ledger.billing.close('test', '2025-06', BY);
  await ledger.contracts.register({ ...TERMS, id: 'other' }, 'tester');
  const caughtUp = () =>
    eventually(async () =>
      expect((await api.get('/v1/contracts')).body.position).toBe(await ledger.store.head()),
    );
  await caughtUp();
  return { ...service, caughtUp };
}

async function listen(url: string, token: string) {
  const answer = await fetch(`${url}/v1/changes`, { headers: { authorization: `Bearer ${token}` } });
  expect(answer.headers.get('content-type')).toMatch(/^text\/event-stream/);
  const stream = { text: '', ended: Promise.resolve() };
  stream.ended = (async () => {
    for await (const chunk of answer.body as any) stream.text += Buffer.from(chunk);
  })();
  await eventually(() => expect(stream.text).toContain('event: reset'));
  return stream;
}

describe('the projections over HTTP', () => {
  let service: Awaited<ReturnType<typeof started>>;
  beforeAll(async () => void (service = await started()));

  test.each([
    ['', schemas.contracts],
    ['/test/months', schemas.months],
    ['/test/bank', schemas.bank],
    ['/test/bank/history', schemas.bankHistory],
    ['/test/demand-windows', schemas.demandWindows],
    ['/test/coverage?month=2025-06', schemas.coverage],
    ['/test/months/2025-07/series?step=1440&load=a', schemas.series],
  ])('/v1/contracts%s answers as it is described, with no field more', async (path, schema) => {
    const { status, body } = await service.api.get(`/v1/contracts${path}`);
    expect([status, schema.parse(body)]).toEqual([200, body]);
  });

  test.each([
    ['nobody/bank', 404, 'no contract'],
    ['test/coverage?month=June', 400, 'not a month'],
    ['test/months/2024-01/series', 404, 'before the first month'],
    ['test/months/2025-06/series?step=7', 400, 'multiple of 5'],
    ['test/months/2025-06/series?load=aa', 400, 'not a load'],
    ['test/months/2025-06/series?from=noon', 400, 'noon'],
    ['test/months/2025-06/series?from=2025-06-09T00:00&to=2025-06-02T00:00', 400, 'not after'],
  ])('%s is refused', async (path, status, detail) => {
    expect((await service.api.get(`/v1/contracts/${path}`)).body).toMatchObject({
      status,
      detail: expect.stringContaining(detail),
    });
  });

  test('porteo rebuild works beside the service, which answers the same and goes on', async () => {
    const { api, ledger, settings, caughtUp } = service;
    const before = (await api.get('/v1/contracts/test/bank')).body;
    expect(porteo(['rebuild', '--data', settings.dataFolder])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('2 contracts'),
    });
    expect((await api.get('/v1/contracts/test/bank')).body).toEqual(before);
    await ledger.billing.close('test', '2025-07', BY);
    await caughtUp();
    expect((await api.get('/v1/contracts/test/bank')).body.closed.month).toBe('2025-07');
    expect((await api.get('/metrics')).body).toContain('\nporteo_projection_lag_seconds 0\n');
    expect((await api.get('/health/ready')).body.checks).toMatchObject({
      projections: 'ok',
      projector: 'ok',
    });
  });

  test('porteo rebuild refuses a folder without events', () => {
    expect(porteo(['rebuild', '--data', `${service.settings.dataFolder}/typo`])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('typo'),
    });
  });

  test('lists and changes keep to the contracts of the key, until it is revoked or the service stops', async () => {
    const { api, ledger } = service;
    const key = await ledger.keys.create({ name: 'own', role: 'read', contracts: ['other'] }, 'tester');
    expect((await api.as(key.token).get('/v1/contracts')).body.contracts).toMatchObject([{ id: 'other' }]);
    const url = await service.listen();
    const [own, all] = [await listen(url, key.token), await listen(url, ADMIN_TOKEN)];
    for (const contract of ['test', 'other'])
      await ledger.readings.ingest(steady('PI', '2025-09', 1).slice(0, 1), 'tester', { contract });
    const changeOf = (id: string) => `event: changed\ndata: {"contract":"${id}","months":["2025-09"]`;
    await eventually(() =>
      expect([own.text, all.text]).toEqual([
        expect.stringContaining(changeOf('other')),
        expect.stringContaining(changeOf('test')),
      ]),
    );
    expect(own.text).not.toContain('"test"');

    await ledger.keys.revoke(key.id, 'tester');
    await own.ended;
    await service.stop();
    await all.ended;
  });
});

describeWithPostgres('with a PostgreSQL of its own', () => {
  test('the service is not ready while it is down, and the projector and auto-close go on once it is back', async () => {
    const postgres = await privateServer('postgres');
    await postgres.run('start');
    const stores = { PORTEO_EVENT_STORE: postgres.address, PORTEO_DATABASE: postgres.address };
    const { api, ledger, stop } = await startService({
      ...stores,
      PORTEO_AUTO_CLOSE: '0',
      PORTEO_LOG_LEVEL: 'silent',
    });
    const health = async () => (await api.get('/health/ready')).body;
    const closedThrough = (month: string) =>
      eventually(async () => {
        await acknowledgeHolds(api);
        expect((await api.get('/v1/contracts/test/bank')).body.closed.month).toBe(month);
      });
    try {
      await steadyLedger({ store: ledger.store, kw: { '2025-06': [1000, 800] } });
      await closedThrough('2025-06');
      await postgres.run('kill');
      await eventually(async () =>
        expect((await health()).checks).toMatchObject({
          projections: expect.stringContaining('unavailable'),
          workers: expect.stringContaining('projector'),
        }),
      );
      await postgres.run('start');
      await eventually(async () => expect(await health()).toMatchObject({ status: 'ready' }));
      await ledger.readings.ingest(
        [...steady('PI', '2025-07', 400), ...steady('a', '2025-07', 800)],
        'tester',
      );
      await closedThrough('2025-07');
    } finally {
      await stop();
      await postgres.remove();
    }
  });
});

test('a client of the changes that does not read is dropped', async () => {
  const client = new Writable({ write: () => undefined });
  const stream = new EventStream(client, async () => true);
  for (let sent = 0; sent < 100_000; sent++) stream.send('changed', { sent });
  expect(client.writableLength).toBeLessThan(MAX_UNSENT_BYTES + 100);
  await once(client, 'close');
});
