import { Clock } from '@porteo/kernel';
import { upload, workbook } from '../testing/files';
import { readMonth } from '../values/months';
import { readCtcp } from './ctcp';
import { readIndices } from './indices';
import { readTariffs } from './tariffs';

const file = (rows: string, name = 'p.csv') => upload(`${rows.replaceAll(' / ', '\n')}\n`, name);

test.each([
  '2025-06',
  '2025/6',
  '06/2025',
  '202506',
  '2025M06',
  'jun-25',
  'jun.-25',
  '25-Jun',
  'Junio de 2025',
  '2025 June',
])('the month %s', (text) => expect(readMonth(text)).toBe('2025-06'));

describe('tariffs', () => {
  const ROW = {
    month: '2025-06',
    tariff: 'GDMTH',
    region: 'Bajío',
    charges: { base: '1.25', fijo: '1244.7', fri: '0.3' },
  };

  test.each([
    'month,tariff,region,base,fijo,fri,punta / 2025-06,GDMTH,Bajío,1.25,1244.7,0.3,',
    'Tarifas 2025 / AÑO;MES;REGIÓN;TARIFA;Base ($/kWh);Cargo fijo;FRI / 2025;Junio;Bajío;GDMTH;$ 1,25;$1.244,7;30% / Fuente: CFE',
    'Mes,Tarifa,División,Base ($/MWh),Fijo,fri / 45809,GDMTH,Bajío,1250,"1,244.7 MXN",0.3',
    'month,tariff,region,base,fijo,fri / 2025-06,GDMTH,Bajío,1.25,, / 2025-06,gdmth,BAJIO,1.250,1244.7,0.3',
    '[{"month":"2025-06","tariff":"GDMTH","region":"Bajío","base":1.25,"fijo":"1244.7","fri":0.3,"punta":null}]',
  ])('%s', async (rows) => {
    expect((await readTariffs(file(rows))).rows).toEqual([ROW]);
  });

  test('as parsed JSON, and as a workbook with dates and percentages', async () => {
    const { charges, ...key } = ROW;
    expect((await readTariffs([{ ...key, ...charges, base: 1.25 }])).rows).toEqual([ROW]);
    const rows = [
      ['Mes', 'Base', 'Fijo', 'FRI'],
      [new Date('2025-06-01'), 1.25, 1244.7, 0.3],
    ];
    const bytes = await workbook({ Hoja: rows }, (book) => (book.worksheets[0]!.getCell('D2').numFmt = '0%'));
    expect((await readTariffs(upload(bytes), { tariff: 'GDMTH', region: 'Bajío' })).rows).toEqual([ROW]);
  });

  test.each([
    [
      'month,tariff,region,base,puntaa / 2025-06,T,R,1,2',
      /row 1: unknown column "puntaa". Did you mean "punta"/,
    ],
    ['month,tariff,base / 2025-06,T,1', /no column "region"/],
    [
      'month,tariff,region,base,fijo / 2025-13,T,R,1,1 / 2025-06,T,R,x,-1',
      /row 2: "2025-13" is not a month[^]*row 3: base is "x"[^]*row 3: fijo is "-1"/,
    ],
    ['month,tariff,region,base / 2025-06,T,R,9018', /base is "9018", outside 0 to 500/],
    [
      'month,tariff,region,base / 2025-06,T,R,1 / 2025-06,t,r,2',
      /row 3: base of "t" in "r" for 2025-06 is 2 here, and 1 in p.csv, row 2/,
    ],
    ['month,tariff,region,base / 05/06/2025,T,R,1', /day first or month first/],
    ['[{"month":"2025-06"},3]', /row 2: "3" is not an object/],
  ])('are refused: %s', async (rows, message) => {
    await expect(readTariffs(file(rows))).rejects.toThrow(message);
  });
});

