import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { CompressionTypes, Kafka, logLevel, Partitioners } from 'kafkajs';
import { openEventStore } from '@porteo/event-store';
import { readCase, standingReadings } from '@porteo/importers';
import { importCase, Ledger, readFeed } from '@porteo/ledger';
import { ReadingBook } from '@porteo/metering';
import { BY, steady, steadyLedger } from '../libs/ledger/src/testing/steady-ledger';
import { TERMS } from '../libs/regulation/src/testing/builder';
import { ASYNCAPI, ASYNCAPI_TEXT, describedAs } from './support/asyncapi';
import { porteo } from './support/cli';
import { acknowledgeHolds } from './support/holds';
import { describeWithShared, SHARED } from './support/needs';
import { type Api, spawnService, startService } from './support/service';
import {
  describeWithKafka,
  describeWithPostgres,
  eventually,
  freshDatabase,
  KAFKA_BROKERS,
  privateServer,
  uniqueTopicPrefix,
} from './support/services';
import { expectedOf, expectStatements } from './support/statements';

const cleanUps: (() => Promise<unknown>)[] = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** Plain kafkajs, as a concentrator or a finance system would use it. */
function topics(brokers = KAFKA_BROKERS) {
  const prefix = uniqueTopicPrefix();
  const kafka = new Kafka({ brokers, logLevel: logLevel.NOTHING });
  const env = { PORTEO_KAFKA_BROKERS: brokers.join(), PORTEO_KAFKA_TOPIC_PREFIX: prefix };
  const address = (channel: string) => ASYNCAPI.channels[channel].address.replace('porteo', prefix);

  async function send(values: unknown[], compression = CompressionTypes.None) {
    const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
    await producer.connect();
    const messages = values.map((value) => ({
      value: typeof value === 'string' ? value : JSON.stringify(value),
    }));
    for (let from = 0; from < messages.length; from += 20)
      await producer.send({
        topic: address('readings'),
        messages: messages.slice(from, from + 20),
        compression,
      });
    await producer.disconnect();
  }

  async function subscribe(channel: string) {
    const received: { key: string; value: any }[] = [];
    const consumer = kafka.consumer({
      groupId: randomUUID(),
      maxWaitTimeInMs: 100,
      allowAutoTopicCreation: false,
    });
    cleanUps.push(() => consumer.disconnect());
    await consumer.connect();
    await eventually(() => consumer.subscribe({ topic: address(channel), fromBeginning: true }));
    await consumer.run({
      eachMessage: async ({ message }) =>
        void received.push({ key: String(message.key), value: JSON.parse(String(message.value)) }),
    });
    return received;
  }
  return { env, send, subscribe };
}

const ready = (api: Api) =>
  eventually(async () => expect((await api.get('/health/ready')).body).toMatchObject({ status: 'ready' }));
const feedOf = async ({ store }: Ledger) => (await readFeed(store, { limit: 10_000 })).events;

async function counted(apis: Api[], outcome: string) {
  const pattern = new RegExp(`^porteo_kafka_readings_total{outcome="${outcome}"} (\\d+)`, 'm');
  const texts = await Promise.all(apis.map((api) => api.get('/metrics')));
  return texts.map(({ body }) => Number(pattern.exec(body)?.[1] ?? 0));
}

/** Every reading of a book and every twentieth again, in an order that a fixed seed decides. */
function shuffledWithRepeats(book: ReadingBook) {
  const kilo = (micro: number) => (Number.isNaN(micro) ? undefined : micro / 1e6);
  const readings = book.meters
    .flatMap((meter) => [...standingReadings(book, meter)])
    .map(({ meter, startMs, minutes, microKwh, microKwhReceived, microKvarh }) => ({
      meter,
      start: new Date(startMs).toISOString(),
      minutes,
      kwh: kilo(microKwh),
      kwhReceived: kilo(microKwhReceived),
      kvarh: kilo(microKvarh),
    }));
  const all = [...readings, ...readings.filter((_, index) => index % 20 === 0)];
  for (let last = all.length - 1, seed = 1; last > 0; last--) {
    const other = (seed = (seed * 48_271) % 2_147_483_647) % (last + 1);
    [all[last], all[other]] = [all[other], all[last]];
  }
  return { all, distinct: readings.length };
}

