// Times the dashboard's chart in Chromium: each step of zooming a month in to 5 minutes and out again, drawn.
// The baseline is a contract of one load. Run: npm run build && node test/benchmarks/dashboard.js [LOADS]
/* global document, KeyboardEvent, requestAnimationFrame */
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { createService, settingsFrom } = require('../../dist/apps/server/src');
const { launchChromium } = require('../support/chromium');

const LOADS = Number(process.argv[2] ?? 20);
const TOKEN = 'a-token-for-this-benchmark-0123456789';
const MONTH = '2025-07';
const START_MS = Date.parse(`${MONTH}-01T00:00-06:00`);
const INTERVALS = 31 * 288;
const KEYS = '+++++++++---------'.repeat(10);

async function addContract(url, id, loads) {
  const send = async (method, path, body) => {
    const headers = { authorization: `Bearer ${TOKEN}` };
    const answer = await fetch(`${url}/v1/${path}`, { method, headers, body: JSON.stringify(body) });
    if (!answer.ok) throw new Error(await answer.text());
  };
  const point = { tariff: 'GDMTH', region: 'Oriente' };
  const indexed = { amount: 1, pricesOf: '2025-01' };
  const ids = Array.from({ length: loads }, (_, i) => `carga-${i}`);
  const load = (i) => ({ ...point, capacityKw: 1000, priority: i, selfSupplyShare: i === 0 ? 1 : 0 });
  await send('PUT', `contracts/${id}`, {
    system: 'SIN',
    timeZone: 'America/Mexico_City',
    normalOperationDate: `${MONTH}-01`,
    firstMonth: MONTH,
    source: { id: 'PI', ...point, capacityKw: 2000 * loads, adminCharge: indexed },
    convenio: { kind: 'M1', adminChargePerLoad: 500, m: indexed, losses: 'paid' },
    bank: { yearStart: MONTH },
    loads: Object.fromEntries(ids.map((each, i) => [each, load(i)])),
  });
  // Noise, which is the most that a chart can be asked to draw.
  let seed = 1;
  for (const meter of ['PI', ...ids]) {
    const readings = Array.from({ length: INTERVALS }, (_, i) => ({
      meter,
      start: new Date(START_MS + i * 300_000).toISOString(),
      minutes: 5,
      kwh: ((seed = (seed * 48271) % 2147483647) % 100) * (meter === 'PI' ? loads : 1),
    }));
    await send('POST', `readings?contract=${id}`, readings);
  }
}

/** Runs in the page. Reading a pixel back makes the browser finish drawing. */
async function zoomStepsMs(keys) {
  const chart = document.querySelector('.plot');
  const stepsMs = [];
  for (const key of keys) {
    await new Promise(requestAnimationFrame);
    const startMs = performance.now();
    chart.dispatchEvent(new KeyboardEvent('keydown', { key }));
    await new Promise((resolve) => globalThis.setTimeout(resolve));
    chart.querySelector('canvas').getContext('2d').getImageData(0, 0, 1, 1);
    stepsMs.push(performance.now() - startMs);
  }
  return stepsMs.sort((a, b) => a - b);
}

async function main() {
  const data = mkdtempSync(join(tmpdir(), 'porteo-benchmark-'));
  const service = await createService(
    settingsFrom({ PORTEO_DATA: data, PORTEO_ADMIN_TOKEN: TOKEN, PORTEO_LOG_LEVEL: 'error' }),
  );
  const browser = await launchChromium();
  try {
    const url = await service.listen(0);
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    let baselineMs;
    for (const loads of [1, LOADS]) {
      await addContract(url, `of-${loads}`, loads);
      await page.goto(`${url}/#key=${TOKEN}`);
      await page.getByRole('link', { name: `of-${loads}`, exact: true }).waitFor();
      await page.goto(`${url}/#/contracts/of-${loads}/energy?month=${MONTH}`);
      await page.getByText('1 ago 2025, 00:00').last().waitFor();
      await page.locator('.plot canvas').waitFor();
      const stepsMs = await page.evaluate(zoomStepsMs, [...KEYS]);
      const [medianMs, slowMs] = [0.5, 0.95].map((share) => stepsMs[Math.floor(stepsMs.length * share)]);
      baselineMs ??= medianMs;
      console.log(
        `${loads} loads: median ${medianMs.toFixed(1)} ms, 95th percentile ${slowMs.toFixed(1)} ms, ${(medianMs / baselineMs).toFixed(2)} × the baseline`,
      );
    }
  } finally {
    await browser.close();
    await service.stop();
    rmSync(data, { recursive: true });
  }
}

void main();
