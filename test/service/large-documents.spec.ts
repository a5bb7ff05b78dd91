import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { cfdiOf, statementPdf, statementWorkbook } from '@porteo/documents';
import { Decimal, type Document, energyKwh, sum } from '@porteo/kernel';
import { ReadingBook } from '@porteo/metering';
import { differencesOf, firstOpening } from '@porteo/regulation';
import { settleWithSocios } from '@porteo/socios';
import { numberText } from '../../libs/documents/src/spanish/format';
import { aCase, adjusting, aLoad, closed, steps } from '../../libs/documents/src/testing/months';
import {
  allOf,
  calculate,
  pdfPages,
  readWorkbook,
  readXml,
} from '../../libs/documents/src/testing/read-back';
import { porteo, scratch } from '../support/cli';
import { startService } from '../support/service';
import { BASE, EXAMPLE, loadExample } from './example';

const idsOf = (count: number) => Array.from({ length: count }, (_, at) => `t${at}`);

/** A June that is wet and then dry. Every third store uses less than its minimum, and some share a substation. */
function june(stores: number, terms: Document = {}) {
  const ids = idsOf(stores);
  const store = (at: number) =>
    aLoad({ priority: at + 2, capacityKw: 40 + (at % 7), ...(at % 10 < 3 && { substation: `S${at % 20}` }) });
  const { contract, prices, readingsThrough } = aCase({
    terms: {
      source: { capacityKw: 40_000 },
      loads: Object.fromEntries(ids.map((id, at) => [id, store(at)])),
      ...terms,
    },
    kw: {
      PI: steps(40_000, { '2025-06-25': 1000 }),
      ...Object.fromEntries(ids.map((id, at) => [id, at % 3 ? 30.5 : 4])),
    },
  });
  const readings = new ReadingBook();
  for (const reading of readingsThrough('2025-06')) readings.offer(reading);
  return closed([settleWithSocios(contract, { month: '2025-06', readings, prices }, firstOpening(contract))]);
}

const chain = (stores: number) => ({
  socios: {
    cadena: { loads: idsOf(stores), price: { kind: 'discount', percent: 10 }, wheeling: 'passed-through' },
  },
});

test('the workbook of many loads works every line out from tables, and says where their detail is', async () => {
  const report = june(101, chain(101));
  const { workbook, rows } = await readWorkbook(await statementWorkbook(report));
  const lines = rows('Conceptos');
  expect(lines).toHaveLength(report.statement.lines.length);
  expect(lines.map((_, at) => calculate(workbook, 'Conceptos', `G${at + 2}`))).toEqual(
    lines.map(({ Importe }) => Importe),
  );
  const etpr = rows('Insumos').findIndex(({ Insumo }) => Insumo === 'ETPR');
  expect(workbook.getWorksheet('Insumos')!.getCell(`E${etpr + 2}`).formula).toBe(
    'SUM(Transporte!$G$2:$G$103)',
  );
  expect(calculate(workbook, 'Insumos', `E${etpr + 2}`).toFixed(3)).toBe(report.statement.billedTransportKwh);

  const energies = rows('EnergíasPorCarga');
  expect(energies.some((row) => row['Compensada según Movimientos (kWh)'] > 0)).toBe(true);
  expect(new Set(energies.map((_, at) => calculate(workbook, 'EnergíasPorCarga', `K${at + 2}`)))).toEqual(
    new Set([0]),
  );
  const summary = rows('Resumen');
  expect(
    summary.filter((row) => row['Estado de cuenta']?.includes('debe ser 0')).map(({ Dato }) => Dato),
  ).toEqual([0, 0, 0, 0, 0]);
  expect(JSON.stringify(summary)).toContain('/v1/contracts/test/months/2025-06/detail.csv');
  expect(workbook.getWorksheet('Detalle')!.columnCount).toBe(12);
});

test('the PDF of a contract without socios gives a hundred loads a row each', async () => {
  const pages = await pdfPages(await statementPdf(june(101)));
  expect(pages.length).toBeLessThan(20);
  expect(pages.join(' ')).toMatch(
    /Los centros de consumo, cada uno con su recibo.*Anexo: importes por carga.* t100 /s,
  );
});

