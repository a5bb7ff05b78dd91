import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, readFileSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { createClient, dataOf } from '@porteo/client';
import { apiDocument } from '../../apps/server/src/api-document';
import { running, scratch } from '../support/cli';
import { ROOT } from '../support/needs';
import { ADMIN_TOKEN, type Api, startService } from '../support/service';
import { eventually } from '../support/services';

const STARTER = join(ROOT, 'examples/starter');
const BASE = '/v1/contracts/my-plant';
const path = { id: 'my-plant', month: '2025-01' };
const example = (name: string) => join(ROOT, 'examples/integration', name);

let api: Api;
let client: any;
let env: NodeJS.ProcessEnv;

/** Passes each request on, and loses every other answer after the service has done the work. */
async function lossyProxy(target: string) {
  let count = 0;
  const proxy = createServer((request, response) => {
    const { method, headers, url } = request;
    const onward = forward(target + url, { method, headers }, (answer) => {
      if (count++ % 2 === 0) answer.resume().on('end', () => response.destroy());
      else answer.pipe(response.writeHead(answer.statusCode!, answer.headers));
    });
    request.pipe(onward.on('error', () => response.destroy()));
  }).listen(0, '127.0.0.1');
  running.push({ stop: async () => proxy.close().closeAllConnections() });
  await once(proxy, 'listening');
  return `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
}

const node = (...args: string[]) =>
  promisify(execFile)(process.execPath, args, { cwd: ROOT, env, timeout: 100_000 });

beforeAll(async () => {
  const service = await startService();
  api = service.api;
  const baseUrl = await lossyProxy(await service.listen());
  env = { ...process.env, PORTEO_URL: baseUrl, PORTEO_TOKEN: ADMIN_TOKEN };
  client = createClient({ baseUrl, token: ADMIN_TOKEN, backoffMs: 1 });

  const terms = readFileSync(join(STARTER, 'contract.yaml'), 'utf8');
  const { response } = await client.PUT('/v1/contracts/{id}', { params: { path }, body: terms });
  expect([response.status, response.headers.get('idempotent-replayed')]).toEqual([201, 'true']);
  for (const kind of ['tariffs', 'indices', 'ctcp'])
    await dataOf(client.POST(`/v1/reference/${kind}`, { body: readFileSync(join(STARTER, `${kind}.csv`)) }));
});

// Each of these goes on from the one before.
describe('over a connection that loses every other answer', () => {
  test('the concentrator sends a month, and then only what is new', async () => {
    const folder = scratch();
    cpSync(join(STARTER, 'readings'), folder, { recursive: true });
    const first = await node(example('concentrator.mjs'), folder);
    expect(first.stdout).toBe('MY-FACTORY: 744 new readings\nMY-PLANT: 744 new readings\n');

    appendFileSync(join(folder, 'MY-PLANT.csv'), '2025-02-01T00:00,100\n2025-02-01T01:00,much\n');
    await expect(node(example('concentrator.mjs'), folder)).rejects.toMatchObject({
      code: 1,
      stdout: 'MY-FACTORY: 0 new readings\nMY-PLANT: 1 new readings\n',
      stderr: expect.stringMatching(/MY-PLANT 2025-02-01T01:00: .*much/),
    });
  });

  test('the ERP books each document once, across runs and while it follows', async () => {
    const file = join(scratch(), 'books.json');
    const booked = () => JSON.parse(readFileSync(file, 'utf8')).documents;
    const rows = (documents: any[]) => documents.map(({ number, total }) => ({ number, total }));
    const { invoices }: any = await dataOf(
      client.POST('/v1/contracts/{id}/months/{month}/close', { params: { path } }),
    );
    expect(invoices.length).toBeGreaterThan(1);
    await node(example('erp.mjs'), file);
    expect((await node(example('erp.mjs'), file)).stdout).toBe('');
    expect(rows(booked())).toEqual(rows(invoices));

    const follower = spawn(process.execPath, [example('erp.mjs'), file, '--follow'], {
      env,
      stdio: 'ignore',
    });
    try {
      await api.post('/v1/readings', {
        meter: 'MY-PLANT',
        start: '2025-01-15T12:00',
        minutes: 60,
        kwh: 1,
        revision: 1,
      });
      const { adjustments } = (await api.post(`${BASE}/resettle`)).body;
      expect(adjustments).not.toEqual([]);
      await eventually(
        async () => expect(rows(booked())).toEqual(rows([...invoices, ...adjustments])),
        60_000,
      );
    } finally {
      follower.kill();
    }
  });

  test('two equal payments are two, and neither is booked again by its retry', async () => {
    const [{ number, issueDate }] = (await api.get(`${BASE}/invoices`)).body.invoices;
    const body = { kind: 'payment', invoice: number, date: issueDate, amount: '10.00' };
    for (let count = 0; count < 2; count++)
      await dataOf(client.POST('/v1/contracts/{id}/entries', { params: { path }, body }));
    const amounts = [];
    for await (const { events } of client.feed({ types: ['porteo.payment.made'], limit: 1 }))
      amounts.push(...events.map(({ data }: any) => data.amount));
    expect(amounts).toEqual(['10.00', '10.00']);
  });

  test('files come whole', async () => {
    const options = { params: { path }, parseAs: 'blob' };
    const pdf = (await dataOf(
      client.GET('/v1/contracts/{id}/months/{month}/statement.pdf', options),
    )) as Blob;
    expect(await pdf.text()).toMatch(/^%PDF[^]*%%EOF\n$/);
    const csv = await client.GET('/v1/invoices', { params: { query: { format: 'csv' } }, parseAs: 'text' });
    expect(csv.data).toBe((await api.get('/v1/invoices?format=csv')).body.replace('\ufeff', ''));
  });
});

describe('the OpenAPI document', () => {
  test('that the types are generated from is the one that is served', async () => {
    expect(JSON.parse(JSON.stringify(await apiDocument()))).toEqual((await api.get('/openapi.json')).body);
  });

  test('describes tables as text, and workbooks and PDFs as bytes', async () => {
    const { paths } = (await api.get('/openapi.json')).body;
    const text = { schema: { type: 'string' } };
    const bytes = { schema: { type: 'string', format: 'binary' } };
    const xlsx = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
    const contract = '/v1/contracts/{id}';
    for (const { requestBody } of [
      paths['/v1/readings'].post,
      paths['/v1/reference/tariffs'].post,
      paths[`${contract}/loads`].put,
      paths[`${contract}/reconcile`].post,
      paths[`${contract}/bank-statements`].post,
    ])
      expect([requestBody.content['text/csv'], requestBody.content[xlsx]]).toEqual([text, bytes]);
    expect(paths['/v1/readings'].post.requestBody.content).toMatchObject({
      'application/json': { schema: { type: 'array' } },
      'multipart/form-data': { schema: { properties: { file: bytes.schema } } },
    });
    const answerOf = (route: string) => paths[route].get.responses[200].content;
    expect(answerOf('/v1/invoices')['text/csv']).toEqual(text);
    expect(answerOf(`${contract}/months/{month}/statement.pdf`)).toEqual({ 'application/pdf': bytes });
  });
});

test('a time-out and a signal still end a call after garbage is collected', async () => {
  const program = `
    import { createClient } from 'porteo/client';
    import { createServer } from 'node:http';
    import { once } from 'node:events';
    const server = createServer((request, response) => request.url === '/stream' && response.write('a'));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const options = { baseUrl: 'http://127.0.0.1:' + server.address().port, token: 'a', attempts: 1 };
    const stop = new AbortController();
    const { data } = await createClient(options).GET('/stream', { signal: stop.signal, parseAs: 'stream' });
    const calls = [
      createClient({ ...options, timeoutMs: 500 }).GET('/hang'),
      createClient(options).GET('/hang', { signal: stop.signal }),
      data.pipeTo(new WritableStream()),
    ];
    setInterval(gc, 20);
    setTimeout(() => stop.abort(), 500);
    console.log((await Promise.allSettled(calls)).map(({ reason }) => reason.name).join());
    process.exit();`;
  const { stdout } = await node('--expose-gc', '--input-type=module', '-e', program);
  expect(stdout).toBe('NoAnswer,AbortError,AbortError\n');
});

test('the programs of docs/package.md run', async () => {
  const programs = [...readFileSync(join(ROOT, 'docs/package.md'), 'utf8').matchAll(/```js\n([^]*?)```/g)];
  const printed = [];
  for (const [, program] of programs) printed.push((await node('--input-type=module', '-e', program)).stdout);
  expect(printed).toEqual(
    [/^2025-02 arroyo-frio\S+ [\d.]+$/m, /^2025-02 [1-9]/m, /my-plant[^]*\n\d{4,}\n$/, /my-plant/].map(
      (text) => expect.stringMatching(text),
    ),
  );
});
