import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PORTEO, scratch } from './support/cli';
import { ROOT } from './support/needs';

const PAGES = [
  'README.md',
  'README.es.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');
const squeezed = (text: string) => text.replace(/ +/g, ' ');

test.each(['docs/tutorial.md', 'docs/tutorial.es.md'])('the commands of %s print what it shows', (page) => {
  const cwd = scratch();
  symlinkSync(join(ROOT, 'examples'), join(cwd, 'examples'));
  const steps = [...read(page).matchAll(/```sh\n([^`]*)```(?:\n\n```text\n([^]*?)\n```)?/g)];
  const script = [
    `set -e; exec 2>&1; porteo() { "${process.execPath}" "${PORTEO}" "$@"; }`,
    ...steps.map(([, commands]) => `${commands}echo NEXT-STEP`),
  ].join('\n');
  const { status, stdout } = spawnSync('bash', ['-c', script], { cwd, encoding: 'utf8' });
  const printed = squeezed(stdout).split('NEXT-STEP');
  expect(steps).toHaveLength(6);
  steps.forEach(([, , shown = ''], at) => {
    for (const line of squeezed(shown).split('\n')) expect(printed[at]).toContain(line);
  });
  expect(status).toBe(0);
});

test('every link between the pages leads to a file, and to a heading in it', () => {
  const anchorsOf = (page: string) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(join(ROOT, target)) || (anchor !== '' && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page} ${link}`),
  );
  expect(broken).toEqual([]);
});

test('each function of the clause index is in the file that it links to', () => {
  const links = [...read('docs/clauses.md').matchAll(/\[`(\w+)`\]\(([^)]+)\)/g)];
  expect(links.length).toBeGreaterThan(40);
  expect(
    links
      .filter(([, name, file]) => !read(join('docs', file)).includes(`function ${name}(`))
      .map(([link]) => link),
  ).toEqual([]);
});
