// Writes test/fixtures/NAME: a data folder as this release leaves it, its backup, and what they must read as.
// Usage: npm run fixture -- NAME [--replace]. A fixture that has been released is never replaced.
const fs = require('node:fs');
const path = require('node:path');
const { backUp, openEventStore, restore } = require('../../dist/libs/event-store/src');
const { FEED_CATEGORIES, Ledger, readFeed } = require('../../dist/libs/ledger/src');
const { Database, ReadModels, rebuild, Subscription } = require('../../dist/libs/projections/src');
const { CLOSED_MONTHS, ID, NEXT_MONTH, playStory, TOKENS } = require('./story');

const { AbortController } = globalThis;
const now = () => new Date('2025-10-06T18:00:00Z');

async function makeFixture(folder) {
  const [events, projections, backup] = ['events.sqlite', 'projections.sqlite', 'events.backup'].map((name) =>
    path.join(folder, name),
  );
  const original = new Ledger(await openEventStore(':memory:'), { now, snapshotEvents: 2 });
  await playStory(original);
  await backUp(original.store, backup);
  // By way of a restore, so that the store holds its events too.
  await restore(backup, events);

  const ledger = new Ledger(await openEventStore(events), { now });
  const database = new Database(projections);
  await rebuild(ledger, database, { log: console, signal: new AbortController().signal });
  const stop = new AbortController();
  const publisher = new Subscription(ledger.store, database, 'publisher-porteo.billing', FEED_CATEGORIES);
  await publisher.run(async () => stop.abort(), stop.signal);
  const expected = await expectedOf(ledger, new ReadModels(ledger, database));
  fs.writeFileSync(path.join(folder, 'expected.json'), `${JSON.stringify(expected, null, 1)}\n`);

  await Promise.all([database.close(), ledger.store.close(), original.store.close()]);
  for (const name of fs.readdirSync(folder)) if (name.endsWith('.lock')) fs.rmSync(path.join(folder, name));
}

/** Figures and ids only: a later release may add fields, and explain an amount in other words. */
async function expectedOf(ledger, views) {
  const statements = [];
  for (const month of CLOSED_MONTHS) {
    const { version: latest } = await ledger.statements.get(ID, month);
    for (let version = 1; version <= latest; version++) {
      const { lines, bank } = await ledger.statements.get(ID, month, version);
      const amounts = lines.map(({ code, point, amount }) => ({ code, point, amount }));
      statements.push({ month, version, lines: amounts, bank: { lots: bank.lots } });
    }
  }
  const { events, cursor } = await readFeed(ledger.store, { limit: Infinity });
  const { invoices } = await ledger.billing.close(ID, NEXT_MONTH, { by: 'fixture', dryRun: true });
  return {
    contract: ID,
    tokens: TOKENS,
    statements,
    feed: { events, cursor },
    entries: (await ledger.accounts.entries(ID)).map(({ id }) => id),
    closedBank: (await views.bank(ID)).closed,
    next: {
      month: NEXT_MONTH,
      invoices: invoices.map(({ number, payer, total }) => ({ number, payer, total })),
    },
  };
}

const [name = '', flag] = process.argv.slice(2);
const folder = path.join(__dirname, '../fixtures', name);
if (!/^format-\d+$/.test(name) || (fs.existsSync(folder) && flag !== '--replace')) {
  console.error('Name a new fixture, such as format-2, or add --replace for one that was never released.');
  process.exit(2);
}
fs.rmSync(folder, { recursive: true, force: true });
makeFixture(folder).then(() => console.log(`Wrote ${folder}`));
