import { strToU8, zipSync } from 'fflate';
import { Decimal } from '@porteo/kernel';
import { BASE, loadExample } from '../service/example';
import { makeCsd, PASSWORD, stampedByProvider } from '../support/csd';
import { startService } from '../support/service';
import { describeInChromium, pesos, type Screen, useChromium } from './support';

const RFC = 'HRC010101AB1';
const UUID = '6F9619FF-8B86-4011-B42D-00C04FC964FF';
let today = '2026-01-01T01:30-06:00';

// Each storing button is pressed while the service's answer is dropped. The page must say that it does not know, and
// once it has asked again, say what was stored. The service must hold it once.
// The actions of the set-up and of the analysis pages are treated alike in their own suites.
describeInChromium('an action whose answer is lost', () => {
  const openTab = useChromium();
  let service: Awaited<ReturnType<typeof startService>>;
  let url: string;

  beforeAll(async () => {
    service = await startService({}, { now: () => new Date(today) });
    await loadExample(service, '2025-03');
    url = await service.listen();
  });

  const open = (page: string) => openTab(url, `contracts/rio-claro/${page}`);
  const read = async (path: string) => (await service.api.get(`${BASE}/${path}`)).body;
  const invoiceOf = async (payer: string, month: string) =>
    (await read(`invoices?payer=${payer}&month=${month}`)).invoices.at(-1);
  const entriesOf = async (kind: string) =>
    (await read('entries')).entries.filter((each: any) => each.kind === kind);

  /** Ends a dialog whose fields are filled in. */
  async function store(screen: Screen, button: string | RegExp, outcome: string) {
    await screen.pressAndLoseTheAnswer(button);
    await screen.see(outcome);
    await screen.press('Volver');
  }

  test('a hold, a close on a chosen day, its receipt, and its reopening', async () => {
    await service.api.post(`${BASE}/months/2025-04/close?hold=true`);
    const screen = await open('summary');
    await screen.follow('Cierre de abril de 2025 retenido');
    await screen.press('Dar por revisado…');
    await screen.fill({ 'Qué revisó': 'Es el estiaje.' });
    await store(screen, 'Dar por revisado', 'Quedó revisado.');
    expect((await read('holds')).holds).toMatchObject([{ acknowledged: { note: 'Es el estiaje.' } }]);

    await screen.press('Cerrar abril de 2025');
    await screen.fill({ 'Fecha de emisión': '2025-05-06' });
    await screen.see(/Vence el 5\sjun\s2025/);
    await store(screen, 'Emitir 9 documentos', 'El mes quedó cerrado.');
    const { invoices } = await read('invoices?month=2025-04');
    expect(invoices.map(({ issueDate }: any) => issueDate)).toEqual(Array(9).fill('2025-05-06'));

    await screen.row('Abril de 2025').getByRole('button', { name: 'Registrar…' }).click();
    await screen.fill({ 'Fecha de recepción': '2025-05-07' });
    await store(screen, 'Registrar la recepción', 'La recepción quedó registrada.');
    expect(await entriesOf('statement-received')).toMatchObject([
      { entry: { month: '2025-04', date: '2025-05-07' } },
    ]);

    await screen.press('Reabrir…');
    await screen.fill({ Motivo: 'Otra fecha' });
    await screen.press('Revisar');
    await store(screen, 'Emitir 9 documentos', 'El mes quedó reabierto.');
    expect((await read('documents?status=voided')).documents).toHaveLength(9);
  });

  test("a document's receipt, its payment, and the payment's withdrawal", async () => {
    const { number, total } = await invoiceOf('aceria', '2025-01');
    const screen = await open(`document?number=${number}`);
    await screen.press('Registrar la recepción…');
    await screen.fill({ 'Fecha de recepción': '2025-12-20' });
    await store(screen, 'Registrar la recepción', 'La recepción quedó registrada.');
    await screen.see(/19\sene\s2026/);
    expect(await screen.front().innerText()).not.toMatch(/31\sene\s2026/);

    await screen.press('Registrar un pago…');
    await screen.fill({ 'Importe con IVA': '$1,000.50' });
    await store(screen, 'Registrar el pago', 'El pago de $1,000.50 quedó registrado.');
    await screen.row(`Saldo ${pesos(new Decimal(total).minus('1000.50').toFixed(2))}`).waitFor();
    expect(await entriesOf('payment')).toHaveLength(1);

    await screen.press('Retirar…');
    await store(screen, 'Retirar el registro', 'El registro quedó retirado.');
    await screen.row(`Saldo ${pesos(total)}`).waitFor();
  });

  test('a deposit in excess, and its refund', async () => {
    const { owes } = (await read('accounts?party=aceria')).accounts[0];
    const screen = await open('payments');
    await screen.press('Registrar un depósito…');
    await screen.fill({
      'Quién depositó': 'aceria',
      'Importe con IVA': new Decimal(owes).plus(250).toFixed(2),
    });
    await screen.press('Revisar');
    await screen.see('$250.00');
    expect(await entriesOf('deposit')).toEqual([]);
    await store(screen, 'Registrar el depósito', 'El depósito quedó registrado.');
    expect((await read('accounts?party=aceria')).accounts[0]).toMatchObject({
      owes: '0.00',
      creditBalance: '250.00',
    });

    await screen.press('Reembolsar…');
    await screen.fill({ 'Importe con IVA': '100' });
    await store(screen, 'Registrar el reembolso', 'El reembolso de $100.00 quedó registrado.');
    expect((await read('accounts?party=aceria')).accounts[0].creditBalance).toBe('150.00');
  });

  test('a bank statement, with a row that a person assigns', async () => {
    const { number, total } = await invoiceOf('papelera', '2025-01');
    const screen = await open('payments');
    await screen.press('Importar del banco…');
    await screen.choose(
      'enero.csv',
      `Fecha,Concepto,Cargo,Abono\n01/01/2026,PAGO ${number},,${total}\n01/01/2026,EFECTIVO,,5\n01/01/2026,COMISION,9,\n`,
    );
    await screen.fill({ 'Quién pagó la fila 3': 'papelera' });
    await screen.pressAndLoseTheAnswer('Registrar 2 depósitos');
    await screen.see(`Depósitos registrados: 2, por ${pesos(new Decimal(total).plus(5).toFixed(2))}.`);
    expect((await read('accounts/papelera/payments')).payments).toHaveLength(2);
  });

  test('a dispute, its outcome, the resettlement, and an offset of the credit', async () => {
    const { number } = await invoiceOf('permisionario', '2025-01');
    await service.api.post(`${BASE}/entries`, { kind: 'payment', date: '2026-01-01', invoice: number });
    const screen = await open(`document?number=${number}`);
    const line = 'Cargo fijo por administración del convenio';
    await screen.press('Registrar una inconformidad…');
    await screen.fill({ Motivo: 'Son tres cargas.', [`Debería ser: ${line}`]: '1,350' });
    await store(screen, 'Registrar la inconformidad', 'La inconformidad INC-2026-001 quedó registrada.');

    await screen.follow('Inconformidades');
    await screen.press('Resolver…');
    await screen.fill({ Resolución: 'rejected' });
    await store(screen, 'Registrar la resolución', 'quedó como improcedente.');
    await screen.press('Reabrir…');
    await store(screen, 'Retirar la resolución', 'vuelve a estar abierta.');
    await screen.press('Resolver…');
    await screen.fill({ Resolución: 'agreed', [`Acordado: ${line}`]: '1,500' });
    await store(screen, 'Registrar la resolución', 'La inconformidad procedió.');
    expect((await read('disputes')).disputes).toMatchObject([
      { lines: [{ claimed: '1350.00' }], agreed: [{ amount: '1500.00' }] },
    ]);

    await screen.press('Reliquidar…');
    await store(screen, 'Emitir', 'Los meses quedaron reliquidados.');
    const credits = (await read('adjustments?month=2025-01&payer=permisionario')).adjustments;
    expect(credits).toMatchObject([{ cause: 'upheld-dispute' }]);

    await screen.visit(`contracts/rio-claro/document?number=${credits[0].number}`);
    await screen.press('Compensar…');
    await screen.fill({ Contra: (await invoiceOf('permisionario', '2025-02')).number });
    await store(screen, 'Registrar la compensación', 'La compensación quedó registrada.');
    expect((await read(`documents/${credits[0].number}`)).balance).toMatchObject({
      status: 'settled',
      offset: credits[0].total,
    });
  });

  test('a void and its replacement', async () => {
    const { number } = await invoiceOf('papelera', '2025-03');
    const screen = await open(`document?number=${number}`);
    await screen.press('Anular…');
    await screen.fill({ Motivo: 'Otro RFC' });
    await screen.press('Revisar');
    await store(screen, 'Emitir', 'El documento quedó anulado.');
    const { invoices } = await read('invoices?payer=papelera&month=2025-03');
    expect(invoices.map(({ replaces }: any) => replaces)).toEqual([undefined, number]);
    await screen.see(`Lo sustituye ${invoices[1].number}`);
  });

  test('a write that never arrived is made when it is asked again, and a refusal is told as one', async () => {
    const { number } = await invoiceOf('permisionario', '2025-03');
    const screen = await open(`document?number=${number}`);
    await screen.press('Registrar un pago…');
    await screen.fill({ 'Importe con IVA': '900,000,000' });
    await screen.press('Registrar el pago');
    await screen.see('Revise los campos marcados.');
    screen.expectRefusals(409);

    await screen.fill({ 'Importe con IVA': '7' });
    await screen.page.route('**/entries', (route) => route.fulfill({ status: 502, body: 'Bad gateway' }));
    await screen.press('Registrar el pago');
    await screen.see('No se sabe si quedó guardado.');
    expect(await screen.field('Importe con IVA').isDisabled()).toBe(true);
    await screen.page.unroute('**/entries');
    await screen.press('Preguntar de nuevo');
    await screen.see('El pago de $7.00 quedó registrado.');
    expect((await read(`documents/${number}`)).balance.paid).toBe('7.00');
    screen.expectRefusals(502);
  });

  test('CFDIs that are sealed and taken back stamped, a typed UUID, and a cancellation', async () => {
    const tax = (rfc: string) => ({ rfc, name: 'EJEMPLO', regime: '601', postalCode: '91000' });
    const terms = { tax: { permisionario: tax(RFC) }, socios: { municipio: { tax: tax('MUN010101AB1') } } };
    await service.api.post(`${BASE}/amendments`, { from: '2025-01', terms });
    const { cer, key } = makeCsd(RFC);
    const screen = await open('cfdi?of=2025-01&kind=invoice');
    await screen.press('Sellar 3 CFDI');
    for (const [place, file] of [cer, key].entries())
      await screen.front().locator('input[type=file]').nth(place).setInputFiles(file);
    await screen.fill({ 'Contraseña de la llave': PASSWORD });
    const sealed = await screen.download('Sellar y descargar');
    await screen.see('Sin sellar, por ser borradores: 2');
    screen.expectRefusals(409);
    await screen.press('Volver');

    await screen.press('Subir XML timbrados…');
    await screen.choose(
      'pac.zip',
      Buffer.from(zipSync({ [sealed.name]: strToU8(stampedByProvider(sealed.bytes.toString(), UUID)) })),
    );
    await store(screen, 'Cotejar y registrar', 'Con folio fiscal registrado: 1.');
    expect((await read('cfdis?status=stamped')).cfdis).toMatchObject([{ payer: 'municipio', uuid: UUID }]);

    const [{ number }] = (await read('cfdis?status=to-stamp&payer=aceria&kind=invoice')).cfdis;
    await screen.visit(`contracts/rio-claro/document?number=${number}`);
    await screen.fill({ [`Más acciones: ${number}`]: 'Escribir su folio fiscal…' });
    await screen.fill({ 'Folio fiscal (UUID)': UUID.replace('6F', 'AA') });
    await store(screen, 'Registrar el folio', 'El folio fiscal quedó registrado.');
    await screen.press('Cancelar…');
    await screen.fill({ Motivo: '02' });
    await store(screen, 'Registrar la cancelación', 'La cancelación quedó registrada aquí.');
    expect((await read('cfdis?status=cancelled')).cfdis).toMatchObject([
      { number, cancellation: { motive: '02' } },
    ]);
  });

  test('an estimate in a month that is not over, reached from what needs attention', async () => {
    today = '2026-01-01T04:00-06:00';
    const hours = [0, 1, 2, 3].flatMap((hour) =>
      ['RC-PI', 'RC-ACERO', 'RC-PAPEL', 'RC-BOMBEO'].map((meter) => ({
        meter,
        start: `2026-01-01T0${hour}:00`,
        minutes: 60,
        kwh: 500,
      })),
    );
    await service.api.post(
      '/v1/readings',
      hours.filter(({ meter, start }) => meter !== 'RC-PAPEL' || !start.endsWith('01:00')),
    );
    const screen = await open('summary');
    await screen.follow(/Una lectura faltante detiene el banco RC-PAPEL/);
    await screen.press('Estimar los huecos');
    await store(screen, 'Guardar las estimaciones', 'Las estimaciones quedaron guardadas.');
    expect((await read('months/2026-01/data-quality')).estimates).toMatchObject([
      { meter: 'RC-PAPEL', intervals: 12 },
    ]);
  });

  test('the acceptance of a finding that repeats, of which the first is offered with its kW', async () => {
    await service.api.post(`${BASE}/amendments`, {
      from: '2025-09',
      terms: { source: { capacityKw: 20_000 } },
    });
    const [first, ...later] = (await read('findings?status=open')).findings.filter(
      ({ code }: any) => code === 'capacity-exceeded',
    );
    expect(later).not.toEqual([]);
    const screen = await open('duties');
    await screen
      .row(/alcanzó [\d,.]+ kW, por encima de los 20,000 kW/)
      .getByRole('button', { name: 'Revisar…' })
      .click();
    await store(screen, 'Aceptar y modificar', 'La modificación quedó registrada.');
    const filed = (await read('amendments')).amendments.flatMap(
      ({ document }: any) => document.finding ?? [],
    );
    expect(new Set(filed)).toEqual(new Set([first.id]));
  });
});
