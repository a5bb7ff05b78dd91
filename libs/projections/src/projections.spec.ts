import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { openEventStore, START, StoreUnusable, tryLock } from '@porteo/event-store';
import { Decimal, mergePatch, sum } from '@porteo/kernel';
import { Ledger } from '@porteo/ledger';
import { scratch } from '../../../test/support/cli';
import { describeWithPostgres, eventually, freshDatabase } from '../../../test/support/services';
import { BY, CLOCK, steady, steadyLedger, tariffRow } from '../../ledger/src/testing/steady-ledger';
import { aLoad, CHARGES, TERMS } from '../../regulation/src/testing/builder';
import {
  type Change,
  ChangeFeed,
  Database,
  intervalSeries,
  Projector,
  ReadModels,
  rebuild,
  Subscription,
} from '.';
import { FORMAT, Generation } from './database/generation';
import { ALL_SHARDS, shardOf } from './database/shards';
import { Builder } from './projector/builder';
import { Seat } from './projector/seat';
import { liveWriter } from './testing/live-writer';

const cleanUps: (() => unknown)[] = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

const JUNE_ONLY = { kw: { '2025-06': [1000, 800] as [number, number] } };

function open(location: string) {
  const database = new Database(location);
  cleanUps.push(() => database.close());
  return database;
}

function project(ledger: Ledger, location: string, options = {}) {
  const database = open(location);
  const log = { info: jest.fn(), error: jest.fn() };
  const [projector, stopping] = [new Projector(ledger, database, log, options), new AbortController()];
  const running = projector.run(stopping.signal);
  const stop = () => (stopping.abort(), running);
  cleanUps.push(stop);
  const views = new ReadModels(ledger, database);
  const caughtUp = () =>
    eventually(
      async () => expect((await views.contracts()).position).toBe(await ledger.store.head()),
      20_000,
    );
  const rows = () =>
    database.run((db) =>
      db
        .selectFrom('projection_views')
        .selectAll()
        .orderBy('contract')
        .orderBy('kind')
        .orderBy('month')
        .execute(),
    );
  const contents = async () =>
    (await rows()).map(({ contract, kind, month, body }) => ({ contract, kind, month, body }));
  const remake = () => rebuild(ledger, database, { log, signal: new AbortController().signal });
  return { database, projector, views, log, stop, caughtUp, rows, contents, remake };
}

const allAt = (position: string, shards = ALL_SHARDS) =>
  new Map(shards.map((shard) => [shard, { position }]));

const july = (meter: string, kw: number, hours: number, more = {}) =>
  steady(meter, '2025-07', kw, more).slice(0, hours);