test('beyond 500 loads, the PDF, the workbook and the CFDI add them up', async () => {
  const first = june(502, chain(502));
  const { statement, terms } = first;
  const invoice = first.invoices.find(({ payer }) => payer === 'cadena')!;
  const credit = adjusting(differencesOf([], [invoice])[0]!, invoice.number);
  const pages = await pdfPages(await statementPdf({ ...first, adjustments: [credit], version: 2 }));
  expect(pages.length).toBeLessThan(10);
  const sold = sum(
    statement.lines.filter(({ code }) => code === 'SOCIO_ENERGY').map(({ amount }) => new Decimal(amount)),
  );
  const text = pages.join(' ');
  expect(text).toContain(`502 ${numberText(sold, 2)}`);
  expect(text).toContain(`−$${numberText(sold, 2)}`);
  expect(text).toMatch(
    new RegExp(`Pagan el mínimo .* Total 503 [\\d,.]+ ${numberText(statement.billedTransportKwh, 3)}`),
  );

  const { workbook, rows } = await readWorkbook(await statementWorkbook(first));
  expect(rows('Transporte')).toHaveLength(503);
  const etpr = rows('Insumos').findIndex(({ Insumo }) => Insumo === 'ETPR');
  expect(calculate(workbook, 'Insumos', `E${etpr + 2}`).toFixed(3)).toBe(statement.billedTransportKwh);

  for (const document of [invoice, credit]) {
    const root = readXml(cfdiOf(document, terms).xml);
    expect(root.attributes.Total).toBe(invoice.total);
    expect(allOf(root, 'Concepto')).toMatchObject([
      { Importe: sold.toFixed(2), Descripcion: expect.stringContaining('502 cargas') },
      {},
    ]);
  }
});

test("the detail adds up to the statement, by route and by command, and a PDF reads no other month's readings", async () => {
  const data = scratch();
  const service = await startService({ PORTEO_DATA: data });
  const { api } = service;
  await loadExample(service, '2025-03');
  const month = `${BASE}/months/2025-03`;
  const { body: csv } = await api.get(`${month}/detail.csv?socio=municipio`);
  const rows = Papa.parse<any>(csv, { header: true, skipEmptyLines: true }).data;
  expect(rows).toHaveLength(2 * 31 * 288);
  expect(rows[0]).toMatchObject({ start: '2025-03-01T00:00:00-06:00', period: 'base' });
  const { bombeo } = (await api.get(`${month}/statement`)).body.loads;
  for (const energy of ['measured', 'wheeled', 'faltante', 'complementaria'])
    for (const period of ['base', 'intermedio', 'punta']) {
      const own = rows.filter((row) => row.load === 'bombeo' && row.period === period);
      const kwh = energyKwh(own.reduce((total, row) => total + Number(row[`${energy}_w`]), 0));
      expect(kwh.toNumber()).toBe(Number(bombeo[`${energy}Kwh`][period] ?? 0));
    }
  const packed = await api.get(`${month}/detail.csv?socio=municipio`, { 'accept-encoding': 'gzip, br' });
  expect(String(gunzipSync(packed.bytes))).toBe(csv);
  expect((await api.get(`${month}/detail.csv?load=bombep`)).body.detail).toMatch(/Did you mean "bombeo"/);

  const out = join(scratch(), 'detalle.csv.gz');
  expect(
    porteo(['detail', EXAMPLE, '--data', data, '--month', '2025-03', '--socio', 'municipio', '--out', out])
      .status,
  ).toBe(0);
  expect(String(gunzipSync(readFileSync(out)))).toBe(csv);

  await service.stop();
  const restarted = await startService({ PORTEO_DATA: data, PORTEO_ROLES: 'api' });
  const read = jest.spyOn(restarted.ledger.store, 'read');
  expect((await restarted.api.get(`${month}/statement.pdf`)).status).toBe(200);
  const months = read.mock.calls.flatMap(([stream]) => /^readings-(\d+-\d+)/.exec(stream)?.[1] ?? []);
  expect([...new Set(months)]).toEqual(['2025-03']);
});
