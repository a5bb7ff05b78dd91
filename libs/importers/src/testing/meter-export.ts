import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { Clock, Decimal } from '@porteo/regulation';
import { workbook } from './files';

/** A meter export: what it holds, and the form in which someone saved it. */
export const meterExports = fc.record({
  // Both changes of the clock, a leap day, a year's end, and days that could be months.
  day: fc.constantFrom(
    '2021-04-03',
    '2021-10-30',
    '2021-03-13',
    '2021-11-06',
    '2020-02-28',
    '2019-12-31',
    '2024-05-01',
    '2024-06-17',
  ),
  days: fc.integer({ min: 1, max: 3 }),
  zone: fc.constantFrom('America/Mexico_City', 'America/Tijuana'),
  minutes: fc.constantFrom(5, 15, 30, 60, 60),
  seed: fc.integer({ min: 1, max: 1e6 }),
  size: fc.constantFrom(2, 900, 40_000),
  decimals: fc.constantFrom(0, 1, 3),
  meters: fc.constantFrom('one', 'column', 'wide'),
  quantity: fc.constantFrom('kWh', 'kWh', 'Wh', 'MWh', 'kW', 'MW', 'register'),
  date: fc.constantFrom('iso', 'dmy', 'mdy', 'dmy2', 'dots', 'spanish', 'english', 'serial'),
  time: fc.constantFrom('24h', 'seconds', '12h', 'offset', 'numbered'),
  apart: fc.boolean(),
  side: fc.constantFrom('start', 'end', 'end 24:00', 'end same day'),
  tellsSide: fc.boolean(),
  newestFirst: fc.boolean(),
  estimates: fc.boolean(),
  mark: fc.constantFrom('.', ','),
  grouped: fc.boolean(),
  separator: fc.constantFrom(',', ';', '\t', '|'),
  padded: fc.boolean(),
  titled: fc.boolean(),
  spanish: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  format: fc.constantFrom('utf8', 'utf8 bom', 'utf16le bom', 'utf16be', 'win1252', 'gzip', 'xlsx'),
});
export type MeterExport = typeof meterExports extends fc.Arbitrary<infer T> ? T : never;

const SPANISH = 'ene feb mar abr may jun jul ago sept oct nov dic'.split(' ');
const ENGLISH = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const [MINUTE, DAY] = [60_000, 86_400_000];

function dateText(wall: number, form: MeterExport['date']): string {
  const [y, m, d] = new Date(wall).toISOString().slice(0, 10).split('-') as [string, string, string];
  return {
    iso: `${y}-${m}-${d}`,
    dmy: `${d}/${m}/${y}`,
    mdy: `${+m}/${+d}/${y}`,
    dmy2: `${d}/${m}/${y.slice(2)}`,
    dots: `${d}.${m}.${y}`,
    spanish: `${d}-${SPANISH[+m - 1]}-${y}`,
    english: `${ENGLISH[+m - 1]} ${+d}, ${y}`,
    serial: String(Math.floor(wall / DAY) + 25_569),
  }[form];
}

function stampCells(form: MeterExport, clock: Clock, startMs: number, isEnd: boolean): string[] {
  if (form.time === 'numbered') {
    const hour = (startMs - clock.startOfDay(clock.dateAt(startMs))) / (60 * MINUTE) + 1;
    return [dateText(clock.wallMs(startMs), form.date), String(hour)];
  }
  const instantMs = startMs + (isEnd ? form.minutes * MINUTE : 0);
  if (form.time === 'offset') return [clock.format(instantMs)];
  const wall = clock.wallMs(instantMs);
  if (form.date === 'serial' && !form.apart)
    return [(wall / DAY + 25_569).toFixed(6).replace('.', form.mark)];
  const closesDay = wall % DAY === 0 && form.side.startsWith('end ') && form.quantity !== 'register';
  const [hour, minute] = [
    Math.floor((wall % DAY) / (60 * MINUTE)),
    new Date(wall).toISOString().slice(14, 16),
  ];
  const half = form.spanish ? (hour < 12 ? 'a. m.' : 'p. m.') : hour < 12 ? 'AM' : 'PM';
  const clockText =
    form.time === '12h'
      ? `${hour % 12 || 12}:${minute} ${half}`
      : `${hour}:${minute}${form.time === 'seconds' ? ':00' : ''}`;
  const cells = [
    dateText(closesDay ? wall - DAY : wall, form.date),
    closesDay && form.side === 'end 24:00' ? '24:00' : clockText,
  ];
  return form.apart ? cells : [cells.join(' ')];
}

