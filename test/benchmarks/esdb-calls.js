// What `porteo serve` with every role asks of EventStoreDB for 300 small posts, counted by the tests' stand-in server.
const { readFileSync } = require('node:fs');
const { Module } = require('node:module');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { transformSync } = require('@swc/core');
const { idsOf, jsonReadings, LOADS, startOf, storeFleet } = require('./support/fleet');
const { inScratchFolder } = require('./support/measure');
const { ratioRow } = require('./support/rows');
const { projected, withPorteo } = require('./support/service');

const POSTS = 300;
const CONTRACTS = 3;
const POINTS = LOADS + 1;
const FILLED_INTERVALS = 288;
/** Each post is projected before the next comes, so none shares its calls with another. */
const GAP_MS = 100;
/** What a store that asks for the last event of each stream before each use was counted to take. */
const BASELINE = { calls: 11_294, megabytes: 88, against: 'asking for each stream' };

/** The build leaves the tests' own code out. */
function loadStandIn() {
  const file = join(__dirname, '../../libs/event-store/src/testing/esdb-stand-in.ts');
  const options = { swcrc: false, jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } };
  const { code } = transformSync(readFileSync(file, 'utf8'), { ...options, module: { type: 'commonjs' } });
  const loaded = Object.assign(new Module(file), { paths: module.paths });
  loaded._compile(code, file);
  return loaded.exports.EsdbStandIn;
}

async function count(porteo, server) {
  const ids = idsOf(CONTRACTS);
  await projected(porteo);
  const before = { ...server.traffic };
  for (let post = 0; post < POSTS; post++) {
    const [id, interval] = [ids[post % CONTRACTS], FILLED_INTERVALS + Math.floor(post / CONTRACTS)];
    await porteo.post('/v1/readings', JSON.stringify(jsonReadings(id, interval * POINTS, POINTS)));
    await sleep(GAP_MS);
  }
  await projected(porteo);
  const [calls, bytes] = ['calls', 'bytes'].map((name) => server.traffic[name] - before[name]);
  for (const id of ids) {
    const { until } = (await porteo.get(`/v1/contracts/${id}/bank`)).provisional;
    if (Date.parse(until) !== startOf(FILLED_INTERVALS + POSTS / CONTRACTS))
      throw new Error(`The bank of ${id} stands at ${until}.`);
  }
  return { calls, megabytes: bytes / 1e6 };
}

async function run() {
  const server = await new (loadStandIn())().start();
  try {
    await storeFleet(server.url, { contracts: CONTRACTS, intervals: FILLED_INTERVALS });
    // Auto-close follows the log too. It closes nothing, since the month lacks most of its readings.
    const settings = { PORTEO_EVENT_STORE: server.url, PORTEO_AUTO_CLOSE: '28' };
    const counted = await inScratchFolder((folder) =>
      withPorteo(folder, (porteo) => count(porteo, server), settings),
    );
    const row = (name, what, unit) =>
      ratioRow(`EventStoreDB, ${POSTS} small posts with every role: ${what}`, counted[name], BASELINE[name], {
        unit,
        against: BASELINE.against,
        atMost: 0.1,
      });
    return [row('calls', 'calls', 'calls'), row('megabytes', 'what it sends', 'MB')];
  } finally {
    server.stop();
  }
}

module.exports = { run };
