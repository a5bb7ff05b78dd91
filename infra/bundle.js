// Puts the command in one file, and keeps the bytecode of a trial run beside it. Finding and compiling some 450 modules
// would else be a third of `porteo settle`, and calls between modules a tenth of ingestion. apps/cli/src/main.ts starts the result.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { Script } = require('node:vm');
const { transformFile } = require('@swc/core');
const { build } = require('esbuild');
const { stamped } = require('../dist/apps/cli/src/bytecode');
const { dependencies } = require('../package.json');

const ROOT = path.join(__dirname, '..');
const FOLDER = path.join(ROOT, 'dist/apps/cli/src');
const BUNDLE = path.join(FOLDER, 'bundle.js');

/** What nearly every command loads. Other packages stay where they are, and are loaded when they are needed. */
const INLINED = ['commander', 'decimal.js', 'fastest-levenshtein', 'lru-cache', 'yaml', 'zod'];

const compiled = new Map();

/** The compiler of the tests, which also gives NestJS the metadata of its decorators. esbuild only joins the modules. */
const swc = {
  name: 'swc',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path: file }) => {
      if (!compiled.has(file)) compiled.set(file, transformFile(file, { module: { type: 'es6' } }));
      return { contents: (await compiled.get(file)).code };
    });
  },
};

function bundle(entry, outfile, options) {
  return build({
    entryPoints: [path.join(ROOT, entry)],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    supported: { 'dynamic-import': false },
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    plugins: [swc],
    logLevel: 'warning',
    ...options,
  });
}

/** V8 compiles a function when it is first called, so the example is settled before the bytecode is taken. */
function keepBytecode() {
  // esbuild leaves accents in regular expressions and comments, where an escape means the same.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const source = Buffer.from(fs.readFileSync(BUNDLE, 'utf8').replace(/[\u0080-\uffff]/g, escape));
  fs.writeFileSync(BUNDLE, source);
  // The bytecode keeps this name for stack traces, wherever the package is installed.
  const script = new Script(source.toString(), { filename: path.relative(ROOT, BUNDLE) });
  process.argv = [process.execPath, BUNDLE, 'settle', path.join(ROOT, 'examples/rio-claro'), '--json'];
  process.stdout.write = process.stderr.write = () => true;
  process.once('beforeExit', () => {
    fs.writeFileSync(path.join(FOLDER, 'bundle.bytecode'), stamped(script.createCachedData(), source));
    // In a clone that is only being packed, SQLite is not compiled and the run stops early. That is no fault.
    process.exitCode = 0;
  });
  script.runInThisContext()(createRequire(BUNDLE), BUNDLE, FOLDER);
}

Promise.all([
  bundle('apps/cli/src/run.ts', BUNDLE, {
    banner: { js: "(function (require, __filename, __dirname) { 'use strict';" },
    footer: { js: '})' },
  }),
  // What the service's other threads load.
  bundle('apps/server/src/threads/entry.ts', path.join(ROOT, 'dist/apps/server/src/thread-bundle.js'), {
    banner: { js: "'use strict';" },
  }),
]).then(keepBytecode);
