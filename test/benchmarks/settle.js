// `porteo settle --json` on a year of readings, as a whole process, against a process that only unzips,
// splits and parses the same files' dates and numbers. The two take turns, and the pair with the median ratio counts.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { medianRound } = require('./support/measure');
const { figureRow, ratioRow, Skipped } = require('./support/rows');

const PORTEO = path.join(__dirname, '../../dist/apps/cli/src/main.js');
const CASE = path.join(__dirname, '../../../shared/cases/real-2018');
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

async function run() {
  if (!fs.existsSync(CASE)) throw new Skipped('it needs ../shared/cases/real-2018.');
  const settle = [PORTEO, 'settle', CASE, '--json'];
  const pairs = Array.from({ length: RUNS }, () => [
    execute(settle),
    execute(['-e', BASELINE, path.join(CASE, 'readings')]),
  ]);
  const [{ ms: ours }, { ms: bare }] = medianRound(pairs, ([first, second]) => first.ms / second.ms);
  const peakMb = Number(execute(['--import', REPORT_PEAK, ...settle]).stderr) / 1024;
  const work = '`porteo settle --json`, 210,240 readings';
  return [
    ratioRow(work, ours, bare, { unit: 'ms', against: 'unzip, split, parse', atMost: 3 }),
    figureRow(`${work}: peak memory`, peakMb, { unit: 'MB', atMost: 300 }),
  ];
}

module.exports = { run };
