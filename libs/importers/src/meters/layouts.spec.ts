import { gzipSync } from 'node:zlib';
import { csv, linesOf, upload, workbook, zipOf } from '../testing/files';
import { readMeterFile } from './meter-file';
import type { MeterContext, MeterOptions } from './options';

type Options = MeterOptions & MeterContext;

const [T0, T1, T2] = ['2024-06-17T00:00', '2024-06-17T00:15', '2024-06-17T00:30'];
const at = (time: string, rest: string, meter = 'm') => `${meter} ${time}-06:00 ${rest}`;
const ONE_TWO = [at(T0, '15 1'), at(T1, '15 2')];
const range = (length: number, first = 0) => Array.from({ length }, (_, i) => first + i);
const clock = (minute: number) => `${Math.floor(minute / 60)}:${`${minute % 60}`.padStart(2, '0')}`;
const notesOf = async (file: string | Buffer, options?: Options) =>
  (await readMeterFile(upload(file), options)).account.assumed.join('\n');

/** The same rows as text, and as a workbook with true numbers. */
async function expectBothWays(rows: string, expected: string[], options: Options = {}) {
  const cells = rows
    .split(' / ')
    .map((row) => row.split(',').map((cell) => (/^\d+$/.test(cell) ? +cell : cell)));
  expect(await linesOf(csv(rows), options)).toEqual(expected);
  expect(await linesOf(await workbook({ Hoja1: cells }), options)).toEqual(expected);
}

test.each<[string, Options?]>([
  [`start,Read Value,Read Type / ${T0},4,Active Import Interval (kW) / ${T1},8,Active Import Interval (kW)`],
  [`Inicio,Concepto,Valor / ${T0},Demanda en kW,4 / ${T1},Demanda en kW,8`],
  [`Inicio,Valor,UM / ${T0},1000,Wh / ${T1},2000,Wh`],
  [`Inicio,Valor, / ${T0},4,kW / ${T1},8,kW`],
  [`Inicio,kWh,Contratada / ${T0},1,500 kW / ${T1},2,500 kW`],
  [`No. de servicio,Cuenta,Inicio,Planta / 77,12,${T0},1 / 77,12,${T1},2`],
  [`XYZ,SiteId,start,Planta / 400123,7,${T0},1 / 400123,7,${T1},2`],
  [`Circuito,Inicio,Valor leído / 3,${T0},1 / 3,${T1},2`],
  [`Meter ID,Meter Name,start,kwh / m,Norte,${T0},1 / m,Norte,${T1},2`],
  [`start,kwh,Version,Duration / ${T0},1,v2.1,whole / ${T1},2,v2.1,whole`],
  [`start,kwh,Tipo,kvarh / ${T0},1,Normal,N/D / ${T1},2,Festivo,-`],
  [`start,kwh,Duración / ${T0},1,00:15:00 / ${T1},2,15 minutos`],
  [`start,kwh,Duration / ${T0},1,900 / ${T1},2,900`],
  [`start,kwh,Time zone / ${T0},1,Centro / ${T1},2,Centro`, { timeZone: 'America/Mexico_City' }],
  [`start,kwh / ${T0},1,revisado / ${T1},2`],
  [`Válido,start,kwh / sí,${T0},1 / 1,${T1},2 / no,${T2},9999`],
  [`start,kwh,Estado / ${T0},1,OK / ${T1},2,OK / ${T2},-1,Inválido`],
  [`start,kwh,Quality / ${T0},1,Good / ${T1},2,Good / ${T2},0,Bad`],
  [`start,kwh,Calidad / ${T0},1,V / ${T1},2,V / ${T2},0,I`],
  [`start,kwh,Error / ${T0},1,0 / ${T1},2,0 / ${T2},0,1`],
  [`start,kwh,Notas / ${T0},1,no estimada / ${T1},2, / ${T2},7,dato no válido`],
  [`start,kwh / ${T0},1 / ${T1},2 / ,3`],
  [`Fecha,Hora,kWh / 17/06/2024,00:00,1 / 17/06/2024,00:15,2 / 17/06/2024,,3 / ,,3`],
  [`Period,kWh / ${T0}/${T1},1 / ${T1}/${T2},2`],
  ['Periodo,kWh / 17/06/2024 00:00 a 17/06/2024 00:15,1 / 17/06/2024 00:15 a 17/06/2024 00:30,2'],
  ['Intervalo,kWh / 17/06/2024 00:00-00:15,1 / 17/06/2024 00:15-00:30,2'],
  ['Desde - Hasta,kWh / de 17-jun-24 0:00 hasta 0:15,1 / de 17-jun-24 0:15 hasta 0:30,2'],
  ['From/To,kWh / 6/17/2024 12:00 AM – 6/17/2024 12:14 AM,1 / 6/17/2024 12:15 AM – 6/17/2024 12:29 AM,2'],
  [`Period,kWh / ${T0}:00-06:00 - ${T1}:00-06:00,1 / ${T1}:00-06:00 - ${T2}:00-06:00,2`],
  ['Date,Time,kWh / 6/17/2024,12:00 AM - 12:15 AM,1 / 6/17/2024,12:15 AM - 12:30 AM,2'],
  [`${T0},1 / ${T1},2`, { unit: 'kWh' }],
  ['Reporte / 17/06/2024,00:00,127,4 / 17/06/2024,00:15,127,8', { kwh: '4', unit: 'kW' }],
  [`m,${T0},${T1},1 / m,${T1},${T2},2`, { kwh: '4' }],
  [`start,variable,value / ${T0},Voltage,127 / ${T0},kWh,1 / ${T1},Voltage,127 / ${T1},kWh,2`],
  [`Inicio,Canal,kWh / ${T0},1,9 / ${T0},3,1 / ${T1},1,9 / ${T1},3,2`, { kwh: '3' }],
])('%s', (rows, options = {}) => expectBothWays(rows, ONE_TWO, options));

