import { Client } from 'pg';
import type { Ledger } from '@porteo/ledger';
import { readingsProducer, type TopicProducer } from '@porteo/messaging';
import { administer, plainClient } from '../../libs/messaging/src/testing/broker';
import { describeWith } from '../support/needs';
import { type ServiceProcess, spawnService } from '../support/service';
import { eventually, KAFKA_BROKERS, privateKafka, privateServer, sql } from '../support/services';
import { openLedger, PATIENCE_MS, Traffic, untilNotReady, untilReady } from './traffic';

const ROLES = ['api', 'ingest', 'settlement', 'projector', 'publisher'];
const hasServers = process.env.PORTEO_TEST_POSTGRES && KAFKA_BROKERS.length > 0;
const BROKERS = Number(process.env.PORTEO_TEST_BROKERS ?? 1);
jest.setTimeout(2 * PATIENCE_MS);

// One history: a process for each role, on a PostgreSQL and a Kafka of their own. Each test is a month of it.
describeWith('PORTEO_TEST_POSTGRES and PORTEO_TEST_KAFKA', hasServers)('a cluster under load', () => {
  let postgres: Awaited<ReturnType<typeof privateServer>>;
  let kafka: Awaited<ReturnType<typeof privateKafka>>;
  let ledger: Ledger;
  let producer: TopicProducer;
  let lastMonth: string | undefined;
  const processes: Record<string, ServiceProcess> = {};
  const traffic = new Traffic();
  const settings = () => ({ brokers: kafka.addresses, topicPrefix: 'porteo', partitions: 4 });
  const allReady = () => Promise.all(Object.values(processes).map(({ api }) => untilReady(api)));
  const close = (month: string) =>
    traffic.close(
      month,
      () => processes.api.api,
      () => processes.settlement.api,
    );

  async function start(role: string, name = role) {
    processes[name] = await spawnService({
      PORTEO_ROLES: role,
      PORTEO_EVENT_STORE: postgres.address,
      PORTEO_DATABASE: postgres.address,
      PORTEO_KAFKA_BROKERS: kafka.addresses.join(),
      PORTEO_AUTO_CLOSE: '0',
    });
  }

  /** The source's readings come by HTTP and the load's by Kafka. The month before is closed as the fault strikes. */
  async function during(month: string, fault: () => Promise<unknown>) {
    const before = traffic.acknowledged;
    const sending = Promise.all([
      traffic.sendMonth('PI', month, (batch) => traffic.post(processes.api.api, batch)),
      traffic.sendMonth('a', month, (batch) => producer.send([{ value: JSON.stringify(batch) }])),
    ]);
    await eventually(() => expect(traffic.acknowledged).toBeGreaterThan(before + 10));
    await Promise.all([sending, lastMonth && close(lastMonth), fault()]);
    lastMonth = month;
    await allReady();
  }

  beforeAll(async () => {
    [postgres, kafka] = await Promise.all([privateServer('postgres'), privateKafka(BROKERS)]);
    await Promise.all([postgres.run('start'), kafka.run('start')]);
    ledger = await openLedger(postgres.address);
    producer = readingsProducer(settings());
    await Promise.all(ROLES.map((role) => start(role)));
    await allReady();
  });

  afterAll(async () => {
    await Promise.all(Object.values(processes).map(({ stop }) => stop('SIGKILL')));
    await Promise.allSettled([producer?.close(), ledger?.store.close()]);
    await Promise.all([postgres.remove(), kafka.remove()]);
  });

  test('PostgreSQL is killed and started again', () =>
    during('2025-06', async () => {
      await postgres.run('kill');
      for (const { api } of Object.values(processes)) await untilNotReady(api, 'store');
      await postgres.run('start');
    }));

  test('every role is killed and started again', () =>
    during('2025-07', () =>
      Promise.all(ROLES.map((role) => processes[role].stop('SIGKILL').then(() => start(role)))),
    ));

  test('PostgreSQL freezes', () =>
    during('2025-08', async () => {
      await postgres.run('pause');
      await Promise.all(Object.values(processes).map(({ api }) => untilNotReady(api, 'store')));
      expect((await processes.api.api.get('/metrics')).body).toMatch(/^porteo_projection_lag_seconds nan$/im);
      await postgres.run('resume');
    }));

  test('Kafka is killed and started again, and the API stays ready', () =>
    during('2025-09', async () => {
      await kafka.run('kill');
      await untilNotReady(processes.ingest.api, 'kafka-ingest');
      await untilReady(processes.api.api);
      await kafka.run('start');
    }));

  test('Kafka freezes', () =>
    during('2025-10', async () => {
      await kafka.run('pause');
      await untilNotReady(processes.ingest.api, 'kafka-ingest');
      await kafka.run('resume');
    }));

  test('an ingest process freezes in the middle of a batch, loses its partitions to another, and wakes', async () => {
    await close(lastMonth!);
    const blocker = new Client(postgres.address);
    await blocker.connect();
    await blocker.query('BEGIN; LOCK TABLE porteo_store.events IN SHARE MODE');
    const sending = traffic.sendMonth('a', '2025-11', (batch) =>
      producer.send([{ value: JSON.stringify(batch) }]),
    );
    await eventually(async () =>
      expect(await sql(postgres.address, 'SELECT 1 FROM pg_locks WHERE NOT granted')).not.toEqual([]),
    );
    processes.ingest.child.kill('SIGSTOP');
    await blocker.end();

    await start('ingest', 'second');
    await Promise.all([
      sending,
      traffic.sendMonth('PI', '2025-11', (batch) => traffic.post(processes.api.api, batch)),
    ]);
    await close('2025-11');
    processes.ingest.child.kill('SIGCONT');

    const admin = plainClient(settings()).admin();
    await eventually(async () => {
      const [{ state, members }] = (await admin.connect().then(() => admin.describeGroups(['porteo.ingest'])))
        .groups;
      expect([state, members.length]).toEqual(['Stable', 2]);
    }, PATIENCE_MS).finally(() => admin.disconnect());
    await allReady();
  });

  // The broker stays away until the month is closed and published, which shows that the others took over.
  (BROKERS >= 3 ? describe : describe.skip)('with PORTEO_TEST_BROKERS=3', () => {
    const partitionsOf = async (topic: string) =>
      (await administer(settings(), (admin) => admin.fetchTopicMetadata({ topics: [topic] }))).topics[0]
        .partitions;
    const billingOffsets = () => administer(settings(), (admin) => admin.fetchTopicOffsets('porteo.billing'));
    const billed = async () => (await billingOffsets()).find(({ high }) => high !== '0')!;
    const metric = async (name: string) =>
      Number(new RegExp(`^${name} (.*)`, 'm').exec((await processes.publisher.api.get('/metrics')).body)![1]);

    async function without(month: string, nodeId: number, fault: 'kill' | 'pause') {
      const broker = kafka.brokers[nodeId - 1];
      lastMonth = undefined;
      const published = await metric('porteo_published_events_total');
      await during(month, () => broker.run(fault));
      await close(month);
      await eventually(async () => {
        expect(await metric('porteo_published_events_total')).toBeGreaterThan(published);
        expect(await metric('porteo_publisher_lag_seconds')).toBe(0);
      }, PATIENCE_MS);
      await broker.run(fault === 'kill' ? 'start' : 'resume');
    }

    beforeEach(() =>
      eventually(async () => {
        for (const topic of ['porteo.readings', 'porteo.billing', '__consumer_offsets'])
          for (const { isr } of await partitionsOf(topic)) expect(isr).toHaveLength(BROKERS);
        expect(await metric('porteo_publisher_lag_seconds')).toBe(0);
      }, PATIENCE_MS),
    );

    test("the leader of the contract's billing events is killed", async () => {
      const { partition } = await billed();
      const { leader } = (await partitionsOf('porteo.billing')).find(
        ({ partitionId }) => partitionId === partition,
      )!;
      await without('2025-12', leader, 'kill');
    });

    test("the consumer group's coordinator is killed", async () =>
      without('2026-01', (await partitionsOf('__consumer_offsets'))[0].leader, 'kill'));

    test('the first broker of the list freezes', () => without('2026-02', 1, 'pause'));
  });

  test('nothing was lost or billed twice, and finance got every billing event in order', async () => {
    const feed = await traffic.expectNothingLostOrDoubled(processes.api.api, ledger);
    const received = new Map<string, unknown>();
    const consumer = plainClient(settings()).consumer({ groupId: 'finance', maxWaitTimeInMs: 100 });
    await consumer.connect();
    await consumer.subscribe({ topics: ['porteo.billing', 'porteo.readings.dead'], fromBeginning: true });
    await consumer.run({
      async eachMessage({ message }) {
        const event = JSON.parse(String(message.value));
        received.set(event.id, event);
      },
    });
    await eventually(() => expect([...received.values()]).toEqual(feed), PATIENCE_MS).finally(() =>
      consumer.disconnect(),
    );
    expect(await Promise.all(Object.values(processes).map(({ stop }) => stop()))).toEqual([0, 0, 0, 0, 0, 0]);
  });
});
