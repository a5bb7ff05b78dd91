import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratch } from './support/cli';
import { describeWith, ROOT } from './support/needs';
import { expectedOf, expectStatements, SCENARIOS } from './support/statements';

const INSTALL_TIMEOUT_MS = 15 * 60_000;

/** What a user's shell has: none of the settings of the npm that runs these tests, and none of the checkout's tools. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_|^NODE_(ENV|PATH)$/.test(name)),
  ),
  PATH: process.env
    .PATH!.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
  // Where SQLite has no prebuilt binary it is compiled, and unoptimised that takes a tenth of the time.
  CFLAGS: '-O0',
  CXXFLAGS: '-O0',
};

function run(cwd: string, command: string, ...args: string[]) {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 28 });
}

/** Uses an installed command from a folder that has nothing to do with the checkout. */
function expectToWork(porteo: string) {
  const home = scratch();
  cpSync(join(SCENARIOS, 'by-hand'), join(home, 'case'), { recursive: true });
  const statements = JSON.parse(run(home, porteo, 'settle', 'case', '--json', '--out', 'out'));
  expectStatements(statements, expectedOf(join(home, 'case')));
  run(home, porteo, 'init', 'mine');
  expect(run(home, porteo, 'settle', 'mine')).toContain('Invoices');
}

/** Compiles and runs a strict program in a project that has the package, and checks the examples' types. */
function expectToImport(project: string) {
  cpSync(join(SCENARIOS, 'by-hand'), join(project, 'case'), { recursive: true });
  cpSync(join(project, 'node_modules/porteo/examples/integration'), project, { recursive: true });
  for (const name of ['esm.mts', 'commonjs.cts'])
    cpSync(join(__dirname, 'package/consumer.ts'), join(project, name));
  mkdirSync(join(project, 'types'));
  symlinkSync(join(ROOT, 'node_modules/@types/node'), join(project, 'types/node'));
  const tsc = (options: string) => {
    const strict = '--strict --target es2022 --lib es2022 --typeRoots types --types node';
    const args = [join(ROOT, 'node_modules/typescript/bin/tsc'), ...`${strict} ${options}`.split(' ')];
    expect(spawnSync(process.execPath, args, { cwd: project, encoding: 'utf8' })).toMatchObject({
      stdout: '',
      status: 0,
    });
  };
  tsc('--module node16 --outDir out --allowJs --checkJs esm.mts commonjs.cts concentrator.mjs erp.mjs');
  tsc('--module esnext --moduleResolution bundler --noEmit esm.mts');

  const printed = JSON.parse(run(project, 'node_modules/.bin/porteo', 'settle', 'case', '--json'));
  for (const program of ['out/esm.mjs', 'out/commonjs.cjs'])
    expect(JSON.parse(run(project, process.execPath, program))).toEqual({
      statements: printed,
      lines: printed[0].lines,
      isRefused: true,
      isUnanswered: true,
    });
}

describeWith('PORTEO_TEST_PACKAGE=1 and a package registry', process.env.PORTEO_TEST_PACKAGE)(
  'the package',
  () => {
    test(
      'from npm pack',
      () => {
        const project = scratch();
        run(ROOT, process.execPath, 'infra/build.js', '--types');
        // Without scripts: it is built, and other suites are running that build.
        const [{ filename }] = JSON.parse(
          run(ROOT, 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', project),
        );
        writeFileSync(join(project, 'package.json'), '{"private": true}');
        run(project, 'npm', 'install', '--prefer-offline', `./${filename}`);
        expectToWork(join(project, 'node_modules/.bin/porteo'));
        expectToImport(project);
      },
      INSTALL_TIMEOUT_MS,
    );

    test(
      'from a git URL, installed globally',
      () => {
        const prefix = scratch();
        const url = `git+${pathToFileURL(ROOT).href}#${run(ROOT, 'git', 'rev-parse', 'HEAD').trim()}`;
        run(prefix, 'npm', 'install', '--global', '--prefer-offline', '--prefix', prefix, url);
        expectToWork(join(prefix, 'bin/porteo'));
        expect(existsSync(join(prefix, 'lib/node_modules/porteo/dist/types/libs/client/src/api.d.ts'))).toBe(
          true,
        );
      },
      INSTALL_TIMEOUT_MS,
    );
  },
);
