import { BASE } from '../service/example';
import { startService } from '../support/service';
import { enterContract } from './set-up-steps';
import { describeInChromium, useChromium } from './support';

describeInChromium('setting up a service', () => {
  const open = useChromium();
  let service: Awaited<ReturnType<typeof startService>>;
  let url: string;

  beforeAll(async () => {
    service = await startService({ PORTEO_WEBHOOK_ALLOW: '127.0.0.1' });
    url = await service.listen();
  });

  test('a draft outlives a reload, shows a fault beside its field, and is registered as it was typed', async () => {
    const screen = await open(url);
    await enterContract(screen);
    await screen.press('Cancelar');
    await screen.page.reload();
    const setPriority = async (priority: string) => {
      await screen.fill({ Prioridad: priority });
      await screen.press('Listo');
      await screen.press('Fiscal y otros');
      await screen.press('Revisar y registrar');
    };
    await screen.press('Cargas');
    await screen.press('Papelera La Ceiba');
    await setPriority('1');
    await screen.see(/Carga papel, Prioridad: /);
    screen.expectRefusals(400);
    await screen.press('Papelera La Ceiba');
    expect(await screen.field('Prioridad').getAttribute('aria-invalid')).toBe('true');
    await setPriority('2');
    await screen.pressAndLoseTheAnswer('Registrar el contrato');
    await screen.press('Ver qué falta para el primer cierre');
    await screen.see('Faltan lecturas de 3 medidores.');

    expect((await service.api.get(BASE)).body.terms).toMatchObject({
      firstMonth: '2025-01',
      bank: { yearStart: '2025-01' },
      source: { capacityKw: '32000', adminCharge: { amount: '2500', index: 'none' } },
      convenio: { kind: 'M1', losses: 'paid', m: { amount: '0.041', pricesOf: '2024-06' } },
      loads: { papel: { priority: '2', selfSupplyShare: '0.4' } },
      socios: {
        aceria: { loads: ['acero'], price: { kind: 'fixed', amount: '1.45', index: 'none' } },
        papelera: { loads: ['papel'], price: { kind: 'discount', percent: '12' } },
      },
    });

    await screen.visit('new');
    await screen.fill({ 'Clave del contrato': 'rio-claro', 'Inicio de la operación normal': '2025-01-01' });
    await screen.press('Siguiente');
    await screen.see('Ya hay un contrato con esa clave.');
  });

  test('a key is made and revoked, and whoever sends readings with it is signed out', async () => {
    const screen = await open(url, 'keys');
    await screen.press('Nueva llave');
    await screen.fill({ 'Para quién es': 'Concentrador', Permiso: 'ingest' });
    await screen.pressAndLoseTheAnswer('Crear la llave');
    const token = await screen.field('Llave').inputValue();
    await screen.press('Volver');
    const sender = await open(url, '', { token });
    await sender.see('Hasta dónde llega cada medidor');

    await screen
      .row(/Concentrador/)
      .getByRole('button', { name: 'Revocar' })
      .click();
    await screen.pressAndLoseTheAnswer(/^Revocar$/);
    await sender.see('La llave no existe, venció o fue revocada.');
    sender.expectRefusals(401);
    expect((await service.api.get('/v1/keys')).body.keys).toHaveLength(2);
  });

  test('a webhook is made, replayed, given another secret and deleted', async () => {
    const screen = await open(url, 'webhooks');
    const act = async (opener: string, verb: string, done: string | RegExp) => {
      await screen.press(opener);
      await screen.pressAndLoseTheAnswer(verb);
      await screen.see(done);
      await screen.press('Volver');
    };
    await screen.press('Nuevo webhook');
    await screen.fill({ Dirección: `${url}/receiver`, 'Factura emitida': true });
    await screen.pressAndLoseTheAnswer('Crear el webhook');
    await screen.press('Volver');
    expect((await service.api.get('/v1/webhooks')).body.webhooks).toMatchObject([
      { types: ['porteo.invoice.issued'] },
    ]);
    await screen.follow(/receiver/);
    await act('Reenviar eventos', 'Reenviar', 'No había eventos que reenviar.');
    await act('Cambiar el secreto', 'Cambiar el secreto', 'Secreto nuevo');
    await act('Eliminar', 'Eliminar', 'El webhook quedó eliminado.');
    await screen.see('No hay webhooks');
    // The log may be read once more before the list tells that it is gone.
    screen.complaints = screen.complaints.filter((each) => !each.includes('status of 404'));
  });

  test('a contract is archived and restored', async () => {
    const screen = await open(url, 'contracts/rio-claro/terms');
    await screen.follow('archivar este contrato');
    await screen.fill({ Motivo: 'Era una prueba' });
    await screen.pressAndLoseTheAnswer(/^Archivar$/);
    await screen.press('Volver');
    expect((await service.api.get('/v1/archived-contracts')).body.contracts).toEqual(['rio-claro']);
    await screen.press('Restaurar');
    await screen.pressAndLoseTheAnswer('Restaurar');
    expect((await service.api.get('/v1/archived-contracts')).body.contracts).toEqual([]);
  });
});
