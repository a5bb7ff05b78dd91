import { EventStoreDBClient, jsonEvent } from '@eventstore/db-client';
import { eventually } from '../../../../test/support/services';
import { openEventStore, START, StoreUnavailable } from '..';
import { itKeepsTheContract } from '../testing/contract';
import { EsdbStandIn } from '../testing/esdb-stand-in';
import { dataOf, fact, readToEnd } from '../testing/events';

describe('EventStoreDB, by a stand-in server', () => {
  let server: EsdbStandIn;
  beforeEach(async () => (server = await new EsdbStandIn().start()));
  afterEach(() => server.stop());

  describe('contract', () => itKeepsTheContract(() => server.url));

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

  it('refuses a newer format', async () => {
    await (await openEventStore(server.url)).close();
    await writeBeside('porteo_format', 0n, [{ format: 2 }]);
    await expect(openEventStore(server.url)).rejects.toThrow(/format 2.*Upgrade Porteo/);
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
