import { readFileSync } from 'node:fs';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { pdfText } from '../libs/documents/src/testing/read-back';
import { startValle, VALLE } from './service/socios-example';
import { CHROMIUM, launchChromium } from './support/chromium';
import { describeWith } from './support/needs';
import { ADMIN_TOKEN } from './support/service';

const PHONE = { viewport: { width: 375, height: 740 }, hasTouch: true };
const PAGES = {
  Ahorro: 'Mes a mes',
  'Estado de cuenta': 'Conceptos',
  Cargas: 'Energía por carga',
  'Facturas y saldo': 'Inconformidades',
};

const pesos = (amount: string) => `$${amount.replace(/\B(?=(\d{3})+\.)/g, ',')}`;

describeWith('Chromium', CHROMIUM)('socios in the dashboard', () => {
  let service: Awaited<ReturnType<typeof startValle>>;
  let url: string;
  let browser: Browser;
  let page: Page;
  /** Chromium logs every refusal, so this also shows that the portal asks for nothing that is closed to it. */
  let complaints: string[];

  beforeAll(async () => {
    service = await startValle();
    [url, browser] = await Promise.all([service.listen(), launchChromium()]);
  });
  afterAll(() => browser?.close());
  afterEach(async () => {
    await page.context().close();
    expect(complaints).toEqual([]);
  });

  async function signIn(token: string, options: BrowserContextOptions = {}) {
    page = await (await browser.newContext({ locale: 'de-DE', ...options })).newPage();
    complaints = [];
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(String(error)));
    await page.goto(`${url}/#key=${token}`);
    await see('En vivo');
  }

  const see = (text: string) => page.getByText(text).filter({ visible: true }).first().waitFor();
  const open = (name: string) => page.getByRole('navigation').getByRole('link', { name }).click();
  const row = (table: string, name: string) =>
    page.getByRole('table', { name: table }).getByRole('row', { name });
  const read = async (path: string) => (await service.api.get(`${VALLE}/${path}`)).body;

  test("a socio's key opens its savings, with a chart, and downloads a month's statement", async () => {
    await signIn((await service.keyOf('textilera')).token);
    const { allTime, history } = await read('socios/textilera/months/2025-08/statement');
    await see(pesos(allTime.saving));
    expect(await page.locator('.pile i.saving').count()).toBe(3);
    await page.getByRole('link', { name: 'Junio de 2025' }).click();
    await see('Bodega Poniente');
    await see(pesos(history[0].withoutPlant));
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Descargar PDF' }).click(),
    ]);
    expect(await pdfText(readFileSync(await file.path()))).toContain('Hilados Peñón');
  });

  test('each of its pages fits a phone, and names nobody else', async () => {
    await signIn((await service.keyOf('textilera')).token, PHONE);
    for (const [name, card] of Object.entries(PAGES)) {
      await page.getByRole('button', { name: 'Menú' }).click();
      await open(name);
      await see(card);
      expect([name, await page.evaluate('document.documentElement.scrollWidth')]).toEqual([name, 375]);
      expect(await page.locator('body').innerText()).not.toMatch(
        /vidriera|Cristales|hotelera|Posadas|Horno|Noria|undefined|NaN/i,
      );
    }
  });

  test('its balance follows a payment', async () => {
    await signIn((await service.keyOf('vidriera')).token);
    const owed = async () => pesos((await read('accounts?party=vidriera')).accounts[0].owes);
    await open('Facturas y saldo');
    await see(await owed());
    await service.api.post(`${VALLE}/entries`, {
      kind: 'payment',
      date: '2025-12-01',
      month: '2025-07',
      payer: 'vidriera',
      amount: 1000,
    });
    await see(await owed());
  });

  test('a key of two socios chooses between them', async () => {
    await signIn((await service.keyOf('', { socios: ['vidriera', 'hotelera'] })).token);
    await open('Cargas');
    await see('Horno Flotado');
    await page.getByLabel('Socio', { exact: true }).selectOption({ index: 1 });
    await see('Alberca Laguna');
  });

  test("the permisionario sees socios by name, and the loads' bills only when it asks", async () => {
    await signIn(ADMIN_TOKEN);
    await page.goto(`${url}/#/contracts/valle/statement?month=2025-06`);
    await see('Pagan los socios');
    const { socios } = await read('months/2025-06/statement');
    expect(await row('Socios', 'Posadas Coral').innerText()).toContain(pesos(socios.hotelera.charged));
    await open('Facturas y saldos');
    await row('Saldos', 'Hilados Peñón').waitFor();
    expect(await row('Saldos', 'Horno Flotado').count()).toBe(0);
    await page.getByLabel('Recibos de CFE de las cargas').selectOption('all');
    await row('Saldos', 'Horno Flotado').waitFor();
  });
});