test.each([
  `start,kwh,Observaciones / ${T0},1,cambio de turno / ${T1},2,Lectura estimada por falla`,
  `start,kwh,Comments / ${T0},1, / ${T1},2,"Estimated (no real read)"`,
  `start,kwh,Read type / ${T0},1,Actual read / ${T1},2,Estimated read`,
  `start,kwh / ${T0},1 / ${T1},2,interpolado`,
])('an estimate is told by a remark: %s', async (rows) => {
  expect(await linesOf(csv(rows))).toEqual([at(T0, '15 1'), at(T1, '15 2 E')]);
});

test('a space may group thousands', async () => {
  expect(await linesOf(csv(`start;kwh / ${T0};1\u00a0114,98 / ${T1};1 214,5`))).toEqual([
    at(T0, '15 1114.98'),
    at(T1, '15 1214.5'),
  ]);
});

test.each([
  ',Horas,kWh / 2024-06-17,23:45,1 / 2024-06-18,00:00,2 / ,00:15,3',
  'Fecha,Hora,kWh / 17/06/2024 / ,23:45,1 / 18/06/2024 / ,00:00,2 / ,00:15,3',
  'Hora,kWh / lunes 17 de junio de 2024 / 23:45,1 / martes 18 de junio de 2024 / 00:00,2 / 00:15,3',
  'Date: 6/17/2024 / Time,kWh / 23:45,1 / Date: 6/18/2024 / Time,kWh / 00:00,2 / 00:15,3',
  'Time,kWh / 2024-06-17 23:45,1 / 2024-06-18,2 / 00:15,3 / 00:30,4 / 00:45,5',
])('a date may be given once a day: %s', async (rows) => {
  expect((await linesOf(csv(rows), { stamps: 'start' })).slice(0, 3)).toEqual([
    at('2024-06-17T23:45', '15 1'),
    at('2024-06-18T00:00', '15 2'),
    at('2024-06-18T00:15', '15 3'),
  ]);
});

test.each([
  `Inicio,Canal,Valor / ${T0},kWh E,5 / ${T0},kWh R,1 / ${T0},kVARh,2 / ${T1},kWh E,6 / ${T1},kWh R,0 / ${T1},kVARh,3`,
  `start,value,unit,flow / ${T0},2,kvarh,Delivered / ${T1},3,kvarh,Delivered / ${T0},1,kWh,Received / ${T1},0,kWh,Received / ${T0},5,kWh,Delivered / ${T1},6,kWh,Delivered`,
  `Medidor,Inicio,Concepto,Cantidad / m,${T1},Activa entregada (kW),24 / m,${T0},Activa entregada (kW),20 / m,${T0},Activa recibida (kW),4 / m,${T1},Activa recibida (kW),0 / m,${T0},Reactiva (kvar),8 / m,${T1},Reactiva (kvar),12`,
])('a row for each channel: %s', (rows) =>
  expectBothWays(rows, [at(T0, '15 5 r1 q2'), at(T1, '15 6 r0 q3')]),
);

