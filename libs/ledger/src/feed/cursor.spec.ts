import { join } from 'node:path';
import { backUp, InvalidPosition, openEventStore, restore } from '@porteo/event-store';
import { scratch } from '../../../../test/support/cli';
import { Ledger } from '../ledger';
import { BY, steadyLedger } from '../testing/steady-ledger';
import { readFeed } from './feed';

const read = ({ store }: Ledger, after?: string, limit = 100) => readFeed(store, { after, limit });

async function restoredCopyOf({ store }: Ledger) {
  const [file, location] = [join(scratch(), 'backup'), join(scratch(), 'events.sqlite')];
  await backUp(store, file);
  await restore(file, location);
  return new Ledger(await openEventStore(location));
}

test('a cursor goes on at the same event in a restored store, whatever its position there', async () => {
  const ledger = await steadyLedger();
  await ledger.billing.closeThrough('test', '2025-07', BY);
  const { cursor } = await read(ledger, undefined, 2);
  const { events } = await read(ledger, cursor);
  const copy = await restoredCopyOf(ledger);

  expect(events.length).toBeGreaterThan(2);
  expect((await read(copy, cursor)).events).toEqual(events);
  const ofEventStoreDb = cursor.replace(/^\d+/, `${'1'.repeat(20)}-${'1'.repeat(20)}`);
  expect((await read(copy, ofEventStoreDb)).events).toEqual(events);
  await copy.store.close();
});

test('a cursor from after the backup is refused, even once the restored store has grown past it', async () => {
  const ledger = await steadyLedger();
  const copy = await restoredCopyOf(ledger);
  await ledger.billing.close('test', '2025-06', BY);
  const { cursor } = await read(ledger);

  await expect(read(copy, cursor)).rejects.toThrow('Read from the beginning');
  await copy.billing.closeThrough('test', '2025-08', BY);
  await expect(read(copy, cursor)).rejects.toThrow('Read from the beginning');
  await copy.store.close();
});

test('a bare position is no cursor', async () => {
  await expect(read(await steadyLedger(), '0000000000000003')).rejects.toThrow(InvalidPosition);
});
