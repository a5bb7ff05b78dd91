import { readFileSync } from 'node:fs';
import { readCfeStatement, readTheirStatement } from '@porteo/importers';
import { LIMITS } from '../../libs/importers/src/limits';
import { workbookSheets } from '../../libs/importers/src/tables/workbook';
import { APRIL } from './support';

type Rows = (string | number)[][];

async function aprilRows() {
  const [sheet] = await workbookSheets('april', readFileSync(APRIL), LIMITS);
  const rows: Rows = [];
  await sheet.scan((cells) => void rows.push(cells));
  return rows;
}

function asText(rows: Rows, spell: (cell: number) => string = String) {
  const lines = rows.map((cells) =>
    cells.map((cell) => (typeof cell === 'number' ? spell(cell) : cell)).join(';'),
  );
  return { name: 'abril.csv', bytes: Buffer.from(lines.join('\r\n'), 'latin1') };
}

test.each(['es-MX', 'de-DE'])(
  'its sheet saved as text with the numbers of %s gives the same figures',
  async (locale) => {
    const { statement } = await readCfeStatement(
      asText(await aprilRows(), (cell) => cell.toLocaleString(locale)),
    );
    expect(statement.parts).toEqual((await readCfeStatement(APRIL)).statement.parts);
  },
);

test('a table of pesos is not taken for it', async () => {
  const table = asText([
    ['mes', 'concepto', 'importe'],
    ['2025-04', 'Total', 5],
  ]);
  expect(await readTheirStatement(table)).toMatchObject({ rows: [{ code: 'TOTAL', amount: '5.00' }] });
  await expect(readCfeStatement(table)).rejects.toThrow("abril.csv: this is not CFE's statement");
});

test.each<[string, (rows: Rows) => unknown]>([
  ['row 4: the block "ENERGIA PORTEADA" is missing', (rows) => rows.splice(34, 9)],
  ['row 4: the block "ENERGIA PORTEADA" is missing', (rows) => rows.splice(34, 1)],
  ['the block "ENERGIA NORMAL" has no row for "DJ16_605991592024_TEXTIL', (rows) => rows.splice(28, 1)],
  ['the row "ACFE" is missing', (rows) => rows.splice(12, 1)],
  ['row 20: "KWH Punta" is "n/d"', (rows) => (rows[19][4] = 'n/d')],
  ['row 20: "KW Base" is ', (rows) => (rows[19][7] = '')],
  ['is also in row 18', (rows) => rows.splice(18, 0, rows[17])],
  ['the column "KVARH" is missing', (rows) => (rows[4][11] = 'otra')],
  [
    'row 65: this is of 2025-05, and the statement begins with 2025-04',
    (rows) => (rows[64][0] = 'Mayo del 2025 Período: 2'),
  ],
  ['part 1 of 2025-04', (rows) => rows.splice(0, 61)],
  ['part 1 ("Período: 1") is there twice', (rows) => (rows[64][0] = rows[3][0])],
])('refuses with %s', async (reason, damage) => {
  const rows = await aprilRows();
  damage(rows);
  await expect(readCfeStatement(asText(rows))).rejects.toThrow(reason);
});
