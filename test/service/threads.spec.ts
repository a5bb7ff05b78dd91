import { cpSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { scratch } from '../support/cli';
import { ADMIN_TOKEN, type ServiceProcess, spawnService, startService } from '../support/service';
import { eventually } from '../support/services';
import { BASE, EXAMPLE, loadExample, reading } from './example';

let threaded: ServiceProcess;
let plain: ServiceProcess;

beforeAll(async () => {
  const [PORTEO_DATA, copy] = [scratch(), scratch()];
  const loader = await startService({ PORTEO_DATA });
  await loadExample(loader, '2025-06');
  await loader.stop();
  cpSync(PORTEO_DATA, copy, { recursive: true });
  [threaded, plain] = await Promise.all([
    spawnService({ PORTEO_DATA, PORTEO_THREADS: '3' }),
    spawnService({ PORTEO_DATA: copy, PORTEO_THREADS: '0' }),
  ]);
});

async function metric(name: string) {
  const lines: string[] = (await threaded.api.get('/metrics')).body.split('\n');
  return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length) ?? 0);
}

const queue = async () => [
  await metric('porteo_thread_requests_running'),
  await metric('porteo_thread_requests_waiting'),
];

/** A request whose answer is never awaited. */
function begin(method: string, path: string, token = ADMIN_TOKEN) {
  const sent = request(threaded.url + path, {
    method,
    agent: false,
    headers: { authorization: `Bearer ${token}` },
  });
  return sent.on('error', () => undefined).end();
}

describe('a request that another thread answers', () => {
  test.each([
    ['GET', `${BASE}/months/2025-03/statement`],
    ['HEAD', `${BASE}/months/2025-03/statement`],
    ['GET', `${BASE}/months/2031-03/statement`],
    ['GET', `${BASE}/months/2025-03/statement?unheard=of`],
    ['GET', `${BASE}/loads.csv`],
    ['GET', `${BASE}/months/2025-03/readings?format=csv`],
    ['GET', '/v1/audit?format=csv'],
    ['GET', '/v1/contracts/%2e%2e/verification'],
    ['GET', '/v1/contracts/a%C3%B1o/verification'],
    ['POST', `${BASE}/months/2025-07/close?dryRun=true&unheard=1`],
    ['POST', `${BASE}/what-if`, '{"unclosed": '],
    ['PUT', BASE, gzipSync(readFileSync(join(EXAMPLE, 'contract.yaml')))],
    ['PUT', BASE, Buffer.from([0x1f, 0x8b, 1, 2, 3])],
  ])('gets what the main thread would give: %s %s', async (...[method, path, body]: any[]) => {
    const ask = async ({ url }: ServiceProcess) => {
      const headers = { authorization: `Bearer ${ADMIN_TOKEN}`, 'accept-language': 'es' };
      const { hostname, port } = new URL(url);
      const answer = await new Promise<any>((resolve, reject) =>
        request({ hostname, port, path, method, headers }, resolve).on('error', reject).end(body),
      );
      const text = Buffer.concat(await answer.toArray()).toString();
      const { date, connection, 'keep-alive': keepAlive, ...own } = answer.headers;
      return { status: answer.statusCode, headers: own, text };
    };
    expect(await ask(threaded)).toEqual(await ask(plain));
  });

  test('a file of readings counts in the metrics, and is a repeat on the main thread', async () => {
    const readings = Array.from({ length: 5000 }, (_, at) =>
      reading({ start: new Date(Date.UTC(2026, 2, 2, 0, 5 * at)).toISOString() }),
    );
    expect((await threaded.api.post('/v1/readings', readings)).body.accepted).toBe(5000);
    expect((await threaded.api.post('/v1/readings', readings.slice(0, 3))).body.repeated).toBe(3);
    expect(await metric('porteo_http_readings_total{outcome="accepted"}')).toBe(5000);
  });

  test('repeats of one idempotency key do the work once', async () => {
    const close = () =>
      threaded.api.post(`${BASE}/months/2025-07/close`, undefined, { 'idempotency-key': 'july' });
    const answers = await Promise.all([close(), close(), close()]);
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200]);
    expect(answers.filter(({ headers }) => headers['idempotent-replayed'])).toHaveLength(2);
  });
});

describe('heavy work', () => {
  test('leaves a thread to other keys, and stops when its client has gone', async () => {
    const { token } = (await threaded.api.post('/v1/keys', { name: 'analyst', role: 'read' })).body;
    const searches = Array.from({ length: 6 }, () => begin('POST', `${BASE}/optimise`, token));
    await eventually(async () => expect(await queue()).toEqual([2, 4]));

    expect((await threaded.api.get(`${BASE}/months/2025-03/statement`)).status).toBe(200);
    expect((await threaded.api.post('/v1/readings', [reading()])).body.accepted).toBe(1);
    expect((await threaded.api.get('/health/ready')).status).toBe(200);
    expect((await queue())[1]).toBeGreaterThan(0);

    for (const search of searches) search.destroy();
    await eventually(async () => expect(await queue()).toEqual([0, 0]));
    expect(await metric('porteo_thread_requests_abandoned_total')).toBe(6);
    expect((await threaded.api.as(token).get(`${BASE}/verification`)).status).toBe(200);
    expect(threaded.output.stderr).not.toContain('"level":"error"');
  });

  test('a close that has begun is finished without its client, even at a shutdown', async () => {
    const closing = begin('POST', `${BASE}/months/2025-08/close`);
    while ((await queue())[0] === 0 && !(closing as any).res);
    closing.destroy();
    expect(await threaded.stop()).toBe(0);

    const { ledger, api } = await startService({ PORTEO_DATA: threaded.data });
    expect((await ledger.billing.ledger('rio-claro')).months.at(-1)!.month).toBe('2025-08');
    expect((await api.get(`${BASE}/verification`)).body.doubts).toEqual([]);
  });
});

test("the projector's checks and metrics come from its thread", async () => {
  const { api } = await spawnService({ PORTEO_AUTO_CLOSE: '5' });
  await eventually(async () =>
    expect((await api.get('/health/ready')).body.checks).toMatchObject({ projector: 'ok', workers: 'ok' }),
  );
  const names = [...(await api.get('/metrics')).body.matchAll(/^# TYPE (\S+)/gm)].map(([, name]) => name);
  expect(names).toEqual([...new Set(names)]);
  expect(names).toEqual(
    expect.arrayContaining(['porteo_projection_due_contracts', 'porteo_auto_close_stuck_contracts']),
  );
});
