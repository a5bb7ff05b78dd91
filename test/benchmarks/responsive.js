// How long health checks and small posts of readings wait while the service does each heavy job for one large contract.
// The baseline is the same probes while it does nothing. PORTEO_BENCH_LOADS changes the size.
const { execFile } = require('node:child_process');
const { once } = require('node:events');
const { request } = require('node:http');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { promisify } = require('node:util');
const { FIRST_MONTH, writeLargeCase } = require('./support/large-case');
const { inScratchFolder, timeMs } = require('./support/measure');
const { figureRow, ratioRow } = require('./support/rows');
const { TOKEN, until, withPorteo } = require('./support/service');

const PORTEO = join(__dirname, '../../dist/apps/cli/src/main.js');
const LOADS = Number(process.env.PORTEO_BENCH_LOADS ?? 2000);
const BASE = `/v1/contracts/large-${LOADS}`;
const MONTH = `${BASE}/months/${FIRST_MONTH}`;
const PROBE_EVERY_MS = 25;
const IDLE_MS = 3000;
const SMALL_CONTRACT = { folder: 'small', loads: 20 };

function send({ url }, method, path, body) {
  const headers = { authorization: `Bearer ${TOKEN}` };
  return request(url + path, { method, headers, agent: false }).end(body && JSON.stringify(body));
}

/** The answer is read and dropped: to parse it would hold up this process's own probes. */
async function ask(porteo, method, path, body) {
  const [response] = await once(send(porteo, method, path, body), 'response');
  if (response.statusCode >= 300)
    throw new Error(`${method} ${path}: ${Buffer.concat(await response.toArray())}`);
  await once(response.resume(), 'end');
}

function importFolder({ url }, folder) {
  const env = { PORTEO_TOKEN: TOKEN };
  return promisify(execFile)(process.execPath, [PORTEO, 'import', folder, '--url', url], { env });
}

/** Answers with how long their work went on once they had hung up. */
async function hangUpOnVerifications(porteo) {
  const sent = Array.from({ length: 6 }, () =>
    send(porteo, 'GET', `${BASE}/verification`).on('error', () => {}),
  );
  await until('they wait', async () => (await porteo.metric('porteo_thread_requests_waiting')) > 0, 10);
  await sleep(300);
  for (const each of sent) each.destroy();
  const isIdle = async () => (await porteo.metric('porteo_thread_requests_running')) === 0;
  return timeMs(() => until('the threads are idle', isIdle, 10));
}

function jobsOf(porteo, folder) {
  const amendment = { from: '2025-03', terms: { loads: { carga00002: { capacityKw: 999 } } } };
  const whatIf = { amendments: [{ ...amendment, from: FIRST_MONTH }] };
  return {
    import: () => importFolder(porteo, folder),
    close: () => ask(porteo, 'POST', `${MONTH}/close`),
    statement: () => ask(porteo, 'GET', `${MONTH}/statement`),
    PDF: () => ask(porteo, 'GET', `${MONTH}/statement.pdf`),
    workbook: () => ask(porteo, 'GET', `${MONTH}/statement.xlsx`),
    verification: () => ask(porteo, 'GET', `${BASE}/verification`),
    'what-if': () => ask(porteo, 'POST', `${BASE}/what-if?through=${FIRST_MONTH}`, whatIf),
    findings: () => ask(porteo, 'GET', `${BASE}/findings`),
    accounts: () => ask(porteo, 'GET', `${BASE}/accounts`),
    coverage: () => ask(porteo, 'GET', `${BASE}/coverage?month=${FIRST_MONTH}`),
    amendment: () => ask(porteo, 'POST', `${BASE}/amendments`, amendment),
  };
}

/** Probes go out on time, whether or not the last ones have come back. Answers with each one's wait. */
async function waitsDuring(job, probes) {
  let isDone = false;
  const done = job().finally(() => (isDone = true));
  done.catch(() => {});
  const waits = [];
  while (!isDone) {
    waits.push(...probes.map((probe) => timeMs(probe)));
    await sleep(PROBE_EVERY_MS);
  }
  await done;
  return Promise.all(waits);
}

function posterOf(porteo, contract) {
  let interval = 0;
  return async () => {
    const start = new Date(Date.UTC(2025, 1, 2, 0, 5 * interval++)).toISOString();
    const readings = ['PI', 'carga00001'].map((meter) => ({ contract, meter, start, minutes: 5, kwh: 1 }));
    const answer = await porteo.post('/v1/readings', JSON.stringify(readings));
    if (answer.accepted !== readings.length) throw new Error(JSON.stringify(answer));
  };
}

const percentile99 = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length * 0.99)];

async function measure(porteo, root) {
  await importFolder(porteo, join(root, SMALL_CONTRACT.folder));
  const probes = [() => porteo.get('/health/live'), posterOf(porteo, `large-${SMALL_CONTRACT.loads}`)];
  const idle = await waitsDuring(() => sleep(IDLE_MS), probes);
  const waits = new Map();
  for (const [name, job] of Object.entries(jobsOf(porteo, join(root, 'large')))) {
    waits.set(name, await waitsDuring(job, probes));
    // Once it exists, the large contract gets small posts too.
    if (name === 'import') probes.push(posterOf(porteo, `large-${LOADS}`));
  }
  const lingerMs = await hangUpOnVerifications(porteo);
  const [worstJob, worstMs] = [...waits]
    .map(([name, each]) => [name, Math.max(...each)])
    .sort(([, a], [, b]) => b - a)[0];
  if (process.env.PORTEO_DEBUG)
    for (const [name, each] of waits) console.error(name, each.length, percentile99(each), Math.max(...each));

  const during = `Health checks and small posts during heavy work on ${LOADS.toLocaleString('en')} loads`;
  const beside = (work, ms, idleMs, atMost) => ({
    ...ratioRow(work, ms, idleMs, { unit: 'ms', against: 'idle' }),
    ...figureRow(work, ms, { unit: 'ms', atMost }),
  });
  return [
    beside(`${during}: 99 % within`, percentile99([...waits.values()].flat()), percentile99(idle), 100),
    beside(`${during}: the slowest (${worstJob})`, worstMs, Math.max(...idle), 250),
    figureRow('Six verifications go on after their clients hang up, for', lingerMs, { unit: 'ms' }),
  ];
}

function run() {
  return inScratchFolder((root) => {
    writeLargeCase(join(root, 'large'), { loads: LOADS, socios: 500 });
    writeLargeCase(join(root, SMALL_CONTRACT.folder), SMALL_CONTRACT);
    return withPorteo(join(root, 'data'), (porteo) => measure(porteo, root));
  });
}

module.exports = { run };
