import { SYSTEM_NETWORK } from '../../apps/server/src/webhooks/network';
import { makeCsd, stampedByProvider } from '../support/csd';
import { answerChecker } from '../support/openapi';
import { type Api, startService } from '../support/service';
import { ROUNDS, seeded } from './damage';
import { type Request, Route, type Vocabulary } from './requests';
import * as sound from './sound';
import { BASE, MONTH, READING, TERMS } from './sound';

const head = (name: string) => sound.starterFile(name).split('\n').slice(0, 4).join('\n');

// A damaged URL may name any host, so none is looked up or connected to.
jest.spyOn(SYSTEM_NETWORK, 'resolve').mockResolvedValue([]);
jest.spyOn(SYSTEM_NETWORK, 'post').mockResolvedValue(204);

const WEBHOOK = { url: 'https://erp.test/porteo', types: ['porteo.invoice.*'], contracts: ['my-plant'] };

const [RFC, CANCELLED] = ['AAA010101AAA', '0A1B2C3D-0000-4000-8000-0123456789AB'];
const CSD = makeCsd(RFC).body;

const SAMPLES: Record<string, unknown[]> = {
  'POST /v1/contracts/{id}/cfdis/{cfdi}/cfdi.xml': [CSD],
  'POST /v1/contracts/{id}/cfdis/{cfdi}/cancellation.xml': [CSD],
  'POST /v1/webhooks': [WEBHOOK],
  'POST /v1/webhooks/{webhook}/replay': [{ since: '2025-01-01T00:00:00Z' }, { failed: true }],
  'PUT /v1/contracts/{id}': [TERMS, sound.starterFile('contract.yaml')],
  'PUT /v1/contracts/{id}/folder': [{ contract: TERMS, notices: sound.NOTICES.slice(0, 1) }],
  'PUT /v1/contracts/{id}/folder/readings/{month}': [
    [{ ...READING, start: '2025-01-01T00:00', revision: 5 }],
  ],
  'POST /v1/contracts/{id}/imports/{importId}/commit': [{ parts: 0 }],
  'POST /v1/contracts/{id}/imports': [{ contract: TERMS }],
  'PUT /v1/contracts/{id}/imports/{importId}/prices/{kind}/{part}': [head('indices.csv')],
  'PUT /v1/contracts/{id}/imports/{importId}/readings/{month}/{part}': [
    [
      {
        meter: 'MY-PLANT',
        start: '2025-01-01T00:00',
        minutes: 60,
        kind: 'measured',
        revision: 5,
        microKwh: [1, 2],
      },
    ],
  ],
  'PUT /v1/contracts/{id}/loads': ['id,capacityKw\nfactory,2000\n'],
  'POST /v1/contracts/{id}/bank-statements': ['Fecha,Concepto,Cargo,Abono\n2025-02-20,PAGO,,5\n'],
  'POST /v1/contracts/{id}/amendments': sound.AMENDMENTS,
  'POST /v1/contracts/{id}/notices': sound.NOTICES,
  'POST /v1/contracts/{id}/revisions': [{ terms: TERMS }],
  'POST /v1/terms/tables': [
    'Socio,Descuento\nmill,10\n',
    'id,tariff,region,capacityKw,priority\nfactory,DIT,Oriente,2000,1\n',
  ],
  'POST /v1/contracts/{id}/entries': sound.ENTRIES,
  'PUT /v1/contracts/{id}/folder/accounts': [sound.ENTRIES],
  'POST /v1/contracts/{id}/what-if': [{ amendments: sound.AMENDMENTS, notices: sound.NOTICES.slice(0, 2) }],
  'POST /v1/contracts/{id}/reconcile': [sound.THEIR_LINES],
  'POST /v1/readings': [
    [READING],
    `meter,start,kwh\nMY-PLANT,2025-02-01 00:00,1\nMY-PLANT,2025-02-01 01:00,2\n`,
  ],
  'POST /v1/reference/tariffs': [head('tariffs.csv')],
  'POST /v1/reference/indices': [head('indices.csv')],
  'POST /v1/reference/ctcp': [head('ctcp.csv')],
};

/** What is accepted must not break what is asked later. One of these follows each write, in turn. */
const AFTERMATH = [
  ['POST', `${BASE}/resettle?dryRun=true`],
  ['GET', `${BASE}/deadlines`],
  ['POST', `${BASE}/resettle?dryRun=true`],
  ['GET', `${BASE}/accounts`],
  ['GET', `${BASE}/months/2025-02/statement`],
  ['GET', `${BASE}/findings`],
  ['GET', `${MONTH}/data-quality`],
  ['GET', `${BASE}/meters`],
].map(([method, url]) => ({ method, url }));

