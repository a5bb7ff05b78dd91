import { once } from 'node:events';
import { type AddressInfo, connect, type Socket } from 'node:net';
import fastify from 'fastify';
import { SPARE_CONNECTIONS } from '../../apps/server/src/http/connections';
import { limitSlowClients, MAX_UNREAD_ANSWERS } from '../../apps/server/src/http/slow-clients';
import { ADMIN_TOKEN, startService } from '../support/service';
import { eventually } from '../support/services';
import { loadStarter } from './sound';

const ask = (path: string, connection = 'keep-alive') =>
  `GET ${path} HTTP/1.1\r\nHost: test\r\nConnection: ${connection}\r\nAuthorization: Bearer ${ADMIN_TOKEN}\r\n\r\n`;

test('a client that asks for pages of the feed faster than it reads them is given only a few', async () => {
  const { api, listen } = await startService();
  await loadStarter(api);
  const client = connect(Number(new URL(await listen()).port), '127.0.0.1');
  client.write(ask('/v1/events').repeat(99) + ask('/v1/events', 'close'));
  const statuses = Buffer.concat(await client.toArray())
    .toString()
    .match(/HTTP\/1.1 \d+/g);
  expect(statuses).toEqual([
    ...Array(MAX_UNREAD_ANSWERS).fill('HTTP/1.1 200'),
    ...Array(100 - MAX_UNREAD_ANSWERS).fill('HTTP/1.1 429'),
  ]);
});

test('connections past the limit get 503 while health answers, then no answer, and a place is freed', async () => {
  const port = Number(new URL(await (await startService({ PORTEO_MAX_CONNECTIONS: '2' })).listen()).port);
  const clients: Socket[] = [];
  const statusOf = (path: string) =>
    new Promise<string | undefined>((resolve) => {
      const client = connect(port, '127.0.0.1').on('error', () => undefined);
      client
        .once('data', (bytes) => resolve(bytes.toString().split(' ')[1]))
        .once('close', () => resolve(undefined));
      clients.push(client);
      client.write(ask(path));
    });
  try {
    for (const status of ['200', '200', '503']) expect(await statusOf('/v1/me')).toBe(status);
    await eventually(() => expect(clients[2].destroyed).toBe(true));
    for (let spare = 0; spare < SPARE_CONNECTIONS; spare++)
      expect(await statusOf('/health/live')).toBe('200');
    expect(await statusOf('/health/live')).toBeUndefined();
    clients[0].destroy();
    await eventually(async () => expect(await statusOf('/v1/me')).toBe('200'));
  } finally {
    for (const client of clients) client.destroy();
  }
});

test('a request whose headers or body take too long gets 408, and its bytes are given back', async () => {
  const { api, app, listen } = await startService();
  const server = app.getHttpServer();
  const limits = { headersTimeout: 60_000, requestTimeout: 300_000, connectionsCheckingInterval: 30_000 };
  expect(server).toMatchObject(limits);
  Object.assign(server, { headersTimeout: 300, requestTimeout: 600, connectionsCheckingInterval: 50 });
  const port = Number(new URL(await listen()).port);
  const head = `POST /v1/readings HTTP/1.1\r\nHost: test\r\nAuthorization: Bearer ${ADMIN_TOKEN}\r\n`;
  for (const sent of [head, `${head}Content-Length: 100\r\n\r\n[{`]) {
    const client = connect(port, '127.0.0.1');
    client.write(sent);
    const [headers, body] = (await client.toArray()).join('').split('\r\n\r\n');
    expect(headers).toMatch(/^HTTP\/1.1 408 .*application\/problem\+json/s);
    expect(JSON.parse(body)).toMatchObject({ status: 408, detail: expect.stringContaining('too long') });
  }
  await eventually(async () =>
    expect((await api.get('/metrics')).body).toContain('\nporteo_http_body_bytes 0\n'),
  );
});

test('a client that stops reading an answer is dropped, and a slow answer is not', async () => {
  const server = fastify();
  limitSlowClients(server, 100);
  server.get('/small', () => 'small');
  server.get('/slow', () => new Promise((resolve) => setTimeout(resolve, 500, Buffer.alloc(64 * 2 ** 20))));
  await server.listen({ host: '127.0.0.1', port: 0 });
  const accepted = once(server.server, 'connection');
  const client = connect((server.server.address() as AddressInfo).port, '127.0.0.1');
  const [socket] = await accepted;
  try {
    client.write(ask('/small'));
    await once(client, 'data');
    client.pause().write(ask('/slow'));
    await eventually(() => expect(socket.destroyed).toBe(true));
    expect(client.bytesRead).toBeGreaterThan(1000);
  } finally {
    client.destroy();
    await server.close();
  }
});
