import { join } from 'node:path';
import { openEventStore } from '@porteo/event-store';
import { Database, ReadModels, rebuild } from '@porteo/projections';
import { steady, steadyLedger } from '../../libs/ledger/src/testing/steady-ledger';
import { TERMS } from '../../libs/regulation/src/testing/builder';
import { scratch } from '../support/cli';
import { type ServiceProcess, spawnService } from '../support/service';
import { describeWithPostgres, eventually, freshDatabase } from '../support/services';

const FLEET = Array.from({ length: 24 }, (_, n) => `planta-${n}`);

async function shardsOf({ api }: ServiceProcess) {
  return Number(/^porteo_projection_shards (\d+)$/m.exec((await api.get('/metrics')).body)?.[1]);
}

describeWithPostgres('a fleet on PostgreSQL', () => {
  test('is shared by two projectors, each of which takes over when the other freezes or is killed', async () => {
    const url = await freshDatabase();
    const ledger = await steadyLedger({ store: await openEventStore(url), kw: {} });
    const [database, rebuilt] = [new Database(url), new Database(join(scratch(), 'rebuilt.sqlite'))];
    const views = new ReadModels(ledger, database);
    for (const id of FLEET) await ledger.contracts.register({ ...TERMS, id }, 'tester');

    let hours = 0;
    const sendAnHour = async () => {
      const readings = [steady('PI', '2025-06', 1000)[hours], steady('a', '2025-06', 800)[hours++]];
      for (const contract of FLEET) await ledger.readings.ingest(readings, 'tester', { contract });
      return ledger.store.head();
    };
    /** Whatever `position` a bank gives, it must have every reading up to there. */
    const reaching = async (head: string) => {
      const banks = await Promise.all(FLEET.map((id) => views.bank(id)));
      const reached = banks.filter(({ position }) => position >= head);
      expect(reached.map(({ provisional }) => provisional.totalKwh)).toEqual(
        reached.map(() => `${200 * hours}.000`),
      );
      return reached.length;
    };
    const allReach = async (head: string) => {
      await eventually(async () => expect((await views.contracts()).position).toBe(head), 90_000);
      expect(await reaching(head)).toBe(FLEET.length);
    };
    const haveShards = (processes: ServiceProcess[], counts: number[]) =>
      eventually(async () => expect(await Promise.all(processes.map(shardsOf))).toEqual(counts));
    const start = () =>
      spawnService({ PORTEO_EVENT_STORE: url, PORTEO_DATABASE: url, PORTEO_ROLES: 'projector' });

    try {
      const first = await start();
      await allReach(await sendAnHour());
      const second = await start();
      await haveShards([first, second], [16, 16]);
      await allReach(await sendAnHour());

      // The second goes on with its own contracts at once, and with the rest after 30 s of silence.
      first.child.kill('SIGSTOP');
      const head = await sendAnHour();
      await eventually(async () => expect(await reaching(head)).toBeGreaterThan(0));
      expect(await reaching(head)).toBeLessThan(FLEET.length);
      expect((await views.contracts()).position < head).toBe(true);
      await allReach(head);
      await haveShards([second], [32]);

      await sendAnHour();
      first.child.kill('SIGCONT');
      await haveShards([first, second], [16, 16]);
      await sendAnHour();
      await second.stop('SIGKILL');
      await allReach(await sendAnHour());
      await haveShards([first], [32]);

      await rebuild(ledger, rebuilt, { log: console, signal: new AbortController().signal });
      expect(await rowsOf(database)).toEqual(await rowsOf(rebuilt));
      expect(await first.stop()).toBe(0);
    } finally {
      await Promise.all([database.close(), rebuilt.close(), ledger.store.close()]);
    }
  }, 240_000);
});

async function rowsOf(database: Database) {
  const rows = await database.run((db) => db.selectFrom('projection_views').selectAll().execute());
  return new Map(rows.map(({ contract, kind, month, body }) => [`${contract} ${kind} ${month}`, body]));
}
