import { once } from 'node:events';
import { get } from 'node:http';
import { START } from '@porteo/event-store';
import { steady } from '../../libs/ledger/src/testing/steady-ledger';
import { aLoad, TERMS } from '../../libs/regulation/src/testing/builder';
import { porteo } from '../support/cli';
import { allEvents, EXAMPLE } from './example';
import { SOCIOS, startValle, VALLE } from './socios-example';

let service: Awaited<ReturnType<typeof startValle>>;
let url: string;

beforeAll(async () => {
  service = await startValle();
  url = await service.listen();
});

const as = async (socio: string) => service.api.as((await service.keyOf(socio)).token);
const make = (key: object, token?: string) =>
  (token ? service.api.as(token) : service.api).post('/v1/keys', { role: 'read', ...key });
const later = (minutes: number) => new Date(service.clock.now.getTime() + minutes * 60_000);

/** The text of a change stream so far, and a wait for some text in it. */
async function follow(token: string) {
  const request = get(`${url}/v1/changes`, { agent: false, headers: { authorization: `Bearer ${token}` } });
  const chunks = (await once(request, 'response'))[0].setEncoding('utf8')[Symbol.asyncIterator]();
  const stream = {
    text: '',
    /** False where it ends first. */
    async until(wanted: string) {
      while (!stream.text.includes(wanted)) {
        const { done, value } = await chunks.next();
        if (done) return false;
        stream.text += value;
      }
      return true;
    },
    close: () => chunks.return(),
  };
  await stream.until('event: reset');
  return stream;
}

