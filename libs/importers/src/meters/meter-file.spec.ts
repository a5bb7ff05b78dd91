import { gzipSync } from 'node:zlib';
import { encode } from 'iconv-lite';
import { Clock, Refusal } from '@porteo/kernel';
import { csv, linesOf, upload, workbook } from '../testing/files';
import { readMeterFile } from './meter-file';
import { type MeterContext, type MeterOptions, parseMeterOptions } from './options';
import { scanMeterFile } from './scan';

type Options = MeterOptions & MeterContext;

const [T0, T1, T2] = ['2024-06-17T00:00', '2024-06-17T00:15', '2024-06-17T00:30'];
const at = (time: string, rest: string, meter = 'm') => `${meter} ${time}-06:00 ${rest}`;
const ONE_TWO = [at(T0, '15 1'), at(T1, '15 2')];
const quarters = (header: string, values: unknown[]) =>
  csv(
    [
      header,
      ...values.map(
        (value, i) => `${new Date(Date.parse(`${T0}Z`) + i * 900_000).toISOString().slice(0, 16)},${value}`,
      ),
    ].join(' / '),
  );

describe('times', () => {
  test.each([
    'start,kwh / 2024-06-17T06:00Z,1 / 2024-06-17T06:15:00.000Z,2',
    'Timestamp (UTC),kwh / 2024-06-17 06:00,1 / 2024-06-17 06:15,2',
    'start,offset,kwh / 2024-06-17 06:00,UTC,1 / 2024-06-16 23:15,-07:00,2',
    'start,Zona horaria,kwh / 2024-06-16 23:00,America/Tijuana,1 / 2024-06-17 00:15,-6,2',
    'Fecha,Hora,Minutos,kWh / 17/06/2024,0,0,1 / 17/06/2024,0,15,2',
    'timestamp,kwh / 1718604000,1 / 1718604900,2',
    'start,kwh / 202406170000,1 / 202406170015,2',
    'start,kwh / 17/06/2024,1 / 17/06/2024 0:15,2',
    'start,kwh / 45460,1 / 45460.0104,2',
    'start;kwh / lunes, 17 de junio de 2024 12:00 a. m.;1 / lunes, 17 de junio de 2024 12:15 a. m.;2',
    'start,kwh / "June 17th, 2024 12 AM CST",1 / "June 17th, 2024 12:15 AM CST",2',
    'Interval End,kwh / 2024-06-17 00:14:59,1 / 2024-06-17 00:29:59,2',
    'Fecha,Hora inicio,Hora fin,kwh / 17/06/2024,00:00,00:15,1 / ,00:15,00:30,2',
    'end,start,kwh / 2024-06-17 00:15,2024-06-17 00:00,1 / 2024-06-17 00:30,2024-06-17 00:15,2',
    'Fecha,Periodo,kwh / 17/06/2024,00:00 - 00:15,1 / 17/06/2024,00:15 - 00:30,2',
    'Año,Mes,Día,Hora,Minuto,kWh / 2024,Junio,17,0,0,1 / 2024,Junio,17,0,15,2',
    'Fecha: 17/06/2024 / Hora,kWh / 00:00,1 / 00:15,2',
    'Fecha,Hora,kWh / 17/06/2024,0000,1 / 17/06/2024,0015,2',
    'Fecha,Hora (HHMM),kWh / 17/06/2024,0,1 / 17/06/2024,15,2',
    'Date,Time,kWh / 20240617,000000,1 / 20240617,001500,2',
    'Fecha,Inicio,Fin,kWh / 17/06/2024,0000,0015,1 / 17/06/2024,0015,0030,2',
    'start,kwh / 17/06/2024 0000,1 / 2024-06-17T0015,2',
    ',kwh / 2024-06-17 00:00,1 / 2024-06-17 00:15,2',
    'Exportado,Fecha,kwh / 2024-07-01 09:10,2024-06-17 00:00,1 / 2024-07-01 09:10,2024-06-17 00:15,2',
  ])('%s', async (rows) => {
    expect(await linesOf(csv(rows), { timeZone: 'America/Mexico_City' })).toEqual(ONE_TWO);
  });

  test.each([4, 1])('written HHMM, in %i digits or more, run from 5 to 2400', async (digits) => {
    const ends = Array.from({ length: 288 }, (_, i) => Math.floor((i + 1) / 12) * 100 + ((i + 1) % 12) * 5);
    const rows = ends.map((end, i) => `17/06/2024,${`${end}`.padStart(digits, '0')},${i % 7}`);
    const lines = await linesOf(csv(`Fecha,Hora,kWh / ${rows.join(' / ')}`));
    expect([lines.length, lines[0], lines[149], lines[287]]).toEqual([
      288,
      at(T0, '5 0'),
      at('2024-06-17T12:25', '5 2'),
      at('2024-06-17T23:55', '5 0'),
    ]);
    await expect(linesOf(csv(`Fecha,Hora,kWh / ${rows.join(' / ')} / 18/06/2024,0075,1`))).rejects.toThrow(
      /^m.csv, row 290: "18\/06\/2024 0075" is not a real date and time/,
    );
  });

  test('that could be hours or HHMM are told apart by their length', async () => {
    const file = csv('Fecha,Hora,kWh / 17/06/2024,0,1 / 17/06/2024,15,2');
    await expect(linesOf(file)).rejects.toThrow(/could be hours, or times written HHMM.*--minutes/);
    expect(await linesOf(file, { minutes: 15 })).toEqual(ONE_TWO);
    expect((await linesOf(file, { minutes: 60, stamps: 'start' }))[1]).toBe(at('2024-06-17T15:00', '60 2'));
  });

  test('keep the offset that was written, where no zone is given', async () => {
    expect(await linesOf(csv('start,kwh,minutes / 2024-06-17T00:00-07:00,1,60'))).toEqual([
      'm 2024-06-17T00:00-07:00 60 1',
    ]);
  });

  test.each([
    ['01/02/2024 23:45,1 / 01/03/2024 00:00,2', '2024-01-02T23:45'],
    ['01/02/2024 23:45,1 / 02/02/2024 00:00,2', '2024-02-01T23:45'],
    ['24-02-01 23:45,1 / 24-02-02 00:00,2', '2024-02-01T23:45'],
  ])('take their order from how the days follow: %s', async (rows, first) => {
    expect((await linesOf(csv(`start,kwh / ${rows}`)))[0]).toBe(at(first, '15 1'));
  });

  test.each([
    ['Fecha,kwh / 00:00,1 / 01:00,2 / 01:00,3 / 02:00,4', 'start'],
    ['Fecha,kwh / 01:00,1 / 01:00,2 / 02:00,3 / 03:00,4', 'end'],
    ['Fecha,kwh / 01:00,1 / 02:00,2 / 02:00,3 / 03:00,4', 'end'],
  ] as const)('pass through the repeated hour: %s as %s', async (rows, stamps) => {
    const lines = await linesOf(csv(rows.replace(/\d\d:00/g, '2021-10-31 $&')), { stamps });
    expect(lines.map((line) => line.slice(13)).join()).toBe(
      '00:00-05:00 60 1,01:00-05:00 60 2,01:00-06:00 60 3,02:00-06:00 60 4',
    );
  });

  test('of a spring day may be numbered by the clock, without its third hour', async () => {
    const hours = Array.from({ length: 24 }, (_, i) => i + 1).filter((hour) => hour !== 3);
    const lines = await linesOf(
      csv(`Fecha,Hora,Consumo kWh / ${hours.map((hour) => `04/04/2021,${hour},${hour}`).join(' / ')}`),
    );
    expect([lines.length, lines[2], lines[22]]).toEqual([
      23,
      'm 2021-04-04T03:00-05:00 60 4',
      'm 2021-04-04T23:00-05:00 60 24',
    ]);
  });
});

