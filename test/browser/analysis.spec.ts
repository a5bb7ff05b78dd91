import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCase } from '@porteo/importers';
import { importCase } from '@porteo/ledger';
import { JUNE, STAMP } from '../cfe-statements/support';
import { BASE, loadExample } from '../service/example';
import { startService } from '../support/service';
import { SCENARIOS } from '../support/statements';
import { describeInChromium, pesos, PHONE, type Screen, useChromium } from './support';

/** The figures beside a chart's bars, by their labels. */
async function barsOf({ page }: Screen, name: string) {
  const bars = page.getByRole('list', { name }).getByRole('listitem');
  await bars.first().waitFor();
  return (await bars.allInnerTexts()).map((text) => {
    const lines = text.trim().split('\n');
    return { label: lines[0], value: Number(lines.at(-1)!.replace('−', '-').replace(/[$,]/g, '')) };
  });
}
const total = (bars: { value: number }[]) => bars.reduce((all, { value }) => all + value, 0);

describeInChromium('the analysis pages', () => {
  const open = useChromium();
  let service: Awaited<ReturnType<typeof startService>>;
  let url: string;

  beforeAll(async () => {
    service = await startService({}, { now: () => new Date('2026-01-08T12:00-06:00') });
    await loadExample(service, '2025-03');
    url = await service.listen();
  });

  async function serve(folder: string, now: string) {
    const own = await startService({}, { now: () => new Date(now) });
    await importCase(own.ledger, await readCase(folder), 'test');
    return { api: own.api, url: await own.listen() };
  }

  test("CFE's workbook is checked, recorded once, and answered with a letter", async () => {
    const { api, url } = await serve(STAMP, '2025-07-20T12:00-06:00');
    const recorded = '/v1/contracts/stamp/months/2025-06/cfe-statement';
    const screen = await open(url, 'contracts/stamp/cfe?month=2025-04');
    await screen.choose('notas.csv', 'a,b\n1,2\n');
    await screen.page.getByRole('alert').getByText('notas.csv').first().waitFor();
    screen.expectRefusals(400);
    expect(await screen.button('Registrarlo').count()).toBe(0);

    await screen.choose('junio.xlsx', readFileSync(JUNE));
    await screen.see('Estado de CFE de junio de 2025.');
    expect((await api.get(`${recorded}/versions`)).body.versions).toEqual([]);
    await screen.press('Registrarlo');
    await screen.fill({ 'Recibido el': '2025-07-15' });
    await screen.pressAndLoseTheAnswer('Registrar');
    await screen.see(/Quedó registrado como versión 1.*15\sjul\s2025/);
    await screen.press('Volver');

    await screen.see('Versión 1: junio.xlsx');
    const result = (await api.get(`${recorded}/reconciliation`)).body;
    await screen.see(pesos(result.pesos));
    expect(await screen.row(/^Energía porteada/).innerText()).toMatch(/−1[12],\d{3}/);
    await screen.see('Es de 5,682 kW');
    expect((await screen.download('Descargar el borrador')).bytes.toString()).toBe(`\ufeff${result.draft}`);
  });

  test('the energy adds up under test energy, losses in kind and emergencies', async () => {
    const { api, url } = await serve(join(SCENARIOS, 'every-clause'), '2012-01-10T12:00-08:00');
    const screen = await open(url, 'contracts/sintetico-21/energy?month=2011-10');
    const [generated, covered, ...uses] = await barsOf(screen, 'A dónde fue la generación');
    expect(uses.map(({ value }) => value > 0)).toEqual(Array(5).fill(true));
    expect(Math.abs(generated.value + covered.value - total(uses))).toBeLessThan(4);
    const [consumed, ...sources] = await barsOf(screen, 'De dónde vino el consumo');
    expect(Math.abs(consumed.value - total(sources))).toBeLessThan(3);

    const { whole } = (await api.get('/v1/contracts/sintetico-21/months/2011-10/series?step=5&loads=false'))
      .body;
    const left = whole.generated.map((kw: number, at: number) =>
      ['wheeled', 'sobrante', 'losses', 'emergencySold', 'test'].reduce(
        (rest, name) => rest - whole[name][at],
        kw + whole.emergencyCovered[at],
      ),
    );
    expect(left.filter((kw: number) => Math.abs(kw) > 1e-6)).toEqual([]);
    await screen.page.locator('.readout').getByText('Pérdidas en especie').waitFor();
  });

  test("a month's causes add up, and the other pages show the API's figures on a phone", async () => {
    const screen = await open(url, 'contracts/rio-claro/explain?month=2025-04&payer=acero', PHONE);
    const bars = await barsOf(screen, 'Causas');
    expect([bars[0].label, bars[1].label, bars.at(-1)!.label]).toEqual([
      'Marzo de 2025',
      'Generación',
      'Abril de 2025',
    ]);
    expect(total(bars.slice(0, -1))).toBeCloseTo(bars.at(-1)!.value, 2);

    await screen.press('Menú');
    await screen.follow('Socios y ahorro');
    const { margin, socios } = (await service.api.get(`${BASE}/months/2025-04/margin`)).body;
    await screen.see(pesos(margin));
    await screen.follow('Municipio de Río Claro');
    await screen.see('Ahorro por carga');
    await screen.see(pesos(socios.municipio.saving));

    await screen.visit('contracts/rio-claro/demand?month=2025-03');
    const { loads } = (await service.api.get(`${BASE}/months/2025-03/statement`)).body;
    const window = screen.page.getByRole('region', { name: 'Acería del Valle' }).getByRole('img');
    expect((await window.getAttribute('aria-label'))!.replaceAll(',', '')).toMatch(
      new RegExp(`^ene.*; mar\\s2025: ${loads.acero.demandKw} kW$`),
    );

    const asked = 'through=2026-02&gwh=2026-01=3';
    await screen.visit(`contracts/rio-claro/forecast?${asked}`);
    const { usual } = (await service.api.get(`${BASE}/forecast?${asked}&lots=false`)).body;
    expect(await screen.row(/^ene\s2026/).innerText()).toContain(pesos(usual.months[0].billed));
    expect(await screen.page.evaluate('document.documentElement.scrollWidth')).toBe(375);
  });

  test('a proposal waits while its page is left, and is adopted once', async () => {
    const screen = await open(url, 'contracts/rio-claro/optimise');
    await screen.page.getByText('Más opciones').click();
    await screen.fill({
      'Para qué meses': 'dry',
      'Orden de compensación': false,
      Prioridades: false,
      'Primeros límites': false,
      'Potencias convenidas': false,
      'Ventas del banco': false,
      'Último mes': '04',
      'Último mes: año': '2026',
    });
    await screen.press('Buscar una propuesta');
    await screen.follow('Demanda');
    await screen.follow('Optimización');
    await screen.press('Adoptar la propuesta');
    await screen.press('Revisar');
    await screen.pressAndLoseTheAnswer('Registrar en el contrato');
    await screen.see('La propuesta quedó registrada.');
    await screen.press('Volver');

    const { amendments } = (await service.api.get(`${BASE}/amendments`)).body;
    const adopted = amendments
      .filter(({ id }: any) => id.startsWith('propuesta-'))
      .map(({ document }: any) => document);
    expect(adopted).toMatchObject([{ from: '2026-04', notified: '2026-01-08' }]);
    expect(
      await screen
        .row(/^Acería del Valle/)
        .first()
        .innerText(),
    ).toContain((adopted[0].terms.loads.acero.selfSupplyShare * 100).toFixed(2));
  });
});