describe("a socio's key", () => {
  test.each([
    [{ socios: ['vidriera'], role: 'settle' }, 'socio-key-only-reads'],
    [{ socios: [] }, 'key-socio-count'],
    [{ socios: 'vidriera' }, 'field-is-not'],
    [{ socios: ['vidrira'], contracts: ['valle'] }, 'key-socio-unknown'],
    [{ expiresAt: '2026-02-30T10:00Z' }, 'key-expiry-not-valid'],
    [{ expiresAt: '2026-01-31T10:00' }, 'key-expiry-not-valid'],
    [{ expiresAt: '2025-11-30' }, 'key-expiry-past'],
  ])('is not made of %j', async (key, code) => {
    expect((await make(key)).body).toMatchObject({ status: 400, code });
  });

  test('is tied to the one contract that has its socio, and asks where several do', async () => {
    const other = {
      ...TERMS,
      id: 'sierra',
      source: { ...TERMS.source, meter: 'M-SIERRA' },
      loads: { alberca: aLoad({ selfSupplyShare: 1 }) },
    };
    await service.ledger.contracts.register({ ...other, socios: { hotelera: SOCIOS.hotelera } }, 'test');
    expect((await make({ socios: ['vidriera'] })).body).toMatchObject({
      contracts: ['valle'],
      socios: ['vidriera'],
    });
    expect((await make({ socios: ['hotelera'] })).body.code).toBe('key-socio-in-several');
    const { token } = (await make({ role: 'admin', contracts: ['sierra'] })).body;
    expect((await make({ socios: ['hotelera'] }, token)).body.contracts).toEqual(['sierra']);
    expect((await make({ socios: ['vidriera'] }, token)).body.code).toBe('key-socio-unknown');
  });

  test('is stored as a version that an earlier release refuses, and a plain key is not', async () => {
    const ids = [];
    for (const key of [{}, { socios: ['vidriera'] }, { expiresAt: '2030-01-01' }])
      ids.push((await make(key)).body.id);
    const { events } = await service.ledger.store.readAll({ after: START, categories: ['keys'] });
    expect(ids.map((id) => events.find(({ data }: any) => data.id === id)!.version)).toEqual([1, 2, 2]);
  });

  test("reads a moved load's meter only for the time that it was its own", async () => {
    const counts = async (socio: string) => {
      const api = await as(socio);
      const of = async (month: string) =>
        (await api.get(`${VALLE}/months/${month}/readings?meter=M-BODEGA`)).body.readings?.length;
      return [await of('2025-06'), await of('2025-07')];
    };
    expect([await counts('textilera'), await counts('vidriera')]).toEqual([
      [720, undefined],
      [undefined, 744],
    ]);
    expect((await (await as('textilera')).get('/v1/socios')).body.socios).toMatchObject([
      {
        id: 'textilera',
        months: ['2025-06', '2025-07', '2025-08'],
        meters: [
          { meter: 'M-TELAR', from: '2025-06', through: null },
          { meter: 'M-BODEGA', from: '2025-06', through: '2025-06' },
        ],
      },
    ]);
  });

  test('gets all its own documents, events and account, and the reasons that are its own', async () => {
    const api = await as('vidriera');
    const asAdmin = async (path: string) => (await service.api.get(`${VALLE}/${path}`)).body;
    const { invoices } = await asAdmin('invoices?payer=vidriera');
    const { adjustments } = (await api.get('/v1/adjustments')).body;
    expect([invoices.length, adjustments.length]).toEqual([3, 2]);
    expect((await api.get('/v1/invoices')).body.invoices).toEqual(invoices);
    expect((await allEvents(api, '&limit=2')).map(({ data }) => data)).toEqual([...invoices, ...adjustments]);
    expect((await api.get(`${VALLE}/accounts`)).body).toEqual(await asAdmin('accounts?party=vidriera'));
    expect((await api.get(`${VALLE}/disputes`)).body.disputes).toMatchObject([{ id: 'queja-vidriera' }]);
    expect(adjustments[0].reasons).toEqual([
      'Readings of meter M-HORNO in 2025-07 came late or were corrected',
      'The terms or the figures that this month rests on changed',
    ]);
  });

  test("hears of its own payment, and neither its stream nor its cursor moves with another's", async () => {
    const [mine, theirs] = [await service.keyOf('textilera'), await service.keyOf('hotelera')];
    const [quiet, told] = [await follow(mine.token), await follow(theirs.token)];
    const cursorOf = async () => (await service.api.as(mine.token).get('/v1/events')).body.cursor;
    const cursor = await cursorOf();
    const pay = (payer: string) =>
      service.api.post(`${VALLE}/entries`, { kind: 'payment', date: '2025-12-01', month: '2025-07', payer });
    await service.ledger.readings.ingest(steady('M-ALBERCA', '2025-10', 100), 'test');
    await pay('hotelera');
    expect(await told.until('event: changed\ndata: {"contract":"valle","months":[]}')).toBe(true);
    expect(await cursorOf()).toBe(cursor);
    // Each stream looks once a second, so by a second change the quiet one has looked too.
    told.text = '';
    await service.api.post(`${VALLE}/entries`, {
      kind: 'dispute',
      id: 'otra',
      date: '2025-12-01',
      month: '2025-06',
      payer: 'hotelera',
      reason: 'Otra',
    });
    expect(await told.until('event: changed')).toBe(true);
    await service.api.delete(`/v1/keys/${mine.id}`);
    expect(await quiet.until('event: changed')).toBe(false);
    expect(quiet.text).toBe('retry: 2000\n\nevent: reset\ndata: {}\n\n');
    await told.close();
  });

  test('is not told what holds a month up', async () => {
    const path = `${VALLE}/socios/textilera/months/2025-11/statement`;
    expect((await service.api.get(path)).body.detail).toContain('lacks readings');
    expect((await (await as('textilera')).get(path)).body).toMatchObject({
      status: 409,
      code: 'withheld-from-socio',
    });
  });
});

