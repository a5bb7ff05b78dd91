import { statementWorkbook } from '../render';
import {
  aCase,
  AWKWARD_NAMES,
  busyCase,
  closed,
  disputed,
  restated,
  startingOn,
  steps,
} from '../testing/months';
import { calculate, readWorkbook } from '../testing/read-back';
import { column } from './sheet';
import { translateFormula } from './translate';
import { xlsxOf } from './xlsx';

const checksOf = (rows: Record<string, any>[]) =>
  rows.filter((row) => row['Estado de cuenta']?.includes('debe ser 0')).map((row) => row.Dato);

describe('the workbook', () => {
  const report = restated();
  let book: Awaited<ReturnType<typeof readWorkbook>>;
  beforeAll(async () => {
    book = await readWorkbook(await statementWorkbook(report));
  });

  it("has the documents' totals as numbers, and their dates as dates", () => {
    expect(book.rows('Documentos')).toMatchObject(
      [...report.invoices, ...report.adjustments].map(({ number, subtotal, vat, total }) => ({
        Número: number,
        Subtotal: Number(subtotal),
        IVA: Number(vat),
        Total: Number(total),
        Emisión: new Date('2025-08-05T00:00Z'),
      })),
    );
  });

  it('works every line out again from its inputs, and every total from its lines', () => {
    const lines = book.rows('Conceptos');
    expect(lines.map((line) => line.Importe)).toEqual(
      report.statement.lines.map(({ amount }) => Number(amount)),
    );
    expect(lines.map((line) => line.Clave)).toEqual(
      expect.arrayContaining(['PEE3', 'COM', 'NS_POWER_FACTOR']),
    );
    lines.forEach((line, i) => expect(calculate(book.workbook, 'Conceptos', `G${i + 2}`)).toBe(line.Importe));
    book.rows('Pagos').forEach((row, i) => {
      expect(calculate(book.workbook, 'Pagos', `F${i + 2}`)).toBe(row.Total);
      expect(calculate(book.workbook, 'Pagos', `G${i + 2}`)).toBe(row.Total);
    });
  });

  it('has a detail that adds up to the energies', () => {
    const detail = book.rows('Detalle');
    expect(detail).toHaveLength(31 * 288);
    const puntaW = detail
      .filter((row) => row['Periodo: sur'] === 'Punta')
      .reduce(
        (total, row) =>
          total + row['Faltante (W): sur'] + row['Porteada (W): sur'] + row['Complementaria (W): sur'],
        0,
      );
    expect((puntaW / 12_000).toFixed(3)).toBe(report.statement.loads.sur!.measuredKwh.punta);
    expect(checksOf(book.rows('Resumen'))).toEqual([0, 0, 0, 0]);
  });

  it('accounts for an amount that was agreed', async () => {
    const { workbook } = await readWorkbook(await statementWorkbook(disputed()));
    expect(['F2', 'G2', 'H2', 'I2'].map((cell) => calculate(workbook, 'Conceptos', cell))).toEqual([
      1000, 1500, -500, 0,
    ]);
  });

  it('shows a statement that its detail does not bear out', async () => {
    const { flows } = busyCase().settle('2025-07').at(-1)!;
    const { rows } = await readWorkbook(await statementWorkbook({ ...report, flows }));
    expect(checksOf(rows('Resumen'))[1]).toBeGreaterThan(0);
  });

  it.each(AWKWARD_NAMES)('holds %s as text, and in no formula', (name) => {
    expect(book.rows('Energías').flatMap((row) => [row.Punto, row['Nombre del punto']])).toContain(name);
    for (const sheet of book.workbook.worksheets.filter((each) => each.name !== 'Detalle')) {
      expect(
        (sheet.getSheetValues().flat() as any[]).filter((cell) => cell?.formula?.includes(name)),
      ).toEqual([]);
    }
  });

  it('tells the repeated hour apart by its offset', async () => {
    const month = closed(aCase({ terms: startingOn('2018-10-01'), kw: { PI: 500 } }).settle());
    const detail = (await readWorkbook(await statementWorkbook(month))).rows('Detalle');
    const repeated = detail.filter((row) =>
      row['Inicio del intervalo'].toISOString().startsWith('2018-10-28T01:30'),
    );
    expect(repeated.map((row) => row['Desfase de UTC (horas)'])).toEqual([-5, -6]);
  });

  it('ends the detail of a provisional month at its gap', async () => {
    const gapped = aCase({ kw: { PI: 500, a: steps(900, { '2025-06-03': undefined }) } });
    const { rows } = await readWorkbook(
      await statementWorkbook(closed(gapped.settle('2025-06', { provisional: true }))),
    );
    expect(rows('Detalle')).toHaveLength(2 * 288);
    expect(rows('Resumen')).toContainEqual({ 'Estado de cuenta': 'Estado', Dato: 'PROVISIONAL' });
  });
});

describe("a statement's formula in a spreadsheet", () => {
  const cells = new Map([
    ['m', 'A1'],
    ['kwh[a) + 1]', 'A2'],
  ]);

  it('tells names from functions and signs', () => {
    expect(translateFormula('ceil(max(m − kwh[a) + 1], (−2.5)) × m)', cells)).toBe(
      'ROUNDUP(ROUND(MAX(A1-A2,(-2.5))*A1,8),0)',
    );
  });

  it.each(['log(m)', 'other', `m${' + m'.repeat(4000)}`])(
    'is left out where it cannot be written',
    (text) => {
      expect(translateFormula(text, cells)).toBeUndefined();
    },
  );
});

describe('an XLSX file', () => {
  it('fails, and does not hang, where a row cannot be made', async () => {
    function* rows() {
      yield [1];
      throw new Error('No row.');
    }
    await expect(xlsxOf([{ name: 'A', columns: [column('a', 9)], rows: rows() }])).rejects.toThrow('No row.');
  });
});
