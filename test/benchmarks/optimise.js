// `optimise` on a year with every lever, against the best of 1,000 random settings; and shares alone for 2,000 loads.
const fs = require('node:fs');
const path = require('node:path');
const { costOf, LEVERS, optimise, settleHistory, underPatch } = require('../../dist/libs/advice/src');
const { Random } = require('../../dist/libs/advice/src/optimise/random');
const { withCaseHistory } = require('../../dist/apps/cli/src/commands/advice/case-history');
const { Contract, firstOpening, PERIODS } = require('../../dist/libs/regulation/src');
const { inOwnProcess, inScratchFolder, peakMb } = require('./support/measure');
const { figureRow, ratioRow } = require('./support/rows');
const { writeYearCase } = require('./support/year-case');

const REAL_CASE = path.join(__dirname, '../../../shared/cases/real-2018');
const RANDOM_SETTINGS = 1000;
const MANY_LOADS = 2000;

function withInventedYear(work) {
  return inScratchFolder((folder) => {
    writeYearCase(folder);
    return withCaseHistory(folder, undefined, work);
  });
}

async function timed(what, history, request, atMost) {
  const [startMs, startCpu] = [performance.now(), process.cpuUsage()];
  const result = await optimise(history, request);
  const { user, system } = process.cpuUsage(startCpu);
  const pesos = (name, amount) => figureRow(`${what}: ${name}`, Number(amount), { unit: 'pesos' });
  const { tuned, unseen } = result.hindsight ?? {};
  const rows = [
    figureRow(what + (result.cutShort ? ', cut short' : ''), (performance.now() - startMs) / 1000, {
      unit: 's',
      atMost,
    }),
    figureRow(`${what}: processor time`, (user + system) / 1e6, { unit: 's' }),
    pesos('saving', result.saving),
    ...(tuned ? [pesos(`tuned through ${tuned.through}`, tuned.saving), pesos('unseen', unseen.saving)] : []),
  ];
  return { result, rows };
}

/** Each lever is moved in half of them, since moving all at once is nearly always a loss. */
function randomPatch({ contract, months }, random) {
  const { loads } = contract.termsIn(months[0]);
  const moves = new Set(LEVERS.filter(() => random.next() < 0.5));
  const cuts = [0, ...loads.slice(1).map(() => Math.round(random.next() * 1000)), 1000].sort((a, b) => a - b);
  const priorities = random.shuffled(loads.map(({ priority }) => priority));
  const changes = loads.map(({ id, capacityKw }, at) => [
    id,
    {
      ...(moves.has('shares') && { selfSupplyShare: (cuts[at + 1] - cuts[at]) / 1000 }),
      ...(moves.has('priorities') && { priority: priorities[at] }),
      ...(moves.has('limits') && { firstLimitKw: Math.round(capacityKw * random.next()) }),
      ...(moves.has('capacities') && { capacityKw: Math.round(capacityKw * (0.7 + 0.8 * random.next())) }),
    },
  ]);
  const bank = moves.has('order') ? { order: random.shuffled(loads.map(({ id }) => id)) } : {};
  const sale = {
    kind: 'sale',
    month: random.shuffled(months)[0],
    periods: random.shuffled(PERIODS).slice(0, 2),
  };
  return {
    amendments: [{ from: months[0], terms: { loads: Object.fromEntries(changes), bank } }],
    notices: moves.has('sales') ? [sale] : [],
  };
}

async function bestRandomSaving(history, before) {
  const random = new Random(1);
  let best = -Infinity;
  for (let count = 0; count < RANDOM_SETTINGS; count++) {
    const settled = await settleHistory(underPatch(history, randomPatch(history, random)));
    best = Math.max(best, before - costOf(settled));
  }
  return best;
}

function everyLever() {
  const isReal = fs.existsSync(REAL_CASE);
  const what = `\`optimise\`, every lever, ${isReal ? 'real-2018' : 'an invented year'}`;
  const work = async (history) => {
    const { result, rows } = await timed(what, history, {}, 60);
    const against = 'best of 1,000 random settings';
    const random = await bestRandomSaving(history, Number(result.before));
    return [
      ...rows,
      ratioRow(`${what}: against chance`, Number(result.saving), random, {
        unit: 'pesos',
        against,
        atLeast: 1,
      }),
    ];
  };
  return isReal ? withCaseHistory(REAL_CASE, undefined, work) : withInventedYear(work);
}

/** Each load is one of the invented year's at a scale of its own. Admission takes 500 at most, so these terms skip it. */
function withManyLoads(history) {
  const { document } = history.contract;
  const models = Object.entries(document.loads);
  const random = new Random(1);
  const modelOf = new Map();
  const loads = Array.from({ length: MANY_LOADS }, (_, at) => {
    const [model, load] = models[at % models.length];
    const meterFactor = Math.round(1000 + 3000 * random.next()) / 1e6;
    modelOf.set(`site${at}`, model);
    const capacityKw = Math.ceil(load.capacityKw * meterFactor);
    return [`site${at}`, { ...load, meterFactor, capacityKw, priority: at, selfSupplyShare: 1 / MANY_LOADS }];
  });
  const contract = Contract.of({ ...document, loads: Object.fromEntries(loads) });
  const readings = {
    standing: (meter, span) => history.readings.standing(modelOf.get(meter) ?? meter, span),
  };
  return { ...history, contract, readings, opening: firstOpening(contract) };
}

function manyLoads() {
  return withInventedYear(async (history) => {
    const what = '`optimise`, a year of shares for 2,000 loads';
    const { rows } = await timed(
      what,
      withManyLoads(history),
      { levers: ['shares'], budgetSeconds: 3600 },
      300,
    );
    return [...rows, figureRow(`${what}: peak memory`, peakMb(), { unit: 'MB' })];
  });
}

async function run() {
  return [
    ...(await inOwnProcess(module.filename, 'everyLever')),
    ...(await inOwnProcess(module.filename, 'manyLoads')),
  ];
}

module.exports = { everyLever, manyLoads, run };
