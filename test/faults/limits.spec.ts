import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { openEventStore } from '@porteo/event-store';
import { addMonths } from '@porteo/kernel';
import { eventsFileIn } from '@porteo/ledger';
import { monthOfParts, partsOf } from '../../libs/ledger/src/billing/closed-month';
import { Shelf } from '../../libs/ledger/src/billing/shelf';
import { type Api, spawnService, startService } from '../support/service';
import { BASE, listOf, loadStarter, many, READING, scattered, TERMS } from './sound';

const MIB = 2 ** 20;

const wideTerms = (amendments: number) => ({
  ...TERMS,
  id: 'wide',
  source: { ...TERMS.source, meter: 'WIDE' },
  loads: Object.fromEntries(
    many(500, (at) => [
      `l${at}`,
      { tariff: 'GDMTH', region: 'Oriente', capacityKw: 5, priority: at, selfSupplyShare: 0.002 },
    ]),
  ),
  amendments: many(amendments, (at) => ({
    from: addMonths('2025-02', at),
    terms: { loads: { l7: { capacityKw: at + 1 } } },
  })),
});

// No time is asserted. What these once did was to exhaust this heap, or to run for minutes.
describe('with a heap of 512 MB', () => {
  let api: Api;
  let url: string;
  let data: string;
  beforeAll(async () => {
    ({ api, url, data } = await spawnService({ NODE_OPTIONS: '--max-old-space-size=512' }));
    await loadStarter(api);
  });

  test.each<[string, string, string, () => unknown, string]>([
    ['long terms', 'PUT', BASE, () => gzipSync(Buffer.alloc(32 * MIB + 1, 'a')), '32 MiB'],
    ['a long document', 'POST', `${BASE}/notices`, () => gzipSync(Buffer.alloc(4 * MIB + 1, 'a')), '4 MiB'],
    ['a deep document', 'PUT', BASE, () => '['.repeat(100_000) + ']'.repeat(100_000), '32 levels'],
    ['YAML of many words', 'PUT', BASE, () => '- a\n'.repeat(900_000), '4000000 words'],
    ['JSON of many values', 'PUT', BASE, () => listOf(4_050_000, '1'), '4000000 values'],
    ['terms of many values', 'PUT', BASE, () => `{"extraHolidays":${listOf(250_000, '1')}}`, '200000 values'],
    [
      'many amendments',
      'PUT',
      BASE,
      () => ({ ...TERMS, amendments: many(40_001, () => ({})) }),
      '40000 amendments',
    ],
    ['many loads amended often', 'PUT', '/v1/contracts/wide', () => wideTerms(2000), 'at most 150000'],
    ['many entries', 'PUT', `${BASE}/folder/accounts`, () => listOf(200_001, '{}'), 'at most 200000'],
    [
      'a file that unpacks to more',
      'POST',
      '/v1/readings',
      () => gzipSync(Buffer.alloc(65 * MIB), { level: 1 }),
      '64 MiB',
    ],
    ['many readings', 'POST', '/v1/readings', () => listOf(10_000_000, '{}'), '500000 readings'],
    ['many prices', 'POST', '/v1/reference/ctcp', () => listOf(200_001, '{}'), '200000'],
    ['scattered readings', 'POST', '/v1/readings', () => scattered(50_001), '50000 days'],
  ])('%s: 413, with the limit', async (_, method, path, body, limit) => {
    expect((await api.send(method, path, body())).body).toMatchObject({
      status: 413,
      detail: expect.stringContaining(limit),
    });
  });

  /** The answer to a request's headers alone. */
  async function answerTo(method: string, path: string, more = {}) {
    const headers = { authorization: `Bearer ${api.token}`, ...more };
    const sent = request(url + path, { method, headers, agent: false }).on('error', () => undefined);
    sent.flushHeaders();
    return (await once(sent, 'response'))[0] as IncomingMessage;
  }

  test('a file that is too long gets 413 before it is sent', async () => {
    const answer = await answerTo('POST', '/v1/readings', { 'content-length': 64 * MIB + 1 });
    expect(await json(answer)).toMatchObject({ status: 413, detail: expect.stringContaining('64 MiB') });
  });

  test('the stream of changes after the thousandth gets 503', async () => {
    const answers = [];
    while (answers.length <= 1000) answers.push(await answerTo('GET', '/v1/changes'));
    for (const answer of answers) answer.destroy();
    expect(answers.map(({ statusCode }) => statusCode)).toEqual([...many(1000, () => 200), 503]);
  });

  test('a full batch of bad readings gets a reason for each', async () => {
    const { rejected } = (await api.post('/v1/readings', listOf(500_000, '{"metre":1}'))).body;
    expect([rejected.length, rejected.at(-1).reason]).toEqual([
      500_000,
      expect.stringContaining('"metre" is not a field'),
    ]);
  });

  test('forty full uploads at once, which unpack to 2.4 GB, are answered or put off within 1.25 GB', async () => {
    const { api, stop } = await spawnService({ NODE_OPTIONS: '--max-old-space-size=512' });
    const metric = async (name: string) =>
      Number(new RegExp(`^${name} (.*)`, 'm').exec((await api.get('/metrics')).body)![1]);
    const plain = Buffer.from(JSON.stringify([READING]).padEnd(60 * MIB));
    const bodies = [...Array(6).fill(plain), ...Array(34).fill(gzipSync(plain))];
    let [peakBytes, isDone] = [0, false];
    const answers = Promise.all(bodies.map((body) => api.post('/v1/readings', body))).finally(
      () => (isDone = true),
    );
    for (; !isDone; await sleep(100))
      peakBytes = Math.max(peakBytes, await metric('process_resident_memory_bytes'));

    const statuses = (await answers).map(
      ({ status, headers }) => `${status} ${headers['retry-after'] ?? ''}`,
    );
    expect(statuses.filter((status) => !['200 ', '503 1'].includes(status))).toEqual([]);
    expect(statuses.filter((status) => status === '200 ').length).toBeGreaterThanOrEqual(4);
    expect(peakBytes).toBeLessThan(1280 * MIB);
    expect(await metric('porteo_http_body_bytes')).toBe(0);
    await stop();
  });

  test('the key after the ten thousandth gets 409, until one is revoked', async () => {
    const store = await openEventStore(eventsFileIn(data));
    const keys = many(9998, (at) => ({
      ...{ id: randomUUID(), type: 'KeyCreated', version: 1, at: new Date().toISOString(), by: 'test' },
      data: { id: `key-${at}`, name: 'one of many', role: 'read', contracts: null, sha256: `${at}` },
    }));
    for (let at = 0; at < keys.length; at += 1000)
      await store.append('keys-all', 1 + at, keys.slice(at, at + 1000));
    await store.close();
    const create = async (more = {}) => (await api.post('/v1/keys', { role: 'read', ...more })).body;
    expect(await create({ contracts: many(1001, (at) => `c${at}`) })).toMatchObject({ status: 400 });
    expect(await create({ contracts: many(1000, (at) => `c${at}`) })).toHaveProperty('token');
    expect(await create()).toMatchObject({ status: 409, detail: expect.stringContaining('10000 keys') });
    await api.delete('/v1/keys/key-0');
    expect(await create()).toHaveProperty('token');
  });

  test('500 loads may be amended in each month of ten years, and their series has a limit', async () => {
    expect((await api.put('/v1/contracts/wide', wideTerms(120))).status).toBe(201);
    const hours = many(48, (hour) => new Date(Date.parse('2025-01-01T06:00Z') + hour * 3_600_000));
    const meters = ['WIDE', ...many(500, (at) => `l${at}`)];
    await api.post(
      '/v1/readings',
      meters.flatMap((meter) => hours.map((start) => ({ ...READING, meter, start }))),
    );
    const { body } = await api.get('/v1/contracts/wide/months/2025-01/series');
    expect(body).toMatchObject({ status: 400, detail: expect.stringContaining('1000000 values') });
  });

  test('a reading with ten thousand revisions is read back at the last', async () => {
    await api.post(
      '/v1/readings',
      many(10_000, (revision) => ({ ...READING, kwh: revision, revision })),
    );
    const { body } = await api.get(`${BASE}/months/2025-02/readings?meter=MY-PLANT`);
    expect(body.readings).toMatchObject([{ revision: 9999, kwh: '9999' }]);
  });

  test('a notice of two centuries and a reading in 2199 leave every view answering', async () => {
    const notice = { kind: 'maintenance', from: '1990-01-01T00:00', to: '2199-12-31T00:00' };
    expect((await api.post(`${BASE}/notices`, notice)).status).toBe(201);
    expect((await api.post('/v1/readings', [{ ...READING, start: '2199-12-31T00:00' }])).body.accepted).toBe(
      1,
    );
    for (const view of [
      'bank',
      'coverage',
      'deadlines?asOf=2199-12-31',
      'accounts?asOf=2199-12-31',
      'verification',
    ])
      expect([view, (await api.get(`${BASE}/${view}`)).status]).toEqual([view, 200]);
    expect((await api.get(`${BASE}/months/2199-12/statement`)).status).toBe(409);
  });
});

// To issue so many would take hours, so one invoice stands for them all.
test('a CSV of more than 200,000 documents gets 413, and a narrower one is given', async () => {
  const { api, ledger } = await startService();
  const [invoice] = await loadStarter(api);
  const books = await ledger.billing.ledger(invoice.contract);
  const closedWith = (invoices: any[]) => {
    const parts = partsOf(books.months[0]);
    const shelf = new Shelf([], invoices);
    return monthOfParts({ ...parts, fields: { ...parts.fields, month: invoices[0].month }, invoices: shelf });
  };
  const months = [Array(200_000).fill(invoice), [{ ...invoice, month: '2025-02' }]].map(closedWith);
  jest.spyOn(ledger.billing, 'ledger').mockResolvedValue({ ...books, months });
  expect((await api.get('/v1/invoices?format=csv')).body).toMatchObject({
    status: 413,
    detail: expect.stringContaining('200000 rows'),
  });
  const { body } = await api.get('/v1/invoices?format=csv&month=2025-02');
  expect(body).toContain(invoice.number);
});
