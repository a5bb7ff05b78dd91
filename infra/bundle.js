// Puts the command in one file, and keeps the bytecode of a trial run beside it. Finding and compiling
// some 450 modules would else be a third of `porteo settle`. apps/cli/src/main.ts starts the result.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { Script } = require('node:vm');
const { build } = require('esbuild');
const { dependencies } = require('../package.json');

const ROOT = path.join(__dirname, '..');
const FOLDER = path.join(ROOT, 'dist/apps/cli/src');
const BUNDLE = path.join(FOLDER, 'bundle.js');

/** What nearly every command loads. Other packages stay where they are, and are loaded when they are needed. */
const INLINED = ['commander', 'decimal.js', 'fastest-levenshtein', 'lru-cache', 'yaml', 'zod'];
/** NestJS needs the decorators' metadata, so the service's commands run as `nest build` left them, and share no class with the bundle. */
const serviceAsBuilt = {
  name: 'service-as-built',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/(serve|demo)$/ }, (command) => ({
      path: `./commands/${path.basename(command.path)}.js`,
      external: true,
    }));
  },
};

function bundle() {
  return build({
    entryPoints: [path.join(ROOT, 'apps/cli/src/run.ts')],
    outfile: BUNDLE,
    bundle: true,
    platform: 'node',
    target: 'node20',
    supported: { 'dynamic-import': false },
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    plugins: [serviceAsBuilt],
    banner: { js: "(function (require, __dirname) { 'use strict';" },
    footer: { js: '})' },
    logLevel: 'warning',
  });
}

/** V8 compiles a function when it is first called, so the example is settled before the bytecode is taken. */
function keepBytecode() {
  const script = new Script(fs.readFileSync(BUNDLE, 'utf8'), { filename: BUNDLE });
  process.argv = [process.execPath, BUNDLE, 'settle', path.join(ROOT, 'examples/rio-claro'), '--json'];
  process.stdout.write = process.stderr.write = () => true;
  process.once('beforeExit', () => {
    fs.writeFileSync(path.join(FOLDER, 'bundle.bytecode'), script.createCachedData());
    // In a clone that is only being packed, SQLite is not compiled and the run stops early. That is no fault.
    process.exitCode = 0;
  });
  script.runInThisContext()(createRequire(BUNDLE), FOLDER);
}

bundle().then(keepBytecode);
