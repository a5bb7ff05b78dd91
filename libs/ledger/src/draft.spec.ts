import { openEventStore, RevisionConflict, StoreWentBack } from '@porteo/event-store';
import { Ledger } from './ledger';
import { readingsStream } from './readings/events';
import { Rehearsal } from './streams/rehearsal';
import { BY, CLOCK, steady, steadyLedger } from './testing/steady-ledger';

const JUNE = '2025-06';
const correct = (ledger: Ledger, kw: number, revision = 1) =>
  ledger.readings.ingest(steady('a', JUNE, kw, { revision }), 'tester');
const loadKw = async (ledger: Ledger) =>
  (await ledger.readings.month('test', JUNE)).book.standing('a', CLOCK.spanOf(JUNE)).microKwh[0]! / 1e6;
const invoices = async (ledger: Ledger) =>
  (await ledger.billing.close('test', JUNE, { ...BY, dryRun: true })).invoices;

test("what a draft read and settled is never taken for the store's events of the same revision", async () => {
  const ledger = await steadyLedger();
  const draft = ledger.draft();
  await correct(draft, 900);
  const drafted = await invoices(draft);
  expect([await loadKw(draft), await loadKw(ledger)]).toEqual([900, 800]);

  await correct(ledger, 1200);
  expect(await invoices(ledger)).toEqual(
    await invoices(new Ledger(ledger.store, { now: ledger.journal.now })),
  );
  expect(await invoices(ledger)).not.toEqual(drafted);
  expect(await invoices(draft)).toEqual(drafted);
});

test('a draft does not start from a cached state or a snapshot that is past its base', async () => {
  const ledger = await steadyLedger({ snapshotEvents: 1 });
  const draft = ledger.draft();
  await correct(draft, 900);
  await correct(ledger, 1200, 2);
  expect([await loadKw(ledger), await loadKw(draft)]).toEqual([1200, 900]);
  await expect(draft.journal.commit()).rejects.toThrow(RevisionConflict);
});

test("a draft starts from its parent's cache, and a close finds the result of its dry run", async () => {
  const ledger = await steadyLedger();
  await loadKw(ledger);
  const read = jest.spyOn(ledger.store, 'read');
  const draft = ledger.draft();
  await correct(draft, 900);
  await loadKw(draft);
  const ofJune = read.mock.calls.filter(([stream]) => stream.endsWith(readingsStream('test', JUNE)));
  expect(ofJune.map(([, range]) => range?.after)).toEqual([1]);

  const settle = jest.spyOn(ledger.replay, 'month');
  const shown = await invoices(ledger);
  expect((await ledger.billing.close('test', JUNE, BY)).invoices).toEqual(shown);
  expect(settle).toHaveBeenCalledTimes(1);
});

test('a draft notices a store that went back, even in a stream that it holds whole', async () => {
  const store = await openEventStore(':memory:');
  const draft = (await steadyLedger({ store })).draft();
  await correct(draft, 900);
  await loadKw(draft);
  jest.spyOn(store, 'revisions').mockRejectedValue(new StoreWentBack(':memory:', '9'));
  await expect(loadKw(draft)).rejects.toThrow(StoreWentBack);
});

test('a rehearsal that is overtaken runs again on the store, and answers with what it stored', async () => {
  const ledger = await steadyLedger();
  const rehearsal = new Rehearsal(ledger, () => ledger.draft());
  expect(await rehearsal.add((each) => correct(each, 900))).toMatchObject({ accepted: 720 });
  await ledger.readings.ingest(steady('a', JUNE, 900, { revision: 1 }).slice(0, 20), 'tester');
  await rehearsal.commit();
  expect(rehearsal.results).toMatchObject([{ accepted: 700, repeated: 20 }]);
});
