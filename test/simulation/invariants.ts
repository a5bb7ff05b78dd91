import { Decimal, type Month, sum } from '@porteo/kernel';
import { type Ledger, readFeed, type StatementView, verify } from '@porteo/ledger';
import {
  type BankFigures,
  type Bill,
  billsOf,
  type Flows,
  type Invoice,
  type Statement,
} from '@porteo/regulation';
import { mustAnswer } from './inputs';
import { checkJournal } from './journal';
import type { Model } from './model';
import { must, mustEqual } from './trace';
import type { World } from './world';

export function statementIn(view: StatementView): Statement {
  const { status, version, changes, invoices, adjustments, dataQuality, ...statement } = view;
  return statement;
}

/** Line by line and in IVA, for each payer and month. */
export function checkBilled(model: Model, last: Month, documents: readonly Invoice[]) {
  for (const { statement } of mustAnswer(model.settle(last))) {
    const { month, lines } = statement;
    const { vatPercent, billedThrough = '' } = model.contract.termsIn(month);
    mustEqual(
      totalsOf(documents.filter((document) => document.month === month)),
      totalsOf(month <= billedThrough ? [] : billsOf(lines, vatPercent)),
      'invoices plus adjustments equal a fresh settlement',
      month,
    );
  }
}

function totalsOf(bills: readonly Bill[]) {
  const totals = new Map<string, Decimal>();
  const add = (key: string, amount: string) =>
    totals.set(key, new Decimal(amount).plus(totals.get(key) ?? 0));
  for (const { payer, payee, lines, vat, total } of bills) {
    for (const { code, point, amount } of lines) add(`${payer} to ${payee} ${code} ${point}`, amount);
    add(`${payer} IVA`, vat);
    add(`${payer} total`, total);
  }
  return Object.fromEntries([...totals].filter(([, total]) => !total.isZero()));
}

/** What must hold once a close or a resettlement has seen every input. */
export async function checkResettled(world: World, model: Model) {
  const { inspector, store } = world;
  const last = world.closedMonthsOf(model).at(-1);
  if (!last) return;
  checkBilled(model, last, world.documentsOf(model));
  let opening: BankFigures['lots'] = [];
  for (const { statement: fresh } of mustAnswer(model.settle(last))) {
    const statement = statementIn(await inspector.statements.get(model.id, fresh.month));
    checkBank(opening, statement);
    checkSocios(world, model, statement);
    mustEqual(statement, fresh, 'a resettled statement equals a fresh one', fresh.month);
    opening = statement.bank.lots;
  }
  const head = await store.head();
  await inspector.billing.resettle(model.id, { by: 'inspector' });
  must((await store.head()) === head, 'a second resettlement stores nothing');
  world.trace.count('settlements compared');
}

function checkSocios(world: World, model: Model, { month, lines, socios = {} }: Statement) {
  const terms = model.contract.termsIn(month);
  const total = (amounts: string[]) => sum(amounts.map((amount) => new Decimal(amount)));
  const documents = world.documentsOf(model).filter((each) => each.month === month);
  for (const id of month <= (terms.billedThrough ?? '') ? [] : ['north', 'south']) {
    const own = documents.filter(({ payer }) => payer === id);
    const billed = total(own.map(({ subtotal }) => subtotal));
    must(
      billed.eq(socios[id]?.charged ?? 0),
      'a socio is billed what it is charged, and nothing once it has left',
      `${month} ${id}`,
    );
    must(
      own.every(({ payee }) => payee === 'permisionario'),
      'a socio pays the permisionario',
      `${month} ${id}`,
    );
    if (own.length > 0) world.trace.count('socios compared');
  }
  const passing = terms.socios
    .filter(({ wheeling }) => wheeling === 'passed-through')
    .flatMap(({ loads }) => loads);
  // Before normal operation no load is wheeled to, so a line that a dispute adds stays the permisionario's.
  const isInService = month >= terms.normalOperationDate.slice(0, 7);
  if (!isInService || !terms.loads.every(({ id }) => passing.includes(id))) return;
  const passed = lines
    .filter(({ code }) => code === 'SOCIO_WHEELING')
    .map((line) => line.agreed?.calculatedAmount ?? line.amount);
  const paid = lines
    .filter(({ code }) => ['CFAC', 'CMIN', 'ADMIN', 'CONEXOS'].includes(code))
    .map(({ amount }) => amount);
  must(total(passed).eq(total(paid)), 'passed-through parts add up to the wheeling', month);
}