function suite(newLocation: () => Promise<string>) {
  test('the bank runs to the latest complete interval, and says which meter it waits for', async () => {
    const ledger = await steadyLedger(JUNE_ONLY);
    const { views, caughtUp } = project(ledger, await newLocation());
    await ledger.billing.close('test', '2025-06', BY);
    await ledger.readings.ingest([...july('PI', 900, 10), ...july('a', 800, 3)], 'tester');
    await caughtUp();

    const { closed, provisional, blocked } = await views.bank('test');
    expect(closed).toMatchObject({ month: '2025-06', totalKwh: '144000.000' });
    expect(provisional).toMatchObject({
      month: '2025-07',
      until: '2025-07-01T03:00:00-06:00',
      waitingFor: [{ meter: 'a', point: 'a' }],
      totalKwh: '144300.000',
      yearEnd: { month: '2026-05', soldKwh: '144300.000', saleValue: '122655.00', lapsedKwh: '0.000' },
      assumedPrices: [],
    });
    const worth = provisional!.lots.map(({ period, kwh }) => new Decimal(kwh).times(CHARGES[period]));
    expect(provisional!.value).toBe(sum(worth).toFixed(2));
    expect(blocked).toBeNull();
    expect((await views.bankHistory('test')).months).toMatchObject([
      { month: '2025-06', closed: true, movedKwh: { deposit: '144000.000' } },
      { month: '2025-07', closed: false, movedKwh: { deposit: '300.000' }, totalKwh: '144300.000' },
    ]);
    expect(await views.demandWindows('test')).toMatchObject({
      month: '2025-07',
      running: true,
      loads: [
        { point: 'a', months: [{ month: '2025-06', demandKw: '800' }, { month: '2025-07' }], full: false },
      ],
    });
    expect(await views.demandWindows('test', '2025-06')).toMatchObject({
      month: '2025-06',
      running: false,
      loads: [{ months: [{ month: '2025-06' }] }],
    });
    expect(await views.demandWindows('test', '2025-08')).toMatchObject({ month: null, loads: [] });
  });

  test('the bank also waits for a meter that has readings and is declared inaccurate', async () => {
    const ledger = await steadyLedger(JUNE_ONLY);
    const { views, caughtUp } = project(ledger, await newLocation());
    const period = { from: '2025-06-10T00:00', to: '2025-06-11T00:00' };
    await ledger.contracts.notify(
      'test',
      { kind: 'meter-inaccurate', meter: 'a', at: period.to, period, agreedReadings: 'agreed' },
      'tester',
    );
    await caughtUp();
    expect((await views.bank('test')).provisional).toMatchObject({
      until: '2025-06-10T00:00:00-06:00',
      waitingFor: [{ meter: 'a', inaccurate: true }],
    });
  });

  test('a late change marks its closed month, moves only the provisional bank, and is cleared by a resettlement', async () => {
    const ledger = await steadyLedger(JUNE_ONLY);
    const { views, caughtUp } = project(ledger, await newLocation());
    await caughtUp();
    expect((await views.contracts()).contracts).toMatchObject([
      { openMonths: ['2025-06', '2025-07'], closableMonths: ['2025-06'] },
    ]);
    const { invoices } = await ledger.billing.close('test', '2025-06', BY);
    await ledger.readings.ingest(steady('PI', '2025-06', 1100, { revision: 1 }).slice(0, 1), 'tester');
    await caughtUp();
    expect((await views.contracts()).contracts[0]).toMatchObject({
      closedThrough: '2025-06',
      changedMonths: [
        {
          month: '2025-06',
          changes: [{ cause: 'corrected-readings', reason: expect.stringContaining('PI') }],
        },
      ],
    });
    expect(await views.bank('test')).toMatchObject({
      closed: { totalKwh: '144000.000' },
      provisional: { totalKwh: '144100.000' },
    });
    expect((await views.months('test')).months[0]!.totals!.permisionario.total).toBe(
      invoices.find(({ payer }) => payer === 'permisionario')!.total,
    );

    await ledger.billing.resettle('test', BY);
    await caughtUp();
    expect((await views.months('test')).months[0]).toMatchObject({ version: 2, changes: [] });
    expect((await views.bank('test')).closed.totalKwh).toBe('144100.000');
  });

  test('a contract without any price says so and stalls no other, and a shared price frees it', async () => {
    const ledger = await steadyLedger(JUNE_ONLY);
    const { views, caughtUp } = project(ledger, await newLocation());
    await ledger.contracts.register(
      mergePatch(TERMS, { id: 'north', source: { region: 'Norte' } }),
      'tester',
    );
    await ledger.readings.ingest(
      [...steady('PI', '2025-06', 700), ...steady('a', '2025-06', 800)],
      'tester',
      { contract: 'north' },
    );
    await caughtUp();
    expect((await views.bank('north')).blocked).toEqual({
      month: '2025-06',
      reasons: expect.arrayContaining([expect.stringContaining('Norte')]),
      codedReasons: expect.arrayContaining([expect.objectContaining({ code: 'fault-at' })]),
    });
    expect((await views.months('north')).months).toMatchObject([{ status: 'blocked', closable: false }]);
    expect((await views.bank('test')).blocked).toBeNull();

    await ledger.prices.publish({ tariffs: [tariffRow('2025-05', CHARGES, 'Norte')] }, null, 'tester');
    await caughtUp();
    expect(await views.bank('north')).toMatchObject({
      blocked: null,
      provisional: { assumedPrices: expect.arrayContaining([expect.stringContaining('2025-05')]) },
    });
    expect((await views.months('north')).months[0]).toMatchObject({ status: 'complete', closable: false });
  });

  test.each(['its next event', 'a restart'])(
    'a defect in one contract is logged and told, the others go on, and it is tried again at %s',
    async (occasion) => {
      const [ledger, location] = [await steadyLedger(JUNE_ONLY), await newLocation()];
      const { views, caughtUp, log, projector, stop } = project(ledger, location);
      await caughtUp();
      const outlook = jest
        .spyOn(ledger.statements, 'outlook')
        .mockRejectedValueOnce(new TypeError('planted'));
      await ledger.readings.ingest([...july('PI', 900, 1), ...july('a', 800, 1)], 'tester');
      await ledger.contracts.register({ ...TERMS, id: 'other' }, 'tester');
      await caughtUp();
      expect([log.error.mock.calls.length, projector.status().failed]).toEqual([1, ['test']]);
      const failure = expect.stringContaining('TypeError: planted');
      const told = { failure, blocked: { reasons: [failure] } };
      expect((await views.contracts()).contracts).toMatchObject([
        { id: 'other', pending: false, failure: null, blocked: null },
        { id: 'test', pending: false, bank: null, ...told },
      ]);
      expect(await views.bank('test')).toMatchObject({ pending: true, ...told });

      outlook.mockRestore();
      if (occasion === 'a restart') await stop().then(() => project(ledger, location));
      else await ledger.prices.publish({ tariffs: [tariffRow('2025-10')] }, 'test', 'tester');
      await eventually(async () =>
        expect(await views.bank('test')).toMatchObject({ pending: false, failure: null, blocked: null }),
      );
      expect((await views.coverage('test')).meters[0]!.total.measured).toBe(12);
      expect(projector.status().failed).toEqual([]);
    },
  );

  test('coverage counts each kind by day, and tells a gap from what is not due yet', async () => {
    const ledger = await steadyLedger({ ...JUNE_ONLY, now: () => new Date('2025-07-02T01:02:00-06:00') });
    const { views, caughtUp } = project(ledger, await newLocation());
    const load = [...july('a', 800, 5), ...july('a', 800, 8, { estimated: true }).slice(6)];
    await ledger.readings.ingest([...july('PI', 900, 24), ...load], 'tester');
    await caughtUp();

    const { month, months, meters } = await views.coverage('test');
    expect([month, months]).toEqual(['2025-07', ['2025-06', '2025-07']]);
    expect(meters[1]).toMatchObject({
      meter: 'a',
      lastReading: '2025-07-01T08:00:00-06:00',
      gaps: [
        { from: '2025-07-01T05:00:00-06:00', to: '2025-07-01T06:00:00-06:00', intervals: 12 },
        { from: '2025-07-01T08:00:00-06:00', to: '2025-07-02T00:00:00-06:00', intervals: 192 },
      ],
    });
    expect(meters[1]!.days.slice(0, 2)).toEqual([
      { date: '2025-07-01', measured: 60, estimated: 24, substituted: 0, missing: 204, upcoming: 0 },
      { date: '2025-07-02', measured: 0, estimated: 0, substituted: 0, missing: 0, upcoming: 288 },
    ]);
    expect((await views.contracts()).contracts[0]!.meters).toMatchObject([
      { meter: 'PI', silent: false },
      { meter: 'a', silent: true },
    ]);
  });

  test('a reading in the running month settles and rewrites no month before it', async () => {
    const ledger = await steadyLedger();
    const { caughtUp, rows } = project(ledger, await newLocation());
    await ledger.billing.close('test', '2025-06', BY);
    await caughtUp();
    await ledger.readings.ingest(steady('PI', '2025-09', 900).slice(0, 1), 'tester');
    await caughtUp();
    const last = Math.max(...(await rows()).map(({ written }) => written));
    const summary = jest.spyOn(ledger.replay, 'summary');
    await ledger.readings.ingest(steady('a', '2025-09', 800).slice(0, 1), 'tester');
    await caughtUp();
    expect(summary.mock.calls.map(([{ month }]) => month)).toEqual(['2025-09']);
    expect(new Set((await rows()).filter(({ written }) => written > last).map(({ month }) => month))).toEqual(
      new Set(['', '2025-09']),
    );
  });

  test('rebuilt views equal the live ones at every turn of a history, and the projector goes on from them', async () => {
    const ledger = await steadyLedger({ kw: { '2025-08': [800, 800], '2025-06': [1000, 800] } });
    const live = project(ledger, await newLocation());
    const contract = async () => (await ledger.contracts.get('test')).contract;
    const hour = (month: string) => ({
      fromMs: CLOCK.spanOf(month).fromMs,
      toMs: CLOCK.spanOf(month).fromMs + 3_600_000,
    });
    const measured = { meter: 'a', kind: 'measured', revision: 0 } as const;
    const fresh = project(ledger, await newLocation());
    await fresh.caughtUp();
    await fresh.stop();
    const turns = [
      () => ledger.readings.ingest([...july('PI', 400, 744), ...july('a', 800, 100)], 'tester'),
      () => ledger.readings.ingest(july('a', 800, 744), 'tester'),
      () => ledger.contracts.register({ ...TERMS, firstMonth: '2025-07' }, 'tester'),
      () => ledger.contracts.register(TERMS, 'tester'),
      () => ledger.billing.close('test', '2025-06', BY),
      () =>
        ledger.contracts.amend(
          'test',
          { id: 'b', from: '2025-08', terms: { loads: { b: aLoad({ priority: 2 }) } } },
          'tester',
        ),
      () => ledger.contracts.withdraw('test', 'amendments', 'b', 'tester'),
      async () => ledger.readings.void(await contract(), measured, hour('2025-06'), 'wrong', 'tester'),
      () => ledger.readings.ingest(steady('a', '2025-06', 10, { revision: 1 }).slice(0, 1), 'tester'),
      () => ledger.prices.publish({ tariffs: [tariffRow('2025-06', { base: 1.5 })] }, null, 'tester'),
      () => ledger.billing.close('test', '2025-07', BY),
      () => ledger.contracts.register({ ...TERMS, lastMonth: '2025-08' }, 'tester'),
    ];
    for (const turn of turns) {
      await turn();
      await Promise.all([live.caughtUp(), fresh.remake()]);
      expect(await live.contents()).toEqual(await fresh.contents());
    }

    const before = await live.views.bank('test');
    let isDone = false;
    const remade = live.remake().finally(() => (isDone = true));
    while (!isDone) {
      expect(await live.views.bank('test')).toEqual(before);
      await new Promise(setImmediate);
    }
    expect(await remade).toEqual({ position: before.position, failed: [] });
    await ledger.billing.close('test', '2025-08', BY);
    await live.caughtUp();
    expect((await live.views.bank('test')).closed.month).toBe('2025-08');
  });

  test('two projectors share the shards, and one takes over from the checkpoints of the other', async () => {
    const [ledger, location] = [await steadyLedger(JUNE_ONLY), await newLocation()];
    const both = [project(ledger, location)];
    await both[0].caughtUp();
    both.push(project(ledger, location));
    const shards = () => both.map(({ projector }) => projector.status().shards);
    await eventually(() => expect(shards().map(({ length }) => length)).toEqual([16, 16]));
    expect(new Set(shards().flat()).size).toBe(32);
    await ledger.readings.ingest(july('PI', 900, 1), 'tester');
    await both[0].caughtUp();

    const [owner, other] = shards()[0].includes(shardOf('test')) ? both : both.toReversed();
    await owner.stop();
    await ledger.readings.ingest(july('a', 800, 1), 'tester');
    await other.caughtUp();
    expect((await other.views.bank('test')).provisional!.totalKwh).toBe('144100.000');
    expect(other.projector.status().shards).toEqual(ALL_SHARDS);
    expect(other.log.info).not.toHaveBeenCalled();
  });

  test('the shards of a projector that hangs are taken over, though it keeps its lock, and it stores nothing more', async () => {
    const [ledger, location] = [await steadyLedger(JUNE_ONLY), await newLocation()];
    const database = open(location);
    const source = `${FORMAT}, store ${await ledger.store.identity()}`;
    const hung = await Seat.take(database, source, new AbortController().signal);
    cleanUps.push(() => hung.leave());
    await hung.look();
    const stale = await liveWriter(database);

    const { projector, caughtUp, contents } = project(ledger, location, { silenceMs: 100 });
    await caughtUp();
    await eventually(() => expect(projector.status().shards).toEqual(ALL_SHARDS));
    const before = await contents();
    const remove = [{ contract: 'test', kind: 'bank' as const, month: '' }];
    expect(await stale.commit({ put: [], remove }, allAt('7'))).toBe(false);
    expect(await contents()).toEqual(before);
  });

  test("a contract has its shard's position, the list has the earliest, and losing one shard stops a writer in all", async () => {
    const [ledger, database] = [await steadyLedger(JUNE_ONLY), open(await newLocation())];
    const views = new ReadModels(ledger, database);
    const [first, own] = [await liveWriter(database), [shardOf('test')]];
    expect(await (await liveWriter(database, own)).commit({ put: [], remove: [] }, allAt('7', own))).toBe(
      true,
    );
    expect(await first.commit({ put: [], remove: [] }, allAt('9'))).toBe(false);
    expect([(await views.bank('test')).position, (await views.contracts()).position]).toEqual(['7', START]);
  });

  test('a projector of another store stands by until the first one stops, and takes none of its shards', async () => {
    const location = await newLocation();
    const first = project(await steadyLedger(JUNE_ONLY), location);
    await first.caughtUp();
    const second = project(await steadyLedger({ kw: { '2025-06': [900, 800] } }), location);
    const seats = () => first.database.run((db) => db.selectFrom('projector_seats').selectAll().execute());
    await eventually(async () => expect(await seats()).toHaveLength(2));
    expect([first, second].map(({ projector }) => projector.status())).toMatchObject([
      { state: 'following', shards: ALL_SHARDS },
      { state: 'standby', shards: [] },
    ]);
    await first.stop();
    await eventually(async () =>
      expect((await second.views.bank('test')).provisional!.totalKwh).toBe('72000.000'),
    );
  });

  test('the views of a release without shards are rebuilt, once its projector has stopped', async () => {
    const [ledger, location] = [await steadyLedger(JUNE_ONLY), await newLocation()];
    const old = {
      id: 'old',
      live: 1 as const,
      format: 'views 4',
      checkpoint: '{"position":"0"}',
      commits: 9,
    };
    await open(location).run((db) => db.insertInto('projection_generations').values(old).execute());
    const lock = await tryLock(location, 'projector');
    const { database, views, log, caughtUp } = project(ledger, location);
    await eventually(async () =>
      expect(await database.run((db) => db.selectFrom('projector_seats').selectAll().execute())).toHaveLength(
        1,
      ),
    );
    expect([(await views.bank('test')).pending, (await Generation.live(database))!.id]).toEqual([
      true,
      'old',
    ]);
    await lock.release();
    await caughtUp();
    expect(log.info).toHaveBeenCalledWith({}, expect.stringContaining('another release'));
  });

  test('a commit that fails stores neither rows nor checkpoint', async () => {
    const database = open(await newLocation());
    const writer = await liveWriter(database);
    const row = (month: number) => ({
      contract: 'c',
      kind: 'month' as const,
      month: `${month}`,
      fingerprint: '',
      body: '{}',
    });
    const put = [
      ...Array.from({ length: 300 }, (_, month) => row(month)),
      { ...row(300), body: null as any },
    ];
    await expect(writer.commit({ put, remove: [] }, allAt('7'))).rejects.toThrow(/null/i);
    expect(await writer.rows('c', ['month'])).toEqual([]);
    expect((await Generation.live(database))!.position).toBe(START);
  });

  test('views of another event store are noticed, though it has reached the same position', async () => {
    const location = await newLocation();
    const old = project(await steadyLedger(JUNE_ONLY), location);
    await old.caughtUp();
    await old.stop();
    const { views, log } = project(await steadyLedger({ kw: { '2025-06': [900, 800] } }), location);
    await eventually(async () => expect((await views.bank('test')).provisional!.totalKwh).toBe('72000.000'));
    expect(log.info).toHaveBeenCalledWith({}, expect.stringContaining('another event store'));
  });

  test('views are not shown or continued where they reflect lost events, even behind their checkpoint', async () => {
    const [location, path] = [await newLocation(), join(scratch(), 'events.sqlite')];
    const ledger = await steadyLedger({ ...JUNE_ONLY, store: await openEventStore(path) });
    const old = project(ledger, location);
    await old.caughtUp();
    await old.stop();
    const [head, kept] = [await ledger.store.head(), await old.contents()];
    const builder = new Builder(ledger, await liveWriter(old.database), old.log);
    builder.backlog.add('test', ['2025-07']);
    await ledger.readings.ingest([...july('PI', 900, 5), ...july('load', 800, 5)], 'tester');
    await builder.step();
    expect((await Generation.live(old.database))!.position).toBe(head);
    expect(await old.contents()).not.toEqual(kept);
    await ledger.store.close();
    new Sqlite(path).exec(`DELETE FROM events WHERE position > ${Number(head)}`).close();

    const restarted = new Ledger(await openEventStore(path), { now: ledger.journal.now });
    cleanUps.push(() => restarted.store.close());
    const views = new ReadModels(restarted, open(location));
    expect([await views.origin(), (await views.bank('test')).pending]).toEqual(['lost-events', true]);
    const { log, caughtUp, contents } = project(restarted, location);
    await caughtUp();
    await eventually(async () => expect(await contents()).toEqual(kept), 20_000);
    expect(log.error).toHaveBeenCalledWith(expect.anything(), expect.stringContaining('has gone back'));
  });

  test('views catch up by themselves where their own database has gone back', async () => {
    const ledger = await steadyLedger(JUNE_ONLY);
    const { database, caughtUp } = project(ledger, await newLocation());
    await caughtUp();
    const { id, ...row } = (await Generation.live(database))!.shards[0];
    await ledger.readings.ingest(july('PI', 900, 1), 'tester');
    await caughtUp();
    await database.run((db) => db.updateTable('projection_generations').set(row).execute());
    await caughtUp();
  });

  test('a database that a newer release has migrated is refused', async () => {
    const location = await newLocation();
    const newer = { name: '9999-future', timestamp: new Date().toISOString() };
    await open(location).run((db: any) => db.insertInto('projection_migrations').values(newer).execute());
    await expect(open(location).check()).rejects.toThrow(StoreUnusable);
  });

  test('listeners hear of each change, and of a rebuild', async () => {
    const ledger = await steadyLedger(JUNE_ONLY);
    const { database, caughtUp, remake } = project(ledger, await newLocation());
    await caughtUp();
    const heard: (Change | 'reset')[] = [];
    cleanUps.push(
      new ChangeFeed(database).listen({
        reset: () => heard.push('reset'),
        changed: (change) => heard.push(change),
      }),
    );
    await eventually(() => expect(heard).toEqual(['reset']));
    await ledger.readings.ingest(july('PI', 900, 1), 'tester');
    const change = { contract: 'test', months: ['2025-07'], position: await ledger.store.head() };
    await eventually(() => expect(heard).toEqual(['reset', change]));
    await remake();
    await eventually(() => expect(heard).toEqual(['reset', change, 'reset']));
  });

  test('a subscription repeats what failed, keeps its place over a rebuild, and begins again in another store', async () => {
    const ledger = await steadyLedger();
    const { database, remake } = project(ledger, await newLocation());
    const next = async ({ store }: Ledger, fail = false) => {
      const [stopping, months] = [new AbortController(), new Set<string>()];
      await new Subscription(store, database, 'mine', ['ledger']).run(async (events) => {
        if (fail) throw new Error('planted');
        for (const { data } of events) months.add((data as any).month);
        stopping.abort();
      }, stopping.signal);
      return [...months];
    };
    await ledger.billing.close('test', '2025-06', BY);
    await expect(next(ledger, true)).rejects.toThrow('planted');
    const [waiting] = (await ledger.store.readAll({ after: START, categories: ['ledger'], limit: 1 })).events;
    const later = new Date(Date.parse(waiting.at) + 5000);
    expect(await new Subscription(ledger.store, database, 'mine', ['ledger']).lagMs(later)).toBe(5000);
    expect(await next(ledger)).toEqual(['2025-06']);
    await remake();
    await ledger.billing.close('test', '2025-07', BY);
    expect(await next(ledger)).toEqual(['2025-07']);

    const other = await steadyLedger();
    await other.billing.close('test', '2025-06', BY);
    expect(await next(other)).toEqual(['2025-06']);
  });
}

