import { BASE } from '../service/example';
import { startService } from '../support/service';
import { setUpContract } from './set-up-steps';
import { describeInChromium, useChromium } from './support';

describeInChromium('setting up a contract', () => {
  const open = useChromium();

  test('goes from an empty service to a first statement', async () => {
    const service = await startService();
    const screen = await open(await service.listen());
    await setUpContract(screen);
    expect((await service.api.get(BASE)).body.terms).toMatchObject({ id: 'rio-claro' });
  });
});