describe('a column for each hour', () => {
  const values = range(24, 1).map((hour) => hour % 5);
  const day = (date: string, rest = '') =>
    values.map((kwh, hour) => at(`${date}T${clock(hour * 60).padStart(5, '0')}`, `60 ${kwh}${rest}`));

  test.each([
    range(24, 1).join(),
    range(24).join(),
    range(24, 1)
      .map((hour) => `H${hour}`)
      .join(),
    range(24, 1)
      .map((hour) => `Hora ${hour} (kWh)`)
      .join(),
    range(24)
      .map((hour) => clock(hour * 60))
      .join(),
    range(24, 1)
      .map((hour) => clock((hour % 24) * 60))
      .join(),
    range(24)
      .map((hour) => `${hour % 12 || 12} ${hour < 12 ? 'AM' : 'PM'}`)
      .join(),
    range(24)
      .map((hour) => `${hour}-${hour + 1}`)
      .join(),
  ])('%s', (hours) =>
    expectBothWays(
      `Consumo horario / Fecha,${hours},Total / 17/06/2024,${values},50 / 18/06/2024,${values},50 / Total,${values},100`,
      [...day('2024-06-17'), ...day('2024-06-18')],
    ),
  );

  test('in any order, over a row of units', () =>
    expectBothWays(
      `${range(24, 1).reverse()},Fecha / ${Array(24).fill('Wh')} / ${values.map((kwh) => kwh * 1000).reverse()},2024-06-17`,
      day('2024-06-17'),
    ));

  test('is a column for each meter, where the rows have times', async () => {
    const file = csv(
      `start,${range(24, 1).map((number) => `P${number}`)} / ${T0},${values} / ${T1},${values}`,
    );
    expect(await linesOf(file, { meter: 'P2' })).toEqual([at(T0, '15 2', 'P2'), at(T1, '15 2', 'P2')]);
  });

  test('and a row for each channel', () =>
    expectBothWays(
      `Meter,Date,Unit,${range(24, 1)} / m,2024-06-17,kWh,${values} / m,2024-06-17,kvarh,${Array(24).fill(7)}`,
      day('2024-06-17', ' q7'),
    ));

  test('or quarter, with an empty cell as a gap', async () => {
    const file = csv(`Valores en kW / Date,${range(96, 1)} / 2024-06-17,4,8,,${Array(93).fill(4)}`);
    const lines = await linesOf(file);
    expect([lines.length, ...lines.slice(0, 2)]).toEqual([95, ...ONE_TWO]);
    expect(await notesOf(file)).toMatch('Left as gaps: 1 cell');
  });

  test.each(['', '0'])('has "%s" under the hours that a day lacks', async (none) => {
    const rows = `2021-04-04,${values.slice(1)},${none},${none} / 2021-10-30,${values},${none} / 2021-10-31,${values},9`;
    const lines = await linesOf(csv(`Fecha,${range(25, 1)} / ${rows}`));
    expect([lines.length, lines.at(-1)]).toEqual([23 + 24 + 25, at('2021-10-31T23:00', '60 9')]);
  });
});

describe('rows of one minute', () => {
  const rows = (header: string, minutes: number[], value: (minute: number) => number) =>
    csv(`${header} / ${minutes.map((minute) => `17/06/2024 ${clock(minute)},${value(minute)}`).join(' / ')}`);
  const FIVES = [at('2024-06-17T23:50', '5 10'), at('2024-06-17T23:55', '5 10')];

  test.each([
    rows('Inicio,kWh', range(10, 1430), () => 2),
    rows('Fin,kW', range(10, 1431), () => 120),
    rows('Fecha,kWh acumulado', range(11, 1430), (minute) => minute * 2),
  ])('are added up (%#)', async (file) => expect(await linesOf(file)).toEqual(FIVES));

  test('make the length that is asked for, and a gap where one is missing', async () => {
    const file = rows(
      'Inicio,kWh',
      range(30).filter((minute) => minute !== 20),
      () => 2,
    );
    expect(await linesOf(file, { minutes: 15 })).toEqual([at(T0, '15 30')]);
    expect(await notesOf(file)).toMatch('1 interval with a minute missing');
  });
});