describe('indices', () => {
  test.each(['01/02/2025;103,357 / 01/03/2025;104,036', '2/1/2025;103.357 / 3/1/2025;104.036'])(
    'take a date for the month that it begins: %s',
    async (rows) => {
      expect((await readIndices(file(`month;ippme / ${rows}`))).rows).toEqual([
        { month: '2025-02', indices: { ippme: '103.357' } },
        { month: '2025-03', indices: { ippme: '104.036' } },
      ]);
    },
  );

  test("are known by INEGI's titles, past its footnotes", async () => {
    const header =
      'Periodos,INPP > 333 Fabricación de maquinaria y equipo /f1,INPP > 331 Industrias metálicas básicas /f1';
    const { rows } = await readIndices(
      file(`INEGI / ${header} / 2025/02 /p1,101.5,N/E / Notas: / /p1 Cifras preliminares`),
    );
    expect(rows).toEqual([{ month: '2025-02', indices: { ippme: '101.5' } }]);
  });

  test("of one series need the file's name or an option", async () => {
    const rows = 'Periodos,INPP general / 2025/02,101.5';
    await expect(readIndices(file(rows))).rejects.toThrow('with --index');
    expect((await readIndices(file(rows, 'IPPOM 2025.csv'))).rows[0]!.indices).toEqual({ ippom: '101.5' });
    expect((await readIndices(file(rows), { ippmb: '2' })).rows[0]!.indices).toEqual({ ippmb: '101.5' });
    await expect(readIndices(file('month,ippme / 2025-02,0'))).rejects.toThrow('An index is above 0');
  });
});

describe('the CTCP', () => {
  const lines = async (rows: string, options = {}) =>
    (await readCtcp(file(rows), options)).rows.map(
      ({ region, startMs, price }) => `${region} ${Clock.of('America/Mexico_City').format(startMs)} ${price}`,
    );
  const HEADER = 'Fecha,Hora,Zona de Carga,Precio Zonal ($/MWh),Componente energia ($/MWh)';
  const REPORT = `${HEADER} / 2021-10-31,1,ORIZABA,604.26,1 / 2021-10-31,25,ORIZABA,-12.5,1 / 2021-10-31,1,LEON,1,1`;

  test("comes from one zone of CENACE's report, through a day of 25 hours", async () => {
    expect(await lines(REPORT, { zone: 'Orizaba', region: 'Oriente' })).toEqual([
      'Oriente 2021-10-31T00:00:00-05:00 0.60426',
      'Oriente 2021-10-31T23:00:00-06:00 -0.0125',
    ]);
  });

  test('comes from one JSON row', async () => {
    const { rows } = await readCtcp([{ region: 'Oriente', start: '2025-06-01T05:00-06:00', price: '1.234' }]);
    expect(rows).toEqual([{ region: 'Oriente', startMs: Date.parse('2025-06-01T11:00Z'), price: '1.234' }]);
  });

  test.each([
    [REPORT, { zone: 'Orisaba' }, /Did you mean "ORIZABA"/],
    [REPORT, { region: 'Oriente' }, /with --zone/],
    ['region,start,price / R,2025-06-01T00:00,604.26', {}, /row 2: .*--unit MWh/],
    ['region,start,price / R,2025-06-01T00:30,1', {}, /row 2: the time is not on the hour/],
    [
      'region,start,price / R,2025-06-01T00:00,1 / R,2025-06-01T00:00,2',
      {},
      /row 3: .* is 2 here, and 1 in p.csv, row 2/,
    ],
    [
      'Fecha: 02/Abril/2025 / Hora,Zona,Precio Zonal / 1,A,1 / Fecha: 03/Abril/2025 / 2,A,1',
      {},
      /row 4: another report begins/,
    ],
  ])('is refused (%#)', async (rows, options, message) => {
    await expect(lines(rows, options)).rejects.toThrow(message);
  });
});

test('a region in a Cyrillic code page is refused, and never stored garbled', async () => {
  const bytes = Buffer.from('month,tariff,region,base\n2025-06,DIT,\xd1\xe5\xe2\xe5\xf0,1\n', 'latin1');
  await expect(readTariffs({ name: 't.csv', bytes })).rejects.toThrow('Save it as UTF-8.');
});
