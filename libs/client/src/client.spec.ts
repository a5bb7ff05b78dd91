import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { type ClientOptions, createClient, dataOf, NoAnswer } from '.';

type Step = (response: ServerResponse) => void;

const json =
  (body: unknown, status = 200, headers = {}): Step =>
  (response) =>
    response
      .writeHead(status, { 'content-type': `application/${status < 300 ? '' : 'problem+'}json`, ...headers })
      .end(JSON.stringify(body));
const problem = (status: number, headers = {}) =>
  json({ status, detail: 'No.', code: `code-${status}`, params: {} }, status, headers);
const page = (cursor: string, ...ids: string[]) => json({ events: ids.map((id) => ({ id })), cursor });
const drop: Step = (response) => response.destroy();
const hang: Step = () => undefined;
const cutShort: Step = (response) =>
  response.writeHead(200, { 'content-type': 'application/json' }).write('{"acc', () => response.destroy());

const servers: Server[] = [];
afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

/** A client of a server that answers each request with the next step. */
async function scripted(steps: Step[], options: Partial<ClientOptions> = {}) {
  const seen: (Pick<IncomingMessage, 'url' | 'headers'> & { body: string })[] = [];
  const server = createServer(async (request, response) => {
    seen.push({ url: request.url, headers: request.headers, body: await text(request) });
    (steps.shift() ?? hang)(response);
  }).listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const client: any = createClient({ baseUrl, token: 'secret', backoffMs: 1, ...options });
  return { client, seen, keys: () => seen.map(({ headers }) => headers['idempotency-key']) };
}

describe('retries', () => {
  test('every attempt of a write has the same key and body, and the next write has another key', async () => {
    const gateway: Step = (response) => response.writeHead(502).end('<html>');
    const setbacks = [drop, cutShort, problem(503), gateway, problem(429), problem(408), problem(500)];
    const { client, seen, keys } = await scripted([...setbacks, json({ id: 1 }), json({ id: 2 })]);
    const pay = () => dataOf(client.POST('/pay', { body: { amount: '1.10' } }));
    expect([await pay(), await pay()]).toEqual([{ id: 1 }, { id: 2 }]);
    expect(keys()).toEqual([...Array(8).fill(keys()[0]), expect.not.stringMatching(keys()[0] as string)]);
    expect(new Set(seen.map(({ body }) => body))).toEqual(new Set(['{"amount":"1.10"}']));
  });

  test("a write keeps the caller's key, and a read has none", async () => {
    const { client, keys } = await scripted([drop, json({}), json({})]);
    await client.POST('/pay', { params: { header: { 'Idempotency-Key': 'mine' } } });
    await client.GET('/pay');
    expect(keys()).toEqual(['mine', 'mine', undefined]);
  });

  test('a refusal is not sent again', async () => {
    const { client, seen } = await scripted([problem(409), problem(400)]);
    expect(await client.POST('/pay')).toMatchObject({ error: { code: 'code-409' } });
    await expect(dataOf(client.POST('/pay'))).rejects.toMatchObject({ name: 'ServiceRefusal', status: 400 });
    expect(seen).toHaveLength(2);
  });

  test('at its limit it gives up with the key, after waits that double', async () => {
    const waits: number[] = [];
    const onRetry = ({ waitMs }: { waitMs: number }) => waits.push(waitMs);
    const { client, keys } = await scripted(Array(9).fill(problem(503)), {
      attempts: 4,
      backoffMs: 8,
      onRetry,
    });
    const error = await client.POST('/pay').catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(NoAnswer);
    expect(error).toMatchObject({ idempotencyKey: keys()[0], cause: { code: 'code-503' } });
    expect(error.message).toContain(keys()[0]);
    expect(keys()).toHaveLength(4);
    expect(waits.map((ms, at) => ms >= 4 * 2 ** at && ms <= 8 * 2 ** at)).toEqual([true, true, true]);
  });

  test('a server that hangs is a setback too', async () => {
    const { client } = await scripted([], { attempts: 2, timeoutMs: 20 });
    await expect(client.GET('/x')).rejects.toMatchObject({
      params: { attempts: 2 },
      cause: { code: 'client-timed-out' },
    });
  });

  test.each([
    ['in seconds', () => '100'],
    ['as a date', () => new Date(Date.now() + 100_000).toUTCString()],
  ])('it waits for Retry-After %s, unless the caller aborts', async (_, header) => {
    const stop = new AbortController();
    const onRetry = ({ waitMs }: { waitMs: number }) => stop.abort(waitMs);
    const { client } = await scripted([problem(429, { 'retry-after': header() })], { onRetry });
    const waitMs = await client.GET('/x', { signal: stop.signal }).catch((reason: unknown) => reason);
    expect(waitMs).toBeGreaterThan(60_000);
    expect(waitMs).toBeLessThan(100_002);
  });

  test('it does not wait for a day', async () => {
    const { client } = await scripted([problem(503, { 'retry-after': '86400' })]);
    await expect(client.GET('/x')).rejects.toMatchObject({ name: 'NoAnswer', params: { attempts: 1 } });
  });

  test("readiness' 503 is its answer", async () => {
    const { client } = await scripted([json({ ready: false }, 503, { 'content-type': 'application/json' })]);
    expect(await client.GET('/health/ready')).toMatchObject({ error: { ready: false } });
  });
});

