// An invented case folder of any size: a plant, a table of loads, socios, prices, and a file of 15-minute readings for
// each meter. The same arguments give the same folder. As a command:
//   node test/benchmarks/support/large-case.js FOLDER --loads 2000 [--socios 500] [--months 1] [--seed 1] [--plain]
const fs = require('node:fs');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { gzipSync } = require('node:zlib');

const FIRST_MONTH = '2025-01';
const START_MS = Date.UTC(2025, 0);
const QUARTER_MS = 900_000;
const REGIONS = ['Oriente', 'Golfo Centro', 'Peninsular'];
/** Of 20 loads, one is a factory and most are shops. */
const KINDS = [
  ['DIST', 2400],
  ...Array(11).fill(['GDMTH', 320]),
  ...Array(5).fill(['GDMTO', 70]),
  ...Array(3).fill(['GDBT', 40]),
];
const MONTHS_PRICED_BEFORE = 8;

const monthAt = (index) => new Date(Date.UTC(2025, index)).toISOString().slice(0, 7);
const stamps = (fromMs, toMs, stepMs) =>
  Array.from({ length: (toMs - fromMs) / stepMs }, (_, at) =>
    new Date(fromMs + at * stepMs).toISOString().slice(0, 16),
  );
const csv = (rows) => `${rows.map((row) => row.join(',')).join('\n')}\n`;

