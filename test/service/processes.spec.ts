import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { PORTEO, porteo, scratch } from '../support/cli';
import { ADMIN_TOKEN, spawnService, startService } from '../support/service';
import { describeWithPostgres, eventually, freePort, freshDatabase } from '../support/services';
import { expectedOf, expectStatements, SCENARIOS } from '../support/statements';
import { allEvents, BASE, EXAMPLE, loadExample, reading } from './example';

const TERMS = readFileSync(join(EXAMPLE, 'contract.yaml'));

/** It must not block: the service may be in this process. */
const importing = (folder: string, url: string, token = ADMIN_TOKEN) =>
  new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(
      process.execPath,
      [PORTEO, 'import', folder, '--url', url],
      { env: { ...process.env, PORTEO_TOKEN: token } },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );

describe('porteo serve', () => {
  test('eight racing closes from two processes bill once', async () => {
    const PORTEO_DATA = scratch();
    const loader = await startService({ PORTEO_DATA });
    await loadExample(loader);
    await loader.stop();
    const pair = await Promise.all([
      spawnService({ PORTEO_DATA }),
      spawnService({ PORTEO_DATA }, ['serve', '--roles', 'settlement']),
    ]);
    const answers = await Promise.all(
      Array.from({ length: 8 }, (_, at) => pair[at % 2]!.api.post(`${BASE}/months/2025-01/close`)),
    );
    const { invoices } = answers[0]!.body;
    expect(invoices.length).toBeGreaterThan(0);
    for (const { status, body } of answers)
      expect([status, body.invoices, body.adjustments]).toEqual([200, invoices, []]);
    const issued = (await allEvents(pair[0].api)).filter(({ type }) => type === 'porteo.invoice.issued');
    expect(issued.map(({ data }) => data)).toEqual(invoices);
    expect(await Promise.all(pair.map(({ stop }) => stop()))).toEqual([0, 0]);
  });

  test('kill -9 in the middle of a stream loses no acknowledged reading and doubles none', async () => {
    const first = await spawnService();
    await first.api.put(BASE, TERMS);
    const batches = Array.from({ length: 160 }, (_, batch) =>
      Array.from({ length: 50 }, (_, at) => {
        const interval = 50 * batch + at;
        return reading({
          start: new Date(Date.parse('2026-03-01T06:00Z') + interval * 300_000).toISOString(),
          kwh: interval,
        });
      }),
    );
    const [waiting, acknowledged] = [[...batches], new Set<unknown>()];
    const client = async () => {
      for (let batch; (batch = waiting.shift());) {
        if ((await first.api.post('/v1/readings', batch)).status === 200) acknowledged.add(batch);
        if (acknowledged.size === 60) first.child.kill('SIGKILL');
      }
    };
    await Promise.allSettled(Array.from({ length: 6 }, client));
    await first.stop('SIGKILL');
    expect(acknowledged.size).toBeLessThan(batches.length);

    const { api, stop } = await spawnService({ PORTEO_DATA: first.data });
    for (const batch of batches) {
      const { body } = await api.post('/v1/readings', batch);
      expect(acknowledged.has(batch) ? body.repeated : body.accepted + body.repeated).toBe(50);
    }
    const { changes, next } = (await api.get(`${BASE}/months/2026-03/readings/history`)).body;
    const values = changes.flatMap(({ runs }: any) => runs.flatMap(({ kwh }: any) => kwh.map(Number)));
    expect([values.sort((a: number, b: number) => a - b), next]).toEqual([
      batches.flat().map(({ kwh }) => kwh),
      null,
    ]);
    await stop();
  });

  test('SIGTERM lets a request in hand finish, and the log is JSON without secrets', async () => {
    const { api, url, stop, output } = await spawnService({ PORTEO_LOG_LEVEL: 'debug' });
    await api.put(BASE, TERMS);
    const headers = { authorization: `Bearer ${ADMIN_TOKEN}`, expect: '100-continue' };
    const slow = request(`${url}/v1/readings`, { method: 'POST', headers });
    await once(slow, 'continue');
    const stopped = stop();
    await eventually(() => expect(output.stderr).toContain('Stopping'));
    const [response] = await once(slow.end(JSON.stringify([reading()])), 'response');
    expect([response.resume().statusCode, await stopped]).toEqual([200, 0]);
    expect(
      output.stderr
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).msg),
    ).toContain('Listening');
    expect(output.stdout + output.stderr).not.toContain(ADMIN_TOKEN);
  });

  test('refuses bad settings all together, and a port that is taken', async () => {
    const env = {
      PORTEO_DATA: scratch(),
      PORTEO_ADMIN_TOKEN: 'too-short',
      PORTEO_AUTO_CLOSE: 'soon',
      PORTEO_CACHE_MB: '1GB',
      PORTEO_EVENT_STORE: 'mysql://me:secret@db',
    };
    const { status, stderr } = porteo(['serve'], env);
    expect(status).toBe(1);
    for (const name of ['PORTEO_ADMIN_TOKEN', 'PORTEO_AUTO_CLOSE', 'PORTEO_CACHE_MB', 'PORTEO_EVENT_STORE'])
      expect(stderr).toContain(name);
    expect(stderr).not.toMatch(/secret|too-short/);
    expect(porteo(['serve', '--roles', 'api,cook']).status).toBe(2);

    const { port } = new URL(await (await startService()).listen());
    expect(porteo(['serve', '--port', port, '--data', scratch()])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is in use'),
    });
  });
});

