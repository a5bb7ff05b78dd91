// Takes a large contract through its life over HTTP, and so through every route whose work depends on the loads.
// `ask(route, {path, query, body, isRead})` sends one request, and answers with its bytes.
const { ACCOUNT_ROLES, addMonths } = require('../../../dist/libs/regulation/src');
const { FIRST_MONTH } = require('./large-case');

const [CLOSED, OPEN, NEXT] = [0, 1, 2].map((later) => addMonths(FIRST_MONTH, later));
/** The first of the market charge. With a later end, its estimate would forecast two more years. */
const LAST = '2026-10';
const LOAD = 'carga00002';
const BASE = '/v1/contracts/{id}';
const MONTH = `${BASE}/months/{month}`;
const CHART = Object.fromEntries(ACCOUNT_ROLES.map((role) => [role, { number: role, name: role }]));
const REASON = { reason: 'A trial' };

/**
 * Their work is the same for any contract, or grows with their own body, or `porteo import`'s benchmark covers them.
 * Sealing, taking back and cancelling a CFDI need a certificate, and find their document as its download does.
 */
const LEFT_OUT =
  /\/(health|metrics|asyncapi|me$|keys|webhooks|reference|changes|terms\/|imports|folder\/readings|archive$|cancellation)|^POST .*cfdis/;

/** What these need besides their path. Every other GET is asked as it is. */
const QUERIES = {
  [`GET ${MONTH}/readings`]: `meter=${LOAD}`,
  [`GET ${MONTH}/detail.csv`]: `load=${LOAD}`,
  [`GET ${MONTH}/series`]: 'step=1440',
  [`GET ${BASE}/coverage`]: `month=${CLOSED}`,
  [`GET ${BASE}/explain`]: `month=${OPEN}`,
  [`GET ${BASE}/forecast`]: `through=${NEXT}&lots=false`,
  [`GET ${BASE}/interpretations`]: `through=${CLOSED}`,
  [`GET ${BASE}/market-choice`]: 'transmission=0.15&distribution=0.1&operation=0.01&ancillary=0.006',
};

const csv = (rows) => rows.map((row) => row.join()).join('\n');

