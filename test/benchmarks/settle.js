// `porteo settle --json` on a year of readings, as a whole process, against a process that only unzips,
// splits and parses the same files' dates and numbers. The two take turns, and the pair with the median ratio counts.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { writeYearCase } = require('./support/year-case');
const { medianRound } = require('./support/measure');
const { figureRow, ratioRow } = require('./support/rows');

const PORTEO = path.join(__dirname, '../../dist/apps/cli/src/main.js');
const REAL_CASE = path.join(__dirname, '../../../shared/cases/real-2018');
const RUNS = 9;

const BASELINE = `
  const fs = require('node:fs');
  let total = 0;
  for (const name of fs.readdirSync(process.argv[1])) {
    const text = require('node:zlib').gunzipSync(fs.readFileSync(process.argv[1] + '/' + name)).toString();
    for (const line of text.trimEnd().split('\\n').slice(1)) {
      const [start, ...values] = line.split(',');
      total += Date.parse(start);
      for (const value of values) total += Number(value);
    }
  }
  console.log(total);`;
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function execute(args) {
  const startMs = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(stderr);
  return { ms: performance.now() - startMs, stderr };
}

function measure(folder, what) {
  const settle = [PORTEO, 'settle', folder, '--json'];
  const pairs = Array.from({ length: RUNS }, () => [
    execute(settle),
    execute(['-e', BASELINE, path.join(folder, 'readings')]),
  ]);
  const [{ ms: ours }, { ms: bare }] = medianRound(pairs, ([first, second]) => first.ms / second.ms);
  const peakMb = Number(execute(['--import', REPORT_PEAK, ...settle]).stderr) / 1024;
  const work = `\`porteo settle --json\`, 210,240 ${what} readings`;
  return [
    ratioRow(work, ours, bare, { unit: 'ms', against: 'unzip, split, parse', atMost: 3 }),
    figureRow(`${work}: peak memory`, peakMb, { unit: 'MB', atMost: 300 }),
  ];
}

async function run() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'porteo-bench-'));
  try {
    writeYearCase(folder);
    return [...measure(folder, 'invented'), ...(fs.existsSync(REAL_CASE) ? measure(REAL_CASE, 'real') : [])];
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

module.exports = { run };
