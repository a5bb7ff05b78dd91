// Invented contracts, prices and readings. The power is random, to the watt-hour, and the plant now covers its loads and now falls short.
const { statSync } = require('node:fs');
const { openEventStore } = require('../../../dist/libs/event-store/src');
const { eventsFileIn, Ledger } = require('../../../dist/libs/ledger/src');
const { addMonths, Clock, INTERVAL_MS, ReadingBook } = require('../../../dist/libs/regulation/src');

/** It has 30 days, so 200 contracts of 20 loads give 36 million readings. */
const MONTH = '2025-06';
const CLOCK = Clock.of('America/Mexico_City');
const FIRST_MS = CLOCK.spanOf(MONTH).fromMs;
const LOADS = 20;
const BY = 'benchmark';
const POINT = { tariff: 'GDMTH', region: 'Oriente' };
const CHARGES = {
  base: '1.1',
  intermedio: '1.9',
  punta: '2.2',
  fijo: '350',
  capacidad: '410',
  distribucion: '130',
  demanda_reservada: '40',
};

const idsOf = (contracts) => Array.from({ length: contracts }, (_, i) => `planta-${i}`);
const startOf = (interval) => FIRST_MS + interval * INTERVAL_MS;
/** Point 0 is the plant. */
const meterOf = (id, point) => `${id}-${point === 0 ? 'PI' : `carga-${point}`}`;

function intervalsOf(month) {
  const { fromMs, toMs } = CLOCK.spanOf(month);
  return { first: (fromMs - FIRST_MS) / INTERVAL_MS, count: (toMs - fromMs) / INTERVAL_MS };
}

function whOf(point, interval, loads) {
  const mixed = Math.imul(interval * 211 + point + 1, 0x9e3779b1);
  const wh = 40_000 + ((Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) % 41_000);
  return point === 0 ? wh * loads + (wh % 997) : wh;
}

function termsOf(id, loads = LOADS) {
  const indexed = { amount: 1, pricesOf: MONTH };
  const load = (_, i) => [
    `carga-${i + 1}`,
    { ...POINT, meter: meterOf(id, i + 1), capacityKw: 1000, priority: i, selfSupplyShare: i === 0 ? 1 : 0 },
  ];
  return {
    id,
    system: 'SIN',
    timeZone: CLOCK.zone,
    normalOperationDate: `${MONTH}-01`,
    firstMonth: MONTH,
    source: { id: 'PI', meter: meterOf(id, 0), ...POINT, capacityKw: 2000 * loads, adminCharge: indexed },
    convenio: { kind: 'M1', adminChargePerLoad: 500, m: indexed, losses: 'paid' },
    bank: { yearStart: MONTH },
    loads: Object.fromEntries(Array.from({ length: loads }, load)),
  };
}

function pricesOf(month) {
  const { first, count } = intervalsOf(month);
  const indices = { ippme: '100', ippmb: '100', ippom: '100' };
  return {
    tariffs: [{ month, ...POINT, charges: CHARGES }],
    indices: [-2, -1, 0].map((back) => ({ month: addMonths(month, back), indices })),
    ctcp: Array.from({ length: count / 12 }, (_, hour) => ({
      region: POINT.region,
      startMs: startOf(first + 12 * hour),
      price: String((900 + ((hour * 37) % 600)) / 1000),
    })),
  };
}

function bookOf(id, { first, count }, loads = LOADS) {
  const book = new ReadingBook();
  for (let point = 0; point <= loads; point++) {
    const microKwh = new Float64Array(count);
    for (let i = 0; i < count; i++) microKwh[i] = 1000 * whOf(point, first + i, loads);
    book.put({
      meter: meterOf(id, point),
      startMs: startOf(first),
      minutes: 5,
      kind: 'measured',
      revision: 0,
      microKwh,
    });
  }
  return book;
}

/** `count` of a contract's readings as a concentrator sends them, interval by interval, from its reading number `from`. */
function jsonReadings(id, from, count) {
  let start;
  return Array.from({ length: count }, (_, i) => {
    const [point, interval] = [(from + i) % (LOADS + 1), Math.floor((from + i) / (LOADS + 1))];
    if (i === 0 || point === 0) start = CLOCK.format(startOf(interval));
    return { meter: meterOf(id, point), start, minutes: 5, kwh: whOf(point, interval, LOADS) / 1000 };
  });
}

/** `place` is a data folder or a PostgreSQL URL. */
async function withLedger(place, work, options) {
  const store = await openEventStore(place.includes('://') ? place : eventsFileIn(place));
  try {
    return await work(new Ledger(store, options));
  } finally {
    await store.close();
  }
}

/** Stores contracts and their prices, and the first `intervals` of each month's readings. */
function storeFleet(place, { contracts, loads = LOADS, months = [MONTH], intervals = Infinity }) {
  return withLedger(place, async (ledger) => {
    for (const month of months) await ledger.prices.publish(pricesOf(month), null, BY);
    for (const id of idsOf(contracts)) {
      await ledger.contracts.register(termsOf(id, loads), BY);
      const { contract } = await ledger.contracts.get(id);
      for (const month of intervals > 0 ? months : []) {
        const { first, count } = intervalsOf(month);
        await ledger.readings.importMonth(
          contract,
          month,
          bookOf(id, { first, count: Math.min(count, intervals) }, loads),
          BY,
        );
      }
    }
  });
}

/** Of a store that is closed, with its indices. */
const storedBytes = (folder) => statSync(eventsFileIn(folder)).size;

module.exports = {
  BY,
  LOADS,
  MONTH,
  bookOf,
  idsOf,
  intervalsOf,
  jsonReadings,
  pricesOf,
  startOf,
  storedBytes,
  storeFleet,
  termsOf,
  withLedger,
};
