// Closes a month of 200 contracts of 20 loads through the API of a service that has just started, with the projections on.
// The baseline reads the same events and calls settleMonth, in a process that has just started too.
const { cpSync } = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const { runsOf } = require('../../dist/libs/ledger/src');
const { firstOpening, needsOf, ReadingBook, settleMonth } = require('../../dist/libs/regulation/src');
const { idsOf, intervalsOf, LOADS, MONTH, storedBytes, storeFleet, withLedger } = require('./support/fleet');
const { inOwnProcess, inScratchFolder, medianRound, repeat, timeMs } = require('./support/measure');
const { figureRow, ratioRow } = require('./support/rows');
const { projected, withPorteo } = require('./support/service');

const CONTRACTS = 200;
const CLOSES_AT_ONCE = 4;
const ASK_EVERY_MS = 100;
const ROUNDS = 3;

function baselineMs(folder, contracts) {
  return withLedger(folder, (ledger) =>
    timeMs(async () => {
      for (const id of idsOf(contracts)) {
        const { contract } = await ledger.contracts.get(id);
        const opening = firstOpening(contract);
        const { prices } = await ledger.replay.inputs(contract, {
          ...needsOf(contract, MONTH, opening),
          readings: [],
        });
        const readings = new ReadingBook();
        for await (const event of ledger.readings.history(id, MONTH))
          for (const run of runsOf(event)) readings.put(run);
        settleMonth(contract, { month: MONTH, readings, prices }, opening);
      }
    }),
  );
}

async function closeAll(porteo, ids) {
  const open = [...ids];
  const close = async () => {
    while (open.length > 0) {
      const { invoices } = await porteo.post(`/v1/contracts/${open.shift()}/months/${MONTH}/close`);
      if (invoices.length === 0) throw new Error('A close issued no invoice.');
    }
  };
  const ask = async () => {
    const waits = [];
    for (; open.length > 0; await sleep(ASK_EVERY_MS))
      waits.push(await timeMs(() => porteo.get(`/v1/contracts/${ids[0]}/bank`)));
    return Math.max(...waits);
  };
  const [ms, slowestMs] = await Promise.all([
    timeMs(() => Promise.all(Array.from({ length: CLOSES_AT_ONCE }, close))),
    ask(),
  ]);
  await projected(porteo);
  return { ms, slowestMs, peakMb: porteo.peakMb() };
}

/** On a copy, so that the same month can be closed again. */
function closeCopy(folder, contracts) {
  return inScratchFolder(async (copy) => {
    cpSync(folder, copy, { recursive: true });
    const baseline = await inOwnProcess(module.filename, 'baselineMs', copy, contracts);
    return { baseline, ...(await withPorteo(copy, (porteo) => closeAll(porteo, idsOf(contracts)))) };
  });
}

async function measure(folder) {
  await storeFleet(folder, { contracts: CONTRACTS });
  const bytes = storedBytes(folder) / (CONTRACTS * (LOADS + 1) * intervalsOf(MONTH).count);
  await withPorteo(folder, projected);
  const rounds = await repeat(ROUNDS, async () => ({
    ...(await closeCopy(folder, CONTRACTS)),
    tenthMs: (await closeCopy(folder, CONTRACTS / 10)).ms,
  }));
  return { bytes, rounds };
}

async function run() {
  const { bytes, rounds } = await inScratchFolder(measure);
  const { ms, baseline } = medianRound(rounds, (round) => round.ms / round.baseline);
  const scaled = medianRound(rounds, (round) => round.ms / round.tenthMs);
  const [peakMb, slowestMs] = ['peakMb', 'slowestMs'].map((name) =>
    Math.max(...rounds.map((round) => round[name])),
  );
  const name = "Closing the fleet's month";
  return [
    ratioRow(`${name}, 36 million readings`, ms, baseline, {
      unit: 'ms',
      against: 'its events and settleMonth',
      atMost: 1.5,
    }),
    ...(peakMb ? [figureRow(`${name}: peak memory`, peakMb, { unit: 'MB', atMost: 1000 })] : []),
    figureRow(`${name}: the API's slowest answer meanwhile`, slowestMs, { unit: 'ms', atMost: 1000 }),
    figureRow('Storage of an imported reading', bytes, { unit: 'bytes', atMost: 16 }),
    ratioRow('Ten times the contracts: closing 200', scaled.ms, scaled.tenthMs, {
      unit: 'ms',
      against: '20',
      atMost: 12,
    }),
  ];
}

module.exports = { baselineMs, run };
