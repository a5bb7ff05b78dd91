import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { Clock, Decimal } from '@porteo/kernel';
import { layouts, rearrange } from './export-layouts';
import { workbook, zipOf } from './files';

/** A meter export: what it holds, and the form in which someone saved it. */
const forms = fc.record({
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
  quantity: fc.constantFrom('kWh', 'kWh', 'Wh', 'MWh', 'kW', 'MW', 'register', 'register', 'register'),
  date: fc.constantFrom('iso', 'dmy', 'mdy', 'dmy2', 'dots', 'spanish', 'english', 'serial'),
  time: fc.constantFrom('24h', 'seconds', '12h', 'offset', 'numbered'),
  layout: layouts,
  registerFault: fc.constantFrom('none', 'stray 0', 'lost digit', 'replaced', 'daily restart'),
  zipped: fc.constantFrom(false, false, false, true),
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
export type MeterExport = typeof forms extends fc.Arbitrary<infer T> ? T : never;
export const meterExports = forms.map(feasible);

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
  if (form.layout === 'ranges') {
    const ends = [false, true].map((end) => stampCells({ ...form, layout: 'rows' }, clock, startMs, end));
    return [ends.join(form.spanish ? ' a ' : ' to ')];
  }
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

/** What each layout leaves no choice in. */
function feasible(given: MeterExport): MeterExport {
  const { layout, date, time, meters } = given;
  const quantity = given.quantity === 'register' ? 'kWh' : given.quantity;
  const oneValue = { quantity, meters: meters === 'wide' ? 'column' : meters } as const;
  const written = {
    date: date === 'serial' ? 'iso' : date,
    time: time === 'numbered' ? '24h' : time,
  } as const;
  const forced: Partial<Record<typeof layout, Partial<MeterExport>>> = {
    ranges: { ...written, quantity, apart: false, side: 'start' },
    'date once': { apart: true, time: time === 'offset' ? '24h' : time },
    minutes: { ...written, quantity: 'kW', minutes: 5, days: 1, meters: 'one', estimates: false },
    'unit column': oneValue,
    'channel rows': { ...oneValue, estimates: false },
    'hour columns': { ...oneValue, time: 'numbered', minutes: 60, estimates: false, newestFirst: false },
    'no header': { ...written, quantity, meters: 'one', estimates: false, titled: false },
    'bare sum': { quantity, estimates: false },
  };
  const form = { ...given, ...forced[layout] };
  if (form.quantity !== 'register' || form.size < 100) form.registerFault = 'none';
  if (form.time === 'numbered' && (form.minutes !== 60 || form.quantity === 'register')) form.time = '24h';
  return form;
}

/** The file, the options that its owner would give, and the readings that it holds in the form of `linesOf`. */
export async function writeExport(form: MeterExport) {
  const { layout, registerFault } = form;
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
  const registers = meters.map(
    () => new Decimal(registerFault === 'daily restart' ? 0 : 1e7 - form.size * 10),
  );
  const stepMs = minutes * MINUTE;
  // Well after the roll-over, whose own step would be lost with a fault beside it.
  const faultMs = fromMs + (16 + (form.seed % 5)) * stepMs;
  let sum = new Decimal(0);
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
    const restarts =
      registerFault === 'daily restart' && startMs > fromMs && clock.wallMs(startMs) % DAY === 0;
    const strays = /stray|lost/.test(registerFault);
    const isReplaced = registerFault === 'replaced' && startMs === faultMs;
    const isGap = restarts || isReplaced || (strays && (startMs === faultMs || startMs === faultMs + stepMs));
    kwh.forEach((value, at) => {
      const line = `${meters[at]} ${clock.format(startMs).replace(/:00(?=[+-])/, '')} ${minutes} ${value}`;
      if (!isGap) expected[at]!.push(layout === 'channel rows' ? `${line} q1` : line);
      const before = restarts ? new Decimal(0) : registers[at]!.plus(isReplaced ? form.size * 50 : 0);
      registers[at] = before.plus(value).mod(registerFault === 'daily restart' ? Infinity : 1e7);
    });
    const shown = isRegister ? registers : kwh.map((value) => value.times(perKwh));
    const divisor = registerFault === 'stray 0' ? Infinity : 10;
    const values = strays && startMs === faultMs ? shown.map((value) => value.div(divisor).floor()) : shown;
    sum = Decimal.sum(sum, ...(form.meters === 'wide' ? values.slice(0, 1) : values));
    if (form.estimates && !isRegister && random() < 0.2)
      addRows(
        stamp,
        kwh.map(() => new Decimal(7)),
        spanish ? 'Estimada' : 'E',
      );
    if (layout !== 'minutes') addRows(stamp, values, spanish ? 'Real' : 'R');
    for (let minute = 0; layout === 'minutes' && minute < minutes; minute++)
      addRows(
        stampCells({ ...form, minutes: 1 }, clock, startMs + minute * MINUTE, form.side !== 'start'),
        values,
        '',
      );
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
  const stampAt = form.meters === 'column' ? 1 : 0;
  const parts = {
    unit: quantity,
    spanish,
    stampAt,
    valueAt: stampAt + stampWidth,
    sum: numberText(sum, form),
  };
  const body = rearrange([header, ...rows], layout, parts);
  const table = form.titled
    ? [['Compañía, S.A.; reporte'], ['Fecha:', '01/02/2024'], [], ...body, [], ['Total', '1']]
    : body;
  const bytes = await encode(table, form);
  const stamps =
    form.tellsSide && form.time !== 'numbered'
      ? form.side === 'start'
        ? ('start' as const)
        : ('end' as const)
      : undefined;
  return {
    bytes: form.zipped ? await zipOf({ 'm.csv': bytes }) : bytes,
    options: {
      timeZone: form.zone,
      stamps,
      ...(layout === 'no header' && quantity !== 'register' && { unit: quantity }),
      ...(registerFault !== 'none' && { blanks: 'gap' as const }),
    },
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
