import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type EventStore, openEventStore } from '@porteo/event-store';
import { Journal, Overloaded } from '../streams/journal';
import { Attempt, KeyedRequests } from './keyed-requests';

const folder = mkdtempSync(join(tmpdir(), 'porteo-requests-'));
const ANSWER = { status: 201, headers: { 'content-type': 'text/plain' }, body: Buffer.from('one\ntwo') };
let store: EventStore;

beforeAll(async () => void (store = await openEventStore(join(folder, 'events.sqlite'))));
afterAll(() => store.close().then(() => rmSync(folder, { recursive: true })));
afterEach(() => void jest.useRealTimers());

/** Each call is as from a process of its own. */
const begin = (idempotencyKey: string, timing = {}, content = 'body') =>
  new KeyedRequests(new Journal(store), { leaseMs: 60_000, patienceMs: 60_000, ...timing }).begin({
    by: 'key',
    token: 'token',
    idempotencyKey,
    content: [content],
  });
const attempt = async (key: string, timing = {}) => (await begin(key, timing)) as Attempt;

test('a repeat waits for the first answer, or is told to come back', async () => {
  const first = await attempt('slow');
  const repeat = begin('slow');
  await expect(begin('slow', { patienceMs: 20 })).rejects.toThrow(Overloaded);
  await first.answer(ANSWER);
  expect(await repeat).toEqual(ANSWER);
});

test('an attempt that gives no sign is taken over, under the same id', async () => {
  const dead = await attempt('dead');
  const second = await attempt('dead', { leaseMs: 30 });
  expect(second.requestId).toBe(dead.requestId);
  await second.answer(ANSWER);
  await dead.answer({ ...ANSWER, status: 200 });
  expect(await begin('dead')).toEqual(ANSWER);
});

test('an attempt at work gives signs', async () => {
  jest.useFakeTimers({
    doNotFake: ['setImmediate', 'setTimeout', 'nextTick', 'performance', 'queueMicrotask'],
  });
  const working = await attempt('long');
  jest.advanceTimersByTime(60_000);
  await working.answer(ANSWER);
  expect(await store.revisions([working.requestId])).toEqual([1 + 3 + 1]);
});

test('after a failure the same request may run again, and no other', async () => {
  await (await attempt('failed')).fail();
  await expect(begin('failed', {}, 'another')).rejects.toThrow('first sent with another');
  const again = await attempt('failed');
  expect(again).toBeInstanceOf(Attempt);
  await again.fail();
});

test('a request whose answer is too large to keep is not done again', async () => {
  await (await attempt('large')).answer({ ...ANSWER, body: randomBytes(1_000_000) });
  await expect(begin('large')).rejects.toThrow('already answered with status 201');
});
