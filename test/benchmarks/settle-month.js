// `settleMonth` on 20 loads, on one thread, in values a second. One baseline is @bellawatt/electric-rate-engine
// billing a year of hours under a time-of-use tariff with demand charges. The other only adds up the same arrays.
const { LoadProfile, RateCalculator } = require('@bellawatt/electric-rate-engine');
const regulation = require('../../dist/libs/regulation/src');

const LOADS = 20;
const MONTH = '2025-07';

/** A source that falls short about half of the time, and loads that at times pass their capacity. */
function aMonth() {
  const point = { tariff: 'GDMTH', region: 'Oriente' };
  const indexed = { amount: '0.0412', pricesOf: '2025-01' };
  const distribution = { kind: 'point', fixed: indexed, om: indexed, lossPercent: 2 };
  const load = (priority) => ({
    ...point,
    capacityKw: 1700,
    firstLimitKw: 500,
    priority,
    selfSupplyShare: 1 / LOADS,
    ...(priority % 2 === 1 && { distribution }),
  });
  const contract = regulation.Contract.of({
    id: 'benchmark',
    system: 'SIN',
    timeZone: 'America/Mexico_City',
    normalOperationDate: `${MONTH}-01`,
    firstMonth: MONTH,
    source: { id: 'PI', ...point, capacityKw: 2000 * LOADS, adminCharge: indexed },
    convenio: { kind: 'M1', adminChargePerLoad: 500, m: indexed, losses: 'paid' },
    bank: { yearStart: MONTH },
    loads: Object.fromEntries(Array.from({ length: LOADS }, (_, i) => [`load-${i}`, load(i)])),
  });

  const span = contract.clock.spanOf(MONTH);
  let seed = 1;
  const runs = [...contract.meterClocks().keys()].map((meter) => {
    const microKwh = Float64Array.from({ length: regulation.intervalsIn(span) }, () => {
      seed = (seed * 48_271) % 2_147_483_647;
      return (50_000 + (seed % 100_000)) * 1000 * (meter === 'PI' ? LOADS : 1);
    });
    return { meter, startMs: span.fromMs, minutes: 5, kind: 'measured', revision: 0, microKwh };
  });
  const readings = new regulation.ReadingBook();
  for (const each of runs) readings.put(each);

  const charges = {
    base: '1.0228',
    intermedio: '1.8107',
    punta: '2.062',
    fijo: '427.19',
    capacidad: '377.16',
  };
  const more = { distribucion: '101.35', precio_medio: '2.1034', demanda_reservada: '21.5' };
  const prices = new regulation.PriceTable().add({
    tariffs: [{ month: MONTH, ...point, charges: { ...charges, ...more } }],
    indices: [
      { month: '2024-11', indices: { ippme: '118.204', ippmb: '131.877', ippom: '109.35' } },
      { month: '2025-05', indices: { ippme: '121.918', ippmb: '134.02', ippom: '112.741' } },
    ],
  });
  const opening = regulation.firstOpening(contract);
  return {
    arrays: runs.map(({ microKwh }) => microKwh),
    settle: () => regulation.settleMonth(contract, { month: MONTH, readings, prices }, opening),
  };
}

/** Three periods and two demand charges, as GDMTH has. The engine's validation is off, which is in its favour. */
function rateEngine(hourlyKw) {
  RateCalculator.shouldValidate = false;
  const hours = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
  const punta = { hourStarts: hours(18, 22) };
  const demand = (name, charge, filter) => ({
    rateElementType: 'Demand',
    name,
    rateComponents: [{ name, charge, demandPeriod: 'monthly', ...filter }],
  });
  const rateElements = [
    { rateElementType: 'FixedPerMonth', name: 'fijo', rateComponents: [{ name: 'fijo', charge: 427.19 }] },
    {
      rateElementType: 'EnergyTimeOfUse',
      name: 'energia',
      rateComponents: [
        { name: 'base', charge: 1.0228, hourStarts: hours(0, 6) },
        { name: 'intermedio', charge: 1.8107, hourStarts: [...hours(6, 18), 22, 23] },
        { name: 'punta', charge: 2.062, ...punta },
      ],
    },
    demand('capacidad', 377.16, punta),
    demand('distribucion', 101.35),
  ];
  return () => {
    const loadProfile = new LoadProfile(hourlyKw, { year: 2025 });
    const pesos = new RateCalculator({ name: 'GDMTH', rateElements, loadProfile }).annualCost();
    if (!(pesos > 0)) throw new Error(`The rate engine billed ${pesos}.`);
  };
}

function sumOf(arrays) {
  let total = 0;
  for (const values of arrays) for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** By the median call, after a warm-up. */
function valuesPerSecond(values, work) {
  const callsIn = (durationMs) => {
    const times = [];
    for (const endMs = performance.now() + durationMs; performance.now() < endMs;) {
      const startMs = performance.now();
      work();
      times.push(performance.now() - startMs);
    }
    return times.sort((a, b) => a - b);
  };
  callsIn(1500);
  const times = callsIn(1500);
  return (1000 * values) / times[times.length >> 1];
}

async function run() {
  const { arrays, settle } = aMonth();
  const values = arrays.length * arrays[0].length;
  const hourlyKw = Array.from(arrays[1].subarray(0, 8760), (micro) => micro / 1e6);
  const ours = valuesPerSecond(values, settle);
  const engine = valuesPerSecond(hourlyKw.length, rateEngine(hourlyKw));
  const sum = valuesPerSecond(values, () => sumOf(arrays));
  const rate = (perSecond) => `${Number((perSecond / 1e6).toPrecision(3))} million values/s`;
  const row = (baseline, name) => ({
    work: `\`settleMonth\`, ${LOADS} loads`,
    measured: rate(ours),
    baseline: `${rate(baseline)} (${name})`,
    ratio: Number((ours / baseline).toPrecision(3)),
  });
  return [
    { ...row(engine, 'electric-rate-engine'), target: 'at least 30', met: ours >= 30 * engine },
    row(sum, 'a bare sum'),
  ];
}

module.exports = { run };
