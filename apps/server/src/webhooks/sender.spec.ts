import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { HOUR_MS } from '@porteo/kernel';
import type { FeedEvent, Webhook } from '@porteo/ledger';
import { Database, Deliveries } from '@porteo/projections';
import { AllowList } from './allow-list';
import type { Post } from './network';
import { Receivers } from './receivers';
import { Sender } from './sender';

const folder = mkdtempSync(join(tmpdir(), 'porteo-sender-'));
const database = new Database(join(folder, 'projections.sqlite'));
afterAll(() => database.close().then(() => rmSync(folder, { recursive: true })));

const event = (id: string, contract: string) =>
  ({ id, type: 'porteo.month.closed', data: { contract } }) as FeedEvent;

test('an event is retried for three days, holding back only its own contract, and can then be queued again', async () => {
  let nowMs = 0;
  const posts: [id: string, atMs: number][] = [];
  const post = ({ headers }: Post) => {
    posts.push([headers['webhook-id']!, nowMs]);
    return Promise.resolve(headers['webhook-id'] === 'a1' ? 500 : 200);
  };
  const deliveries = new Deliveries(database);
  const sender = new Sender({
    deliveries,
    receivers: new Receivers(new AllowList(['erp.test']), {
      resolve: () => Promise.resolve(['10.0.0.1']),
      post,
    }),
    activeWebhook: () => Promise.resolve({ url: 'https://erp.test/', secret: 'whsec_AAAA' } as Webhook),
    nowMs: () => nowMs,
    onAttempt: () => undefined,
  });
  const events = [event('a1', 'a'), event('a2', 'a'), event('b1', 'b')];
  await deliveries.add('w', events, nowMs);
  await deliveries.add('w', events, nowMs);

  for (let lanes; (lanes = await deliveries.waitingLanes()).length > 0;) {
    nowMs = lanes[0]!.dueMs;
    await sender.startDue(new AbortController().signal);
    await sender.settled();
  }

  const timesOf = (wanted: string) => posts.filter(([id]) => id === wanted).map(([, atMs]) => atMs);
  expect(timesOf('a1').slice(0, 5)).toEqual([0, 1000, 3000, 7000, 15_000]);
  expect(Math.floor(nowMs / HOUR_MS)).toBe(72);
  expect([timesOf('a1').at(-1), timesOf('a2'), timesOf('b1')]).toEqual([nowMs, [nowMs], [0]]);
  const [failed] = await deliveries.log('w', { status: 'failed', limit: 10 });
  expect(failed).toMatchObject({ event: 'a1', attemptCount: timesOf('a1').length, attempts: { length: 20 } });

  expect(await deliveries.givenUp('w', 10)).toEqual(['a1']);
  await deliveries.add('w', events.slice(0, 1), nowMs, 'a-replay');
  expect(await deliveries.givenUp('w', 10)).toEqual([]);
  await deliveries.removeEndedBefore(Number.MAX_SAFE_INTEGER);
  expect(await deliveries.counts('w')).toEqual({ pending: 1, delivered: 0, failed: 0 });
});
