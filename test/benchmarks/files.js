// Reads one large meter file, against a bare script that only unzips, splits and parses it.
// Usage: node test/benchmarks/files.js [DAYS]   (3653 days are ten years; 20 meters, every 5 minutes)
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const zlib = require('node:zlib');

const METERS = 20;
const INTERVAL_MS = 300_000;

function write(file, days) {
  fs.writeFileSync(file, zlib.gzipSync('meter,start,kwh\n'));
  for (let day = 0; day < days; day++) {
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
  const rows = await readers[reader](file);
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  console.log(
    JSON.stringify({
      rows,
      cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
      peakMb: Math.round(maxRSS / 1024),
    }),
  );
}

function compare(days) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'porteo-bench-'));
  try {
    const file = path.join(folder, 'readings.csv.gz');
    write(file, days);
    const run = (reader) =>
      JSON.parse(
        spawnSync(process.execPath, [process.argv[1], reader, file], { stdio: ['ignore', 'pipe', 'inherit'] })
          .stdout,
      );
    const [bare, porteo] = [run('bare'), run('porteo')];
    console.table({ bare, porteo });
    console.log(
      `Porteo takes ${(porteo.cpuSeconds / bare.cpuSeconds).toFixed(2)} times the CPU time of the bare script.`,
    );
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

const [first = '365', file] = process.argv.slice(2);
if (file) void measure(first, file);
else compare(Number(first));