/** A whole search takes seconds, and these requests are about its options. */
function withShortSearch(url: string) {
  const [path, query] = url.split('?');
  if (!path.endsWith('/optimise')) return url;
  const added = ['budget=1', 'levers=shares'].filter((pair) => !query?.includes(pair.split('=')[0]));
  return `${path}?${[query, ...added].filter(Boolean).join('&')}`;
}

/** Routes that name what is on file go before those that may change it. Voiding leaves a gap, and so goes last. */
const turnOf = ({ name }: Route) =>
  [/^GET/, /accept$/, /^DELETE/, /(?<!void)$/, /^/].findIndex((first) => first.test(name));

/** These take back what the others need, and so have a service of their own. In their order: */
const UNDOING = [
  /cfdis\//,
  /cfdis$/,
  /acknowledge$/,
  /{number}\/void$/,
  /reopen$/,
  /^POST.*archive$/,
  /^DELETE.*archive$/,
];
const undoingTurnOf = ({ name }: Route) => UNDOING.findIndex((each) => each.test(name));

/** A closed month that nothing ties down, and whose resettlement is held. */
async function prepareToUndo(api: Api): Promise<Vocabulary> {
  const [invoice] = await sound.loadStarter(api);
  const taxpayer = { rfc: RFC, name: 'EMPRESA', regime: '601', postalCode: '91000' };
  const tax = { permisionario: taxpayer, suministrador: taxpayer };
  await api.post(`${BASE}/amendments`, { from: '2025-01', terms: { tax, convenio: { m: { amount: 4.1 } } } });
  await api.post(`${BASE}/entries`, { kind: 'fiscal-uuid', invoice: invoice.number, uuid: CANCELLED });
  await api.post(`${BASE}/entries`, { kind: 'cfdi-cancellation', uuid: CANCELLED, motive: '02' });
  const sealed = await api.post(`${BASE}/cfdis/${invoice.number}/cfdi.xml`, CSD);
  SAMPLES['POST /v1/contracts/{id}/cfdis'] = [stampedByProvider(sealed.body, CANCELLED.replace('0', '1'))];
  const { params } = (await api.post(`${BASE}/resettle?hold`)).body;
  return { id: ['my-plant'], month: ['2025-01'], number: [invoice.number], hold: [params.hold] };
}

/** A contract with something of each kind on file, and the words that name those things. */
async function prepare(api: Api): Promise<Vocabulary> {
  const [invoice] = await sound.loadStarter(api);
  await api.post(`${BASE}/amendments`, {
    id: 'paper',
    from: '2025-01',
    terms: {
      source: { capacityKw: 500 },
      loads: { factory: { capacityKw: 500 } },
      socios: { mill: { loads: ['factory'], price: { kind: 'discount', percent: 10 } } },
    },
  });
  await api.post(`${BASE}/notices`, { ...sound.NOTICES[1], id: 'paper' });
  await api.post(`${BASE}/entries`, { ...sound.ENTRIES[1], id: 'paper' });
  await api.post(`${BASE}/entries`, {
    kind: 'statement-received',
    id: 'received',
    date: '2025-02-10',
    month: '2025-01',
  });
  const [adjustment] = (await api.post(`${BASE}/resettle`)).body.adjustments;
  const workbook = (await api.get(`${MONTH}/cfe-layout.xlsx`)).bytes;
  await api.put(`${MONTH}/cfe-statement`, workbook);
  const { findings } = (await api.get(`${BASE}/findings`)).body;
  const named = (names: string, ...values: unknown[]) => names.split(' ').map((name) => [name, values]);
  return Object.fromEntries([
    ...named('id contract', 'my-plant'),
    ...named('paperId dispute', 'paper'),
    ...named('entry', 'received'),
    ...named('number invoice', invoice.number),
    ...named('adjustmentNumber', adjustment.number),
    ...named('finding', findings.find(({ amendments }: any) => amendments.length > 0).id),
    ...named('keyId', (await api.post('/v1/keys', { role: 'read' })).body.id),
    ...named('contracts', 'my-plant'),
    ...named(
      'month against firstMonth lastMonth pricesOf yearStart billedThrough marketChargeFrom',
      '2025-01',
    ),
    ...named('date asOf through notified testOn signedDate normalOperationDate extraHolidays', '2025-02-20'),
    ...named('from start at lastTest', '2025-01-10T00:00'),
    ...named('to', '2025-01-12T00:00'),
    ...named('year', '2025'),
    ...named('socio', 'mill'),
    ...named('workbook', workbook),
    ...named('meter', 'MY-PLANT'),
    ...named('load loads', 'factory'),
    ...named('party payer', 'permisionario'),
    ...named('region', 'Oriente'),
    ...named('tariff', 'GDMTH'),
    ...named('code', 'CMIN'),
    ...named('timeZone', 'America/Mexico_City'),
    ...named('uuid', '0a1b2c3d-0000-4000-8000-0123456789ab'),
  ]);
}

