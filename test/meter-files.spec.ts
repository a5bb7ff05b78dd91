import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { porteo, scratch } from './support/cli';

const FILES = join(__dirname, 'fixtures/meter-files');
const EXPECTED: { file: string; args: string[]; readings: number; firstStart: string; totalKwh: string }[] =
  JSON.parse(readFileSync(join(FILES, 'expected.json'), 'utf8'));

function saved(text: string) {
  const path = join(scratch(), 'saved.csv');
  writeFileSync(path, text);
  return path;
}

describe('porteo readings', () => {
  test.each(EXPECTED)('reads $file, and reads its own output the same', ({ file, args, ...expected }) => {
    const { status, stdout } = porteo(['readings', join(FILES, file), ...args]);
    const rows = stdout
      .trimEnd()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','));
    expect(status).toBe(0);
    expect({
      readings: rows.length,
      firstStart: rows[0]![1],
      totalKwh: rows.reduce((total, row) => total + Number(row[3]), 0).toFixed(3),
    }).toEqual({ readings: expected.readings, firstStart: expected.firstStart, totalKwh: expected.totalKwh });
    const starts = rows.map((row) => Date.parse(row[1]!));
    expect(starts).toEqual(starts.toSorted((a, b) => a - b));
    expect(porteo(['readings', saved(stdout)]).stdout).toBe(stdout);
  });

  test('tells what it assumed, apart from the readings', () => {
    const { stdout, stderr } = porteo(['readings', join(FILES, 'cincominutal.xlsx')]);
    expect(stdout).toMatch(
      /^meter,start,minutes,kwh,kwh_received,kvarh,estimated\ncincominutal,2017-03-11T00:00:00-06:00,5,97.611,,41.5,false\n/,
    );
    expect(stderr).toMatch(
      /Assumed[^]*clock of America\/Mexico_City[^]*end of its interval[^]*gaps: 1, the first at 2017-03-12T01:55/,
    );
  });

  test('asks where the energy is, and prints nothing', () => {
    const result = porteo(['readings', join(FILES, 'ion-8650.csv'), '--stamps', 'end']);
    expect(result).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/KWH_REC.*--kwh\.\n$/),
    });
  });

  test('keeps a name that looks like a formula as text', () => {
    const { stdout } = porteo([
      'readings',
      saved('meter,start,minutes,kwh\n"=A1,B1",2025-06-01T00:00,5,1\n'),
    ]);
    expect(stdout.split('\n')[1]).toBe(`"'=A1,B1",2025-06-01T00:00:00-06:00,5,1,,,false`);
  });

  test('tells wrong usage from a refused input', () => {
    expect(porteo(['readings', 'any.csv', '--stamps', 'middle']).status).toBe(2);
    expect(porteo(['readings', 'absent.csv'])).toMatchObject({
      status: 1,
      stderr: 'porteo: absent.csv: there is no such file.\n',
    });
  });
});
