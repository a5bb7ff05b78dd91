import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { porteo, scratch } from './support/cli';
import { ROOT } from './support/needs';

const EXAMPLE = join(ROOT, 'examples/study/study.yaml');

/** A copy of the example, with its study file edited. */
function edited(edit: (text: string) => string): string {
  const folder = scratch();
  cpSync(join(ROOT, 'examples/study'), folder, { recursive: true });
  writeFileSync(join(folder, 'study.yaml'), edit(readFileSync(EXAMPLE, 'utf8')));
  return join(folder, 'study.yaml');
}

test('the report gives the verdict, the elements most used, and each formula with its number and inputs', () => {
  const { status, stdout, stderr } = porteo(['study', EXAMPLE]);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('an N1 convenio applies');
  expect(stdout).toMatch(/Elements that the service uses most.*\n.*\n +6-7 Sierra-Parque/);
  expect(stdout).toMatch(/Met\. 3\.14 +CTser = CT × rser\n +with CT = 14,000,000; rser = 0\.08\d+\n +=/);
  for (const clause of ['3.9', '3.22', '3.27', '3.32', '4.7 III', '4.9 VI', '4.10 III', '4.14 IV']) {
    expect(stdout).toContain(`  Met. ${clause} `);
  }
});

test('--out writes the blocks that --json gives, and never replaces a file', () => {
  const out = join(scratch(), 'blocks.yaml');
  const { convenio, loads } = JSON.parse(porteo(['study', EXAMPLE, '--json', '--out', out]).stdout);
  expect(parse(readFileSync(out, 'utf8'))).toEqual({ convenio, loads });

  writeFileSync(out, 'id: mine\n');
  expect(porteo(['study', EXAMPLE, '--out', out])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('exists already'),
  });
  expect(readFileSync(out, 'utf8')).toBe('id: mine\n');
});

test.each([
  ['plantFactor', 'plantFacter', /study\.yaml.*Did you mean "plantFactor"/],
  ['sierra.m', 'lost.m', /study\.yaml, .*lost\.m: there is no such file/],
])('refuses %s written as %s, and names the file', (right, wrong, message) => {
  const path = edited((text) => text.replace(right, wrong));
  expect(porteo(['study', path])).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
});
