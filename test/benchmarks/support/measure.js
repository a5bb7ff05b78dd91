const { fork } = require('node:child_process');
const { once } = require('node:events');
const { mkdtempSync, readFileSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

async function timeMs(work) {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
const median = (values) => percentile(values, 0.5);

/** Of several rounds, the one with the median ratio. A machine's speed wanders less within a round than between them. */
const medianRound = (rounds, ratioOf) =>
  rounds.toSorted((a, b) => ratioOf(a) - ratioOf(b))[(rounds.length - 1) >> 1];

/** What `work` gives for each item, one after the other. */
async function inTurn(items, work) {
  const results = [];
  for (const item of items) results.push(await work(item));
  return results;
}

const repeat = (times, work) => inTurn(Array(times).keys(), work);

/** A process's peak of resident memory. Linux carries a parent's peak into its child's `maxRSS`, so that is not used there. */
function peakMb(pid = process.pid) {
  if (process.platform !== 'linux')
    return pid === process.pid ? process.resourceUsage().maxRSS / 1024 : undefined;
  return /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024;
}

async function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'porteo-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Calls an export of `file` in a new process, so that it starts cold and its memory is its own. */
async function inOwnProcess(file, name, ...args) {
  const child = fork(module.filename, [file, name, JSON.stringify(args)], { stdio: ['ignore', 2, 2, 'ipc'] });
  let answer;
  child.once('message', (message) => (answer = message));
  const [code, signal] = await once(child, 'close');
  if (!answer) throw new Error(`${name} of ${file} ended with ${signal ?? code}.`);
  if (answer.error) throw Object.assign(new Error(), answer.error);
  return answer.result;
}

async function answerParent(file, name, args) {
  try {
    return { result: await require(file)[name](...JSON.parse(args)) };
  } catch (error) {
    return { error: { name: error.name, message: error.message, stack: error.stack } };
  }
}

module.exports = {
  inOwnProcess,
  inScratchFolder,
  inTurn,
  median,
  medianRound,
  peakMb,
  percentile,
  repeat,
  timeMs,
};

if (require.main === module) {
  answerParent(...process.argv.slice(2)).then((answer) => process.send(answer, () => process.exit()));
}
