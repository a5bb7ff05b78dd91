// Times the PDF and the workbook of a month of 20 loads. The baseline is exceljs's streaming writer, given
// only the numbers of the 5-minute detail. Run: npm run build && node test/benchmarks/documents.js [LOADS]
const { Writable } = require('node:stream');
const { setImmediate: breathe } = require('node:timers/promises');
const { statementPdf, statementWorkbook } = require('../../dist/libs/documents/src');
const regulation = require('../../dist/libs/regulation/src');

const LOADS = Number(process.argv[2] ?? 20);
const MONTH = '2025-07';

function aReport() {
  const point = { tariff: 'GDMTH', region: 'Oriente' };
  const indexed = { amount: 1, pricesOf: '2025-01' };
  const ids = Array.from({ length: LOADS }, (_, i) => `carga-${i}`);
  const load = (i) => ({ ...point, capacityKw: 1000, priority: i, selfSupplyShare: i === 0 ? 1 : 0 });
  const { contract } = regulation.parseContractFile({
    id: 'benchmark',
    system: 'SIN',
    timeZone: 'America/Mexico_City',
    normalOperationDate: `${MONTH}-01`,
    firstMonth: MONTH,
    source: { id: 'PI', ...point, capacityKw: 2000 * LOADS, adminCharge: indexed },
    convenio: { kind: 'M1', adminChargePerLoad: 500, m: indexed, losses: 'paid' },
    bank: { yearStart: MONTH },
    loads: Object.fromEntries(ids.map((id, i) => [id, load(i)])),
  });
  const readings = new regulation.ReadingBook();
  const { fromMs, toMs } = contract.clock.spanOf(MONTH);
  let seed = 1;
  for (const meter of ['PI', ...ids]) {
    for (let startMs = fromMs; startMs < toMs; startMs += regulation.INTERVAL_MS) {
      seed = (seed * 48_271) % 2_147_483_647;
      const microKwh = (seed % 1e8) * (meter === 'PI' ? LOADS : 1);
      readings.offer({
        meter,
        startMs,
        minutes: 5,
        kind: 'measured',
        revision: 0,
        microKwh,
        microKwhReceived: NaN,
        microKvarh: NaN,
      });
    }
  }
  const charges = ['base', 'intermedio', 'punta', 'fijo', 'capacidad', 'distribucion', 'demanda_reservada'];
  const prices = {
    tariff: () => Object.fromEntries(charges.map((charge) => [charge, '2'])),
    indices: () => ({ ippme: '100', ippmb: '100', ippom: '100' }),
  };
  const { statement, flows } = regulation.settleMonth(
    contract,
    { month: MONTH, readings, prices },
    regulation.firstOpening(contract),
  );
  return { terms: flows.timeline.terms, statement, flows, invoices: [], adjustments: [] };
}

async function baseline({ flows }) {
  const { WorkbookWriter } = require('exceljs').stream.xlsx;
  let length = 0;
  const stream = new Writable({ write: (chunk, _, done) => done(void (length += chunk.length)) });
  const workbook = new WorkbookWriter({ stream, useStyles: true, zip: { zlib: { level: 1 } } });
  const sheet = workbook.addWorksheet('Detalle');
  for (let i = 0; i < flows.timeline.intervals; i++) {
    const watts = flows.loads.flatMap(({ measuredW, committedW, wheeledW }) => [
      measuredW[i],
      wheeledW[i],
      committedW[i] - wheeledW[i],
      measuredW[i] - committedW[i],
    ]);
    sheet.addRow(watts).commit();
    if (i % 100 === 0) await breathe();
  }
  await workbook.commit();
  return { length };
}

async function main() {
  const report = aReport();
  const results = [];
  for (const [name, write] of Object.entries({ workbook: statementWorkbook, pdf: statementPdf, baseline })) {
    const before = process.cpuUsage();
    const { length } = await write(report);
    const { user, system } = process.cpuUsage(before);
    const peakMb = Math.round(process.resourceUsage().maxRSS / 1024);
    results.push({ name, cpuMs: Math.round((user + system) / 1000), kb: Math.round(length / 1024), peakMb });
  }
  console.table(
    results.map((row) => ({ ...row, ratio: Number((row.cpuMs / results.at(-1).cpuMs).toFixed(2)) })),
  );
}

main();
