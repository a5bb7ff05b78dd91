import fc from 'fast-check';
import { upload } from '../testing/files';
import { LikeRows } from './like-rows';
import { scanMeterFile } from './scan';

afterEach(() => jest.restoreAllMocks());

/** All that a lenient reading tells of a file. */
async function outcomeOf(text: string) {
  const told: unknown[] = [];
  const account = await scanMeterFile(
    upload(text),
    { timeZone: 'America/Mexico_City' },
    {
      onReading: (reading, index, _, row) => told.push([Object.values(reading), index, row.place()].join()),
      onRejected: (index, reason) => told.push([index, reason].join()),
    },
  ).catch((error: Error) => error.message);
  return { told: told.join('\n'), account };
}

const LAYOUTS: [header: string, row: (date: string, time: string, value: string) => string][] = [
  ['start,kwh', (date, time, value) => `2024-${date}T${time},${value}`],
  ['start,kwh,kvarh', (date, time, value) => `2024-${date} ${time}:00-06:00,${value},${value}`],
  [
    'kWh;Medidor;Fecha;Hora',
    (date, time, value) => `${value.replace('.', ',')};a;${date.replace('-', '/')}/2024;${time}`,
  ],
  [
    'Fin|Consumo|Estado',
    (date, time, value) => `${date.replace('-', '/')}/2024 ${time}|${value}|${time < '09' ? 'E' : 'R'}`,
  ],
];
const SLIPS: ((row: string) => string)[] = [
  () => '',
  () => 'Total,12',
  (row) => `${row}\n${row}`,
  (row) => `"${row}`.replace(/[,;|]/, '"$&'),
  (row) => row.replace(/:\d\d/, ':07'),
  (row) => row.replace(/\d\d:/, '24:'),
  (row) => row.replace('-06:00', '-05:00'),
  (row) => row.replace(/\d+[.,]\d+/, '-4'),
  (row) => row.replace(/\d+[.,]\d+/, ''),
  (row) => `${row},9`,
];

function fileOf(layout: number, decimals: number, isReversed: boolean, slips: [number, number][]) {
  const [header, rowOf] = LAYOUTS[layout]!;
  const rows = Array.from({ length: 96 }, (_, at) => {
    const time = new Date(Date.UTC(2024, 2, 4) + at * 1_800_000).toISOString();
    return rowOf(time.slice(5, 10), time.slice(11, 16), (((at * at * 7919) % 1301) / 1.3).toFixed(decimals));
  });
  for (const [at, slip] of slips) rows[at] = SLIPS[slip]!(rows[at]!);
  return `${[header, ...(isReversed ? rows.reverse() : rows)].join('\n')}\n`;
}

test('rows that are taken straight from the text give what they would one by one, faults included', async () => {
  const slips = fc.array(fc.tuple(fc.nat(95), fc.nat(SLIPS.length - 1)), { maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(fc.nat(LAYOUTS.length - 1), fc.nat(4), fc.boolean(), slips, async (...form) => {
      const quick = await outcomeOf(fileOf(...form));
      const without = jest.spyOn(LikeRows, 'of').mockReturnValue(undefined);
      expect(quick).toEqual(await outcomeOf(fileOf(...form)));
      without.mockRestore();
    }),
    { numRuns: 60 },
  );
});

test.each(LAYOUTS.map(([header], layout) => [header, layout] as const))(
  'most rows under "%s" are taken so',
  async (_, layout) => {
    const follow = jest.spyOn(LikeRows.prototype, 'follow');
    const { told } = await outcomeOf(fileOf(layout, 2, false, []));
    expect(told.split('\n')).toHaveLength(96);
    expect(follow.mock.calls.length).toBeLessThan(15);
  },
);
