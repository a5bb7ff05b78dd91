import { execFileSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { backUp, restore } from '@porteo/event-store';
import { steady, steadyLedger } from '../../libs/ledger/src/testing/steady-ledger';
import { EsdbStandIn } from '../../libs/event-store/src/testing/esdb-stand-in';
import { scratch } from '../support/cli';
import { type Api, startService } from '../support/service';
import { describeWithPostgres, eventually, freshDatabase, privateServer } from '../support/services';
import { BASE, untilReady } from './traffic';

const QUIET = { PORTEO_LOG_LEVEL: 'silent' };
const JUNE = { '2025-06': [1000, 800] as [number, number] };
const july = (sourceKw: number) => [...steady('PI', '2025-07', sourceKw), ...steady('a', '2025-07', 800)];
const checksOf = async (api: Api) => (await api.get('/health/ready')).body.checks;
const closedMonthOf = async (api: Api) => (await api.get(`${BASE}/bank`)).body.closed.month;

async function expectToNotice(stores: Record<string, string>, copy: () => Promise<() => Promise<void>>) {
  const env = { ...QUIET, PORTEO_DATA: scratch(), ...stores };
  const first = await startService(env);
  await steadyLedger({ store: first.ledger.store, kw: JUNE });
  const goBack = await copy();
  await eventually(async () => expect((await first.api.post('/v1/readings', july(400))).status).toBe(200));
  for (const month of ['2025-06', '2025-07']) await first.api.post(`${BASE}/months/${month}/close`);
  const lostKey = (await first.api.post('/v1/keys', { name: 'lost', role: 'admin' })).body.token;
  const { cursor } = (await first.api.get('/v1/events')).body;
  await eventually(async () => expect(await closedMonthOf(first.api)).toBe('2025-07'));
  const lostHead = await first.ledger.store.head();

  await goBack();
  await eventually(async () => expect((await checksOf(first.api)).store).toContain('has gone back'));
  const second = await startService(env);
  for (let revision = 0; (await second.ledger.store.head()) <= lostHead; revision++)
    await second.ledger.readings.ingest(steady('PI', '2025-08', 100 + revision, { revision }), 'tester');

  const answers = [
    await first.api.post('/v1/readings', july(400)),
    await first.api.post('/v1/readings', steady('a', '2025-08', 800)),
    await first.api.post(`${BASE}/months/2025-07/close`),
    await first.api.get(`${BASE}/bank`),
    await first.api.as(lostKey).get('/v1/invoices'),
  ];
  for (const { status, body } of answers)
    expect([status, body.detail]).toEqual([503, expect.stringContaining('has gone back')]);
  expect((await checksOf(first.api)).store).toContain('has gone back');

  expect(await closedMonthOf(second.api)).toBeNull();
  expect((await second.api.as(lostKey).get('/v1/invoices')).status).toBe(401);
  expect((await second.api.get(`/v1/events?after=${cursor}`)).status).toBe(409);
  expect((await second.api.post('/v1/readings', july(400))).body).toMatchObject({
    accepted: 1488,
    repeated: 0,
  });
  await untilReady(second.api);
  await Promise.all([first.stop(), second.stop()]);
}

describeWithPostgres('PostgreSQL', () => {
  test('a switch to a standby that lacks the last commits stops the processes that saw them', async () => {
    const server = await privateServer('postgres');
    const [cluster, standby] = ['cluster', 'standby'].map((name) => join(server.folder, name));
    try {
      await server.run('start');
      await expectToNotice({ PORTEO_EVENT_STORE: server.address }, async () => {
        execFileSync('pg_basebackup', [
          '--checkpoint=fast',
          '--no-sync',
          '-d',
          server.address,
          '-D',
          standby,
        ]);
        execFileSync('chown', ['-R', `--reference=${cluster}`, standby]);
        return async () => {
          await server.run('kill');
          rmSync(cluster, { recursive: true });
          renameSync(standby, cluster);
          await server.run('start');
        };
      });
    } finally {
      await server.remove();
    }
  });

  test('of two installations that share a database of projections, one is not ready, and shows nothing of the other', async () => {
    const env = { ...QUIET, PORTEO_DATABASE: await freshDatabase() };
    const owner = await startService(env);
    await steadyLedger({ store: owner.ledger.store, kw: JUNE });
    const bankOf = async (api: Api) => (await api.get(`${BASE}/bank`)).body;
    await eventually(async () => expect((await bankOf(owner.api)).provisional.totalKwh).toBe('144000.000'));

    const other = await startService(env);
    await steadyLedger({ store: other.ledger.store, kw: { '2025-06': [900, 800] } });
    expect(await bankOf(other.api)).toMatchObject({ pending: true, provisional: null });
    expect((await checksOf(other.api)).projections).toContain('another event store');
    await untilReady(owner.api);
    await Promise.all([owner.stop(), other.stop()]);
  });
});

describe('EventStoreDB, by a stand-in server', () => {
  test('a log that is put back stops the processes that saw more', async () => {
    const server = await new EsdbStandIn().start();
    await expectToNotice({ PORTEO_EVENT_STORE: server.url }, async () => server.copy()).finally(() =>
      server.stop(),
    );
  });

  test('a cursor goes on after a restore, though its position now lies inside a record', async () => {
    const [before, after] = await Promise.all([new EsdbStandIn().start(), new EsdbStandIn().start()]);
    const old = await startService({ ...QUIET, PORTEO_EVENT_STORE: before.url });
    await steadyLedger({ store: old.ledger.store });
    await old.api.post(`${BASE}/months/2025-06/close`);
    const { cursor } = (await old.api.get('/v1/events')).body;
    await old.api.post(`${BASE}/months/2025-07/close`);
    const { events } = (await old.api.get(`/v1/events?after=${cursor}`)).body;
    const file = join(scratch(), 'backup');
    await backUp(old.ledger.store, file);
    await restore(file, after.url);

    const restored = await startService({ ...QUIET, PORTEO_EVENT_STORE: after.url });
    expect(events).not.toEqual([]);
    expect((await restored.api.get(`/v1/events?after=${cursor}`)).body.events).toEqual(events);
    await Promise.all([old.stop(), restored.stop()]);
    for (const server of [before, after]) server.stop();
  });
});
