// `porteo settle --json` on a year of readings, as a whole process, against a process that only unzips,
// splits and parses the same files' dates and numbers. The two take turns, and each gives its median.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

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

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function run() {
  if (!fs.existsSync(CASE))
    throw new Error('The benchmark of porteo settle needs ../shared/cases/real-2018.');
  const settle = [PORTEO, 'settle', CASE, '--json'];
  const pairs = Array.from({ length: RUNS }, () => [
    execute(settle),
    execute(['-e', BASELINE, path.join(CASE, 'readings')]),
  ]);
  const [ours, bare] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].ms)));
  const peakMb = Number(execute(['--import', REPORT_PEAK, ...settle]).stderr) / 1024;
  const work = '`porteo settle --json`, 210,240 readings';
  return [
    {
      work,
      measured: `${ours.toFixed(0)} ms`,
      baseline: `${bare.toFixed(0)} ms (unzip, split, parse)`,
      ratio: Number((ours / bare).toFixed(2)),
      target: 'at most 3',
      met: ours <= 3 * bare,
    },
    {
      work: `${work}: peak memory`,
      measured: `${peakMb.toFixed(0)} MB`,
      baseline: '300 MB (limit)',
      ratio: Number((peakMb / 300).toFixed(2)),
      target: 'at most 1',
      met: peakMb <= 300,
    },
  ];
}

module.exports = { run };
