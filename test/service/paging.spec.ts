import { eventually } from '../support/services';
import { startValle, VALLE } from './socios-example';

let service: Awaited<ReturnType<typeof startValle>>;
const JULY = `${VALLE}/months/2025-07`;
const TRIAL = { amendments: [{ from: '2025-06', terms: { loads: { horno: { capacityKw: 1000 } } } }] };

const ask = (url: string, query = '') =>
  url.endsWith('what-if')
    ? service.api.post(`${url}?${query}`, TRIAL)
    : service.api.get(`${url}${url.includes('?') ? '&' : '?'}${query}`);
const read = async (url: string, query?: string) => (await ask(url, query)).body;

async function pagesOf(url: string, query: string) {
  const pages = [await read(url, query)];
  while (pages.at(-1).next)
    pages.push(await read(url, `${query}&after=${encodeURIComponent(pages.at(-1).next)}`));
  return pages;
}

const itemsOf = (list: any) => (Array.isArray(list) ? list : Object.entries(list));
const sorted = (items: unknown[]) => items.map((each) => JSON.stringify(each)).sort();

beforeAll(async () => {
  service = await startValle();
  await eventually(async () => {
    const { position, head } = await read('/v1/contracts');
    expect(position).toBe(head);
  }, 60_000);
}, 120_000);

test.each([
  [`${JULY}/statement`, 'loads lines socios meters findings invoices adjustments'],
  [`${VALLE}/months/2025-09/statement`, 'loads lines socios meters'],
  [`${VALLE}/socios/vidriera/months/2025-07/statement`, 'loads lines meters'],
  [`${JULY}/margin`, 'socios'],
  [`${JULY}/data-quality`, 'findings'],
  [`${JULY}/series?step=1440`, 'loads'],
  [`${VALLE}/loads`, 'loads'],
  [`${VALLE}/meters`, 'meters'],
  [`${VALLE}/accounts`, 'accounts'],
  [`${VALLE}/accounts/permisionario/documents`, 'documents'],
  [`${VALLE}/accounts/permisionario/payments`, 'payments'],
  [`${VALLE}/disputes`, 'disputes'],
  [`${VALLE}/entries`, 'entries'],
  [`${VALLE}/aging`, 'accounts'],
  [`${VALLE}/journal`, 'polizas'],
  [`${VALLE}/deadlines`, 'deadlines'],
  [`${VALLE}/invoices`, 'invoices'],
  [`${VALLE}/what-if`, 'parties lines'],
  [`${VALLE}/explain?month=2025-07`, 'payers'],
  [`${VALLE}/demand-windows`, 'loads'],
  [`${VALLE}/coverage?month=2025-07`, 'meters'],
  ['/v1/socios', 'socios'],
  ['/v1/readings/latest', 'meters'],
])('the pages of %s add up to the whole answer', async (url, lists) => {
  const whole = await read(url);
  const pages = await pagesOf(url, 'limit=1');
  expect(whole.page).toBeUndefined();
  expect(pages.length).toBeGreaterThan(1);
  const total = pages.length;
  expect(pages.map(({ page }) => page)).toEqual(
    pages.map((_, offset) => ({ total, unfiltered: total, offset, partial: true })),
  );
  for (const list of lists.split(' '))
    expect(sorted(pages.flatMap((page) => itemsOf(page[list])))).toEqual(sorted(itemsOf(whole[list])));
});

test("a socio's part of a statement has only its own, and says that it is a part", async () => {
  const part = await read(`${JULY}/statement`, 'socio=vidriera');
  expect(part.page).toEqual({ total: 2, unfiltered: 6, offset: 0, partial: true });
  expect(Object.keys(part.loads)).toEqual(['horno', 'bodega']);
  expect(Object.keys(part.socios)).toEqual(['vidriera']);
  expect(new Set(part.lines.map(({ point }: any) => point))).toEqual(new Set(['horno', 'bodega']));
  expect(part.invoices.map(({ payer }: any) => payer).sort()).toEqual(['bodega', 'horno', 'vidriera']);

  const centavos = (lines: any[]) => lines.reduce((sum, { amount }) => sum + Math.round(amount * 100), 0);
  expect(centavos(part.sums.matching.lines)).toBe(centavos(part.lines));
  expect(centavos(part.sums.whole.lines)).toBe(centavos((await read(`${JULY}/statement`)).lines));
});

test('a load counts as the socio had it in the month', async () => {
  const loadsIn = async (month: string) =>
    (await read(`${VALLE}/loads`, `month=${month}&socio=textilera`)).loads.map(({ id }: any) => id);
  expect(await loadsIn('2025-06')).toEqual(['telar', 'bodega']);
  expect(await loadsIn('2025-07')).toEqual(['telar']);
});

test.each([
  ['HUASTECOS', ['telar']],
  ['penon', ['telar']],
  ['7686583', ['bodega']],
  ['golfo m-bod', ['bodega']],
  ['nadie', []],
])('a search for "%s" finds its loads', async (search, ids) => {
  const { loads, page } = await read(`${VALLE}/loads`, `search=${encodeURIComponent(search)}`);
  expect(loads.map(({ id }: any) => id)).toEqual(ids);
  expect(page).toMatchObject({ total: ids.length, unfiltered: 5 });
});

test.each([
  [`${JULY}/statement`, 'socio=vidrieras', 'list-socio-unknown'],
  [`${VALLE}/invoices`, 'socio=vidrieras', 'list-socio-unknown'],
  [`${VALLE}/findings`, 'after=nothing', 'after-not-in-list'],
  [`${VALLE}/loads`, 'limit=0', 'field-is-not'],
  [`${VALLE}/journal`, 'format=csv&socio=vidriera', 'file-not-paged'],
])('%s?%s is refused', async (url, query, code) => {
  expect(await read(url, query)).toMatchObject({ status: 400, code });
});

test('a route that had no parameters still takes an unknown one', async () => {
  for (const url of [`${VALLE}/entries`, `${VALLE}/months`]) expect((await ask(url, '_=1')).status).toBe(200);
});

test("innerLimit cuts an item's own lists, and counts the rest", async () => {
  const [whole] = (await read(`${VALLE}/accounts`)).accounts;
  const [short] = (await read(`${VALLE}/accounts`, 'innerLimit=2')).accounts;
  expect(short).toEqual({
    ...whole,
    documents: whole.documents.slice(0, 2),
    payments: whole.payments.slice(0, 2),
    omitted: { documents: whole.documents.length - 2, payments: whole.payments.length - 2 },
  });
  expect((await read('/v1/contracts', 'innerLimit=0')).contracts[0]).toMatchObject({
    meters: [],
    silentMeters: 6,
    omitted: { meters: 6 },
  });
});

test('terms without their loads cannot be registered in place of the whole', async () => {
  const { terms, omitted, amendments } = await read(VALLE, 'loads=false');
  expect(omitted).toEqual({ loads: 5, meters: 6 });
  expect(JSON.stringify([terms, amendments])).not.toContain('horno');
  expect((await service.api.put(VALLE, terms)).status).toBe(400);
});