describe('values', () => {
  test.each<[string, string[], Options?]>([
    ['start,K Wh', ['1', '2']],
    ['start,EnergyMWh', ['0.001', '0.002']],
    ['start,PowerKW', ['4', '8']],
    ['start,Watts', ['4000', '8000']],
    ['start,Peak kW', ['4', '8'], { kwh: 'peak kw' }],
    ['start,m,other,Total', ['1,9,10', '2,9,11'], { meter: 'm' }],
    ['start,Energía [kW-hr]', ['1', '2']],
    ['start,kilowatt hora', ['1', '2']],
    ['start,Wh', ['1000', '"2,000.0"']],
    ['start,Potencia MW', ['0.004', '8e-3']],
    ['Valores en MWh / start,valor', ['0.001', '0.002']],
    ['start,Consumo / ,(Wh)', ['1000', '2000']],
    ['start,valor,unidad', ['4,kW', '8,KW']],
    ['start,Demanda (kW),Energía (kWh),Voltaje', ['9,1,127', '9,2,127']],
    ['start,Lectura (kWh),Consumo (kWh)', ['5001,1', '5003,2']],
    ['start,kWh acumulado', ['99998', '99999', '1']],
    ['start,kwh', ['65534', '65535', '1'], { rollover: 65536 }],
    ['start,a,b', ['9,1', '9,2'], { kwh: '3', meter: 'm' }],
    ['start,M,other', ['1,9', '2,9'], { meter: 'm' }],
    ['start,kwh', ['1', '2', 'N/D', ''], { blanks: 'gap' }],
  ])('%s: %j', async (header, values, options = {}) => {
    expect(await linesOf(quarters(header, values), options)).toEqual(ONE_TWO);
  });

  test('are kept to six decimals, rounded half away from zero', async () => {
    expect(await linesOf(quarters('start,kwh', ['1.0000005', '8.4150005']))).toEqual([
      at(T0, '15 1.000001'),
      at(T1, '15 8.415001'),
    ]);
  });

  test('have their channels, also with one column for each meter', async () => {
    const file = quarters('start,PI,,,B-7, / ,kWh ent,kWh rec,kvarh,kWh,kvarh', ['5,1,2,3,4', '5,0,2,,']);
    expect(await linesOf(file)).toEqual([
      at(T0, '15 5 r1 q2', 'PI'),
      at(T1, '15 5 r0 q2', 'PI'),
      at(T0, '15 3 q4', 'B-7'),
    ]);
  });

  test('stand by kind, then by revision, and a repeat is harmless', async () => {
    const rows = `start,kwh,revision,estimated / ${T0},9,0, / ${T0},1,1,no / ${T0},8,2,sí / ${T1},2,,TRUE / ${T1},2,,1`;
    expect(await linesOf(csv(rows))).toEqual([at(T0, '15 1'), at(T1, '15 2 E')]);
  });

  test('of a register leave a gap where a row is missing', async () => {
    const rows = `start,register kWh / ${T0},10 / ${T1},11 / ${T2},13 / 2024-06-17T01:00,20`;
    expect(await linesOf(csv(rows))).toEqual(ONE_TWO);
  });
});

