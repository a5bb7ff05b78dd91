import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { porteo, scratch } from './support/cli';
import { describeWithShared, ROOT, SHARED } from './support/needs';

const EXAMPLE = join(ROOT, 'examples/study/sierra.m');

function saved(content: string | Buffer): string {
  const path = join(scratch(), 'case.m');
  writeFileSync(path, content);
  return path;
}

describeWithShared('MATPOWER’s own solutions', () => {
  const folder = join(SHARED, 'data/powerflow');

  test.each(readdirSync(folder).filter((name) => name.endsWith('.json')))('%s', (name) => {
    const expected = JSON.parse(readFileSync(join(folder, name), 'utf8'));
    const flags = expected.enforceQLimits ? ['--q-limits'] : [];
    const { stdout } = porteo(['powerflow', join(folder, `${name.split('.')[0]}.m`), '--json', ...flags]);
    const { buses, branches, lossesMw } = JSON.parse(stdout);
    const worst = (rows, columns, key) =>
      Math.max(...rows.map((row, at) => Math.abs(row[key] - columns[key][at])));

    expect(buses.map(({ id }) => id)).toEqual(expected.bus.id);
    expect(branches.map(({ from }) => from)).toEqual(expected.branch.from);
    expect(branches.map(({ to }) => to)).toEqual(expected.branch.to);
    expect(worst(buses, expected.bus, 'vm')).toBeLessThan(1e-6);
    expect(worst(buses, expected.bus, 'va')).toBeLessThan(1e-4);
    for (const key of ['pf', 'qf', 'pt', 'qt'])
      expect(worst(branches, expected.branch, key)).toBeLessThan(1e-3);
    expect(Math.abs(lossesMw - expected.totalLossesMW)).toBeLessThan(1e-3);
  });
});

test('prints tables for a reader', () => {
  const { status, stdout } = porteo(['powerflow', EXAMPLE]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Converged in \d iterations\. Losses: 4\.611 MW/);
  expect(stdout).toMatch(/^ +5 +8 +18\.099 +3\.899 +-18\.000 +-5\.000 +0\.099$/m);
});

test('in Spanish too, from a PSS/E case', () => {
  const { stdout } = porteo(['powerflow', EXAMPLE.replace(/m$/, 'raw'), '--lang', 'es']);
  expect(stdout).toMatch(/^Convergió en \d iteraciones\. Pérdidas: 4\.611 MW/);
});

test.each(['latin1', 'utf16le'] as const)('reads a case saved on Windows in %s', (encoding) => {
  const text = `${readFileSync(EXAMPLE, 'utf8')}% Querétaro\n`.replaceAll('\n', '\r\n');
  expect(porteo(['powerflow', saved(Buffer.from(text, encoding))])).toEqual(porteo(['powerflow', EXAMPLE]));
});

test.each<[string, (text: string) => string, RegExp]>([
  ['code', (text) => `${text}mpc.bus(:, 3) = mpc.bus(:, 3) / 1e3;`, /case\.m, line \d+: "mpc\.bus\(:, 3\)/],
  ['an island', (text) => text.replace(/(0\.014\t.*)1;/, '$10;'), /case\.m, bus 8: an island .*\(5-8\)/],
])('refuses %s with exit 1, the file and the place', (_, damage, message) => {
  const path = saved(damage(readFileSync(EXAMPLE, 'utf8')));
  expect(porteo(['powerflow', path, '--json'])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
