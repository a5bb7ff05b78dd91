import type { Document } from '@porteo/kernel';
import { ReadingBook } from '@porteo/metering';
import { billsOf, firstOpening } from '@porteo/regulation';
import { settleWithSocios, socioStatementsOf } from '@porteo/socios';
import { cfdiOf } from './cfdi/cfdi';
import { socioPdf, socioWorkbook, statementPdf, statementWorkbook } from './render';
import { aCase, aLoad, closed, issued } from './testing/months';
import { allOf, pdfPages, readWorkbook, readXml } from './testing/read-back';

const taxpayer = (rfc: string, name: string) => ({ rfc, name, regime: '601', postalCode: '06600' });

/** `norte` has the load `a`, which is wheeled 800 kW all June, and `austral` has the stores. */
function june(stores: number, price: Document = { kind: 'discount', percent: 10 }) {
  const ids = Array.from({ length: stores }, (_, place) => `tienda${place}`);
  const { contract, prices, readingsThrough } = aCase({
    terms: {
      tax: { permisionario: taxpayer('PPP010101AAA', 'PLANTA') },
      loads: Object.fromEntries(ids.map((id, place) => [id, aLoad({ priority: place + 2, capacityKw: 77 })])),
      socios: {
        norte: { name: 'Aceros del Norte', loads: ['a'], price, tax: taxpayer('NNN010101AAA', 'NORTE') },
        austral: {
          name: 'Comercial Austral',
          loads: ids,
          price: { kind: 'fixed', amount: 1.2345, index: 'none' },
          wheeling: 'passed-through',
        },
      },
    },
    kw: { PI: 9000, a: 800, ...Object.fromEntries(ids.map((id) => [id, 70])) },
  });
  const readings = new ReadingBook();
  for (const reading of readingsThrough('2025-06')) readings.offer(reading);
  const report = closed([
    settleWithSocios(contract, { month: '2025-06', readings, prices }, firstOpening(contract)),
  ]);
  const { terms, statement, invoices } = report;
  const billed = { ...statement, status: 'closed' as const, version: 1, invoices, adjustments: [] };
  const figures = { withoutPlant: '1000.00', normalSupply: '100.00', charged: '800.00', saving: '100.00' };
  const earlier = ['2024-12', '2025-05'].map((month) => ({ month, socios: { norte: figures } }));
  return { report, norte: { terms, statement: socioStatementsOf(billed, terms, earlier).get('norte')!() } };
}

const textOf = async (pdf: Buffer) => (await pdfPages(pdf)).map((page) => page.replace(/\s+/g, ' '));

test("a socio's first page has its saving for the month, the year and in all", async () => {
  const [first] = await textOf(await socioPdf(june(2).norte));
  for (const figure of [
    '$1,420,500.00',
    '$500.00',
    '$1,278,000.00',
    '$142,000.00',
    '$142,100.00',
    '$142,200.00',
    '$1,482,480.00',
  ])
    expect(first).toContain(figure);
});

test('a socio that paid more than it would alone is told so', async () => {
  const [first] = await textOf(await socioPdf(june(1, { kind: 'fixed', amount: 3, index: 'none' }).norte));
  expect(first).toContain('Este mes paga $308,000.00 más');
});

test("nothing in a socio's statement is another's", async () => {
  const { report, norte } = june(2);
  const book = await readWorkbook(await socioWorkbook(norte));
  const all = JSON.stringify([
    norte.statement,
    await textOf(await socioPdf(norte)),
    book.workbook.worksheets.map((sheet) => sheet.getSheetValues()),
  ]);
  expect(all).toContain('Aceros del Norte');
  expect(all).not.toMatch(/austral|tienda|1\.2345/i);
  expect(all.replace(/,/g, '')).not.toContain(String(Number(report.statement.socios!.austral.charged)));
});

test("the contract's PDF leads with the socios, and gives each of many loads a row", async () => {
  const { report } = june(60);
  const pages = await textOf(await statementPdf(report));
  expect(pages[0]).toMatch(
    /Totales por socio.*Aceros del Norte.*Comercial Austral.*El mes del permisionario/,
  );
  const annex = pages.findIndex((page) => page.includes('Anexo: importes por carga'));
  expect(pages.slice(0, annex).join()).not.toContain('tienda');
  expect(
    pages
      .slice(annex)
      .join()
      .match(/tienda59/g),
  ).toHaveLength(3);
  expect(pages.length).toBeLessThan(12);
  const book = await readWorkbook(await statementWorkbook(june(1).report));
  expect(book.rows('Socios')[0].Ahorro).toBe(142_000);
});

test("a socio's CFDI is issued by the permisionario", () => {
  const { terms, statement } = june(1).report;
  const [norte, austral] = billsOf(statement.lines, terms.vatPercent)
    .slice(-2)
    .map((bill) => cfdiOf(issued(bill), terms));
  const xml = readXml(norte.xml);
  expect([allOf(xml, 'Emisor')[0].Rfc, allOf(xml, 'Receptor')[0].Rfc, norte.warnings]).toEqual([
    'PPP010101AAA',
    'NNN010101AAA',
    [],
  ]);
  expect(austral.warnings).toMatchObject([{ message: expect.stringContaining('socios.austral.tax') }]);
});