describeWithPostgres('two services on PostgreSQL', () => {
  test('share one first key, and see at once what the other has acknowledged or revoked', async () => {
    const env = { PORTEO_EVENT_STORE: await freshDatabase(), PORTEO_ROLES: 'api' };
    const [one, other] = await Promise.all([startService(env), startService(env)]);
    expect((await one.api.get('/v1/keys')).body.keys).toHaveLength(1);
    await loadExample(one);
    const { id, token } = (await one.api.post('/v1/keys', { role: 'settle' })).body;
    const { invoices } = (await other.api.as(token).post(`${BASE}/months/2025-01/close`)).body;
    expect((await allEvents(one.api)).slice(1).map(({ data }) => data)).toEqual(invoices);
    await one.api.delete(`/v1/keys/${id}`);
    expect((await other.api.as(token).get('/v1/me')).status).toBe(401);
    await Promise.all([one.stop(), other.stop()]);
  });
});

describe('operations', () => {
  test('a process serves the routes of its roles, and health and metrics always', async () => {
    const { api } = await startService({ PORTEO_ROLES: 'ingest' });
    expect((await api.post('/v1/readings', [reading()])).status).toBe(200);
    expect((await api.put(BASE, TERMS)).body).toMatchObject({
      status: 404,
      detail: expect.stringContaining('runs only ingest'),
    });
    await api.get('/v1/whatever/was/typed');
    const metrics = (await api.as(null).get('/metrics')).body;
    expect(metrics).toContain('porteo_http_readings_total{outcome="rejected"} 1');
    expect(metrics).toContain('porteo_http_requests_total{route="PUT /v1/contracts/:id",status="404"} 1');
    expect(metrics).not.toContain('whatever');
  });

  test('a service whose port is taken can still listen on a free one, as the demo does', async () => {
    const taken = await (await startService({ PORTEO_ROLES: 'ingest' })).listen();
    const { listen } = await startService({ PORTEO_ROLES: 'ingest', PORTEO_PORT: new URL(taken).port });
    await expect(listen()).rejects.toThrow('is in use');
    expect((await fetch(`${await listen(0)}/health/live`)).status).toBe(200);
  });

  test('headers past their limit get a problem document too', async () => {
    const url = await (await startService({ PORTEO_ROLES: 'ingest' })).listen();
    const answer = await fetch(`${url}/health/live`, { headers: { padding: 'x'.repeat(20_000) } });
    expect([answer.headers.get('content-type'), await answer.json()]).toMatchObject([
      'application/problem+json',
      { status: 431 },
    ]);
  });

  test.each([
    ['64', 'forgets a month, and reads it again', false],
    ['256', 'remembers every month', true],
  ])('with some 100 MB of readings, PORTEO_CACHE_MB=%s %s', async (PORTEO_CACHE_MB, _, isRemembered) => {
    const { api, ledger, stop } = await startService({ PORTEO_ROLES: 'api', PORTEO_CACHE_MB });
    await api.put(BASE, TERMS);
    const books = [];
    for (const month of ['2026-01', '2026-02', '2026-03', '2026-04']) {
      // Each revision of a day takes 3 kB.
      const revisions = Array.from({ length: 8000 }, (_, revision) =>
        reading({ start: `${month}-01T00:00`, kwh: revision, revision }),
      );
      await api.post('/v1/readings', revisions);
      books.push((await ledger.readings.month('rio-claro', month)).book);
    }
    expect((await ledger.readings.month('rio-claro', '2026-01')).book === books[0]).toBe(isRemembered);
    const { body } = await api.get(`${BASE}/months/2026-01/readings?meter=RC-PI`);
    expect(body.readings).toMatchObject([{ revision: 7999, kwh: '7999' }]);
    await stop();
  });

  test('readiness follows the store, and liveness does not', async () => {
    const { api, ledger } = await startService({ PORTEO_ROLES: 'ingest' });
    const statuses = async () => [
      (await api.as(null).get('/health/live')).status,
      (await api.as(null).get('/health/ready')).status,
    ];
    const away = jest.spyOn(ledger.store, 'head').mockRejectedValue(new Error('It is away.'));
    expect(await statuses()).toEqual([200, 503]);
    away.mockRestore();
    expect(await statuses()).toEqual([200, 200]);
  });

  test('/docs loads only from the service, and every reference in OpenAPI resolves', async () => {
    const api = (await startService()).api.as(null);
    const links = [...(await api.get('/docs')).body.matchAll(/(?:src|href)=["']([^"'#]+)/g)].map(
      ([, link]) => new URL(link, 'http://here/docs'),
    );
    expect(links.length).toBeGreaterThan(3);
    for (const { host, pathname } of links)
      expect([host, pathname, (await api.get(pathname)).status]).toEqual(['here', pathname, 200]);

    const { body, bytes } = await api.get('/openapi.json');
    const names = [...bytes.toString().matchAll(/"\$ref":"([^"]+)"/g)].map(([, ref]) =>
      ref!.replace('#/components/schemas/', ''),
    );
    expect(Object.keys(body.components.schemas)).toEqual(
      expect.arrayContaining([...new Set(names), 'Terms', 'Notice', 'Statement']),
    );
  });

  test('the bundle describes the API as the source does, though it renames classes', async () => {
    const services = await Promise.all([spawnService(), startService()]);
    const [bundled, source] = await Promise.all(services.map(({ api }) => api.get('/openapi.json')));
    expect(bundled.body).toEqual(source.body);
  });
});

describe('porteo import', () => {
  test.each(['by-hand', 'every-clause', 'taken-over'])(
    '%s closes nothing, and then gives its statements',
    async (name) => {
      const { api, listen, ledger } = await startService({ PORTEO_ROLES: 'api' });
      const [folder, url] = [join(SCENARIOS, name), await listen()];
      expect(await importing(folder, url)).toMatchObject({ status: 0 });
      expect(await allEvents(api)).toEqual([]);
      const head = await ledger.store.head();
      await importing(folder, `${url}/`);
      expect(await ledger.store.head()).toBe(head);

      const statements = [];
      for (const { contract, month } of expectedOf(folder)) {
        await api.post(`/v1/contracts/${contract}/months/${month}/close`);
        statements.push((await api.get(`/v1/contracts/${contract}/months/${month}/statement`)).body);
      }
      expectStatements(statements, expectedOf(folder));
    },
  );

  test('an edited value is a correction, a notice that is gone is withdrawn, and prices are its own', async () => {
    const service = await startService({ PORTEO_ROLES: 'api' });
    const { api } = service;
    await loadExample(service, '2025-01');
    await api.post(`${BASE}/notices`, { id: 'by-api', kind: 'sale', month: '2025-11' });
    const folder = scratch();
    cpSync(EXAMPLE, folder, { recursive: true });
    const file = join(folder, 'readings/RC-PI.csv');
    writeFileSync(file, readFileSync(file, 'utf8').replace(/^(2025-01-15T12:00[^,]*),[\d.]+/m, '$1,1'));
    writeFileSync(join(folder, 'notices.yaml'), '[]');

    const { stdout } = await importing(folder, await service.listen());
    expect(stdout).toMatch(/Prices: 0 new.*\n.*Readings: 0 new, 1 corrected/);
    expect((await api.get(`${BASE}/notices`)).body.notices).toMatchObject([{ id: 'by-api' }]);
    expect((await api.get('/v1/reference/tariffs?year=2025')).body.rows).toEqual([]);
    expect((await api.post(`${BASE}/resettle`)).body.adjustments[0]).toMatchObject({
      month: '2025-01',
      cause: 'corrected-readings',
    });
  });

  test('sends again when the service is busy', async () => {
    const statuses = [429, 503];
    const counts = { accepted: 0, repeated: 0, corrected: 0, recorded: 0, withdrawn: 0, waiting: 0 };
    const answer = { id: 'x', papers: 1, prices: counts, readings: counts, entries: counts, notes: [] };
    const busy = createServer((incoming, response) =>
      incoming.resume().on('end', () => {
        response.writeHead(statuses.shift() ?? 200, { 'content-type': 'application/json' });
        response.end(JSON.stringify(answer));
      }),
    ).listen(0, '127.0.0.1');
    await once(busy, 'listening');
    const { status } = await importing(
      join(SCENARIOS, 'by-hand'),
      `http://127.0.0.1:${(busy.address() as AddressInfo).port}`,
    );
    busy.close();
    expect([status, statuses]).toEqual([0, []]);
  });

  test('says what is wrong with the key or the address', async () => {
    const { api, listen } = await startService();
    const [folder, url] = [join(SCENARIOS, 'by-hand'), await listen()];
    const reader = (await api.post('/v1/keys', { role: 'read' })).body.token;
    const refusal = (text: string) => ({ status: 1, stdout: '', stderr: expect.stringContaining(text) });
    expect(await importing(folder, url, '')).toMatchObject(refusal('Set PORTEO_TOKEN'));
    expect(await importing(folder, url, 'wrong')).toMatchObject(refusal('unknown or revoked'));
    expect(await importing(folder, url, reader)).toMatchObject(refusal('the role admin'));
    expect(await importing(folder, `http://127.0.0.1:${await freePort()}`)).toMatchObject(
      refusal('Nothing answers'),
    );
    expect(porteo(['import', folder, '--url', 'localhost:8080']).status).toBe(2);
  });
});

test('the demo prints its invoices and a key, opens with nothing silent or overdue, and a second start issues nothing new', async () => {
  const data = scratch();
  const start = async () => {
    const { api, output, stop } = await spawnService({ PORTEO_ADMIN_TOKEN: '' }, ['demo', '--data', data]);
    const events = await allEvents(api.as(/porteo_[\w-]+/.exec(output.stdout)![0]));
    expect(output.stdout).toContain('rio-claro-suministrador-000001');
    const [, linkKey] = /Dashboard +http:\/\/[\d.:]+\/#key=(\S+)/.exec(output.stdout)!;
    expect((await api.as(linkKey).get('/v1/me')).body.role).toBe('admin');
    const { deadlines } = (await api.as(linkKey).get('/v1/deadlines')).body;
    expect([...new Set(deadlines.map(({ status }: any) => status))]).toEqual(['upcoming']);
    await eventually(async () =>
      expect((await api.as(linkKey).get('/v1/contracts')).body.contracts).toMatchObject([
        {
          bank: { until: '2026-01-08T00:00:00-06:00' },
          blocked: null,
          meters: Array(4).fill({ silent: false }),
        },
      ]),
    );
    expect(await stop()).toBe(0);
    return events;
  };
  const first = await start();
  expect(first.filter(({ type }) => type === 'porteo.month.closed')).toHaveLength(12);
  expect(await start()).toEqual(first);
});
