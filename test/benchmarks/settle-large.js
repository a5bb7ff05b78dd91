// `porteo settle --json` and `porteo import` on a permit with a file for each load, as whole processes, against a process
// that only unzips, splits and parses the same files. PORTEO_BENCH_LOADS gives another number of loads.
const { join } = require('node:path');
const { bareRead, porteo } = require('./support/command');
const { writeLargeCase } = require('./support/large-case');
const { inScratchFolder, medianRound, repeat } = require('./support/measure');
const { figureRow, ratioRow } = require('./support/rows');
const { TOKEN, withPorteo } = require('./support/service');

const SOCIOS = 500;
const MAX_MB = 2000;

const seconds = ({ ms }) => ms / 1000;

function importInto(folder) {
  return inScratchFolder((data) =>
    withPorteo(data, async (service) => ({
      ...(await porteo(['import', folder, '--url', service.url], { PORTEO_TOKEN: TOKEN })),
      servicePeakMb: service.peakMb(),
    })),
  );
}

/** Each round runs the three in turn. */
function measure({ loads: usual, months, rounds }) {
  const loads = Number(process.env.PORTEO_BENCH_LOADS ?? usual);
  return inScratchFolder(async (folder) => {
    writeLargeCase(folder, { loads, months, socios: SOCIOS });
    const all = await repeat(rounds, async () => ({
      bare: await bareRead(join(folder, 'readings')),
      settle: await porteo(['settle', folder, '--json']),
      sent: await importInto(folder),
    }));
    const settling = medianRound(all, ({ settle, bare }) => settle.ms / bare.ms);
    const sending = medianRound(all, ({ sent, settle }) => sent.ms / settle.ms);
    const what = `${months === 1 ? 'a month' : `${months} months`} of ${loads.toLocaleString('en')} loads`;
    const peak = (work, mbOf) => figureRow(work, Math.max(...all.map(mbOf)), { unit: 'MB', atMost: MAX_MB });
    return [
      ratioRow(`\`porteo settle --json\`, ${what}`, seconds(settling.settle), seconds(settling.bare), {
        unit: 's',
        against: 'unzip, split, parse',
        atMost: 2,
      }),
      peak(`\`porteo settle --json\`, ${what}: peak memory`, ({ settle }) => settle.peakMb),
      ratioRow(`\`porteo import\`, ${what}`, seconds(sending.sent), seconds(sending.settle), {
        unit: 's',
        against: '`settle`',
        atMost: 2,
      }),
      peak(`\`porteo import\`, ${what}: peak memory of the command`, ({ sent }) => sent.peakMb),
      peak(`\`porteo import\`, ${what}: peak memory of the service`, ({ sent }) => sent.servicePeakMb ?? NaN),
    ];
  });
}

module.exports = { measure, run: () => measure({ loads: 2000, months: 1, rounds: 3 }) };
