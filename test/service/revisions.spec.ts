import { type Api, startService } from '../support/service';
import { BASE, loadExample } from './example';

const SALE = { kind: 'sale', month: '2025-10', kwh: 100000 };
const NEW_TERMS = {
  system: 'SIN',
  timeZone: 'America/Mexico_City',
  normalOperationDate: '2025-01-01',
  firstMonth: '2025-01',
  source: {
    id: 'PI',
    meter: 'N-PI',
    tariff: 'DIT',
    region: 'Norte',
    capacityKw: 4000,
    adminCharge: { amount: 1, index: 'none' },
  },
  convenio: { kind: 'M1', adminChargePerLoad: 1, m: { amount: 0.04, pricesOf: '2024-06' }, losses: 'paid' },
  bank: { yearStart: '2025-01' },
  loads: {
    a: {
      meter: 'N-A',
      meterFactor: 10,
      tariff: 'DIT',
      region: 'Norte',
      capacityKw: 100,
      priority: 1,
      selfSupplyShare: 1,
    },
  },
};

let api: Api;
const revise = (body: object, query = '', base = BASE) => api.post(`${base}/revisions${query}`, body);
const revision = async () => (await api.get(BASE)).body.revision;

beforeAll(async () => {
  const service = await startService({}, { now: () => new Date('2026-01-08T01:30-06:00') });
  await loadExample(service, '2025-02');
  ({ api } = service);
});

describe('a revision', () => {
  test("has a what-if's effect on a dry run, and withdrawing it has the opposite", async () => {
    const before = await revision();
    const { effect } = (await revise({ notices: [SALE] }, '?dryRun=true')).body;
    expect(effect.lines.length).toBeGreaterThan(0);
    expect(effect).toEqual((await api.post(`${BASE}/what-if`, { notices: [SALE] })).body);
    expect(await revision()).toBe(before);

    await revise({ notices: [{ ...SALE, id: 's' }] });
    const undone = (await revise({ withdraw: { notices: ['s'] } }, '?dryRun=true')).body.effect;
    expect(undone.lines).toEqual(
      effect.lines.map((line: any) => ({ ...line, before: line.after, after: line.before })),
    );
  });

  test('replaces a notice under its id, or changes nothing', async () => {
    const withdraw = { notices: ['s'] };
    const before = await revision();
    expect(
      (
        await revise({
          withdraw,
          notices: [
            { kind: 'maintenance', from: '2025-03-01T00:00', to: '2025-03-02T00:00', loads: ['nadie'] },
          ],
        })
      ).status,
    ).toBe(400);
    expect(await revision()).toBe(before);
    await revise({ withdraw, notices: [{ ...SALE, id: 's', kwh: 5 }] });
    expect((await api.get(`${BASE}/notices/s`)).body.document.kwh).toBe('5');
    expect((await revise({ notices: [{ ...SALE, id: 's', kwh: 5 }] })).body.changes).toBe(false);
  });

  test('of the terms reaches closed months, and says why an effect cannot be had', async () => {
    const { terms } = (await api.get(BASE)).body;
    const tried = async (part: object) =>
      (await revise({ terms: { ...terms, ...part } }, '?dryRun=true')).body;
    const dearer = await tried({ convenio: { ...terms.convenio, adminChargePerLoad: 550 } });
    expect(dearer.effect.lines[0]).toMatchObject({ month: '2025-01', code: 'CFAC' });
    const unpriced = await tried({ source: { ...terms.source, region: 'Norte' } });
    expect(unpriced).toMatchObject({
      changes: true,
      effect: null,
      codedNotes: [{ code: 'effect-not-computed' }],
    });
  });

  test('of terms or amendments takes an admin', async () => {
    const settler = api.as((await api.post('/v1/keys', { role: 'settle' })).body.token);
    const statusOf = async (body: object) =>
      (await settler.post(`${BASE}/revisions?dryRun=true`, body)).status;
    for (const body of [{ terms: NEW_TERMS }, { amendments: [] }, { withdraw: { amendments: ['x'] } }])
      expect(await statusOf(body)).toBe(403);
    expect(await statusOf({ notices: [{ ...SALE, month: '2025-12' }] })).toBe(200);
  });
});

