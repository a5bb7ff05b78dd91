import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, chmodSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openEventStore, openPostgresPool, StoreUnusable, tryLock } from '@porteo/event-store';
import { Database } from '@porteo/projections';
import { fact } from '../libs/event-store/src/testing/events';
import { steadyLedger } from '../libs/ledger/src/testing/steady-ledger';
import { BASE, untilReady } from './faults/traffic';
import { describeWith } from './support/needs';
import { startService } from './support/service';
import { describeWithPostgres, eventually, freePort, privateServer, sql } from './support/services';

const PGBOUNCER = '/usr/sbin/pgbouncer';

async function expectToServe(url: string) {
  const { api, ledger, stop } = await startService({ PORTEO_EVENT_STORE: url, PORTEO_DATABASE: url });
  await steadyLedger({ store: ledger.store, kw: { '2025-06': [1000, 800] } });
  await eventually(
    async () => expect((await api.get(`${BASE}/bank`)).body.provisional.totalKwh).toBe('144000.000'),
    20_000,
  );
  await untilReady(api);
  await stop();
}

describeWithPostgres('connections to PostgreSQL', () => {
  let server: Awaited<ReturnType<typeof privateServer>>;
  const at = (name: string) => join(server.folder, name);
  const urlOf = (user: string, database = 'postgres', port = server.port) =>
    `postgres://${user}@127.0.0.1:${port}/${database}`;
  const certify = (name: string, subject: string) => {
    const key = [
      '-newkey',
      'ec',
      '-pkeyopt',
      'ec_paramgen_curve:prime256v1',
      '-nodes',
      '-keyout',
      at(`${name}.key`),
    ];
    execFileSync('openssl', ['req', '-x509', ...key, '-out', at(`${name}.crt`), '-subj', `/CN=${subject}`], {
      stdio: 'pipe',
    });
  };

  beforeAll(async () => {
    server = await privateServer('postgres');
    await server.run('start');
    await sql(
      server.address,
      'CREATE ROLE secure LOGIN; CREATE ROLE plain LOGIN; CREATE ROLE certified LOGIN',
    );
    certify('server', 'localhost');
    certify('client', 'certified');
    execFileSync('chown', [`--reference=${at('cluster')}`, at('server.key')]);
    const files = `ssl_cert_file = '${at('server.crt')}'\nssl_key_file = '${at('server.key')}'\nssl_ca_file = '${at('client.crt')}'`;
    appendFileSync(at('cluster/postgresql.conf'), `ssl = on\n${files}\n`);
    const rules = [
      'hostnossl all secure all reject',
      'hostssl all plain all reject',
      'hostssl all certified all cert',
      'hostnossl all certified all reject',
      'host all all all trust',
    ];
    writeFileSync(at('cluster/pg_hba.conf'), `${rules.join('\n')}\n`);
    await server.run('restart');
  });
  afterAll(() => server.remove());

  test.each([
    ['porteo', '', 'tls'],
    ['plain', '', 'plain'],
    ['porteo', 'sslmode=disable', 'plain'],
    ['secure', 'sslmode=disable', 'refused'],
    ['porteo', 'sslmode=allow', 'plain'],
    ['secure', 'sslmode=allow', 'tls'],
    ['plain', 'sslmode=prefer', 'plain'],
    ['secure', 'sslmode=require', 'tls'],
    ['plain', 'sslmode=require', 'refused'],
    ['secure', 'sslmode=require&sslrootcert=@client.crt', 'refused'],
    ['secure', 'sslmode=verify-ca', 'refused'],
    ['secure', 'sslmode=verify-ca&sslrootcert=@server.crt', 'tls'],
    ['secure', 'sslmode=verify-full&sslrootcert=@server.crt', 'refused'],
    ['secure', 'sslmode=verify-full&sslrootcert=@server.crt&host=localhost', 'tls'],
    ['secure', 'sslmode=verify-full&host=localhost', 'refused'],
    ['certified', 'sslmode=require', 'refused'],
    ['certified', 'sslmode=require&sslcert=@client.crt&sslkey=@client.key', 'tls'],
    ['porteo', 'sslmode=required', 'refused'],
  ])('%s with "%s" gets what psql does: %s', async (user, options, expected) => {
    const url = `${urlOf(user)}?${options.replaceAll('@', `${server.folder}/`)}`;
    const query = `SELECT CASE WHEN ssl THEN 'tls' ELSE 'plain' END AS way FROM pg_stat_ssl WHERE pid = pg_backend_pid()`;
    const ours = async () => {
      const pool = await openPostgresPool(url, { deadlineMs: 10_000 });
      const client = await pool.connect();
      return (await client.query(query).finally(() => client.release(true))).rows[0].way;
    };
    const theirs = spawnSync('psql', ['-XAtc', query, url], { encoding: 'utf8' }).stdout.trim() || 'refused';
    expect([await ours().catch(() => 'refused'), theirs]).toEqual([expected, expected]);
  });

  test('CREATE on the database is enough for the whole service, which also takes sslmode=require', async () => {
    await sql(server.address, 'CREATE DATABASE granted');
    await expect(openEventStore(urlOf('secure', 'granted'))).rejects.toThrow('needs CONNECT and CREATE');
    await sql(server.address, 'GRANT CREATE ON DATABASE granted TO secure');
    await expectToServe(`${urlOf('secure', 'granted')}?sslmode=require`);
  });

  test('so are two schemas that were made for the role', async () => {
    await sql(server.address, 'CREATE DATABASE prepared');
    for (const schema of ['porteo_store', 'porteo_projections'])
      await sql(urlOf('porteo', 'prepared'), `CREATE SCHEMA ${schema} AUTHORIZATION plain`);
    await expectToServe(urlOf('plain', 'prepared'));
  });

  test('an append is not acknowledged while its synchronous standby is away', async () => {
    await sql(server.address, 'CREATE DATABASE replicated');
    const store = await openEventStore(urlOf('porteo', 'replicated'));
    const awaitStandby = async (name: string) => {
      await sql(server.address, `ALTER SYSTEM SET synchronous_standby_names = '${name}'`);
      await server.run('restart');
    };
    await awaitStandby('absent');
    await eventually(() => store.head());
    const appended = store.append('a-1', 0, [fact()]).then(
      () => 'acknowledged',
      (error) => error.name,
    );
    await eventually(async () =>
      expect(
        await sql(server.address, `SELECT FROM pg_stat_activity WHERE wait_event = 'SyncRep'`),
      ).toHaveLength(1),
    );
    expect(await store.revisions(['a-1'])).toEqual([0]);
    await awaitStandby('');
    expect(await appended).toBe('StoreUnavailable');
    await store.close();
  });

  describeWith('PgBouncer', existsSync(PGBOUNCER))('through PgBouncer', () => {
    async function pooled(settings: string, work: (url: string) => Promise<void>) {
      const port = await freePort();
      await sql(server.address, `CREATE DATABASE pooled_${port}`);
      const own = `listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = any`;
      const target = `pooled = host=127.0.0.1 port=${server.port} user=porteo dbname=pooled_${port}`;
      writeFileSync(at('pgbouncer.ini'), `[databases]\n${target}\n[pgbouncer]\n${own}\n${settings}\n`);
      chmodSync(at('pgbouncer.ini'), 0o644);
      // It refuses to run as root.
      const user = process.getuid() === 0 ? ['-u', 'postgres'] : [];
      const pooler = spawn(PGBOUNCER, [...user, at('pgbouncer.ini')], { stdio: 'ignore' });
      const url = urlOf('porteo', 'pooled', port);
      try {
        await eventually(() => Promise.all([1, 2].map(() => sql(url, 'SELECT pg_sleep(0.05)'))), 20_000);
        await work(url);
      } finally {
        pooler.kill('SIGKILL');
        await once(pooler, 'close');
      }
    }

    test('session mode serves', () => pooled('pool_mode = session', expectToServe));

    test.each([
      'pool_mode = transaction',
      'pool_mode = transaction\nserver_round_robin = 1',
      'pool_mode = transaction\ndefault_pool_size = 1',
      'pool_mode = statement',
    ])('%j is refused, for events, projections and locks', (settings) =>
      pooled(settings, async (url) => {
        for (const use of [
          () => openEventStore(url),
          () => new Database(url).check(),
          () => tryLock(url, 'projector'),
        ]) {
          const error = await use().catch((thrown) => thrown);
          expect([error instanceof StoreUnusable, error.message]).toEqual([
            true,
            expect.stringContaining('pool_mode = session'),
          ]);
        }
      }),
    );
  });
});