describe('a ZIP of files', () => {
  const [first, second] = [csv(`start,minutes,kwh / ${T0},15,1`), csv(`start;minutes;kwh / ${T1};15;2`)];

  test('is read file by file, each named by its path', async () => {
    const bytes = await zipOf({
      'acero 2024-05.csv': first,
      'acero/junio.csv.gz': gzipSync(second),
      'Fundición.xlsx': await workbook({
        Hoja1: [
          ['start', 'minutes', 'kwh'],
          [T0, 15, 7],
        ],
      }),
      '__MACOSX/._acero.csv': '\0',
      'informe.pdf': '%PDF',
    });
    const acero = [at(T0, '15 1', 'acero'), at(T1, '15 2', 'acero')];
    expect(await linesOf(bytes)).toEqual([at(T0, '15 7', 'Fundición'), ...acero]);
    expect(await linesOf(bytes, { meter: 'acero' })).toEqual(acero);
    expect(await notesOf(bytes)).toMatch('Files not read, being no tables: "informe.pdf"');
  });

  test('may be all of one meter', async () => {
    expect(await linesOf(await zipOf({ 'x.csv': first, 'y.csv': second }), { meter: 'm' })).toEqual(ONE_TWO);
  });

  test('is refused with the file and the row, or the limit', async () => {
    const refusal = async (files: Record<string, string | Buffer>, limits?: Options['limits']) =>
      linesOf(await zipOf(files), { limits }).catch((error: Error) => error.message);
    const padded = gzipSync(first + '\n'.repeat(3000));
    expect(await refusal({ 'a.csv': first, 'b.csv': second.replace(';2', ';x') })).toMatch(
      'm.csv/b.csv, row 2',
    );
    expect(await refusal({ 'a.pdf': '' })).toMatch('holds no CSV or XLSX file');
    expect(await refusal({ 'a.zip': await zipOf({ 'a.csv': first }) })).toMatch(
      /a.zip: this is a ZIP.*Unpack it/,
    );
    expect(await refusal({ 'a.gz': padded, 'b.gz': padded }, { unpackedBytes: 5000 })).toMatch(
      'limit of 5000 bytes',
    );
    expect(await refusal({ 'a.csv': first, 'b.csv': first, 'c.csv': first }, { rows: 2 })).toMatch(
      'limit of 2 rows',
    );
  });
});

test.each<[string, RegExp, Options?]>([
  [`start,kwh / ${T0},5 / ${T1},6 / ,7`, /row 4: the row has no date and time/],
  [
    `start,A kWh,B kW / ${T0},1,2 / ${T1},1,2`,
    /--meter names "C", and the columns are for "A", "B"/,
    { meter: 'C' },
  ],
  [
    `meter,start,kwh / a,${T0},1 / a,${T1},1`,
    /only meter is "a"/,
    { meter: 'b', knownMeter: (name) => (/^[ab]$/.test(name) ? name : undefined) },
  ],
  [`start,canal,valor / ${T0},kWh,1 / ${T0},kvarh,1`, /--kwh names "kWh rec"/, { kwh: 'kWh rec' }],
  [`start,valor,unidad / ${T0},1,kWh / ${T1},1,MWh`, /row 3: .*no row of "kWh"/],
  [`start,valor,unidad / ${T0},1,kWh / ${T1},1,kW / ${T2},1,kWh`, /row 3: .*no row of "kWh"/],
  [`start,valor,unidad / ${T0},1,kvarh / ${T1},1,kvarh`, /none holds active energy/],
  [`start,valor,unidad / ${T0},1,kWh / ${T0},1,kvarh / ${T1},1,`, /row 4: the row names no channel or unit/],
  [`start,valor,unidad / ${T0},1,kWh / ${T1},1,kWh / ${T2},1,kvarh`, /row 4: .*do not pair/],
  [`start,kwh,nota / ${T0},1,real; antes estimada`, /does not tell whether the reading is real/],
  [`start,kwh,valid / ${T0},1,0 / ${T1},1,0`, /no reading is left/],
  [
    'start,kwh / 2025-11-02 00:00,1 / 2025-11-02 01:00,2 / 2025-11-02 01:00,3',
    /row 4: .*--time-zone(?!.*revision)/,
  ],
  ['Fecha,Hora,kWh / 2025-11-02,1,1 / 2025-11-02,15,2 / 2025-11-02,15,3', /two values.*revision/],
  ['start,kwh / 2024-12-06T23:45,1 / 13/06/2024 00:00,1', /swapped the day and the month/],
  [
    `start,kwh / ${range(96)
      .map((i) => `17/06 ${clock(i * 15)},1`)
      .join(' / ')}`,
    /^m.csv, row 2: "17\/06 0:00" has no year.*found 96 times, down to row 97.$/,
  ],
])('is refused (%#)', (rows, message, options = {}) =>
  expect(linesOf(csv(rows), options)).rejects.toThrow(message),
);