describe('projections on SQLite', () => suite(async () => join(scratch(), 'projections.sqlite')));
describeWithPostgres('projections on PostgreSQL', () => suite(freshDatabase));

test('a contract that is not projected yet is pending, and one that does not exist is unknown', async () => {
  const ledger = new Ledger(await openEventStore(':memory:'));
  await ledger.contracts.register(TERMS, 'tester');
  const views = new ReadModels(ledger, open(':memory:'));
  expect(await views.bank('test')).toMatchObject({ pending: true, position: START, provisional: null });
  expect((await views.contracts()).contracts).toMatchObject([{ id: 'test', pending: true }]);
  await expect(views.bank('nobody')).rejects.toMatchObject({ kind: 'unknown' });
});

describe('the series', () => {
  test('give mean kW up to the latest complete interval, at any step', async () => {
    const ledger = await steadyLedger({ ...JUNE_ONLY, terms: { loads: { a: { capacityKw: 700 } } } });
    const source = july('PI', 1000, 9).map((reading, hour) =>
      hour === 1 ? { ...reading, kwh: 400 } : reading,
    );
    await ledger.readings.ingest([...source, ...july('a', 800, 3)], 'tester');
    const series = await intervalSeries(ledger, 'test', '2025-07', { step: 120 });
    const load = {
      measured: [800, 800],
      wheeled: [550, 700],
      faltante: [150, 0],
      complementaria: [100, 100],
    };
    expect(series).toMatchObject({
      start: '2025-07-01T00:00:00-06:00',
      end: '2025-07-01T03:00:00-06:00',
      whole: { generated: [700, 1000], sobrante: [150, 300], ...load },
      loads: [{ point: 'a', ...load }],
    });
    const zoom = await intervalSeries(ledger, 'test', '2025-07', {
      from: '2025-07-01T00:55',
      to: '2025-07-01T01:05',
      loads: [],
    });
    expect(zoom).toMatchObject({ stepMinutes: 5, whole: { generated: [1000, 400] }, loads: [] });
  });

  test('of a closed month are as billed, until it is resettled', async () => {
    const ledger = await steadyLedger(JUNE_ONLY);
    const generated = async () => (await intervalSeries(ledger, 'test', '2025-06', {})).whole.generated;
    await ledger.billing.close('test', '2025-06', BY);
    await ledger.readings.ingest(steady('PI', '2025-06', 5, { revision: 1 }), 'tester');
    expect(await generated()).toEqual(Array(720).fill(1000));
    await ledger.billing.resettle('test', BY);
    expect(await generated()).toEqual(Array(720).fill(5));
  });
});
