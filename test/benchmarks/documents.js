// The PDF and the workbook of a month of 20 loads, loading included. The baseline is exceljs's streaming writer,
// given only the numbers of the 5-minute detail.
const { Writable } = require('node:stream');
const { setImmediate: breathe } = require('node:timers/promises');
const { statementPdf, statementWorkbook } = require('../../dist/libs/documents/src');
const { idsOf, MONTH, storeFleet, withLedger } = require('./support/fleet');
const { inScratchFolder, inTurn, timeMs } = require('./support/measure');
const { ratioRow } = require('./support/rows');

async function aReport(folder) {
  const [id] = idsOf(1);
  await storeFleet(folder, { contracts: 1 });
  return withLedger(folder, async ({ statements }) => {
    const [statement, flows] = [await statements.get(id, MONTH), await statements.flows(id, MONTH)];
    return { terms: flows.timeline.terms, statement, flows, invoices: [], adjustments: [] };
  });
}

async function baseline({ flows }) {
  const { WorkbookWriter } = require('exceljs').stream.xlsx;
  const stream = new Writable({ write: (chunk, encoding, done) => done() });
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
}

async function run() {
  const report = await inScratchFolder(aReport);
  const [workbook, pdf, bare] = await inTurn([statementWorkbook, statementPdf, baseline], (write) =>
    timeMs(() => write(report)),
  );
  const options = { unit: 'ms', against: 'exceljs, the detail alone' };
  return [
    ratioRow("A month's workbook, 20 loads", workbook, bare, options),
    ratioRow("A month's PDF, 20 loads", pdf, bare, options),
  ];
}

module.exports = { run };