/** A contract with two months of readings and none closed. `reads` are the GET routes of the OpenAPI document. */
async function tour(send, reads) {
  const json = async (...what) => JSON.parse(await send(...what));
  const today = new Date(Date.now() - 6 * 3_600_000).toISOString().slice(0, 10);
  const closed = { path: { month: CLOSED } };
  const open = { path: { month: OPEN } };
  const changeOf = (from) => ({ from, terms: { loads: { [LOAD]: { capacityKw: 999 } } } });

  const { terms } = await json(`GET ${BASE}`, { isRead: true });
  await send(`PUT ${BASE}`, { body: { ...terms, lastMonth: LAST } });
  await send(`PUT ${BASE}/folder`, { body: { contract: { ...terms, lastMonth: LAST } } });
  await send(`POST ${MONTH}/close`, closed);
  await send(`POST ${MONTH}/reopen`, { ...closed, body: REASON });
  const { invoices } = await json(`POST ${MONTH}/close`, { ...closed, as: 'again after reopening' });
  const ofSocios = invoices.filter(({ payer }) => payer.startsWith('socio'));
  const ofLoads = invoices.filter(({ payer }) => payer.startsWith('carga'));
  await send(`POST ${BASE}/documents/{number}/void`, {
    path: { number: ofLoads.pop().number },
    body: REASON,
  });

  const table = String(await send(`GET ${BASE}/loads.csv`, { isRead: true }));
  await send(`PUT ${BASE}/loads`, { query: `from=${NEXT}`, body: table.replaceAll('Sucursal', 'Tienda') });
  // A peak of the plant's changes the month's bills, is held for a look, and gives a finding.
  const correction = {
    meter: 'PI',
    start: `${CLOSED}-10T12:00`,
    minutes: 15,
    kwh: 5 * terms.source.capacityKw,
    revision: 1,
  };
  await send('POST /v1/readings', { body: [correction] });
  const { params } = await json(`POST ${BASE}/resettle`, { query: 'hold', status: 409, as: 'that is held' });
  await send(`POST ${BASE}/holds/{hold}/acknowledge`, { path: { hold: params.hold }, body: {} });
  const { adjustments } = await json(`POST ${BASE}/resettle`);

  const payments = ofLoads.map(({ payer }) => ({
    kind: 'payment',
    date: today,
    month: CLOSED,
    payer,
    amount: 1,
  }));
  await send(`PUT ${BASE}/folder/accounts`, { body: payments });
  const deposits = Array.from({ length: ofLoads.length }, (_, row) => {
    const { number } = ofSocios[row % ofSocios.length];
    return [today, `PAGO ${number}`, `REF${row}`, '', 100 + row];
  });
  await send(`POST ${BASE}/bank-statements`, {
    body: csv([['Fecha,Concepto,Referencia,Cargo,Abono'], ...deposits]),
  });
  const dispute = { kind: 'dispute', id: 'entry', date: today, invoice: ofSocios[0].number, ...REASON };
  await send(`POST ${BASE}/entries`, { body: dispute });

  await send(`POST ${BASE}/amendments`, { body: { id: 'paper', ...changeOf(NEXT) } });
  await send(`POST ${BASE}/notices`, { body: { id: 'paper', kind: 'sale', month: NEXT, kwh: 1 } });
  await send(`POST ${BASE}/revisions`, { query: 'dryRun', body: { amendments: [changeOf(OPEN)] } });
  await send(`POST ${BASE}/what-if`, { body: { amendments: [changeOf(CLOSED)] }, isRead: true });
  await send(`POST ${BASE}/optimise`, { query: `levers=shares&through=${CLOSED}` });
  await send(`POST ${BASE}/journal`, { body: CHART, isRead: true });

  const { lines } = await json(`GET ${MONTH}/statement`, { ...closed, isRead: true });
  const theirs = lines
    .filter(({ payer }) => payer !== 'socio')
    .map(({ code, point, amount }, place) => [CLOSED, code, point ?? '', place % 50 ? amount : '1.00']);
  await send(`POST ${BASE}/reconcile`, { body: csv([['month,code,point,amount'], ...theirs]), isRead: true });
  const workbook = await send(`GET ${MONTH}/cfe-layout.xlsx`, { ...closed, isRead: true });
  await send(`POST ${BASE}/audit`, { body: workbook, isRead: true });
  await send(`PUT ${MONTH}/cfe-statement`, { ...closed, body: workbook });
  await send(`GET ${MONTH}/statement`, { ...open, isRead: true, as: 'of an open month' });
  await send(`GET ${MONTH}/statement`, { ...closed, query: 'limit=50', isRead: true, as: 'a page' });

  const { findings } = await json(`GET ${BASE}/findings`, { isRead: true });
  const finding = findings.find(({ status }) => status === 'open')?.id;
  const path = { month: CLOSED, socio: 'socio001', party: 'permisionario', paperId: 'paper', finding };
  for (const route of reads) {
    const { number } = route.includes('adjustments') ? adjustments[0] : ofSocios[0];
    await send(route, {
      path: { ...path, number, cfdi: number },
      query: QUERIES[route],
      isRead: true,
      unlessAsked: true,
    });
  }

  await send(`POST ${BASE}/findings/{finding}/accept`, { path });
  await send(`DELETE ${BASE}/entries/{entry}`, { path: { entry: 'entry' } });
  await send(`DELETE ${BASE}/amendments/{paperId}`, { path });
  await send(`DELETE ${BASE}/notices/{paperId}`, { path });
  const gap = { meter: LOAD, from: `${OPEN}-10T00:00`, to: `${OPEN}-10T01:00`, ...REASON };
  await send(`POST ${BASE}/readings/void`, { body: gap });
  await send(`POST ${MONTH}/estimates`, open);
}

module.exports = { LEFT_OUT, tour };
