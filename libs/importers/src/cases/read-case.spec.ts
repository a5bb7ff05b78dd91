import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { standingReadings } from '../meters/meter-file';
import { csv, zipOf } from '../testing/files';
import { matches } from './file-options';
import { type CaseFolder, readCase } from './read-case';

const root = mkdtempSync(join(tmpdir(), 'porteo-case-'));
afterAll(() => rmSync(root, { recursive: true }));

/** A folder with the contract of PI, acero and papel in Oriente, and these files. */
function folder(files: Record<string, string>) {
  const dir = mkdtempSync(join(root, 'case-'));
  copyFileSync(
    join(__dirname, '../../../../test/scenarios/by-hand/contract.yaml'),
    join(dir, 'contract.yaml'),
  );
  for (const [path, rows] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), `${rows.replaceAll(' / ', '\n')}\n`);
  }
  return dir;
}

const [T0, T1] = ['2025-06-01T00:00', '2025-06-01T00:15'];
const TWO = `start,kwh / ${T0},1 / ${T1},2`;
const kwh = ({ readings }: CaseFolder, meter: string) =>
  Array.from(standingReadings(readings, meter), ({ microKwh }) => microKwh / 1e6);

test('a ZIP is read as a folder, with options for its files', async () => {
  const dir = folder({ 'files.yaml': 'readings.zip/ion.csv: {meter: papel, unit: Wh}' });
  const files = { 'PI.csv': csv(TWO), 'acero/junio.csv': csv(TWO), 'ion.csv': csv(TWO), 'foto.png': '' };
  writeFileSync(join(dir, 'readings.zip'), await zipOf(files));
  const read = await readCase(dir);
  expect(['PI', 'acero', 'papel'].flatMap((meter) => kwh(read, meter))).toEqual([1, 2, 1, 2, 0.001, 0.002]);
  expect(read.notes).toEqual([expect.stringMatching(/^readings.zip\/foto.png: Not read/)]);
  writeFileSync(join(dir, 'readings.zip'), await zipOf({ ...files, 'PI.csv': csv(`${TWO}x`) }));
  await expect(readCase(dir)).rejects.toThrow(/^readings.zip\/PI.csv, row 3: kwh is "2x"/);
});

test('a meter that an option names must be in the contract, while one there has no readings', async () => {
  const dir = folder({ 'readings/ion.csv': TWO, 'files.yaml': 'readings/ion.csv: {meter: horno}' });
  await expect(readCase(dir)).rejects.toThrow('the meter "horno" is not in the contract');
});

test('a clean folder needs no prices, passes over litter, and has nothing to note', async () => {
  const seen: string[] = [];
  const dir = folder({
    'readings/PI.csv': TWO,
    'readings/~$PI.xlsx': 'x',
    'readings/.DS_Store': 'x',
    'notices.yaml': '# none',
  });
  const read = await readCase(dir, {
    onProgress: ({ file, done, total }) => seen.push(`${file} ${done}/${total}`),
  });
  expect([kwh(read, 'PI'), read.notes, read.notices, read.prices.ctcp, seen]).toEqual([
    [1, 2],
    [],
    [],
    [],
    ['readings/PI.csv 0/1'],
  ]);
});

test.each(['ACERO.CSV', 'acero 2025-06.csv', 'lecturas_acero_junio.txt', 'acero/2025.csv'])(
  '%s is read as acero',
  async (name) => {
    expect(kwh(await readCase(folder({ [`readings/${name}`]: TWO })), 'acero')).toEqual([1, 2]);
  },
);

