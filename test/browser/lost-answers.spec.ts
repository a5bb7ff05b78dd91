import { BASE, loadExample } from '../service/example';
import { startService } from '../support/service';
import { describeInChromium, useChromium } from './support';

describeInChromium('an action whose answer is lost', () => {
  const open = useChromium();
  let service: Awaited<ReturnType<typeof startService>>;
  let url: string;

  beforeAll(async () => {
    service = await startService({}, { now: () => new Date('2026-01-01T01:30-06:00') });
    await loadExample(service, '2025-03');
    url = await service.listen();
  });

  test('a close', async () => {
    const screen = await open(url, 'contracts/rio-claro/billing');
    await screen.press('Cerrar abril de 2025');
    await screen.pressAndLoseTheAnswer('Emitir');
    await screen.see('El mes quedó cerrado.');
    expect((await service.api.get(`${BASE}/invoices?month=2025-04`)).body.invoices).toHaveLength(9);
  });
});