test.each([301, 200, 404])('a page with status %i is neither data nor a problem', async (status) => {
  const headers = { location: '/elsewhere', 'content-type': 'text/html' };
  const { client, seen } = await scripted([(response) => response.writeHead(status, headers).end()]);
  await expect(client.POST('/pay')).rejects.toMatchObject({ code: 'client-not-porteo' });
  expect(seen).toHaveLength(1);
});

test('text, bytes and forms are sent as they are', async () => {
  const { client, seen } = await scripted([json({}), json({}), json({}), drop, json({})]);
  const form = new FormData();
  form.append('file', new Blob(['c']), 'c.csv');
  for (const body of ['a,"ñ"', Buffer.from('xbx').subarray(1, 2), [1], form])
    await client.POST('/x', { body });
  expect(seen.slice(0, 4).map(({ headers, body }) => [headers['content-type']!.split(';')[0], body])).toEqual(
    [
      ['text/plain', 'a,"ñ"'],
      ['application/octet-stream', 'b'],
      ['application/json', '[1]'],
      ['multipart/form-data', expect.stringContaining('filename="c.csv"')],
    ],
  );
  expect(seen[4]).toEqual(seen[3]);
});

test.each([
  [{ baseUrl: undefined }, 'client-address-not-valid'],
  [{ baseUrl: 'localhost:8080' }, 'client-address-not-valid'],
  [{ baseUrl: 'http://127.0.0.1:8080/v1/' }, 'client-address-not-valid'],
  [{ token: undefined }, 'client-token-not-valid'],
  [{ token: 'one\ntwo' }, 'client-token-not-valid'],
  [{ attempts: NaN }, 'client-number-not-valid'],
  [{ timeoutMs: Infinity }, 'client-number-not-valid'],
])('the options %p are refused', (options: any, code) => {
  expect(() => createClient({ baseUrl: 'http://127.0.0.1:8080', token: 'a', ...options })).toThrow(
    expect.objectContaining({ code }),
  );
});

describe('the feed', () => {
  test('is read to its end, with a last page that only moves the cursor', async () => {
    const { client, seen } = await scripted([page('2', 'a', 'b'), page('5')]);
    const pages = [];
    for await (const each of client.feed({ after: '0', types: ['x', 'y.*'] })) pages.push(each);
    expect(pages).toEqual([
      { events: [{ id: 'a' }, { id: 'b' }], cursor: '2' },
      { events: [], cursor: '5' },
    ]);
    expect(seen.map(({ url }) => url)).toEqual(
      [0, 2].map((after) => `/v1/events?after=${after}&types=x%2Cy.*`),
    );
  });

  test('is followed through silence and an outage, until the signal', async () => {
    const steps = [page('1', 'a'), drop, drop, drop, page('1'), page('1'), page('2', 'b')];
    const { client, seen } = await scripted(steps, { attempts: 2 });
    const stop = new AbortController();
    const cursors = [];
    for await (const { cursor } of client.follow({ pollMs: 1, signal: stop.signal }))
      if (cursors.push(cursor) === 2) stop.abort();
    expect(cursors).toEqual(['1', '2']);
    expect(seen.map(({ url }) => url)).toEqual(['/v1/events', ...Array(6).fill('/v1/events?after=1')]);
  });

  test.each([
    ['a revoked key', [page('0'), problem(401)], 'ServiceRefusal'],
    ['a service that never answered', [drop], 'NoAnswer'],
  ])('is not followed past %s', async (_, steps, name) => {
    const { client } = await scripted(steps, { attempts: 1 });
    await expect(client.follow({ after: '0', pollMs: 1 }).next()).rejects.toMatchObject({ name });
  });
});
