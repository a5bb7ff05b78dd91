// A data folder with one large contract, whose readings and prices are stored and whose months are all open.
const { join } = require('node:path');
const { readCase } = require('../../../dist/libs/importers/src');
const { importCase } = require('../../../dist/libs/ledger/src');
const { BY, withLedger } = require('./fleet');
const { writeLargeCase } = require('./large-case');
const { inScratchFolder } = require('./measure');

/** `size` is as for `writeLargeCase`. Call it in a process of its own: it takes much memory. */
function storeLargeCase(data, size) {
  return inScratchFolder(async (scratch) => {
    const folder = join(scratch, 'case');
    writeLargeCase(folder, size);
    const read = await readCase(folder);
    await withLedger(data, (ledger) => importCase(ledger, read, BY));
  });
}

module.exports = { storeLargeCase };
