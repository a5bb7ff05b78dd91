// Durable HTTP ingestion on SQLite, with the projections on: batches of 1,000 from 4 clients, each for a contract of
// 20 loads. The baseline is a bare Node server that parses each batch's JSON, dates and numbers, appends it to a file and fsyncs.
const { open } = require('node:fs/promises');
const { createServer } = require('node:http');
const { join } = require('node:path');
const { idsOf, jsonReadings, storedBytes, storeFleet } = require('./support/fleet');
const { inScratchFolder, medianRound, repeat, timeMs } = require('./support/measure');
const { figureRow, ratioRow } = require('./support/rows');
const { withPorteo, withServer } = require('./support/service');

const CLIENTS = 4;
const BATCH = 1000;
const [WARM_UP, BATCHES] = [100, 400];
const ROUNDS = 5;

async function serveBare(folder) {
  const file = await open(join(folder, 'readings.log'), 'a');
  const server = createServer(async (incoming, response) => {
    const body = Buffer.concat(await incoming.toArray());
    const sound = JSON.parse(body).filter(({ start, kwh }) => Date.parse(start) > 0 && Number(kwh) >= 0);
    await file.appendFile(body);
    await file.sync();
    response.end(JSON.stringify({ accepted: sound.length }));
  }).listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
}

async function readingsPerSecond(server, clients) {
  const send = async (bodies) => {
    for (const body of bodies) {
      const answer = await server.post('/v1/readings', body);
      if (answer.accepted !== BATCH) throw new Error(JSON.stringify(answer).slice(0, 500));
    }
  };
  await Promise.all(clients.map((bodies) => send(bodies.slice(0, WARM_UP))));
  const ms = await timeMs(() => Promise.all(clients.map((bodies) => send(bodies.slice(WARM_UP)))));
  return (1000 * CLIENTS * (BATCHES - WARM_UP) * BATCH) / ms;
}

async function round(folder, clients) {
  const measure = (server) => readingsPerSecond(server, clients);
  const bare = await withServer([module.filename, folder], {}, measure);
  await storeFleet(folder, { contracts: CLIENTS, months: ['2025-06', '2025-07', '2025-08'], intervals: 0 });
  const porteo = await withPorteo(folder, measure);
  return { bare, porteo, bytes: storedBytes(folder) / (CLIENTS * BATCHES * BATCH) };
}

async function run() {
  const clients = idsOf(CLIENTS).map((id) =>
    Array.from({ length: BATCHES }, (_, batch) =>
      Buffer.from(JSON.stringify(jsonReadings(id, batch * BATCH, BATCH))),
    ),
  );
  const rounds = await repeat(ROUNDS, () => inScratchFolder((folder) => round(folder, clients)));
  const { porteo, bare, bytes } = medianRound(rounds, (each) => each.porteo / each.bare);
  return [
    ratioRow('HTTP ingestion on SQLite', porteo, bare, {
      unit: 'readings/s',
      against: 'a bare server',
      atLeast: 0.7,
    }),
    figureRow('Storage of a reading sent in a batch of 1,000', bytes, { unit: 'bytes', atMost: 16 }),
  ];
}

module.exports = { run };

if (require.main === module) void serveBare(process.argv[2]);
