// The load flow of the 2,869-bus PEGASE case against PYPOWER, in the same run.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { median } = require('./support/measure');
const { figureRow, ratioRow, Skipped } = require('./support/rows');

const ROOT = path.join(__dirname, '../..');
const PEGASE = path.join(ROOT, '../shared/data/powerflow/case2869pegase.m');
const BASELINE = path.join(__dirname, 'powerflow-baseline.py');
const PACKAGES = ['PYPOWER==5.1.21', 'numpy', 'scipy'];
const REPEATS = 7;
const MEMORY_TARGET_MB = 300;

// Linux carries a parent's peak over into its child's maxRSS, so there the child's own is read instead.
const PRINT_PEAK_KB = `data:text/javascript,${encodeURIComponent(`
  import fs from 'node:fs';
  process.on('exit', () => {
    const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : '';
    fs.writeSync(2, String(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS));
  });`)}`;

function execute(command, args) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr}`);
  return { stdout, stderr, ms: performance.now() - start };
}

/** A Python with PYPOWER, installed once outside the checkout. */
function baselinePython() {
  const venv = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'porteo/pypower');
  const windows = process.platform === 'win32';
  const python = path.join(venv, windows ? 'Scripts/python.exe' : 'bin/python');
  if (spawnSync(python, ['-c', 'import pypower.api']).status !== 0) {
    console.error(`Installing PYPOWER into ${venv}`);
    try {
      execute(windows ? 'python' : 'python3', ['-m', 'venv', '--clear', venv]);
      execute(python, ['-m', 'pip', 'install', '--quiet', ...PACKAGES]);
    } catch (error) {
      throw new Skipped(`PYPOWER could not be installed. ${error.message}`);
    }
  }
  return python;
}

const repeat = (work) => Array.from({ length: REPEATS }, work);
const AGAINST_PYPOWER = { unit: 'ms', against: 'PYPOWER', atMost: 1 };

async function run(file = PEGASE) {
  if (!fs.existsSync(file)) throw new Skipped(`it needs ${path.relative(ROOT, file)}, a case of MATPOWER's.`);
  const { readCase, solveLoadFlow } = require(path.join(ROOT, 'dist/libs/study/src'));
  const python = baselinePython();
  const grid = readCase(fs.readFileSync(file, 'latin1'));

  const solvesMs = repeat(() => {
    const start = performance.now();
    solveLoadFlow(grid);
    return performance.now() - start;
  });
  const baseline = JSON.parse(execute(python, [BASELINE, file, REPEATS]).stdout);
  const command = [
    '--import',
    PRINT_PEAK_KB,
    path.join(ROOT, 'dist/apps/cli/src/main.js'),
    'powerflow',
    file,
    '--json',
  ];
  const pairs = repeat(() => ({
    ours: execute(process.execPath, command),
    theirs: execute(python, [BASELINE, file, 1]),
  }));

  const { lossesMw } = JSON.parse(pairs[0].ours.stdout);
  if (!(Math.abs(lossesMw - baseline.lossesMw) < 0.001)) {
    throw new Error(`The losses differ: ${lossesMw} MW here, and ${baseline.lossesMw} MW by PYPOWER.`);
  }
  const name = `Load flow of ${grid.buses.length.toLocaleString('en')} buses`;
  const commandMs = (side) => median(pairs.map((pair) => pair[side].ms));
  const peakMb = Math.max(...pairs.map(({ ours }) => Number(/\d+$/.exec(ours.stderr)[0]))) / 1024;
  return [
    ratioRow(`${name}: the solve`, median(solvesMs), 1000 * median(baseline.seconds), AGAINST_PYPOWER),
    ratioRow(`${name}: the whole command`, commandMs('ours'), commandMs('theirs'), AGAINST_PYPOWER),
    figureRow(`${name}: peak memory`, peakMb, { unit: 'MB', atMost: MEMORY_TARGET_MB }),
  ];
}

module.exports = { run };
