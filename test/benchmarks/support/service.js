// Servers in processes of their own, on loopback.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { request } = require('node:http');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { peakMb } = require('./measure');

const PORTEO = join(__dirname, '../../../dist/apps/cli/src/main.js');
const TOKEN = 'a-token-for-the-benchmark-only-0123456789';
const PATIENCE_MS = 180_000;

function clientOf(url, pid) {
  /** `status` is a refusal that is expected. */
  async function bytes(method, path, body, status) {
    const sent = request(url + path, { method, headers: { authorization: `Bearer ${TOKEN}` } });
    const [response] = await once(sent.end(body), 'response');
    const answer = Buffer.concat(await response.toArray());
    if (status ? response.statusCode !== status : response.statusCode >= 300)
      throw new Error(`${method} ${path}: ${response.statusCode} ${answer.subarray(0, 2000)}`);
    return answer;
  }
  const call = async (...what) => String(await bytes(...what));
  return {
    url,
    pid,
    bytes,
    get: async (path) => JSON.parse(await call('GET', path)),
    post: async (path, body) => JSON.parse(await call('POST', path, body)),
    async metric(name) {
      const line = (await call('GET', '/metrics')).split('\n').find((each) => each.startsWith(`${name} `));
      return Number(line?.slice(name.length) ?? 0);
    },
    peakMb: () => peakMb(pid),
  };
}

/** Runs a script that prints its address, for as long as `work` takes. */
async function withServer(args, env, work) {
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  try {
    const [url] = /http:\S+/.exec(await Promise.race([once(child.stdout, 'data'), closed])) ?? [];
    if (!url) throw new Error(`${args.join(' ')} did not start.`);
    return await work(clientOf(url, child.pid));
  } finally {
    child.kill();
    await closed;
  }
}

/** `porteo serve` with every role, unless `settings` say otherwise. */
function withPorteo(folder, work, settings = {}) {
  const env = { PORTEO_ADMIN_TOKEN: TOKEN, PORTEO_LOG_LEVEL: 'error', ...settings };
  return withServer([...process.execArgv, PORTEO, 'serve', '--port', '0', '--data', folder], env, work);
}

async function until(what, isSo, everyMs = 100) {
  for (const endMs = performance.now() + PATIENCE_MS; !(await isSo()); await sleep(everyMs))
    if (performance.now() > endMs) throw new Error(`Waited in vain until ${what}.`);
}

function projected(porteo) {
  return until(
    'the projections are up to date',
    async () => (await porteo.metric('porteo_projection_lag_seconds')) === 0,
  );
}

module.exports = { projected, TOKEN, until, withPorteo, withServer };
