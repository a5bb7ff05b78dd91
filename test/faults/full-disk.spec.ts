import { execFileSync, spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../support/cli';
import { describeWith } from '../support/needs';
import { spawnService } from '../support/service';
import { eventually } from '../support/services';
import { BASE, openLedger, Traffic, untilNotReady, untilReady } from './traffic';

describeWith('prlimit, of util-linux', spawnSync('prlimit', ['--version']).status === 0)(
  'a full disk',
  () => {
    test('refuses writes with 503, goes on answering reads, and needs no restart once there is room', async () => {
      const PORTEO_DATA = scratch();
      const file = join(PORTEO_DATA, 'events.sqlite');
      const ledger = await openLedger(file);
      const { api, child, stop } = await spawnService({ PORTEO_DATA });
      const limitFilesTo = (bytes: number | 'unlimited') =>
        execFileSync('prlimit', [`--pid=${child.pid}`, `--fsize=${bytes}:`]);
      const traffic = new Traffic();
      const send = (month: string) =>
        Promise.all(
          ['PI', 'a'].map((meter) => traffic.sendMonth(meter, month, (batch) => traffic.post(api, batch))),
        );
      await untilReady(api);

      // The room ends in the middle of a page, so that a commit is torn.
      limitFilesTo(statSync(`${file}-wal`).size + 100_001);
      const june = send('2025-06');
      await eventually(() => expect(traffic.refusals).toContain(503));
      await untilNotReady(api, 'store');
      expect([traffic.acknowledged > 0, (await api.get(BASE)).status]).toEqual([true, 200]);
      limitFilesTo('unlimited');
      await june;
      await untilReady(api);

      limitFilesTo(0);
      expect((await api.post(`${BASE}/months/2025-06/close`)).status).toBe(503);
      await untilNotReady(api, 'store');
      limitFilesTo('unlimited');
      // A balancer sends nothing to a service that is not ready, so it must not take a request to recover.
      await untilReady(api);
      await traffic.close('2025-06', () => api);

      await traffic.expectNothingLostOrDoubled(api, ledger);
      expect(await stop()).toBe(0);
      await ledger.store.close();
    });
  },
);
