// `porteo settle --json` on a year of readings, as a whole process, against a process that only unzips,
// splits and parses the same files' dates and numbers. The two take turns, and the pair with the median ratio counts.
const fs = require('node:fs');
const path = require('node:path');
const { bareRead, porteo, porteoMs } = require('./support/command');
const { inScratchFolder, medianRound, repeat } = require('./support/measure');
const { figureRow, ratioRow } = require('./support/rows');
const { writeYearCase } = require('./support/year-case');

const REAL_CASE = path.join(__dirname, '../../../shared/cases/real-2018');
const RUNS = 9;

async function measure(folder, what) {
  const settle = ['settle', folder, '--json'];
  const pairs = await repeat(RUNS, async () => [
    await porteoMs(settle),
    (await bareRead(path.join(folder, 'readings'))).ms,
  ]);
  const [ours, bare] = medianRound(pairs, ([first, second]) => first / second);
  const { peakMb } = await porteo(settle);
  const work = `\`porteo settle --json\`, 210,240 ${what} readings`;
  return [
    ratioRow(work, ours, bare, { unit: 'ms', against: 'unzip, split, parse', atMost: 3 }),
    figureRow(`${work}: peak memory`, peakMb, { unit: 'MB', atMost: 300 }),
  ];
}

function run() {
  return inScratchFolder(async (folder) => {
    writeYearCase(folder);
    const invented = await measure(folder, 'invented');
    return [...invented, ...(fs.existsSync(REAL_CASE) ? await measure(REAL_CASE, 'real') : [])];
  });
}

module.exports = { run };