describe('a workbook', () => {
  const date = (time: string) => new Date(`${time}Z`);

  test.each([false, true])('gives its dates, formulas and sheets of data (1904: %s)', async (date1904) => {
    const sheets = {
      Notas: [['Sin datos']],
      Junio: [
        ['Inicio', 'kWh'],
        [date(T0), { formula: '2/2', result: 1 }],
      ],
      Resto: [[], [null, 'Inicio', 'kWh'], [null, date(T1), 2.0000000000000004]],
      Oculta: [
        ['Inicio', 'kWh'],
        [date(T1), 99],
      ],
    };
    const bytes = await workbook(sheets, (book) => {
      book.properties.date1904 = date1904;
      book.getWorksheet('Oculta')!.state = 'hidden';
    });
    expect(await linesOf(bytes, { minutes: 15 })).toEqual(ONE_TWO);
    expect(await linesOf(bytes, { minutes: 15, sheet: 'oculta' })).toEqual([at(T1, '15 99')]);
  });

  test('gives times of day, up to 24:00', async () => {
    const rows = [
      ['Fecha', 'Hora', 'kWh'],
      [date(T0), 95 / 96, 1],
      [date(T0), 1, 2],
    ];
    const bytes = await workbook(
      { Hoja: rows },
      (book) => (book.worksheets[0]!.getColumn(2).numFmt = '[h]:mm'),
    );
    expect(await linesOf(bytes)).toEqual([at('2024-06-17T23:30', '15 1'), at('2024-06-17T23:45', '15 2')]);
  });
});

