import { Decimal, groupBy, sum } from '@porteo/kernel';
import { pdfText, readWorkbook } from '../../libs/documents/src/testing/read-back';
import { aLoad, TERMS } from '../../libs/regulation/src/testing/builder';
import type { Answer, Api } from '../support/service';
import { CLOSED, LOADS, OPEN, SOCIOS, startValle, VALLE } from './socios-example';

const EVER_OWNED = { vidriera: ['horno', 'bodega'], textilera: ['telar', 'bodega'], hotelera: ['alberca'] };
type Socio = keyof typeof EVER_OWNED;
const MONTHS = [...CLOSED, OPEN];

let service: Awaited<ReturnType<typeof startValle>>;
let routes: { method: string; path: string; operation: any }[];
let documents: any[];

const read = async (url: string) => (await service.api.get(url)).body;

const sumOf = (values: string[]) => sum(values.map((each) => new Decimal(each))).toFixed();

beforeAll(async () => {
  service = await startValle();
  // Another contract gives a socio's id to another company.
  const socios = { textilera: { ...SOCIOS.textilera, name: 'Mantas Ajenas', loads: ['rueca'] } };
  const source = { ...TERMS.source, meter: 'M-SIERRA' };
  await service.ledger.contracts.register(
    { ...TERMS, id: 'sierra', source, loads: { rueca: aLoad({ selfSupplyShare: 1 }) }, socios },
    'test',
  );
  documents = [
    ...(await read(`${VALLE}/invoices`)).invoices,
    ...(await read(`${VALLE}/adjustments`)).adjustments,
  ];
  routes = Object.entries<any>((await read('/openapi.json')).paths)
    .filter(([path]) => path.startsWith('/v1'))
    .flatMap(([path, item]) =>
      Object.entries(item).map(([verb, operation]) => ({ method: verb.toUpperCase(), path, operation })),
    );
});
afterEach(() => jest.restoreAllMocks());

/** The numbers in a text that are too long to be there by chance, however they are grouped or signed. */
function figuresIn(text: string): number[] {
  const numbers = (text.match(/\d[\d,]*(\.\d+)?/g) ?? []).flatMap((each) =>
    /^\d{1,3}(,\d{3})+(\.\d+)?$/.test(each) ? [each.replaceAll(',', '')] : each.split(','),
  );
  return numbers.map(Number).filter(
    (number) =>
      String(number)
        .replace('.', '')
        .replace(/^0+|0+$/g, '').length >= 5,
  );
}

/** Taken from the permisionario's own answers, and not from anything that narrows them to a socio. */
async function secretsFrom(socio: Socio) {
  const others = Object.entries(SOCIOS).filter(([id]) => id !== socio);
  const loads = Object.entries(LOADS).filter(([id]) => !EVER_OWNED[socio].includes(id));
  const words = [
    ...others.flatMap(([id, { name, tax }]) => [id, name, tax.name, tax.rfc]),
    ...loads.flatMap(([id, { name, meter, rpu }]) => [id, name, meter, rpu]),
    ...['sierra', 'Mantas Ajenas', 'rueca', 'tesoreria', 'key-admin', 'queja-permisionario', 'cesion-bodega'],
    ...documents.filter(({ payer }) => payer !== socio).map(({ number }) => number),
  ];
  const [own, foreign]: unknown[][] = [[], []];
  const sort = (isOwn: boolean, value: unknown) => (isOwn ? own : foreign).push(value);
  for (const { payer, lines, subtotal, vat, total } of documents)
    sort(payer === socio, [lines, subtotal, vat, total]);
  for (const { party, owes, isOwed, balance } of (await read(`${VALLE}/accounts`)).accounts)
    sort(party === socio, [owes, isOwed, balance]);
  for (const month of MONTHS) {
    foreign.push(await read(`${VALLE}/months/${month}/margin`));
    for (const query of ['', '?version=1'].slice(0, month === OPEN ? 1 : 2)) {
      const statement = await read(`${VALLE}/months/${month}/statement${query}`);
      const isOwn = (point: string) => statement.loads[point]?.socio === socio;
      foreign.push(statement.source, statement.bank);
      for (const [id, figures] of Object.entries(statement.socios)) sort(id === socio, figures);
      const ownKwh = [];
      for (const [id, load] of Object.entries<any>(statement.loads)) {
        const kwh = sumOf([load.wheeledKwh, load.compensatedKwh].flatMap(Object.values));
        sort(isOwn(id), [load, kwh]);
        if (isOwn(id)) ownKwh.push(kwh);
      }
      own.push(sumOf(ownKwh));
      for (const lines of groupBy(
        statement.lines as any[],
        (line) => line.socio === socio && line.code,
      ).values())
        if (lines[0].socio === socio) own.push(sumOf(lines.map(({ amount }) => amount)));
      for (const { code, point, payer, amount, inputs } of statement.lines) {
        const isPaid = isOwn(point) && payer !== 'permisionario';
        sort(isPaid, amount);
        for (const { name, value } of inputs)
          sort(isPaid && (code !== 'SOCIO_WHEELING' || /^(ownLine|partBy)/.test(name)), value);
      }
    }
  }
  // A document may print a figure in whole pesos or kWh.
  const asPrinted = (values: unknown[]) =>
    figuresIn(JSON.stringify(values)).flatMap((each) => (each > 1e5 ? [each, Math.round(each)] : [each]));
  const allowed = new Set(asPrinted(own));
  return { words, figures: new Set(asPrinted(foreign).filter((each) => !allowed.has(each))) };
}

