// Writes the readings and prices of the example cases: `node examples/generate.js [DIR]`.
// Every value is invented. The seeds are fixed, so each run writes the same files.
const fs = require('node:fs');
const path = require('node:path');

const OUT = process.argv[2] ?? __dirname;
const HOUR_MS = 3_600_000;

/** Numbers from -1 to 1, by Park and Miller's generator. */
function noise(seed) {
  let state = seed;
  return () => ((state = (state * 48271) % 2147483647) / 2147483647) * 2 - 1;
}

/** Noise with a memory, as rain and markets have. */
function drift(seed, memory) {
  const next = noise(seed);
  let level = 0;
  return () => (level = memory * level + Math.sqrt(1 - memory * memory) * next());
}

/** Every hour of the first `months` of 2025. Mexico City has kept one offset since 2022. */
function hoursOf(months) {
  const hours = [];
  for (let ms = Date.UTC(2025, 0); ms < Date.UTC(2025, months); ms += HOUR_MS) {
    const date = new Date(ms);
    const [month, hour, weekday] = [date.getUTCMonth(), date.getUTCHours(), date.getUTCDay()];
    const season = month + (date.getUTCDate() - 15) / 30;
    hours.push({ start: date.toISOString().slice(0, 16), hour, weekday, season });
  }
  return hours;
}

/** A straight line between mid-month values. */
function seasonal(monthly, { season }) {
  const at = (month) => monthly[Math.min(Math.max(month, 0), 11)];
  const before = Math.floor(season);
  return at(before) + (at(before + 1) - at(before)) * (season - before);
}

const within = ({ hour }, from, to) => hour >= from && hour < to;

/** A run-of-river plant, whose pond holds some of the night's water for the evening. */
function plant(monthlyKw, capacityKw) {
  const [rain, jitter] = [drift(11, 0.985), noise(12)];
  return (time) => {
    const pond = within(time, 18, 23) ? 1.15 : within(time, 0, 6) ? 0.9 : 1;
    const kw = seasonal(monthlyKw, time) * pond * (1 + 0.16 * rain());
    return Math.min(kw, capacityKw * 0.98) * (1 + 0.01 * jitter());
  };
}

/** A load whose `shape` is the part of `peakKw` that it draws in each hour. */
function load(seed, peakKw, shape) {
  const [orders, jitter] = [drift(seed, 0.95), noise(seed + 1)];
  return (time) => peakKw * shape(time) * (1 + 0.04 * orders() + 0.03 * jitter());
}

/** Two long shifts, with the furnace held back in the evening, and a quiet Sunday. */
const steelworks = (time) =>
  time.weekday === 0 ? 0.25 : within(time, 7, 18) ? 1 : within(time, 18, 22) ? 0.55 : 0.7;
/** It never stops, but for cleaning on Sunday morning. */
const paperMill = (time) => (time.weekday === 0 && within(time, 6, 14) ? 0.5 : within(time, 6, 22) ? 1 : 0.9);
/** Pumps that work mostly by day. */
const waterworks = (time) => (within(time, 5, 20) ? 1 : 0.45);

/** Open from nine to ten, with the refrigeration on at night. */
const shop = (time) => (within(time, 9, 22) ? 1 : 0.3);

function ctcp(hours) {
  const market = drift(51, 0.9);
  const monthly = [0.82, 0.85, 0.95, 1.1, 1.3, 1.2, 1.05, 1, 0.9, 0.85, 0.82, 0.8];
  return hours.map((time) => {
    const daily = within(time, 18, 23) ? 1.45 : within(time, 0, 6) ? 0.7 : 1;
    const price = seasonal(monthly, time) * daily * (time.weekday === 0 ? 0.85 : 1) * (1 + 0.12 * market());
    return ['Oriente', time.start, price.toFixed(3)];
  });
}

const TARIFFS = {
  DIT: { base: 0.98, intermedio: 1.66, punta: 1.87, fijo: 905, capacidad: 398, precio_medio: 1.84, demanda_reservada: 31 },
  DIST: { base: 1.02, intermedio: 1.72, punta: 1.98, fijo: 905, capacidad: 404 },
  GDMTH: { base: 1.06, intermedio: 1.85, punta: 2.1, fijo: 455, capacidad: 411, distribucion: 118, precio_medio: 2.55 },
  APMT: { energia: 3.35, fijo: 455, precio_medio: 3.4 },
  GDMTO: { energia: 1.72, fijo: 455, capacidad: 352, distribucion: 118 },
  PDBT: { energia: 3.9, fijo: 62 },
};
const CHARGES = 'base,intermedio,punta,energia,fijo,capacidad,distribucion,precio_medio,demanda_reservada'.split(',');
const monthName = (monthOf2025) => new Date(Date.UTC(2025, monthOf2025)).toISOString().slice(0, 7);

