import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Webhook } from 'standardwebhooks';
import { AllowList } from '../../apps/server/src/webhooks/allow-list';
import { Receivers } from '../../apps/server/src/webhooks/receivers';
import { copyOf } from '../stored-format/fixtures';
import { running } from '../support/cli';
import { answerChecker } from '../support/openapi';
import { type Api, startService } from '../support/service';
import { describeWithPostgres, eventually, freshDatabase } from '../support/services';
import { allEvents } from './example';

const ENTRIES = '/v1/contracts/arroyo/entries';
const soon = <T>(check: () => T | Promise<T>) => eventually(check, 20_000);

type Behaviour = (response: ServerResponse) => void;
const accept: Behaviour = (response) => response.writeHead(204).end();
const hang: Behaviour = () => undefined;

/** On loopback. It follows `script`, and then does as `otherwise`. */
async function startReceiver(script: Behaviour[] = [], otherwise = accept) {
  const posts: { headers: Record<string, string>; body: string; event: any }[] = [];
  const server = createServer((request, response) => {
    let body = '';
    request.setEncoding('utf8').on('data', (chunk) => (body += chunk));
    request.on('end', () => {
      posts.push({ headers: request.headers as Record<string, string>, body, event: JSON.parse(body) });
      (script.shift() ?? otherwise)(response);
    });
  });
  const listen = (port = 0) => once(server.listen(port, '127.0.0.1'), 'listening');
  await listen();
  const { port } = server.address() as AddressInfo;
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  running.push({ stop });
  const subjects = () => posts.map(({ event }) => event.subject);
  return { url: `http://127.0.0.1:${port}/hook`, posts, subjects, stop, restart: () => listen(port) };
}

const environment = (more = {}) => ({
  PORTEO_DATA: copyOf('format-2').data,
  PORTEO_WEBHOOK_ALLOW: '127.0.0.1',
  ...more,
});
const make = async (api: Api, fields: object) => (await api.post('/v1/webhooks', fields)).body;
const logOf = async (api: Api, id: string, query = '') =>
  (await api.get(`/v1/webhooks/${id}/deliveries${query}`)).body;

async function pay(api: Api, ...ids: string[]) {
  for (const id of ids) {
    const payment = {
      id,
      kind: 'payment',
      date: '2025-10-06',
      month: '2025-08',
      payer: 'permisionario',
      amount: 1,
      note: 'Depósito',
    };
    expect((await api.post(ENTRIES, payment)).status).toBe(201);
  }
}

async function expectToOutlastFaults(env: Record<string, string>) {
  const first = await startService(env);
  const receiver = await startReceiver([(response) => response.writeHead(500).end(), hang]);
  const { id, secret } = await make(first.api, { url: receiver.url });
  await pay(first.api, 'p1', 'p2');
  await soon(() => expect(receiver.posts).toHaveLength(2));

  // The service stops while the receiver hangs, and two processes start while it is down.
  await first.stop();
  await receiver.stop();
  const [{ api }, other] = [await startService(env), await startService(env)];
  await pay(other.api, 'p3');
  await soon(async () => expect((await logOf(api, id)).deliveries.at(-1).attemptCount).toBe(2));
  await receiver.restart();

  await soon(async () =>
    expect((await api.get(`/v1/webhooks/${id}`)).body.deliveries).toEqual({
      pending: 0,
      delivered: 3,
      failed: 0,
    }),
  );
  expect(receiver.subjects()).toEqual(['p1', 'p1', 'p1', 'p2', 'p3']);
  const verified = receiver.posts
    .slice(2)
    .map(({ body, headers }) => new Webhook(secret).verify(body, headers));
  expect(verified).toEqual((await allEvents(api, '&types=*')).slice(-3));
  expect((await logOf(api, id)).deliveries.at(-1).attempts).toMatchObject([
    { status: 500 },
    { status: null, message: 'The connection to the receiver failed: ECONNREFUSED.' },
    { status: 204 },
  ]);
  expect((await api.post(`/v1/webhooks/${id}/replay`, { failed: true })).body).toEqual({ events: 0 });
}

test(
  'a receiver that fails, hangs and restarts gets every event, in order',
  () => expectToOutlastFaults(environment()),
  60_000,
);

describeWithPostgres('with the queue in PostgreSQL', () => {
  test(
    'it does too',
    async () => expectToOutlastFaults(environment({ PORTEO_DATABASE: await freshDatabase() })),
    60_000,
  );
});

test('a receiver has only so long to answer', async () => {
  const { url } = await startReceiver([hang]);
  const outcome = await new Receivers(new AllowList(['127.0.0.1']), undefined, 50).send(
    url.replace('127.0.0.1', 'localhost'),
    {},
    '{}',
    new AbortController().signal,
  );
  expect(outcome.said.code).toBe('webhook-timed-out');
});

