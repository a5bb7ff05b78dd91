// Reads ten years of 20 meters from one gzipped file, against a bare script that only unzips, splits and parses it.
const fs = require('node:fs');
const path = require('node:path');
const zlib = require('node:zlib');
const { inOwnProcess, inScratchFolder, inTurn, peakMb, timeMs } = require('./support/measure');
const { figureRow, ratioRow } = require('./support/rows');

const METERS = 20;
const DAYS = 3653;
const INTERVAL_MS = 300_000;

function write(file) {
  fs.writeFileSync(file, zlib.gzipSync('meter,start,kwh\n'));
  for (let day = 0; day < DAYS; day++) {
    let text = '';
    for (let interval = day * 288; interval < (day + 1) * 288; interval++) {
      const start = new Date(Date.UTC(2015, 0, 1) + interval * INTERVAL_MS).toISOString().slice(0, 16);
      for (let meter = 0; meter < METERS; meter++) {
        text += `m${meter},${start}-06:00,${((interval * 7919 + meter * 104_729) % 2_000_000) / 1000}\n`;
      }
    }
    fs.appendFileSync(file, zlib.gzipSync(text, { level: 1 }));
  }
}

const readers = {
  async bare(file) {
    let [rest, rows] = ['', 0];
    for await (const chunk of fs.createReadStream(file).pipe(zlib.createGunzip({ chunkSize: 2 ** 17 }))) {
      const lines = (rest + chunk).split('\n');
      rest = lines.pop();
      for (const line of lines) {
        const cells = line.split(',');
        if (Date.parse(cells[1]) + Number(cells[2]) > 0) rows++;
      }
    }
    return rows;
  },
  async porteo(file) {
    const { readMeterFile } = require('../../dist/libs/importers/src');
    return (await readMeterFile(file, { timeZone: 'America/Mexico_City' })).account.rows;
  },
};

async function measure(reader, file) {
  let rows;
  const ms = await timeMs(async () => (rows = await readers[reader](file)));
  if (rows !== DAYS * 288 * METERS) throw new Error(`The ${reader} reader found ${rows} rows.`);
  return { seconds: ms / 1000, peakMb: peakMb() };
}

function run() {
  return inScratchFolder(async (folder) => {
    const file = path.join(folder, 'readings.csv.gz');
    write(file);
    const [bare, porteo] = await inTurn(['bare', 'porteo'], (reader) =>
      inOwnProcess(module.filename, 'measure', reader, file),
    );
    const name = 'A meter file of 21 million rows';
    return [
      ratioRow(name, porteo.seconds, bare.seconds, { unit: 's', against: 'a bare script' }),
      figureRow(`${name}: peak memory`, porteo.peakMb, { unit: 'MB' }),
    ];
  });
}

module.exports = { measure, run };