describe('a new contract', () => {
  const NEW = '/v1/contracts/new';
  const upload = async (query: string, ...rows: string[]) =>
    (
      await api.post(
        `/v1/readings?contract=new&file=a.csv&${query}`,
        ['Lecturas', 'meter,start,kwh,minutes', ...rows].join('\n'),
      )
    ).body;

  test('is told all that its first close lacks', async () => {
    expect((await revise({ terms: NEW_TERMS }, '?dryRun=true', NEW)).body.created).toBe(true);
    expect((await api.get(NEW)).status).toBe(404);
    await revise({ terms: NEW_TERMS }, '', NEW);
    await api.post('/v1/reference/indices', [{ month: '2024-11', ippme: 120 }]);
    const { month, meters, prices } = (await api.get(`${NEW}/next-close`)).body;
    expect(month).toBe('2025-01');
    expect(meters).toMatchObject(['N-PI', 'N-A'].map((meter) => ({ meter, missingMinutes: 31 * 1440 })));
    const cellsOf = (kind: string, of: string) =>
      prices.find((each: any) => each.kind === kind && each.month === of).cells;
    expect(cellsOf('indices', '2024-11')).toEqual(['ippmb', 'ippom']);
    expect(cellsOf('indices', '2024-04')).toEqual(['ippme', 'ippmb', 'ippom']);
    expect(cellsOf('tariffs', '2025-01')).toEqual(expect.arrayContaining(['base', 'demanda_reservada']));
    expect((await api.get(`${BASE}/next-close`)).body).toMatchObject({
      month: '2025-03',
      meters: [],
      prices: [],
    });
  });

  test('in a running month, is not told of readings that are not due, and is told of every price', async () => {
    const { terms } = (await api.get(BASE)).body;
    const running = JSON.parse(
      JSON.stringify({ ...terms, id: 'running', firstMonth: '2026-01' }).replaceAll('RC-', 'R-'),
    );
    await api.put('/v1/contracts/running', running);
    const { isOver, meters, prices } = (await api.get('/v1/contracts/running/next-close')).body;
    expect([isOver, meters[0].to]).toEqual([false, '2026-01-07T23:00:00-06:00']);
    expect(prices.flatMap(({ cells }: any) => cells)).toEqual(
      expect.arrayContaining(['inpc', 'precio_medio']),
    );
  });

  test("an upload's dry run tells what each meter counts for, and a higher revision replaces", async () => {
    const rows = ['N-A,2025-01-02T00:00,7,60', 'RC-PI,2025-01-02T00:00,1,60', 'N-PI,2015-01-02T00:00,1,60'];
    expect((await upload('dryRun=true', ...rows)).meters).toMatchObject([
      { counts: true, point: { id: 'a', capacityKw: '100', meterFactor: '10' }, storedRevision: null },
      { counts: false, point: null, otherContract: 'rio-claro' },
      { counts: false, point: { isSource: true }, otherContract: null },
    ]);
    await upload('', rows[0]!);
    const again = await upload('dryRun=true', '', 'N-A,2025-01-02T00:00,8,60');
    expect(again).toMatchObject({
      meters: [{ storedRevision: 0 }],
      rejected: [{ index: 0, row: 4, code: 'reading-conflicts' }],
    });
    await upload('revision=1', 'N-A,2025-01-02T00:00,8,60');
    expect((await api.get(`${NEW}/months/2025-01/readings?meter=N-A`)).body.readings).toMatchObject([
      { revision: 1 },
    ]);
  });
});

test('a dry run of prices tells what they correct, in which closed months, and where they count for nothing', async () => {
  const row = (month: string, region = 'oriente') => ({ month, tariff: 'DIT', region, punta: 9 });
  const rows = [row('2025-02'), row('2025-06'), row('2027-01'), row('2025-02', 'Bajío')];
  const own = (await api.post('/v1/reference/tariffs?contract=rio-claro&dryRun=true', rows)).body.effect;
  expect(own).toMatchObject({
    added: 2,
    corrected: 2,
    unused: 1,
    overridden: [],
    closedMonths: [{ months: ['2025-02'] }],
  });

  const shared = (await api.post('/v1/reference/tariffs?dryRun=true', rows)).body.effect;
  expect(shared).toMatchObject({
    added: 4,
    overridden: [{ contract: 'rio-claro', cells: 2 }],
    closedMonths: [],
  });
  expect((await api.post('/v1/reference/tariffs', rows)).body.codedAssumed).toMatchObject([
    { code: 'prices-overridden' },
  ]);

  const zones = ['PUEBLA', 'VERACRUZ'].map((region) => ({ region, start: '2025-01-01T00:00', price: 1 }));
  const { codedAssumed } = (await api.post('/v1/reference/ctcp?contract=rio-claro', zones)).body;
  expect(codedAssumed).toContainEqual(expect.objectContaining({ code: 'ctcp-of-other-regions' }));
});

test('the template is read back as empty, and not as a fault of its columns', async () => {
  const { bytes } = await api.get('/v1/terms/template.xlsx', { 'accept-language': 'es' });
  expect((await api.post('/v1/terms/tables', bytes)).body.code).toBe('loads-table-empty');
});