describe('on one service', () => {
  let api: Api;
  beforeAll(async () => void ({ api } = await startService(environment())));
  afterEach(async () => {
    for (const { id } of (await api.get('/v1/webhooks')).body.webhooks)
      await api.delete(`/v1/webhooks/${id}`);
  });

  test('a receiver that hangs delays no other, and a redirect is not followed', async () => {
    const [dead, live, elsewhere] = [
      await startReceiver([], hang),
      await startReceiver(),
      await startReceiver(),
    ];
    const moved = await startReceiver([], (response) =>
      response.writeHead(307, { location: elsewhere.url }).end(),
    );
    const hooks = [
      await make(api, { url: dead.url }),
      await make(api, { url: moved.url }),
      await make(api, { url: live.url }),
    ];
    await pay(api, 'a1', 'a2');
    await soon(() => expect(live.subjects()).toEqual(['a1', 'a2']));
    expect((await logOf(api, hooks[0].id)).deliveries).toMatchObject([
      { attemptCount: 0 },
      { attemptCount: 0 },
    ]);
    await soon(async () =>
      expect((await logOf(api, hooks[1].id)).deliveries[1].attempts[0].code).toBe('webhook-redirected'),
    );
    expect(elsewhere.posts).toEqual([]);
  });

  test('events are replayed by time or by id, and the log is as described', async () => {
    const receiver = await startReceiver();
    const { id } = await make(api, { url: receiver.url, types: ['porteo.dispute.*'] });
    const replay = (scope?: object) => api.post(`/v1/webhooks/${id}/replay`, scope);
    await pay(api, 'b1');
    expect((await replay({ since: '2000-01-01T00:00-06:00' })).body).toEqual({ events: 4 });
    await soon(() => expect(receiver.subjects()).toEqual(['first', 'first', 'second', 'second']));
    expect((await replay({ events: [receiver.posts[2]!.event.id] })).body).toEqual({ events: 1 });
    await soon(() => expect(receiver.posts[4]?.body).toBe(receiver.posts[2]!.body));

    const refused = [await replay(), await replay({ since: 'ayer' }), await replay({ events: ['none'] })];
    expect(refused.map(({ body }) => body.code)).toEqual([
      'replay-needs-one-scope',
      'replay-since-not-valid',
      'event-not-for-webhook',
    ]);
    const page = await api.get(`/v1/webhooks/${id}/deliveries?limit=3`, { 'accept-language': 'es' });
    expect(page.body.deliveries[2]).toMatchObject({
      replay: true,
      attempts: [{ message: 'El receptor respondió 204.' }],
    });
    expect(await logOf(api, id, `?after=${page.body.next}`)).toMatchObject({
      deliveries: [{ number: 2 }, { number: 1 }],
      next: null,
    });
    expect(
      answerChecker((await api.get('/openapi.json')).body)('GET /v1/webhooks/{webhook}/deliveries', page),
    ).toEqual([]);
  });

  test('after a rotation the old secret signs too, for as long as was asked', async () => {
    const receiver = await startReceiver();
    const { id, secret } = await make(api, { url: receiver.url });
    const secrets = [secret];
    const rotateAndPay = async (body?: object) => {
      const count = secrets.push((await api.post(`/v1/webhooks/${id}/rotate-secret`, body)).body.secret) - 1;
      await pay(api, `c${count}`);
      await soon(() => expect(receiver.posts).toHaveLength(count));
      const post = receiver.posts.at(-1)!;
      const checks = await Promise.allSettled(
        secrets.map(async (each) => new Webhook(each).verify(post.body, post.headers)),
      );
      return checks.map(({ status }) => status === 'fulfilled');
    };
    expect(await rotateAndPay()).toEqual([true, true]);
    expect(await rotateAndPay({ keepHours: 0 })).toEqual([false, false, true]);
    expect(JSON.stringify((await api.get('/v1/webhooks')).body)).not.toContain('whsec_');
  });

  test("a limited key's webhook gets only its contracts, and waits while its key is revoked", async () => {
    const keyFor = async (contract: string) =>
      (await api.post('/v1/keys', { role: 'admin', contracts: [contract] })).body;
    const [own, foreign] = [await keyFor('arroyo'), await keyFor('otro')];
    const [mine, theirs, witness] = [await startReceiver(), await startReceiver(), await startReceiver()];
    const outsider = api.as(foreign.token);
    const [hook, theirHook] = [
      await make(api.as(own.token), { url: mine.url }),
      await make(outsider, { url: theirs.url }),
    ];
    await make(api, { url: witness.url });
    expect((await outsider.post('/v1/webhooks', { url: theirs.url, contracts: ['arroyo'] })).status).toBe(
      403,
    );
    expect((await outsider.get('/v1/webhooks')).body.webhooks).toMatchObject([{ contracts: ['otro'] }]);
    expect((await outsider.post(`/v1/webhooks/${hook.id}/rotate-secret`)).status).toBe(404);
    expect(
      (await outsider.post(`/v1/webhooks/${theirHook.id}/replay`, { since: '2000-01-01T00:00:00Z' })).body,
    ).toEqual({ events: 0 });

    await api.delete(`/v1/keys/${own.id}`);
    await pay(api, 'd1');
    await soon(() => expect(witness.subjects()).toEqual(['d1']));
    expect((await api.get(`/v1/webhooks/${hook.id}`)).body).toMatchObject({
      paused: true,
      deliveries: { pending: 1 },
    });
    expect(mine.posts).toEqual([]);
    await api.post(`/v1/webhooks/${hook.id}/rotate-secret`);
    await soon(() => expect(mine.subjects()).toEqual(['d1']));
    expect((await logOf(api, theirHook.id)).deliveries).toEqual([]);
  });

  test('mistakes are named', async () => {
    const { url } = await startReceiver();
    const codeOf = async (fields: object) => (await make(api, { url, ...fields })).code;
    expect(await codeOf({ types: ['invoice'] })).toBe('event-type-unknown');
    expect(await codeOf({ types: 'porteo.invoice.issued' })).toBe('field-is-not');
    expect(await codeOf({ contracts: [] })).toBe('webhook-contracts-empty');
    expect((await make(api, { url, contracts: ['aroyo'] })).codedNotes).toMatchObject([
      { code: 'webhook-contracts-not-on-file' },
    ]);
    const closed = await startService();
    expect((await make(closed.api, { url })).code).toBe('webhook-address-private');
  });
});
