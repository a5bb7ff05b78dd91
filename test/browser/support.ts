import { readFileSync } from 'node:fs';
import type { Browser, BrowserContextOptions, Locator, Page, Route } from 'playwright-core';
import { CHROMIUM, launchChromium } from '../support/chromium';
import { describeWith } from '../support/needs';
import { ADMIN_TOKEN } from '../support/service';

export const describeInChromium = describeWith('Chromium', CHROMIUM);
export const PHONE = { viewport: { width: 375, height: 740 }, hasTouch: true };
const WAIT_MS = 60_000;

/** An amount of the API, as a page shows it. */
export const pesos = (amount: string) => `$${amount.replace(/\B(?=(\d{3})+\.)/g, ',')}`;

/** A tab of the dashboard, with what a person does in it. */
export class Screen {
  /** Whatever the browser complains of, and any request that leaves the service or shows a key. */
  complaints: string[] = [];

  constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    page.on('console', (message) => message.type() === 'error' && this.complaints.push(message.text()));
    page.on('pageerror', (error) => this.complaints.push(String(error)));
    page.on('request', (request) => {
      const sent = request.url().split('#')[0];
      if (!sent.replace('blob:', '').startsWith(url) || sent.includes(ADMIN_TOKEN))
        this.complaints.push(sent);
    });
  }

  /** `address` follows `#/`. */
  visit = (address: string) => this.page.goto(`${this.url}/#/${address}`);
  see = (text: string | RegExp) => this.page.getByText(text).filter({ visible: true }).first().waitFor();
  button = (name: string | RegExp) => this.front().getByRole('button', { name });
  press = (name: string | RegExp) => this.button(name).first().click();
  follow = (name: string | RegExp) => this.front().getByRole('link', { name }).first().click();
  row = (name: string | RegExp) => this.front().getByRole('row', { name });
  field = (label: string | RegExp) => this.front().getByLabel(label, { exact: true });

  /** The open dialog, or else the whole page. */
  front(): Locator {
    return this.page.locator('dialog[open], body:not(:has(dialog[open]))');
  }

  /** Fills fields by their labels. A list takes an option's value or its text. */
  async fill(values: Record<string, string | boolean>) {
    for (const [label, value] of Object.entries(values)) {
      const field = this.field(label);
      if (typeof value === 'boolean') await field.setChecked(value);
      else if (await field.evaluate((element) => element.tagName === 'SELECT'))
        await field.selectOption(value);
      else await field.fill(value);
    }
  }

  choose(name: string, content: string | Buffer) {
    const file = { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
    return this.front().locator('input[type=file]').first().setInputFiles(file);
  }

  async download(name: string | RegExp) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), this.press(name)]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  /** Chromium logs every refusal by the service, even one that the page explains. */
  expectRefusals(status: number) {
    expect(this.complaints).toContainEqual(expect.stringContaining(`status of ${status}`));
    this.complaints = this.complaints.filter((each) => !each.includes(`status of ${status}`));
  }

  /**
   * Presses a button while the service gets every write and the page none of their answers. The page must say that it
   * does not know. It is then told to ask again, and must be given the first answer.
   */
  async pressAndLoseTheAnswer(name: string | RegExp) {
    const keys = new Set<string>();
    const lose = async (route: Route) => {
      const key = route.request().headers()['idempotency-key'];
      if (!key) return route.fallback();
      keys.add(key);
      await route.fetch();
      await route.abort('connectionreset');
    };
    await this.page.route('**/v1/**', lose);
    await this.press(name);
    await this.see('No se sabe si quedó guardado.');
    expect(await this.front().innerText()).not.toMatch(/no se ha (emitido|guardado)|no se hizo nada/i);
    await this.page.unroute('**/v1/**', lose);

    const [answer] = await Promise.all([
      this.page.waitForResponse((response) => 'idempotency-key' in response.request().headers()),
      this.press('Preguntar de nuevo'),
    ]);
    expect([...keys]).toEqual([answer.request().headers()['idempotency-key']]);
    expect([answer.ok(), answer.headers()['idempotent-replayed']]).toEqual([true, 'true']);
    this.complaints = this.complaints.filter((each) => !each.includes('net::ERR_CONNECTION_RESET'));
  }
}

/**
 * Call it in a `describe`. It gives the way to open a signed-in tab, which is closed after its test, and fails that test
 * if the browser complained.
 */
export function useChromium() {
  let browser: Browser;
  const screens: Screen[] = [];
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());
  afterEach(async () => {
    const used = screens.splice(0);
    const complaints = used.flatMap((screen) => screen.complaints);
    for (const { page } of used) await page.context().close();
    expect(complaints).toEqual([]);
  });

  return async (
    url: string,
    address = '',
    { token = ADMIN_TOKEN, ...options }: BrowserContextOptions & { token?: string } = {},
  ) => {
    // The browser's own clock and language are far from the contract's.
    const context = await browser.newContext({ timezoneId: 'Asia/Tokyo', locale: 'de-DE', ...options });
    context.setDefaultTimeout(WAIT_MS);
    const screen = new Screen(await context.newPage(), url);
    screens.push(screen);
    await screen.page.goto(`${url}/#key=${token}`);
    await screen.button('Salir').waitFor();
    if (address) await screen.visit(address);
    return screen;
  };
}