describe('a code page', () => {
  const named = (meter: string, encoding: string) =>
    readMeterFile(upload(encode(csv(`meter,start,minutes,kwh / ${meter},${T0}Z,15,1`), encoding)));

  test.each(['Fundición', 'ÁLAMO Nº 2', '“Cañón” – año'])('is Windows-1252 for %s', async (meter) => {
    const { readings, account } = await named(meter, 'win1252');
    expect([readings.meters, account.assumed]).toEqual([[meter], []]);
  });

  test.each([
    ['Цех 1', 'win1251'],
    ['Завод', 'koi8-r'],
    ['电表一', 'gbk'],
    ['전력계', 'euc-kr'],
    ['発電所', 'euc-jp'],
  ])('is refused for %s in %s', async (meter, encoding) => {
    await expect(named(meter, encoding)).rejects.toThrow(
      /neither Unicode nor Windows-1252.*Save it as UTF-8/,
    );
  });

  test('that garbles only a title leaves the readings as they are', async () => {
    expect(await linesOf(encode(`Отчёт\n${quarters('start,kwh', [1, 2])}`, 'win1251'))).toEqual(ONE_TWO);
  });

  test.each([
    ['Yucatán', 'cp850', 'Yucat\u00a0n'],
    ['Б1', 'win1251', 'Á'],
    ['ポンプ', 'shift_jis', 'ƒ'],
    ['Fundición', 'cp850', 'Fundici¢n'],
    ['Fundición', 'macintosh', 'Fundici—n'],
  ])('is doubted aloud for %s in %s', async (meter, encoding, word) => {
    expect((await named(meter, encoding)).account.assumed).toEqual([
      expect.stringContaining(`Windows-1252, which gives "${word}"`),
    ]);
  });
});

test.each<[Options['optionsIn'], string, string]>([
  ['flags', '--stamps start or --stamps end.', '(--time-zone if not).'],
  ['query', '?stamps=start or ?stamps=end.', '(the parameter "timeZone" if not).'],
  ['files.yaml', 'stamps: start or stamps: end. Options go in files.yaml.', '"timeZone" if not). Options go'],
])('a remedy is worded for options in %s', async (optionsIn, refusal, assumption) => {
  const file = upload(csv('Fecha,kwh,a --b / 2024-06-17 10:00,1,x / 2024-06-17 10:15,1,x'));
  await expect(readMeterFile(file, { optionsIn })).rejects.toMatchObject({
    message: expect.stringContaining(refusal),
    option: 'stamps',
  });
  expect((await readMeterFile(file, { optionsIn, stamps: 'end' })).account.assumed).toEqual([
    'Columns not read: "a --b".',
    expect.stringContaining(assumption),
  ]);
});

