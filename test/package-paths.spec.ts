import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './support/cli';
import { ROOT } from './support/needs';

// test/service/library.spec.ts uses what these resolve to, and test/package.spec.ts does so from an installed package.

/** Besides each `src`, the folders that a release let a program name without `/index.js`. */
const INDEXED = [
  'documents/src/study',
  'messages/src/catalogue',
  'messages/src/names',
  'regulation/src/reconciliation',
];

test('whatever resolves under dist without an exports map resolves to the same with it', () => {
  const project = scratch();
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(ROOT, join(project, 'node_modules/porteo'));
  const files = readdirSync(join(ROOT, 'dist'), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.\w+$/.test(name) && !name.startsWith('types'))
    .map((name) => `dist/${name}`);
  const folders = [
    ...files
      .filter((file) => file.endsWith('/src/index.js'))
      .map((file) => file.slice(0, -'/index.js'.length)),
    ...INDEXED.map((folder) => `dist/libs/${folder}`),
  ];
  const paths = [
    'package.json',
    'docs/asyncapi.yaml',
    'examples/starter/contract.yaml',
    ...files,
    ...files.filter((file) => !file.includes('/dashboard/assets/')).map((file) => file.replace(/\.js$/, '')),
    ...folders.flatMap((folder) => [folder, `${folder}/`]),
  ];
  const script = `
    const differs = (path) => require.resolve('porteo/' + path) !== require.resolve(process.argv[1] + '/' + path);
    console.log(JSON.stringify(JSON.parse(fs.readFileSync(0)).filter(differs)));`;
  const { stdout, stderr } = spawnSync(process.execPath, ['--no-deprecation', '-e', script, ROOT], {
    cwd: project,
    input: JSON.stringify(paths),
    encoding: 'utf8',
  });
  expect([stdout, stderr]).toEqual(['[]\n', '']);
  expect(paths.length).toBeGreaterThan(1000);
});
