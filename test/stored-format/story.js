// Four invented months of one contract, in which every type of event occurs.
const {
  importCase,
  KeyedRequests,
  raiseAlerts,
  Webhooks,
  recordCfeStatement,
} = require('../../dist/libs/ledger/src');
const {
  cfeStatementStream,
  cfeStatementVersions,
} = require('../../dist/libs/ledger/src/cfe-statements/events');
const { hold } = require('../../dist/libs/ledger/src/readings/held');
const {
  cfeStatementOf,
  Clock,
  HOUR_MS,
  monthRange,
  parseContractFile,
  parseNoticeFile,
  ReadingBook,
} = require('../../dist/libs/regulation/src');

const ID = 'arroyo';
const CLOSED_MONTHS = ['2025-06', '2025-07', '2025-08'];
const NEXT_MONTH = '2025-09';
const TOKENS = {
  admin: 'a-token-that-opens-only-this-fixture',
  revoked: 'a-token-that-was-revoked-in-this-fixture',
};
const BY = 'fixture';
const CLOCK = Clock.of('America/Mexico_City');

const TERMS = {
  id: ID,
  name: 'Hidroeléctrica El Arroyo',
  system: 'SIN',
  timeZone: CLOCK.zone,
  normalOperationDate: '2025-06-01',
  firstMonth: '2025-06',
  source: {
    id: 'PI',
    tariff: 'GDMTH',
    region: 'Oriente',
    capacityKw: 3000,
    adminCharge: { amount: 1000, pricesOf: '2025-01' },
  },
  convenio: {
    kind: 'M1',
    adminChargePerLoad: 500,
    m: { amount: '0.04', pricesOf: '2025-01' },
    losses: 'paid',
  },
  bank: { yearStart: '2025-06' },
  loads: {
    molino: { tariff: 'GDMTH', region: 'Oriente', capacityKw: 1000, priority: 1, selfSupplyShare: 1 },
  },
};

const SOURCE_KW = { '2025-06': 1400, '2025-07': 500, '2025-08': 1100, '2025-09': 600 };
const GAP_MS = Date.parse('2025-08-12T10:00-06:00');

function hoursOf(month) {
  const { fromMs, toMs } = CLOCK.spanOf(month);
  return Array.from({ length: (toMs - fromMs) / HOUR_MS }, (_, hour) => fromMs + hour * HOUR_MS);
}

function folderReadings() {
  const book = new ReadingBook();
  for (const [month, kw] of Object.entries(SOURCE_KW)) {
    hoursOf(month).forEach((startMs, hour) => {
      const common = {
        startMs,
        minutes: 60,
        kind: 'measured',
        revision: 0,
        microKwhReceived: NaN,
        microKvarh: NaN,
      };
      book.offer({ ...common, meter: 'PI', microKwh: (kw + (hour % 7) * 10.5) * 1e6, microKwhReceived: 0 });
      const load = { meter: 'molino', microKwh: (700 + (hour % 24) * 8.25) * 1e6, microKvarh: 200e6 };
      if (startMs !== GAP_MS) book.offer({ ...common, ...load });
    });
  }
  return book;
}

const tariff = (month, charges) => ({ month, tariff: 'GDMTH', region: 'Oriente', charges });

async function fileInputs(ledger) {
  const file = parseContractFile(TERMS);
  const emergency = { kind: 'requested', from: '2025-06-30T20:00', to: '2025-07-01T04:00', kw: 200 };
  await importCase(
    ledger,
    {
      file,
      notices: parseNoticeFile([emergency, { kind: 'sale', month: '2025-06', kwh: 50_000 }], file.contract),
      prices: { tariffs: [tariff('2025-06', { fijo: '450' })], indices: [], ctcp: [] },
      readings: folderReadings(),
    },
    BY,
  );
  const months = Object.keys(SOURCE_KW);
  const energy = { base: '1.1', intermedio: '1.9', punta: '2.2', precio_medio: '2' };
  const fixed = { fijo: '500', capacidad: '400', distribucion: '100', demanda_reservada: '20' };
  const indices = monthRange('2024-11', NEXT_MONTH).map((month, place) => ({
    month,
    indices: { ippme: `${100 + place}`, ippmb: `${100 + place / 2}`, ippom: '100' },
  }));
  const ctcp = hoursOf('2025-06').map((startMs, hour) => ({
    region: 'Oriente',
    startMs,
    price: `0.${70 + (hour % 24)}`,
  }));
  const tariffs = months.map((month) => tariff(month, { ...energy, ...fixed }));
  await ledger.prices.publish({ tariffs, indices, ctcp }, null, BY);
}

