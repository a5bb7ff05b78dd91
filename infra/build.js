// Makes a checkout ready to run: installs what is missing and compiles what has changed.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { restoreDependencies, unlinkClone } = require('./global-git-install');

const ROOT = path.join(__dirname, '..');
const MAIN = path.join(ROOT, 'dist/apps/cli/src/main.js');
const NEST = path.join(ROOT, 'node_modules/@nestjs/cli/bin/nest.js');
const SOURCES = ['apps', 'libs', '.swcrc', 'nest-cli.json', 'tsconfig.json'];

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

function isStale() {
  if (!fs.existsSync(MAIN)) return true;
  const builtAt = fs.statSync(MAIN).mtimeMs;
  return SOURCES.some((source) => newestChange(path.join(ROOT, source)) > builtAt);
}

function build() {
  run(process.execPath, [NEST, 'build']);
  fs.chmodSync(MAIN, 0o755);
}

function main() {
  const globalFolder = unlinkClone(ROOT);
  if (globalFolder) {
    // The npm that is installing the package compiles its native modules afterwards.
    fs.rmSync(path.join(ROOT, 'node_modules'), { recursive: true, force: true, maxRetries: 10 });
    npm('ci', '--include=dev', '--ignore-scripts');
    build();
    npm('ci', '--omit=dev', '--ignore-scripts');
    restoreDependencies(ROOT, globalFolder);
    return;
  }
  const mustBuild = process.argv.includes('--force') || isStale();
  if (mustBuild ? !fs.existsSync(NEST) : !fs.existsSync(path.join(ROOT, 'node_modules')))
    npm('ci', '--include=dev');
  if (mustBuild) build();
}

if (!process.env.PORTEO_INSTALLING) main();