test('a file takes from the others what it is too short to show', async () => {
  const read = await readCase(
    folder({
      'readings/acero.csv': `start;kwh / ${T0};1.234 / ${T1};2.345`,
      'readings/fix.csv': `meter,start,kwh,revision / papel,${T1},7,1`,
      'readings/papel.csv': `start;kwh / ${T0};0.5 / ${T1};2`,
    }),
  );
  expect([kwh(read, 'acero'), kwh(read, 'papel')]).toEqual([
    [1.234, 2.345],
    [0.5, 7],
  ]);
  expect(read.notes).toEqual([
    'readings/acero.csv: The point in "1.234" is a decimal mark (decimal: comma if not). Options go in files.yaml.',
    'readings/fix.csv: The readings of "papel" last 15 minutes, like the others (the option "minutes" if not). Options go in files.yaml.',
  ]);
});

test('long files of one meter may follow, repeat or contradict each other', async () => {
  const day = (date: string, value: number) =>
    ['start,kwh', ...Array.from({ length: 24 }, (_, hour) => `${date} ${hour}:00,${value}`)].join(' / ');
  const files = {
    'readings/PI 02.csv': day('2025-06-02', 2),
    'readings/PI 03.csv': day('2025-06-01', 1),
    'readings/PI 04.csv': day('2025-06-02', 2),
  };
  expect(kwh(await readCase(folder(files)), 'PI')).toEqual([...Array(24).fill(1), ...Array(24).fill(2)]);
  await expect(readCase(folder({ ...files, 'readings/PI 05.csv': day('2025-06-01', 3) }))).rejects.toThrow(
    /^24 faults/,
  );
});

test('a meter may be under any header, or go by its serial number in its own file', async () => {
  const read = await readCase(
    folder({
      'readings/all.csv': `Nombre,start,minutes,kwh / pi,${T0},5,1 / papel,${T0},5,2`,
      'readings/acero.csv': `Medidor,start,minutes,kwh / 4X7731,${T0},5,3`,
    }),
  );
  expect(['PI', 'papel', 'acero'].flatMap((meter) => kwh(read, meter))).toEqual([1, 2, 3]);
  expect(read.notes).toEqual([`readings/acero.csv: The meter "4X7731" is "acero", by the file's name.`]);
});

describe('in a folder that has every meter', () => {
  const ALL = { 'readings/PI.csv': TWO, 'readings/acero.csv': TWO, 'readings/papel.csv': TWO };

  test('a spare meter, a near miss and a file of no rows are noted', async () => {
    const { notes, readings } = await readCase(
      folder({
        ...ALL,
        'readings/later.csv': 'meter,start,kwh',
        'readings/more.csv': `meter,start,kwh / acero2,${T0},1`,
        'readings/spare.csv': TWO,
      }),
    );
    expect(notes.join('\n')).toMatch(/no readings[^]*1 row of "acero2"[^]*2 rows of "spare"/);
    expect([...readings.meters].sort()).toEqual(['PI', 'acero', 'papel']);
  });

  test.each([`meter,start,kwh,revision / acerro,${T0},5,1`, `start,kwh,revision / ${T0},5,1`])(
    'a correction that reaches no meter is refused: %s',
    async (rows) => {
      await expect(readCase(folder({ ...ALL, 'readings/fix.csv': rows }))).rejects.toThrow(
        /^readings\/fix.csv: .* is not in the contract/,
      );
    },
  );
});

test('what is left out is noted', async () => {
  const { notes } = await readCase(
    folder({
      'readings/all.csv': `meter,start,kwh / vecino,${T0},1`,
      'readings/foto.jpg': 'x',
      'notice.yaml': '[]',
      'ctcp.csv': `region,start,price / ORIZABA,${T0},1`,
    }),
  );
  expect(notes.join('\n')).toMatch(
    /notice.yaml: Not read[^]*foto.jpg: Not read[^]*name it as "zone"[^]*Left out 1 row of "vecino"/,
  );
});

test('a document that looks garbled is noted under its name', async () => {
  const dir = folder({ 'readings/PI.csv': TWO });
  writeFileSync(join(dir, 'notices.yaml'), Buffer.from('# Fundici\xa2n', 'latin1'));
  expect((await readCase(dir)).notes).toEqual([expect.stringMatching(/^notices.yaml: .*"Fundici¢n"/)]);
});

