// Whole processes, timed from outside.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { join } = require('node:path');
const { text } = require('node:stream/consumers');

const PORTEO = join(__dirname, '../../../dist/apps/cli/src/main.js');

const BARE_READ = `
  const fs = require('node:fs');
  let total = 0;
  for (const name of fs.readdirSync(process.argv[1])) {
    const text = require('node:zlib').gunzipSync(fs.readFileSync(process.argv[1] + '/' + name)).toString();
    for (const line of text.trimEnd().split('\\n').slice(1)) {
      const [start, ...values] = line.split(',');
      total += Date.parse(start);
      for (const value of values) total += Number(value);
    }
  }
  console.log(total);`;

/** Its output is read and dropped. */
async function timed(args, env) {
  const startMs = performance.now();
  const child = spawn(process.execPath, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  child.stdout.resume();
  const [errors, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  if (status !== 0) throw new Error(errors);
  return { ms: performance.now() - startMs, errors };
}

/** Only unzips, splits and parses the dates and numbers of a folder's files. */
const bareRead = (folder) => timed(['-e', BARE_READ, folder]);

/** The time of a command. */
const porteoMs = async (args) => (await timed([PORTEO, ...args])).ms;

/** Its time and its peak of memory. */
async function porteo(args, env) {
  const { ms, errors } = await timed(['--require', join(__dirname, 'report-peak.js'), PORTEO, ...args], env);
  return { ms, peakMb: Number(errors.trimEnd().split('\n').at(-1)) };
}

module.exports = { bareRead, porteo, porteoMs };
