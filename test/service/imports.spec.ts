import { FolderImport } from '@porteo/ledger';
import { IMPORT_LIMITS, OpenImports } from '../../apps/server/src/cases/open-imports';
import { parseFolderDocuments } from '../../apps/server/src/cases/schemas';
import { TERMS } from '../faults/sound';
import { type Api, startService } from '../support/service';

const BASE = '/v1/contracts/my-plant';
const START = '2025-01-01T00:00:00-06:00';
const run = (more = {}) => ({
  meter: 'MY-PLANT',
  start: START,
  minutes: 60,
  kind: 'measured',
  revision: 0,
  microKwh: [1e6, 2e6],
  ...more,
});

async function begin(api: Api, contract: unknown = TERMS) {
  const { status, body } = await api.post(`${BASE}/imports`, { contract });
  expect(status).toBe(201);
  return `${BASE}/imports/${body.id}`;
}

async function started() {
  const service = await startService({ PORTEO_ROLES: 'api' });
  return { ...service, head: () => service.ledger.store.head() };
}

test('a new contract is stored only by the commit, and each part and the commit count once', async () => {
  const { api, head } = await started();
  const before = await head();
  const address = await begin(api);
  for (let again = 0; again < 2; again++) {
    await api.put(`${address}/prices/indices/1`, [{ month: '2025-01', ippme: 100 }]);
    expect((await api.put(`${address}/readings/2025-01/2`, [run()])).body).toMatchObject({ accepted: 2 });
  }
  expect((await api.put(`${address}/readings/2025-01/2`, [])).body.code).toBe('import-part-differs');
  expect((await api.post(`${address}/commit`, { parts: 3 })).body.code).toBe('import-parts-missing');
  expect([await head(), (await api.get(BASE)).status]).toEqual([before, 404]);

  const { body } = await api.post(`${address}/commit`, { parts: 2 });
  expect(body).toMatchObject({ papers: 1, prices: { accepted: 1 }, readings: { accepted: 2 }, notes: [] });
  expect((await api.post(`${address}/commit`, { parts: 2 })).body).toEqual(body);
  expect((await api.get(BASE)).status).toBe(200);
});

test('a part with a fault is refused whole', async () => {
  const { api } = await started();
  const address = await begin(api);
  await api.put(`${address}/readings/2025-01/1`, [run()]);
  for (const [runs, code] of [
    [[run({ revision: 1 })], 'import-meter-in-two-parts'],
    [[run({ meter: 'other' })], 'folder-meter-not-named'],
    [[run({ microKwh: [1.5] })], 'run-values-not-whole'],
    [[run({ microKwh: [1, 1e15] })], 'reading-energy-absurd'],
    [[run({ microKvarh: [1] })], 'run-channels-differ'],
    [[run({ start: '2025-01-31T23:00' })], 'folder-reading-outside-month'],
    [[run(), run({ microKwh: [7] })], 'folder-readings-conflict'],
    [run(), 'runs-not-an-array'],
  ] as const)
    expect((await api.put(`${address}/readings/2025-01/2`, runs)).body.code).toBe(code);
  expect((await api.post(`${address}/commit`, { parts: 2 })).status).toBe(409);
});

test.each([
  [1, 200, { readings: { accepted: 1, repeated: 1 } }],
  [9, 409, {}],
])(
  'a reading of %d kWh that arrives during the import is judged at the commit',
  async (kwh, status, body) => {
    const { api, head } = await started();
    await api.put(BASE, TERMS);
    const address = await begin(api, { ...TERMS, vatPercent: 8 });
    await api.put(`${address}/readings/2025-01/1`, [run()]);
    await api.post('/v1/readings', [{ meter: 'MY-PLANT', start: START, minutes: 60, kwh }]);
    const before = await head();
    expect(await api.post(`${address}/commit`, { parts: 1 })).toMatchObject({ status, body });
    expect((await head()) === before).toBe(status === 409);
  },
);

test('a limited key keeps to its contract, its own imports, and meters that are still free at the commit', async () => {
  const { api, head } = await started();
  const own = api.as(
    (await api.post('/v1/keys', { role: 'admin', contracts: ['my-plant', 'b'] })).body.token,
  );
  const address = await begin(own);
  expect(
    (await own.post('/v1/contracts/rival/imports', { contract: { ...TERMS, id: 'rival' } })).status,
  ).toBe(403);
  expect((await api.post(`${address}/commit`, { parts: 0 })).status).toBe(404);
  expect((await own.post(`${address.replace('my-plant', 'b')}/commit`, { parts: 0 })).status).toBe(404);

  expect((await api.put('/v1/contracts/rival', { ...TERMS, id: 'rival' })).status).toBe(201);
  const before = await head();
  expect([(await own.post(`${address}/commit`, { parts: 0 })).status, await head()]).toEqual([403, before]);
});

test('the receipt notes an inherited order of compensation', async () => {
  const { api, ledger } = await started();
  const data = { contract: 'my-plant', terms: TERMS };
  const event = {
    id: crypto.randomUUID(),
    type: 'ContractRegistered',
    version: 1,
    at: '2025-01-01T00:00:00Z',
    by: 'old',
    data,
  };
  await ledger.store.append('contract-my-plant', 0, [event]);
  const { body } = await api.post(`${await begin(api)}/commit`, { parts: 0 });
  expect(body.codedNotes).toMatchObject([{ params: { finding: { code: 'inherited-compensation-order' } } }]);
});

describe('the limits on open imports', () => {
  async function holder(limits = {}) {
    const { ledger } = await started();
    const folder = await FolderImport.begin(
      ledger,
      parseFolderDocuments('my-plant', { contract: TERMS }),
      'a',
    );
    const imports = new OpenImports({ ...IMPORT_LIMITS, ...limits });
    const open = (by = 'a') => ({ importId: imports.open(folder, by), contract: 'my-plant', by });
    let part = 0;
    const add = (address: ReturnType<typeof open>) =>
      imports.addPart(address, { part: ++part, fingerprint: '' }, (each) =>
        each.addPrices({ indices: [{ month: '2025-01', indices: { ippme: '1' } }] }),
      );
    return { open, add };
  }
  afterEach(() => jest.useRealTimers());

  test('size and number', async () => {
    const small = await holder({ bytes: 3000 });
    const address = small.open();
    await expect(small.add(address).then(() => small.add(address))).rejects.toMatchObject({
      code: 'import-too-large',
    });

    const { open, add } = await holder({ open: 2, openPerKey: 1 });
    const [oldest] = [open(), open(), open('b')];
    await expect(add(oldest)).rejects.toMatchObject({ code: 'import-not-open' });
    expect(() => open('c')).toThrow('as many imports');
  });

  test('time', async () => {
    const { open, add } = await holder({ lifeMinutes: 7 });
    jest.useFakeTimers({ doNotFake: ['setImmediate', 'nextTick', 'queueMicrotask'] });
    const [idle, used] = [open(), open()];
    for (const minutes of [4, 2]) {
      jest.advanceTimersByTime(minutes * 60_000);
      await add(used);
    }
    await expect(add(idle)).rejects.toMatchObject({ code: 'import-not-open' });
    jest.advanceTimersByTime(61_000);
    await expect(add(used)).rejects.toMatchObject({ code: 'import-not-open' });
  });
});
