import { setTimeout as sleep } from 'node:timers/promises';
import { EventStoreDBClient, jsonEvent } from '@eventstore/db-client';
import { eventually } from '../../../../test/support/services';
import { asOf, InvalidPosition, openEventStore, RevisionConflict, START, StoreUnavailable } from '..';
import { itKeepsTheContract } from '../testing/contract';
import { EsdbStandIn } from '../testing/esdb-stand-in';
import { dataOf, fact, readToEnd } from '../testing/events';
import { itNoticesGoingBack } from '../testing/going-back';
import { Connection } from './connection';

describe('EventStoreDB, by a stand-in server', () => {
  let server: EsdbStandIn;
  beforeEach(async () => (server = await new EsdbStandIn().start()));
  afterEach(() => server.stop());

  describe('contract', () => itKeepsTheContract(() => server.url));

  describe('that goes back', () =>
    itNoticesGoingBack(async () => ({ location: server.url, copy: async () => server.copy() })));

  async function writeBeside(stream: string, expectedRevision: bigint | 'no_stream', data: object[]) {
    const client = EventStoreDBClient.connectionString(server.url);
    await client.appendToStream(
      stream,
      data.map((data) => jsonEvent({ type: 'Other', data: { ...data } })),
      { expectedRevision },
    );
    await client.dispose();
  }

  it("sees nothing of other programs' streams", async () => {
    const store = await openEventStore(server.url);
    expect(await store.head()).toBe(START);
    const position = await store.append('contract-1', 0, [fact(1)]);
    await writeBeside('contract-1', 'no_stream', Array(200).fill({}));
    expect(await store.head()).toBe(position);
    expect((await readToEnd(store, { after: START })).events).toMatchObject([{ data: 1 }]);
    await store.close();
  });

  it('scans no stretch of the log twice for a reader that keeps asking from one place', async () => {
    let store = await openEventStore(server.url);
    const readings = (stream: string, count: number) =>
      store.append(
        stream,
        0,
        Array.from({ length: count }, () => fact()),
      );
    const before = await store.append('ledger-1', 0, [fact(1)]);
    await readings('readings-1', 100);
    const last = await store.append('ledger-1', 1, [fact(2)]);
    await readings('readings-2', 1100);
    await writeBeside('theirs', 'no_stream', Array(100).fill({}));
    await store.close();
    store = await openEventStore(server.url);
    const poll = async () => {
      const scanned = server.work.scanned;
      const again = await store.readAll({ after: before, categories: ['ledger'], limit: 1 });
      const news = await store.readAll({ after: last, categories: ['ledger'] });
      return {
        data: [...again.events, ...news.events].map(({ data }) => data),
        scanned: server.work.scanned - scanned,
      };
    };
    expect((await poll()).scanned).toBeGreaterThan(1300);
    expect(server.work.checkpoints).toBeGreaterThan(0);
    expect(await poll()).toEqual({ data: [2], scanned: 2 });

    await readings('readings-3', 5);
    await store.append('ledger-1', 2, [fact(3)]);
    // One look at the end for each read, and the new records, of which one is the server's own.
    expect(await poll()).toEqual({ data: [2, 3], scanned: 2 + 6 + 1 });
    expect(await poll()).toEqual({ data: [2, 3], scanned: 2 });
    expect((await readToEnd(store, { after: before, categories: ['ledger'] })).events).toHaveLength(2);
    await store.close();
  });

  async function callsOf(work: () => Promise<unknown>) {
    const { calls } = server.traffic;
    await work();
    return server.traffic.calls - calls;
  }

  it('asks once for any number of streams that it knows, and not at all as of a position that it has', async () => {
    const [store, other] = [await openEventStore(server.url), await openEventStore(server.url)];
    const streams = ['a-1', 'a-2', 'a-3'];
    await store.revisions(streams);
    const position = await other.append('a-2', 0, [fact(1)]);
    expect(await callsOf(async () => expect(await store.revisions(streams)).toEqual([0, 1, 0]))).toBe(1);
    expect(await callsOf(() => asOf(store, position, () => dataOf(store, 'a-2')))).toBe(0);

    const later = await other.append('a-2', 1, [fact(2)]);
    expect(await asOf(store, later, () => dataOf(store, 'a-2'))).toEqual([1, 2]);
    await Promise.all([store.close(), other.close()]);
  });

  it('as of any position, sees its own appends and those that it has lost to', async () => {
    const [store, other] = [await openEventStore(server.url), await openEventStore(server.url)];
    await asOf(store, await store.head(), async () => {
      expect(await dataOf(store, 'a-1')).toEqual([]);
      await other.append('a-1', 0, [fact(1)]);
      await expect(store.append('a-1', 0, [fact()])).rejects.toThrow(RevisionConflict);
      expect(await dataOf(store, 'a-1')).toEqual([1]);
      await store.append('a-1', 1, [fact(2)]);
      expect(await dataOf(store, 'a-1')).toEqual([1, 2]);
    });
    await Promise.all([store.close(), other.close()]);
  });

  it('forgets what it knew of the streams once it has fallen far behind', async () => {
    const [store, other] = [await openEventStore(server.url), await openEventStore(server.url)];
    expect(await store.revisions(['a-1'])).toEqual([0]);
    for (let n = 0; n < 5; n++) await other.append('b-1', n, [fact('x'.repeat(900_000))]);
    await other.append('a-1', 0, [fact(1)]);
    await other.append('c-1', 0, [fact()]);
    expect(await store.revisions(['a-1', 'b-1'])).toEqual([1, 5]);
    await Promise.all([store.close(), other.close()]);
  });

  it('gives its followers what one subscription brings, also after the server has been away', async () => {
    const [store, other] = [await openEventStore(server.url), await openEventStore(server.url)];
    const [stopping, heard] = [new AbortController(), [[], []] as unknown[][]];
    const followers = heard.map(async (own) => {
      for (let after = START; !stopping.signal.aborted;)
        try {
          for await (const page of store.follow({ after }, stopping.signal)) {
            own.push(...page.events.map(({ data }) => data));
            after = page.position;
          }
        } catch (error) {
          expect(error).toBeInstanceOf(StoreUnavailable);
          await sleep(20);
        }
    });
    let count = 0;
    const tell = async () => {
      const events = [fact(count)];
      await eventually(() => other.append('a-1', count, events));
      const all = [...Array(++count).keys()];
      await eventually(() => expect(heard).toEqual([all, all]));
    };
    await tell();
    server.stop();
    await server.start();
    await tell();
    const head = jest.spyOn(Connection.prototype, 'readAllForwards');
    for (let n = 0; n < 10; n++) await tell();
    expect(head.mock.calls.length).toBeLessThan(5);
    head.mockRestore();
    stopping.abort();
    await Promise.all([...followers, store.close(), other.close()]);
  });

  it('refuses a position inside a record as invalid', async () => {
    const store = await openEventStore(server.url);
    const inside = `${BigInt((await store.append('a-1', 0, [fact()])).slice(0, 20)) + 1n}`.padStart(20, '0');
    await store.append('a-1', 1, [fact()]);
    await expect(store.readAll({ after: `${inside}-${inside}` })).rejects.toThrow(InvalidPosition);
    await store.close();
  });

  it('follows a follower to the leader, at the start and after an election', async () => {
    const follower = await new EsdbStandIn().start();
    follower.leader = server;
    const store = await openEventStore(follower.url);
    await store.append('a-1', 0, [fact(1)]);

    Object.assign(follower, { leader: undefined, log: (server as any).log });
    server.leader = follower;
    const answers = await Promise.all([
      store.append('a-2', 0, [fact(2)]),
      dataOf(store, 'a-1'),
      store.revisions(['a-1', 'b']),
    ]);
    expect(answers).toEqual([await store.head(), [1], [1, 0]]);

    follower.leader = server;
    await expect(store.head()).rejects.toThrow(StoreUnavailable);
    await store.close();
    follower.stop();
  });

  it('names the setting where the server takes smaller appends than it should', async () => {
    const store = await openEventStore(server.url);
    server.maxAppendBytes = 1000;
    await expect(store.append('a-1', 0, [fact('x'.repeat(1000))])).rejects.toThrow('MaxAppendSize');
    await store.close();
  });

  it('refuses a newer format', async () => {
    await (await openEventStore(server.url)).close();
    await writeBeside('porteo_format', 0n, [{ format: 2 }]);
    await expect(openEventStore(server.url)).rejects.toThrow(/format 2.*Upgrade Porteo/);
  });

  it('repeats a call whose connection was dropped', async () => {
    const store = await openEventStore(server.url);
    await store.append('a-1', 0, [fact(1)]);
    const dropped = Object.assign(new Error('Connection dropped'), { type: 'unavailable' });
    jest.spyOn(EventStoreDBClient.prototype, 'appendToStream').mockRejectedValueOnce(dropped);
    await store.append('a-1', 1, [fact(2)]);
    expect(await dataOf(store, 'a-1')).toEqual([1, 2]);
    await store.close();
  });

  it('is unavailable while the server is away, and stores an unanswered append once', async () => {
    const store = await openEventStore(server.url);
    const events = [fact(1)];
    server.beforeAnswer = () => server.stop();
    await expect(store.append('a-1', 0, events)).rejects.toThrow(StoreUnavailable);
    await expect(
      store.append(
        'a-2',
        0,
        Array.from({ length: 100 }, () => fact()),
      ),
    ).rejects.toThrow(StoreUnavailable);
    await expect(store.revisions(['a-1'])).rejects.toThrow(StoreUnavailable);
    await expect(store.readAll({ after: START })).rejects.toThrow(StoreUnavailable);

    server.beforeAnswer = undefined;
    await server.start();
    await eventually(() => store.append('a-1', 0, events));
    expect(await dataOf(store, 'a-1')).toEqual([1]);
    await store.close();
  });
});

// No package registry has the server, so even CI runs this only where one is named.
const REAL = process.env.PORTEO_TEST_EVENT_STORE;
(REAL ? describe : describe.skip)('EventStoreDB, at PORTEO_TEST_EVENT_STORE', () =>
  itKeepsTheContract(() => REAL),
);
