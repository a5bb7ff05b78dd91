// npm run bench [-- NAME…]: runs the benchmarks, each in a process of its own, and prints one Markdown table.
// A missed target is shown and is no failure, since it depends on the machine. docs/performance.md has the method.
const os = require('node:os');
const { join } = require('node:path');
const { inOwnProcess } = require('./support/measure');
const { markdownTable } = require('./support/rows');

const USUAL = [
  'settle',
  'settle-large',
  'settle-month',
  'http-ingest',
  'kafka-ingest',
  'live-fleet',
  'esdb-calls',
  'close-fleet',
  'responsive',
  'scaling',
  'forecast',
  'documents',
  'dashboard',
  'powerflow',
  'optimise',
];
const SLOW = [
  'settle-largest',
  'settle-large-year',
  'kafka-silence',
  'files',
  'large-documents',
  'close-large',
  'routes',
];
const ALL = [...USUAL, ...SLOW];

function machine() {
  const cores = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model.trim()}`;
  const memory = `${Math.round(os.totalmem() / 2 ** 30)} GiB`;
  return `${cores}, ${memory}, ${os.type()}, Node ${process.versions.node}. Load at the start: ${os.loadavg()[0].toFixed(1)}.`;
}

async function main(names) {
  const heading = machine();
  const rows = [];
  const notes =
    names.length > 0
      ? []
      : SLOW.map((name) => `Skipped ${name}: it is slow. Run \`npm run bench -- ${name}\`.`);
  for (const name of names.length > 0 ? names : USUAL) {
    const [file, startMs] = [join(__dirname, `${name}.js`), performance.now()];
    process.stderr.write(`${name}… `);
    try {
      rows.push(...(await inOwnProcess(file, 'run')));
    } catch (error) {
      const isSkipped = error.name === 'Skipped';
      notes.push(`${isSkipped ? 'Skipped' : 'Failed'} ${name}: ${error.message}`);
      if (!isSkipped) {
        console.error(error.stack);
        process.exitCode = 1;
      }
    }
    console.error(`${Math.round((performance.now() - startMs) / 1000)} s`);
  }
  console.log([heading, markdownTable(rows), ...notes].join('\n\n'));
}

const names = process.argv.slice(2).flatMap((name) => (name === 'all' ? ALL : name));
const unknown = names.find((name) => !ALL.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Name any of ${ALL.join(', ')}, or all.`);
  process.exitCode = 2;
} else void main(names);
