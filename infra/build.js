// Makes a checkout ready to run: installs what is missing and compiles what has changed.
// --force compiles all of it. --types also writes the declarations, which only the package's users need.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.join(__dirname, '..');
const MAIN = path.join(ROOT, 'dist/apps/cli/src/main.js');
const NEST = path.join(ROOT, 'node_modules/@nestjs/cli/bin/nest.js');
const VITE = path.join(ROOT, 'node_modules/vite/bin/vite.js');
const ESBUILD = path.join(ROOT, 'node_modules/esbuild');
const GENERATOR = path.join(ROOT, 'node_modules/openapi-typescript');

/** Each is built again only when one of its sources is newer than its output. */
const PARTS = [
  {
    output: path.join(ROOT, 'dist/apps/cli/src/bundle.bytecode'),
    sources: [
      'apps/cli',
      'apps/server',
      'libs',
      'infra/bundle.js',
      '.swcrc',
      'nest-cli.json',
      'tsconfig.json',
      'package-lock.json',
    ],
    build: buildService,
  },
  {
    output: path.join(ROOT, 'dist/apps/dashboard/index.html'),
    sources: ['apps/dashboard', 'libs/documents/src/spanish', 'libs/messages', 'package-lock.json'],
    build: () => run(process.execPath, [VITE, 'build', 'apps/dashboard', '--logLevel=warn']),
  },
];

const TYPES = {
  output: path.join(ROOT, 'dist/openapi.json'),
  sources: ['apps/cli', 'apps/server', 'libs', 'infra/declarations.js', 'tsconfig.json', 'package-lock.json'],
  build: () => run(process.execPath, [path.join(__dirname, 'declarations.js')]),
};

function run(command, args, env = process.env) {
  // Standard output stays clean for whatever runs next, such as `npm pack --json`.
  const options = {
    cwd: ROOT,
    env,
    stdio: ['ignore', 2, 2],
    shell: command === 'npm' && process.platform === 'win32',
  };
  const { status } = spawnSync(command, args, options);
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs npm on this checkout, whatever the npm that runs this script was told. */
function npm(...args) {
  const inherited = /^npm_config_(global|prefix|location|omit|include|dry_run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  run('npm', [...args, '--global=false', '--no-audit', '--no-fund'], { ...env, PORTEO_INSTALLING: '1' });
}

function newestChange(file) {
  const stat = fs.statSync(file);
  const inside = stat.isDirectory()
    ? fs.readdirSync(file).map((name) => newestChange(path.join(file, name)))
    : [];
  return Math.max(stat.mtimeMs, ...inside);
}

function isStale({ output, sources }) {
  if (!fs.existsSync(output)) return true;
  const builtAt = fs.statSync(output).mtimeMs;
  return sources.some((source) => newestChange(path.join(ROOT, source)) > builtAt);
}

function buildService() {
  for (const folder of ['apps/cli', 'apps/server', 'libs'])
    fs.rmSync(path.join(ROOT, 'dist', folder), { recursive: true, force: true });
  run(process.execPath, [NEST, 'build']);
  fs.chmodSync(MAIN, 0o755);
  run(process.execPath, [path.join(__dirname, 'bundle.js')]);
}

/**
 * `npm install --global git+…` prepares its clone with a second npm that inherits `--global`. That one installs no
 * dependencies, and leaves a link to the temporary clone where the package is to be unpacked. This gives the folder back.
 * package.json bundles one small dependency so that npm unpacks the package before the others, and none is lost to the link.
 */
function undoGlobalLink() {
  const { _PACOTE_NO_PREPARE_: preparingFromGit, npm_config_global_prefix: prefix } = process.env;
  if (!preparingFromGit || !prefix) return;
  const folder = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/porteo');
  const isLink = fs.lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || fs.realpathSync(folder) !== fs.realpathSync(ROOT)) return;
  fs.unlinkSync(folder);
  fs.mkdirSync(folder);
}

if (!process.env.PORTEO_INSTALLING) {
  undoGlobalLink();
  const parts = process.argv.includes('--types') ? [...PARTS, TYPES] : PARTS;
  const stale = parts.filter((part) => process.argv.includes('--force') || isStale(part));
  const needed = stale.length > 0 ? [NEST, VITE, ESBUILD] : [path.join(ROOT, 'node_modules')];
  if (stale.includes(TYPES)) needed.push(GENERATOR);
  if (!needed.every((file) => fs.existsSync(file))) {
    // A clone that is only being packed needs no native module compiled.
    npm('ci', '--include=dev', ...(process.env._PACOTE_NO_PREPARE_ ? ['--ignore-scripts'] : []));
  }
  for (const { build, output } of stale) {
    const start = new Date();
    build();
    // So that a source which is saved during the build is newer than its output.
    fs.utimesSync(output, start, start);
  }
}