async function changePapers({ contracts }) {
  await contracts.register(
    { ...TERMS, lastMonth: '2045-05', bank: { ...TERMS.bank, carryOverKwh: 10_000 } },
    BY,
  );
  await contracts.amend(ID, { from: '2025-08', terms: { loads: { molino: { capacityKw: 950 } } } }, BY);
  await contracts.amend(ID, { id: 'mistake', from: '2025-07', terms: { vatPercent: 8 } }, BY);
  await contracts.withdraw(ID, 'amendments', 'mistake', BY);
  await contracts.notify(ID, { id: 'mistake', kind: 'sale', month: '2025-08' }, BY);
  await contracts.withdraw(ID, 'notices', 'mistake', BY);
}

async function correctReadings({ readings, billing, contracts }) {
  const reading = {
    meter: 'molino',
    start: '2025-07-15T12:00',
    minutes: 60,
    kwh: 9999,
    kvarh: 200,
    revision: 2,
  };
  await readings.ingest([reading], BY);
  const wrong = { meter: 'molino', kind: 'measured', revision: 2 };
  await readings.void(
    (await contracts.get(ID)).contract,
    wrong,
    CLOCK.spanOf('2025-07'),
    'A typing mistake',
    BY,
  );
  await billing.resettle(ID, { by: BY });
  await readings.ingest([{ ...reading, start: '2025-06-15T12:00', kwh: 100, revision: 1 }], BY);
  await billing.resettle(ID, { by: BY });
}

/** As after a rollback: a reading waits until it can be judged. Another is sent ahead of its time. */
async function holdReadings({ readings, journal }) {
  const reading = { meter: 'molino', start: '2025-10-01T00:00', minutes: 60, kwh: 700 };
  await hold(journal, { contract: ID, reason: '', readings: [reading] }, {}, BY);
  await readings.releaseHeld();
  await readings.ingest([{ ...reading, start: '2025-10-31T00:00' }], BY);
}

/** A payment's complement comes back as a file, and is then cancelled. */
async function stampAndCancel({ accounts, fiscal }) {
  const [{ number }] = await fiscal.list(ID, { kind: 'complement' });
  const uuid = '00000000-0000-4000-8000-000000000002';
  const file = { name: 'pago.xml', xml: '<Comprobante/>', uuid, differencesFrom: () => [] };
  await fiscal.takeStamped(ID, file, { number, by: BY });
  await accounts.record(ID, { kind: 'cfdi-cancellation', uuid, motive: '02' }, BY);
}

async function keepAccounts({ accounts, billing }) {
  const record = (kind, fields) => accounts.record(ID, { kind, date: '2025-10-06', ...fields }, BY);
  const june = { month: '2025-06', payer: 'permisionario' };
  const july = { ...june, month: '2025-07' };
  await record('statement-received', { month: '2025-06' });
  await record('invoice-received', june);
  await accounts.record(
    ID,
    { kind: 'fiscal-uuid', ...june, uuid: '00000000-0000-4000-8000-000000000001' },
    BY,
  );
  await record('offset', { ...june, against: { ...june, payer: 'suministrador' }, amount: 1000 });
  await record('payment', { id: 'bounced', ...july });
  await accounts.withdraw(ID, 'bounced', BY);
  await record('payment', july);
  await record('dispute', { id: 'first', ...july, reason: 'Cargo indebido', lines: [{ code: 'ADMIN' }] });
  await record('dispute-upheld', { dispute: 'first', agreed: [{ code: 'ADMIN', amount: 600 }] });
  await record('dispute', { id: 'second', ...june, reason: 'Lectura dudosa' });
  await record('dispute-rejected', { dispute: 'second' });
  await billing.resettle(ID, { by: BY });
  await record('refund', july);
  await record('deposit', { id: 'spei', payer: 'suministrador', amount: 9_000_000, reference: 'MBAN0100' });
  await record('refund', { deposit: 'spei', amount: 1000 });
}

/** The second version comes after a piece that a process left when it died. */
async function recordWorkbooks(ledger) {
  const [{ statements, journal }, month] = [ledger, '2025-07'];
  const statement = cfeStatementOf(await statements.get(ID, month), await statements.flows(ID, month));
  await recordCfeStatement(ledger, ID, statement, { file: 'julio.xlsx', by: BY, receivedOn: '2025-08-12' });
  const piece = {
    type: 'CfeStatementPieceStored',
    data: { contract: ID, month },
    attachment: Buffer.from('cut off'),
  };
  await journal.execute(cfeStatementVersions, cfeStatementStream(ID, month), BY, () => [piece]);
  statement.parts[0].loads[0].rows.normal.kw.punta += 40;
  await recordCfeStatement(ledger, ID, statement, { file: 'julio corregido.xlsx', by: BY });
}