function tariffs(months, names) {
  const levels = [1, 1.004, 1.012, 1.025, 1.041, 1.055, 1.06, 1.056, 1.047, 1.034, 1.026, 1.022];
  const cell = (value, level) => (value ? (value * level).toFixed(value < 10 ? 4 : 2) : '');
  return levels
    .slice(0, months)
    .flatMap((level, month) =>
      names.map((name) => [monthName(month), name, 'Oriente', ...CHARGES.map((each) => cell(TARIFFS[name][each], level))]),
    );
}

/** From April 2024, since an amount at June's prices is measured against April's indices. */
function indices(months) {
  const jitter = noise(61);
  return Array.from({ length: months + 7 }, (_, i) => [
    monthName(i - 9),
    ...[118, 131, 124].map((start) => (start * (1 + 0.0035 * i + 0.002 * jitter())).toFixed(3)),
    (134 * (1 + 0.003 * i)).toFixed(3),
  ]);
}

function write(file, header, rows) {
  fs.mkdirSync(path.dirname(path.join(OUT, file)), { recursive: true });
  fs.writeFileSync(path.join(OUT, file), [header, ...rows.map((row) => row.join()), ''].join('\n'));
}

/** Each meter gives an hour's value for each of its columns. */
function writeCase(folder, months, tariffNames, meters) {
  const hours = hoursOf(months);
  for (const [meter, { columns = 'kwh', places = 0, read }] of Object.entries(meters)) {
    const rows = hours.map((time) => [time.start, ...[read(time)].flat().map((value) => value.toFixed(places))]);
    write(`${folder}/readings/${meter}.csv`, `start,${columns}`, rows);
  }
  write(`${folder}/tariffs.csv`, `month,tariff,region,${CHARGES.join()}`, tariffs(months, tariffNames));
  write(`${folder}/indices.csv`, 'month,ippme,ippmb,ippom,inpc', indices(months));
  write(`${folder}/ctcp.csv`, 'region,start,price', ctcp(hours));
}

const river = plant([16500, 14000, 10500, 8000, 7500, 13500, 19000, 20500, 21500, 18500, 13500, 11500], 24000);
const isOverhauled = ({ start }) => start >= '2025-04-21T06:00' && start < '2025-04-24T18:00';
const pumps = load(41, 900, waterworks);

writeCase('rio-claro', 12, ['DIT', 'DIST', 'GDMTH', 'APMT'], {
  'RC-PI': { columns: 'kwh,kwh_received', read: (time) => (isOverhauled(time) ? [0, 90] : [river(time), 0]) },
  'RC-ACERO': { read: load(21, 9000, steelworks) },
  'RC-PAPEL': { read: load(31, 5600, paperMill) },
  'RC-BOMBEO': { columns: 'kwh,kvarh', read: (time) => [pumps(time)].flatMap((kw) => [kw, kw * 0.36]) },
});

writeCase('starter', 1, ['DIT', 'GDMTH'], {
  'MY-PLANT': { read: plant(Array(12).fill(23000), 40000) },
  'MY-FACTORY': { read: load(71, 29000, steelworks) },
});

writeCase('arroyo-frio', 4, ['GDMTH', 'GDMTO', 'PDBT'], {
  'AF-PI': { read: plant([2100, 1800, 1250, 950, 900], 3000) },
  'AF-PLAZA': { read: load(81, 2200, shop) },
  'AF-TIENDA': { places: 2, read: load(83, 80, shop) },
  'AF-FARMACIA': { places: 2, read: load(85, 18, shop) },
});

/** As a Mexican meter's software exports it: a title, semicolons, the day first, the hour's end, and mean kW with a decimal comma. */
function writeExport(file, kwAt) {
  const rows = hoursOf(1).map((time) => {
    const end = new Date(Date.parse(`${time.start}Z`) + HOUR_MS).toISOString();
    return [`${end.slice(0, 10).split('-').reverse().join('/')} ${end.slice(11, 16)};${kwAt(time).toFixed(1).replace('.', ',')}`];
  });
  write(file, 'Perfil de carga, enero de 2025\nFecha y hora;Demanda (kW)', rows);
}

const [exported, corrected] = [load(91, 29000, steelworks), load(91, 29000, steelworks)];
writeExport('tutorial/fabrica.csv', exported);
// The first export read 10 % too little for a week.
writeExport('tutorial/fabrica-corregida.csv', (time) => corrected(time) * (time.start >= '2025-01-13' && time.start < '2025-01-20' ? 1.1 : 1));