test('files.yaml gives options by file, folder or pattern', async () => {
  const read = await readCase(
    folder({
      'files.yaml': [
        'readings: {unit: MWh}',
        'readings/ion*: {meter: PI, stamps: end, kwh: KWH_REC}',
        'readings/old.csv: {ignore: true}',
        'indices/general.csv: {index: [ippme, ippom]}',
        'ctcp: {zone: orizaba}',
      ].join(' / '),
      'readings/ion-1.csv': `Fecha,KWH_REC,KWH_ENT / ${T0},1,0 / ${T1},2,0`,
      'readings/old.csv': 'nonsense',
      'indices/general.csv': 'Periodos,INPP / 2025/04,101.5',
      'indices/ippmb.csv': 'Periodos,INPP / 2025/04,99',
      'ctcp/a.csv':
        'Fecha: 01/Junio/2025 / Hora,Zona de Carga,Precio Zonal ($/MWh) / 1,LEON,1 / 1,ORIZABA,500',
    }),
  );
  expect(kwh(read, 'PI')).toEqual([1000, 2000]);
  expect(read.readings.extent('PI')!.toMs).toBe(Date.parse(`${T1}-06:00`));
  expect(read.prices.indices).toEqual([
    { month: '2025-04', indices: { ippme: '101.5', ippom: '101.5', ippmb: '99' } },
  ]);
  expect(read.prices.ctcp).toEqual([{ region: 'Oriente', startMs: Date.parse(`${T0}-06:00`), price: '0.5' }]);
});

test('a pattern matches whole names', () => {
  const patterns = ['readings/', 'Readings/A.csv', '*.csv', 'readings/*', 'read', 'readings/a', '*.xlsx'];
  expect(patterns.filter((pattern) => matches(pattern, 'readings/a.csv'))).toEqual(patterns.slice(0, 4));
});

test.each<[Record<string, string>, RegExp]>([
  [
    { 'readings/acero.csv': TWO, 'readings/b.csv': `meter,start,kwh,minutes / acero,${T1},3,5` },
    /^readings\/b.csv, row 2: "acero" has two values for .*: 3 kWh, over 5 minutes here, and 2 kWh, over 15 minutes in readings\/acero.csv, row 3/,
  ],
  [
    { 'readings/PI.csv': `${TWO}x`, 'indices.csv': 'month,ippme / 2025-06,y' },
    /indices.csv, row 2: ippme is "y"[^]*readings\/PI.csv, row 3: kwh is "2x"/,
  ],
  [
    { 'readings/export.csv': TWO },
    /^readings\/export.csv: .* meter "export", which is not in the contract. Its meters are/,
  ],
  [
    { 'readings/a.csv': `meter,start,kwh / acerro,${T0},1` },
    /"acerro" is not in the contract. Did you mean "acero"/,
  ],
  [
    { 'readings/PI.csv': 'Fecha,kwh / 2025-06-01 10:00,1 / 2025-06-01 10:15,1' },
    /stamps: start or stamps: end. Options go in files.yaml/,
  ],
  [
    { 'readings/PI.csv': TWO, 'files.yaml': 'readings/PJ.csv: {}' },
    /^files.yaml, "readings\/PJ.csv": no file matches. Did you mean/,
  ],
  [
    { 'readings/PI.csv': TWO, 'files.yaml': 'readings: {stamp: end}' },
    /unknown option "stamp". Did you mean "stamps"/,
  ],
  [{ 'notices.yaml': '- {kind: sale, month: 2025-13}' }, /^notices.yaml, .*2025-13/],
  [{ 'contract.json': '{}' }, /both "contract.json" and "contract.yaml"/],
])('a folder is refused (%#)', async (files, message) => {
  await expect(readCase(folder(files))).rejects.toThrow(message);
});

test('what is no case is told so', async () => {
  await expect(readCase(join(root, 'absent'))).rejects.toThrow('there is no such folder');
  await expect(readCase(root)).rejects.toThrow('it has no contract.yaml');
});
