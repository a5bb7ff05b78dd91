import * as z from 'zod';
import { LOAD_COLUMN_NAMES, termsSchema } from '@porteo/regulation';
import { csv, upload, workbook } from '../testing/files';
import { readLoadFile } from './load-file';

const ON_FILE = {
  loads: { '007': { rpu: '012345678901' }, plaza: {}, 'Total Gas': {} },
  socios: { comercial: { name: 'Comercial del Puerto', loads: ['plaza'] } },
};
const read = (content: string | Buffer) =>
  readLoadFile(upload(typeof content === 'string' ? csv(content) : content, 'loads.csv'), ON_FILE);
const rowsOf = async (content: string | Buffer) => (await read(content)).table.rows;

test('every field of a load has a column', () => {
  const leaves = ({ properties }: any, path: string[]): string[] =>
    properties
      ? Object.entries(properties).flatMap(([key, each]) => leaves(each, [...path, key]))
      : [path.join('.')];
  const load = z.toJSONSchema(termsSchema.in.shape.loads.valueType, { io: 'input', unrepresentable: 'any' });
  expect([...LOAD_COLUMN_NAMES].sort()).toEqual([...leaves(load, []), 'id', 'socio'].sort());
});

test('a table as people keep it', async () => {
  const { table, codedAssumed } = await read(
    [
      'Anexo IB-H;;',
      'No.;Punto de Carga;Socio;RPU;Tarifa;División;Capacidad Convenida de Porteo (MW);Prioridad;Demanda Límite kW;Participación (%);Nivel de tensión;Fecha de baja',
      '1;Max Shop;COMERCIAL DEL PUERTO;98765432109;GDMTH;Oriente;1,5;1;300;62,5;Alta y media tensión;18/06/2027',
      '2;7;-;12345678901;DIT;Bajío;0,25;2;;37,5;AT;',
      ';Suma;;;;;1,75;;300;100;;',
    ].join(' / '),
  );
  expect(table.rows).toEqual([
    {
      ...{ id: 'Max Shop', socio: 'comercial', rpu: '098765432109', tariff: 'GDMTH', region: 'Oriente' },
      ...{ capacityKw: '1500', priority: '1', firstLimitKw: '300', selfSupplyShare: '0.625' },
      ...{ levels: ['high', 'medium'], supplyEnd: '2027-06-18' },
    },
    {
      ...{ id: '007', rpu: '012345678901', tariff: 'DIT', region: 'Bajío', capacityKw: '250' },
      ...{ priority: '2', selfSupplyShare: '0.375', levels: ['high'] },
    },
  ]);
  expect(codedAssumed.map(({ code }) => code)).toEqual([
    'loads-zeros-restored',
    'loads-ids-respelled',
    'rows-passed-over',
    'columns-not-read',
  ]);
});

test("a workbook's numbers, percentages and dates", async () => {
  const header = ['id', 'rpu', 'meter', 'Pérdidas', 'selfSupplyShare', 'distribution.fixed.pricesOf', 'C.P.'];
  const book = await workbook(
    { Cargas: [header, ['plaza', 710863081136, 42, 0.021, 1, new Date('2024-09-01'), 6600]] },
    ({ worksheets: [sheet] }) => {
      sheet.getCell('C2').numFmt = '000000';
      sheet.getCell('D2').numFmt = sheet.getCell('E2').numFmt = '0.0%';
    },
  );
  expect(await rowsOf(book)).toEqual([
    {
      ...{ id: 'plaza', rpu: '710863081136', meter: '000042', 'distribution.lossPercent': '2.1' },
      ...{ selfSupplyShare: '1', 'distribution.fixed.pricesOf': '2024-09', 'tax.postalCode': '06600' },
    },
  ]);
});

test.each([
  ['a first row like one of units', 'id,socio / plaza,- / Total Gas,comercial', ['plaza', 'Total Gas']],
  ['a row of units', 'id,Capacidad / ,MW / plaza,2', ['plaza']],
  ['a sum without a label', 'id,capacityKw / plaza,2 / 007,3 / ,5', ['plaza', '007']],
  ['the header again', 'id,tariff / plaza,DIT / id,tariff / 007,DIT', ['plaza', '007']],
  ['RPUs in place of ids', 'RPU,Prioridad / 12345678901,2', ['007']],
])('%s', async (_, text, ids) => {
  expect((await rowsOf(text)).map(({ id }) => id)).toEqual(ids);
});

test.each([
  ['id,rpu / plaza,7.10863E+11', 'row 2, column "rpu": a spreadsheet took "7.10863E+11" for a number'],
  ['id,capacityKw / plaza,mucho', 'row 2, column "capacityKw": the cell is "mucho"'],
  ['id,region / plaza,#N/A', `"#N/A" is a spreadsheet's error`],
  ['id,capacityKw / plaza,2 / 007,3 / ,4', 'row 4, column "id": is empty'],
  ['id,priority / plaza,1 / plaza,2', 'row 3, column "id": the load "plaza" is in row 2 too'],
  ['id,socio / plaza,comercal', 'no socio "comercal". Did you mean "comercial"?'],
  ['id,Demanda Limte / plaza,1', 'unknown column "Demanda Limte". Did you mean'],
  ['id,tax.curp / plaza,1', 'unknown column "tax.curp"'],
  ['id,Capacidad (kVA) / plaza,1', 'must be a power in W, kW or MW'],
  ['id,capacityKw,Capacidad / plaza,1,1', 'mean the same'],
  ['id,tariff,region,priority / nueva,DIT,Oriente,1', 'the column "capacityKw" or'],
  ['id,supplyEnd / plaza,01/06/2025', 'could be'],
  ['id,priority', 'no loads under its header'],
])('%s is refused', async (text, fault) => {
  await expect(read(text)).rejects.toThrow(fault);
});

test.each([
  ['Capacidad (k W)', '2', '2'],
  ['Capacidad en megawatts', '2', '2000'],
  ['Capacidad [W]', '2', '0.002'],
  ['capacity_mw', '2', '2000'],
  ['capacityKw', '1.5 MW', '1500'],
  ['supplyEnd', '46556', '2027-06-18'],
  ['distribution.om.pricesOf', 'sep-24', '2024-09'],
])('under %s, %s is %s', async (title, cell, value) => {
  expect(Object.values((await rowsOf(`id,${title} / plaza,${cell}`))[0])).toEqual(['plaza', value]);
});

test('two sheets of loads are not joined', async () => {
  const rows = [
    ['id', 'capacityKw'],
    ['plaza', 1],
  ];
  await expect(read(await workbook({ 2024: rows, 2025: rows }))).rejects.toMatchObject({ option: 'sheet' });
});