function numberText(value: Decimal, { mark, grouped }: MeterExport): string {
  const [whole, fraction] = value.toFixed().split('.') as [string, string?];
  const digits = grouped ? whole.replace(/\B(?=(\d{3})+$)/g, mark === '.' ? ',' : '.') : whole;
  return fraction ? digits + mark + fraction : digits;
}

/** The file, the options that its owner would give, and the readings that it holds in the form of `linesOf`. */
export async function writeExport(given: MeterExport) {
  const form =
    given.time === 'numbered' && (given.minutes !== 60 || given.quantity === 'register')
      ? { ...given, time: '24h' as const }
      : given;
  const { quantity, minutes, spanish } = form;
  const clock = Clock.of(form.zone);
  const meters = form.meters === 'one' ? ['m'] : ['PI', 'Fundición'];
  const isRegister = quantity === 'register';
  const fromMs = clock.startOfDay(form.day);
  const toMs = clock.startOfDay(new Date(Date.parse(form.day) + form.days * DAY).toISOString().slice(0, 10));
  let state = form.seed;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const perKwh = {
    kWh: 1,
    Wh: 1000,
    MWh: 0.001,
    kW: 60 / minutes,
    MW: new Decimal(60 / minutes).div(1000),
    register: 1,
  }[quantity];
  const registers = meters.map(() => new Decimal(1e7).minus(form.size * 10));
  const expected = meters.map((): string[] => []);
  const rows: string[][] = [];
  const addRows = (stamp: string[], values: Decimal[], flag: string) => {
    const [cells, flags] = [values.map((value) => numberText(value, form)), form.estimates ? [flag] : []];
    if (form.meters !== 'column') rows.push([...stamp, ...cells, ...flags]);
    else rows.push(...meters.map((meter, at) => [meter, ...stamp, cells[at]!, ...flags]));
  };
  if (isRegister) addRows(stampCells(form, clock, fromMs, false), registers, 'R');
  for (let startMs = fromMs; startMs < toMs; startMs += minutes * MINUTE) {
    const kwh = meters.map(() => new Decimal((form.size * (0.5 + random())).toFixed(form.decimals)));
    const stamp = stampCells(form, clock, startMs, isRegister || form.side !== 'start');
    kwh.forEach((value, at) => {
      expected[at]!.push(
        `${meters[at]} ${clock.format(startMs).replace(/:00(?=[+-])/, '')} ${minutes} ${value}`,
      );
      registers[at] = registers[at]!.plus(value).mod(1e7);
    });
    if (form.estimates && !isRegister && random() < 0.2)
      addRows(
        stamp,
        kwh.map(() => new Decimal(7)),
        spanish ? 'Estimada' : 'E',
      );
    addRows(stamp, isRegister ? registers : kwh.map((value) => value.times(perKwh)), spanish ? 'Real' : 'R');
  }
  if (form.newestFirst) rows.reverse();
  const unit = isRegister ? (spanish ? 'acumulado (kWh)' : 'cumulative kWh') : `(${quantity})`;
  const stampWidth = stampCells(form, clock, fromMs, false).length;
  const header = [
    ...(form.meters === 'column' ? [spanish ? 'MEDIDOR' : 'Meter ID'] : []),
    ...(stampWidth === 1
      ? [spanish ? 'Fecha y hora' : 'Timestamp']
      : spanish
        ? ['Día', 'Hora']
        : ['DATE', 'HOUR']),
    ...(form.meters === 'wide' ? meters : [spanish ? 'Energía' : 'Value']).map((name) => `${name} ${unit}`),
    ...(form.estimates ? [spanish ? 'Tipo' : 'Quality'] : []),
  ];
  const table = form.titled
    ? [['Compañía, S.A.; reporte'], ['Fecha:', '01/02/2024'], [], header, ...rows, [], ['Total', '1']]
    : [header, ...rows];
  const stamps =
    form.tellsSide && form.time !== 'numbered'
      ? form.side === 'start'
        ? ('start' as const)
        : ('end' as const)
      : undefined;
  return {
    bytes: await encode(table, form),
    options: { timeZone: form.zone, stamps },
    expected: expected.flat(),
  };
}

async function encode(
  table: string[][],
  { format, separator, padded, lineEnd }: MeterExport,
): Promise<Buffer> {
  if (format === 'xlsx') return workbook({ Hoja1: table });
  const cell = (text: string) => (text.includes(separator) ? `"${text}"` : text);
  const text = table
    .map((row) => row.map(cell).join(padded ? `${separator} ` : separator) + lineEnd)
    .join('');
  return format === 'gzip'
    ? gzipSync(text)
    : iconv.encode(text, format.split(' ')[0]!, { addBOM: format.endsWith('bom') });
}
