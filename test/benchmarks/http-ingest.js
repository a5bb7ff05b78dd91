// Times durable HTTP ingestion on SQLite, with the projections on: batches of 1,000 from 4 clients, each for a contract
// of 20 loads. The baseline is a bare Node server that parses each batch's JSON, dates and numbers, appends it to a
// file and fsyncs. Run: npm run build && node test/benchmarks/http-ingest.js [BATCHES_PER_CLIENT]
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { mkdtempSync, rmSync } = require('node:fs');
const { open } = require('node:fs/promises');
const { createServer, request } = require('node:http');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const TOKEN = 'a-token-for-the-benchmark-only-0123456789';
const PORTEO = join(__dirname, '../../dist/apps/cli/src/main.js');
const CONTRACTS = ['a', 'b', 'c', 'd'];
const POINTS = ['PI', ...Array.from({ length: 20 }, (_, i) => `carga-${i}`)];
const BATCH = 1000;
const WARM_UP = 40;
const MONTH = '2025-01';

async function serveBare(folder) {
  const file = await open(join(folder, 'readings.log'), 'a');
  const server = createServer(async (incoming, response) => {
    if (incoming.method === 'GET') {
      const { user, system } = process.cpuUsage();
      return response.end(`\nprocess_cpu_seconds_total ${(user + system) / 1e6}`);
    }
    const body = Buffer.concat(await incoming.toArray());
    const sound = JSON.parse(body).filter(({ start, kwh }) => Date.parse(start) > 0 && Number(kwh) >= 0);
    await file.appendFile(body);
    await file.sync();
    response.end(JSON.stringify({ accepted: sound.length }));
  }).listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
}

async function call(method, url, body) {
  const sent = request(url, { method, headers: { authorization: `Bearer ${TOKEN}` } });
  const [response] = await once(sent.end(body), 'response');
  const text = Buffer.concat(await response.toArray()).toString();
  if (response.statusCode >= 300) throw new Error(text);
  return text;
}

async function register(url) {
  const point = { tariff: 'GDMTH', region: 'Oriente' };
  const indexed = { amount: 1, pricesOf: MONTH };
  const send = (method, path, body) => call(method, `${url}/v1/${path}`, JSON.stringify(body));
  for (const id of CONTRACTS) {
    const load = (name, i) => [
      name,
      { ...point, meter: `${id}-${name}`, capacityKw: 1000, priority: i, selfSupplyShare: i === 0 ? 1 : 0 },
    ];
    await send('PUT', `contracts/${id}`, {
      system: 'SIN',
      timeZone: 'America/Mexico_City',
      normalOperationDate: `${MONTH}-01`,
      firstMonth: MONTH,
      source: { id: 'PI', meter: `${id}-PI`, ...point, capacityKw: 40_000, adminCharge: indexed },
      convenio: { kind: 'M1', adminChargePerLoad: 500, m: indexed, losses: 'paid' },
      bank: { yearStart: MONTH },
      loads: Object.fromEntries(POINTS.slice(1).map(load)),
    });
  }
  const charges = {
    base: 1,
    intermedio: 2,
    punta: 3,
    fijo: 2,
    capacidad: 2,
    distribucion: 2,
    demanda_reservada: 2,
  };
  await send('POST', 'reference/tariffs', [{ month: MONTH, ...point, ...charges }]);
  await send('POST', 'reference/indices', [{ month: '2024-11', ippme: 100, ippmb: 100, ippom: 100 }]);
  await send(
    'POST',
    'reference/ctcp',
    Array.from({ length: 744 }, (_, hour) => ({ region: 'Oriente', start: startOf(12 * hour), price: 1.2 })),
  );
}

function startOf(interval) {
  return `${new Date(Date.parse(`${MONTH}-01`) + interval * 300_000).toISOString().slice(0, 16)}-06:00`;
}

function batchOf(id, batch) {
  const readings = Array.from({ length: BATCH }, (_, i) => {
    const at = batch * BATCH + i;
    const [point, interval] = [POINTS[at % POINTS.length], Math.floor(at / POINTS.length)];
    const kwh = ((40_000 + ((at * 7919) % 41_000)) * (point === 'PI' ? 21 : 1)) / 1000;
    return { meter: `${id}-${point}`, start: startOf(interval), minutes: 5, kwh };
  });
  return Buffer.from(JSON.stringify(readings));
}

async function stream(url, clients) {
  const cpuSeconds = async () =>
    Number(/\nprocess_cpu_seconds_total (\S+)/.exec(await call('GET', `${url}/metrics`))[1]);
  const client = async (bodies) => {
    for (const body of bodies) {
      const answer = await call('POST', `${url}/v1/readings`, body);
      if (JSON.parse(answer).accepted !== BATCH) throw new Error(answer.slice(0, 500));
    }
  };
  await Promise.all(clients.map((bodies) => client(bodies.slice(0, WARM_UP))));
  const [cpu, began] = [await cpuSeconds(), performance.now()];
  await Promise.all(clients.map((bodies) => client(bodies.slice(WARM_UP))));
  const seconds = (performance.now() - began) / 1000;
  const readings = clients.length * (clients[0].length - WARM_UP) * BATCH;
  return { perSecond: readings / seconds, perCpuSecond: readings / ((await cpuSeconds()) - cpu) };
}

async function measure(argsFor, clients, prepare) {
  const folder = mkdtempSync(join(tmpdir(), 'porteo-bench-'));
  const env = { PORTEO_ADMIN_TOKEN: TOKEN, PORTEO_LOG_LEVEL: 'warn' };
  const child = spawn(process.execPath, [...process.execArgv, ...argsFor(folder)], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const [url] = /http:\S+/.exec(await once(child.stdout, 'data'));
    await prepare?.(url);
    return await stream(url, clients);
  } finally {
    child.kill();
    await once(child, 'close');
    rmSync(folder, { recursive: true });
  }
}

async function main(batches) {
  const clients = CONTRACTS.map((id) =>
    Array.from({ length: WARM_UP + batches }, (_, batch) => batchOf(id, batch)),
  );
  const bare = await measure((folder) => [module.filename, '--bare', folder], clients);
  const porteo = await measure(
    (folder) => [PORTEO, 'serve', '--port', '0', '--data', folder],
    clients,
    register,
  );
  for (const [name, unit] of Object.entries({
    perSecond: 'a second',
    perCpuSecond: "a second of the server's CPU",
  })) {
    const [ours, theirs] = [porteo[name], bare[name]].map(Math.round);
    console.log(`Readings ${unit}: Porteo ${ours}, bare ${theirs}, ratio ${(ours / theirs).toFixed(2)}`);
  }
}

if (process.argv[2] === '--bare') serveBare(process.argv[3]);
else main(Number(process.argv[2] ?? 250));