function randomOf(seed) {
  let state = 1 + ((seed * 2_654_435_761) % 2_147_483_646);
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

function inventLoads(count, socios, random) {
  const shareParts = Math.floor(1e8 / count);
  return Array.from({ length: count }, (_, at) => {
    const [tariff, kw] = KINDS[at % KINDS.length];
    const capacityKw = Math.round(kw * (0.7 + 0.6 * random()));
    return {
      id: `carga${String(at + 1).padStart(5, '0')}`,
      name: `Sucursal ${at + 1}`,
      socio: socios > 0 ? `socio${String((at % socios) + 1).padStart(3, '0')}` : '',
      rpu: String(700_000_000_000 + at),
      tariff,
      region: REGIONS[at % REGIONS.length],
      capacityKw,
      priority: at + 1,
      firstLimitKw: at % 4 === 0 ? Math.round(capacityKw / 4) : 0,
      selfSupplyShare: ((at === 0 ? 1e8 - shareParts * (count - 1) : shareParts) / 1e8).toFixed(8),
    };
  });
}

function termsOf(loads, plantKw) {
  const indexed = (amount) => ({ amount, pricesOf: '2024-09' });
  const socios = [...new Set(loads.map(({ socio }) => socio))].filter(Boolean).map((id, at) => [
    id,
    {
      name: `Comercial ${at + 1}`,
      wheeling: at % 2 === 0 ? 'passed-through' : 'included',
      price:
        at % 3 === 0 ? { kind: 'fixed', ...indexed(1.42), index: 'inpc' } : { kind: 'discount', percent: 12 },
    },
  ]);
  return {
    id: `large-${loads.length}`,
    name: 'Permiso inventado',
    system: 'SIN',
    timeZone: 'America/Mexico_City',
    normalOperationDate: `${FIRST_MONTH}-01`,
    firstMonth: FIRST_MONTH,
    source: { id: 'PI', tariff: 'DIT', region: 'Oriente', capacityKw: plantKw, adminCharge: indexed(2500) },
    convenio: { kind: 'M1', adminChargePerLoad: 450, m: indexed(0.041), losses: 'paid' },
    bank: { yearStart: FIRST_MONTH, carryOverKwh: 2_000_000 },
    ...(socios.length > 0 && { socios: Object.fromEntries(socios) }),
  };
}

function priceFiles(monthCount, random) {
  const months = Array.from({ length: MONTHS_PRICED_BEFORE + monthCount }, (_, at) =>
    monthAt(at - MONTHS_PRICED_BEFORE),
  );
  const near = (value) => (value ? (value * (0.95 + 0.1 * random())).toFixed(4) : '');
  const charges = {
    DIT: [0.95, 1.7, 2.15, 0, 600, 350, 0, 2.1, 21],
    DIST: [0.97, 1.7, 2.2, 0, 600, 340, 0, 2.1, 0],
    GDMTH: [0.95, 1.8, 2.15, 0, 610, 330, 195, 2.15, 0],
    GDMTO: [0, 0, 0, 1.66, 615, 325, 190, 2.05, 0],
    GDBT: [0, 0, 0, 1.87, 590, 345, 190, 2.15, 0],
  };
  const tariffRows = months.flatMap((month) =>
    Object.entries(charges).flatMap(([tariff, values]) =>
      REGIONS.map((region) => [month, tariff, region, ...values.map(near)]),
    ),
  );
  const indexRows = months.map((month, at) => [
    month,
    ...[103, 130, 96, 135].map((base) => (base * 1.003 ** at).toFixed(3)),
  ]);
  const hours = stamps(Date.UTC(2025, -1), Date.UTC(2025, monthCount), 4 * QUARTER_MS);
  return {
    'tariffs.csv': csv([
      [
        'month,tariff,region,base,intermedio,punta,energia,fijo,capacidad,distribucion,precio_medio,demanda_reservada',
      ],
      ...tariffRows,
    ]),
    'indices.csv': csv([['month,ippme,ippmb,ippom,inpc'], ...indexRows]),
    'ctcp.csv': csv([['region,start,price'], ...hours.map((start) => ['Oriente', start, near(1.1)])]),
  };
}

/** Writes the folder, whose contract is `large-LOADS` and begins in 2025-01. `plain` leaves the readings unzipped. */
function writeLargeCase(folder, { loads: count, socios = 0, months = 1, seed = 1, plain = false }) {
  const random = randomOf(seed);
  const loads = inventLoads(count, Math.min(socios, count), random);
  const plantKw = loads.reduce((total, { capacityKw }) => total + capacityKw, 0);
  const files = {
    'contract.yaml': JSON.stringify(termsOf(loads, plantKw), null, 1),
    'loads.csv': csv([Object.keys(loads[0]), ...loads.map(Object.values)]),
    ...priceFiles(months, random),
  };
  fs.mkdirSync(path.join(folder, 'readings'), { recursive: true });
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);

  const starts = stamps(START_MS, Date.UTC(2025, months), QUARTER_MS).map((start) => `${start},`);
  const writeMeter = (meter, kw, shape) => {
    let text = 'start,kwh\n';
    for (let at = 0; at < starts.length; at++)
      text += `${starts[at]}${Math.round(250 * kw * shape[at] * (0.9 + 0.2 * random())) / 1000}\n`;
    const file = path.join(folder, 'readings', `${meter}.csv`);
    if (plain) fs.writeFileSync(file, text);
    else fs.writeFileSync(`${file}.gz`, gzipSync(text, { level: 1 }));
  };
  // The wind comes and goes over some days, so the plant both banks energy and falls short. Loads peak at noon.
  const wind = starts.map((_, at) => 0.55 + 0.33 * Math.sin(at / 83));
  const day = starts.map((_, at) => 0.62 - 0.25 * Math.cos((2 * Math.PI * at) / 96));
  writeMeter('PI', plantKw, wind);
  for (const { id, capacityKw } of loads) writeMeter(id, capacityKw, day);
}

module.exports = { FIRST_MONTH, writeLargeCase };

if (require.main === module) {
  const text = { type: 'string' };
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { loads: text, socios: text, months: text, seed: text, plain: { type: 'boolean' } },
  });
  if (positionals.length !== 1 || !values.loads) throw new Error('Give a folder and --loads.');
  writeLargeCase(
    positionals[0],
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, Number(value)])),
  );
}
