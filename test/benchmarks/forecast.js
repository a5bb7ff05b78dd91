// The forecast's error on a real year. From the end of each month it forecasts the later ones, knowing no later reading
// or price, and is set beside repeating that month's figures. An error is the mean of the absolute differences.
const fs = require('node:fs');
const path = require('node:path');
const { Forecaster, monthFiguresOf, partOfHistory, settleHistory } = require('../../dist/libs/advice/src');
const { readCase } = require('../../dist/libs/importers/src');
const { firstOpening, indexMonthOf, PriceTable } = require('../../dist/libs/regulation/src');
const { ratioRow, figureRow, Skipped } = require('./support/rows');

const CASE = path.join(__dirname, '../../../shared/cases/real-2018');
const FIGURES = [
  ['energy delivered', 'GWh', ({ deliveredKwh }) => deliveredKwh / 1e6],
  ['bank', 'GWh', ({ bankKwh }) => bankKwh / 1e6],
  ['net amount billed', 'million pesos', ({ billed }) => billed / 1e6],
];

async function settledYear({ file, notices, readings, prices }) {
  const contract = file.contract.withNotices(notices);
  const months = Array.from({ length: 12 }, (_, month) => `2018-${String(month + 1).padStart(2, '0')}`);
  const opening = firstOpening(contract);
  return settleHistory({
    contract,
    months,
    readings,
    prices: new PriceTable().add(prices),
    opening,
    agreed: new Map(),
  });
}

/** The year as it was known at the end of a month. */
function knownAt(year, { tariffs, indices, ctcp }, last) {
  const { history, ...settled } = partOfHistory(year, '2018-01', last);
  const { toMs } = history.contract.clock.spanOf(last);
  const prices = new PriceTable().add({
    tariffs: tariffs.filter(({ month }) => month <= last),
    indices: indices.filter(({ month }) => month <= indexMonthOf(last)),
    ctcp: ctcp.filter(({ startMs }) => startMs < toMs),
  });
  const contract = history.contract.withNotices(
    history.contract.notices.filter(({ fromMs }) => fromMs < toMs),
  );
  return { ...settled, history: { ...history, contract, prices } };
}

async function run() {
  if (!fs.existsSync(CASE)) throw new Skipped('it needs ../shared/cases/real-2018.');
  const folder = await readCase(CASE);
  const year = await settledYear(folder);
  const actual = year.statements.map(monthFiguresOf);
  const trials = [];
  for (const [place, last] of actual.slice(0, -1).entries()) {
    const forecaster = new Forecaster(knownAt(year, folder.prices, last.month));
    const of = async (flow) => (await settleHistory(forecaster.ahead(flow))).statements.map(monthFiguresOf);
    const [dry, usual, wet] = [await of('dry'), await of('usual'), await of('wet')];
    for (const [ahead, real] of actual.slice(place + 1).entries())
      trials.push({ ahead, real, last, dry: dry[ahead], usual: usual[ahead], wet: wet[ahead] });
  }

  const horizons = [
    ['the next month', trials.filter(({ ahead }) => ahead === 0)],
    ["every month to the year's end", trials],
  ];
  const errors = horizons.flatMap(([horizon, some]) =>
    FIGURES.map(([name, unit, read]) => {
      const errorOf = (guess) =>
        some.reduce((total, trial) => total + Math.abs(read(trial[guess]) - read(trial.real)), 0) /
        some.length;
      const work = `Forecast of ${horizon}: mean error of the ${name}`;
      return ratioRow(work, errorOf('usual'), errorOf('last'), { unit, against: 'the last month repeated' });
    }),
  );
  const inRange = trials.filter(
    ({ dry, real, wet }) =>
      +dry.deliveredKwh <= +real.deliveredKwh && +real.deliveredKwh <= +wet.deliveredKwh,
  );
  const work = 'Forecast: months whose energy lay between the dry and the wet year';
  return [...errors, figureRow(work, (100 * inRange.length) / trials.length, { unit: '%' })];
}

module.exports = { run };
