/** The simulation is worth what it catches. Each defect here is put into the real code, and must be found. */
import { type EventStore, START } from '@porteo/event-store';
import { Continuity } from '../../libs/event-store/src/sqlite/continuity';
import { Billing } from '../../libs/ledger/src/billing/billing';
import * as restating from '../../libs/ledger/src/billing/restate';
import * as storedPrices from '../../libs/ledger/src/prices/stored-prices';
import { simulate } from './history';
import type { Tamper } from './world';

// A compiled module's exports are read-only. A copy of them can be spied on.
function mockCopy(path: string) {
  return { __esModule: true, ...jest.requireActual(path) };
}
jest.mock('../../libs/ledger/src/billing/restate', () => mockCopy('../../libs/ledger/src/billing/restate'));
jest.mock('../../libs/ledger/src/prices/stored-prices', () =>
  mockCopy('../../libs/ledger/src/prices/stored-prices'),
);

afterEach(() => jest.restoreAllMocks());

const MAX_SEEDS = 20;

/** Within the histories of a plain `npm test`. */
async function firstFailure(tamper?: Tamper) {
  for (let seed = 1; seed <= MAX_SEEDS; seed++) {
    const error = await simulate(seed, tamper).then(
      () => undefined,
      (thrown: Error) => thrown,
    );
    if (error) return { seed, message: error.message, broken: error.message.split('\n')[0] };
  }
  throw new Error(`${MAX_SEEDS} histories did not catch it.`);
}

const storeWith =
  (defect: (store: EventStore) => Partial<EventStore>): Tamper =>
  (store) =>
    Object.assign(Object.create(store), defect(store));

test('a store that acknowledges a correction and drops it, and the seed replays that', async () => {
  const tamper = storeWith((store) => ({
    append: (stream, revision, events) =>
      stream.startsWith('readings') && revision >= 3 ? store.head() : store.append(stream, revision, events),
  }));
  const { seed, message, broken } = await firstFailure(tamper);
  expect(broken).toMatch(/reading is lost|fresh|first value/);
  expect(message).toContain(`PORTEO_SEED=${seed} `);
  await expect(simulate(seed, tamper)).rejects.toHaveProperty('message', message);
});

test("a store that ignores a close's expected revision", async () => {
  const { broken } = await firstFailure(
    storeWith((store) => ({
      append: async (stream, revision, events) =>
        store.append(
          stream,
          events.some(({ type }) => type === 'MonthClosed') ? (await store.revisions([stream]))[0] : revision,
          events,
        ),
    })),
  );
  expect(broken).toMatch(/closed once|invoiced once|no gap or twin|ledger-rewritten-before-close/);
});

test('a projector that skips the first event of a page', async () => {
  const { broken } = await firstFailure(
    storeWith((store) => ({
      async readAll(query) {
        const page = await store.readAll(query);
        const isProjector = !query.categories && query.after !== START;
        const skips = isProjector && page.events.length > 0;
        return skips
          ? { ...page, events: [{ ...page.events[0], stream: 'unheard' }, ...page.events.slice(1)] }
          : page;
      },
    })),
  );
  expect(broken).toContain('rebuilt projections equal live ones');
});

test('a process that does not notice a lost tail', async () => {
  jest.spyOn(Continuity.prototype as any, 'note').mockImplementation(([result]: any) => result);
  expect((await firstFailure()).broken).toMatch(
    /reading is lost|racing|projections equal|refused exactly|equal a fresh/,
  );
});

test('a feed whose ids change', async () => {
  const { broken } = await firstFailure(
    storeWith((store) => ({
      async readAll(query) {
        const { events, position } = await store.readAll(query);
        const renamed = (id: string) => [...id].reverse().join('');
        return {
          position,
          events: events.map((event) => ({ ...event, id: query.categories ? renamed(event.id) : event.id })),
        };
      },
    })),
  );
  expect(broken).toContain('with the same id');
});

test('a resettlement that does not carry the bank', async () => {
  const { restate } = restating;
  jest.spyOn(restating, 'restate').mockImplementation(async (...args) => {
    const { settlements, closing } = await restate(...args);
    const voidedMonth = args[5];
    const own = settlements.filter(
      ({ changes, statement }) =>
        statement.month === voidedMonth || changes.some(({ code }) => code !== 'carried-through-bank'),
    );
    return { settlements: own, closing };
  });
  expect((await firstFailure()).broken).toMatch(/equals? a fresh|conserved in the bank/);
});

test('a price change that marks nothing', async () => {
  jest.spyOn(storedPrices, 'hasChanged').mockReturnValue(false);
  expect((await firstFailure()).broken).toMatch(/equals? a fresh/);
});

test('a dry run that issues', async () => {
  const { closeThrough } = Billing.prototype;
  jest.spyOn(Billing.prototype, 'closeThrough').mockImplementation(function (
    this: Billing,
    id,
    month,
    { by },
  ) {
    return closeThrough.call(this, id, month, { by });
  });
  expect((await firstFailure()).broken).toContain('leave no trace');
});