test(
  'requests generated from the OpenAPI document are answered as it describes, or refused with a problem document',
  async () => {
    const random = seeded();
    const [failures, served] = [[] as string[], new Set<string>()];
    const undescribed = new Set<string>();
    const refusals = new Map<string, string>();
    let [count, routes] = [0, [] as Route[]];

    for (let round = 0; round < 2 * ROUNDS; round++) {
      const isUndoing = round % 2 === 1;
      const { api, stop } = await startService({}, { now: () => new Date('2025-03-03T18:00Z') });
      const words = await (isUndoing ? prepareToUndo : prepare)(api);
      const send = async ({ method, url, body }: Request, cause = '') => {
        const answer = await api.send(method, withShortSearch(url), body);
        const isProblem = answer.body.status === answer.status && answer.body.detail?.length > 0;
        if (answer.status >= 500 || (answer.status >= 400 && !isProblem))
          failures.push(`${answer.status} for ${method} ${url} ${body ?? ''}${cause}`);
        count++;
        return answer;
      };

      const document = (await api.get('/openapi.json')).body;
      const faultsIn = answerChecker(document);
      // The stream of changes has no end, and a test of its own.
      routes = Route.allOf(document, random).filter(({ name }) => name !== 'GET /v1/changes');
      const turn = isUndoing ? undoingTurnOf : turnOf;
      const due = routes.filter((route) => undoingTurnOf(route) >= 0 === isUndoing);
      for (const route of due.sort((a, b) => turn(a) - turn(b))) {
        const number = route.name.includes('adjustments') ? words.adjustmentNumber : words.number;
        const begun =
          route.name.includes('{importId}') && (await api.post(`${BASE}/imports`, { contract: TERMS }));
        const hook = route.name.includes('{webhook}') && (await api.post('/v1/webhooks', WEBHOOK));
        const own = {
          number,
          cfdi: route.name.endsWith('cancellation.xml') ? [CANCELLED] : number,
          ...(route.name.endsWith('/loads') && { from: ['2025-02'] }),
          ...(hook && { webhook: [hook.body.id] }),
          ...(begun && { importId: [begun.body.id] }),
        };
        const asked = new Set<string>();
        const samples = /^P.*(audit|cfe-statement)$/.test(route.name) ? words.workbook : SAMPLES[route.name];
        for (const request of route.requests({ ...words, ...own }, samples)) {
          if (request.method === 'GET' && asked.has(request.url)) continue;
          asked.add(request.url);
          const answer = await send(request);
          const { status, body } = answer;
          // Without its last parameter, a path is that of another route.
          if (!new URL(request.url, 'http://localhost').pathname.endsWith('/'))
            for (const fault of faultsIn(route.name, answer)) undescribed.add(fault);
          if (status >= 300) {
            if (!refusals.has(route.name)) refusals.set(route.name, `${route.name}: ${body.detail}`);
            continue;
          }
          served.add(route.name);
          if (request.body === undefined || /what-if|reconcile|keys/.test(request.url)) continue;
          await send(random.pick(AFTERMATH), `, after ${request.method} ${request.url} ${request.body}`);
          if (status === 201 && route.method === 'post')
            await api.delete(`${request.url.split('?')[0]}/${encodeURIComponent(body.id)}`);
          else if (route.method === 'put' || route.name.endsWith('/revisions')) await api.put(BASE, TERMS);
        }
      }
      await stop();
    }

    expect(failures).toEqual([]);
    expect([...undescribed]).toEqual([]);
    // Refusals alone would prove little: each route has also done its work.
    expect(routes.filter(({ name }) => !served.has(name)).map(({ name }) => refusals.get(name))).toEqual([]);
    expect(count).toBeGreaterThan(1500);
  },
  300_000 * ROUNDS,
);