describe('a refusal names the place, the cause and the remedy', () => {
  const rising = Array.from({ length: 20 }, (_, i) => 5000 + i * 7);
  test.each<[string | Buffer, RegExp, Options?]>([
    [
      quarters('start,kwh', [1, 'abc', -2, '']),
      /row 3: kwh is "abc".*\n.*row 4: kwh is "-2".*\n.*row 5: kwh has no value/,
    ],
    [quarters('start,kwh', [...rising, 3e6]), /row 22: .*more than 10 GW/],
    [csv(`start,kwh / ${T0},1 / 20x4-06-17T00:15,1`), /row 3: .* is not a real date/],
    [quarters('start,kwh', ['1', '12,5']), /row 3: it has 3 cells under 2 headers/],
    [quarters('start,kwh', Array(30).fill('x')), /^30 faults[^]*and 10 more$/],
    [
      csv(`start,kwh / ${T0},1 / ${T1},1 / ${T0},2`),
      /row 4: "m" has two values for 2024-06-17T00:00:00-06:00: 2 kWh here, and 1 kWh in m.csv, row 2/,
    ],
    [csv(`start,kwh / ${T0},1 / 2024-02-30T00:00,1`), /row 3: "2024-02-30T00:00" is not a real date/],
    [csv(`start,kwh / ${T0},1 / 2024-06-17T00:07,1`), /row 3: .* not on a 5-minute boundary/],
    [
      csv('start,kwh / 2021-04-04T01:30,1 / 2021-04-04T02:00,1'),
      /row 3: .* does not exist in America\/Mexico_City/,
    ],
    [csv('Fecha,Hora,kWh / 17/06/2024,1,1 / 17/06/2024,25,1'), /row 3: there is no number 25 on 2024-06-17/],
    [
      csv('start,kwh / 01/02/2024 10:00,1 / 01/02/2024 10:15,1'),
      /"01\/02\/2024" could be day first or month first.*--date-order/,
    ],
    [csv('Fecha,kwh / 2024-06-17 10:00,1 / 2024-06-17 10:15,1'), /--stamps start or --stamps end/],
    [csv(`start,kwh / ${T0},1`), /one time alone.*--minutes/],
    [
      csv(
        `start,kwh / ${[0, 5, 10, 15, 20, 25, 30, 45, 60, 75, 90].map((m) => `2024-06-17 ${Math.floor(m / 60)}:${`${m % 60}`.padStart(2, '0')},1`).join(' / ')}`,
      ),
      /row 9: .*mostly 5 minutes apart, and here 15/,
    ],
    [
      csv(`start;kwh / ${T0};1.234 / ${T1};2.345`),
      /"1.234" could be decimal or could separate thousands.*--decimal/,
    ],
    [csv(`start;kwh / ${T0};987 / ${T1};1,002`), /"1,002" could be decimal/],
    [quarters('start,kwh', [...Array(9).fill('208.236'), '"12,5"']), /"208.236" could be decimal/],
    [
      quarters('start,kwh', ['1.5', '2.5', '"3,5"']),
      /row 4: kwh is "3,5", which is not a number where the decimal mark is a point/,
    ],
    [quarters('start,kWh E,kWh R', ['0,5', '0,5']), /"kWh R" holds more energy.*--kwh/],
    [quarters('start,kWh import,kWh export', ['0,5', '0,5']), /could be in any of.*--kwh/],
    [quarters('start,WH3_DEL', [1, 2]), /depending on the meter's scaling.*--unit/],
    [quarters('start,kWh x1000', [1, 2]), /is not plain.*--unit/],
    [quarters('start,Energía (GJ)', [1, 2]), /is not plain/],
    [quarters('start,Demanda', [1, 2]), /does not say its unit/],
    [quarters('start,kwh,kwh_recieved', ['1,0', '1,0']), /"kwh_recieved". Did you mean "kwh_received"/],
    [quarters('start,kwh,revison', ['1,0', '1,0']), /Did you mean "revision"/],
    [quarters('start,kwh', [1, 2]), /--kwh names "kwj".*Did you mean "kwh"/, { kwh: 'kwj' }],
    [quarters('start,kwh,Tipo', ['1,R', '1,X']), /row 3: Tipo is "X"/],
    [quarters('Fecha,kWh', rising), /keeps rising.*--values/],
    [quarters('start,kWh acumulado', [5000, 5010, 3]), /row 4: .*falls from 5010 to 3/],
    [quarters('start,kwh', Array(60).fill('1.250')).slice(0, -3), /row 61: the file seems cut off/],
    [csv(`start,kwh / ${T0},1 / ${T1},"2`), /row 3: a quote is never closed/],
    [gzipSync(quarters('start,kwh', [1, 2])).subarray(0, -6), /m.csv: the compressed file is cut off/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /an XLS workbook/],
    [csv(`${T0},1 / ${T1},2`), /no header was found/],
    ['start,kwh\n', /a header and no readings/],
    ['', /the file is empty/],
  ])('(%#)', async (content, message, options = {}) => {
    await expect(linesOf(content, options)).rejects.toThrow(message);
  });

  test.each<[Options['limits'], RegExp]>([
    [{ fileBytes: 20 }, /file is over the limit of 20 bytes/],
    [{ unpackedBytes: 200 }, /content is over the limit of 200 bytes/],
    [{ rows: 10 }, /limit of 10 rows/],
    [{ columns: 2 }, /limit of 2 columns/],
    [{ rowCharacters: 18 }, /limit of 18 characters/],
    [{ meters: 5 }, /limit of 5 meters/],
    [{ readingBytes: 100 }, /limit of 100 bytes in memory/],
  ])('past the limit %j', async (limits, message) => {
    const bytes = gzipSync(
      quarters(
        'start,meter,kwh',
        rising.map((meter) => `${meter},1`),
      ),
    );
    await expect(linesOf(bytes, { limits })).rejects.toMatchObject({
      kind: 'too-large',
      message: expect.stringMatching(message),
    });
  });

  test('of an option', () => {
    expect(parseMeterOptions({ 'time-zone': 'UTC', unit: 'mwh', minutes: '15' })).toEqual({
      timeZone: 'UTC',
      unit: 'MWh',
      minutes: 15,
    });
    expect(() => parseMeterOptions({ stamp: 'end', unit: 'J' })).toThrow(
      /Did you mean "stamps"[^]*unit: "J" is not one of/,
    );
  });
});

test('a lenient reading hands over each bad row by its index, and goes on', async () => {
  const rows = [
    'meter,start,minutes,kwh,contract',
    `a,${T0},15,1,rio`,
    `a,never,15,1,rio`,
    '',
    `a,${T1},15,x,rio`,
    `a,${T1},7,1,rio`,
    `unknown,${T0},15,1,`,
    `lone,${T0}Z,,1,`,
    `a,${T0},15,2,`,
  ];
  const clockOf = (meter: string) => {
    if (meter === 'unknown') throw new Refusal('no contract names it.');
    return Clock.of('UTC');
  };
  const seen: string[] = [];
  const account = await scanMeterFile(
    upload(rows.join('\n')),
    { clockOf, optionsIn: 'query' },
    {
      onReading: (reading, index, contract) => (seen[index] = `${reading.microKwh} ${contract}`),
      onRejected: (index, reason) => (seen[index] = reason),
    },
  );
  expect(account.rows).toBe(7);
  expect(seen).toEqual([
    '1000000 rio',
    expect.stringContaining('"never" is not a real date'),
    'kwh is "x", which is not a number.',
    expect.stringContaining('minutes is 7'),
    'no contract names it.',
    expect.stringMatching(
      /one time alone.* Add a column "minutes", or give the length with the parameter "minutes"/,
    ),
    '2000000 undefined',
  ]);
});

test('a file of many chunks keeps its accents, its quoted lines and its row numbers', async () => {
  const file = quarters('start,meter,kwh,nota', Array(9000).fill('Fundición,1,"ñ\r\n€"')).replaceAll(
    '"\n',
    '"\r\n',
  );
  const { readings, account } = await readMeterFile(upload(gzipSync(file)));
  expect([readings.meters, account.rows, account.assumed[0]]).toEqual([
    ['Fundición'],
    9000,
    'Columns not read: "nota".',
  ]);
  await expect(linesOf(`${file}${T0},Fundición,x,\n`)).rejects.toThrow('row 18002');
});
