import { readCase } from '@porteo/importers';
import { importCase } from '@porteo/ledger';
import { writeLargeCase } from '../benchmarks/support/large-case';
import { scratch } from '../support/cli';
import { startService } from '../support/service';
import { describeInChromium, pesos, useChromium } from './support';

const BASE = '/v1/contracts/large-45';
const MONTH = `${BASE}/months/2025-01`;

describeInChromium('a contract with more loads than a page holds', () => {
  const open = useChromium();
  let service: Awaited<ReturnType<typeof startService>>;
  let url: string;

  beforeAll(async () => {
    service = await startService({}, { now: () => new Date('2025-02-10T12:00-06:00') });
    const folder = scratch();
    writeLargeCase(folder, { loads: 45, socios: 15 });
    await importCase(service.ledger, await readCase(folder), 'test');
    await service.ledger.billing.closeThrough('large-45', '2025-01', { by: 'test' });
    const correction = { meter: 'PI', start: '2025-01-15T12:00', minutes: 15, kwh: 60, revision: 1 };
    await service.ledger.readings.ingest([correction], 'test');
    await service.ledger.billing.resettle('large-45', { by: 'test' });
    url = await service.listen();
  });

  test('its statement is paged, searched and narrowed to a socio, and never fetched whole', async () => {
    const screen = await open(url);
    const asked: string[] = [];
    screen.page.on(
      'request',
      (request) => /\/statement(\?|$)/.test(request.url()) && asked.push(request.url()),
    );
    await screen.visit('contracts/large-45/statement?month=2025-01');
    const card = screen.page.getByRole('region', { name: 'Conceptos', exact: true });
    const load = (number: number) => card.locator('summary', { hasText: `Sucursal ${number}carga` });
    await load(20).waitFor();
    expect(await load(21).count()).toBe(0);
    await card.getByRole('button', { name: 'Página siguiente' }).click();
    await load(21).waitFor();

    await card.getByRole('searchbox').fill('SUCURSAL carga00044');
    await card.getByText('1 de 45').waitFor();
    const { lines, socios } = (await service.api.get(`${MONTH}/statement`)).body;
    const sold = lines.find(({ point, code }: any) => point === 'carga00044' && code === 'SOCIO_ENERGY');
    expect(await card.locator('.lines details', { hasText: 'SOCIO_ENERGY' }).innerText()).toContain(
      pesos(sold.amount),
    );

    await card.getByRole('searchbox').fill('');
    await card.getByRole('combobox', { name: 'Socio' }).fill('comercial 14');
    await screen.page.keyboard.press('Enter');
    await card.getByText('3 de 45').waitFor();
    expect(await card.locator('.facts').innerText()).toContain(pesos(socios.socio014.charged));
    expect(asked.filter((address) => !address.includes('limit='))).toEqual([]);
  });

  test('two versions have their totals', async () => {
    const screen = await open(url, 'contracts/large-45/statement?month=2025-01');
    const totals = screen.page.getByRole('table', { name: 'Totales de las versiones' });
    const shown = await totals.getByRole('row', { name: 'Paga el permisionario' }).innerText();
    const { invoices, adjustments } = (await service.api.get(`${MONTH}/statement`)).body;
    for (const documents of [invoices, adjustments]) {
      const { subtotal } = documents.find(({ payer }: any) => payer === 'permisionario');
      expect(shown).toContain(pesos(subtotal.replace('-', '')));
    }
  });

  test('a load is picked by typing', async () => {
    const screen = await open(url, 'contracts/large-45/energy?month=2025-01');
    await screen.page.getByRole('combobox', { name: 'Carga', exact: true }).fill('00037');
    await screen.page.getByRole('option', { name: 'Sucursal 37' }).click();
    await screen.see('El consumo de la carga');
    expect(screen.page.url()).toContain('load=carga00037');
  });
});
