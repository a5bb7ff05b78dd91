import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { openEventStore, restore, START } from '@porteo/event-store';
import { FEED_CATEGORIES, Ledger, type StreamKind, verify } from '@porteo/ledger';
import { Database, Subscription } from '@porteo/projections';
import { readToEnd } from '../../libs/event-store/src/testing/events';
import { scratch } from '../support/cli';
import { ROOT } from '../support/needs';
import { startService } from '../support/service';
import { copyOf, expectToServe, FIXTURES } from './fixtures';

async function withLedger<T>(data: string, work: (ledger: Ledger) => Promise<T>) {
  const store = await openEventStore(join(data, 'events.sqlite'));
  return work(new Ledger(store)).finally(() => store.close());
}

async function expectToWork(data: string, expected: any) {
  const service = await startService({ PORTEO_DATA: data });
  await expectToServe(service.api, expected);
  await withLedger(data, async (ledger) => {
    const versions = expected.statements.length + 1;
    expect(await verify(ledger, expected.contract)).toMatchObject({
      versions,
      doubts: [],
      changedMonths: [],
    });
    expect((await ledger.accounts.entries(expected.contract)).map(({ id }) => id)).toEqual(expected.entries);
  });
}

describe.each(FIXTURES)('%s', (fixture) => {
  test('its data folder opens, reads as recorded, closes a further month and verifies', async () => {
    const { data, expected } = copyOf(fixture);
    await expectToWork(data, expected);
  });

  test('so does what its backup restores', async () => {
    const [{ data, expected }, restored] = [copyOf(fixture), scratch()];
    await restore(join(data, 'events.backup'), join(restored, 'events.sqlite'));
    await expectToWork(restored, expected);
  });

  test('its publisher has nothing to send again', async () => {
    const { data } = copyOf(fixture);
    const database = new Database(join(data, 'projections.sqlite'));
    const lagOf = (name: string) =>
      withLedger(data, ({ store }) => new Subscription(store, database, name, FEED_CATEGORIES).lagMs());
    expect(await lagOf('publisher-porteo.billing')).toBe(0);
    expect(await lagOf('a-new-publisher')).toBeGreaterThan(0);
    await database.close();
  });
});

/** Found in the source, so that a new kind of stream cannot be forgotten. */
function streamKinds(): StreamKind<unknown, any>[] {
  const files = (readdirSync(join(ROOT, 'libs'), { recursive: true }) as string[])
    .filter((name) => name.endsWith('.ts') && !/\.spec\.ts$|testing/.test(name))
    .map((name) => join(ROOT, 'libs', name));
  return files.flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/const (\w+): StreamKind</g)].map(
      ([, name]) => jest.requireActual(file)[name],
    ),
  );
}

test('the fixtures hold every version of every type of event, and none that is no longer known', async () => {
  const known = streamKinds().flatMap(({ events }) =>
    Object.entries(events).flatMap(([type, steps]) =>
      [0, ...steps].map((_, place) => `${type} ${place + 1}`),
    ),
  );
  const held = new Set<string>();
  for (const fixture of FIXTURES) {
    const { events } = await withLedger(copyOf(fixture).data, ({ store }) =>
      readToEnd(store, { after: START }),
    );
    for (const { type, version } of events) held.add(`${type} ${version}`);
  }
  expect(held).toEqual(new Set([...known, 'RestoreBegun 1', 'RestoreFinished 1']));
});

describe('what a newer Porteo wrote is refused', () => {
  function newer(file: string, change: string) {
    const copy = copyOf('format-1');
    new Sqlite(join(copy.data, file)).exec(change).close();
    return copy;
  }

  test('a store', async () => {
    const { data } = newer('events.sqlite', 'PRAGMA user_version = 1000');
    await expect(startService({ PORTEO_DATA: data })).rejects.toThrow(/format 1000.*Upgrade Porteo/);
  });

  test('projections', async () => {
    const { data } = newer(
      'projections.sqlite',
      "INSERT INTO projection_migrations VALUES ('9999-later', '2999')",
    );
    const database = new Database(join(data, 'projections.sqlite'));
    await expect(database.check()).rejects.toThrow('Upgrade Porteo');
    await database.close();
  });

  test.each(['version = 1000', "type = 'PaymentForgiven'"])('an event with %s', async (change) => {
    const { data, expected } = newer(
      'events.sqlite',
      `UPDATE events SET ${change} WHERE type = 'RefundMade'`,
    );
    const close = ({ billing }: Ledger) =>
      billing.close(expected.contract, expected.next.month, { by: 'test' });
    await expect(withLedger(data, close)).rejects.toThrow('Upgrade Porteo');
  });
});
