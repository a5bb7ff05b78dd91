import fc from 'fast-check';
import Papa from 'papaparse';
import { adjusting, AWKWARD_NAMES, issued } from '../testing/months';
import { documentsCsv } from './csv';
import { documentFileName, safeFileName, statementFileName } from './names';

const bill = (payer: string) => ({
  payer,
  payee: 'suministrador' as const,
  lines: [],
  subtotal: '-10.00',
  vat: '-1.60',
  total: '-11.60',
});

describe('documents as CSV', () => {
  const read = (csv: string) =>
    Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;

  it('disarms formulas in text, and leaves negative amounts as numbers', () => {
    const rows = read(documentsCsv([...AWKWARD_NAMES, '-2', '@a', 'a,b'].map((name) => issued(bill(name)))));
    expect(rows.map(({ payer }) => payer)).toEqual([
      "'=1+1",
      '<b>x</b>',
      'Peñoles & Cía "Sur"',
      "'-2",
      "'@a",
      'a,b',
    ]);
    expect(rows[0]).toMatchObject({ kind: 'invoice', subtotal: '-10.00', vat: '-1.60', total: '-11.60' });
  });

  it("gives an adjustment's cause and invoice", () => {
    expect(read(documentsCsv([adjusting(bill('a'), 'test-1')]))).toMatchObject([
      { kind: 'adjustment', cause: 'corrected-readings', corrects: 'test-1' },
    ]);
  });
});

describe('file names', () => {
  it('leaves ordinary ones alone', () => {
    expect(documentFileName({ number: 'rio-claro-suministrador-000012' })).toBe(
      'rio-claro-suministrador-000012.xml',
    );
    expect(statementFileName({ contract: 'rio', month: '2024-07' }, 'pdf', 1)).toBe('rio-2024-07.pdf');
    expect(statementFileName({ contract: 'rio', month: '2024-07' }, 'pdf', 2)).toBe('rio-2024-07-v2.pdf');
  });

  it('makes any text safe, and keeps different texts apart', () => {
    const texts = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 300 }),
      fc.constantFrom('../a', '', 'CON', 'nul.x', 'río', 'rio', '-rf'),
    );
    const property = fc.property(texts, texts, (a, b) => {
      expect(safeFileName(a, 'xml')).toMatch(/^(?!con\.|nul\.)\w[\w.-]{0,130}\.xml$/i);
      expect(safeFileName(a, 'xml') === safeFileName(b, 'xml')).toBe(a === b);
    });
    fc.assert(property);
  });
});