function checkBank(opening: BankFigures['lots'], { month, bank }: Statement) {
  const kwhOf = (parts: readonly { kwh: string }[]) => sum(parts.map(({ kwh }) => new Decimal(kwh)));
  const deposits = bank.movements.filter(({ kind }) => kind === 'deposit');
  const withdrawals = bank.movements.filter(({ kind }) => kind !== 'deposit' && kind !== 'carry-over');
  const [into, out] = [kwhOf([...opening, ...deposits]), kwhOf([...withdrawals, ...bank.lots])];
  must(into.eq(out), 'energy is conserved in the bank', `${month}: ${into} kWh in, ${out} out or left.`);
}

function checkIntervals({ generatedW, unreceivableW, loads, ...flows }: Flows) {
  const uses = [...loads.map((load) => load.wheeledW), flows.lossesW, flows.sobranteW];
  uses.push(flows.requestedW, flows.undeliverableW);
  const leak = generatedW.findIndex(
    (watts, at) => watts + unreceivableW[at] !== uses.reduce((total, use) => total + use[at], 0),
  );
  must(leak < 0, 'energy is conserved in each interval', `Interval ${leak}.`);
}

/** After every round. */
export function checkDocuments(world: World, model: Model) {
  const closed = world.closedMonthsOf(model);
  mustEqual(closed, world.scenario.months.slice(0, closed.length), 'a month is closed once, and in order');
  const documents = world.documentsOf(model);
  const invoiced = world
    .standingDocumentsOf(model)
    .filter((each) => !('cause' in each))
    .map(({ month, payer }) => `${month} ${payer}`);
  must(new Set(invoiced).size === invoiced.length, 'a month is invoiced once', invoiced.join());
  for (const payee of ['permisionario', 'suministrador']) {
    const numbers = documents
      .filter((each) => each.payee === payee)
      .map(({ number }) => Number(number.slice(-6)));
    must(
      numbers.every((number, place) => number === place + 1),
      'a series has no gap or twin',
      numbers.join(),
    );
  }
}

/** Holds the store, as a process that remembers nothing reads it, against what was acknowledged. */
export async function checkStore(world: World, model: Model) {
  const ledger = world.freshLedger();
  await checkReadings(ledger, world, model);
  const { state } = await ledger.contracts.get(model.id);
  const [amendments, notices] = [state.amendments, state.notices].map((all) =>
    all.map(({ document }) => document),
  );
  const papers = { terms: state.terms, amendments, notices };
  mustEqual(papers, { terms: model.terms, ...model.papers }, 'the papers on file are those acknowledged');
  await checkAccounts(ledger, world, model);
  await checkJournal(ledger, world, model);
  mustEqual((await verify(ledger, model.id)).doubts, [], 'verify passes');
  const month = world.random.pick(world.closedMonthsOf(model));
  if (month) checkIntervals(await ledger.statements.flows(model.id, month));
}

async function checkReadings(ledger: Ledger, { scenario }: World, model: Model) {
  const bytesOf = (values: Float64Array | Uint8Array) => Buffer.from(values.buffer);
  for (const month of scenario.months) {
    const books = [(await ledger.readings.month(model.id, month)).book, model.book];
    for (const layer of books.flatMap((book) => book.layers())) {
      const [stored, acknowledged] = books.map((book) => {
        const { minutes, microKwh } = book.standing(layer.meter, scenario.clock.spanOf(month), layer);
        return Buffer.concat([bytesOf(minutes), bytesOf(microKwh)]);
      });
      const where = `${month} ${JSON.stringify(layer)}`;
      must(stored.equals(acknowledged), 'no acknowledged reading is lost, and no other is kept', where);
    }
  }
}

async function checkAccounts(ledger: Ledger, world: World, model: Model) {
  const { entries } = await ledger.billing.ledger(model.id);
  const ids = entries.map(({ data }) => data.id);
  mustEqual(ids.sort(), [...model.entries.keys()].sort(), 'the entries on file are those acknowledged');
  const paid = (await ledger.accounts.payments(model.id)).flatMap(({ applied }) => applied);
  const standing = world.standingDocumentsOf(model).map(({ number }) => number);
  must(
    paid.every(({ number }) => standing.includes(number)),
    'no voided document is paid',
  );
  for (const { number, total } of world.documentsOf(model)) {
    const amounts = paid.filter((each) => each.number === number).map(({ amount }) => new Decimal(amount));
    must(sum(amounts).abs().lte(new Decimal(total).abs()), 'no document is paid twice', number);
  }
}

/** Finance must have read to the end. */
export async function checkFeed({ store, finance }: World) {
  const { events } = await readFeed(store, { limit: Infinity });
  must(new Set(events.map(({ id }) => id)).size === events.length, 'billing events have ids of their own');
  mustEqual(finance.events, events, 'the feed gives each event once, in order and with the same id');
  const stray = events.find(({ causedby }) => causedby !== 'client');
  must(!stray, 'previews and dry runs leave no trace', stray?.type);
}
