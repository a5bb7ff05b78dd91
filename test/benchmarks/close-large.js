// Closes a month of 10,000 loads and 500 socios through the API of a service that has just started. The baseline reads the same
// events and settles the month, in a process that has just started too. LOADS=2000 in the environment changes the size.
const { cpSync } = require('node:fs');
const { runsOf } = require('../../dist/libs/ledger/src');
const { firstOpening, needsOf, ReadingBook } = require('../../dist/libs/regulation/src');
const { settleWithSocios } = require('../../dist/libs/socios/src');
const { withLedger } = require('./support/fleet');
const { FIRST_MONTH } = require('./support/large-case');
const { inOwnProcess, inScratchFolder, medianRound, repeat, timeMs } = require('./support/measure');
const { figureRow, ratioRow } = require('./support/rows');
const { projected, withPorteo } = require('./support/service');

const LOADS = Number(process.env.LOADS ?? 10_000);
const SOCIOS = LOADS / 20;
const ID = `large-${LOADS}`;
const ROUNDS = 3;

function baselineMs(folder) {
  return withLedger(folder, (ledger) =>
    timeMs(async () => {
      const { contract } = await ledger.contracts.get(ID);
      const opening = firstOpening(contract);
      const needs = { ...needsOf(contract, FIRST_MONTH, opening), readings: [] };
      const { prices } = await ledger.replay.inputs(contract, needs);
      const readings = new ReadingBook();
      for await (const event of ledger.readings.history(ID, FIRST_MONTH))
        for (const run of runsOf(event)) readings.put(run);
      settleWithSocios(contract, { month: FIRST_MONTH, readings, prices }, opening);
    }),
  );
}

async function close(porteo) {
  let answer;
  const ms = await timeMs(async () => {
    answer = await porteo.bytes('POST', `/v1/contracts/${ID}/months/${FIRST_MONTH}/close`);
  });
  if (JSON.parse(answer).invoices.length < LOADS + SOCIOS) throw new Error('The close lacks invoices.');
  return { ms, peakMb: porteo.peakMb() };
}

/** On a copy, so that the same month can be closed again. */
function closeCopy(folder) {
  return inScratchFolder(async (copy) => {
    cpSync(folder, copy, { recursive: true });
    const baseline = await inOwnProcess(module.filename, 'baselineMs', copy);
    return { baseline, ...(await withPorteo(copy, close)) };
  });
}

async function run() {
  const rounds = await inScratchFolder(async (folder) => {
    const size = { loads: LOADS, socios: SOCIOS };
    await inOwnProcess(require.resolve('./support/large-store'), 'storeLargeCase', folder, size);
    await withPorteo(folder, projected);
    return repeat(ROUNDS, () => closeCopy(folder));
  });
  const { ms, baseline, peakMb } = medianRound(rounds, (round) => round.ms / round.baseline);
  const name = `Closing a month of ${LOADS.toLocaleString('en')} loads and ${SOCIOS} socios`;
  return [
    ratioRow(name, ms, baseline, { unit: 'ms', against: 'its events and settleMonth', atMost: 1.5 }),
    ...(peakMb ? [figureRow(`${name}: peak memory`, peakMb, { unit: 'MB' })] : []),
  ];
}

module.exports = { baselineMs, run };
