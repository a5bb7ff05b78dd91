// A case folder with a year of 15-minute readings of a plant and five loads, which any clone can make.
const fs = require('node:fs');
const path = require('node:path');
const { gzipSync } = require('node:zlib');

const EXAMPLE = path.join(__dirname, '../../../examples/rio-claro');
const QUARTER_MS = 900_000;
const QUARTERS = 365 * 96;
const LOADS = [
  ['DIT', 9000],
  ['DIST', 5600],
  ['GDMTH', 2400],
  ['GDMTH', 1500],
  ['GDMTH', 900],
];

function writeMeter(folder, meter, seed, kwAt) {
  let state = seed;
  const rows = Array.from({ length: QUARTERS }, (_, quarter) => {
    state = (state * 48271) % 2147483647;
    const kwh = (kwAt(quarter) / 4) * (0.95 + (0.1 * state) / 2147483647);
    return `${new Date(Date.UTC(2025, 0) + quarter * QUARTER_MS).toISOString().slice(0, 16)},${kwh.toFixed(2)}\n`;
  });
  fs.writeFileSync(path.join(folder, 'readings', `${meter}.csv.gz`), gzipSync(`start,kwh\n${rows.join('')}`));
}

function writeYearCase(folder) {
  fs.mkdirSync(path.join(folder, 'readings'));
  for (const name of ['tariffs.csv', 'indices.csv', 'ctcp.csv'])
    fs.copyFileSync(path.join(EXAMPLE, name), path.join(folder, name));
  const indexed = (amount) => ({ amount, pricesOf: '2024-06' });
  const terms = {
    id: 'year',
    system: 'SIN',
    timeZone: 'America/Mexico_City',
    normalOperationDate: '2025-01-01',
    firstMonth: '2025-01',
    source: { id: 'PI', tariff: 'DIT', region: 'Oriente', capacityKw: 32_000, adminCharge: indexed(2500) },
    convenio: { kind: 'M1', adminChargePerLoad: 450, m: indexed(0.041), losses: 'paid' },
    bank: { yearStart: '2025-01', carryOverKwh: 2_000_000 },
    loads: Object.fromEntries(
      LOADS.map(([tariff, capacityKw], at) => [
        `load${at}`,
        { tariff, region: 'Oriente', capacityKw, priority: at, selfSupplyShare: 0.2 },
      ]),
    ),
  };
  fs.writeFileSync(path.join(folder, 'contract.yaml'), JSON.stringify(terms, null, 1));
  // The river is lowest in April, and the loads are highest at noon.
  writeMeter(folder, 'PI', 1, (quarter) => 15_000 - 7000 * Math.sin((2 * Math.PI * quarter) / QUARTERS));
  LOADS.forEach(([, kw], at) =>
    writeMeter(
      folder,
      `load${at}`,
      at + 2,
      (quarter) => kw * (0.75 - 0.2 * Math.cos((2 * Math.PI * quarter) / 96)),
    ),
  );
}

module.exports = { writeYearCase };
