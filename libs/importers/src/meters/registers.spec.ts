import { linesOf, upload } from '../testing/files';
import { readMeterFile } from './meter-file';
import type { MeterOptions } from './options';
import { scanMeterFile } from './scan';

const HOUR = 3_600_000;
const hourly = (values: unknown[], header = 'kWh acumulado', from = '2025-05-13T00:00Z') =>
  [
    `Fecha fin,${header}`,
    ...values.map(
      (value, i) => `${new Date(Date.parse(from) + i * HOUR).toISOString().slice(0, 16)},${value}`,
    ),
    '',
  ].join('\n');
const course = (first: number, step: number, length = 13) =>
  Array.from({ length }, (_, i) => first + i * step);
const having = (values: number[], changes: Record<number, number>) =>
  values.map((value, i) => changes[i] ?? value);
const kwhOf = async (file: string, options?: MeterOptions) =>
  (await linesOf(file, options)).map((line) => Number(line.split(' ')[3]));

const STEADY = course(61_200, 400);
const DAILY = [0, ...course(400, 400, 24), ...course(400, 400, 24)];

describe.each<[string, number[], RegExp, number]>([
  ['shows a stray 0', having(STEADY, { 5: 0 }), /row 7: .*shows 0 between 62800 and 63600/, 10],
  ['shows 0 for hours', having(STEADY, { 4: 0, 5: 0, 6: 0 }), /shows 0 between 62400 and 64000/, 8],
  ['shows 0 again and again', having(STEADY, { 2: 0, 5: 0, 8: 0, 11: 0 }), /shows 0/, 4],
  ['shows 0 just short of its full scale', having(course(95_000, 400), { 11: 0 }), /shows 0/, 10],
  [
    'ends on 0 just short of its full scale',
    having(course(95_400, 400), { 12: 0 }),
    /falls from 99800 to 0/,
    11,
  ],
  ['begins on a stray 0', having(STEADY, { 0: 0 }), /jumps from 0 to 61600/, 11],
  ['loses a digit', having(STEADY, { 5: 6320, 6: 6360 }), /shows 6320/, 9],
  ['gains a digit', having(STEADY, { 5: 632_000 }), /shows 632000/, 10],
  ['shows all nines', having(course(10, 400), { 1: 99_999 }), /shows 99999/, 10],
  ['has one digit too high', having(STEADY, { 5: 65_200 }), /shows 65200/, 10],
  [
    'is replaced by a higher one',
    [...STEADY, ...course(88_000, 400)],
    /row 15: .*jumps from 66000 to 88000/,
    24,
  ],
  ['is replaced by a lower one', [...STEADY, ...course(15, 400)], /falls from 66000 to 15/, 24],
  ['restarts each day near a power of ten', DAILY, /falls from 9600 to 400, as a counter that restarts/, 47],
  ['restarts each day at dawn', [...DAILY.slice(19), ...DAILY.slice(1, 9)].filter(Boolean), /restarts/, 35],
])('a register that %s', (_, values, message, sound) => {
  test('is refused', () => expect(linesOf(hourly(values))).rejects.toThrow(message));

  test('gives only its sound steps where gaps are allowed', async () => {
    expect(await kwhOf(hourly(values), { blanks: 'gap' })).toEqual(Array(sound).fill(400));
  });

  test('gives no more in a lenient reading', async () => {
    const kwh: number[] = [];
    const onReading = ({ microKwh }: { microKwh: number }) => kwh.push(microKwh / 1e6);
    await scanMeterFile(upload(hourly(values)), {}, { onReading, onRejected: () => undefined });
    expect(kwh).toEqual(Array(sound).fill(400));
  });
});

test.each(['Lectura', 'kWh'])(
  'a faulty register under "%s" is not taken for interval energy',
  async (header) => {
    await expect(linesOf(hourly(having(STEADY, { 5: 0 }), header))).rejects.toThrow(/shows 0|keeps rising/);
    await expect(
      linesOf(
        hourly(
          DAILY.map((value) => value / 2),
          header,
        ),
      ),
    ).rejects.toThrow(/restarts|keeps rising/);
  },
);

test('a stray 0 is no roll-over, even where one is declared', async () => {
  await expect(linesOf(hourly(having(STEADY, { 5: 0 })), { rollover: 100_000 })).rejects.toThrow(/shows 0/);
});

test.each([97_700, 98_000])('a roll-over from %i is read', async (first) => {
  expect(await kwhOf(hourly(course(first, 400).map((value) => value % 100_000)))).toEqual(
    Array(12).fill(400),
  );
});

test('a plant that starts and stops is read, with what it receives now and then', async () => {
  const steps = [0, 0, 1, 0, 0, 2, 9000, 9500, 9400, 0, 0, 1];
  let total = 500;
  const rows = [0, ...steps].map((step, i) => `${(total += step)},${i < 11 ? 7 : 90}`);
  expect(await kwhOf(hourly(rows, 'kWh ent acumulado,kWh rec acumulado'))).toEqual(steps);
});

test('a lone peak is noted, and beyond ten times the rest needs the greatest power', async () => {
  const peaked = (size: number) => hourly(STEADY.map((value, i) => value + (i > 5 ? size : 0)));
  expect((await readMeterFile(upload(peaked(2000)))).account.assumed.join()).toMatch(
    /well above its other steps/,
  );
  await expect(linesOf(peaked(2000), { maxKw: 1000 })).rejects.toThrow(/jumps/);
  await expect(linesOf(peaked(9000))).rejects.toThrow(/--max-kw/);
  expect((await kwhOf(peaked(9000), { maxKw: 10_000 }))[5]).toBe(9400);
});

test('the greatest power bounds interval energy too', async () => {
  await expect(linesOf(hourly([5, 11], 'kWh'), { maxKw: 10 })).rejects.toThrow(
    /row 3: the reading averages 11 kW/,
  );
});
