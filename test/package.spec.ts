import { execFileSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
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

describeWith('PORTEO_TEST_PACKAGE=1 and a package registry', process.env.PORTEO_TEST_PACKAGE)(
  'the package',
  () => {
    test(
      'from npm pack',
      () => {
        const project = scratch();
        // Without scripts: `npm test` has built it, and other suites are running that build.
        const [{ filename }] = JSON.parse(
          run(ROOT, 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', project),
        );
        writeFileSync(join(project, 'package.json'), '{"private": true}');
        run(project, 'npm', 'install', '--prefer-offline', `./${filename}`);
        expectToWork(join(project, 'node_modules/.bin/porteo'));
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
      },
      INSTALL_TIMEOUT_MS,
    );
  },
);
