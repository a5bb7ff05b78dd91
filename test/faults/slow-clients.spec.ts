import { once } from 'node:events';
import { type AddressInfo, connect } from 'node:net';
import fastify from 'fastify';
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
