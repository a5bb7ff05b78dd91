import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Ledger } from '@porteo/ledger';
import { scratch } from '../support/cli';
import { describeWith } from '../support/needs';
import { type ServiceProcess, spawnService } from '../support/service';
import { describeWithPostgres, eventually, privateServer, sql } from '../support/services';
import { BASE, openLedger, Traffic, untilNotReady, untilReady } from './traffic';

type Bytes = number | 'unlimited';
const limitFiles = (pid: unknown, bytes: Bytes, owner = {}) =>
  spawnSync('prlimit', [`--pid=${pid}`, `--fsize=${bytes}:`], owner).status;

/** A store, and the ways in which its disk fills up. */
interface Disk {
  ledger: Ledger;
  service: ServiceProcess;
  /** Leaves room for a few more appends. */
  fillAlmost(): unknown;
  fill(): unknown;
  free(): unknown;
  /** Frees it after a commit has found no room at all. */
  recover(): unknown;
}

async function expectToSurvive({ ledger, service: { api, stop }, fillAlmost, fill, free, recover }: Disk) {
  const traffic = new Traffic();
  await untilReady(api);

  // A balancer sends nothing to a service that is not ready, so neither change may take a request to show.
  await fill();
  await untilNotReady(api, 'store');
  await free();
  await untilReady(api);

  await fillAlmost();
  const june = Promise.all(
    ['PI', 'a'].map((meter) => traffic.sendMonth(meter, '2025-06', (batch) => traffic.post(api, batch))),
  );
  await eventually(() => expect(traffic.refusals.size).toBeGreaterThan(0));
  await untilNotReady(api, 'store');
  expect([[...traffic.refusals], traffic.acknowledged > 0, (await api.get(BASE)).status]).toEqual([
    [503],
    true,
    200,
  ]);
  await free();
  await june;
  await untilReady(api);

  await fill();
  expect((await api.post(`${BASE}/months/2025-06/close`)).status).toBe(503);
  await untilNotReady(api, 'store');
  await recover();
  await traffic.close('2025-06', () => api);
  await untilReady(api);

  await traffic.expectNothingLostOrDoubled(api, ledger);
  expect(await stop()).toBe(0);
  await ledger.store.close();
}

describeWith('prlimit, of util-linux', spawnSync('prlimit', ['--version']).status === 0)(
  'a full disk shows in readiness, refuses writes with 503, spares reads, and needs no restart',
  () => {
    test('under SQLite', async () => {
      const PORTEO_DATA = scratch();
      const file = join(PORTEO_DATA, 'events.sqlite');
      const ledger = await openLedger(file);
      const service = await spawnService({ PORTEO_DATA });
      const limitTo = (bytes: Bytes) => expect(limitFiles(service.child.pid, bytes)).toBe(0);
      await expectToSurvive({
        ledger,
        service,
        // The room ends in the middle of a page, so that a commit is torn.
        fillAlmost: () => limitTo(statSync(`${file}-wal`).size + 100_001),
        fill: () => limitTo(0),
        free: () => limitTo('unlimited'),
        recover: () => limitTo('unlimited'),
      });
      expect(readdirSync(PORTEO_DATA).filter((name) => name.endsWith('.room'))).toEqual([]);
    });

    describeWithPostgres('under PostgreSQL', () => {
      const WAL_FILE_BYTES = 16 * 2 ** 20;
      let postgres: Awaited<ReturnType<typeof privateServer>>;
      beforeAll(async () => {
        postgres = await privateServer('postgres');
        await postgres.run('start');
        await sql(postgres.address, 'ALTER SYSTEM SET autovacuum = off');
        await sql(postgres.address, 'SELECT pg_reload_conf()');
      });
      afterAll(() => postgres.remove());

      /** The server, whose new sessions inherit the limit, and those that it has. */
      async function limitTo(bytes: Bytes) {
        const pidFile = join(postgres.folder, 'cluster/postmaster.pid');
        const { uid, gid } = statSync(pidFile);
        const limit = (pid: unknown) => limitFiles(pid, bytes, { uid, gid });
        expect(limit(parseInt(readFileSync(pidFile, 'utf8')))).toBe(0);
        const sessions = `SELECT pid FROM pg_stat_activity WHERE backend_type = 'client backend'`;
        for (const { pid } of await sql(postgres.address, sessions)) limit(pid);
      }

      /** Rows that are rolled back take the table past the limit, which leaves the log its whole file. */
      const padding = `
        BEGIN;
        INSERT INTO porteo_store.events
        SELECT -n, n, 1, gen_random_uuid(), 'padding', '', '', '', '', repeat('x', 1500)
        FROM generate_series(1, 11001) AS n;
        ROLLBACK;
        CHECKPOINT`;

      test('whether its tables cannot grow or its log cannot be written', async () => {
        const { address } = postgres;
        await expectToSurvive({
          ledger: await openLedger(address),
          service: await spawnService({ PORTEO_EVENT_STORE: address, PORTEO_DATABASE: address }),
          fillAlmost: () => sql(address, padding).then(() => limitTo(WAL_FILE_BYTES)),
          fill: () => limitTo(0),
          free: () => limitTo('unlimited'),
          // A server that cannot write its log stops, and has to be started.
          recover: () => postgres.run('restart'),
        });
      });
    });
  },
);
