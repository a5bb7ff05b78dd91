import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { inspect } from 'node:util';
import { freePort } from '../../../test/support/services';
import { openEventStore } from '.';

it.each([
  ['postgres://ana:s3cret@HOST/db', 'StoreUnavailable'],
  ['postgresql://HOST/db?password=s3cret', 'StoreUnavailable'],
  ['postgres://HOST/db?password=a@s3cret', 'StoreUnusable'],
  ['postgres://ana:1/s3cret@HOST/db', 'StoreUnusable'],
  ['postgres://ana:s3cret@HOST:x/db', 'StoreUnusable'],
  ['esdb://ana:s3cret@HOST?tls=false', 'StoreUnavailable'],
  ['esdb://ana:s3cret@HOST?tls=perhaps', 'StoreUnusable'],
  ['mysql://ana:s3cret@HOST/db', 'StoreUnusable'],
  ['', 'StoreUnusable'],
])('fails to open %j with %s, and without the password', async (location, name) => {
  const error = await openEventStore(location.replace('HOST', `127.0.0.1:${await freePort()}`)).catch(
    (e) => e,
  );
  expect(error.name).toBe(name);
  expect(inspect(error)).not.toContain('s3cret');
});

it('keeps the events of a temporary store until it is closed, in no file that has a name', async () => {
  const event = {
    id: randomUUID(),
    type: 'Noted',
    version: 1,
    at: new Date().toISOString(),
    by: 'a',
    data: {},
  };
  const [store, other] = [await openEventStore(':temporary:'), await openEventStore(':temporary:')];
  await store.append('notes-a', 0, [event]);
  expect([await store.revisions(['notes-a']), await other.revisions(['notes-a'])]).toEqual([[1], [0]]);
  await Promise.all([store.close(), other.close()]);
  expect(existsSync(':temporary:')).toBe(false);
});
