import { readFileSync } from 'node:fs';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { BASE, loadExample } from './service/example';
import { CHROMIUM, launchChromium } from './support/chromium';
import { describeWith } from './support/needs';
import { ADMIN_TOKEN, startService } from './support/service';

const NAMES = { acero: '=1+1', papel: '<b>x</b>', bombeo: 'Peñoles & Cía "Sur"' };
const PAGES =
  'summary energy bank demand coverage statement closes billing payments aging cfdi audit duties upload what-if'.split(
    ' ',
  );
const PHONE = { viewport: { width: 375, height: 740 }, hasTouch: true };
/** An hour and a half after the example's last reading. */
let today = '2026-01-01T01:30-06:00';
const now = () => new Date(today);

const pesos = (amount: string) => `$${amount.replace(/\B(?=(\d{3})+\.)/g, ',')}`;

describeWith('Chromium', CHROMIUM)('the dashboard', () => {
  let service: Awaited<ReturnType<typeof startService>>;
  let url: string;
  let browser: Browser;
  let page: Page;
  /** Whatever the browser complains of, and any request that leaves the service or shows a key. */
  let complaints: string[];

  beforeAll(async () => {
    service = await startService({}, { now });
    await loadExample(service);
    const loads = Object.fromEntries(Object.entries(NAMES).map(([id, name]) => [id, { name }]));
    await service.api.post(`${BASE}/amendments`, { from: '2025-01', terms: { loads } });
    await service.ledger.billing.closeThrough('rio-claro', '2025-03', { by: 'test' });
    [url, browser] = await Promise.all([service.listen(), launchChromium()]);
    while ((await service.api.get(`${BASE}/bank`)).body.closed?.month !== '2025-03')
      await new Promise((resolve) => setTimeout(resolve, 100));
  });
  afterAll(() => browser?.close());
  afterEach(async () => {
    await page.context().close();
    expect(complaints).toEqual([]);
  });

  async function open(address: string, options: BrowserContextOptions = {}) {
    // The browser's own clock and language are far from the contract's.
    const context = await browser.newContext({ timezoneId: 'Asia/Tokyo', locale: 'de-DE', ...options });
    page = await context.newPage();
    complaints = [];
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(String(error)));
    page.on('request', (request) => {
      const sent = request.url().split('#')[0];
      if (!sent.replace('blob:', '').startsWith(url) || sent.includes(ADMIN_TOKEN)) complaints.push(sent);
    });
    await page.goto(url + address);
  }

  async function signIn(
    to: string,
    { token = ADMIN_TOKEN, ...options }: BrowserContextOptions & { token?: string } = {},
  ) {
    await open(`/#key=${token}`, options);
    await see('En vivo');
    await visit(to);
  }

  const visit = (to: string) => page.goto(`${url}/#/contracts/rio-claro/${to}`);
  const see = (text: string | RegExp) => page.getByText(text).filter({ visible: true }).first().waitFor();
  const button = (name: string | RegExp) => page.getByRole('button', { name });
  const keyOf = async (role: string) => (await service.api.post('/v1/keys', { role })).body;
  const invoicesOf = async (month: string) =>
    (await service.api.get(`${BASE}/invoices?month=${month}`)).body.invoices;

  /** Chromium logs every refusal by the service, even one that the page explains. */
  function expectRefusals(status: number) {
    expect(complaints).toContainEqual(expect.stringContaining(`status of ${status}`));
    complaints = complaints.filter((each) => !each.includes(`status of ${status}`));
  }

  async function download(name: RegExp) {
    const [file] = await Promise.all([page.waitForEvent('download'), button(name).first().click()]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  test('signs in, sees a reading move the bank, opens a line, closes a month and downloads its PDF', async () => {
    await open('/');
    await page.getByLabel('Llave de acceso').fill(ADMIN_TOKEN);
    await page.keyboard.press('Enter');
    await see('9 meses por cerrar');
    await page.getByRole('link', { name: 'Hidroeléctrica Río Claro' }).click();

    await page.getByRole('link', { name: 'Banco de energía' }).click();
    await see('4,000,000 kWh');
    await see('En vivo');
    const hour = { 'RC-PI': 10_000, 'RC-ACERO': 1000, 'RC-PAPEL': 0, 'RC-BOMBEO': 0 };
    await service.api.post(
      '/v1/readings',
      Object.entries(hour).map(([meter, kwh]) => ({ meter, kwh, start: '2026-01-01T00:00', minutes: 60 })),
    );
    // The street lighting takes 400 kWh more, by its profile.
    await see('4,008,600 kWh');
    await see('Al 1 ene 2026, 01:00');

    await page.getByRole('link', { name: 'Estado de cuenta' }).click();
    await page.getByLabel('Mes', { exact: true }).selectOption('2025-04');
    await button('Cerrar abril de 2025').waitFor();
    await page.getByText('Cargo fijo por administración del convenio').click();
    await see('CFAC = adminChargePerLoad × loads');
    await see('Convenio SEXTA');
    expect(await page.getByRole('row', { name: 'adminChargePerLoad' }).innerText()).toMatch(
      /Cargo por punto de carga\s+450\s+MXN/,
    );

    await button('Cerrar abril de 2025').click();
    await button('Emitir').waitFor();
    const asked = await page.getByRole('dialog').innerText();
    expect(asked).toMatch(/Revise esto antes de emitir[^]*En juego/);
    expect(await invoicesOf('2025-04')).toEqual([]);
    await button('Emitir').click();
    await see('El mes quedó cerrado.');
    const invoices = await invoicesOf('2025-04');
    expect(invoices).toHaveLength(9);
    for (const { total } of invoices) expect(asked).toContain(pesos(total));
    await page.keyboard.press('Escape');
    await see('Versión 1');

    const { name, bytes } = await download(/Descargar PDF: Estado de cuenta/);
    expect(name).toMatch(/2025-04.*\.pdf$/);
    expect(bytes.subarray(0, 5).toString()).toBe('%PDF-');
    expect(bytes.equals((await service.api.get(`${BASE}/months/2025-04/statement.pdf`)).bytes)).toBe(true);
  });

  test('a link signs in and leaves no key in the address; a revoked key is signed out', async () => {
    const { id, token } = await keyOf('read');
    await open(`/#key=${token}`);
    await see('Hidroeléctrica Río Claro');
    expect(page.url()).toBe(`${url}/#/`);
    await page.reload();
    await see('En vivo');
    await service.api.delete(`/v1/keys/${id}`);
    await see('La llave no existe, venció o fue revocada.');
    expectRefusals(401);
  });

  test('a key is offered only what it may do', async () => {
    await signIn('summary', await keyOf('read').then(({ token }) => ({ token })));
    await see('meses por cerrar');
    expect(await button(/Cerrar|Reliquidar/).count()).toBe(0);
    expect(await page.getByRole('link', { name: 'Subir archivo' }).count()).toBe(0);

    await page.goto(`${url}/#key=${(await keyOf('ingest')).token}`);
    await page.getByRole('heading', { name: 'Subir archivo' }).waitFor();
    expect(await page.getByLabel('Contenido').innerText()).toBe('Lecturas de medidores');
  });

  test("every page fits a phone, in English too, and shows a load's name as its text", async () => {
    await signIn('summary', PHONE);
    await button('English').click();
    for (const name of PAGES) {
      await visit(`${name}?month=2025-03`);
      await page.locator(`[aria-current][href*="/${name}"]`).waitFor({ state: 'attached' });
      if (name === 'billing') {
        await page.getByLabel("The loads' bills from CFE").selectOption('all');
        await page.getByRole('rowheader', { name: NAMES.acero }).waitFor();
      }
      await page.locator('main .card').first().waitFor();
      await page.locator('.loading').first().waitFor({ state: 'detached' });
      const text = (await page.locator('main').textContent())!;
      if (['energy', 'demand', 'coverage', 'statement', 'billing', 'what-if'].includes(name))
        for (const load of Object.values(NAMES)) expect([name, text.includes(load)]).toEqual([name, true]);
      expect([name, await page.evaluate('document.documentElement.scrollWidth')]).toEqual([name, 375]);
      expect(text).not.toMatch(/undefined|NaN|\[object/);
      expect(await page.getByRole('alert').count()).toBe(0);
    }
    expect(await page.locator('html').getAttribute('lang')).toMatch(/^en/);
  });

  test('the chart zooms to 5 minutes by keyboard, mouse and touch', async () => {
    await signIn('energy?month=2025-03', { hasTouch: true });
    const chart = page.getByRole('application');
    const whole = '1 mar 2025, 00:00 – 1 abr 2025, 00:00';
    await see(whole);
    for (const key of [...'++++++++++', 'Home']) await chart.press(key);
    await see('1 mar 2025, 00:00 – 01:00');
    await button('Ver como tabla').click();
    const { whole: kw } = (
      await service.api.get(`${BASE}/months/2025-03/series?step=5&loads=false&to=2025-03-01T01:00`)
    ).body;
    const cell = page.getByRole('row', { name: '00:55 – 01:00' }).getByRole('cell').first();
    expect((await cell.innerText()).replace(',', '')).toBe(kw.generated[11].toFixed(3));
    await button('Ocultar la tabla').click();

    await chart.press('0');
    await see(whole);
    const { x, y, width } = (await page.locator('.u-over').boundingBox())!;
    await page.mouse.move(x + width * 0.5, y + 50);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.55, y + 50, { steps: 3 });
    await page.mouse.up();
    await page.mouse.move(0, 0);
    await see(/16\smar\s2025, .* – 18\smar\s2025, .* pasos de 5\smin/);

    await button('Todo el mes').click();
    await see(whole);
    await chart.scrollIntoViewIfNeeded();
    const middle = (await chart.boundingBox())!.y + 150;
    const touch = await page.context().newCDPSession(page);
    const fingers = (apart: number) =>
      [-1, 1].map((side, id) => ({ id, x: x + width / 2 + side * apart, y: middle }));
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(20) });
    for (const apart of [60, 150, 300])
      await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(apart) });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await see(/pasos de 5\smin/);
  });

  test('an ambiguous file is asked about and previewed; its correction is resettled and compared', async () => {
    await signIn('upload');
    const rows = ['00:00', '00:15', '00:30', '00:45'].map((time) => `RC-ACERO,03/02/2025 ${time},4000,1`);
    const buffer = Buffer.from(['meter,start,kwh,revision', ...rows].join('\n'));
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'corrección.csv', mimeType: 'text/csv', buffer });
    await page.getByRole('status').getByLabel('Orden de la fecha').selectOption('dmy');
    expectRefusals(400);
    await see('Lecturas nuevas: 4');
    expect(await page.getByRole('row', { name: 'RC-ACERO' }).innerText()).toMatch(
      /3\sfeb\s2025, 00:00.*16,000/s,
    );
    expect((await service.api.post(`${BASE}/resettle?dryRun=true`)).body.adjustments).toEqual([]);
    await see('Abarca meses ya cerrados');
    await button('Guardar').click();
    await see('Guardado.');

    await visit('statement?month=2025-02');
    await button('Reliquidar').click();
    await button('Emitir').waitFor();
    // More is corrected while the dialog is open, so what it shows is no longer what would be issued.
    await service.api.post('/v1/readings', [
      { meter: 'RC-ACERO', start: '2025-02-04T00:00', minutes: 15, kwh: 5000, revision: 1 },
    ]);
    await button('Emitir').click();
    await see('Las cifras cambiaron');
    expectRefusals(409);
    expect((await service.api.get(`${BASE}/adjustments`)).body.adjustments).toEqual([]);
    await button('Emitir').click();
    await see('Los meses quedaron reliquidados.');
    await button('Volver').click();

    const { adjustments } = (await service.api.get(`${BASE}/adjustments?month=2025-02&payer=acero`)).body;
    const compared = await page.getByRole('table', { name: 'Versiones lado a lado' }).innerText();
    expect(adjustments[0].lines.length).toBeGreaterThan(0);
    for (const { amount } of adjustments[0].lines) expect(compared).toContain(pesos(amount.replace('-', '')));
    const xml = await download(new RegExp(`XML: ${adjustments[0].number}`));
    expect(xml.bytes.toString()).toContain(`Total="${adjustments[0].total}"`);
    await see('Falta registrar el folio fiscal');
  });

  test('a dispute shows what was billed, claimed and agreed', async () => {
    const { lines } = (await service.api.get(`${BASE}/months/2025-01/statement`)).body;
    const [date, code] = ['2026-01-01', 'CFAC'];
    const about = { month: '2025-01', payer: 'permisionario', reason: 'Son tres cargas.' };
    for (const entry of [
      { kind: 'dispute', id: 'D-1', date, ...about, lines: [{ code, claimed: 1350 }] },
      { kind: 'dispute-upheld', date, dispute: 'D-1', agreed: [{ code, amount: 1500 }] },
    ])
      await service.api.post(`${BASE}/entries`, entry);
    await signIn('disputes');
    const row = await page.getByRole('row', { name: 'Son tres cargas.' }).innerText();
    const billed = pesos(lines.find((line: any) => line.code === code).amount);
    expect(row).toContain(`Facturado ${billed} · reclamado $1,350.00 · acordado $1,500.00`);
    expect(row).toMatch(/D-1.*Procedente/s);
  });

  test("a what-if is tried through a form, and gives the API's figures", async () => {
    await signIn('what-if');
    await page.getByLabel('Desde').selectOption('2025-11');
    await see('En ese mes: 9,000');
    await page.getByLabel('Nuevo valor').fill('7,500');
    await button('Simular').click();
    const shown = await page
      .getByRole('table', { name: 'Por parte' })
      .getByRole('row', { name: NAMES.acero })
      .innerText();
    const amendments = [{ from: '2025-11', terms: { loads: { acero: { capacityKw: 7500 } } } }];
    const { parties } = (await service.api.post(`${BASE}/what-if`, { amendments })).body;
    expect(shown).toContain(`+${pesos(parties.find(({ party }: any) => party === 'acero').difference)}`);
  });

  test('it reconnects after the connection drops, and catches up', async () => {
    await signIn('coverage?month=2026-01');
    await page.getByRole('table', { name: 'Medidores' }).waitFor();
    service.app.getHttpServer().closeAllConnections();
    await see('Reconectando…');
    await service.api.post('/v1/readings', [
      { meter: 'RC-PI', start: '2026-01-01T01:00', minutes: 15, kwh: 1 },
    ]);
    await see('1 ene 2026, 01:15');
    await see('En vivo');
    complaints = complaints.filter((each) => !each.includes('net::ERR_'));
  });

  test('a gap shows in the coverage, and is estimated on request, with its kWh', async () => {
    // A reading is due an hour after its end.
    today = '2026-01-01T04:00-06:00';
    await signIn('coverage?month=2026-01');
    await page
      .getByRole('img', { name: /^1\sene: Sin lectura/ })
      .first()
      .waitFor();

    today = '2026-02-02T09:00-06:00';
    const fromTwoOClock = Array.from(
      { length: 31 * 24 - 2 },
      (_, hour) => new Date(Date.parse('2026-01-01T02:00-06:00') + hour * 3_600_000),
    );
    const meters = ['RC-PI', 'RC-ACERO', 'RC-PAPEL', 'RC-BOMBEO'];
    await service.api.post(
      '/v1/readings',
      meters.flatMap((meter) => fromTwoOClock.map((start) => ({ meter, start, minutes: 60, kwh: 500 }))),
    );
    await button('Estimar los huecos').click();
    await see('Interpolación lineal');
    const { estimates } = (await service.api.post(`${BASE}/months/2026-01/estimates?dryRun=true`)).body;
    const { meter, kwh } = estimates[0];
    const row = await page.getByRole('dialog').getByRole('row', { name: meter }).first().innerText();
    expect(row.replaceAll(',', '')).toContain(Number(kwh).toFixed(1));
    expect((await service.api.get(`${BASE}/months/2026-01/data-quality`)).body.estimates).toEqual([]);
    await button('Guardar las estimaciones').click();
    await button('Volver').click();
    await page
      .getByRole('img', { name: /^1\sene: Estimado/ })
      .first()
      .waitFor();
  });
});