/** What a socio might try for each parameter. One that is missing here stops the test, so that none goes untried. */
function valuesFor({ name, schema }: any): string[] {
  const parties = [
    ...Object.keys(SOCIOS),
    'vidrier',
    'textilerra',
    'hoteler',
    'horno',
    'norria',
    'permisionario',
    'suministrador',
  ];
  const known = {
    id: ['valle', 'sierra'],
    contract: ['valle', 'sierra'],
    socio: [...Object.keys(SOCIOS), 'vidrier'],
    month: [...MONTHS, '2025-11'],
    number: documents.map(({ number }) => number),
    cfdi: documents.map(({ number }) => number),
    payment: ['pago'],
    after: documents.slice(0, 10).map(({ number }) => number),
    meter: [...Object.values(LOADS).map(({ meter }) => meter), 'PI', 'M-HORN', 'M-TELA', 'M-NORI'],
    party: parties,
    payer: parties,
    version: ['1', '9'],
    limit: ['1'],
    innerLimit: ['1'],
    search: ['a', 'vidriera'],
    types: ['porteo.*', 'porteo.payment.made', 'porteo.month.*', 'porteo.finding.raised'],
  }[name as string];
  const values =
    known ??
    schema.enum ??
    { boolean: ['true'], date: ['2025-12-01'] }[(schema.format ?? schema.type) as string];
  if (!values) throw new Error(`Give the parameter ${name} some values to try.`);
  return values;
}

/** Every combination of the required parameters, alone and with each value of each optional one. */
function requestsOf({ path, operation }: (typeof routes)[0]) {
  const parameters = operation.parameters.filter((each: any) => each.in !== 'header');
  const withEach = (requests: { url: string; sent: string[] }[], parameter: any) =>
    requests.flatMap(({ url, sent }) =>
      valuesFor(parameter).map((value) => ({
        url:
          parameter.in === 'path'
            ? url.replace(`{${parameter.name}}`, value)
            : `${url}${url.includes('?') ? '&' : '?'}${parameter.name}=${value}`,
        sent: [...sent, value],
      })),
    );
  const bare: { url: string; sent: string[] }[] = parameters
    .filter(({ required }: any) => required)
    .reduce(withEach, [{ url: path, sent: [] }]);
  return [
    ...bare,
    ...parameters.filter(({ required }: any) => !required).flatMap((each: any) => withEach(bare, each)),
  ] as typeof bare;
}

async function textOf({ headers, bytes }: Answer) {
  const { date, 'content-length': length, ...named } = headers;
  const type = headers['content-type'];
  let text = bytes.toString();
  if (type.includes('pdf')) text = await pdfText(bytes);
  if (type.includes('spreadsheet'))
    text = JSON.stringify(
      (await readWorkbook(bytes)).workbook.worksheets.map((sheet) => [sheet.name, sheet.getSheetValues()]),
    );
  return `${JSON.stringify(named)} ${text}`;
}

