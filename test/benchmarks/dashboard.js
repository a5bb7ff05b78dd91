// Times the dashboard's chart in Chromium: each step of zooming a month of noise in to 5 minutes and out again, drawn.
// The baseline is a contract of one load.
/* global document, KeyboardEvent, requestAnimationFrame */
const { launchChromium } = require('../support/chromium');
const { idsOf, LOADS, MONTH, storeFleet } = require('./support/fleet');
const { inScratchFolder, inTurn, median } = require('./support/measure');
const { ratioRow, Skipped } = require('./support/rows');
const { projected, TOKEN, withPorteo } = require('./support/service');

const [ID] = idsOf(1);
const KEYS = '+++++++++---------'.repeat(10);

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
  return stepsMs;
}

async function stepMs(browser, porteo) {
  await projected(porteo);
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`${porteo.url}/#key=${TOKEN}`);
  await page.getByRole('link', { name: ID, exact: true }).waitFor();
  await page.goto(`${porteo.url}/#/contracts/${ID}/energy?month=${MONTH}`);
  await page.getByText('1 jul 2025, 00:00').last().waitFor();
  await page.locator('.plot canvas').waitFor();
  return median(await page.evaluate(zoomStepsMs, [...KEYS]).finally(() => page.close()));
}

async function run() {
  const browser = await launchChromium().catch(({ message }) => {
    throw new Skipped(`Chromium does not start. ${message.split('\n')[0]}`);
  });
  const measure = (loads) =>
    inScratchFolder(async (folder) => {
      await storeFleet(folder, { contracts: 1, loads });
      return withPorteo(folder, (porteo) => stepMs(browser, porteo));
    });
  const [one, many] = await inTurn([1, LOADS], measure).finally(() => browser.close());
  return [
    ratioRow("A step of the dashboard's zoom, 20 loads", many, one, { unit: 'ms', against: 'one load' }),
  ];
}

module.exports = { run };
