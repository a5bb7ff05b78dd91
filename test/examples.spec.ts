import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Statement } from '@porteo/regulation';
import { porteo, scratch } from './support/cli';
import { ROOT } from './support/needs';

const EXAMPLES = join(ROOT, 'examples');

function settle(folder: string): Statement[] {
  const { status, stdout, stderr } = porteo(['settle', folder, '--json']);
  expect([status, stderr]).toEqual([0, '']);
  return JSON.parse(stdout);
}

test('the generator writes the readings and prices that the examples have', () => {
  const out = scratch();
  execFileSync(process.execPath, [join(EXAMPLES, 'generate.js'), out]);
  const files = readdirSync(out, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.csv'),
  );
  expect(files).toHaveLength(21);
  expect(
    files.filter((name) => !readFileSync(join(out, name)).equals(readFileSync(join(EXAMPLES, name)))),
  ).toEqual([]);
});

test('the example shows what its comments say', () => {
  const year = settle(join(EXAMPLES, 'rio-claro'));
  const monthsWith = (has: (statement: Statement) => boolean) =>
    year.filter(has).map(({ month }) => Number(month.slice(5)));
  const withLine = (code: string) => monthsWith(({ lines }) => lines.some((line) => line.code === code));

  expect(monthsWith(({ bank }) => bank.lots.length === 0)).toEqual([4, 5]);
  expect(monthsWith(({ bank }) => bank.lots.some(({ carried }) => carried))).toEqual([12]);
  expect(
    monthsWith(({ month, bank }) =>
      bank.movements.some((each) => each.kind === 'compensation' && each.lot.month < month),
    ),
  ).toEqual([3, 4, 12]);
  expect([withLine('PEE1'), withLine('PES')]).toEqual([[6], [9, 12]]);
  expect(year.flatMap(({ findings }) => findings)).toMatchObject([
    { code: 'low-demand', point: 'bombeo', proposedKw: '1958' },
  ]);
});

test('so does the example with a postage stamp', () => {
  const months = settle(join(EXAMPLES, 'arroyo-frio'));
  const owed = months.flatMap(({ lines }) => lines.filter(({ payer }) => payer === 'permisionario'));
  expect(owed.map(({ code }) => code)).toEqual(Array(12).fill('STAMP'));
  expect(months.map(({ bank }) => bank.lots.length > 0)).toEqual([true, true, true, false]);
  expect(months.flatMap(({ findings }) => findings)).toEqual([]);
});

describe('porteo init', () => {
  test('writes a case that settles as it is', () => {
    const folder = join(scratch(), 'new', 'my plant');
    expect(porteo(['init', folder]).status).toBe(0);
    expect(settle(folder)).toMatchObject([
      { contract: 'my-plant', month: '2025-01', bank: { soldKwh: '20000.000' } },
    ]);
  });

  test('writes a case that still settles with every optional term and notice in use', () => {
    const folder = scratch();
    porteo(['init', folder]);
    for (const file of ['contract.yaml', 'notices.yaml'].map((name) => join(folder, name))) {
      writeFileSync(file, readFileSync(file, 'utf8').replace(/^( *)# (?= *(- |[a-z]\w*:))/gm, '$1'));
    }
    const [{ lines, loads, source }] = settle(folder);
    expect(Object.keys(loads)).toEqual(['factory', 'lighting', 'PI']);
    expect(lines.map(({ code }) => code)).toEqual(expect.arrayContaining(['COM', 'PEE1', 'NS_LOW_VOLTAGE']));
    expect(Number(source.emergencyKwh.unreceivable)).toBeGreaterThan(0);
  });

  test.each(['notices.yaml', 'contract.json'])('writes nothing where there is a %s', (name) => {
    const folder = scratch();
    writeFileSync(join(folder, name), 'mine');
    expect(porteo(['init', folder])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(`${name}: exists already`),
    });
    expect([readdirSync(folder), readFileSync(join(folder, name), 'utf8')]).toEqual([[name], 'mine']);
  });

  test('refuses a file as its folder', () => {
    const file = join(scratch(), 'file');
    writeFileSync(file, '');
    expect(porteo(['init', file])).toMatchObject({ status: 1, stderr: expect.stringContaining('is a file') });
  });
});
