import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import fastify from 'fastify';
import { eventually } from '../../../../test/support/services';
import { readBodies } from './bodies';
import { BodyRoom, MIB, Share } from './body-room';

const servers = [];
afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));

/** A route that works on each upload, by name, until it is told to finish. */
async function serve(silenceMs?: number) {
  const server = fastify({ forceCloseConnections: true });
  servers.push(server);
  const [room, working] = [new BodyRoom(), new Map<string, () => void>()];
  readBodies(server, room, silenceMs);
  server.post(
    '/:name',
    { config: { access: { role: 'any', upload: true } } },
    async ({ params, body }: any) => {
      await new Promise<void>((finish) => working.set(params.name, finish));
      working.delete(params.name);
      return `${body.length}`;
    },
  );
  const url = await server.listen({ host: '127.0.0.1', port: 0 });
  const open = (name: string, headers = {}) =>
    request(`${url}/${name}`, { method: 'POST', headers, agent: false }).on('error', () => undefined);
  const post = (name: string, body: Buffer | FormData) =>
    fetch(`${url}/${name}`, { method: 'POST', body: body as any });
  const holds = (bytes: number) => eventually(() => expect(room.heldBytes).toBe(bytes));
  async function worksOn(...names: string[]) {
    await eventually(() => expect([...working.keys()]).toEqual(names), 5000);
    await sleep(50);
    expect([...working.keys()]).toEqual(names);
  }
  return { room, open, post, holds, worksOn, finish: (name: string) => working.get(name)() };
}

const formOf = (text: string) => {
  const form = new FormData();
  form.set('file', new Blob([text]), 'readings');
  return form;
};

test.each<[string, () => Buffer | FormData]>([
  ['a large body', () => Buffer.alloc(2 * MIB)],
  ['a small one that unpacks to much', () => gzipSync(Buffer.alloc(2 * MIB))],
  ['gzip that declares too little', () => Buffer.concat([gzipSync(Buffer.alloc(2 * MIB)), gzipSync('a')])],
  ['a workbook', () => Buffer.from('PK')],
  ['a gzipped workbook', () => gzipSync('PK')],
  ['a workbook in a form', () => formOf('PK')],
])('%s waits for a full upload, and small batches pass it', async (_, body) => {
  const { post, holds, worksOn, finish } = await serve();
  const answers = [post('full', gzipSync(Buffer.alloc(33 * MIB), { level: 1 }))];
  await worksOn('full');
  answers.push(post('next', body()));
  await worksOn('full');
  for (const small of [Buffer.from('[]'), gzipSync('[]'), formOf('meter,start,kwh')]) {
    const answer = post('live', small);
    await worksOn('full', 'live');
    finish('live');
    expect((await answer).status).toBe(200);
  }
  finish('full');
  await worksOn('next');
  finish('next');
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([200, 200]);
  await holds(0);
});

test('a large body that finds no room is refused, while a small one is taken', async () => {
  const { room, post, holds, worksOn, finish } = await serve();
  expect(new Share(room).hold(254 * MIB)).toBe(true);
  expect((await post('large', Buffer.alloc(8 * MIB))).status).toBe(503);
  await holds(254 * MIB);
  expect(new Share(room).hold(2 * MIB)).toBe(true);
  const answer = post('live', Buffer.alloc(MIB));
  await worksOn('live');
  finish('live');
  expect(await (await answer).text()).toBe(`${MIB}`);
});

test('an upload holds only what has come, and gives it back when it is aborted or stalls', async () => {
  const { open, holds } = await serve(1000);
  const [aborted, stalled] = ['aborted', 'stalled'].map((name) => open(name, { 'content-length': 64 * MIB }));
  const answer = once(stalled, 'response');
  aborted.write('abc');
  stalled.write('de');
  await holds(5);
  aborted.destroy();
  await holds(2);
  expect((await answer)[0].statusCode).toBe(408);
  await holds(0);
});

test('an upload whose client has gone keeps its turn until the work ends', async () => {
  const { open, post, holds, worksOn, finish } = await serve();
  const gone = open('gone').end('PK');
  await worksOn('gone');
  gone.destroy();
  const answer = post('next', Buffer.from('PK'));
  await holds(4);
  await worksOn('gone');
  finish('gone');
  await worksOn('next');
  finish('next');
  await answer;
  await holds(0);
});

test('a body of no declared length is refused at the limit', async () => {
  const { open, holds } = await serve();
  const endless = open('endless');
  endless.write(Buffer.alloc(64 * MIB + 1));
  expect((await once(endless, 'response'))[0].statusCode).toBe(413);
  await holds(0);
});

test('the thread is let go between one large body and the next', async () => {
  const room = new BodyRoom();
  const [first, second] = [new Share(room), new Share(room)];
  await first.takeTurn(64 * MIB);
  const admitted = second.takeTurn(64 * MIB);
  first.release();
  expect(await Promise.race([admitted, sleep(1, 'others')])).toBe('others');
});