/** A socio joins in closed months, disputes its price, and then hands its load to another. */
async function billSocios({ contracts, billing, accounts }) {
  const amend = async (from, socios) => {
    await contracts.amend(ID, { from, terms: { socios } }, BY);
    await billing.resettle(ID, { by: BY });
  };
  const record = (kind, fields) => accounts.record(ID, { kind, date: '2025-10-06', ...fields }, BY);
  const harinera = {
    name: 'Harinera del Arroyo',
    loads: ['molino'],
    wheeling: 'passed-through',
    paymentDays: 45,
  };
  await amend('2025-07', { harinera: { ...harinera, price: { kind: 'discount', percent: 12 } } });
  await record('dispute', {
    id: 'third',
    month: '2025-07',
    payer: 'harinera',
    reason: 'Descuento mal aplicado',
  });
  await record('dispute-upheld', { dispute: 'third', agreed: [{ code: 'SOCIO_ENERGY', amount: 700_000 }] });
  const price = {
    kind: 'fixed',
    amount: { base: '0.9', intermedio: '1.5', punta: '1.8' },
    pricesOf: '2025-01',
  };
  await amend('2025-08', { harinera: null, panificadora: { loads: ['molino'], price } });
}

/** Ends with the last month closed again, so the story's months stay closed. */
async function undoMistakes({ billing, holds }) {
  const month = CLOSED_MONTHS.at(-1);
  await billing.reopen(ID, month, 'Cierre prematuro', { by: BY });
  const { hold } = await billing.close(ID, month, { by: BY, hold: true }).catch((held) => held);
  await holds.acknowledge(ID, hold.id, BY, 'Revisado');
  const { invoices } = await billing.close(ID, month, { by: BY, hold: true, issueDate: '2025-09-30' });
  await billing.void(ID, invoices[0].number, 'Datos fiscales equivocados', { by: BY });
}

/** Before any close, since a contract with a closed month cannot be archived. */
async function archiveByMistake({ contracts }) {
  await contracts.archive(ID, 'Parecía duplicado', BY);
  await contracts.restore(ID, BY);
}

/** The webhook is deleted, so that a service on the fixture sends nothing. */
async function plugIn({ journal }) {
  const meter = { meter: 'molino', point: 'molino', lastReading: '2025-10-01T01:00:00-06:00' };
  const finding = { code: 'verbatim', params: { text: 'Demanda baja' }, point: 'molino', clause: 'XIII' };
  await raiseAlerts(journal, ID, {
    meters: [{ ...meter, silent: true }],
    months: [{ month: '2025-06', findings: [finding] }],
  });
  await raiseAlerts(journal, ID, { meters: [{ ...meter, silent: false }], months: [] });

  const webhooks = new Webhooks(journal);
  const webhook = await webhooks.create({ url: 'http://127.0.0.1/porteo', types: null, contracts: [ID] }, BY);
  await webhooks.rotateSecret(webhook.id, 24, BY);
  await webhooks.replay(webhook, { since: '2025-01-01T00:00:00.000Z' }, BY);
  await webhooks.delete(webhook.id, BY);

  const request = { by: BY, token: TOKENS.admin, idempotencyKey: 'first', content: ['a request'] };
  const begin = () => new KeyedRequests(journal).begin(request);
  await (await begin()).fail();
  await (await begin()).answer({ status: 200, headers: {}, body: globalThis.Buffer.from('{}') });
}

async function playStory(ledger) {
  const terms = { name: 'fixture', role: 'admin', contracts: null };
  await ledger.keys.adopt(TOKENS.admin, terms, BY);
  await ledger.keys.revoke((await ledger.keys.adopt(TOKENS.revoked, terms, BY)).id, BY);
  await ledger.keys.create({ name: 'auditor', role: 'read', contracts: [ID], expiresAt: '2099-12-31' }, BY);
  await fileInputs(ledger);
  await changePapers(ledger);
  await archiveByMistake(ledger);
  await ledger.estimation.closeThrough(ID, CLOSED_MONTHS.at(-1), { by: BY });
  await undoMistakes(ledger);
  await correctReadings(ledger);
  await holdReadings(ledger);
  await keepAccounts(ledger);
  await stampAndCancel(ledger);
  await recordWorkbooks(ledger);
  await billSocios(ledger);
  await plugIn(ledger);
}

module.exports = { CLOSED_MONTHS, ID, NEXT_MONTH, playStory, TOKENS };
