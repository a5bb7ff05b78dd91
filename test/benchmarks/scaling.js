// How the cost of a close grows with the loads, with the months, and with the number of events. It runs on the ledger and SQLite, without HTTP.
const { cpSync } = require('node:fs');
const { addMonths, monthRange } = require('../../dist/libs/regulation/src');
const {
  BY,
  idsOf,
  intervalsOf,
  jsonReadings,
  LOADS,
  MONTH,
  storeFleet,
  withLedger,
} = require('./support/fleet');
const { inOwnProcess, inScratchFolder, inTurn, median, peakMb, timeMs } = require('./support/measure');
const { figureRow, ratioRow } = require('./support/rows');

const [ID] = idsOf(1);
const REPEATS = 7;
const SENT_AT_ONCE = 100 * (LOADS + 1);
const sum = (values) => values.reduce((a, b) => a + b);
const closeMs = (ledger, id, month) => timeMs(() => ledger.billing.close(id, month, { by: BY }));

/** Each close is of another contract, so its readings come from the store. */
function closeOfLoadsMs(loads) {
  return inScratchFolder(async (folder) => {
    await storeFleet(folder, { contracts: REPEATS, loads });
    return median(
      await withLedger(folder, (ledger) => inTurn(idsOf(REPEATS), (id) => closeMs(ledger, id, MONTH))),
    );
  });
}

async function loadRows() {
  const [, few, many] = await inTurn([LOADS, LOADS, 10 * LOADS], closeOfLoadsMs);
  return [
    ratioRow('Ten times the loads: a close of 200', many, few, { unit: 'ms', against: '20', atMost: 12 }),
  ];
}

/** The first contract only warms the code up. */
function closeMonths(folder, months) {
  // A month closes only once it is over.
  const afterThemAll = { now: () => new Date('2040-01-01T00:00Z') };
  return withLedger(
    folder,
    async (ledger) => {
      await inTurn(months.slice(0, 24), (month) => closeMs(ledger, 'planta-1', month));
      return { times: await inTurn(months, (month) => closeMs(ledger, ID, month)), peakMb: peakMb() };
    },
    afterThemAll,
  );
}

async function monthRows(folder) {
  const months = monthRange(MONTH, addMonths(MONTH, 119));
  await storeFleet(folder, { contracts: 2, months: months.slice(0, 24) });
  await storeFleet(folder, { contracts: 1, months: months.slice(24) });
  const { times, peakMb } = await inOwnProcess(module.filename, 'closeMonths', folder, months);
  return [
    ratioRow('Ten times the months: closing 120', sum(times), sum(times.slice(0, 12)), {
      unit: 'ms',
      against: '12',
      atMost: 12,
    }),
    figureRow('Ten times the months: peak memory', peakMb, { unit: 'MB', atMost: 1000 }),
    ratioRow("A contract's 120th close", median(times.slice(-REPEATS)), median(times.slice(1, 1 + REPEATS)), {
      unit: 'ms',
      against: 'its 2nd',
      atMost: 1.2,
    }),
  ];
}

const coldCloseMs = (folder) => withLedger(folder, (ledger) => closeMs(ledger, ID, MONTH));

async function oneAtATimeRows(folder) {
  const readings = jsonReadings(ID, 0, (LOADS + 1) * intervalsOf(MONTH).count);
  await storeFleet(folder, { contracts: 1, intervals: 0 });
  const events = await withLedger(folder, async (ledger) => {
    while (readings.length > 0)
      await Promise.all(
        readings.splice(0, SENT_AT_ONCE).map((reading) => ledger.readings.ingest([reading], BY)),
      );
    return (await ledger.readings.month(ID, MONTH)).revision;
  });
  const times = await inTurn([1, 2, 3], () =>
    inScratchFolder((copy) => {
      cpSync(folder, copy, { recursive: true });
      return inOwnProcess(module.filename, 'coldCloseMs', copy);
    }),
  );
  const work = `Closing a month of ${events.toLocaleString('en')} events of one reading, in a new process`;
  return [figureRow(work, median(times), { unit: 'ms', atMost: 1000 })];
}

async function run() {
  return (await inTurn([loadRows, monthRows, oneAtATimeRows], inScratchFolder)).flat();
}

module.exports = { closeMonths, coldCloseMs, run };
