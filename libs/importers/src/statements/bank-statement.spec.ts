import { Workbook } from 'exceljs';
import { readBankStatement } from './bank-statement';

const read = (text: string | Buffer, options = {}) =>
  readBankStatement({ name: 'banco', bytes: Buffer.from(text) }, options);
const movements = async (text: string | Buffer, options = {}) =>
  (await read(text, options)).rows.map(({ date, amount }) => `${date} ${amount}`);
const EXPECTED = ['2025-08-01 1250.50', '2025-08-04 -300.00'];

test.each([
  [
    'two columns, titles and totals',
    'Cuenta: 0123\n\nDía,Concepto / Referencia,Cargo,Abono,Saldo\n,SALDO ANTERIOR,,,10.00\n01/08/2025,TOTAL PLAY,,"$1,250.50",1\n04/08/2025,COMISION,300.00,,1\nTotal,,300.00,"1,250.50",\n',
  ],
  [
    'both dates, and dashes',
    'FECHA;FECHA DE OPERACIÓN;DEPÓSITOS;RETIROS\n09/08/2025;01/ago/2025;1.250,50;-\n09/08/2025;04/ago/2025;-;-300,00\n',
  ],
  ["a spreadsheet's day numbers", 'Fecha,Importe\n45870,1250.5\n45873,-300\n'],
  ['signs', 'Fecha,Importe\n2025-08-01 10:15,1250.5\n2025-08-04 11:00,300.00-\n'],
  ['a column of signs', "Fecha,Cargo/Abono,Importe\n'01082025',+,1250.50\n'04082025',-,300.00\n"],
  ['a column of letters', 'Fecha,Naturaleza,Monto\n01/08/25,A,1250.50\n04/08/25,C,300\n'],
  ['amounts under Cargo/Abono', 'Fecha,Tipo,Cargo/Abono\n20250801,SPEI,1250.50\n20250804,CHEQUE,(300.00)\n'],
])('reads %s', async (_, text) => expect(await movements(text)).toEqual(EXPECTED));

test('reads a workbook', async () => {
  const workbook = new Workbook();
  workbook.addWorksheet('Movimientos').addRows([
    ['Fecha', 'Retiros', 'Depósitos'],
    [new Date('2025-08-01'), null, 1250.5],
    [new Date('2025-08-04'), 300],
  ]);
  expect(await movements(Buffer.from(await workbook.xlsx.writeBuffer()))).toEqual(EXPECTED);
});

test('keeps the references and the text', async () => {
  const { rows } = await read(
    "Fecha,Descripción,Referencia,Clave de rastreo,Nombre Ordenante,Abono\n20/08/2025,PAGO  12,0000000,'MBAN01',Cementos,5\n",
  );
  expect(rows).toMatchObject([
    { row: 2, reference: '', trackingKey: 'MBAN01', payer: 'Cementos', concept: 'Cementos PAGO 12' },
  ]);
});

test('names a dated row that has no amount', async () => {
  const { account } = await read('Fecha,Cargo,Abono\n20/08/2025,,5\n21/08/2025,,n/a\n');
  expect(account.assumed.join()).toContain('no amount, and were left out: 3');
});

test('asks whether amounts without signs are all credits', async () => {
  const text = 'Fecha,Importe\n20/08/2025,5\n';
  await expect(read(text)).rejects.toThrow('--only-credits');
  expect(await movements(text, { onlyCredits: true })).toEqual(['2025-08-20 5.00']);
});

test.each([
  ['31/02/2025,,5,MXN', 'is not a date'],
  [',,5,MXN', 'is not a date'],
  ['20/08/2025,5,5,MXN', 'both a charge and a credit'],
  ['20/08/2025,,5O,MXN', '5O'],
  ['20/08/2025,,5.1234,MXN', 'more than two decimals'],
  ['20/08/2025,,5,USD', 'Only pesos'],
])('refuses the row %s', async (row, fault) => {
  await expect(read(`Fecha,Cargo,Abono,Moneda\n19/08/2025,,1.50,MXN\n${row}\n`)).rejects.toThrow(
    new RegExp(`row 3.*${fault}`),
  );
});
