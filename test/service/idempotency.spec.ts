import { request } from 'node:http';
import { gzipSync } from 'node:zlib';
import { START, StoreUnavailable } from '@porteo/event-store';
import { readToEnd } from '../../libs/event-store/src/testing/events';
import { copyOf } from '../stored-format/fixtures';
import { ADMIN_TOKEN, startService } from '../support/service';

const BASE = '/v1/contracts/arroyo';
const PAYMENT = { kind: 'payment', date: '2025-10-06', month: '2025-08', payer: 'permisionario', amount: 10 };
const keyed = (key: string) => ({ 'idempotency-key': key });

const { data } = copyOf('format-2');
let one: Awaited<ReturnType<typeof startService>>;
let other: typeof one;
const entryCount = async () => (await one.api.get(`${BASE}/entries`)).body.entries.length;

beforeAll(async () => {
  one = await startService({ PORTEO_DATA: data });
  other = await startService({ PORTEO_DATA: data, PORTEO_ROLES: 'api' });
});

test('two equal payments are two under different keys, and one under the same', async () => {
  const before = await entryCount();
  const pay = (key: string, payment = PAYMENT) => one.api.post(`${BASE}/entries`, payment, keyed(key));
  const [first, second, repeat] = [await pay('pay-1'), await pay('pay-2'), await pay('"pay-1"')];
  expect([first.status, second.status, repeat.status]).toEqual([201, 201, 201]);
  expect(repeat.body).toEqual(first.body);
  expect([first.headers['idempotent-replayed'], repeat.headers['idempotent-replayed']]).toEqual([
    undefined,
    'true',
  ]);
  expect((await pay('pay-1', { ...PAYMENT, amount: 11 })).body).toMatchObject({
    status: 409,
    code: 'idempotency-key-reused',
  });
  expect((await one.api.post(`${BASE}/notices`, PAYMENT, keyed('pay-1'))).status).toBe(409);
  expect(await entryCount()).toBe(before + 2);
});

test("a bank's reference is one payment under any key", async () => {
  const before = await entryCount();
  for (const key of ['bank-1', 'bank-2'])
    await one.api.post(`${BASE}/entries`, { ...PAYMENT, reference: 'SPEI 1' }, keyed(key));
  expect(await entryCount()).toBe(before + 1);
});

test('racing processes and a later one give one answer, whose token is not stored in the clear', async () => {
  const make = ({ api }: typeof one) => api.post('/v1/keys', { role: 'read', name: 'raced' }, keyed('race'));
  const answers = await Promise.all([one, other, one, other].map(make));
  answers.push(await make(await startService({ PORTEO_DATA: data, PORTEO_ROLES: 'api' })));
  expect(new Set(answers.map(({ status, bytes }) => `${status} ${bytes.toString()}`)).size).toBe(1);
  expect((await one.api.get('/v1/keys')).body.keys.filter(({ name }: any) => name === 'raced')).toHaveLength(
    1,
  );

  const { token } = answers[0]!.body;
  expect((await one.api.as(token).get('/v1/me')).status).toBe(200);
  const { events } = await readToEnd(one.ledger.store, { after: START });
  const stored = events.map(
    (event) => JSON.stringify(event.data) + Buffer.from(event.attachment ?? []).toString(),
  );
  expect(stored.join()).not.toContain(token);
});

test("a key is its caller's own", async () => {
  const { token } = (await one.api.post('/v1/keys', { role: 'admin' }, keyed('shared'))).body;
  const { status, body } = await one.api.as(token).post('/v1/keys', { role: 'admin' }, keyed('shared'));
  expect([status, body.token === token]).toEqual([201, false]);
});

test('the same document or file is known in another order, gzipped, or in a new form', async () => {
  const first = await one.api.post('/v1/keys', { role: 'read', name: 'a' }, keyed('order'));
  expect((await one.api.post('/v1/keys', gzipSync('name: a\nrole: read'), keyed('order'))).body).toEqual(
    first.body,
  );

  const upload = (boundary: string, kwh: number) =>
    one.api.post(
      '/v1/readings',
      `--${boundary}\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n` +
        `meter,start,minutes,kwh\nmolino,2025-10-02T00:00,60,${kwh}\r\n--${boundary}--\r\n`,
      { ...keyed('form'), 'content-type': `multipart/form-data; boundary=${boundary}` },
    );
  expect((await upload('first', 1)).body.accepted).toBe(1);
  expect((await upload('second', 1)).body.accepted).toBe(1);
  expect((await upload('third', 2)).status).toBe(409);
});

test('a refusal is an answer, and an error that says to try again is none', async () => {
  const withdraw = () => one.api.send('DELETE', `${BASE}/entries/later`, undefined, keyed('early'));
  expect((await withdraw()).status).toBe(404);
  const pay = () => one.api.post(`${BASE}/entries`, { ...PAYMENT, id: 'later' }, keyed('away'));
  jest
    .spyOn(one.ledger.accounts, 'record')
    .mockRejectedValueOnce(new StoreUnavailable('events.sqlite', 'away'));
  expect([(await pay()).status, (await pay()).status]).toEqual([503, 201]);
  const { status, headers } = await withdraw();
  expect([status, headers['content-type']]).toEqual([
    404,
    expect.stringContaining('application/problem+json'),
  ]);
});

test('a client that hangs up gets its answer when it asks again', async () => {
  const url = await one.listen();
  const create = one.ledger.keys.create.bind(one.ledger.keys);
  const headers = { ...keyed('lost'), authorization: `Bearer ${ADMIN_TOKEN}` };
  const sent = request(`${url}/v1/keys`, { method: 'POST', headers }).on('error', () => undefined);
  const closed = new Promise((resolve) =>
    one.app.getHttpServer().once('connection', (socket) => socket.on('close', resolve)),
  );
  jest.spyOn(one.ledger.keys, 'create').mockImplementationOnce(async (...given) => {
    sent.destroy();
    await closed;
    return create(...given);
  });
  sent.end('{"role": "read"}');
  await closed;
  const again = await other.api.post('/v1/keys', { role: 'read' }, keyed('lost'));
  expect([again.status, again.headers['idempotent-replayed']]).toEqual([201, 'true']);
});

test('a dry run does not use up its key, and a key has a limit', async () => {
  const head = await one.ledger.store.head();
  expect((await one.api.post(`${BASE}/resettle?dryRun=true`, undefined, keyed('dry'))).status).toBe(200);
  expect((await one.api.post(`${BASE}/resettle`, undefined, keyed('k'.repeat(256)))).body.code).toBe(
    'idempotency-key-not-valid',
  );
  expect(await one.ledger.store.head()).toBe(head);
  expect((await one.api.post(`${BASE}/resettle`, undefined, keyed('dry'))).status).toBe(200);
});

test('OpenAPI names the header on writes only', async () => {
  const { paths } = (await one.api.get('/openapi.json')).body;
  const takes = ({ parameters }: any) => parameters.some(({ name }: any) => name === 'Idempotency-Key');
  expect(
    [paths['/v1/keys'].post, paths['/v1/keys/{keyId}'].delete, paths['/v1/keys'].get].map(takes),
  ).toEqual([true, true, false]);
});
