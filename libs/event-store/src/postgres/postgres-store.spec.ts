import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { Client } from 'pg';
import {
  describeWithPostgres,
  eventually,
  freshDatabase,
  privateServer,
  sql,
} from '../../../../test/support/services';
import { openEventStore, START, StoreUnavailable, StoreUnusable, tryLock } from '..';
import { prepareAppend } from '../append';
import { itKeepsTheContract } from '../testing/contract';
import { dataOf, fact, readToEnd } from '../testing/events';
import { itNoticesGoingBack } from '../testing/going-back';
import { appendArguments, EVENT_QUERIES } from './queries';

async function begin(url: string) {
  const client = new Client(url);
  await client.connect();
  await client.query('BEGIN');
  return client;
}

describeWithPostgres('PostgreSQL', () => {
  describe('contract', () => {
    let url: string;
    itKeepsTheContract(async () => (url ??= await freshDatabase()));
  });

  // The connections stay open, so nothing but the store's contents can tell.
  describe('that goes back', () =>
    itNoticesGoingBack(async () => {
      const location = await freshDatabase();
      let copies = 0;
      const copy = async (table = `copy_${++copies}`) => {
        await sql(location, `CREATE TABLE ${table} AS TABLE porteo_store.events`);
        return async () =>
          void (await sql(
            location,
            `DELETE FROM porteo_store.events; INSERT INTO porteo_store.events TABLE ${table}`,
          ));
      };
      return { location, copy };
    }));

  it('does not skip an event that commits late', async () => {
    const url = await freshDatabase();
    const store = await openEventStore(url);
    const slow = await begin(url);
    await slow.query(EVENT_QUERIES.append, [
      ...appendArguments([prepareAppend('a-slow', 0, [fact('slow')])]),
      '{}',
    ]);
    const quick = store.append('a-quick', 0, [fact('quick')]);
    const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'`;
    await Promise.race([quick, eventually(async () => expect(await sql(url, waiting)).toHaveLength(1))]);

    const early = await readToEnd(store, { after: START });
    await slow.query('COMMIT');
    await Promise.all([quick, slow.end()]);
    const late = await readToEnd(store, { after: early.position });
    expect([...early.events, ...late.events].map((event) => event.data)).toEqual(['slow', 'quick']);
    await store.close();
  });

  it("is not held up by another program's open transaction", async () => {
    const url = await freshDatabase();
    const store = await openEventStore(url);
    const other = await begin(url);
    await other.query('SELECT pg_current_xact_id(), count(*) FROM porteo_store.events');
    await store.append('a-1', 0, [fact(1)]);
    expect((await store.readAll({ after: START })).events).toMatchObject([{ data: 1 }]);
    await Promise.all([other.end(), store.close()]);
  });

  it('appends from two processes where transactions are serializable by default', async () => {
    const url = await freshDatabase();
    await sql(
      url,
      `ALTER DATABASE ${new URL(url).pathname.slice(1)} SET default_transaction_isolation = serializable`,
    );
    const stores = await Promise.all([openEventStore(url), openEventStore(url)]);
    await Promise.all(
      stores.map(async (store, s) => {
        for (let n = 0; n < 20; n++) await store.append(`a-${s}`, n, [fact()]);
      }),
    );
    expect(await stores[0].revisions(['a-0', 'a-1'])).toEqual([20, 20]);
    await Promise.all(stores.map((store) => store.close()));
  });

  it('has no room while it is read-only, or cannot write as much as an append', async () => {
    const url = await freshDatabase();
    await (await openEventStore(url)).close();
    const checkWith = async (setting: string) => {
      const store = await openEventStore(`${url}?options=${encodeURIComponent(`-c ${setting}`)}`);
      await store.checkRoom().finally(() => store.close());
    };
    await expect(checkWith('default_transaction_read_only=on')).rejects.toThrow(StoreUnavailable);
    await expect(checkWith('temp_file_limit=900kB')).rejects.toThrow(StoreUnavailable);
    await checkWith('temp_file_limit=1100kB');
  });

  it('refuses a newer format, a foreign schema and a missing database', async () => {
    const url = await freshDatabase();
    await (await openEventStore(url)).close();
    await sql(url, 'INSERT INTO porteo_store.formats VALUES (99)');
    await expect(openEventStore(url)).rejects.toThrow(/format 99.*Upgrade Porteo/);
    await sql(url, 'DROP TABLE porteo_store.formats');
    await expect(openEventStore(url)).rejects.toThrow('not a Porteo event store');
    await expect(openEventStore(`${url}_absent`)).rejects.toThrow(StoreUnusable);
  });

  describe('with a server of its own', () => {
    let server: Awaited<ReturnType<typeof privateServer>>;
    beforeAll(async () => {
      server = await privateServer('postgres');
      await server.run('start');
    });
    afterAll(() => server.remove());

    it('goes on from a dump of another cluster, with the same positions', async () => {
      const url = await freshDatabase();
      const original = await openEventStore(url);
      const after = await original.append('a-1', 0, [fact(1)]);
      await original.append('a-1', 1, [fact(2)]);
      const identity = await original.identity();
      await original.close();
      const input = execFileSync('pg_dump', ['--no-owner', url]);
      execFileSync('psql', ['-v', 'ON_ERROR_STOP=1', server.address], { input });

      const restored = await openEventStore(server.address);
      await restored.append('a-1', 2, [fact(3)]);
      expect((await readToEnd(restored, { after })).events).toMatchObject([{ data: 2 }, { data: 3 }]);
      expect(await restored.identity()).toBe(identity);
      await restored.close();
    });

    it('is unavailable while the server is dead, tells a lock holder, and recovers', async () => {
      const store = await openEventStore(server.address);
      const lost = once((await tryLock(server.address, 'projector')).lost, 'abort');
      await store.append('b-1', 0, [fact(1)]);
      await server.run('kill');
      await lost;
      await expect(store.append('b-1', 1, [fact(2)])).rejects.toThrow(StoreUnavailable);
      await expect(store.readAll({ after: START })).rejects.toThrow(StoreUnavailable);
      await server.run('start');
      await store.append('b-1', 1, [fact(2)]);
      expect(await dataOf(store, 'b-1')).toEqual([1, 2]);
      await store.close();
    });
  });
});
