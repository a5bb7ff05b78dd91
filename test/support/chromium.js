// The system's Chromium, for the dashboard's tests and its benchmark.
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)));

const CHROMIUM = process.env.PORTEO_TEST_CHROMIUM ?? onPath.find((file) => existsSync(file));

function launchChromium() {
  const { chromium } = require('playwright-core');
  return chromium.launch({ executablePath: CHROMIUM, args: ['--disable-gpu', '--disable-quic'] });
}

module.exports = { CHROMIUM, launchChromium };
