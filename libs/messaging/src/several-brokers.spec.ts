import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { describeWithKafka, eventually, privateKafka } from '../../../test/support/services';
import { readingsProducer } from '.';
import { administer, consume, newSettings, send } from './testing/broker';

// test/faults/cluster.spec.ts kills and freezes one of three brokers under the whole service, when it is asked to.
describeWithKafka('with several brokers', () => {
  let cluster: Awaited<ReturnType<typeof privateKafka>>;
  beforeAll(async () => {
    cluster = await privateKafka(2);
    await cluster.run('start');
  });
  afterAll(() => cluster.remove());

  it('loses nothing when a partition moves to a broker that has just taken its own share', async () => {
    const settings = newSettings({ brokers: cluster.addresses });
    const producer = readingsProducer(settings);
    const { topic } = producer;
    const untilLedBy = (nodeIds: number[]) =>
      eventually(async () => {
        const { topics } = await administer(settings, (admin) =>
          admin.fetchTopicMetadata({ topics: [topic] }),
        );
        expect(topics[0].partitions.map(({ leader }) => leader).sort()).toEqual(nodeIds);
      });
    const replicaAssignment = [0, 1].map((partition) => ({ partition, replicas: [partition + 1] }));
    const configEntries = [{ name: 'min.insync.replicas', value: '1' }];
    await administer(settings, (admin) =>
      admin.createTopics({ topics: [{ topic, replicaAssignment, configEntries }], waitForLeaders: false }),
    );
    await untilLedBy([1, 2]);
    const values = Array.from({ length: 40 }, (_, n) => `${n}`);
    const messages = values.map((value) => ({ key: value, value }));
    await producer.send(messages.slice(0, 20));

    await administer(settings, (admin) =>
      admin.alterPartitionReassignments({
        topics: [{ topic, partitionAssignment: [{ partition: 1, replicas: [1] }] }],
      }),
    );
    await untilLedBy([1, 1]);
    await producer.send(messages.slice(20));
    await producer.close();

    const { handled, reaches } = consume(settings);
    await reaches({ state: 'consuming', lag: 0 });
    expect(new Set(handled)).toEqual(new Set(values));
  });

  it('gets past a first address that accepts connections and never answers', async () => {
    const silent = createServer((socket) => socket.resume().on('error', () => undefined)).listen(
      0,
      '127.0.0.1',
    );
    await once(silent, 'listening');
    const address = `127.0.0.1:${(silent.address() as AddressInfo).port}`;
    const settings = newSettings({ brokers: [address, ...cluster.addresses] });
    const { handled } = consume(settings);
    await eventually(() => send(settings, 'a'));
    await eventually(() => expect(handled).toContain('a'));
    // This ends only if no connection to it was left open.
    await once(silent.close(), 'close');
  });
});