describe('a key that expires', () => {
  test('lasts through the day that it names, in Mexico City', async () => {
    expect((await make({ expiresAt: '2026-01-31' })).body.expiresAt).toBe('2026-02-01T06:00:00.000Z');
  });

  test('makes no key that outlives it', async () => {
    const { token, expiresAt } = (await make({ role: 'admin', expiresAt: '2026-01-31T12:00-06:00' })).body;
    expect((await make({}, token)).body.expiresAt).toBe(expiresAt);
    expect((await make({ expiresAt: '2026-02-01' }, token)).body.code).toBe('key-would-outlive-maker');
  });

  test('opens nothing from then on, and its stream ends', async () => {
    const { token } = (await make({ expiresAt: later(5) })).body;
    const stream = await follow(token);
    service.clock.now = later(5);
    expect(await stream.until('never')).toBe(false);
    expect((await service.api.as(token).get('/v1/me')).body).toMatchObject({
      status: 401,
      code: 'key-expired',
    });
  });
});

test('porteo keys makes and lists such keys', async () => {
  const keys = (...args: string[]) => porteo(['keys', ...args, '--data', service.data]);
  const token = keys(
    'create',
    '--role',
    'read',
    '--socio',
    'vidriera',
    '--expires-at',
    '2099-12-31',
  ).stdout.trim();
  expect((await service.api.as(token).get('/v1/me')).body).toMatchObject({
    contracts: ['valle'],
    socios: ['vidriera'],
  });
  expect(keys('list').stdout).toMatch(/valle +\S+ +no +2100-01-01T06:00Z +vidriera/);
});

describe("the permisionario's own", () => {
  const read = async (path: string) => (await service.api.get(path)).body;

  test("accounts leave out the loads' bills from CFE, and still add up to 0", async () => {
    const [all, own] = [
      (await read(`${VALLE}/accounts`)).accounts,
      (await read(`${VALLE}/accounts?own=true`)).accounts,
    ];
    const parties = (accounts: any[]) => accounts.map(({ party }) => party).sort();
    expect(parties(all)).toEqual(expect.arrayContaining(['PI', 'horno', 'noria']));
    expect(parties(own)).toEqual([
      'PI',
      'hotelera',
      'permisionario',
      'suministrador',
      'textilera',
      'vidriera',
    ]);
    expect(own[0]).toEqual(all[0]);
    expect(own[1].payments.map(({ from }: any) => from)).toEqual(['permisionario']);
    expect(own.reduce((cents: number, { balance }: any) => cents + Math.round(balance * 100), 0)).toBe(0);
  });

  test('deadlines leave out those bills and their disputes, in the calendar too', async () => {
    const [all, own] = [
      (await read('/v1/deadlines')).deadlines,
      (await read('/v1/deadlines?own=true')).deadlines,
    ];
    const numbers = [...(await read('/v1/invoices')).invoices, ...(await read('/v1/adjustments')).adjustments]
      .filter(({ payer }) => ['horno', 'telar', 'bodega', 'alberca', 'noria'].includes(payer))
      .map(({ number }) => number);
    expect(own).toEqual(all.filter(({ subject }: any) => ![...numbers, 'queja-noria'].includes(subject)));
    expect([own.length < all.length, own.some(({ party }: any) => party === 'PI')]).toEqual([true, true]);
    const calendar = await read(`${VALLE}/deadlines.ics?own=true`);
    expect(calendar.match(/BEGIN:VEVENT/g)).toHaveLength(
      own.filter(({ contract }: any) => contract === 'valle').length,
    );
    expect(await read(`${VALLE}/invoices?own=true&format=csv`)).not.toContain('horno');
  });

  test.each(['accounts', 'deadlines'])('porteo %s --own does the same', (command) => {
    const printed = (...flags: string[]) =>
      porteo([command, EXAMPLE, '--through', '2025-01', ...flags]).stdout;
    const own = printed('--own');
    expect(printed()).toMatch(/\bacero\b/);
    expect(own).toContain('permisionario');
    expect(own).not.toMatch(/\bacero\b/);
  });
});
