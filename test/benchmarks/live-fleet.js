// 200 contracts of 20 loads, half way through a month, send one interval at a time to `porteo serve` on SQLite.
// The lag runs from when a request is due until GET /bank shows its interval.
const { setTimeout: sleep } = require('node:timers/promises');
const {
  idsOf,
  intervalsOf,
  jsonReadings,
  LOADS,
  MONTH,
  startOf,
  storedBytes,
  storeFleet,
} = require('./support/fleet');
const { inScratchFolder, median, percentile, repeat } = require('./support/measure');
const { amount, figureRow } = require('./support/rows');
const { projected, withPorteo } = require('./support/service');

const CONTRACTS = 200;
const POINTS = LOADS + 1;
const FILLED_INTERVALS = 15 * 288;
const INTERVAL_MS = 300_000;
const TARGET_MS = 1000;
const POLL_MS = 20;
/** Times real time. Each is kept up for `STEP_MS`, until one fails. */
const SPEEDS = [25, 50, 100, 150, 200, 300, 400, 600];
const STEP_MS = 6000;
const BURSTS = 5;
const RESTARTS = 3;

/** Sends `count` requests, the contracts in turn and `gapMs` apart, whether or not the last was answered. Gives the 99th percentile of their lags. */
async function lagMs(porteo, fleet, count, gapMs) {
  const firstMs = performance.now();
  const requests = Array.from({ length: count }, (_, i) => {
    const contract = fleet[i % fleet.length];
    return { id: contract.id, interval: contract.next++, dueMs: firstMs + i * gapMs };
  });
  const answers = requests.map(async ({ id, interval, dueMs }) => {
    await sleep(dueMs - performance.now());
    await porteo.post('/v1/readings', JSON.stringify(jsonReadings(id, interval * POINTS, POINTS)));
  });
  // One watcher asks in the order of sending, so that asking is no load of its own. That can only overstate a lag.
  const watch = async () => {
    const lags = [];
    for (const [place, { id, interval, dueMs }] of requests.entries()) {
      await answers[place];
      while ((await bankUntilMs(porteo, id)) <= startOf(interval)) await sleep(POLL_MS);
      lags.push(performance.now() - dueMs);
    }
    return percentile(lags, 0.99);
  };
  return (await Promise.all([watch(), ...answers]))[0];
}

async function bankUntilMs(porteo, id) {
  return Date.parse((await porteo.get(`/v1/contracts/${id}/bank`)).provisional.until);
}

async function measure(porteo, fleet) {
  const atSpeed = (speed, forMs) => {
    const gapMs = INTERVAL_MS / speed / CONTRACTS;
    return lagMs(porteo, fleet, Math.round(forMs / gapMs), gapMs);
  };
  await projected(porteo);
  const steadyMs = await atSpeed(10, INTERVAL_MS / 10);
  const bursts = await repeat(BURSTS, async () => {
    const startMs = performance.now();
    const bankMs = await lagMs(porteo, fleet, CONTRACTS, 0);
    await projected(porteo);
    return { bankMs, allMs: performance.now() - startMs };
  });
  const [burstMs, allMs] = ['bankMs', 'allMs'].map((name) => median(bursts.map((burst) => burst[name])));
  let highest = steadyMs <= TARGET_MS ? 10 : 0;
  for (const speed of SPEEDS) {
    if ((await atSpeed(speed, STEP_MS)) > TARGET_MS) break;
    highest = speed;
  }
  await projected(porteo);
  const rate = amount((1000 * highest * CONTRACTS * POINTS) / INTERVAL_MS, 'readings/s');
  return [
    figureRow('Live fleet at 10 times real time: 99 % are in the bank within', steadyMs, {
      unit: 'ms',
      atMost: TARGET_MS,
    }),
    figureRow('Live fleet, all 200 in the same instant: 99 % are in the bank within', burstMs, {
      unit: 'ms',
      atMost: TARGET_MS,
    }),
    figureRow('Live fleet, all 200 in the same instant: every other view follows within', allMs, {
      unit: 'ms',
    }),
    {
      work: 'Live fleet: the highest rate with 99 % within a second',
      measured: `${highest} times real time, ${rate}`,
    },
  ];
}

/** All send one interval together, as soon as a new process has said that it listens. */
async function afterRestartMs(folder, fleet) {
  const lags = await repeat(RESTARTS, () =>
    withPorteo(folder, async (porteo) => {
      const burstMs = await lagMs(porteo, fleet, CONTRACTS, 0);
      await projected(porteo);
      return burstMs;
    }),
  );
  return median(lags);
}

/** The month lacks only its last intervals. All send each of them together, and the last one counts. */
function monthsLastMs() {
  return inScratchFolder(async (folder) => {
    const next = intervalsOf(MONTH).count - 2;
    await storeFleet(folder, { contracts: CONTRACTS, intervals: next });
    const fleet = idsOf(CONTRACTS).map((id) => ({ id, next }));
    return withPorteo(folder, async (porteo) => {
      const lags = await repeat(2, async () => {
        await projected(porteo);
        return lagMs(porteo, fleet, CONTRACTS, 0);
      });
      return lags.at(-1);
    });
  });
}

function burstRow(when, lag) {
  const work = `Live fleet, all 200 in the same instant, ${when}: 99 % are in the bank within`;
  return figureRow(work, lag, { unit: 'ms', atMost: TARGET_MS });
}

async function run() {
  return [...(await midMonth()), burstRow("a month's last", await monthsLastMs())];
}

function midMonth() {
  return inScratchFolder(async (folder) => {
    await storeFleet(folder, { contracts: CONTRACTS, intervals: FILLED_INTERVALS });
    const bytes = storedBytes(folder);
    const fleet = idsOf(CONTRACTS).map((id) => ({ id, next: FILLED_INTERVALS }));
    const rows = await withPorteo(folder, (porteo) => measure(porteo, fleet));
    const restartMs = await afterRestartMs(folder, fleet);
    const sent = fleet.reduce((total, { next }) => total + (next - FILLED_INTERVALS) * POINTS, 0);
    return [
      ...rows,
      figureRow('Storage of a reading sent an interval at a time', (storedBytes(folder) - bytes) / sent, {
        unit: 'bytes',
      }),
      burstRow('just after a restart', restartMs),
    ];
  });
}

module.exports = { run };
