import { startService } from '../support/service';
import { setUpContract } from './set-up-steps';
import { describeInChromium, type Screen, useChromium } from './support';

const AMOUNT = /\$[\d,]+\.\d\d/g;
const lastAmountIn = async (screen: Screen, row: RegExp) =>
  (await screen.row(row).first().innerText()).match(AMOUNT)!.at(-1)!;

// Nothing here calls the API: whatever is stored was typed or uploaded, and whatever is checked is read on screen.
describeInChromium('the first month', () => {
  const open = useChromium();

  test("goes from an empty service to a socio's paid invoice", async () => {
    const url = await (await startService()).listen();
    const screen = await open(url);
    await setUpContract(screen);

    await screen.follow('Ir a cerrar el mes');
    await screen.press('Cerrar enero de 2025');
    await screen.fill({ 'Fecha de emisión': '2025-02-05' });
    await screen.see(/Vence el 7\smar\s2025/);
    const total = await lastAmountIn(screen, /Aceros del Valle/);
    expect(total).not.toBe('$0.00');
    await screen.press('Emitir');
    await screen.see('El mes quedó cerrado.');
    await screen
      .row(/Aceros del Valle/)
      .getByRole('link', { name: 'Factura' })
      .click();
    await screen.see('Vencido');
    const invoice = screen.page.url();
    const number = new URLSearchParams(invoice.split('?')[1]).get('number');

    const accountant = await open(url, 'contracts/rio-claro/payments');
    await accountant.press('Importar del banco…');
    await accountant.choose(
      'banco.csv',
      `Fecha,Concepto,Cargo,Abono\n28/02/2025,SPEI PAGO FACTURA ${number},,"${total}"\n`,
    );
    await accountant.press('Registrar 1 depósito');
    await accountant.see(`Depósitos registrados: 1, por ${total}.`);

    // The first tab was left open on the invoice. It would read it again unasked only after a minute.
    await screen.page.getByText('Saldado').waitFor({ timeout: 45_000 });
    expect(await lastAmountIn(screen, /^Depósito/)).toBe(total);
    expect(await lastAmountIn(screen, /^Saldo/)).toBe('$0.00');
    await screen.row(/Complemento de pago.*Por timbrar/).waitFor();

    await accountant.follow('Antigüedad de saldos');
    await accountant.fill({ 'Al día': '2025-02-27' });
    expect(await lastAmountIn(accountant, /Aceros del Valle/)).toBe(total);
    await accountant.fill({ 'Al día': '2025-02-28' });
    await accountant.row(/Aceros del Valle/).waitFor({ state: 'detached' });

    await accountant.follow('Pólizas');
    await accountant.fill({ Mes: '2025-02' });
    expect(await accountant.row(/Bancos nacionales/).innerText()).toContain(total);
    await accountant.press('Mis cuentas…');
    for (const [place, field] of (await accountant.front().locator('form > .fields input').all()).entries())
      await field.fill(`1102-${place}`);
    await accountant.press('Usar estas cuentas');
    await accountant.row(/1102-0 Bancos/).waitFor();
    expect((await accountant.download('Descargar CSV')).bytes.toString()).toContain('1102-0');

    await accountant.follow('Auditoría');
    await accountant.press('Verificar');
    await accountant.see('Todo coincide: 1 mes, 1 versión');
    expect((await accountant.download('Descargar CSV')).bytes.toString()).toContain(number);
  }, 300_000);
});
