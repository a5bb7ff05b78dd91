// How the documents of a closed month grow from 1,000 loads to 10,000. Each is timed once its report is in memory.
const { execFileSync } = require('node:child_process');
const { join } = require('node:path');
const documents = require('../../dist/libs/documents/src');
const { withLedger } = require('./support/fleet');
const { writeLargeCase } = require('./support/large-case');
const { inOwnProcess, inScratchFolder, inTurn, timeMs } = require('./support/measure');
const { figureRow, ratioRow } = require('./support/rows');

const PORTEO = join(__dirname, '../../dist/apps/cli/src/main.js');
const MONTH = '2025-01';
const LOADS_OF_A_SOCIO = 20;

function measure(data, id) {
  return withLedger(data, async ({ statements, fiscal }) => {
    const [statement, flows] = [await statements.get(id, MONTH), await statements.flows(id, MONTH)];
    const { invoices, adjustments, version } = statement;
    const report = { terms: flows.timeline.terms, statement, flows, invoices, adjustments, version };
    let workbook;
    const ms = {
      PDF: await timeMs(() => documents.statementPdf(report)),
      workbook: await timeMs(async () => (workbook = await documents.statementWorkbook(report))),
      'CFDIs and CSV': await timeMs(async () => {
        for await (const each of fiscal.files(id)) documents.cfdiFileOf(each);
        documents.documentsCsv(invoices);
      }),
    };
    return { ms, workbookMb: workbook.length / 1e6 };
  });
}

function measureAt(loads) {
  return inScratchFolder(async (folder) => {
    const [path, data] = [join(folder, 'case'), join(folder, 'data')];
    await writeLargeCase(path, { loads, socios: loads / LOADS_OF_A_SOCIO });
    execFileSync(process.execPath, [PORTEO, 'settle', path, '--data', data, '--json'], { stdio: 'ignore' });
    return inOwnProcess(module.filename, 'measure', data, `large-${loads}`);
  });
}

async function run(loads = 10_000) {
  const [few, many] = await inTurn([loads / 10, loads], measureAt);
  const [small, large] = [loads / 10, loads].map((count) => count.toLocaleString('en'));
  return [
    ...Object.keys(many.ms).map((name) =>
      ratioRow(`Ten times the loads: the ${name} of ${large}`, many.ms[name], few.ms[name], {
        unit: 'ms',
        against: small,
        atMost: 12,
      }),
    ),
    figureRow(`The workbook of ${large} loads`, many.workbookMb, { unit: 'MB' }),
  ];
}

module.exports = { measure, run };
