import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseMeterOptions, readMeterFile, standingReadings } from '@porteo/importers';

const FILES = join(__dirname, 'fixtures/meter-files/ordinary');
const EXPECTED: { file: string; args: string[]; right: Record<string, string | number> }[] = JSON.parse(
  readFileSync(join(FILES, 'expected.json'), 'utf8'),
);

async function read(file: string, args: string[]) {
  const flags = args.flatMap((arg, place) => (place % 2 === 0 ? [[arg.slice(2), args[place + 1]]] : []));
  const { readings } = await readMeterFile(join(FILES, file), parseMeterOptions(Object.fromEntries(flags)));
  const all = readings.meters.flatMap((meter) => [...standingReadings(readings, meter)]);
  return {
    readings: all.length,
    totalKwh: String(all.reduce((sum, { microKwh }) => sum + microKwh, 0) / 1e6),
  };
}

const having = (key: string) => EXPECTED.filter(({ right }) => key in right);

test.each(having('readings'))('$file: $shows', async ({ file, args, right }) => {
  expect(await read(file, args)).toEqual(right);
});

test.each(having('refusedOrAtMostKwh'))('$file, with gaps allowed: $shows', async ({ file, args, right }) => {
  const { totalKwh } = await read(file, [...args, '--blanks', 'gap']);
  expect(Number(totalKwh)).toBeLessThanOrEqual(Number(right.refusedOrAtMostKwh));
  expect(Number(totalKwh)).toBeGreaterThan(Number(right.refusedOrAtMostKwh) * 0.9);
});

test.each(having('refusalNames'))('$file: $shows', async ({ file, args, right }) => {
  await expect(read(file, args)).rejects.toThrow(String(right.refusalNames));
});