test('the service serves its AsyncAPI document', async () => {
  const { api } = await startService();
  expect(await api.as(null).get('/asyncapi.yaml')).toMatchObject({ status: 200, body: ASYNCAPI_TEXT });
});

describeWithKafka('Kafka', () => {
  describeWithPostgres('into PostgreSQL', () =>
    describeWithShared('with each role in a process of its own', () => {
      test('real-2018, shuffled and with repeats, gives the expected statements, and its invoices go out', async () => {
        const path = join(SHARED, 'cases/real-2018');
        const [folder, database, kafka] = [await readCase(path), await freshDatabase(), topics()];
        const { id } = folder.file.contract;
        const ledger = new Ledger(await openEventStore(database));
        cleanUps.push(() => ledger.store.close());
        await importCase(ledger, { ...folder, readings: new ReadingBook() }, 'tester');

        const env = {
          ...kafka.env,
          PORTEO_EVENT_STORE: database,
          PORTEO_DATABASE: database,
          PORTEO_AUTO_CLOSE: '3',
        };
        const roles = ['api', 'ingest', 'ingest', 'projector', 'settlement', 'publisher'];
        const processes = await Promise.all(
          roles.map((role) => spawnService(env, ['serve', '--roles', role])),
        );
        cleanUps.push(() => Promise.all(processes.map(({ stop }) => stop('SIGKILL'))));
        const [{ api }, ...ingests] = processes.slice(0, 3);
        for (const each of processes) await ready(each.api);
        const received = await kafka.subscribe('billing');

        const { all, distinct } = shuffledWithRepeats(folder.readings);
        const arrays = Array.from({ length: Math.ceil((all.length - 100) / 500) }, (_, part) =>
          all.slice(100 + part * 500, 600 + part * 500),
        );
        await kafka.send([...all.slice(0, 100), ...arrays], CompressionTypes.GZIP);

        const expected = expectedOf(path);
        const listed = async () => (await api.get('/v1/contracts')).body.contracts[0];
        await eventually(async () => {
          await acknowledgeHolds(api);
          expect((await listed()).closedThrough).toBe(expected.at(-1).month);
        }, 200_000);
        const statements = [];
        for (const { month } of expected)
          statements.push((await api.get(`/v1/contracts/${id}/months/${month}/statement`)).body);
        expectStatements(statements, expected);
        expect((await api.get(`/v1/contracts/${id}/bank`)).body.closed.lots).toEqual(
          expected.at(-1).bank.lots,
        );

        const accepted = await counted(
          ingests.map((each) => each.api),
          'accepted',
        );
        expect(Math.min(...accepted)).toBeGreaterThan(0);
        expect(accepted[0] + accepted[1]).toBe(distinct);

        const feed = await feedOf(ledger);
        await eventually(() => expect(received).toEqual(feed.map((value) => ({ key: id, value }))));
        const invoices = received.filter(({ value }) => value.type === 'porteo.invoice.issued');
        expect(invoices.map(({ value }) => value.data)).toEqual(
          statements.flatMap((statement) => statement.invoices),
        );
        expect(invoices.length).toBeGreaterThan(2 * expected.length);
        expect(await Promise.all(processes.map(({ stop }) => stop()))).toEqual(roles.map(() => 0));
      }, 300_000);
    }),
  );

  test('what is refused reaches the dead letters with its reason, blocks nothing, and can be replayed', async () => {
    const kafka = topics();
    const { api, ledger, stop } = await startService({ ...kafka.env, PORTEO_KAFKA_PARTITIONS: '1' });
    cleanUps.push(stop);
    await ledger.contracts.register(TERMS, 'tester');
    await ready(api);
    const [first, second, third] = steady('a', '2025-06', 800);
    const stranger = { ...first, meter: 'new' };
    const sent = ['{"meter":', [first, { ...second, kwh: -1 }, stranger, first], { ...first, kwh: 1 }, third];
    expect([first, [first, stranger]].map((each) => describedAs('readings', each))).toEqual([
      ['readings'],
      ['readings'],
    ]);
    await kafka.send(sent);

    const letters = await kafka.subscribe('deadLetters');
    await eventually(() => expect(letters).toHaveLength(4));
    expect(letters.map(({ value }) => value)).toMatchObject([
      { reason: expect.stringContaining('Not JSON'), message: '{"meter":', origin: { offset: '0' } },
      { reason: expect.stringContaining('-1'), origin: { offset: '1', index: 1 } },
      { reason: expect.stringContaining('"new"'), message: JSON.stringify(stranger), origin: { index: 2 } },
      { reason: expect.stringContaining('Conflict'), origin: { offset: '2' } },
    ]);
    for (const { value } of letters) expect(describedAs('deadLetters', value)).toEqual(['deadLetter']);
    await eventually(async () =>
      expect([await counted([api], 'accepted'), await counted([api], 'repeated')]).toEqual([[2], [1]]),
    );

    const list = () =>
      porteo(['dead-letters', 'list'], kafka.env)
        .stdout.trim()
        .split('\n')
        .map((line) => JSON.parse(line));
    expect(list()).toEqual(letters.map(({ value }) => value));
    await ledger.contracts.register(
      { ...TERMS, id: 'late', source: { ...TERMS.source, meter: 'new' } },
      'tester',
    );
    expect(porteo(['dead-letters', 'replay'], kafka.env)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Sent 4 letters'),
    });
    await eventually(async () =>
      expect((await ledger.readings.month('late', '2025-06')).book.meters).toEqual(['new']),
    );
    await eventually(() => expect(letters).toHaveLength(7));
    expect(list()).toEqual(letters.slice(4).map(({ value }) => value));

    await kafka.send([{ ...first, meter: 'misspelt', contract: 'test' }]);
    await eventually(async () =>
      expect((await api.get('/metrics')).body).toContain('unnamed_meter_readings_total{contract="test"} 1'),
    );
  });

  test('billing events that are issued while the broker is down arrive later, in order and as documented', async () => {
    const broker = await privateServer('kafka');
    cleanUps.push(broker.remove);
    await broker.run('start');
    const kafka = topics([broker.address]);
    const { api, ledger, stop } = await startService({
      ...kafka.env,
      PORTEO_LOG_LEVEL: 'silent',
      PORTEO_ROLES: 'publisher',
    });
    cleanUps.push(stop);
    const metrics = async () => (await api.get('/metrics')).body;
    await steadyLedger({ store: ledger.store });
    await ledger.billing.close('test', '2025-06', BY);
    await eventually(async () => expect(await metrics()).toContain('\nporteo_publisher_lag_seconds 0\n'));

    await broker.run('kill');
    await ledger.readings.ingest(steady('a', '2025-06', 900, { revision: 1 }), 'tester');
    await ledger.billing.close('test', '2025-07', BY);
    await eventually(async () =>
      expect((await api.get('/health/ready')).body.checks.publisher).toContain(broker.address),
    );
    expect(await metrics()).not.toContain('\nporteo_publisher_lag_seconds 0\n');

    await broker.run('start');
    await ready(api);
    const [received, feed] = [await kafka.subscribe('billing'), await feedOf(ledger)];
    await eventually(() =>
      expect([...new Map(received.map(({ value }) => [value.id, value])).values()]).toEqual(feed),
    );

    const names = feed.map((event) => describedAs('billing', event));
    expect(names.map(([name]) => ASYNCAPI.components.messages[name]?.name)).toEqual(
      feed.map(({ type }) => type),
    );
    expect(new Set(names.flat())).toEqual(
      new Set(['monthClosed', 'invoiceIssued', 'monthRestated', 'adjustmentIssued']),
    );
    expect(describedAs('billing', { ...feed[1], data: { ...feed[1].data, total: 1 } })).toEqual([]);
  }, 300_000);
});
