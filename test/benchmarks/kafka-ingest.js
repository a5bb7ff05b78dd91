// Kafka into PostgreSQL, with the projections on, from a topic that is filled first. The baseline is a kafkajs consumer that
// only parses the same messages' JSON, dates and numbers. Then two ingest processes share a topic.
const { randomBytes } = require('node:crypto');
const { createServer } = require('node:http');
const { setTimeout: sleep } = require('node:timers/promises');
const { Kafka, logLevel, Partitioners } = require('kafkajs');
const { Client } = require('pg');
const { idsOf, jsonReadings, LOADS, storeFleet } = require('./support/fleet');
const { inScratchFolder, inTurn } = require('./support/measure');
const { amount, ratioRow, Skipped } = require('./support/rows');
const { until, withPorteo, withServer } = require('./support/service');

const { PORTEO_TEST_KAFKA: BROKERS, PORTEO_TEST_POSTGRES: POSTGRES } = process.env;
const ACCEPTED = 'porteo_kafka_readings_total{outcome="accepted"}';
const PARTITIONS = 4;
const CONTRACTS = 20;
const READINGS_PRODUCED_AT_ONCE = 10_000;
const SHAPES = [
  { name: '1,000 readings', size: 1000, readings: 2_400_000 },
  { name: 'one interval of a contract', size: LOADS + 1, readings: 2_100_000 },
  { name: 'one reading', size: 1, readings: 800_000 },
];

const connect = () => new Kafka({ brokers: BROKERS.split(','), logLevel: logLevel.NOTHING });

async function consumeBare(topic) {
  let count = 0;
  const consumer = connect().consumer({ groupId: `${topic}.bare` });
  await consumer.subscribe({ topics: [topic], fromBeginning: true });
  await consumer.run({
    async eachBatch({ batch }) {
      for (const { value } of batch.messages) {
        const parsed = JSON.parse(value);
        for (const { start, kwh } of Array.isArray(parsed) ? parsed : [parsed])
          if (Date.parse(start) > 0 && Number(kwh) >= 0) count++;
      }
    },
  });
  const server = createServer((_, response) => response.end(`${ACCEPTED} ${count}`));
  server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
}

/** Each contract keeps to one partition. */
async function produce(topic, { size, readings }) {
  const producer = connect().producer({ createPartitioner: Partitioners.DefaultPartitioner });
  await producer.connect();
  let messages = [];
  for (let from = 0; from < readings / CONTRACTS; from += size) {
    for (const [place, id] of idsOf(CONTRACTS).entries()) {
      const items = jsonReadings(id, from, size);
      messages.push({ partition: place % PARTITIONS, value: JSON.stringify(size === 1 ? items[0] : items) });
    }
    if (messages.length * size < READINGS_PRODUCED_AT_ONCE) continue;
    await producer.send({ topic, messages });
    messages = [];
  }
  if (messages.length > 0) await producer.send({ topic, messages });
  await producer.disconnect();
}

/** Gives `work` a topic, and a way to start Porteo on it and on a new database. Both are removed afterwards. */
async function withTopicAndDatabase(work) {
  const name = `porteo_bench_${randomBytes(6).toString('hex')}`;
  const [admin, postgres] = [connect().admin(), new Client(POSTGRES)];
  const [topic, url] = [`${name}.readings`, Object.assign(new URL(POSTGRES), { pathname: name }).href];
  const settings = {
    PORTEO_EVENT_STORE: url,
    PORTEO_DATABASE: url,
    PORTEO_KAFKA_BROKERS: BROKERS,
    PORTEO_KAFKA_TOPIC_PREFIX: name,
  };
  await Promise.all([admin.connect(), postgres.connect()]);
  await postgres.query(`CREATE DATABASE ${name}`);
  try {
    await admin.createTopics({ topics: [{ topic, numPartitions: PARTITIONS }] });
    await storeFleet(url, { contracts: CONTRACTS, intervals: 0 });
    const members = async () => {
      const [group] = (await admin.describeGroups([`${name}.ingest`])).groups;
      return group.state === 'Stable' ? group.members.length : 0;
    };
    return await inScratchFolder((folder) =>
      work({ topic, members, serve: (use) => withPorteo(folder, use, settings) }),
    );
  } finally {
    await postgres.query(`DROP DATABASE ${name} WITH (FORCE)`);
    await admin.deleteTopics({ topics: (await admin.listTopics()).filter((each) => each.startsWith(name)) });
    await Promise.all([admin.disconnect(), postgres.end()]);
  }
}

/** From the first fifth, which leaves out joining the group and warming up, until the last look before the end. */
async function readingsPerSecond(consumer, readings) {
  const looks = [];
  const isDone = async () => {
    const count = await consumer.metric(ACCEPTED);
    if (count >= readings / 5 && count < readings) looks.push({ count, atMs: performance.now() });
    return count >= readings;
  };
  await until('the topic is consumed', isDone, 150);
  const [first, last] = [looks[0], looks.at(-1)];
  return (1000 * (last.count - first.count)) / (last.atMs - first.atMs);
}

function compare(shape) {
  return withTopicAndDatabase(async ({ topic, serve }) => {
    await produce(topic, shape);
    const measure = (consumer) => readingsPerSecond(consumer, shape.readings);
    const bare = await withServer([module.filename, topic], { PORTEO_TEST_KAFKA: BROKERS }, measure);
    return ratioRow(`Kafka into PostgreSQL, ${shape.name} a message`, await serve(measure), bare, {
      unit: 'readings/s',
      against: 'kafkajs, parsing',
      atLeast: 1 / 3,
    });
  });
}

async function share({ topic, members, serve }) {
  const readings = 400_000;
  const counts = await serve((one) =>
    serve(async (other) => {
      const accepted = () => Promise.all([one.metric(ACCEPTED), other.metric(ACCEPTED)]);
      await until('both have joined the group', async () => (await members()) === 2);
      await produce(topic, { size: 1000, readings });
      await until(
        'the topic is consumed',
        async () => (await accepted()).reduce((a, b) => a + b) >= readings,
      );
      await sleep(500);
      return accepted();
    }),
  );
  return {
    work: `Two ingest processes share a topic of ${amount(readings, 'readings')}`,
    measured: `${counts.map((count) => count.toLocaleString('en')).join(' and ')} accepted`,
    target: 'both work, and each reading counts once',
    met: counts[0] > 0 && counts[1] > 0 && counts[0] + counts[1] === readings,
  };
}

async function run() {
  if (!BROKERS || !POSTGRES)
    throw new Skipped(
      'it needs PORTEO_TEST_KAFKA and PORTEO_TEST_POSTGRES. See infra/kafka.sh and infra/postgres.sh.',
    );
  return [...(await inTurn(SHAPES, compare)), await withTopicAndDatabase(share)];
}

module.exports = { run };

if (require.main === module) void consumeBare(process.argv[2]);
