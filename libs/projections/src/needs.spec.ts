import { monthRange } from '@porteo/kernel';
import { acceptFinding, type Ledger } from '@porteo/ledger';
import { scratch } from '../../../test/support/cli';
import { eventually } from '../../../test/support/services';
import { BY, steady, steadyLedger, tariffRow } from '../../ledger/src/testing/steady-ledger';
import { CHARGES } from '../../regulation/src/testing/builder';
import { ChangeFeed, Database, Projector, ReadModels } from '.';

const STEADY: [number, number] = [1000, 800];
const cleanUps: (() => unknown)[] = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

function project(ledger: Ledger) {
  const database = new Database(`${scratch()}/views.sqlite`);
  const stopping = new AbortController();
  const running = new Projector(ledger, database, { info: jest.fn(), error: jest.fn() }).run(stopping.signal);
  cleanUps.push(
    () => database.close(),
    () => (stopping.abort(), running),
  );
  const views = new ReadModels(ledger, database);
  const summary = async () => {
    await eventually(
      async () => expect((await views.contracts()).position).toBe(await ledger.store.head()),
      20_000,
    );
    return (await views.contracts()).contracts[0];
  };
  return { database, views, summary };
}

test('one missing reading is named while its meter reports, and can be estimated before the month ends', async () => {
  const now = () => new Date('2025-07-20T00:30-06:00');
  const ledger = await steadyLedger({ kw: { '2025-06': STEADY }, now });
  const soFar = (meter: string, kw: number) => steady(meter, '2025-07', kw).slice(0, 19 * 24);
  await ledger.readings.ingest([...soFar('PI', 1000), ...soFar('a', 800).toSpliced(2 * 24 + 5, 1)], 'tester');
  const { summary } = project(ledger);
  expect(await summary()).toMatchObject({
    meters: [{ silent: false }, { silent: false }],
    stalled: { month: '2025-07', since: '2025-07-03T05:00:00-06:00', meters: [{ meter: 'a', point: 'a' }] },
  });

  const estimate = async () => (await ledger.estimation.estimate('test', '2025-07', BY)).estimates;
  expect(await estimate()).toMatchObject([{ meter: 'a', intervals: 12 }]);
  expect(await estimate()).toEqual([]);
  expect(await summary()).toMatchObject({ stalled: null, bank: { until: '2025-07-20T00:00:00-06:00' } });
});

test('a meter that has only stopped is silent, and no gap', async () => {
  const { summary } = project(await steadyLedger({ kw: { '2025-06': STEADY } }));
  expect(await summary()).toMatchObject({ meters: [{ silent: true }, { silent: true }], stalled: null });
});

test('a month that is over says which prices its close lacks', async () => {
  const ledger = await steadyLedger({
    kw: { '2025-06': STEADY, '2025-07': STEADY },
    terms: { loads: { a: { region: 'Norte' } } },
  });
  await ledger.prices.publish(
    { tariffs: [tariffRow('2025-06', CHARGES, 'Norte')], indices: [], ctcp: [] },
    null,
    'tester',
  );
  const { closableMonths, lacking } = await project(ledger).summary();
  expect(closableMonths).toEqual(['2025-06']);
  expect(lacking[0]).toMatchObject({
    month: '2025-07',
    reasons: expect.arrayContaining([expect.stringContaining('2025-07')]),
  });
});

test('a change marks the later months that it reaches through the bank, until they are resettled', async () => {
  const ledger = await steadyLedger({ kw: { '2025-06': STEADY, '2025-07': STEADY } });
  await ledger.billing.closeThrough('test', '2025-07', BY);
  const { summary, views } = project(ledger);
  await ledger.readings.ingest(steady('PI', '2025-06', 900, { revision: 1 }).slice(0, 1), 'tester');
  expect(await summary()).toMatchObject({
    changedMonths: [{ month: '2025-06' }],
    carryingMonths: ['2025-07'],
  });
  expect((await views.months('test')).months[1]).toMatchObject({ changes: [], carriesChanges: true });
  await ledger.billing.resettle('test', BY);
  expect(await summary()).toMatchObject({ changedMonths: [], carryingMonths: [] });
});

test('an older open finding is listed, and an accepted one is not', async () => {
  const demandKw = { a: Object.fromEntries(monthRange('2025-01', '2025-05').map((month) => [month, 300])) };
  const terms = {
    normalOperationDate: '2025-01-01',
    bank: { yearStart: '2025-01' },
    loads: { a: { capacityKw: 2000 } },
    opening: { demandKw },
  };
  const ledger = await steadyLedger({ terms, kw: { '2025-06': [300, 300], '2025-07': [1000, 1000] } });
  await ledger.billing.closeThrough('test', '2025-07', BY);
  const { summary } = project(ledger);
  expect(await summary()).toMatchObject({ findings: [], openFindings: [{ id: '2025-06.low-demand.a' }] });
  await acceptFinding(ledger, 'test', '2025-06.low-demand.a', 'tester');
  expect((await summary()).openFindings).toEqual([]);
});

test('the change feed tells of a payment', async () => {
  const ledger = await steadyLedger({ kw: { '2025-06': STEADY } });
  const [{ number, issueDate }] = (await ledger.billing.close('test', '2025-06', BY)).invoices;
  const { summary, database } = project(ledger);
  await summary();
  const listener = { reset: jest.fn(), changed: jest.fn() };
  cleanUps.push(new ChangeFeed(database).listen(listener));
  await eventually(async () => expect(listener.reset).toHaveBeenCalled());
  await ledger.accounts.record('test', { kind: 'payment', date: issueDate, invoice: number }, 'tester');
  await eventually(async () =>
    expect(listener.changed).toHaveBeenCalledWith(expect.objectContaining({ contract: 'test', months: [] })),
  );
});
