import { BASE, loadExample } from '../service/example';
import { startService } from '../support/service';
import { describeInChromium, useChromium } from './support';

const pesos = (amount: string) => `$${amount.replace('-', '').replace(/\B(?=(\d{3})+\.)/g, ',')}`;

describeInChromium("entering a month's papers and files", () => {
  const open = useChromium();
  let service: Awaited<ReturnType<typeof startService>>;
  let url: string;
  const get = async (path: string) => (await service.api.get(path)).body;
  const costOf = async (patch: object) => {
    const { parties } = (await service.api.post(`${BASE}/what-if`, patch)).body;
    return pesos(parties.find(({ party }: any) => party === 'permisionario').differenceWithBank);
  };

  beforeAll(async () => {
    service = await startService({}, { now: () => new Date('2026-01-08T01:30-06:00') });
    await loadExample(service, '2025-01');
    url = await service.listen();
  });

  test('an amendment shows its effect, stores only what changed, and is withdrawn', async () => {
    const screen = await open(url, 'contracts/rio-claro/amend?step=loads');
    const amendment = { from: '2025-11', terms: { loads: { acero: { capacityKw: '7500' } } } };
    await screen.fill({ 'Rige desde': 'Noviembre' });
    await screen.press('Acería del Valle');
    await screen.fill({ 'Potencia convenida': '7,500' });
    await screen.press('Listo');
    await screen.press('Revisar los cambios');
    expect(await screen.row(/^Permisionario/).innerText()).toContain(
      await costOf({ amendments: [amendment] }),
    );
    await screen.pressAndLoseTheAnswer('Guardar la modificación');
    await screen.press('Volver');
    expect((await get(`${BASE}/amendments`)).amendments[1].document).toEqual(amendment);

    await screen
      .row(/Noviembre de 2025.*9,000\skW → 7,500\skW/)
      .getByRole('button', { name: 'Retirar' })
      .click();
    await screen.pressAndLoseTheAnswer('Retirar la modificación');
    expect((await get(`${BASE}/amendments`)).amendments).toHaveLength(1);
  });

  test('a notice is refused beside its field, given, and corrected in one step', async () => {
    const screen = await open(url, 'contracts/rio-claro/notices?add=maintenance');
    const given = async () =>
      (await get(`${BASE}/notices`)).notices
        .map(({ document }: any) => document)
        .filter(({ note }: any) => note === 'Línea');
    await screen.fill({
      Desde: '2025-12-10T08:00',
      Hasta: '2025-12-09T08:00',
      'Acería del Valle': true,
      Nota: 'Línea',
    });
    await screen.press('Revisar');
    await screen.front().locator('[aria-invalid]').fill('2025-12-11T08:00');
    screen.expectRefusals(400);
    await screen.press('Revisar');
    await screen.pressAndLoseTheAnswer('Guardar el aviso');
    await screen.press('Volver');
    await screen.row(/Línea/).getByRole('button', { name: 'Corregir' }).click();
    await screen.fill({ Hasta: '2025-12-12T08:00' });
    await screen.press('Revisar');
    await screen.press('Guardar el aviso');
    await screen.see('El aviso quedó guardado.');
    expect(await given()).toEqual([
      {
        kind: 'maintenance',
        from: '2025-12-10T08:00',
        to: '2025-12-12T08:00',
        loads: ['acero'],
        note: 'Línea',
      },
    ]);
  });

  test('the simulation takes a tariff, two equal sales and a convenio N, and keeps its rows', async () => {
    const screen = await open(url, 'contracts/rio-claro/what-if');
    const last = (label: string) => screen.field(label).last();
    const add = async (lever: string) => {
      await screen.press('Otro cambio');
      await last('Qué cambia').selectOption(lever);
    };
    await screen.fill({ Desde: '2025-11', 'Qué cambia': 'Tarifa de la carga', 'Nuevo valor': 'DIST' });
    await add('Convenio de transmisión');
    await screen.fill({
      'Tipo de convenio': 'N1',
      'Cargo fijo por uso de la red': '300,000',
      'Cargo fijo por uso de la red: índice': 'No se actualiza',
      'Cargo variable a plena carga': '90000',
    });
    for (let sales = 0; sales < 2; sales++) {
      await add('Vender sobrante del banco');
      await last('Energía').fill('100,000');
    }
    await screen.visit('contracts/rio-claro/notices');
    await screen.page.goBack();
    await screen.press('Simular');
    const convenio = { kind: 'N1', m: null, cfur: { amount: 300000, index: 'none' }, cvur: 90000 };
    const cost = await costOf({
      amendments: [{ from: '2025-11', terms: { convenio, loads: { acero: { tariff: 'DIST' } } } }],
      notices: ['a', 'b'].map((id) => ({ id, kind: 'sale', month: '2025-11', kwh: 100000 })),
    });
    expect(await screen.row(/^Permisionario/).innerText()).toContain(cost);
  });

  test('readings of a serial number and of an absurd power are questioned, replaced and voided', async () => {
    const screen = await open(url, 'contracts/rio-claro/upload');
    const file = (meter: string, kwh: number) =>
      [
        'Reporte de lecturas',
        '',
        'meter,start,kwh',
        ...[0, 1, 2].map((hour) => `${meter},2026-01-02T0${hour}:00,${kwh}`),
        `${meter},2026-01-02T03:00,x`,
      ].join('\n');
    const stored = async () =>
      (await get(`${BASE}/months/2026-01/readings?meter=RC-ACERO`)).readings.map(({ kwh }: any) =>
        Number(kwh),
      );
    await screen.choose('export.csv', file('MW-1234', 400024));
    await screen.see('Estas lecturas no contarían para ningún cálculo.');
    expect(await screen.button('Guardar').isDisabled()).toBe(true);
    await screen.row(/^7 /).waitFor();
    await screen.fill({ '¿De qué medidor del contrato son?': 'RC-ACERO' });
    await screen.see('RC-ACERO llega a 400,024 kW, y su punto es de 9,000 kW.');
    expect(await screen.button('Guardar').isDisabled()).toBe(true);
    await screen.fill({ 'Los revisé y son correctos': true });
    await screen.pressAndLoseTheAnswer('Guardar');
    await screen.see('Guardado.');

    await screen.choose('export.csv', file('RC-ACERO', 4000));
    await screen.field('Reemplazar lo guardado con este archivo').click();
    await screen.press('Guardar y reemplazar');
    await screen.follow('Ver o anular estas lecturas');
    expect(await stored()).toEqual([4000, 4000, 4000]);
    await screen.press('Anular lecturas');
    await screen.fill({ Motivo: 'Otro día' });
    await screen.press('Revisar');
    await screen.pressAndLoseTheAnswer('Anular 6 lecturas');
    expect(await stored()).toEqual([]);
  });

  test('prices that would count for nothing, or change a closed month, say so', async () => {
    const screen = await open(url, 'contracts/rio-claro/upload?kind=ctcp');
    const hours = ['VERACRUZ', 'PUEBLA'].flatMap((zone) =>
      [0, 1].map((hour) => `${zone},2026-01-02T0${hour}:00,${zone.length}`),
    );
    await screen.choose('cenace.csv', ['region,start,price', ...hours].join('\n'));
    await screen.page.getByRole('status').getByLabel('Zona de carga o nodo').selectOption('PUEBLA');
    await screen.pressAndLoseTheAnswer('Guardar');
    const ctcp = await get('/v1/reference/ctcp?contract=rio-claro&region=Oriente&month=2026-01');
    expect(ctcp.rows.map(({ price }: any) => price)).toEqual(['6', '6']);

    await screen.fill({ Contenido: 'tariffs' });
    await screen.choose('tarifas.csv', 'month,tariff,region,punta\n2025-01,DIT,Oriente,1.9000\n');
    await screen.see('Filas nuevas: 0 · Corrigen un precio guardado: 1');
    await screen.see(/rio-claro: ene\s2025/);
    await screen.fill({ 'Vale para': 'Todos los contratos' });
    await screen.see('Hay contratos con precios propios, que prevalecen sobre estos.');
    screen.expectRefusals(400);

    await screen.visit('contracts/rio-claro/prices?year=2025');
    await screen.press(/DIT, Oriente · feb\s2025/);
    await screen.fill({ 'Precio medio': '1.95' });
    await screen.press('Revisar');
    await screen.pressAndLoseTheAnswer('Guardar');
    const { changes } = await get('/v1/reference/tariffs?contract=rio-claro&year=2025');
    expect(changes.at(-1).rows).toEqual([
      { month: '2025-02', tariff: 'DIT', region: 'Oriente', precio_medio: '1.95' },
    ]);
  });
});
