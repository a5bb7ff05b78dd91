// The projector on SQLite, in one process with the ledger and without HTTP: how soon a fleet's readings show in its
// banks, and what the projector costs bulk ingestion, whose baseline is the same load without it.
// Run: npm run build && node test/benchmarks/projections.js [CONTRACTS]
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { openEventStore } = require('../../dist/libs/event-store/src');
const { Ledger } = require('../../dist/libs/ledger/src');
const { Database, Projector, ReadModels } = require('../../dist/libs/projections/src');
const { Clock, INTERVAL_MS, ReadingBook } = require('../../dist/libs/regulation/src');

const CONTRACTS = Number(process.argv[2] ?? 200);
const MONTH = '2025-07';
const CLOCK = Clock.of('America/Mexico_City');
const LOADS = Array.from({ length: 20 }, (_, i) => `carga-${i}`);
const POINTS = ['PI', ...LOADS];
const FILLED_INTERVALS = 15 * 288;
const ROUND_MS = 30_000;
const BULK_MS = 5000;
const BY = 'benchmark';

const startOf = (interval) => CLOCK.spanOf(MONTH).fromMs + interval * INTERVAL_MS;
const kwhOf = (point, interval) => (40 + ((interval * 37 + point.length) % 41)) * (point === 'PI' ? 21 : 1);

function termsOf(id) {
  const point = { tariff: 'GDMTH', region: 'Oriente' };
  const indexed = { amount: 1, pricesOf: MONTH };
  const load = (i) => ({
    ...point,
    meter: `${id}-${LOADS[i]}`,
    capacityKw: 1000,
    priority: i,
    selfSupplyShare: i === 0 ? 1 : 0,
  });
  return {
    id,
    system: 'SIN',
    timeZone: CLOCK.zone,
    normalOperationDate: `${MONTH}-01`,
    firstMonth: MONTH,
    source: { id: 'PI', meter: `${id}-PI`, ...point, capacityKw: 40_000, adminCharge: indexed },
    convenio: { kind: 'M1', adminChargePerLoad: 500, m: indexed, losses: 'paid' },
    bank: { yearStart: MONTH },
    loads: Object.fromEntries(LOADS.map((name, i) => [name, load(i)])),
  };
}

/** Contracts that are half way through a month. */
async function aFleet(ledger) {
  const names = ['base', 'intermedio', 'punta', 'fijo', 'capacidad', 'distribucion', 'demanda_reservada'];
  const charges = Object.fromEntries(names.map((name) => [name, '2']));
  const prices = {
    tariffs: [{ month: MONTH, tariff: 'GDMTH', region: 'Oriente', charges }],
    indices: [{ month: '2025-05', indices: { ippme: '100', ippmb: '100', ippom: '100' } }],
    ctcp: Array.from({ length: 744 }, (_, hour) => ({
      region: 'Oriente',
      startMs: startOf(12 * hour),
      price: '1.2',
    })),
  };
  await ledger.prices.publish(prices, null, BY);
  const fleet = Array.from({ length: CONTRACTS }, (_, i) => ({ id: `planta-${i}`, next: FILLED_INTERVALS }));
  for (const { id } of fleet) {
    const book = new ReadingBook();
    for (const point of POINTS) {
      const microKwh = Float64Array.from({ length: FILLED_INTERVALS }, (_, i) => kwhOf(point, i) * 1e6);
      book.put({
        meter: `${id}-${point}`,
        startMs: startOf(0),
        minutes: 5,
        kind: 'measured',
        revision: 0,
        microKwh,
      });
    }
    await ledger.contracts.register(termsOf(id), BY);
    await ledger.readings.importMonth((await ledger.contracts.get(id)).contract, MONTH, book, BY);
  }
  return fleet;
}

function sendNext(ledger, contract, intervals) {
  const readings = Array.from({ length: intervals }, () => contract.next++).flatMap((interval) => {
    const start = CLOCK.format(startOf(interval));
    return POINTS.map((point) => ({
      meter: `${contract.id}-${point}`,
      start,
      minutes: 5,
      kwh: kwhOf(point, interval),
    }));
  });
  return ledger.readings.ingest(readings, BY);
}

/** Each contract sends one interval, evenly over `spreadMs`. */
async function round(ledger, views, fleet, spreadMs) {
  const cpu = process.cpuUsage();
  const shown = async (contract, place) => {
    await sleep((place * spreadMs) / fleet.length);
    await sendNext(ledger, contract, 1);
    const [sentMs, until] = [performance.now(), CLOCK.format(startOf(contract.next))];
    do await sleep(spreadMs > 0 ? 20 : 250);
    while ((await views.bank(contract.id)).provisional.until !== until);
    return performance.now() - sentMs;
  };
  const lags = (await Promise.all(fleet.map(shown))).sort((a, b) => a - b);
  const { user, system } = process.cpuUsage(cpu);
  const at = (share) => Math.round(lags[Math.ceil(share * lags.length) - 1]);
  return `median ${at(0.5)} ms, 99 % within ${at(0.99)} ms, ${((user + system) / 1000 / fleet.length).toFixed(1)} ms of CPU each`;
}

/** Readings a second from four clients, in batches of about 1,000. */
async function bulk(ledger, fleet) {
  const endMs = performance.now() + BULK_MS;
  let [count, turn] = [0, 0];
  const client = async () => {
    while (performance.now() < endMs) {
      const { accepted } = await sendNext(ledger, fleet[turn++ % fleet.length], 48);
      count += accepted;
    }
  };
  await Promise.all([client(), client(), client(), client()]);
  return Math.round((1000 * count) / BULK_MS);
}

async function measure(folder) {
  const ledger = new Ledger(await openEventStore(join(folder, 'events.sqlite')));
  const database = new Database(join(folder, 'projections.sqlite'));
  const [views, stopping] = [new ReadModels(ledger, database), new globalThis.AbortController()];
  const fleet = await aFleet(ledger);
  const startMs = performance.now();
  const running = new Projector(ledger, database, console).run(stopping.signal);
  while ((await views.bank(fleet[0].id)).position !== (await ledger.store.head())) await sleep(100);
  console.log(`First projection of ${CONTRACTS} contracts: ${Math.round(performance.now() - startMs)} ms`);
  console.log(`An interval each, over 30 s: ${await round(ledger, views, fleet, ROUND_MS)}`);
  console.log(`An interval each, all at once: ${await round(ledger, views, fleet, 0)}`);

  const projected = await bulk(ledger, fleet);
  stopping.abort();
  await running;
  const alone = await bulk(ledger, fleet);
  console.log(
    `Bulk: ${projected} readings a second, against ${alone} alone: ${(projected / alone).toFixed(2)}`,
  );
  console.log(`Peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MiB`);
  await Promise.all([database.close(), ledger.store.close()]);
}

const folder = mkdtempSync(join(tmpdir(), 'porteo-bench-'));
measure(folder).finally(() => rmSync(folder, { recursive: true }));
