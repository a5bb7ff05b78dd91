import { Decimal, sum } from '@porteo/kernel';
import { TERMS } from '../../../regulation/src/testing/builder';
import { verify } from '../analysis/verify';
import { readFeed } from '../feed/feed';
import type { Ledger } from '../ledger';
import { BY, expectBilledAsFresh, steady, steadyLedger, tariffRow } from '../testing/steady-ledger';
import { tampered } from '../testing/tampered';

const totalOf = (documents: readonly any[]) =>
  sum(documents.map(({ total = 0 }) => new Decimal(total))).toFixed(2);
const setBase = (ledger: Ledger, base: number | string) =>
  ledger.prices.publish({ tariffs: [tariffRow('2025-07', { base })] }, null, 'tester');
const BASE = tariffRow('').charges.base;

/** July is closed at a wrong price, which is then corrected. */
async function mistaken() {
  const ledger = await steadyLedger();
  await setBase(ledger, 100);
  const { invoices } = await ledger.billing.closeThrough('test', '2025-07', BY);
  await setBase(ledger, BASE);
  return { ledger, wrong: invoices.findLast(({ payer }) => payer === 'a')! };
}

async function expectSound(ledger: Ledger) {
  const fresh = await steadyLedger();
  const { invoices } = await fresh.billing.closeThrough('test', '2025-07', BY);
  await expectBilledAsFresh(ledger, fresh);
  const { events } = await readFeed(ledger.store, { limit: 999 });
  expect(totalOf(events.map(({ data }) => data))).toBe(totalOf(invoices));
  expect((await verify(ledger, 'test')).doubts).toEqual([]);
}

test('a voided invoice takes its credit note with it, and one right invoice replaces them', async () => {
  const { ledger, wrong } = await mistaken();
  const credit = (await ledger.billing.resettle('test', BY)).find(({ payer }) => payer === 'a')!;
  const answer = await ledger.billing.void('test', wrong.number, 'Typo', BY);
  expect(answer.adjustments.map(({ voids }) => voids)).toEqual([wrong.number, credit.number]);
  expect(answer.invoices).toMatchObject([{ replaces: wrong.number, total: totalOf([wrong, credit]) }]);
  expect(await ledger.billing.void('test', wrong.number, 'Typo', BY)).toMatchObject({
    invoices: answer.invoices,
    adjustments: answer.adjustments,
  });
  const payment = { kind: 'payment', date: '2025-12-01', invoice: wrong.number };
  await expect(ledger.accounts.record('test', payment, 'tester')).rejects.toMatchObject({
    code: 'document-is-void',
  });
  await expectSound(ledger);
});

test('an adjustment is voided alone, and a reversal not at all', async () => {
  const { ledger } = await mistaken();
  const [credit] = await ledger.billing.resettle('test', BY);
  const { adjustments } = await ledger.billing.void('test', credit.number, 'Wrong RFC', BY);
  expect(adjustments).toMatchObject([
    { cause: 'void', voids: credit.number },
    { cause: credit.cause, total: credit.total, replaces: credit.number },
  ]);
  await expect(ledger.billing.void('test', adjustments[0].number, 'x', BY)).rejects.toMatchObject({
    code: 'reversal-cannot-be-voided',
  });
  await expectSound(ledger);
});

test('a reopened month is held, closes under new numbers on the day named, and keeps its versions', async () => {
  const { ledger, wrong } = await mistaken();
  await expect(ledger.billing.reopen('test', '2025-06', 'Typo', BY)).rejects.toMatchObject({
    code: 'only-last-month-reopens',
  });
  const reversals = await ledger.billing.reopen('test', '2025-07', 'Typo', BY);
  expect(await ledger.billing.reopen('test', '2025-07', 'Typo', BY)).toEqual(reversals);
  expect((await verify(ledger, 'test')).doubts).toEqual([]);

  const close = (options: object) => ledger.billing.close('test', '2025-07', { ...BY, ...options });
  await expect(close({ hold: true })).rejects.toThrow('was reopened');
  for (const issueDate of ['2025-07-30', '2025-12-02'])
    await expect(close({ issueDate })).rejects.toMatchObject({ code: 'issue-date-out-of-range' });
  const { invoices } = await close({ issueDate: '2025-07-31' });
  expect(invoices.find(({ payer }) => payer === 'a')).toMatchObject({
    replaces: wrong.number,
    issueDate: '2025-07-31',
    dueDate: '2025-08-10',
  });
  await expect(close({ issueDate: '2025-08-01' })).rejects.toMatchObject({ code: 'closed-on-another-day' });
  expect((await ledger.statements.get('test', '2025-07')).version).toBe(2);
  await expectSound(ledger);
});

test('what is paid is neither voided nor reopened, and a reason is needed', async () => {
  const { ledger, wrong } = await mistaken();
  await expect(ledger.billing.void('test', wrong.number, ' ', BY)).rejects.toMatchObject({
    code: 'reason-needed',
  });
  await ledger.accounts.record(
    'test',
    { kind: 'payment', date: '2025-12-01', invoice: wrong.number, amount: 1 },
    'tester',
  );
  const paid = { code: 'void-of-paid-document' };
  await expect(ledger.billing.void('test', wrong.number, 'Typo', BY)).rejects.toMatchObject(paid);
  await expect(ledger.billing.reopen('test', '2025-07', 'Typo', BY)).rejects.toMatchObject(paid);
});

test('verify notices a reversal that is not exact', async () => {
  const { ledger, wrong } = await mistaken();
  await ledger.billing.reopen('test', '2025-07', 'Typo', BY);
  const changed = tampered(ledger.store, ({ data }) => data.voids === wrong.number && (data.total = '-1.00'));
  expect((await verify(changed, 'test')).doubts).toMatchObject([{ code: 'reversal-is-not-exact' }]);
});

test('an archived contract is in no list, frees its meters, and can be brought back', async () => {
  const ledger = await steadyLedger();
  const archive = () => ledger.contracts.archive('test', 'Duplicate', 'tester');
  await ledger.billing.close('test', '2025-06', BY);
  await expect(archive()).rejects.toMatchObject({ code: 'archive-with-closed-months' });
  await ledger.billing.reopen('test', '2025-06', 'Duplicate', BY);
  expect([await archive(), await archive()]).toEqual([true, false]);
  expect([await ledger.directory.ids(), await ledger.directory.archived()]).toEqual([[], ['test']]);
  const archived = { code: 'contract-is-archived' };
  await expect(ledger.billing.close('test', '2025-06', BY)).rejects.toMatchObject(archived);
  await expect(ledger.contracts.register(TERMS, 'tester')).rejects.toMatchObject(archived);
  expect(await ledger.readings.ingest(steady('a', '2025-09', 1), 'tester')).toMatchObject({ accepted: 0 });

  await ledger.contracts.restore('test', 'tester');
  await ledger.billing.closeThrough('test', '2025-07', BY);
  await expectSound(ledger);
});
