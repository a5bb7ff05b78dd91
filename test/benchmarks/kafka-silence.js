// How soon billing events and ingestion resume after a broker that went silent without closing a connection. A broker of the
// benchmark's own is reached through a relay. The connections that are open during the silence never carry anything again, as
// after a failover or a firewall that lost its state. The baseline is a kafkajs producer with the same time-out.
const { execFile } = require('node:child_process');
const { once } = require('node:events');
const { writeFileSync } = require('node:fs');
const { connect, createServer } = require('node:net');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { promisify } = require('node:util');
const { Kafka, logLevel, Partitioners } = require('kafkajs');
const { idsOf, intervalsOf, jsonReadings, LOADS, MONTH, storeFleet } = require('./support/fleet');
const { inScratchFolder, inTurn, timeMs } = require('./support/measure');
const { amount, figureRow, Skipped } = require('./support/rows');
const { until, withPorteo } = require('./support/service');

const KAFKA = join(__dirname, '../../infra/kafka.sh');
const PUBLISHED = 'porteo_published_events_total';
const ACCEPTED = 'porteo_kafka_readings_total{outcome="accepted"}';
const TOPIC = 'porteo.readings';
/** The first ends before anything has timed out, and the second just after the first new connections were made. */
const SILENCES_S = [2, 19];

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer());
  const ports = await Promise.all(servers.map(listening));
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

async function startRelay(target) {
  const pairs = [];
  let isSilent = false;
  const server = createServer({ allowHalfOpen: true }, (near) => {
    const far = connect({ port: target, host: '127.0.0.1', allowHalfOpen: true });
    pairs.push([near, far]);
    for (const socket of [near, far]) socket.on('error', () => undefined);
    if (!isSilent) near.pipe(far).pipe(near);
  });
  return {
    address: `127.0.0.1:${await listening(server)}`,
    async silence(seconds) {
      isSilent = true;
      for (const socket of pairs.flat()) socket.unpipe();
      await sleep(1000 * seconds);
      isSilent = false;
    },
    close() {
      server.close();
      for (const socket of pairs.flat()) socket.destroy();
    },
  };
}

/** Meters reach the broker directly, on a listener of their own. */
function withBroker(work) {
  return inScratchFolder(async (folder) => {
    const [port, controller, direct] = await freePorts(3);
    const relay = await startRelay(port);
    const properties = [
      `listeners=RELAYED://127.0.0.1:${port},DIRECT://127.0.0.1:${direct},CONTROLLER://127.0.0.1:${controller}`,
      `advertised.listeners=RELAYED://${relay.address},DIRECT://127.0.0.1:${direct}`,
      'listener.security.protocol.map=RELAYED:PLAINTEXT,DIRECT:PLAINTEXT,CONTROLLER:PLAINTEXT',
      'inter.broker.listener.name=DIRECT',
    ];
    writeFileSync(join(folder, 'extra.properties'), properties.join('\n'));
    const broker = (command) => promisify(execFile)(KAFKA, [command, `${port}`, folder, `${controller}`]);
    try {
      await broker('start');
      return await work(relay, `127.0.0.1:${direct}`);
    } finally {
      relay.close();
      await broker('kill');
    }
  });
}

async function producerOn(address) {
  const kafka = new Kafka({ brokers: [address], requestTimeout: 15_000, logLevel: logLevel.NOTHING });
  const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
  await producer.connect();
  return producer;
}

/** As soon as the silence ends, a month is closed and a meter sends an interval. Each wait begins once that is acknowledged. */
async function recover({ porteo, relay, meters }, id, seconds) {
  await until('the consumer is at work', () => porteo.get('/health/ready').catch(() => false));
  const before = { [PUBLISHED]: await porteo.metric(PUBLISHED), [ACCEPTED]: await porteo.metric(ACCEPTED) };
  const secondsUntilMore = async (name) =>
    (await timeMs(() => until(`${name} grows`, async () => (await porteo.metric(name)) > before[name]))) /
    1000;
  const readings = jsonReadings(id, intervalsOf(MONTH).count * (LOADS + 1), LOADS + 1);
  await relay.silence(seconds);
  return Promise.all([
    porteo.post(`/v1/contracts/${id}/months/${MONTH}/close`).then(() => secondsUntilMore(PUBLISHED)),
    meters
      .send({ topic: TOPIC, messages: [{ value: JSON.stringify(readings) }] })
      .then(() => secondsUntilMore(ACCEPTED)),
  ]);
}

/** It tries again on its dead connection, so it is given a new one once it has given up. */
async function recoverBare(relay) {
  const record = { topic: 'porteo.readings.dead', messages: [{ value: '{}' }] };
  const first = await producerOn(relay.address);
  await first.send(record);
  await relay.silence(SILENCES_S[0]);
  const sendAnew = async () => {
    const second = await producerOn(relay.address);
    await second.send(record).finally(() => second.disconnect());
  };
  return (await timeMs(() => first.send(record).catch(sendAnew))) / 1000;
}

async function run() {
  if (!process.env.PORTEO_TEST_KAFKA)
    throw new Skipped(
      'it starts a broker with infra/kafka.sh, and does so only where PORTEO_TEST_KAFKA is set.',
    );
  return withBroker((relay, direct) =>
    inScratchFolder(async (folder) => {
      await storeFleet(folder, { contracts: SILENCES_S.length });
      const meters = await producerOn(direct);
      const rounds = await withPorteo(
        folder,
        (porteo) =>
          inTurn(idsOf(SILENCES_S.length).entries(), ([at, id]) =>
            recover({ porteo, relay, meters }, id, SILENCES_S[at]),
          ),
        { PORTEO_KAFKA_BROKERS: relay.address, PORTEO_LOG_LEVEL: 'silent' },
      ).finally(() => meters.disconnect());
      const bare = await recoverBare(relay);
      return ['Billing events resume', 'Ingestion from Kafka resumes'].map((work, at) => {
        const worst = Math.max(...rounds.map((round) => round[at]));
        return {
          ...figureRow(`${work} after a silent broker heals`, worst, { unit: 's', atMost: 30 }),
          baseline: `${amount(bare, 's')} (a kafkajs producer)`,
          ratio: Number((worst / bare).toFixed(2)),
        };
      });
    }),
  );
}

module.exports = { run };