/** Asks every route that takes a socio's key, or those whose path matches. */
async function walk(socio: Socio, only = /./) {
  const [{ words, figures }, { token }] = [await secretsFrom(socio), await service.keyOf(socio)];
  const [leaks, answered] = [new Set<string>(), new Set<string>()];
  for (const route of routes.filter(
    ({ path, operation }) => operation['x-socios'] && only.test(path) && path !== '/v1/changes',
  )) {
    for (const { url, sent } of requestsOf(route)) {
      const answer = await service.api.as(token).send(route.method, url);
      expect([url, answer.status < 500]).toEqual([url, true]);
      let text = await textOf(answer);
      if (answer.status === 200) answered.add(route.path);
      // A refusal may repeat what was asked.
      else for (const value of sent) text = text.replace(new RegExp(`\\b${value}\\b`, 'g'), '');
      const folded = text.toLowerCase();
      for (const word of words) if (folded.includes(word.toLowerCase())) leaks.add(`${route.path}: ${word}`);
      // An event's id is random.
      for (const figure of figuresIn(text.replace(/[\da-f]{8}-[\da-f-]{27}|key-[\w-]+/g, '')))
        if (figures.has(figure)) leaks.add(`${route.path}: ${figure}`);
    }
  }
  return { leaks: [...leaks], answered, figures };
}

test("every route that does not know about socios refuses a socio's key, and those that do only read", async () => {
  const api = service.api.as((await service.keyOf('textilera')).token);
  for (const { method, path, operation } of routes) {
    if (operation['x-socios']) {
      expect([path, method]).toEqual([path, 'GET']);
      continue;
    }
    const url = path.replace('{id}', 'valle').replace('{socio}', 'textilera').replace(/{\w+}/g, '2025-06');
    const { status, body } = await api.send(method, url);
    expect([method, path, status, body.code]).toEqual([method, path, 403, 'route-not-for-socios']);
  }
});

test.each(['textilera', 'vidriera'] as const)(
  "no answer to %s has another's id, name or figure",
  async (socio) => {
    const { leaks, answered, figures } = await walk(socio);
    expect(leaks).toEqual([]);
    expect(figures.size).toBeGreaterThan(300);
    const open = routes.filter(({ operation }) => operation['x-socios']).map(({ path }) => path);
    expect(open.filter((path) => !answered.has(path))).toEqual(['/v1/changes']);
    expect(open.filter((path) => /statement(\.pdf|\.xlsx)?$/.test(path))).toHaveLength(3);
  },
  120_000,
);

describe('the walk finds a planted leak', () => {
  test("of another socio's account", async () => {
    const { accounts } = service.ledger;
    jest.spyOn(accounts, 'ofSocios').mockImplementation((id) => accounts.list(id));
    expect((await walk('textilera', /accounts$/)).leaks).toContain('/v1/contracts/{id}/accounts: vidriera');
  });

  test('of one figure, in the JSON, the PDF and the workbook', async () => {
    const { saving } = (await read(`${VALLE}/months/2025-06/statement`)).socios.hotelera;
    const { socios } = service.ledger;
    const month = socios.month.bind(socios);
    jest.spyOn(socios, 'month').mockImplementation(async (...asked) => {
      const found = await month(...asked);
      return { ...found, statement: { ...found.statement, name: `Hilados ${saving}` } };
    });
    const { leaks } = await walk('textilera', /statement/);
    const path = '/v1/contracts/{id}/socios/{socio}/months/{month}/statement';
    expect(leaks.sort()).toEqual(['.pdf', '.xlsx', ''].map((kind) => `${path}${kind}: ${Math.abs(saving)}`));
  }, 60_000);
});

test("what is another's is answered exactly as what does not exist", async () => {
  const api: Api = service.api.as((await service.keyOf('textilera')).token);
  const numberOf = (isAdjustment: boolean) =>
    documents.find((each) => each.payer === 'vidriera' && 'cause' in each === isAdjustment).number;
  const pairs = [
    ['/v1/contracts/@/accounts', 'sierra', 'selvas'],
    [`${VALLE}/socios/@/months/2025-06/statement`, 'vidriera', 'cemental'],
    [`${VALLE}/accounts?party=@`, 'vidriera', 'cemental'],
    [`${VALLE}/invoices?payer=@`, 'vidriera', 'cemental'],
    [`${VALLE}/invoices?after=@`, numberOf(false), 'valle-permisionario-000999'],
    [`${VALLE}/invoices/@`, numberOf(false), 'valle-permisionario-000999'],
    [`${VALLE}/cfdis/@/cfdi.xml`, numberOf(false), 'valle-permisionario-000999'],
    [`${VALLE}/adjustments/@/cfdi.xml`, numberOf(true), 'valle-permisionario-000999'],
    [`${VALLE}/months/2025-06/readings?meter=@`, 'M-HORNO', 'M-CINCO'],
  ];
  for (const [url, ...names] of pairs) {
    const answers = [];
    for (const name of names) {
      const { status, bytes } = await api.get(url.replace('@', name));
      answers.push([url, status, bytes.toString().replaceAll(name, '@')]);
    }
    expect(answers[0]).toEqual(answers[1]);
  }
});
